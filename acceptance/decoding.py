"""Text out of the bytes that Windows and laboratory software write."""

import codecs
from collections.abc import Callable

from acceptance.errors import InvalidInput, Problem, refusal
from calc.text import Text

# UTF-32's little-endian mark begins with UTF-16's, so it comes first.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_NOT_TEXT = Problem(
    "", Text("不是可识别的文本文件，请另存为 UTF-8", "not a text file that can be read; save it as UTF-8")
)


def decode(content: bytes, reads_as_chinese: Callable[[str], bool] | None = None) -> str:
    """Decode by byte-order mark, else as UTF-8, else as GB18030.

    Western bytes often pass for GB18030. A caller who expects both says how to tell them apart.
    """
    marked = next((name for mark, name in _MARKS if content.startswith(mark)), None) or _unmarked_utf16(content)
    for encoding in [marked] if marked else ["utf-8", "gb18030", *(["latin-1"] if reads_as_chinese else [])]:
        try:
            text = content.decode(encoding)
        except UnicodeDecodeError as error:
            if encoding == "utf-8" and _is_nearly_utf8(content):
                line = content.count(b"\n", 0, error.start) + 1
                raise refusal(
                    "第 {line} 行混有其他编码的字符", "line {line} has a character in another encoding", line=line
                ) from None
            continue
        if encoding == "gb18030" and reads_as_chinese and not reads_as_chinese(text):
            continue
        if "\0" not in text:
            return text.lstrip("\ufeff").rstrip("\x1a")
    raise InvalidInput(_NOT_TEXT)


def _is_nearly_utf8(content: bytes) -> bool:
    """Such a file can pass for GB18030, and would be read as nonsense."""
    text = content[:100_000].decode(errors="replace")
    return sum(character > "\u2e80" for character in text) > 10 * max(text.count("\ufffd"), 1)


def _unmarked_utf16(content: bytes) -> str | None:
    head = content[:2000]
    even, odd = head[0::2].count(0), head[1::2].count(0)
    if max(even, odd) * 4 <= len(head):
        return None
    return "utf-16-be" if even > odd else "utf-16-le"

"""Any spreadsheet file's grids."""

from acceptance.decoding import decode
from acceptance.errors import InvalidInput, refusal
from sheets.files.delimited import read_delimited
from sheets.files.limits import MOST_BYTES, too_large
from sheets.files.markup import is_markup, read_markup
from sheets.files.xls import read_xls
from sheets.files.xlsx import read_xlsx
from sheets.grid import Grid

_ZIP, _COMPOUND = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_NO_SHEETS = (b"%PDF-", b"\x89PNG", b"\xff\xd8\xff", b"Rar!", b"MIME-Version:")


def is_workbook(content: bytes) -> bool:
    return content.startswith((_ZIP, _COMPOUND))


def open_grids(content: bytes) -> list[Grid]:
    """Raises `InvalidInput` for a file that is damaged, too large or no spreadsheet."""
    if len(content) > MOST_BYTES:
        raise too_large()
    if content.startswith(_NO_SHEETS):
        raise refusal("这不是表格文件，请另存为 xlsx 或 CSV", "this is no spreadsheet; save it as xlsx or CSV")
    if not is_workbook(content):
        text = decode(content)
        return read_markup(text) if is_markup(text) else read_delimited(text)
    try:
        return read_xlsx(content) if content.startswith(_ZIP) else read_xls(content)
    except InvalidInput:
        raise
    # A damaged workbook fails in whichever of a dozen ways its bytes lead to.
    except Exception:
        raise refusal(
            "工作簿已损坏或设有密码，请用 Excel 或 WPS 打开，另存为不带密码的 xlsx",
            "the workbook is damaged or has a password; open it and save it as xlsx with none",
        ) from None

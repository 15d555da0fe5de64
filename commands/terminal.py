"""What the commands share: their file, their flags, and printing on any console."""

import argparse
import io
import json
import sys
import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

from acceptance.errors import refusal
from calc.text import Text

ALL_GOOD, FAILED, BAD_INPUT, UNDECIDED = 0, 1, 2, 3

_BAD_INPUT = Text("输入有误", "Bad input")


def add_file_arguments(parser: argparse.ArgumentParser, what: str) -> None:
    parser.add_argument("file", type=Path, help=what)
    parser.add_argument("--json", action="store_true", help="print JSON")
    add_language(parser)


def add_language(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--lang", choices=["zh", "en"], default="zh", help="language of tables and errors")


def content_of(file: Path, most_bytes: int) -> bytes:
    """One byte over the limit is enough for a reader to refuse it."""
    try:
        with file.open("rb") as stream:
            return stream.read(most_bytes + 1)
    except OSError as error:
        raise refusal("无法读取 {file}：{why}", "cannot read {file}: {why}", file=file, why=error.strerror) from None


def print_json(output: object) -> None:
    # A Windows pipe is not UTF-8, and escapes survive any code page.
    text = json.dumps(output, ensure_ascii="utf" not in (sys.stdout.encoding or "").lower(), indent=1)
    print(text.encode(errors="backslashreplace").decode())


def print_lines(lines: Iterable[str]) -> None:
    """A cell's text must not be able to steer the terminal."""
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="replace")
    for line in lines:
        print("".join(" " if unicodedata.category(character) == "Cc" else character for character in line))


def error_line(place: str, message: str, language: str) -> str:
    return f"{_BAD_INPUT.in_language(language)}  {place}  {message}"


def aligned(rows: Sequence[Sequence[str]]) -> Iterator[str]:
    widths = [max(_width(cell) for cell in column) for column in zip(*rows, strict=True)]
    for row in rows:
        yield "  ".join(cell + " " * (width - _width(cell)) for cell, width in zip(row, widths, strict=True)).rstrip()


def _width(text: str) -> int:
    return sum(2 if unicodedata.east_asian_width(character) in "WF" else 1 for character in text)

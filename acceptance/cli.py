"""The `evaluate` command. It needs no database and no set-up."""

import argparse
import io
import json
import sys
import unicodedata
from collections.abc import Iterator, Sequence
from pathlib import Path

from acceptance.errors import InvalidInput, refusal
from acceptance.evaluation import Result, evaluate_one_or_many
from acceptance.json_text import MOST_BYTES, read_json
from acceptance.vocabulary import term
from calc.text import Text

HELP = "Judge the batch, lot and capacity documents in a JSON file."
ALL_GOOD, FAILED, BAD_INPUT, UNDECIDED = 0, 1, 2, 3

_HEADINGS = (
    Text("结果", "Status"),
    Text("项目", "Item"),
    Text("条文", "Clause"),
    Text("实际/应检", "Sample"),
    Text("实测", "Found"),
)
_WORDS = {
    "required": Text("要求", "Required"),
    "warning": Text("提示", "Warning"),
    "recheck": Text("复核", "Re-check"),
    "error": Text("输入有误", "Bad input"),
    "basis": Text("依据的解释", "Rests on"),
}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", type=Path, help="one document, or a list of them")
    parser.add_argument("--json", action="store_true", help="print results as JSON")
    parser.add_argument("--lang", choices=["zh", "en"], default="zh", help="language of the table and of errors")


def main(arguments: Sequence[str]) -> int:
    parser = argparse.ArgumentParser(prog="manage.py evaluate", description=HELP)
    add_arguments(parser)
    options = parser.parse_args(arguments)
    return run(options.file, options.json, options.lang)


def run(file: Path, as_json: bool, language: str) -> int:
    try:
        output = evaluate_one_or_many(read_json(_content(file)), language)
    except InvalidInput as error:
        output = {"errors": error.errors(language)}
    results = output if isinstance(output, list) else [output]
    if as_json:
        # A Windows pipe is not UTF-8, and escapes survive any code page.
        print(json.dumps(output, ensure_ascii="utf" not in (sys.stdout.encoding or "").lower(), indent=1))
    else:
        if isinstance(sys.stdout, io.TextIOWrapper):
            sys.stdout.reconfigure(errors="replace")
        print("\n\n".join("\n".join(_lines(result, language)) for result in results))
    return exit_code(results)


def _content(file: Path) -> bytes:
    try:
        with file.open("rb") as stream:
            return stream.read(MOST_BYTES + 1)
    except OSError as error:
        raise refusal("无法读取 {file}：{why}", "cannot read {file}: {why}", file=file, why=error.strerror) from None


def exit_code(results: list[Result]) -> int:
    if any("errors" in result for result in results):
        return BAD_INPUT
    answers = {r.get("verdict") or r["outcome"] for result in results for r in (result, *result.get("rechecks", ()))}
    if answers & {"fail", "inadequate"}:
        return FAILED
    return ALL_GOOD if answers <= {"pass", "adequate"} else UNDECIDED


def _lines(result: Result, language: str) -> Iterator[str]:
    words = {key: text.in_language(language) for key, text in _WORDS.items()}
    if "errors" in result:
        yield from (f"{words['error']}  {error['path']}  {error['message']}" for error in result["errors"])
        return
    if "outcome" in result:
        yield from _capacity_lines(result, language)
    else:
        yield f"{result['code']}  {result['standard'][language]}  {term(result['verdict']).in_language(language)}"
        yield from _item_table(result["items"], language, words["required"])
        yield from (f"{words['warning']}  {warning['message'][language]}" for warning in result["warnings"])
        for recheck in result.get("rechecks", ()):
            yield f"{words['recheck']}  {recheck['element']}"
            yield from (f"  {finding[language]}" for finding in recheck["findings"])
            yield from (f"  {line}" for line in _capacity_lines(recheck, language))
    if result["basis"]:
        yield f"{words['basis']}  " + ", ".join(f"{note['id']} [{note['mark']}]" for note in result["basis"])


def _item_table(items: list[Result], language: str, required: str) -> Iterator[str]:
    rows = [[heading.in_language(language) for heading in _HEADINGS]]
    for item in items:
        sample = f"{item['sample']['actual']}/{item['sample']['required']}" if item["sample"] else ""
        status = term(item["status"]).in_language(language)
        rows.append([status, item["title"][language], item["clause"], sample, item["found"][language]])
        if item["status"] in ("fail", "incomplete"):
            rows += [
                ["", "", "", "", text]
                for text in (f"{required}: {item['requirement'][language]}", item["reason"][language])
            ]
    widths = [max(_width(cell) for cell in column) for column in zip(*rows, strict=True)]
    for row in rows:
        yield "  ".join(cell + " " * (width - _width(cell)) for cell, width in zip(row, widths, strict=True)).rstrip()


def _capacity_lines(result: Result, language: str) -> Iterator[str]:
    title = result["title"][language] if result["title"] else ""
    yield f"{title}  {term(result['outcome']).in_language(language)}  {result['reason'][language]}".strip()
    for step in result["steps"]:
        yield "  [{clause}] {symbol} = {formula} = {working} = {value} {unit}".format_map(step)
    yield from (f"  {note[language]}" for note in result["notes"])


def _width(text: str) -> int:
    return sum(2 if unicodedata.east_asian_width(character) in "WF" else 1 for character in text)

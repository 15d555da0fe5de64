"""The `evaluate` command."""

import argparse
from collections.abc import Iterator
from pathlib import Path

from acceptance.errors import InvalidInput
from acceptance.evaluation import Result, evaluate_one_or_many
from acceptance.json_text import jsonable, read_json
from acceptance.vocabulary import term
from calc.text import Text, say
from commands.terminal import (
    ALL_GOOD,
    BAD_INPUT,
    FAILED,
    UNDECIDED,
    add_file_arguments,
    aligned,
    content_of,
    error_line,
    print_json,
    print_lines,
)
from sheets.files.limits import MOST_BYTES
from sheets.files.opening import is_workbook
from sheets.reading import read_file
from sheets.subjects import judge_workbook

HELP = "Judge the batch, lot and capacity documents in a JSON file, or the lots and batches of a filled-in template."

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
    "basis": Text("依据的解释", "Rests on"),
}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_file_arguments(parser, "JSON holding one document or a list, or a filled-in template")


def run(options: argparse.Namespace) -> int:
    try:
        output = _evaluated(options.file, options.lang)
    except InvalidInput as error:
        output = {"errors": error.errors(options.lang)}
    results = output if isinstance(output, list) else [output]
    if options.json:
        print_json(output)
    else:
        print_lines([line for result in results for line in ("", *_lines(result, options.lang))][1:])
    return exit_code(results)


def _evaluated(file: Path, language: str) -> Result | list[Result]:
    content = content_of(file, MOST_BYTES)
    if not is_workbook(content) and file.suffix.lower() not in (".csv", ".xls", ".xlsx"):
        return evaluate_one_or_many(read_json(content), language)
    reading = read_file(content, file.name)
    results = judge_workbook(reading)
    # What was passed over or assumed bears on the verdict, so it is said beside it.
    for note in (note for note in reading.notes if note.cell):
        message = say("{place}：{note}", "{place}: {note}", place=note.place, note=note.message)
        results[0]["warnings"].append({"item": "", "message": jsonable(message)})
    return results if len(results) > 1 else results[0]


def exit_code(results: list[Result]) -> int:
    if any("errors" in result for result in results):
        return BAD_INPUT
    answers = {r.get("verdict") or r["outcome"] for result in results for r in (result, *result.get("rechecks", ()))}
    if answers & {"fail", "inadequate"}:
        return FAILED
    return ALL_GOOD if answers <= {"pass", "adequate", "computed"} else UNDECIDED


def _lines(result: Result, language: str) -> Iterator[str]:
    words = {key: text.in_language(language) for key, text in _WORDS.items()}
    if "errors" in result:
        yield from (error_line(error["path"], error["message"], language) for error in result["errors"])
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
    return aligned(rows)


def _capacity_lines(result: Result, language: str) -> Iterator[str]:
    title = result["title"][language] if result["title"] else ""
    yield f"{title}  {term(result['outcome']).in_language(language)}  {result['reason'][language]}".strip()
    for step in result["steps"]:
        yield "  [{clause}] {symbol} = {formula} = {working} = {value} {unit}".format_map(step)
    yield from (f"  {note[language]}" for note in filter(None, [*result["notes"], result.get("repair")]))

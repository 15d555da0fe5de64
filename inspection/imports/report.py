"""What an import would do or did, as the preview shows it and the API gives it."""

from collections import Counter
from collections.abc import Sequence
from itertools import islice
from typing import Any, get_args

from inspection.common.digests import digest_of
from inspection.common.language import language, local
from inspection.houses.privacy import with_masks
from inspection.imports.readings import PackedReading
from inspection.imports.run import Fate, Outcome, Run, Source
from sheets.columns import Layout
from sheets.grid import cell_at
from sheets.layouts import LAYOUTS
from sheets.tables import Remark, Row
from sheets.writing import as_shown, spelt

_MOST_ERRORS = _MOST_NOTES = 200
_MOST_ROWS, _MOST_DIFFERENCES = 100, 1_000


def _said(remark: Remark) -> dict[str, str]:
    return {"sheet": remark.sheet, "cell": remark.cell, "message": local(remark.message)}


def report_of(reading: PackedReading, sources: Sequence[Source], run: Run) -> dict[str, Any]:
    by_kind: dict[str, list[tuple[Source, Outcome]]] = {}
    for source in sources:
        if outcome := run.outcome_of(source):
            by_kind.setdefault(source.kind, []).append((source, outcome))
    done = [each for own in by_kind.values() for each in own]
    sheets = ["", *reading.cells]
    errors = sorted(
        [*map(_said, reading.errors), *run.errors],
        key=lambda error: (sheets.index(error["sheet"]), cell_at(error["cell"] or "A1")),
    )
    counts = Counter(outcome.fate for _source, outcome in done)
    return {
        # What is confirmed must be what was shown.
        "version": digest_of(
            [[(s.row.line, o.fate, o.changes) for s, o in done], len(errors), run.troubled, reading.digest]
        ),
        "counts": {fate: counts[fate] for fate in get_args(Fate)} | {"errors": len(errors)},
        "errors": _with_values(errors[:_MOST_ERRORS], reading),
        "notes": [_said(note) for note in reading.notes[:_MOST_NOTES]],
        "troubled": run.troubled,
        "headings": _headings(reading),
        "tables": [_table(LAYOUTS[kind], own) for kind, own in by_kind.items()],
        "differences": [_difference(*each) for each in islice((e for e in done if e[1].changes), _MOST_DIFFERENCES)],
    }


def _with_values(errors: list[dict[str, str]], reading: PackedReading) -> list[dict[str, str]]:
    values = reading.shown_at((error["sheet"], error["cell"]) for error in errors)
    return [{**error, "value": value[:500]} for error, value in zip(errors, values, strict=True)]


def _headings(reading: PackedReading) -> list[dict[str, Any]]:
    """Once for each kind of sheet, however many tables repeat them."""
    found = {
        (table.kind, heading.key): {"kind": table.kind, "sheet": table.sheet, **vars(heading)}
        for table in reversed(reading.tables)
        for heading in reversed(table.headings)
    }
    return list(reversed(found.values()))[:_MOST_NOTES]


def _values(row: Row, outcome: Outcome) -> dict[str, Any]:
    supplied = {name: value for name, value in outcome.supplied.items() if value and name != "kind"}
    return with_masks({**supplied, **row.values})


def _table(layout: Layout, done: list[tuple[Source, Outcome]]) -> dict[str, Any]:
    some = sorted(done, key=lambda each: each[1].fate == "same")[:_MOST_ROWS]
    names, lines = as_shown(layout, [_values(source.row, outcome) for source, outcome in some], language())
    rows = [{"line": s.row.line, "fate": o.fate, "cells": cells} for (s, o), cells in zip(some, lines, strict=True)]
    return {"kind": layout.name, "title": local(layout.title), "count": len(done), "names": names, "rows": rows}


def _difference(source: Source, outcome: Outcome) -> dict[str, Any]:
    layout, changes = LAYOUTS[source.kind], []
    for name, pair in outcome.changes.items():
        parts = [column for column in layout.columns if column.parent == name]
        for column in parts or [layout.by_name[name]]:
            old, new = ([part.get(column.field) for part in value] if parts else value for value in pair)
            if (was := spelt(old, column, language())) != (now := spelt(new, column, language())) or not parts:
                changes.append({"field": local(column.title), "old": was, "new": now})
    code = " ".join(source.row.values[name] for name in reversed(layout.identity))
    return {"sheet": source.table.sheet, "line": source.row.line, "code": code, "changes": changes}

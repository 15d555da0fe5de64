"""The table of a lot's form: by the standard's own form where it has one, and otherwise by GB 50300 appendix E."""

from collections.abc import Callable
from itertools import groupby

from django.utils.translation import gettext as _

from acceptance.lot_forms import FormRow, LotForm
from acceptance.results import MEAN, Status
from calc.text import Text, in_counting_order
from inspection.common.language import local
from inspection.lots.models import Way
from inspection.reports.parts import Content, beside, joined, line, lines, sample_size, word
from inspection.reports.sheet import Row

RANKS = ("dominant", "general")
_GENERAL_WIDTHS, _OWN_WIDTHS = (1, 4, 6, 3, 6, 3), (1, 4, 6, 9, 3)


def general_columns() -> Row:
    headings = (
        _("Item inspected"),
        _("Design and code requirement"),
        _("Least / actual sample"),
        _("Record of inspection"),
    )
    return line((6, *_GENERAL_WIDTHS[2:]), *headings, _("Result"))


def general_rows(content: Content) -> list[Row]:
    rows = []
    for rank in RANKS:
        items = [item for item in _applying(content) if item["class"] == rank]
        numbered = [
            line(
                _GENERAL_WIDTHS,
                number,
                local(item["title"]),
                _required(item),
                sample_size(item),
                _found(item),
                _outcome(item, content),
                left=(2, 4),
            )
            for number, item in enumerate(items, 1)
        ]
        rows += beside(word(rank), numbered)
    return rows


def own_columns(form: LotForm) -> Row:
    return line((6, *_OWN_WIDTHS[2:]), *map(local, form.columns))


def own_rows(form: LotForm, content: Content) -> list[Row]:
    rows: list[Row] = []
    placed = {name for row in form.rows for name in row.items}
    unplaced = [item for item in _applying(content) if item["item"] not in placed]
    every_row = [*form.rows, *(FormRow(Text(**i["title"]), (i["item"],), rank=i["class"]) for i in unplaced)]
    for rank in RANKS:
        of_rank = [row for row in every_row if row.rank == rank]
        first = len(rows) + 1 if form.numbers_run_on else 1
        rows += beside(word(rank), [_own_row(number, row, content) for number, row in enumerate(of_rank, first)])
    return rows


def _own_row(number: int, row: FormRow, content: Content) -> Row:
    items = [item for item in _applying(content) if item["item"] in row.items]
    tests = [
        (batch["code"], item)
        for batch in content["batches"]
        for item in batch["items"]
        if item["item"].partition(".")[0] in row.batch_stages and item["status"] != Status.NOT_APPLICABLE
    ]

    def each(say: Callable[[Content], str]) -> list[str]:
        return [_headed(local(item["title"]), say(item)) if len(items) > 1 else say(item) for item in items]

    found = [*each(_found), *(_headed(f"{code} {local(item['title'])}", local(item["found"])) for code, item in tests)]
    required = lines(*each(_required)) or joined(dict.fromkeys(item["clause"] for _code, item in tests))
    # The lot's own item, where there is one, has judged the batches for this lot's design.
    outcomes = dict.fromkeys(_outcome(item, content) for item in items or [item for _code, item in tests])
    if len(outcomes) > 1:
        outcomes.pop(word(Status.PASS), None)
    texts = required or "/", lines(*found) or "/", lines(*outcomes) or word(Status.NOT_APPLICABLE)
    return line(_OWN_WIDTHS, number, local(row.title), *texts, left=(2, 3))


def _applying(content: Content) -> list[Content]:
    return [item for item in content["result"]["items"] if item["status"] != Status.NOT_APPLICABLE]


def _headed(heading: str, text: str) -> str:
    return _("%(heading)s: %(text)s") % {"heading": heading, "text": text}


def _required(item: Content) -> str:
    return f"{local(item['requirement'])} [{item['clause']}]"


def _found(item: Content) -> str:
    """With every reading, as the paper outlives the database. A bad one is marked."""
    plot, readings = item["plot"], []
    if plot and "." not in item["item"]:
        ordered = sorted(plot["readings"], key=lambda reading: in_counting_order(reading["label"]))
        for label, run in groupby(ordered, key=lambda reading: reading["label"]):
            values = joined(f"{reading['value']}{'' if reading['good'] else '△'}" for reading in run)
            readings += [] if label == MEAN else [_headed(label, f"{values} {plot['unit']}")]
    if plot and len(readings) == len(plot["readings"]):
        readings = [joined(readings)]
    return lines(local(item["found"]), *readings)


def _outcome(item: Content, content: Content) -> str:
    """A way out is shown on the item that it answers for, also where later readings have lifted it to a pass."""
    ways = {
        str(Way(each["way"]).label)
        for each in content["nonconformances"]
        if each["item"] == item["item"] and each["way"] not in (None, Way.REWORK) and not each["superseded"]
    }
    awaited = item["status"] == Status.INCOMPLETE and item["awaited"]
    return lines(_("Specimens awaited") if awaited else word(item["status"]), *sorted(ways))

"""Rows and wording that the forms share."""

from collections.abc import Iterable, Sequence
from datetime import datetime
from typing import Any

from django.utils import timezone
from django.utils.translation import gettext as _

from acceptance.vocabulary import term
from calc.text import listing
from inspection.common.language import local
from inspection.reports.sheet import COLUMNS, Cell, Row
from inspection.signatures.models import SignOff

Content = dict[str, Any]
Fact = tuple[str, str]

LABEL = 4
_FACT_WIDTHS = {1: [(4, 20)], 2: [(4, 8), (4, 8)], 3: [(4, 6), (3, 4), (3, 4)]}


def facts(*pairs: Fact) -> Row:
    """A line of the heading. What is unknown is struck through with a slash, as on paper."""
    cells = []
    for (label, value), (label_width, width) in zip(pairs, _FACT_WIDTHS[len(pairs)], strict=True):
        cells += [Cell(label, label_width), Cell(value or "/", width, "left" if len(pairs) == 1 else "center")]
    return Row(cells)


def line(widths: Sequence[int], *texts: object, left: Iterable[int] = ()) -> Row:
    cells = enumerate(zip(texts, widths, strict=True))
    return Row([Cell(str(text), width, "left" if index in left else "center") for index, (text, width) in cells])


def beside(label: str, rows: Sequence[Row], width: int = 1) -> list[Row]:
    """The rows, with one cell down the left of them all."""
    if not rows:
        return []
    return [Row([Cell(label, width, height=len(rows)), *rows[0].cells], rows[0].is_tall), *rows[1:]]


def conclusion(label: str, text: str, signer: str, sign_off: SignOff | None, above: Sequence[Row] = ()) -> list[Row]:
    said = lines(text, sign_off.comment if sign_off else "")
    name = lines(sign_off.name, day(sign_off.created_at)) if sign_off else _("Date:")
    signature = Cell("", 7, signature=sign_off.strokes if sign_off else [])
    signed = Row([Cell(signer, 7), signature, Cell(name, 6)], is_tall=True)
    return beside(label, [*above, Row([Cell(said, COLUMNS - LABEL, "left")]), signed], LABEL)


def lines(*texts: object) -> str:
    return "\n".join(str(text) for text in texts if text)


def joined(parts: Iterable[object]) -> str:
    listed = list(parts)
    return local(listing(listed, most=len(listed)))


def day(moment: datetime | str | None) -> str:
    if not moment:
        return ""
    when = timezone.localtime(datetime.fromisoformat(moment) if isinstance(moment, str) else moment)
    return _("%(year)s-%(month)02d-%(day)02d") % {"year": when.year, "month": when.month, "day": when.day}


def word(value: object) -> str:
    return local(term(value))


def firm(content: Content, role: str, signed: SignOff | None = None) -> str:
    return (signed and signed.organisation) or joined(content["heading"]["firms"].get(role, ()))


def sample_size(item: Content) -> str:
    sample = item["sample"]
    return f"{sample['required']} / {sample['actual']} {local(sample['unit'])}" if sample else "/"


def sign_off_named(pk: object) -> SignOff | None:
    return SignOff.objects.filter(id=str(pk)).first() if pk else None

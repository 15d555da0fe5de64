"""Work that goes past a hold point is kept, and raises a non-conformance. Callers hold the lot's lock."""

from collections.abc import Collection, Iterable

from acceptance.grounds import Grounds
from calc.text import Text, listing, say
from inspection.evidence.models import VOID, Record
from inspection.lots.models import Lot
from inspection.materials.models import Batch, Hold
from inspection.nonconformances import services as nonconformances
from inspection.nonconformances.models import BATCH_HOLD, CONCEALED_HOLD, Cause
from inspection.nonconformances.services import Trouble
from inspection.workflow import news
from inspection.workflow.on_file import Parts

# Every other kind of record is of an overlay that is already on the wall.
NOT_OF_THE_OVERLAY = ("checklist", VOID)


def uncleared(lot: Lot, members: Iterable[str] | None = None) -> list[str]:
    """The members whose concealed works are still to be accepted."""
    if not lot.book.has_concealed_works():
        return []
    cleared = set(lot.cleared)
    return [code for code in members or lot.member_codes() if code not in cleared]


def held_batches(lot: Lot) -> list[Batch]:
    return list(lot.batches.filter(hold=Hold.HELD).defer("result"))


def after_records(lot: Lot, parts: Parts, records: Iterable[Record]) -> None:
    named = {record.data.get("element") for record in records if record.kind not in NOT_OF_THE_OVERLAY}
    if not named:
        return
    _used_unreleased(lot, parts.batches_that_are(Hold.HELD))
    waiting = uncleared(lot, parts.members)
    # A record of the whole lot shows only that some member has been overlaid.
    if covered := waiting if None in named and not lot.cleared else [code for code in waiting if code in named]:
        finding = say(
            "{members} 未经隐蔽验收即已施工面层。",
            "The overlay on {members} was recorded before the concealed works were accepted.",
            members=listing(covered),
        )
        _report(lot, CONCEALED_HOLD, Text("隐蔽验收", "Concealed works"), finding, covered, covered)


def after_naming(lot: Lot, added: Collection[Batch], *, had_none: bool) -> None:
    """Naming a batch only afterwards is no way round its hold."""
    work = lot.records.filter(round=lot.round).exclude(kind__in=NOT_OF_THE_OVERLAY).first()
    if work is None:
        return
    batches = Batch.objects.filter(id__in=[batch.id for batch in added]).defer("result")
    unreleased = [batch for batch in batches if batch.hold == Hold.HELD]
    if had_none and not any(batch.released_at and batch.released_at < work.created_at for batch in batches):
        unreleased = [batch for batch in batches if batch.hold != Hold.RECALLED]
    _used_unreleased(lot, unreleased)


def _used_unreleased(lot: Lot, batches: list[Batch]) -> None:
    if not batches:
        return
    settled = [each for each in lot.nonconformances.filter(item=BATCH_HOLD) if each.answers_for_the_work]
    if unanswered := [batch for batch in batches if not any(str(batch.id) in each.marks for each in settled)]:
        finding = say(
            "材料批 {codes} 未经放行即已使用。",
            "Batch {codes} was used before it was released.",
            codes=listing(batch.code for batch in unanswered),
        )
        marks = [str(batch.id) for batch in unanswered]
        _report(lot, BATCH_HOLD, Text("材料放行", "Release of material"), finding, marks, lot.member_codes())


def _report(lot: Lot, item: str, title: Text, finding: Text, marks: list[str], members: list[str]) -> None:
    trouble = Trouble(item, title, Cause.HOLD, finding, Grounds(frozenset(marks), frozenset(members)))
    if opened := nonconformances.report(lot, trouble):
        news.of_nonconformances([opened])

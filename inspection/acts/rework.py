"""The first way out: rework, then a new round of inspection. The old round stays on file."""

from collections.abc import Iterator

from django.utils import timezone
from django.utils.translation import gettext as _

from acceptance.checks.checklist import Checklist
from acceptance.documents.parsing import parse_record
from acceptance.documents.records import AnyRecord
from acceptance.grounds import check_named, is_bad, is_read_by
from acceptance.judging import judge_batch_for, lot_evidence
from acceptance.results import Status
from inspection.acts.lots import Members
from inspection.common.errors import Refusal
from inspection.evidence.models import Retirement
from inspection.evidence.selectors import current_records
from inspection.ledger.covers import Cover, change, cover
from inspection.lots.models import Lot, State
from inspection.materials.models import Hold
from inspection.nonconformances.models import BATCH_HOLD, HOLDS, Cause, Nonconformance, Progress
from inspection.rechecks.selectors import rechecks_for
from inspection.signatures.models import SignOff
from inspection.signatures.services import Signing
from inspection.specimens.models import FINISHED, Step
from inspection.workflow import holds, readiness, snapshots
from inspection.workflow.documents import parsed_batch, parsed_lot
from inspection.workflow.plan_progress import kinds_outstanding
from inspection.workflow.samples import record_custody
from inspection.workflow.troubles import grounds_against, recalled_batches


def order_rework(signing: Signing, ordered_for: Nonconformance, given: Members) -> SignOff:
    """Every open non-conformance of the lot whose members are all reworked goes along with this one."""
    lot, members = ordered_for.lot, set(given.members)
    every_member = set(lot.member_codes())
    if members - every_member:
        raise Refusal(_("Choose a member of this lot."), path="members")
    if left_out := sorted(set(ordered_for.members) - members):
        raise Refusal(_("The rework must take in %(codes)s.") % {"codes": readiness.named(left_out)}, path="members")
    sign_off = signing.seal({**snapshots.lot_content(lot), "reworked": sorted(members)})

    covers, items = [], []
    for each in lot.nonconformances.all():
        if set(each.members) <= members and each.way is None:
            covers += change(each, progress=Progress.REWORKING, rework_id=sign_off.id)
            covers += change(each, finding_id=None, plan_id=None, agreement_id=None)
            items.append(each.item)
        elif set(each.members) <= members and each.answers_for_the_work:
            covers += change(each, superseded=True)
    covers += _retire_records(lot, members, items, whole_lot=members == every_member)
    if members == every_member:
        covers += _forget_the_material(signing, lot)
    covers += _narrow_the_ways_out(lot)
    cleared = [code for code in lot.cleared if code not in members]
    # Members of an earlier rework that is still to be inspected stay among the reworked.
    unproved = lot.nonconformances.filter(progress=Progress.REWORKING).exclude(rework=sign_off).exists()
    reworked = sorted(members.union(lot.reworked if unproved else ()))
    covers += change(lot, round=lot.round + 1, state=State.OPEN, reworked=reworked, cleared=cleared)
    signing.vouch_for(covers)
    return sign_off


def _retire_records(lot: Lot, members: set[str], items: list[str], *, whole_lot: bool) -> list[Cover]:
    checks = [check_named(lot.book, item) for item in items if item not in HOLDS]
    document = parsed_lot(lot)

    def goes(record: AnyRecord) -> bool:
        if record.kind == "specimens":
            return whole_lot
        if getattr(record, "element", None) in (None, *members):
            return True
        # The sample's good readings go too, or they would tilt the new one. A bad one goes only with its member.
        return any(is_read_by(check, record) and not is_bad(record, document, check) for check in checks)

    going = [Retirement(record=record) for record in current_records(lot) if goes(parse_record(record.data))]
    return [cover(retirement) for retirement in Retirement.objects.bulk_create(going)]


def _forget_the_material(signing: Signing, lot: Lot) -> list[Cover]:
    """With the whole overlay gone, neither a bad batch nor the old specimens speak for the lot."""
    assert signing.actor, "a person orders rework"
    record_custody(
        signing.actor, lot, list(lot.samples.exclude(step__in=FINISHED)), Step.WRITTEN_OFF, signing.comment[:500]
    )
    design = parsed_lot(lot).design
    for batch in lot.batches.all():
        if batch.hold == Hold.RECALLED or judge_batch_for(parsed_batch(batch), lot.book, design).verdict == Status.FAIL:
            lot.batches.remove(batch)
    return [cover(lot, "batch_ids"), *change(lot, stripped_at=timezone.now())]


def _narrow_the_ways_out(lot: Lot) -> list[Cover]:
    """One that answered for a record now retired must not answer for the same figures on the new overlay."""
    document, recalled, covers = parsed_lot(lot), recalled_batches(lot), []
    for each in lot.nonconformances.exclude(item__in=HOLDS):
        if each.answers_for_the_work:
            covers += change(each, marks=sorted(grounds_against(document, each.item, recalled).marks & set(each.marks)))
    return covers


def reinspection_obstacles(each: Nonconformance) -> Iterator[str]:
    lot = each.lot
    if each.item == BATCH_HOLD and (held := holds.held_batches(lot)):
        yield _("The supervisor has not released batch %(codes)s.") % {"codes": readiness.named(held)}
    if waiting := [code for code in holds.uncleared(lot) if code in each.members]:
        yield _("The concealed works of %(codes)s are not accepted.") % {"codes": readiness.named(waiting)}
    item = next((item for item in lot.result["items"] if item["item"] == each.item), None)
    # Specimens that are still curing hold back the lot, and need not hold back this.
    unproved = item and (item["status"] == Status.FAIL or (item["missing"] and not item["awaited"]))
    # An item that is only advised or optional was in question here, so it must be shown again.
    if item and item["status"] == Status.NOT_APPLICABLE and each.cause != Cause.RAISED:
        unproved = _still_applies(lot, each.item)
    if unproved or each.item in kinds_outstanding(lot):
        yield _("The item has not yet passed in the new round, on the new sampling plan.")
    unsettled = [r.outcome for r in rechecks_for(lot, each.item) if not (r.confirmation_id or r.is_excused)]
    yield from readiness.recheck_obstacles(unsettled)


def _still_applies(lot: Lot, item: str) -> bool:
    check = check_named(lot.book, item)
    return (
        check.applies(lot_evidence(parsed_lot(lot)))
        if isinstance(check, Checklist)
        else getattr(check, "advisory", False)
    )

"""Accept a lot's concealed works; submit, return and accept the lot; sign all its re-checks."""

from collections.abc import Iterator
from typing import Annotated, Any

from django.db.models import Q
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy
from pydantic import Field

from acceptance.documents.fields import Code, Strict, Words
from acceptance.documents.subjects import MOST_ELEMENTS
from acceptance.holds import concealed_checks, holding_the_overlay
from inspection.acts.base import Act
from inspection.acts.rechecks import confirm, signable
from inspection.common.errors import Conflict, Refusal
from inspection.evidence.selectors import photographs_of_the_work
from inspection.ledger.covers import change
from inspection.lots.models import Lot, State
from inspection.programmes import access
from inspection.programmes.models import Building
from inspection.signatures.models import Deed, SignOff
from inspection.signatures.services import Signing
from inspection.workflow import holds, news, readiness, snapshots
from inspection.workflow.documents import lot_document, parsed_lot
from inspection.workflow.readiness import named
from inspection.workflow.roll_up import MOST_YEARS_BETWEEN_INSPECTIONS, years_after

Name = Annotated[Words, Field(max_length=100)]


class Members(Strict):
    members: Annotated[list[Code], Field(min_length=1, max_length=MOST_ELEMENTS)]


class Crew(Strict):
    """The names that the forms print above the table."""

    manager: Name = ""
    foreman: Name = ""
    crew_leader: Name = ""
    subcontractor: Name = ""
    subcontract_manager: Name = ""


def _answered(lot: Lot) -> set[str]:
    latest = {each.item: each for each in lot.nonconformances.all()}
    return {item for item, each in latest.items() if each.answers_for_the_work}


def _concealed_obstacles(lot: Lot, members: list[str]) -> Iterator[str]:
    if items := holding_the_overlay(parsed_lot(lot), members, _answered(lot)):
        yield _("These concealed items have not passed: %(items)s.") % {"items": named(items)}
    yield from readiness.left_open_by_tablets(Q(lot=lot))
    shown = set(photographs_of_the_work(lot).values_list("element", flat=True))
    if "" not in shown and (unseen := [code for code in members if code not in shown]):
        yield _("There is no photograph of %(codes)s.") % {"codes": named(unseen)}


def ready_to_cover(lot: Lot) -> list[str]:
    """The members whose concealed works could be accepted now."""
    document, shown = parsed_lot(lot), set(photographs_of_the_work(lot).values_list("element", flat=True))
    seen = [code for code in holds.uncleared(lot) if shown & {code, ""}]
    answered = _answered(lot)
    if seen and not holding_the_overlay(document, seen, answered):
        return seen
    return [code for code in seen if not holding_the_overlay(document, [code], answered)]


def _obstacles_to_covering_any(lot: Lot) -> Iterator[str]:
    if ready_to_cover(lot):
        return readiness.left_open_by_tablets(Q(lot=lot))
    return _concealed_obstacles(lot, holds.uncleared(lot))


def _release_concealed(signing: Signing, lot: Lot, given: Members) -> SignOff:
    members = list(dict.fromkeys(given.members))
    if set(members) - set(holds.uncleared(lot)):
        raise Refusal(_("Choose among the members whose concealed works are not yet accepted."), path="members")
    if refusals := list(_concealed_obstacles(lot, members)):
        raise Conflict(*refusals, path="members")
    items = {check.item for check in concealed_checks(parsed_lot(lot))}
    answers = [
        r for r in lot_document(lot)["records"] if r.get("item") in items and r.get("element") in (None, *members)
    ]
    papers = snapshots.paper_summaries(photographs_of_the_work(lot).filter(element__in=["", *members]))
    sign_off = signing.seal({"round": lot.round, "members": members, "answers": answers, "papers": papers})
    signing.vouch_for(change(lot, cleared=lot.cleared + members))
    return sign_off


def _enter(signing: Signing, lot: Lot, state: State, **content: Any) -> SignOff:
    sign_off = signing.seal({**snapshots.lot_content(lot), "state": state, **content})
    accepted = state in (State.ACCEPTED, State.PROVISIONAL)
    signing.vouch_for(change(lot, state=state, acceptance_id=sign_off.id if accepted else None))
    if accepted:
        inspect_by = years_after(timezone.localdate(), MOST_YEARS_BETWEEN_INSPECTIONS)
        Building.objects.filter(id=lot.building_id, inspect_by=None).update(inspect_by=inspect_by)
    news.of_state(lot)
    return sign_off


LOT_ACTS: tuple[Act[Lot], ...] = (
    Act(
        deed=Deed.RELEASE_CONCEALED,
        label=gettext_lazy("Accept concealed works"),
        roles=access.SUPERVISE,
        is_due=lambda lot: bool(holds.uncleared(lot)),
        obstacles=_obstacles_to_covering_any,
        interest=readiness.interest_in,
        details=Members,
        do=_release_concealed,
    ),
    Act(
        deed=Deed.CONFIRM_RECHECKS,
        label=gettext_lazy("Sign the adequate re-checks"),
        roles=access.DESIGN,
        is_due=lambda lot: signable(lot).exists(),
        do=lambda signing, lot, _details: confirm(signing, list(signable(lot))),
    ),
    Act(
        deed=Deed.SUBMIT,
        label=gettext_lazy("Submit for acceptance"),
        roles=access.SUBMIT,
        is_due=lambda lot: lot.state in (State.OPEN, State.RETURNED, State.SUSPENDED),
        obstacles=lambda lot: readiness.obstacles(lot, provisionally=True),
        details=Crew,
        do=lambda signing, lot, crew: _enter(signing, lot, State.SUBMITTED, crew=crew.model_dump()),
    ),
    Act(
        deed=Deed.ACCEPT,
        label=gettext_lazy("Accept"),
        roles=access.SUPERVISE,
        is_due=lambda lot: lot.state in (State.SUBMITTED, State.PROVISIONAL),
        obstacles=readiness.obstacles,
        interest=readiness.interest_in,
        do=lambda signing, lot, _details: _enter(signing, lot, State.ACCEPTED),
    ),
    Act(
        deed=Deed.ACCEPT_PROVISIONALLY,
        label=gettext_lazy("Accept provisionally"),
        roles=access.SUPERVISE,
        is_due=lambda lot: lot.state == State.SUBMITTED and bool(readiness.items_lacking(lot)),
        obstacles=lambda lot: readiness.obstacles(lot, provisionally=True),
        interest=readiness.interest_in,
        do=lambda signing, lot, _details: _enter(signing, lot, State.PROVISIONAL),
    ),
    Act(
        deed=Deed.RETURN,
        label=gettext_lazy("Return"),
        roles=access.SUPERVISE,
        is_due=lambda lot: lot.state == State.SUBMITTED,
        needs_comment=True,
        sends_back=True,
        do=lambda signing, lot, _details: _enter(signing, lot, State.RETURNED),
    ),
)

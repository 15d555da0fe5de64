"""Register specimens as they are cast, and follow them to the laboratory."""

import secrets
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from datetime import date

from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from inspection.accounts.models import User
from inspection.common.errors import Conflict, Forbidden, Refusal
from inspection.common.storing import locked, save_valid
from inspection.ledger import services as ledger
from inspection.ledger.covers import change, cover, cover_fields
from inspection.ledger.models import Action
from inspection.lots.models import Lot
from inspection.materials.models import Batch
from inspection.programmes import access
from inspection.specimens.models import AT_THE_LABORATORY, Custody, Sample, Step
from inspection.workflow.judging import rejudge

MOST_GROUPS, _OLDEST_DAYS = 30, 3650
CODE_CHARACTERS = "ABCDEFGHJKMNPQRSTUVWXYZ23456789"
CODE_PATTERN = f"^S[0-9]{{6}}-[{CODE_CHARACTERS}]{{5}}$"


@dataclass(frozen=True)
class Handover:
    roles: access.Roles
    after: tuple[Step, ...]


HANDOVERS = {
    Step.WITNESSED: Handover(access.SUPERVISE, (Step.CAST,)),
    Step.SENT: Handover(access.ON_SITE, (Step.CAST, Step.WITNESSED)),
    Step.RECEIVED: Handover(access.TEST, (Step.CAST, Step.WITNESSED, Step.SENT)),
    Step.RECEIVED_UNSEALED: Handover(access.TEST, (Step.CAST, Step.WITNESSED, Step.SENT)),
    Step.WRITTEN_OFF: Handover(access.SUPERVISE, (Step.CAST, Step.WITNESSED, Step.SENT, *AT_THE_LABORATORY)),
}


@transaction.atomic
def register(
    actor: User,
    subject: Lot | Batch,
    *,
    stage: str,
    cast_on: date,
    properties: Sequence[str] = (),
    groups: int = 0,
    codes: Sequence[str] = (),
) -> list[Sample]:
    """By default, as many groups of each property as the rulebook asks for at this stage.

    The first groups take the `codes`, which are already written on their moulds.
    """
    access.require(actor, subject.project_id, access.RECORD)
    subject = locked(subject)
    checks = subject.book.specimen_checks(subject.document_type)
    asked = {check.property.name: check.groups or 1 for check in checks if check.stage.name == stage}
    if not asked or set(properties) - asked.keys():
        raise Refusal(_("The rulebook has no such test here."), path="properties" if asked else "stage")
    if not 0 <= (timezone.localdate() - cast_on).days <= _OLDEST_DAYS:
        raise Refusal(_("The day of casting is in the future, or over ten years ago."), path="cast_on")
    if isinstance(subject, Lot) and subject.stripped_at and cast_on < timezone.localdate(subject.stripped_at):
        raise Refusal(_("That is before the overlay was stripped for rework."), path="cast_on")
    if not 0 <= groups <= MOST_GROUPS:
        raise Refusal(_("At most %(most)s at a time.") % {"most": MOST_GROUPS}, path="groups")
    shared = {"project_id": subject.project_id, subject.document_type: subject, "stage": stage, "cast_on": cast_on}
    written = iter(codes)
    samples = [
        save_valid(Sample(code=next(written, "") or _new_code(cast_on), property=tested, **shared))
        for tested in dict.fromkeys(properties or asked)
        for _group in range(groups or asked[tested])
    ]
    custody = [Custody.objects.create(sample=sample, step=Step.CAST, actor=actor) for sample in samples]
    covers = [*(each for sample in samples for each in cover_fields(sample)), *map(cover, custody)]
    ledger.write(actor, Action.SAMPLED, subject, {"step": Step.CAST, "codes": list(map(str, samples))}, covers)
    return samples


def _new_code(cast_on: date) -> str:
    while True:
        code = f"S{cast_on:%y%m%d}-{''.join(secrets.choice(CODE_CHARACTERS) for _ in range(5))}"
        if not Sample.objects.filter(code=code).exists():
            return code


@transaction.atomic
def hand_over(actor: User, subject: Lot | Batch, *, samples: Collection[Sample], step: str, note: str = "") -> None:
    """Record one step of custody for some of a lot's or batch's specimens."""
    handover = HANDOVERS[Step(step)]
    access.require(actor, subject.project_id, handover.roles)
    subject = locked(subject)
    chosen = list(subject.samples.filter(id__in=[sample.id for sample in samples]))
    if not chosen or len(chosen) != len(set(samples)):
        raise Refusal(_("Choose one or more of its specimens."), path="samples")
    if step in (Step.WRITTEN_OFF, Step.RECEIVED_UNSEALED) and not note.strip():
        raise Refusal(_("Give the reason."), path="note")
    for sample in chosen:
        if sample.step not in handover.after:
            message = _("That cannot be done to %(code)s, which is: %(step)s.")
            raise Conflict(message % {"code": sample, "step": sample.get_step_display()}, path="samples")
        if step == Step.WITNESSED and sample.custody.filter(actor=actor).exists():
            raise Forbidden(_("You took %(code)s, so another supervisor must witness it.") % {"code": sample})
    record_custody(actor, subject, chosen, Step(step), note.strip())
    if step in (Step.WRITTEN_OFF, Step.RECEIVED_UNSEALED):
        # A provisional acceptance may have rested on them.
        rejudge(subject)


def record_custody(actor: User, subject: Lot | Batch, samples: Collection[Sample], step: Step, note: str = "") -> None:
    covers = []
    for sample in samples:
        witnessed = step == Step.WITNESSED or (sample.is_witnessed and step != Step.RECEIVED_UNSEALED)
        covers += change(sample, step=step, is_witnessed=witnessed)
        covers.append(cover(Custody.objects.create(sample=sample, step=step, actor=actor, note=note)))
    if covers:
        ledger.write(actor, Action.SAMPLED, subject, {"step": step, "codes": list(map(str, samples))}, covers)

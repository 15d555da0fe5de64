"""Tie a result to the registered specimens whose code it carries."""

from datetime import date
from typing import Any
from uuid import UUID

from django.db.models import Q, QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from acceptance.documents.fields import half_width
from acceptance.documents.records import Specimens
from inspection.accounts.models import User
from inspection.common.errors import Conflict, Refusal
from inspection.common.prepared import Prepared
from inspection.lots.models import Lot
from inspection.materials.models import Batch
from inspection.programmes import access
from inspection.specimens.models import AT_THE_LABORATORY, Sample, Step
from inspection.workflow.samples import record_custody


def sample_named(code: object) -> Sample | None:
    if not isinstance(code, str) or not code.isprintable():
        return None
    return Sample.objects.filter(code=half_width(code).upper()).first()


def completed(group: dict[str, Any], subject: Lot | Batch) -> dict[str, Any]:
    """A result under a registered code takes from the register whatever it leaves out."""
    if group.get("kind") != "specimens" or (sample := sample_named(group.get("code"))) is None:
        return group
    if sample.subject != subject:
        raise Refusal(_("These specimens are registered to another batch or lot."), path="code")
    known = {"stage": sample.stage, "property": sample.property, "cast_on": sample.cast_on}
    given = {name: value for name, value in group.items() if value is not None}
    return {**known, "witnessed": sample.is_witnessed, **given, "code": sample.code}


def is_of_removed_work(group: dict[str, Any], lot: Lot) -> bool:
    """Whether it was cast from an overlay that rework has since stripped from the whole lot."""
    if group["kind"] != "specimens" or lot.stripped_at is None:
        return False
    sample = sample_named(group.get("code"))
    cast_before = date.fromisoformat(group["cast_on"]) < timezone.localdate(lot.stripped_at)
    return cast_before or bool(sample and sample.created_at < lot.stripped_at)


def check_against_register(actor: User, group: Specimens) -> None:
    if (sample := sample_named(group.code)) is None:
        return
    access.require(actor, sample.project_id, access.TEST, _("Only the laboratory reports on registered specimens."))
    # By its custody and not its last step: writing specimens off at the laboratory must not keep their result out.
    if not sample.custody.filter(step__in=AT_THE_LABORATORY).exists():
        raise Conflict(_("Record that the laboratory has received these specimens first."), path="code")
    known = {"stage": sample.stage, "property": sample.property, "cast_on": sample.cast_on}
    for name, value in {**known, "witnessed": sample.is_witnessed}.items():
        if getattr(group, name) != value:
            raise Refusal(_("The register of specimens says otherwise. Leave it blank."), path=name)
    if group.degree_days is not None:
        raise Refusal(_("The daily temperatures give this. Leave it blank."), path="degree_days")


@Prepared
def _samples_of(subject_id: UUID) -> QuerySet[Sample]:
    return Sample.objects.filter(Q(lot=subject_id) | Q(batch=subject_id))


def follow_results(actor: User, subject: Lot | Batch) -> None:
    """Specimens whose result is voided are awaited again."""
    if not (samples := _samples_of(subject.id)):
        return
    standing = subject.records.filter(kind="specimens", replaced_by=None)
    reported = {data.get("code") for data in standing.values_list("data", flat=True)}
    record_custody(actor, subject, [s for s in samples if s.code in reported and s.step != Step.TESTED], Step.TESTED)
    record_custody(
        actor, subject, [s for s in samples if s.code not in reported and s.step == Step.TESTED], Step.RECEIVED
    )

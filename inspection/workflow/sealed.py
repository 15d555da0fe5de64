"""The rows that a snapshot is made of. A recall reads them for each of a thousand lots while it holds them all."""

from typing import Any
from uuid import UUID

from django.db.models import Q, QuerySet

from inspection.common.prepared import Prepared
from inspection.evidence.models import Attachment, Paper, Record
from inspection.evidence.selectors import CURRENT
from inspection.materials.models import Batch
from inspection.programmes.models import Building, Membership, Project
from inspection.rechecks.models import Recheck
from inspection.rechecks.selectors import in_force
from inspection.signatures.models import Deed, SignOff
from inspection.specimens.models import Custody, Sample, Step

OF_A_PAPER = ("id", "name", "caption", "element", "sha256")
Ids = list[UUID]


def _within(lots: Ids, batches: Ids) -> Q:
    return Q(lot__in=lots) | Q(batch__in=batches)


@Prepared
def records(lots: Ids, batches: Ids) -> QuerySet[Record]:
    return Record.objects.filter(CURRENT, _within(lots, batches))


@Prepared
def machine_files(lots: Ids, batches: Ids) -> QuerySet[Attachment, tuple[str, str]]:
    current = Record.objects.filter(CURRENT, _within(lots, batches))
    return Attachment.objects.filter(record__in=current).values_list("name", "sha256")


@Prepared
def papers(lots: Ids, batches: Ids) -> QuerySet[Paper, Any]:
    return Paper.objects.filter(_within(lots, batches)).values_list(*OF_A_PAPER)


@Prepared
def witnesses(lots: Ids, batches: Ids) -> QuerySet[Custody, tuple[str]]:
    samples = Sample.objects.filter(_within(lots, batches))
    return Custody.objects.filter(step=Step.WITNESSED, sample__in=samples).values_list("actor__name")


@Prepared
def batch_results(lot_id: UUID) -> QuerySet[Batch, Any]:
    return Batch.objects.filter(lots=lot_id).values_list("id", "result")


@Prepared
def rechecks(lot_id: UUID) -> QuerySet[Recheck]:
    return in_force(Recheck.objects.filter(lot=lot_id)).select_related("member")


@Prepared
def submissions(lot_id: UUID) -> QuerySet[SignOff, Any]:
    return SignOff.objects.filter(owner_id=lot_id, deed=Deed.SUBMIT).values_list("id", "content__round")


@Prepared
def firms(project_id: UUID) -> QuerySet[Membership, Any]:
    team = Membership.objects.filter(project=project_id).exclude(user__organisation=None)
    return team.values_list("role", "user__organisation__name")


@Prepared
def building(building_id: UUID) -> QuerySet[Building]:
    return Building.objects.filter(id=building_id)


@Prepared
def project(project_id: UUID) -> QuerySet[Project]:
    return Project.objects.filter(id=project_id).select_related("programme")

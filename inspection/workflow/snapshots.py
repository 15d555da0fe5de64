"""What a sign-off seals, and the versions that tell whether it is still what the signer saw.

A form is printed from its sign-off alone, so keys may be added here but never renamed or removed.
"""

from operator import attrgetter

from django.db.models import Q, QuerySet
from django.utils import timezone

from inspection.common.digests import digest_of
from inspection.evidence.models import Attachment, Paper
from inspection.evidence.selectors import current_records
from inspection.ledger.covers import cover
from inspection.lots.models import Lot
from inspection.materials.models import Batch
from inspection.nonconformances.models import Nonconformance
from inspection.programmes.models import Building, Project
from inspection.rechecks.models import Recheck
from inspection.rechecks.selectors import current_rechecks
from inspection.signatures.models import Deed
from inspection.signatures.services import sign_offs_on
from inspection.specimens.models import Custody, Sample, Step
from inspection.workflow.documents import Document, batch_document, lot_document
from inspection.workflow.on_file import Counts, Parts

_STEPS = ("rework", "finding", "plan", "agreement", "closure")
_progress_of = attrgetter("id", "marks", "progress", "superseded", *(f"{step}_id" for step in _STEPS))


def lot_version(
    lot: Lot,
    document: Document,
    parts: Parts,
    counts: Counts,
    nonconformances: list[Nonconformance],
    rechecks: list[Recheck],
) -> str:
    """What it counts only ever grows, so a count is enough."""
    return digest_of(
        [
            [document, lot.book.version, counts.records, counts.papers, counts.amendments],
            lot.round,
            lot.cleared,
            counts.plans,
            [(batch.id, batch.hold) for batch in parts.batches],
            counts.papers_of_its_batches,
            list(map(_progress_of, nonconformances)),
            sorted((each.id, each.outcome, each.confirmation_id, each.is_excused) for each in rechecks),
        ]
    )


def batch_version(batch: Batch, document: Document, hold: str) -> str:
    counts = batch.records.count(), batch.papers.count(), batch.amendments.count()
    return digest_of([[document, batch.book.version, *counts], hold])


def heading(project: Project, building: Building | None = None) -> Document:
    team = project.memberships.exclude(user__organisation=None).values_list("role", "user__organisation__name")
    firms: dict[str, list[str]] = {}
    for role, name in dict.fromkeys(team):
        firms.setdefault(role, []).append(name)
    return {
        "project": project.name,
        "location": project.location,
        "is_demo": project.programme.is_demo,
        "building": str(building or ""),
        "firms": firms,
    }


def lot_content(lot: Lot) -> Document:
    batches, plan = list(lot.batches.all()), lot.current_plan()
    submission = sign_offs_on(lot, Deed.SUBMIT).filter(content__round=lot.round).values_list("id", flat=True).last()
    return {
        **_evidence(lot, Q(lot=lot) | Q(batch__in=batches)),
        "heading": heading(lot.project, lot.building),
        "state": lot.state,
        "way_out": lot.way_out,
        "round": lot.round,
        "document": lot_document(lot),
        "result": lot.result,
        "rechecks": [recheck_summary(recheck) for recheck in current_rechecks(lot)],
        "batches": [batch.result for batch in batches],
        "plan": plan and {"seed": plan.seed, "places": plan.drawn, "moves": plan.moves},
        "nonconformances": [nonconformance_summary(each) for each in lot.nonconformances.all()],
        "submission": submission,
    }


def batch_content(batch: Batch) -> Document:
    return {
        **_evidence(batch, Q(batch=batch)),
        "heading": heading(batch.project),
        "hold": batch.hold,
        "document": batch_document(batch),
        "result": batch.result,
    }


def _evidence(subject: Lot | Batch, within: Q) -> Document:
    records = current_records(subject)
    witnessing = Custody.objects.filter(step=Step.WITNESSED, sample__in=Sample.objects.filter(within))
    return {
        "records": {str(record.id): cover(record).digest for record in records},
        "machine_files": list(Attachment.objects.filter(record__in=records).values("name", "sha256")),
        "papers": paper_summaries(Paper.objects.filter(within)),
        "witnesses": sorted(set(witnessing.values_list("actor__name", flat=True))),
    }


def paper_summaries(papers: QuerySet[Paper]) -> list[Document]:
    return [dict(paper) for paper in papers.values("id", "name", "caption", "element", "sha256")]


def recheck_summary(recheck: Recheck) -> Document:
    return {
        "id": recheck.id,
        "element": recheck.member.code,
        "outcome": recheck.outcome,
        "result": recheck.result,
        "confirmation": recheck.confirmation_id,
        "is_excused": recheck.is_excused,
    }


def nonconformance_summary(each: Nonconformance) -> Document:
    plain = ("id", "item", "title", "cause", "findings", "members", "round", "responsible", "due_on", "progress", "way")
    return {
        **{name: getattr(each, name) for name in (*plain, "superseded")},
        **{step: getattr(each, f"{step}_id") for step in _STEPS},
        "name": str(each),
        "opened_on": timezone.localdate(each.created_at),
    }


def nonconformance_content(each: Nonconformance) -> Document:
    lot = each.lot
    return {
        "heading": heading(lot.project, lot.building),
        "lot": lot.code,
        "rulebook": lot.rulebook,
        "rulebook_version": lot.result["rulebook_version"],
        "nonconformance": nonconformance_summary(each),
        "marks": each.marks,
        "item": next((item for item in lot.result["items"] if item["item"] == each.item), None),
        "rechecks": [recheck_summary(recheck) for recheck in current_rechecks(lot) if each.item in recheck.items],
        "papers": paper_summaries(each.papers.all()),
    }

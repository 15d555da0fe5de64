"""The rows of the two kinds of register that run to hundreds of thousands, without the cost of model instances.

Each stands in for its model, and has only what its register's columns read.
"""

from collections.abc import Iterable, Iterator
from datetime import date, datetime
from typing import Any, NamedTuple
from uuid import UUID

from django.db.models import QuerySet
from django.db.models.functions import Coalesce

from acceptance.rulebook import Rulebook
from acceptance.rulebooks import get_rulebook
from inspection.evidence.models import Record
from inspection.houses.models import FIELDS, House
from inspection.programmes.models import Project

_FETCHED_AT_A_TIME = 2_000


class _Named(NamedTuple):
    name: str


class _House(NamedTuple):
    code: str
    entries: dict[str, Any]
    stage: str
    accepted_on: date | None
    project: Project


class _Subject(NamedTuple):
    document_type: str
    code: str
    book: Rulebook
    project: Project


class _Record(NamedTuple):
    id: UUID
    data: dict[str, Any]
    created_at: datetime
    recorded_by: _Named
    subject: _Subject


class _Projects(dict[UUID, Project]):
    def __missing__(self, project_id: UUID) -> Project:
        return self.setdefault(project_id, Project.objects.get(id=project_id))


def flat(rows: Iterable[Any]) -> Iterable[Any]:
    """A query's rows come a few at a time. Others are left as they are."""
    if not isinstance(rows, QuerySet):
        return rows
    if rows.model is House:
        return _houses(rows)
    return _records(rows) if rows.model is Record else rows.iterator(_FETCHED_AT_A_TIME)


def _houses(houses: QuerySet[Any]) -> Iterator[_House]:
    projects = _Projects()
    rows = houses.values_list("building__code", "stage", "accepted_on", "building__project", *FIELDS)
    for code, stage, accepted_on, project_id, *values in rows.iterator(_FETCHED_AT_A_TIME):
        yield _House(code, dict(zip(FIELDS, values, strict=True)), stage, accepted_on, projects[project_id])


def _records(records: QuerySet[Any]) -> Iterator[_Record]:
    projects = _Projects()
    of_subject = (Coalesce(f"lot__{name}", f"batch__{name}") for name in ("rulebook", "project__id"))
    rows = records.values_list("id", "data", "created_at", "recorded_by__name", "lot__code", "batch__code", *of_subject)
    for record_id, data, at, author, lot, batch, rulebook, project_id in rows.iterator(_FETCHED_AT_A_TIME):
        subject = _Subject("lot" if lot else "batch", lot or batch, get_rulebook(rulebook), projects[project_id])
        yield _Record(record_id, data, at, _Named(author), subject)

"""One pass over a file's rows: what became of each, and where things are found by their codes."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple, TypeVar

from django.db import transaction
from django.db.models import QuerySet
from django.utils.translation import gettext as _

from inspection.accounts.models import User
from inspection.common.errors import REFUSALS, Refusal, errors_of
from inspection.common.language import local
from inspection.imports.models import Upload
from inspection.lots.models import Lot
from inspection.materials.models import Batch
from inspection.programmes.models import Building, Project
from inspection.programmes.selectors import projects_of
from sheets.documents import column_path
from sheets.layouts import LAYOUTS
from sheets.tables import Row, Table

Coded = TypeVar("Coded", Building, Lot, Batch)
Fate = Literal["new", "changed", "same", "withdrawn"]


class Source(NamedTuple):
    table: Table
    row: Row

    @property
    def kind(self) -> str:
        return self.table.kind or ""

    def given(self) -> dict[str, Any]:
        """A blank cell clears its field, and a column that the sheet lacks leaves it alone."""
        columns = LAYOUTS[self.kind].by_name
        return {**{path: None for path in self.row.places if path in columns}, **self.row.values}


@dataclass(frozen=True)
class Outcome:
    fate: Fate
    # By field, its old and new values.
    changes: Mapping[str, list[Any]] = field(default_factory=dict)
    # What was worked out for the row, beyond what the sheet says.
    supplied: Mapping[str, Any] = field(default_factory=dict)


class Run:
    def __init__(self, actor: User, upload: Upload) -> None:
        self.actor, self.upload = actor, upload
        # By the row's identity.
        self.outcomes: dict[int, Outcome] = {}
        self.errors: list[dict[str, str]] = []
        # Lots and batches that the import would fail, or put a non-conformance on.
        self.troubled: list[str] = []
        self.is_a_repeat = upload.project.uploads.filter(sha256=upload.sha256).exclude(imported_at=None).exists()
        self._projects = list(projects_of(actor))

    def done(self, source: Source, outcome: Outcome) -> None:
        self.outcomes[id(source.row)] = outcome

    def outcome_of(self, source: Source) -> Outcome | None:
        return self.outcomes.get(id(source.row))

    @contextmanager
    def blaming(self, *sources: Source) -> Iterator[None]:
        """A refusal becomes an error in each row's cell, and the import goes on."""
        try:
            yield
        except REFUSALS as refusal:
            self.blame(refusal, *sources)

    def blame(self, refusal: Any, *sources: Source) -> None:
        self.errors += [self._error(source, error) for source in sources for error in errors_of(refusal)]

    def _error(self, source: Source, error: dict[str, str]) -> dict[str, str]:
        path, message = column_path(source.kind, error["path"]), error["message"]
        if (column := LAYOUTS[source.kind].by_name.get(path)) and path not in source.row.places:
            message = f"{local(column.title)}: {message}"
        return {"sheet": source.table.sheet, "cell": source.row.cell_of(path), "message": message}

    def attempt(self, source: Source, work: Callable[["Run", Source], Outcome]) -> None:
        with self.blaming(source), transaction.atomic():
            self.done(source, work(self, source))

    def project_of(self, source: Source) -> Project:
        """An export of several projects names each row's, and goes back to them."""
        here = self.upload.project
        if (name := source.row.values.get("project", here.name)) == here.name:
            return here
        named = [project for project in self._projects if project.name == name]
        if len(found := [project for project in named if project.programme_id == here.programme_id] or named) != 1:
            raise Refusal(_("You are on no project called “%(name)s”, or on several.") % {"name": name}, path="project")
        return found[0]

    def batch(self, project: Project, code: str, path: str) -> Batch:
        """The project's own, or else the only one of that code in the user's projects."""
        theirs = Batch.objects.filter(project__in=self._projects, code=code)
        if not theirs.filter(project=project).exists() and len(elsewhere := theirs[:2]) == 1:
            return elsewhere[0]
        return find(project.batches.all(), code, path)


def find(among: QuerySet[Coded], code: str, path: str) -> Coded:
    if found := among.filter(code=code).first():
        return found
    if code.isdigit() and (padded := among.filter(code__in=[code.zfill(width) for width in range(20)]).first()):
        message = _("“%(other)s” is registered. Excel may have dropped this code's leading zeros.")
        raise Refusal(message % {"other": padded.code}, path=path)
    raise Refusal(_("The project has no “%(code)s”. Check the code, or register it first.") % {"code": code}, path=path)


def compared(before: Mapping[str, Any] | None, after: Mapping[str, Any]) -> Outcome:
    if before is None:
        return Outcome("new")
    changes = {
        name: [before.get(name), after.get(name)] for name in {**before, **after} if before.get(name) != after.get(name)
    }
    return Outcome("changed" if changes else "same", changes)

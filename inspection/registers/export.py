"""A register's rows as lines, and as a file."""

from collections.abc import Collection, Iterable, Iterator
from tempfile import TemporaryFile
from typing import IO, Any
from uuid import UUID

from django.db.models import Count, QuerySet
from django.http import FileResponse, Http404
from django.utils import timezone
from django.utils.functional import Promise
from django.utils.translation import gettext as _

from inspection.common.downloads import as_file
from inspection.common.errors import Refusal
from inspection.common.language import language
from inspection.houses.privacy import log_export, with_masks
from inspection.registers.base import Register, Rows, Selection
from inspection.registers.flat import flat
from inspection.registers.houses import HOUSES
from sheets.layouts import PROJECT, RECORD, columns_to_fill
from sheets.writing import MOST_LINES, TooManyLines, Written, headings, lines_of, write_csv, write_xlsx

_MOST_LABELS = 100


class Table:
    """`unmasked` are the projects whose ID and phone numbers are written whole."""

    def __init__(self, register: Register, *, names_projects: bool = False, unmasked: Collection[UUID] = ()) -> None:
        self.register, self.unmasked, self.language = register, unmasked, language()
        layout, self.names_projects = register.layout, names_projects and bool(register.project_of)
        self.columns = [*columns_to_fill(layout), *([RECORD] if layout.is_evidence else [])] if layout else []
        self._labels: dict[int, tuple[Promise, str]] = {}

    def names(self) -> list[str]:
        project = [PROJECT.heading(self.language)] if self.names_projects else []
        return [*headings(self.columns, self.language), *map(str, self.register.derived), *project]

    def lines(self, rows: Iterable[Any]) -> Iterator[list[Written]]:
        register, readers = self.register, list(self.register.derived.values())
        project_of = register.project_of if self.names_projects else None
        for row in flat(rows):
            values = register.values(row) if self.columns else {}
            if register is HOUSES and row.project.id not in self.unmasked:
                values = with_masks(values)
            derived = [self._translated(v) if isinstance(v := read(row), Promise) else v for read in readers]
            if project_of:
                derived.append(project_of(row).name)
            for line in lines_of(self.columns, values, self.language):
                yield line + derived

    def _translated(self, label: Promise) -> str:
        """Each label is translated once. It is held here, so that no other can have its id."""
        if id(label) not in self._labels:
            if len(self._labels) >= _MOST_LABELS:
                self._labels.clear()
            self._labels[id(label)] = label, str(label)
        return self._labels[id(label)][1]

    def write(self, stream: IO[bytes], rows: Iterable[Any], extension: str) -> None:
        if extension == "csv":
            write_csv(stream, self.names(), self.lines(rows))
        else:
            write_xlsx(stream, str(self.register.title()), self.names(), self.lines(rows))


def houses_by_project(houses: Rows) -> list[tuple[UUID, int]]:
    assert isinstance(houses, QuerySet)
    return list(houses.order_by().values_list("building__project").annotate(Count("pk")))


def export(selection: Selection, extension: str) -> FileResponse:
    if extension not in ("xlsx", "csv"):
        raise Http404
    register, rows = selection.register, selection.rows()
    unmasked = log_export(selection.user, houses_by_project(rows), extension) if register is HOUSES else ()
    table = Table(register, names_projects=selection.scope.projects().count() > 1, unmasked=unmasked)
    stream = TemporaryFile()  # noqa: SIM115 (the response closes it)
    try:
        table.write(stream, rows, extension)
    except TooManyLines:
        stream.close()
        raise Refusal(
            _("A worksheet holds %(most)s rows. Narrow the list, or export CSV.") % {"most": MOST_LINES}
        ) from None
    stream.seek(0)
    return as_file(stream, f"{register.title()} {timezone.localdate()}", extension)

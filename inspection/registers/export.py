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
from inspection.registers.houses import HOUSES
from sheets.layouts import PROJECT, RECORD, columns_to_fill
from sheets.writing import MOST_LINES, TooManyLines, Written, headings, lines_of, write_csv, write_xlsx

_FETCHED_AT_A_TIME = 2_000


class Table:
    """`unmasked` are the projects whose ID and phone numbers are written whole."""

    def __init__(self, register: Register, *, names_projects: bool = False, unmasked: Collection[UUID] = ()) -> None:
        self.register, self.unmasked, self.language = register, unmasked, language()
        layout, self.names_projects = register.layout, names_projects and bool(register.project_of)
        self.columns = [*columns_to_fill(layout), *([RECORD] if layout.is_evidence else [])] if layout else []

    def names(self) -> list[str]:
        project = [PROJECT.heading(self.language)] if self.names_projects else []
        return [*headings(self.columns, self.language), *map(str, self.register.derived), *project]

    def lines(self, rows: Iterable[Any]) -> Iterator[list[Written]]:
        register = self.register
        for row in rows.iterator(_FETCHED_AT_A_TIME) if isinstance(rows, QuerySet) else rows:
            values = register.values(row) if self.columns else {}
            if register is HOUSES and row.building.project_id not in self.unmasked:
                values = with_masks(values)
            derived = [str(v) if isinstance(v := read(row), Promise) else v for read in register.derived.values()]
            if self.names_projects and register.project_of:
                derived.append(register.project_of(row).name)
            yield from ([*line, *derived] for line in lines_of(self.columns, values, self.language))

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

"""Any register as a page, and as a file."""

from collections.abc import Collection
from typing import Any
from urllib.parse import urlencode

from django.core.exceptions import BadRequest
from django.http import FileResponse, HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import reverse
from django.utils.translation import gettext as _

from inspection.common.errors import Conflict, Refusal
from inspection.programmes.selectors import buildings_of, programmes_of, projects_of
from inspection.registers.base import SCOPE_LABELS, Selection
from inspection.registers.catalogue import MAIN, register_named
from inspection.registers.export import Table, export
from inspection.registers.records import RECORDS
from inspection.web.pages import page_of, selected, setting_of, url_of, user_of
from sheets.cells.words import NOTHING
from sheets.layouts import RECORD

# The others are shown as they are exported.
_TABLES = {
    "houses": "houses/table.html",
    "lots": "lots/table.html",
    "batches": "batches/table.html",
    "nonconformances": "nonconformances/table.html",
    "samples": "specimens/table.html",
    "rechecks": "rechecks/table.html",
}


def show_register(request: HttpRequest, register: str) -> HttpResponse:
    selection = selected(request, register_named(register))
    projects = list(selection.scope.projects().select_related("programme"))
    try:
        page, hindrance = page_of(request, selection.listing()), ""
    except Conflict as conflict:
        page, hindrance = page_of(request, []), conflict.errors[0]["message"]
    context = {
        **(setting_of(request, projects[0]) if len(projects) == 1 else {}),
        "is_demo": any(project.programme.is_demo for project in projects),
        "project": projects[0] if len(projects) == 1 else None,
        "projects": projects,
        "selection": selection,
        "narrowed": narrowed_by(request, selection),
        "scope": urlencode(selection.scope.within),
        "registers": MAIN,
        "record_registers": RECORDS,
        "page": page,
        "hindrance": hindrance,
        register: page,
        "table": _TABLES.get(register, "registers/table.html"),
        **({} if register in _TABLES else _as_exported(selection, page)),
    }
    return render(request, "registers/register.html", context)


def _as_exported(selection: Selection, rows: Any) -> dict[str, Any]:
    """Without the columns that are blank on this page."""
    table = Table(selection.register)
    pages = [(row, selection.register.page_of(row)) for row in rows]
    lines = [(page and url_of(page), line) for row, page in pages for line in table.lines([row])]
    names = table.names()
    shown = [
        index
        for index, name in enumerate(names)
        if name != RECORD.heading(table.language) and any(line[index] not in (None, NOTHING) for _url, line in lines)
    ]
    return {"names": [names[at] for at in shown], "lines": [(url, [line[at] for at in shown]) for url, line in lines]}


def narrowed_by(request: HttpRequest, selection: Selection, but: Collection[str] = ()) -> list[tuple[str, str]]:
    """The filters that have no box on the page, each with the address that drops it."""
    user, chips = user_of(request), []
    named = {"programme": programmes_of, "project": projects_of, "building": buildings_of}
    for name, value in selection.given.items():
        own = selection.register.filters.get(name)
        if name in but or (own and own.is_offered):
            continue
        if name in named:
            value = named[name](user).filter(id=value).first() or "?"
        elif own:
            value = dict(own.choices()).get(value) if own.choices else selection.form.data[name]
        rest = {other: selection.form.data[other] for other in selection.given if other != name}
        label = _("%(label)s: %(value)s") % {"label": own.label if own else SCOPE_LABELS[name], "value": value}
        chips.append((label, f"{request.path}?{urlencode(rest)}"))
    return chips


def export_register(request: HttpRequest, register: str, extension: str) -> FileResponse:
    try:
        return export(selected(request, register_named(register)), extension)
    except Refusal as refusal:
        raise BadRequest from refusal


def houses_url(**filters: object) -> str:
    return f"{reverse('register', args=['houses'])}?{urlencode(filters)}"

"""Pages for importing a spreadsheet."""

from collections.abc import Iterator
from typing import Any
from uuid import UUID

from django import forms
from django.http import FileResponse, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from acceptance.rulebooks import all_rulebooks
from inspection.common.language import local
from inspection.imports import services
from inspection.imports.blanks import template_file
from inspection.imports.models import Upload
from inspection.programmes.selectors import projects_of
from inspection.web.forms import Form
from inspection.web.houses import template_field
from inspection.web.pages import attempt, form_page, posted, setting_of, url_of, user_of
from sheets.cells.words import NOTHING
from sheets.layouts import LAYOUTS, PROJECT, RECORD

_UNREAD, _MOST_LISTED = "", 20


class UploadForm(Form):
    file = forms.FileField(
        label=gettext_lazy("File"),
        max_length=255,
        widget=forms.FileInput({"accept": ".xlsx,.xls,.et,.csv,.txt"}),
        help_text=gettext_lazy("xlsx, xls or CSV, of up to 30 MB. Nothing is imported until you confirm."),
    )


class ReviseForm(Form):
    """What the preview lets the sender say: the options, what each heading means, and a cell's right content."""

    def __init__(self, upload: Upload, **options: Any) -> None:
        super().__init__(**options)
        self.upload, kinds = upload, {heading["kind"] for heading in upload.report["headings"]}
        titles = [(name, local(layout.title)) for name, layout in LAYOUTS.items()]
        self._choose("kind", _("Kind of sheet"), [("", _("Told from its headings")), *titles], upload.kind)
        if "houses" in kinds:
            self.fields["template"] = template_field(upload.project)
            self.initial["template"] = upload.template_id
        if "batches" in kinds:
            books = [(book.id, local(book.title)) for book in all_rulebooks().values()]
            self._choose("rulebook", _("Rulebook, where a row names none"), [("", NOTHING), *books], upload.rulebook)
        self.options = list(self.fields)
        self.headings = [
            (f"heading {kind} {heading['key']}", kind, heading)
            for heading in upload.report["headings"]
            if (kind := heading["kind"] or upload.kind)
        ]
        for name, kind, heading in self.headings:
            columns = [
                (c.name, local(c.title))
                for c in LAYOUTS[kind].columns
                if c not in (PROJECT, RECORD) or c.name == heading["field"]
            ]
            self._choose(
                name, f"{heading['column']} {heading['text']}", [(_UNREAD, _("Not read")), *columns], heading["field"]
            )
        self.cells = {f"cell {e['cell']} {e['sheet']}": e for e in upload.report["errors"] if e["cell"]}
        for name, error in self.cells.items():
            self.fields[name] = forms.CharField(label=error["cell"], initial=error["value"], required=False)

    def _choose(self, name: str, label: str, choices: list[tuple[str, str]], initial: str | None) -> None:
        self.fields[name] = forms.ChoiceField(label=label, choices=choices, initial=initial or "", required=False)

    def option_fields(self) -> list[forms.BoundField]:
        return [self[name] for name in self.options]

    def heading_fields(self) -> list[forms.BoundField]:
        return [self[name] for name, _kind, _heading in self.headings]

    def error_rows(self) -> Iterator[tuple[dict[str, str], forms.BoundField | None]]:
        """A cell with two errors has one box."""
        boxes = {id(error): self[name] for name, error in self.cells.items()}
        return ((error, boxes.get(id(error))) for error in self.upload.report["errors"])

    def revisions(self) -> dict[str, Any]:
        # A box that the sender's page did not have says nothing.
        given = {name: self.cleaned_data[name] for name in self.changed_data if name in self.data}
        corrections: dict[str, dict[str, str]] = {}
        for name in self.cells.keys() & given.keys():
            corrections.setdefault(self.cells[name]["sheet"], {})[self.cells[name]["cell"]] = given[name]
        mappings = [
            {"kind": kind, "key": h["key"], "field": given[name]} for name, kind, h in self.headings if name in given
        ]
        return {"corrections": corrections, "mappings": mappings, **{n: given[n] for n in self.options if n in given}}


def new_upload(request: HttpRequest, pk: UUID) -> HttpResponse:
    user = user_of(request)
    project = get_object_or_404(projects_of(user), pk=pk)
    return form_page(
        request,
        UploadForm(**posted(request)),
        lambda form: url_of(services.upload_file(user, project=project, **form.cleaned_data)),
        _("Import"),
        project,
        done=lambda: _("The file has been read. Nothing is imported yet."),
        template="imports/new.html",
        submit=_("Preview"),
        layouts=LAYOUTS.values(),
        rulebooks=all_rulebooks().values(),
        uploads=services.uploads_of(user).filter(project=project).defer("report", "corrections")[:_MOST_LISTED],
    )


def _upload(request: HttpRequest, pk: UUID) -> Upload:
    return get_object_or_404(services.uploads_of(user_of(request)), pk=pk)


@never_cache
def show_upload(request: HttpRequest, pk: UUID) -> HttpResponse:
    upload = _upload(request, pk)
    context = {
        "upload": upload,
        "report": upload.report,
        "is_unread": any(not h["kind"] for h in upload.report["headings"]),
    }
    if upload.imported_at:
        return render(request, "imports/upload.html", {**setting_of(request, upload), **context})
    return form_page(
        request,
        ReviseForm(upload, **posted(request)),
        lambda form: url_of(services.revise_upload(user_of(request), upload, **form.revisions())),
        upload.name,
        upload,
        done=lambda: _("The file has been read again. Nothing is imported yet."),
        template="imports/upload.html",
        **context,
    )


@require_POST
def confirm_upload(request: HttpRequest, pk: UUID) -> HttpResponse:
    upload = _upload(request, pk)
    asked: dict[str, Any] = {
        "version": request.POST.get("version", ""),
        "good_rows_only": "good_rows_only" in request.POST,
    }
    return attempt(
        request, lambda: services.confirm_upload(user_of(request), upload, **asked), _("Imported."), url_of(upload)
    )


@require_POST
def discard_upload(request: HttpRequest, pk: UUID) -> HttpResponse:
    upload = _upload(request, pk)
    then = reverse("new-upload", args=[upload.project_id])
    return attempt(request, lambda: services.discard_upload(user_of(request), upload), _("Deleted."), then)


def download_template(request: HttpRequest, name: str) -> FileResponse:
    return template_file(name)

"""Pages that work out and plot a testing machine's curve."""

from typing import Any
from uuid import UUID

from django import forms
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from acceptance.documents.parsing import parse
from acceptance.errors import InvalidInput
from inspection.common.errors import errors_of
from inspection.evidence.files import content_of
from inspection.evidence.machine_files import MachineFile
from inspection.evidence.selectors import attachments_of
from inspection.web.forms import Form, number_field
from inspection.web.pages import posted, setting_of, user_of
from sheets.machines.analysis import FIGURES, FROM_CURVES, Analysis, Specimen, analyse

_UNITS = ("mm N", "mm kN", "N mm", "kN mm", "% MPa", "% N", "% kN")


class CurveForm(Form):
    file = forms.FileField(label=gettext_lazy("Machine file"), max_length=255)
    test = forms.ChoiceField(
        label=gettext_lazy("Test"),
        choices=[("flexure", gettext_lazy("Bending (DB64 appendix A)")), ("tension", gettext_lazy("Tension"))],
    )
    units = forms.ChoiceField(
        label=gettext_lazy("Units of two bare columns"),
        choices=[("", gettext_lazy("As the file says")), *((each, each.replace(" ", ", ")) for each in _UNITS)],
        required=False,
    )
    span_mm = number_field(
        gettext_lazy("Span (mm)"), help_text=gettext_lazy("Left blank, sizes are the file's, or else 150, 40 and 40.")
    )
    width_mm = number_field(gettext_lazy("Width (mm)"))
    height_mm = number_field(gettext_lazy("Height (mm)"))
    gauge_mm = number_field(gettext_lazy("Gauge length in tension (mm)"))
    area_mm2 = number_field(gettext_lazy("Section in tension (mm²)"))

    def field_for(self, path: str) -> str | None:
        return super().field_for(path or "file")


def _shown(analysis: Analysis, name: str) -> dict[str, Any]:
    return {"analysis": analysis, "name": name, "figures": [(FIGURES[key], v) for key, v in analysis.figures.items()]}


def work_out_curve(request: HttpRequest) -> HttpResponse:
    """Nothing is stored."""
    form, context = CurveForm(**posted(request)), {}
    if form.is_valid():
        given = {name: value for name, value in form.cleaned_data.items() if value}
        file, given["units"] = MachineFile.uploaded(given.pop("file")), given.get("units", "").split()
        try:
            context = _shown(analyse(file.content, parse(Specimen, given)), file.name)
        except InvalidInput as error:
            form.add_refusal(errors_of(error))
    context |= {"form": form, "title": _("Work out a curve")}
    return render(request, "curves.html", context, status=400 if form.errors else 200)


def attachment_curve(request: HttpRequest, pk: UUID) -> HttpResponse:
    attachment = get_object_or_404(attachments_of(user_of(request)), pk=pk)
    if (test := FROM_CURVES.get(attachment.record.data["property"])) is None:
        raise Http404
    context = {**setting_of(request, attachment.record.subject), "title": _("Curve")}
    try:
        context |= _shown(analyse(content_of(attachment), parse(Specimen, {"test": test})), attachment.name)
    except InvalidInput as error:
        context["problems"] = errors_of(error)
    return render(request, "curves.html", context)

"""A re-check's calculation sheet (计算书)."""

from collections.abc import Iterator
from typing import Any

from django.http import FileResponse, Http404
from django.utils import timezone
from django.utils.translation import gettext as _

from acceptance.overrides import as_calculated
from acceptance.vocabulary import FIELDS
from inspection.common.language import local
from inspection.rechecks.models import Recheck
from inspection.reports.capacity_plot import capacity_plot
from inspection.reports.forms import as_file
from inspection.reports.parts import conclusion, day, facts, joined, line, lines, word
from inspection.reports.pdf import sheet_as_pdf
from inspection.reports.sheet import COLUMNS, Cell, Row, Sheet

_WIDTHS = (4, 16, 4)
Result = dict[str, Any]


def calculation_file(recheck: Recheck) -> FileResponse:
    if recheck.result is None:
        raise Http404
    sheet = calculation_sheet(recheck)
    return as_file(sheet_as_pdf(sheet), f"{sheet.title} {sheet.subject[:64]}", "pdf")


def calculation_sheet(recheck: Recheck) -> Sheet:
    assert recheck.result, "it has been calculated"
    lot, result = recheck.lot, as_calculated(recheck.result)
    sheet = Sheet(_("Re-check calculation"), f"{lot.code} {recheck.member.code}", dated=timezone.now())
    method = result["title"] and f"{local(result['title'])} {result['clause']}"
    sheet.heading = [
        facts((_("Name of the works"), lot.project.name)),
        facts((_("Building"), str(lot.building)), (_("Lot"), lot.code), (_("Member"), recheck.member.code)),
        facts((_("Method"), method), (_("Calculated on"), day(recheck.finished_at))),
        facts((_("Why, and as built"), lines(*map(local, result["findings"]), *_as_built(result["as_built"])))),
        *([facts((_("Inputs as designed"), joined(_inputs(result["inputs"]))))] if result.get("inputs") else []),
    ]
    if result["steps"]:
        sheet.columns = line(_WIDTHS, _("Clause"), _("Calculation"), _("Result"))
    for step in result["steps"]:
        working = "{symbol} = {formula}\n= {working}".format_map(step)
        sheet.body.append(line(_WIDTHS, step["clause"], working, "{value} {unit}".format_map(step), left=[1]))
    sheet.remarks = list(_remarks(result))
    said = f"{word(recheck.outcome)} · {local(recheck.result['reason'])}"
    sheet.closing = conclusion(_("Outcome"), said, _("Designer"), recheck.confirmation)
    if "override" in result:
        sheet.banners.append(_("Decided by the designer's own calculation"))
    if recheck.superseded_at:
        sheet.banners.append(_("Superseded by later evidence"))
    if lot.project.programme.is_demo:
        sheet.banners.append(_("Demo: made-up data"))
    return sheet


def _as_built(built: Result) -> Iterator[str]:
    if built["overlay_mm"]:
        yield " ".join([_("Thickness of each face"), " / ".join(map(str, built["overlay_mm"])), "mm"])
    if not built["credited"]:
        yield _("The strengthening is not credited.")
    elif (built["fc_ratio"], built["ft_ratio"]) != (1, 1):
        yield "fc × {fc_ratio}, ft × {ft_ratio}".format_map(built)


def _inputs(inputs: Result) -> Iterator[str]:
    for name, value in ((name, inputs[name]) for name in FIELDS if inputs.get(name, False) is not False):
        shown = " / ".join(map(str, value)) if isinstance(value, list) else _("Yes") if value is True else word(value)
        yield f"{local(FIELDS[name])} {shown}"


def figure_labels(result: Result) -> dict[str, str]:
    """An index or a factor is no capacity."""
    if result["unit"] in ("kN", "kN·m"):
        return {"designed_capacity": _("As designed"), "capacity": _("As built"), "demand": _("Demand")}
    return {"designed_capacity": _("Designed value"), "capacity": _("Value as built"), "demand": _("Least required")}


def _remarks(result: Result) -> Iterator[Row]:
    def figure(name: str) -> str:
        return "" if result[name] is None else f"{result[name]} {result['unit']}"

    if result["capacity"] is not None:
        yield facts(*((label, figure(name)) for name, label in figure_labels(result).items()))
    if result.get("curve"):
        key = _(
            "Capacity against the thickness of each face. The level line is the demand, the ring the design, and the "
            "dot the faces' mean as built."
        )
        yield Row([Cell(key, COLUMNS, figure=capacity_plot(result))])
    if result["repair"]:
        even = (
            result["break_even_mm"] is not None
            and _("Break-even thickness of each face") + f" {result['break_even_mm']} mm"
        )
        yield facts((_("Smallest repair"), lines(local(result["repair"]), even)))
    yield facts((_("Notes"), lines(*map(local, result["notes"]), *(local(note["text"]) for note in result["basis"]))))
    if own := result.get("override"):
        yield facts((_("By the formula"), f"{word(result['outcome'])} · {local(result['reason'])}"))
        papers = (f"{paper['name']} SHA-256 {paper['sha256'][:16]}" for paper in own["papers"])
        yield facts((_("Reason"), lines(f"{own['designer']}: {own['reason']}", *papers)))

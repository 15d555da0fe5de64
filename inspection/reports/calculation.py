"""A re-check's working, as a sheet."""

from django.utils import timezone
from django.utils.translation import gettext as _

from inspection.common.language import local
from inspection.rechecks.models import Recheck
from inspection.reports.parts import conclusion, day, facts, line, lines, word
from inspection.reports.sheet import Sheet

_WIDTHS = (4, 16, 4)


def calculation_sheet(recheck: Recheck) -> Sheet:
    lot, result = recheck.lot, recheck.result
    assert result, "it has been calculated"
    sheet = Sheet(_("Re-check calculation"), f"{lot.code} {recheck.member.code}", dated=timezone.now())
    faces = " / ".join(map(str, result["as_built"]["overlay_mm"]))
    sheet.heading = [
        facts((_("Name of the works"), lot.project.name)),
        facts((_("Building"), str(lot.building)), (_("Lot"), lot.code), (_("Member"), recheck.member.code)),
        facts((_("Method"), local(result["title"])), (_("Calculated on"), day(recheck.finished_at))),
        facts((_("Why, and as built"), lines(*map(local, result["findings"])))),
        facts((_("Thickness of each face"), faces and f"{faces} mm")),
    ]
    if result["steps"]:
        sheet.columns = line(_WIDTHS, _("Clause"), _("Calculation"), _("Result"))
    for step in result["steps"]:
        working = "{symbol} = {formula}\n= {working}".format_map(step)
        sheet.body.append(line(_WIDTHS, step["clause"], working, "{value} {unit}".format_map(step), left=[1]))
    said = lines(f"{word(recheck.outcome)} · {local(result['reason'])}", *map(local, result["notes"]))
    sheet.closing = conclusion(_("Outcome"), said, _("Designer"), recheck.confirmation)
    if recheck.superseded_at:
        sheet.banners.append(_("Superseded by later evidence"))
    if lot.project.programme.is_demo:
        sheet.banners.append(_("Demo: made-up data"))
    return sheet

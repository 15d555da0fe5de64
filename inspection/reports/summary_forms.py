"""The summaries of a work item and of a division."""

from django.utils.translation import gettext as _

from acceptance.results import Status
from acceptance.rulebooks import get_rulebook
from inspection.common.language import local
from inspection.lots.models import Way, standing_in_words
from inspection.reports.parts import Content, conclusion, day, facts, firm, joined, line, lines, sign_off_named, word
from inspection.reports.sheet import Row, Sheet
from inspection.signatures.models import Deed, SignOff

_LOT_WIDTHS, _ITEM_WIDTHS = (2, 5, 2, 5, 5, 5), (2, 8, 3, 6, 5)


def _heading(content: Content) -> list[Row]:
    heading = content["heading"]
    return [
        facts(
            (_("Unit of works"), f"{heading['project']} {heading['building']}"),
            (_("Division"), _("Structural strengthening")),
        ),
        facts(
            (_("Contracting firm"), firm(content, "contractor")), (_("Supervising firm"), firm(content, "supervisor"))
        ),
    ]


def _exceptions(lots: list[Content]) -> list[str]:
    return [f"{lot['code']} · {Way(lot['way_out']).label}" for lot in lots if lot["way_out"]]


def _banners(lots: list[Content]) -> list[str]:
    ways = sorted({lot["way_out"] for lot in lots if lot["way_out"]})
    return [_("Includes: %(way)s") % {"way": Way(way).label} for way in ways]


def work_item_sheet(content: Content, sign_off: SignOff | None) -> Sheet:
    book, lots = get_rulebook(content["rulebook"]), content["lots"]
    sheet = Sheet(_("Acceptance record of a work item"), content["heading"]["building"], banners=_banners(lots))
    sheet.heading = [
        *_heading(content),
        facts(
            (_("Work item"), local(book.title)),
            (_("Standard applied"), local(book.standard)),
            (_("Lots"), str(len(lots))),
        ),
    ]
    sheet.columns = line(_LOT_WIDTHS, _("No."), _("Lot"), _("Floor"), _("Size of the lot"), _("Result"), _("Record"))
    sheet.body = [
        line(
            _LOT_WIDTHS,
            number,
            lot["code"],
            joined(lot["floors"]),
            _("%(count)s members, %(area)s m²") % {"count": lot["members"], "area": lot["area_m2"]},
            standing_in_words(lot["state"], lot["way_out"]),
            lines(lot["number"], day(lot["accepted_at"])) or "/",
        )
        for number, lot in enumerate(lots, 1)
    ]
    said = lines(sign_off, *_exceptions(lots))
    sheet.closing = conclusion(_("Supervisor's conclusion"), said, _("Supervising engineer"), sign_off)
    return sheet


def division_sheet(content: Content, sign_off: SignOff | None) -> Sheet:
    """The building's own acceptance is the division's record with the owner's signature added."""
    owners = sign_off if sign_off and sign_off.deed == Deed.ACCEPT_BUILDING else None
    supervisors = sign_off_named(content["division"]) if owners else sign_off
    items = content["work_items"]
    lots = [lot for item in items for lot in item["lots"]]
    title = _("Acceptance record of a building") if owners else _("Acceptance record of a division")
    sheet = Sheet(title, content["heading"]["building"], banners=_banners(lots))
    sheet.heading = [
        *_heading(content),
        facts((_("Owning body"), firm(content, "owner")), (_("Design firm"), firm(content, "designer"))),
    ]
    sheet.columns = line(_ITEM_WIDTHS, _("No."), _("Work item"), _("Lots"), _("Result"), _("Record"))
    sheet.body = [
        line(
            _ITEM_WIDTHS,
            number,
            local(get_rulebook(item["rulebook"]).title),
            len(item["lots"]),
            lines(Deed.ACCEPT_WORK_ITEM.label if item["number"] else "/", *_exceptions(item["lots"])),
            item["number"] or "/",
        )
        for number, item in enumerate(items, 1)
    ]
    checks = {"documents": _("Quality records"), "safety_tests": _("Safety tests"), "appearance": _("Appearance")}
    answers = content.get("checks", {})
    sheet.remarks = [
        line((10, 14), name, word(Status.PASS) if answers.get(key) else "") for key, name in checks.items()
    ]
    said = lines(supervisors, *_exceptions(lots))
    sheet.closing = conclusion(_("Supervisor's conclusion"), said, _("Supervising engineer"), supervisors)
    sheet.closing += conclusion(_("Owner's conclusion"), lines(owners), _("Owner's representative"), owners)
    return sheet

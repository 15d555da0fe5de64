"""The assessment of a batch, and the record of its release."""

from decimal import Decimal

from django.utils.translation import gettext as _

from acceptance.results import Status
from acceptance.vocabulary import group_name
from calc.numbers import plain
from inspection.common.language import local
from inspection.materials.models import Hold
from inspection.reports.parts import Content, conclusion, facts, firm, joined, line, lines, sample_size, word
from inspection.reports.sheet import Row, Sheet
from inspection.signatures.models import Deed, SignOff

_ITEM_WIDTHS, _GROUP_WIDTHS = (1, 5, 6, 3, 6, 3), (4, 6, 6, 5, 3)


def batch_sheet(content: Content, sign_off: SignOff | None) -> Sheet:
    document, result = content["document"], content["result"]
    is_release = bool(sign_off and sign_off.deed == Deed.RELEASE)
    sheet = Sheet(_("Record of the release of material") if is_release else _("Assessment of a batch"), result["code"])
    sheet.heading = [
        facts((_("Name of the works"), content["heading"]["project"])),
        facts((_("Contracting firm"), firm(content, "contractor")), (_("Testing firm"), firm(content, "laboratory"))),
        facts(
            (_("Batch"), result["code"]),
            (_("Tonnes"), plain(Decimal(str(document["tonnes"])))),
            (_("Delivered on"), document.get("delivered_on", "")),
        ),
        facts(
            (_("Maker"), document.get("maker", "")),
            (_("Production run"), document.get("production_run", "")),
            (_("Grade"), document["design"].get("grade", "")),
        ),
        facts(
            (_("Standard applied"), local(result["standard"])), (_("Witness of sampling"), joined(content["witnesses"]))
        ),
    ]
    headings = _("Design and code requirement"), _("Least / actual sample"), _("Record of inspection"), _("Result")
    sheet.columns = line((6, *_ITEM_WIDTHS[2:]), _("Item inspected"), *headings)
    applying = [item for item in result["items"] if item["status"] != Status.NOT_APPLICABLE]
    sheet.body = [_item_row(number, item) for number, item in enumerate(applying, 1)]
    if result["groups"]:
        titles = line(_GROUP_WIDTHS, _("Specimens"), _("Test"), _("Cast and tested"), _("Values"), _("Group value"))
        groups = map(_group_row, document["groups"], result["groups"])
        sheet.remarks = [titles, *groups]
    found = f"{word(result['verdict'])}　{Hold(content['hold']).label}" if sign_off else ""
    sheet.closing = conclusion(_("Supervisor's conclusion"), found, _("Supervising engineer"), sign_off)
    if content["hold"] == Hold.RECALLED:
        sheet.banners.append(str(Hold.RECALLED.label))
    return sheet


def _item_row(number: int, item: Content) -> Row:
    required = f"{local(item['requirement'])} [{item['clause']}]"
    texts = local(item["title"]), required, sample_size(item), local(item["found"]), word(item["status"])
    return line(_ITEM_WIDTHS, number, *texts, left=(2, 4))


def _group_row(given: Content, judged: Content) -> Row:
    value = "/" if judged["representative"] is None else f"{judged['representative']} {judged['unit']}"
    return line(
        _GROUP_WIDTHS,
        judged["code"] or "/",
        local(group_name(judged["stage"], judged["property"])),
        f"{given['cast_on']} / {given['tested_on']}",
        lines(joined(judged["values"]), local(judged["reason"])),
        value if judged["counts"] else _("Does not count"),
    )

"""The report of a non-conformance, with every signature on its way out."""

from django.utils.translation import gettext as _

from inspection.common.language import local
from inspection.lots.models import Way
from inspection.nonconformances.models import Cause, Progress
from inspection.programmes.models import Role
from inspection.reports.parts import Content, conclusion, facts, firm, joined, lines, sign_off_named, word
from inspection.reports.sheet import Row, Sheet
from inspection.signatures.models import SignOff


def nonconformance_sheet(content: Content, sign_off: SignOff | None) -> Sheet:
    each, item, heading = content["nonconformance"], content["item"], content["heading"]
    sheet = Sheet(_("Non-conformance report"), each["name"])
    sheet.heading = [
        facts((_("Name of the works"), heading["project"])),
        facts((_("Building"), heading["building"]), (_("Lot"), content["lot"]), (_("Report"), each["name"])),
        facts(
            (_("Responsible party"), lines(Role(each["responsible"]).label, firm(content, each["responsible"]))),
            (_("Raised on"), each["opened_on"]),
            (_("Due on"), each["due_on"]),
        ),
        facts((_("Item inspected"), local(each["title"])), (_("Cause"), str(Cause(each["cause"]).label))),
    ]
    rechecks = [
        f"{recheck['element']} · {local(recheck['result']['reason'])} · {word(recheck['outcome'])}"
        for recheck in content["rechecks"]
        if recheck["result"]
    ]
    told = (
        (_("Design and code requirement"), f"{local(item['requirement'])} [{item['clause']}]" if item else ""),
        (_("What was found"), lines(*map(local, each["findings"]))),
        (_("Members"), joined(each["members"])),
        (_("Latest inspection"), f"{local(item['found'])} · {word(item['status'])}" if item else ""),
        (_("Re-checks"), lines(*rechecks)),
        (
            _("Documents"),
            lines(*(f"{p['name']} {p['caption']} · SHA-256 {p['sha256'][:16]}…" for p in content["papers"])),
        ),
        (_("Way out"), "　".join(f"{'■' if way == each['way'] else '□'}{way.label}" for way in Way)),
    )
    sheet.body = [facts(fact) for fact in told]
    sheet.remarks = _steps(content)
    outcome = str(sign_off or Progress(each["progress"]).label)
    sheet.closing = conclusion(_("Supervisor's conclusion"), outcome, _("Supervising engineer"), sign_off)
    if each["way"] == Way.CONCESSION:
        sheet.banners.append(str(Way.CONCESSION.label))
    return sheet


def _steps(content: Content) -> list[Row]:
    steps = [content["nonconformance"][step] for step in ("rework", "finding", "plan", "agreement")]
    confirmations = dict.fromkeys(recheck["confirmation"] for recheck in content["rechecks"])
    rows = []
    for signed in filter(None, map(sign_off_named, (*steps, *confirmations))):
        said = lines(signed, joined(signed.content.get("reworked", ())))
        rows += conclusion(str(Role(signed.role).label), said, signed.organisation or "/", signed)
    return rows

"""Which form a sign-off or a subject has, and the file that it is sent as."""

from collections.abc import Callable

from django.http import FileResponse, Http404, HttpRequest
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _

from inspection.acts.buildings import division_content
from inspection.common.addresses import site_url
from inspection.common.digests import as_json
from inspection.common.downloads import as_file
from inspection.lots.models import Lot
from inspection.materials.models import Batch
from inspection.nonconformances.models import Nonconformance
from inspection.programmes.models import Building, Membership
from inspection.reports.batch_form import batch_sheet
from inspection.reports.lot_form import lot_sheet
from inspection.reports.nonconformance_form import nonconformance_sheet
from inspection.reports.parts import Content
from inspection.reports.pdf import sheet_as_pdf
from inspection.reports.sheet import Sheet
from inspection.reports.standing import standing_sign_off, still_stands
from inspection.reports.summary_forms import division_sheet, work_item_sheet
from inspection.reports.xlsx import sheet_as_xlsx
from inspection.signatures.models import Deed, SignOff
from inspection.workflow import snapshots

Layout = Callable[[Content, SignOff | None], Sheet]
HasForm = Lot | Batch | Building | Nonconformance | SignOff

LAYOUTS: dict[str, Layout] = {
    **dict.fromkeys((Deed.ACCEPT, Deed.ACCEPT_PROVISIONALLY, Deed.CONFIRM_PROVISIONAL), lot_sheet),
    **dict.fromkeys((Deed.RELEASE, Deed.ASSESS), batch_sheet),
    **dict.fromkeys(
        (Deed.CLOSE_REWORKED, Deed.CLOSE_CERTIFIED, Deed.CONCEDE, Deed.CLOSE_STRENGTHENED), nonconformance_sheet
    ),
    **dict.fromkeys((Deed.ACCEPT_DIVISION, Deed.ACCEPT_BUILDING), division_sheet),
    Deed.ACCEPT_WORK_ITEM: work_item_sheet,
}
EXTENSIONS = ("pdf", "xlsx")


def sheet_of(subject: HasForm, site: str) -> Sheet:
    """A subject's is its standing signed record, or else a draft of how it is now."""
    if isinstance(subject, SignOff):
        return _signed(subject, site)
    if sign_off := standing_sign_off(subject):
        return _signed(sign_off, site)
    layout, content = _draft(subject)
    sheet = _laid_out(layout, as_json(content), None)
    sheet.watermark, sheet.dated = _("Draft"), timezone.now()
    sheet.banners.insert(0, _("Draft: not signed"))
    return sheet


def _draft(subject: Lot | Batch | Building | Nonconformance) -> tuple[Layout, Content]:
    if isinstance(subject, Lot):
        return lot_sheet, snapshots.lot_content(subject)
    if isinstance(subject, Batch):
        return batch_sheet, snapshots.batch_content(subject)
    if isinstance(subject, Building):
        return division_sheet, division_content(subject)
    return nonconformance_sheet, snapshots.nonconformance_content(subject)


def _signed(sign_off: SignOff, site: str) -> Sheet:
    if sign_off.deed not in LAYOUTS:
        raise Http404
    sheet = _laid_out(LAYOUTS[sign_off.deed], sign_off.content, sign_off)
    sheet.dated, sheet.record_number = sign_off.created_at, _("No. %(number)s") % {"number": sign_off.number}
    sheet.verify_url = site + reverse("verify", args=[sign_off.id, sign_off.token])
    sheet.verify_note = _("Scan to see whether this record is genuine and still stands.")
    if not (sign_off.is_intact() and still_stands(sign_off)):
        sheet.watermark = _("No longer stands")
        sheet.banners.insert(0, sheet.watermark)
    return sheet


def _laid_out(layout: Layout, content: Content, sign_off: SignOff | None) -> Sheet:
    sheet = layout(content, sign_off)
    if content["heading"]["is_demo"]:
        sheet.banners.append(_("Demo: made-up data"))
    return sheet


def download(request: HttpRequest, subject: HasForm, extension: str) -> FileResponse:
    # A form names its project, which is hidden from those who see a batch only through their own lots.
    project_id = (subject.lot if isinstance(subject, Nonconformance) else subject).project_id
    if extension not in EXTENSIONS or not Membership.objects.filter(user=request.user.pk, project=project_id).exists():
        raise Http404
    sheet = sheet_of(subject, site_url(request))
    content = sheet_as_pdf(sheet) if extension == "pdf" else sheet_as_xlsx(sheet)
    return as_file(content, f"{sheet.title} {sheet.subject[:64]}", extension)

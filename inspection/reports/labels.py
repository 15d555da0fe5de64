"""QR labels. A specimen's opens its group's page, and a house's or a batch's finds it in the tablet app."""

from collections.abc import Iterable

from django.http import FileResponse, Http404, HttpRequest
from django.urls import reverse
from django.utils.text import Truncator
from django.utils.translation import gettext as _

from acceptance.documents.specimens import SPECIMENS_IN_GROUP
from acceptance.vocabulary import group_name
from inspection.common.addresses import site_url
from inspection.common.downloads import as_file
from inspection.common.language import local
from inspection.materials.models import Batch
from inspection.programmes.models import Building
from inspection.reports.parts import lines
from inspection.reports.pdf import compiled, qr_svg
from inspection.specimens.models import Sample
from inspection.specimens.selectors import timed


def download_labels(request: HttpRequest, samples: Iterable[Sample]) -> FileResponse:
    labels = []
    for sample, when in timed(samples):
        qr, due = qr_svg(site_url(request) + reverse("sample", args=[sample.id])), when and when.due_on
        labels += [
            {
                "qr": qr,
                "code": sample.code,
                "text": lines(
                    f"{number}/{SPECIMENS_IN_GROUP} · {Truncator(sample.subject.code).chars(18)}",
                    local(group_name(sample.stage, sample.property)),
                    f"{_('Cast on')} {sample.cast_on}",
                    f"{sample.rule().due()} {due or ''}",
                ),
            }
            for number in range(1, SPECIMENS_IN_GROUP + 1)
        ]
    return _as_sheets(labels)


def download_site_labels(request: HttpRequest, things: Iterable[Building | Batch]) -> FileResponse:
    labels = [
        {
            "qr": qr_svg(f"{site_url(request)}{reverse('field')}#/find/{thing.id}"),
            "code": thing.code,
            "text": lines(thing.name if isinstance(thing, Building) else thing.maker),
        }
        for thing in things
    ]
    return _as_sheets(labels)


def _as_sheets(labels: list[dict[str, str]]) -> FileResponse:
    if not labels:
        raise Http404
    return as_file(compiled("labels.typ", {"title": _("Labels"), "labels": labels}), _("Labels"), "pdf")

"""The page that an act is signed on. It shows all that is being signed, at the version that it sends back."""

from collections.abc import Callable
from typing import Any
from uuid import UUID

from django.http import Http404, HttpRequest, HttpResponse

from inspection.acts.base import owner_of
from inspection.acts.registry import acts_on
from inspection.evidence.models import Amendment
from inspection.web import amendments, batches, buildings, lots, nonconformances, rechecks
from inspection.web.offers import offers
from inspection.web.pages import allow, find, form_page, posted, url_of, user_of
from inspection.web.signing_forms import SigningForm

_SHOWN: dict[str, Callable[[HttpRequest, Any], dict[str, Any]]] = {
    "lot": lots.lot_context,
    "batch": batches.batch_context,
    "recheck": rechecks.recheck_context,
    "amendment": amendments.amendment_context,
    "nonconformance": nonconformances.nonconformance_context,
    "building": buildings.building_context,
}


def sign(request: HttpRequest, model_name: str, pk: UUID, deed: str) -> HttpResponse:
    user, subject = user_of(request), find(request, model_name, pk)
    act = next((act for act in acts_on(subject) if act.deed == deed), None)
    if act is None:
        raise Http404
    allow(act.require_role, user, subject)
    # Before anything else is read, so that what the page shows is never older than its version.
    form = SigningForm(act, subject, **posted(request))

    def save(form: SigningForm) -> str:
        given = form.cleaned_data
        signer = act.signer(user, given.get("password", ""), form.strokes())
        act.perform(signer, subject, request.POST.get("version", ""), given["comment"], form.details())
        return url_of(owner_of(subject) if isinstance(subject, Amendment) else subject)

    shown = {
        **_SHOWN[model_name](request, subject),
        "act": act,
        "offer": next(iter(offers(request, subject, [act])), None),
        "shown": f"signing/{model_name}.html",
        "signed_thing": subject,
    }
    return form_page(
        request,
        form,
        save,
        str(act.label),
        subject,
        done=lambda: str(act.deed.label),
        template="signing/page.html",
        **shown,
    )

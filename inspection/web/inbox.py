"""A user's inbox, and where a project's news is sent."""

from typing import Any
from uuid import UUID

from django import forms
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.functional import SimpleLazyObject
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy
from django.views.decorators.http import require_POST

from inspection.accounts.models import User
from inspection.acts.inbox import inbox
from inspection.notices import services
from inspection.programmes import access
from inspection.programmes.selectors import projects_of
from inspection.web.forms import Form
from inspection.web.pages import allow, attempt, form_page, page_of, posted, user_of


class WebhookForm(Form):
    url = forms.CharField(label=gettext_lazy("Webhook URL"), max_length=500)
    secret = forms.CharField(label=gettext_lazy("DingTalk signing secret"), max_length=200, required=False)


def unread_notices(request: HttpRequest) -> dict[str, Any]:
    """A context processor, for the count in the top bar."""
    user = getattr(request, "user", None)
    if not isinstance(user, User):
        return {}
    return {"unread": SimpleLazyObject(services.notices_of(user).filter(is_read=False).count)}


def show_inbox(request: HttpRequest) -> HttpResponse:
    user = user_of(request)
    notices = services.notices_of(user).select_related("project")
    if request.method == "POST":
        # Only those that were on the page: one may have arrived since.
        shown = [notice.id for notice in page_of(request, notices) if str(notice.id) in request.POST.getlist("notice")]
        notices.filter(id__in=shown).update(is_read=True)
        return redirect(request.get_full_path())
    names = dict(projects_of(user).values_list("id", "name"))
    context = {
        "trays": [(tray, [(task, names[task.project_id]) for task in tray.tasks]) for tray in inbox(user)],
        "notices": page_of(request, notices),
        "is_demo": projects_of(user).filter(programme__is_demo=True).exists(),
    }
    return render(request, "inbox.html", context)


def edit_webhook(request: HttpRequest, pk: UUID) -> HttpResponse:
    user = user_of(request)
    project = get_object_or_404(projects_of(user), pk=pk)
    allow(access.require, user, project.id, access.MANAGE)

    def save(form: WebhookForm) -> str:
        services.set_webhook(user, project=project, **form.cleaned_data)
        return request.path

    intro = _("The project's news is also posted to a WeCom or DingTalk group robot.")
    if webhook := services.webhooks_of(user).filter(project=project).first():
        intro += " " + _("It now goes to %(address)s.") % {"address": webhook}
    delete = webhook and reverse("delete-webhook", args=[webhook.id])
    return form_page(
        request, WebhookForm(**posted(request)), save, _("Group robot"), project, intro=intro, delete=delete
    )


@require_POST
def delete_webhook(request: HttpRequest, pk: UUID) -> HttpResponse:
    webhook = get_object_or_404(services.webhooks_of(user_of(request)), pk=pk)
    then = reverse("team", args=[webhook.project_id])
    return attempt(request, lambda: services.remove_webhook(user_of(request), webhook), _("Deleted."), then)

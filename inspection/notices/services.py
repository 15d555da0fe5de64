import re

from django.conf import settings
from django.db import transaction
from django.db.models import Model, Q, QuerySet
from django.urls import reverse
from django.utils.translation import gettext as _

from acceptance.json_text import jsonable
from calc.text import Text
from inspection.accounts.models import User
from inspection.common.errors import Refusal
from inspection.common.storing import locked, save_valid
from inspection.jobs.services import enqueue
from inspection.notices.models import Notice, Webhook
from inspection.programmes import access
from inspection.programmes.models import Project, Role
from inspection.programmes.selectors import projects_of


def tell(project: Project, roles: access.Roles, subject: Model, text: Text) -> None:
    """In the transaction that makes it true, so that news is never lost and never false."""
    users = list(User.objects.filter(memberships__project=project, memberships__role__in=roles, is_active=True))
    kind = str(subject._meta.model_name)
    Notice.objects.bulk_create(
        Notice(user=user, project=project, text=jsonable(text), subject_type=kind, subject_id=subject.pk)
        for user in users
    )
    link = settings.SITE_URL + reverse(kind, args=[subject.pk]) if settings.SITE_URL else ""
    message = {"project": project.name, "text": jsonable(text), "link": link}
    enqueue("email", ({"to": user.email, **message} for user in users if user.email and settings.SMTP))
    hooks = Webhook.objects.filter(project=project).values_list("id", flat=True)
    enqueue("webhook", ({"webhook_id": str(hook), **message} for hook in hooks))


def notices_of(user: User) -> QuerySet[Notice]:
    theirs = Q(project__in=projects_of(user))
    return user.notices.filter(theirs | Q(project=None) if user.is_administrator else theirs)


def mark(actor: User, notice: Notice, *, is_read: bool = True) -> Notice:
    notice.is_read = is_read
    notice.save(update_fields=["is_read"])
    return notice


def webhooks_of(user: User) -> QuerySet[Webhook]:
    return Webhook.objects.filter(project__in=user.memberships.filter(role=Role.OWNER).values("project"))


def is_allowed(url: str) -> bool:
    """An owner must not be able to aim the server at its own network."""
    return bool(re.fullmatch(r"[!-~]+", url)) and url.startswith(
        tuple(f"{origin.rstrip('/')}/" for origin in settings.WEBHOOK_ORIGINS)
    )


@transaction.atomic
def set_webhook(actor: User, *, project: Project, url: str, secret: str = "") -> Webhook:
    access.require(actor, locked(project).id, access.MANAGE)
    if not is_allowed(url):
        message = _("The address must be a group robot's, on one of: %(origins)s.")
        raise Refusal(message % {"origins": ", ".join(settings.WEBHOOK_ORIGINS)}, path="url")
    webhook = Webhook.objects.filter(project=project).first() or Webhook(project=project)
    webhook.url, webhook.secret = url, secret
    return save_valid(webhook, unique="project")


def remove_webhook(actor: User, webhook: Webhook) -> None:
    access.require(actor, webhook.project_id, access.MANAGE)
    webhook.delete()

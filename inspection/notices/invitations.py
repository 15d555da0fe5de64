"""Invite someone, or reset their password, and e-mail them the link by which they set their own."""

from typing import Any

from django.conf import settings
from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from inspection.accounts import services as accounts
from inspection.accounts.links import link_for
from inspection.accounts.models import User
from inspection.common.language import in_both_languages
from inspection.jobs.services import enqueue
from inspection.notices.delivery import send_email


@transaction.atomic
def invite(actor: User, site_url: str, **fields: Any) -> User:
    return _mailed(accounts.add_without_password(actor, **fields), site_url)


@transaction.atomic
def reset(actor: User, site_url: str, user: User) -> User:
    return _mailed(accounts.withdraw_password(actor, user), site_url)


def is_mailed(user: User) -> bool:
    return bool(settings.SMTP and user.email)


def _mailed(user: User, site_url: str) -> User:
    if is_mailed(user):
        enqueue("password_link", [{"user_id": str(user.id), "site_url": site_url}])
    return user


def send_link(user_id: str, site_url: str) -> None:
    """The job's row does not hold the link, so a copy of the database signs nobody in."""
    user = User.objects.get(id=user_id)
    if user.email and (link := link_for(user, site_url)):
        facts = {"username": user.username, "time": f"{timezone.localtime(user.link_expires_at):%Y-%m-%d %H:%M}"}
        text = in_both_languages(
            lambda: _("Set the password for %(username)s with this link. It works once, until %(time)s.") % facts
        )
        send_email(to=user.email, project=user.name, text={"zh": text.zh, "en": text.en}, link=link)

"""The link by which someone who has no password sets their own. Its key is derived, and stored nowhere."""

from datetime import timedelta
from uuid import UUID

from django.urls import reverse
from django.utils import timezone
from django.utils.crypto import constant_time_compare, salted_hmac

from inspection.accounts.models import User

LASTS = timedelta(days=3)


def link_for(user: User, site_url: str) -> str:
    """Empty when there is none to use. The key is in the query, which is not logged."""
    return f"{site_url}{reverse('set-password')}?key={_key_of(user)}" if _has_link(user) else ""


def holder_of(key: str) -> User | None:
    try:
        user = User.objects.filter(id=UUID(key[:32])).first()
    except ValueError:
        return None
    return user if user and fits(key, user) else None


def fits(key: str, user: User) -> bool:
    return _has_link(user) and constant_time_compare(key, _key_of(user))


def _has_link(user: User) -> bool:
    return user.link_expires_at is not None and user.link_expires_at > timezone.now()


def _key_of(user: User) -> str:
    """An unusable password is random, so each link is new. Mending the e-mail address voids one that went astray."""
    mac = salted_hmac("password link", f"{user.id} {user.password} {user.email}", algorithm="sha256")
    return user.id.hex + mac.hexdigest()[:32]

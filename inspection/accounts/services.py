import hashlib
import secrets
from datetime import timedelta
from typing import Any

from django.contrib.auth.password_validation import validate_password
from django.core.exceptions import ValidationError
from django.db import transaction
from django.db.models import F, QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from inspection.accounts.models import Organisation, Token, User
from inspection.common.errors import Forbidden, Refusal, TooOften
from inspection.common.storing import apply_changes, save_valid

# Nothing that is mistaken for something else on paper or on a tablet's keyboard.
_PASSWORD_CHARACTERS = "abcdefghjkmnpqrstuvwxyz23456789"
_MOST_TRIES, _PAUSE_MINUTES = 5, 10
_TABLET_IDLE, _USE_NOTED_EVERY = timedelta(days=30), timedelta(minutes=10)


def require_administrator(actor: User) -> None:
    if not actor.is_administrator:
        raise Forbidden(_("Only an administrator may do this."))


def generate_password() -> str:
    return "-".join("".join(secrets.choice(_PASSWORD_CHARACTERS) for _ in range(4)) for _ in range(4))


def save_organisation(actor: User, organisation: Organisation | None = None, **fields: Any) -> Organisation:
    require_administrator(actor)
    organisation = organisation or Organisation()
    apply_changes(organisation, fields)
    return save_valid(organisation, unique="name")


def create_first_administrator(username: str, name: str, password: str) -> User:
    return _save_user(User(username=username, name=name, is_administrator=True), password)


@transaction.atomic
def save_user(actor: User, user: User | None = None, *, password: str = "", **fields: Any) -> User:
    """An existing user keeps the password unless a new one is given, which also revokes their tokens."""
    require_administrator(actor)
    user = user or User()
    apply_changes(user, fields)
    if user == actor and not (user.is_administrator and user.is_active):
        raise Refusal(_("You cannot disable yourself or give up being an administrator."))
    return _save_user(user, password)


def _save_user(user: User, password: str) -> User:
    if password or not user.password:
        try:
            validate_password(password, user)
        except ValidationError as error:
            raise Refusal(*error.messages, path="password") from None
        user.set_password(password)
        Token.objects.filter(user_id=user.id).delete()
    return save_valid(user, unique="username")


def set_own_email(user: User, email: str) -> User:
    user.email = email
    return save_valid(user, unique="username")


def prove_identity(user: User, password: str) -> None:
    """Call it outside any transaction, so that a wrong try stays counted."""
    account, now = User.objects.filter(id=user.id), timezone.now()
    account.filter(password_tried_at__lt=now - timedelta(minutes=_PAUSE_MINUTES)).update(password_tries=0)
    # Counted before it is checked, so that tries sent all at once are counted too.
    counted = account.filter(password_tries__lt=_MOST_TRIES)
    if not counted.update(password_tries=F("password_tries") + 1, password_tried_at=now):
        message = _("Too many wrong passwords. Try again in %(minutes)s minutes.") % {"minutes": _PAUSE_MINUTES}
        raise TooOften(message, path="password")
    if not account.get().check_password(password):
        raise Refusal(_("The password is wrong."), path="password")
    account.update(password_tries=0)


def _digest(secret: str) -> str:
    return hashlib.sha256(secret.encode()).hexdigest()


def issue_token(user: User, name: str, *, is_tablet: bool = False) -> str:
    secret = secrets.token_urlsafe(32)
    save_valid(Token(user=user, name=name, digest=_digest(secret), is_tablet=is_tablet), unique="name")
    return secret


def token_for(secret: str) -> Token | None:
    token = live_tokens().select_related("user").filter(digest=_digest(secret), user__is_active=True).first()
    if token and token.used_at < timezone.now() - _USE_NOTED_EVERY:
        Token.objects.filter(id=token.id).update(used_at=timezone.now())
    return token


def live_tokens() -> QuerySet[Token]:
    return Token.objects.exclude(is_tablet=True, used_at__lt=timezone.now() - _TABLET_IDLE)

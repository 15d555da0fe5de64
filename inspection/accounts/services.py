import hashlib
import secrets
from datetime import timedelta
from typing import Any

from django.contrib.auth.password_validation import validate_password
from django.core.exceptions import ValidationError
from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from inspection.accounts import links, throttle
from inspection.accounts.models import Organisation, Token, User
from inspection.common.errors import Conflict, Forbidden, Refusal
from inspection.common.prepared import Prepared
from inspection.common.storing import apply_changes, save_valid

# Nothing that is mistaken for something else on paper or on a tablet's keyboard.
_PASSWORD_CHARACTERS = "abcdefghjkmnpqrstuvwxyz23456789"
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
    """An existing user keeps the password unless a new one is given. That, or being disabled, signs them out."""
    require_administrator(actor)
    user = _held(user) if user else User()
    changes = apply_changes(user, fields)
    if user == actor and not (user.is_administrator and user.is_active):
        raise Refusal(_("You cannot disable yourself or give up being an administrator."))
    if "is_active" in changes:
        _end_access(user)
    return _save_user(user, password)


def _held(user: User) -> User:
    """Brought up to date and locked, so that saving it cannot undo a reset or enable someone just disabled."""
    user.refresh_from_db(from_queryset=User.objects.select_for_update(no_key=True))
    return user


def _save_user(user: User, password: str) -> User:
    if password or not user.password:
        _set_password(user, password)
        _end_access(user)
    return save_valid(user, unique="username")


def _set_password(user: User, password: str) -> None:
    try:
        validate_password(password, user)
    except ValidationError as error:
        raise Refusal(*error.messages, path="password") from None
    user.set_password(password)
    throttle.lift(user)


def _end_access(user: User) -> None:
    """Every session, token and link."""
    user.access_ended, user.link_expires_at = user.access_ended + 1, None
    Token.objects.filter(user_id=user.id).delete()


def add_without_password(actor: User, **fields: Any) -> User:
    require_administrator(actor)
    return _give_link(User(**fields))


@transaction.atomic
def withdraw_password(actor: User, user: User) -> User:
    require_administrator(actor)
    if user == actor:
        raise Conflict(_("Change your own password on your account page."))
    if not _held(user).is_active:
        raise Conflict(_("This user is disabled. Let them sign in first."))
    return _give_link(user)


def _give_link(user: User) -> User:
    _end_access(user)
    user.set_unusable_password()
    user.link_expires_at = timezone.now() + links.LASTS
    return save_valid(user, unique="username")


@transaction.atomic
def set_password_by_link(user: User, key: str, password: str) -> User:
    if not links.fits(key, _held(user)):
        raise Conflict(_("This link has expired or has been used. Ask an administrator for a new one."))
    return _save_user(user, password)


@transaction.atomic
def recover(user: User) -> str:
    """For whoever has the server's command line. Returns the new password."""
    _held(user).is_active = True
    _save_user(user, password := generate_password())
    return password


def unlock(actor: User, user: User) -> None:
    require_administrator(actor)
    throttle.lift(user)


@transaction.atomic
def set_own_email(user: User, email: str) -> User:
    _held(user).email = email
    return save_valid(user, unique="username")


def change_own_password(user: User, old: str, new: str) -> None:
    """It ends the user's other sessions. Their tablets stay signed in."""
    prove_identity(user, old)
    with transaction.atomic():
        as_it_was = user.access_ended
        if _held(user).access_ended != as_it_was:
            raise Conflict(_("It has been changed since you opened this page. Open it again."))
        _set_password(user, new)
        user.save(update_fields=["password"])


def prove_identity(user: User, password: str) -> None:
    """Call it outside any transaction, so that a wrong try stays counted."""
    tries = throttle.Throttle(user.username)
    tries.admit()
    tries.settle(is_right=(is_right := User.objects.get(id=user.id).check_password(password)))
    if not is_right:
        raise Refusal(_("The password is wrong."), path="password")


def _digest(secret: str) -> str:
    return hashlib.sha256(secret.encode()).hexdigest()


def issue_token(user: User, name: str, *, is_tablet: bool = False) -> str:
    secret = secrets.token_urlsafe(32)
    save_valid(Token(user=user, name=name, digest=_digest(secret), is_tablet=is_tablet), unique="name")
    return secret


@Prepared
def _tokens_with(digest: str) -> QuerySet[Token]:
    return Token.objects.select_related("user").filter(digest=digest, user__is_active=True)


def token_for(secret: str) -> Token | None:
    token = next(iter(_tokens_with(_digest(secret))), None)
    if token and token.used_at < timezone.now() - _USE_NOTED_EVERY:
        return token if live_tokens().filter(id=token.id).update(used_at=timezone.now()) else None
    return token


def live_tokens() -> QuerySet[Token]:
    return Token.objects.exclude(is_tablet=True, used_at__lt=timezone.now() - _TABLET_IDLE)


def tokens_of(user: User) -> QuerySet[Token]:
    """Those that the user may see and revoke."""
    tokens = live_tokens().select_related("user")
    return tokens if user.is_administrator else tokens.filter(user=user)


def revoke_token(actor: User, token: Token) -> None:
    tokens_of(actor).filter(id=token.id).delete()

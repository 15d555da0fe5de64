"""Check a username and password, on the page or for a token."""

from django.contrib.auth import authenticate
from django.db import transaction
from django.utils.translation import gettext as _

from inspection.accounts.models import User
from inspection.accounts.services import issue_token
from inspection.accounts.throttle import Throttle
from inspection.common.errors import NotSignedIn
from inspection.common.storing import locked


def user_with(username: str, password: str, address: str) -> User:
    """An unknown name, a disabled user and a wrong password all get the same answer."""
    username = User.normalize_username(username)
    throttle = Throttle(username, address)
    throttle.admit()
    user = authenticate(username=username, password=password)
    throttle.settle(is_right=user is not None)
    if not isinstance(user, User):
        raise _wrong()
    return user


def token_with(username: str, password: str, address: str, *, name: str, is_tablet: bool) -> str:
    user = user_with(username, password, address)
    with transaction.atomic():
        # Checking a password is slow, and a reset in the meantime must not leave a token behind.
        if locked(user).access_ended != user.access_ended:
            raise _wrong()
        return issue_token(user, name, is_tablet=is_tablet)


def _wrong() -> NotSignedIn:
    return NotSignedIn(_("The username or password is wrong."))

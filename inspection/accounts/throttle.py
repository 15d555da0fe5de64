"""Slow down the guessing of passwords. The count is in the database, so every process shares it."""

import math
from collections.abc import Mapping
from contextlib import suppress
from datetime import timedelta
from ipaddress import IPv6Address, ip_network

from django.db.models import Count, Q, QuerySet
from django.utils import timezone
from django.utils.crypto import salted_hmac
from django.utils.translation import gettext as _

from inspection.accounts.models import User, WrongPassword
from inspection.common.errors import TooOften

REMEMBERED_FOR = timedelta(minutes=10)
# A try that is refused is not counted, so one person adds at most the first figure to each of the others.
_MOST_FOR_ONE_PERSON, _MOST_FOR_AN_ACCOUNT, _MOST_FOR_AN_ADDRESS = 5, 20, 100
_SIGNED_IN = "signed in"


class Throttle:
    """With no address, the user is signed in already. That has its own count, so no stranger can stop a signature."""

    def __init__(self, username: str, address: str | None = None) -> None:
        self.who = {"account": _account(username), "source": _SIGNED_IN if address is None else _network_of(address)}
        self.limits = {Q(**self.who): _MOST_FOR_ONE_PERSON}
        if address is not None:
            self.limits[Q(account=self.who["account"])] = _MOST_FOR_AN_ACCOUNT
            self.limits[Q(source=self.who["source"])] = _MOST_FOR_AN_ADDRESS

    def admit(self) -> None:
        _refuse_at(self.limits, _recent())

    def settle(self, *, is_right: bool) -> None:
        """Call it outside any transaction, so that a wrong try stays counted.

        It asks again, so that of many guesses sent at once only those within the limit learn how they did.
        """
        if not is_right:
            wrong = WrongPassword.objects.create(**self.who, at=timezone.now())
            try:
                _refuse_at(self.limits, _recent().exclude(id=wrong.id))
            except TooOften:
                wrong.delete()
                raise
            return
        self.admit()
        if (earlier := WrongPassword.objects.filter(**self.who)).exists():
            earlier.delete()


def _recent() -> QuerySet[WrongPassword]:
    return WrongPassword.objects.filter(at__gt=timezone.now() - REMEMBERED_FOR)


def _refuse_at(limits: Mapping[Q, int], wrong: QuerySet[WrongPassword]) -> None:
    newest_first = wrong.order_by("-at").values_list("at", flat=True)
    if at_the_limit := [at for which, most in limits.items() for at in newest_first.filter(which)[most - 1 : most]]:
        seconds = max(1, math.ceil((max(at_the_limit) + REMEMBERED_FOR - timezone.now()).total_seconds()))
        message = _("Too many wrong passwords. Try again in %(minutes)s minutes.")
        raise TooOften(message % {"minutes": math.ceil(seconds / 60)}, path="password", retry_after=seconds)


def _account(username: str) -> str:
    """A digest, since people type their password into the wrong box."""
    return salted_hmac("throttle", username.encode(errors="replace"), algorithm="sha256").hexdigest()


def _network_of(address: str) -> str:
    """One IPv6 subscriber has a whole /64."""
    with suppress(ValueError):
        six = IPv6Address(address)
        return str(six.ipv4_mapped or ip_network((int(six), 64), strict=False))
    return address[:64]


def is_locked(user: User) -> bool:
    """Anywhere: at one address, at all of them, or for signing."""
    by_source = _recent().filter(account=_account(user.username)).values("source").annotate(count=Count("id"))
    counts = [each["count"] for each in by_source]
    return max(counts, default=0) >= _MOST_FOR_ONE_PERSON or sum(counts) >= _MOST_FOR_AN_ACCOUNT


def lift(user: User) -> None:
    WrongPassword.objects.filter(account=_account(user.username)).delete()


def lift_from_addresses() -> None:
    """Of the addresses that have reached their own limit."""
    counted = _recent().exclude(source=_SIGNED_IN).values("source").annotate(count=Count("id"))
    full = counted.filter(count__gte=_MOST_FOR_AN_ADDRESS).values("source")
    WrongPassword.objects.filter(source__in=full).delete()

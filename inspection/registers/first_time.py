"""Whether a lot, or one item of it, passed at the first attempt."""

from django.db.models import Exists, OuterRef, Q, QuerySet

from acceptance.results import Status
from acceptance.rulebooks import all_rulebooks
from inspection.common.language import local
from inspection.lots.models import SIGNED
from inspection.nonconformances.models import HOLDS, Nonconformance


def failures() -> QuerySet[Nonconformance]:
    """Each failure leaves a non-conformance, which stays on file. Work past a hold point is no failed test."""
    return Nonconformance.objects.exclude(item__in=HOLDS)


def has_failed(item: str | None = None) -> Q:
    return Q(Exists(failures().filter(lot=OuterRef("pk"), **({"item": item} if item else {}))))


def is_decided(item: str | None = None) -> Q:
    passes = Q(passing__contains=f" {item} ") if item else Q(verdict=Status.PASS) | Q(state__in=SIGNED)
    return passes | has_failed(item)


def item_names() -> dict[str, str]:
    checks = [check for book in all_rulebooks().values() for check in book.lot]
    return {check.item: local(check.name()) for check in reversed(checks)}

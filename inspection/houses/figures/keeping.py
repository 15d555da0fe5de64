"""Keep the figures in step with the ledger's news.

One process does so at a time, in short transactions. It reads the news before the rows that the news is of, and clears
only the news that it read, so a deed that commits meanwhile is seen next time. It never waits for a row's lock.
"""

import logging
import time
from collections import defaultdict
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from itertools import islice
from uuid import UUID

from django.db import OperationalError, connection, transaction
from django.db.models import Exists, OuterRef

from inspection.houses.figures.models import CubeGroup, Share, Stale, Standing, Tally
from inspection.houses.figures.storing import refresh
from inspection.houses.models import PLACES, House
from inspection.ledger.models import Chain
from inspection.lots.models import Lot, LotBatch
from inspection.materials.models import Batch
from inspection.programmes.models import Building, Member

logger = logging.getLogger(__name__)

# So many chains are read, and so many buildings and batches worked out, in one transaction.
AT_A_TIME = 1500
_CHORE_SECONDS = 2
_PAGE_WAITS_MS, _CHORE_WAITS_MS, _COMMAND_WAITS_MS = 1500, 100, 600_000
# Any number that nothing else takes as an advisory lock.
_LOCK = 0x59_53_46_49_47

# Each chain's subject, its type and its length.
_News = list[tuple[UUID, str, int]]


def catch_up() -> bool:
    """Before reading. Returns whether the figures now show every deed that was done before the call."""
    waiting = _backlog()
    if not waiting:
        return True
    if waiting > AT_A_TIME or _is_in_a_transaction():
        return False
    try:
        with _turn(_PAGE_WAITS_MS):
            return _step()
    except _Busy:
        return False
    except Exception:
        # The lists can do without the figures, so a fault in one house's must not take them all away.
        logger.exception("The figures could not be brought up to date.")
        return False


def keep_up() -> bool:
    """A chore. Returns whether it left some for next time."""
    if not _backlog():
        return False
    until = time.monotonic() + _CHORE_SECONDS
    try:
        while time.monotonic() < until:
            with _turn(_CHORE_WAITS_MS):
                if _step():
                    return False
    except _Busy:
        return False
    return True


def bring_up_to_date() -> None:
    """However long it takes."""
    is_done = False
    while not is_done:
        with _turn(_COMMAND_WAITS_MS):
            is_done = _step()


def rebuild_figures() -> None:
    """From scratch. It is safe while the system is in use, and if it is cut short the chore finishes it."""
    with _turn(_COMMAND_WAITS_MS):
        for model in (Share, Tally, CubeGroup):
            model.objects.all().delete()
        # The others are overwritten in turn. An export that has just begun may be about to read them.
        Standing.objects.filter(~Exists(House.objects.filter(pk=OuterRef("pk")))).delete()
        # By place, so that each transaction moves few tallies.
        buildings = Building.objects.order_by("project_id", *(f"house__{name}" for name in PLACES))
        for subjects in (Batch.objects.order_by(), buildings):
            _put_off(subjects.values_list("id", flat=True).iterator())
    bring_up_to_date()


def _backlog() -> int:
    """Up to just over `AT_A_TIME`. News turns into stale subjects and never the reverse, so it is counted first."""
    return sum(
        rows.values("pk")[: AT_A_TIME + 1].count() for rows in (Chain.objects.filter(has_news=True), Stale.objects)
    )


def _step() -> bool:
    """Returns whether nothing was left over."""
    chains = Chain.objects.filter(has_news=True).order_by("subject_type")
    news = list(chains.values_list("subject_id", "subject_type", "length")[: AT_A_TIME + 1])
    subjects = _subjects_of(news)
    # A new house has news of each wall and of its lot. All of it is gathered first, to work the house out once.
    if len(news) > AT_A_TIME or len(subjects) > AT_A_TIME:
        _put_off(subjects)
        _clear(news)
        return False
    room = AT_A_TIME - len(subjects)
    stale = list(Stale.objects.order_by("id").values_list("subject_id", flat=True)[: room + 1])
    if subjects := subjects.union(stale[:room]):
        seen = list(Stale.objects.filter(subject_id__in=subjects).values_list("id", flat=True)) if stale else []
        refresh(subjects)
        Stale.objects.filter(id__in=seen).delete()
    _clear(news)
    return len(stale) <= room


def _subjects_of(news: _News) -> set[UUID]:
    """The buildings and batches whose figures it may have changed."""
    ids = defaultdict(list)
    for subject_id, subject_type, _length in news:
        ids[subject_type].append(subject_id)
    return {
        *ids["building"],
        *ids["batch"],
        *Lot.objects.filter(id__in=ids["lot"]).order_by().values_list("building", flat=True),
        *Member.objects.filter(id__in=ids["member"]).order_by().values_list("building", flat=True),
        *LotBatch.objects.filter(batch__in=ids["batch"]).values_list("lot__building", flat=True),
    }


def _put_off(subjects: Iterable[UUID]) -> None:
    remaining = iter(subjects)
    while some := list(islice(remaining, AT_A_TIME)):
        Stale.objects.bulk_create(Stale(subject_id=subject) for subject in some)


def _clear(news: _News) -> None:
    """Last in its transaction, since a writer of one of these chains waits from here until the commit."""
    seen = {subject_id: length for subject_id, _type, length in news}
    free = Chain.objects.filter(pk__in=seen).select_for_update(skip_locked=True).values_list("pk", "length")
    Chain.objects.filter(pk__in=[pk for pk, length in free if length == seen[pk]]).update(has_news=False)


class _Busy(OperationalError):
    """Another process has had the turn, or on SQLite the database, for longer than this one would wait."""


@contextmanager
def _turn(wait_ms: int) -> Iterator[None]:
    has_begun = False
    try:
        with _waiting_for_sqlite(wait_ms), transaction.atomic():
            if connection.vendor == "postgresql":
                with connection.cursor() as cursor:
                    cursor.execute("SELECT set_config('lock_timeout', %s, true)", [str(wait_ms)])
                    cursor.execute("SELECT pg_advisory_xact_lock(%s)", [_LOCK])
            has_begun = True
            yield
    except OperationalError as error:
        raise error if has_begun else _Busy(*error.args) from None


@contextmanager
def _waiting_for_sqlite(wait_ms: int) -> Iterator[None]:
    """There each transaction takes the one write lock, which a large import holds for many seconds."""
    if connection.vendor != "sqlite":
        yield
        return
    with connection.cursor() as cursor:
        (usual_ms,) = cursor.execute("PRAGMA busy_timeout").fetchone()
        cursor.execute(f"PRAGMA busy_timeout = {wait_ms:d}")
        try:
            yield
        finally:
            cursor.execute(f"PRAGMA busy_timeout = {usual_ms:d}")


def _is_in_a_transaction() -> bool:
    """The caller's would go on holding the chains, out of the order that locks are taken in. A test's own is none."""
    if connection.in_atomic_block:
        try:
            with transaction.atomic(savepoint=False, durable=True):
                pass
        except RuntimeError:
            return True
    return False

"""More overlay than its batches could have made."""

from collections import defaultdict
from collections.abc import Iterator
from decimal import Decimal
from uuid import UUID

from django.db.models import Exists, OuterRef, Sum
from django.utils.translation import gettext as _

from acceptance.rulebooks import all_rulebooks
from calc.numbers import plain
from calc.text import listing
from inspection.common.language import local
from inspection.evidence.models import Record
from inspection.flags.base import Finding, Ground, Kind
from inspection.lots.models import Lot, LotBatch
from inspection.workflow.holds import NOT_OF_THE_OVERLAY


def search(ground: Ground) -> Iterator[Finding]:
    """Lots of any project count against a batch. How a lot shared out its batches is not known, so they are pooled."""
    ours = LotBatch.objects.filter(lot__building__in=ground.buildings).values("batch")
    overlaid = Record.objects.filter(lot=OuterRef("pk")).exclude(kind__in=NOT_OF_THE_OVERLAY)
    lots = Lot.objects.filter(Exists(overlaid), id__in=LotBatch.objects.filter(batch__in=ours).values("lot"))
    density = {book.id: book.kg_a_litre for book in all_rulebooks().values() if book.kg_a_litre}
    lots = lots.filter(rulebook__in=density)
    used: dict[UUID, set[UUID]] = defaultdict(set)
    batches: dict[UUID, tuple[str, Decimal]] = {}
    uses = LotBatch.objects.filter(lot__in=lots).values_list("lot", "batch", "batch__code", "batch__tonnes")
    for lot, batch, code, tonnes in uses.iterator():
        used[lot].add(batch)
        batches[batch] = code, tonnes
    needed: dict[frozenset[UUID], Decimal] = defaultdict(Decimal)
    buildings: dict[frozenset[UUID], list[UUID]] = defaultdict(list)
    claims = (
        lots.order_by()
        .values_list("id", "building", "rulebook", "design__thickness_mm")
        .annotate(Sum("members__area_m2"))
    )
    for lot, building, rulebook, thickness, area in claims.iterator():
        # A square metre, a millimetre thick, is a litre.
        needed[frozenset(used[lot])] += area * Decimal(str(thickness)) * density[rulebook] / 1000
        buildings[frozenset(used[lot])].append(building)

    reason = _("The overlay built from %(codes)s needs about %(needed)s t, but only %(delivered)s t was delivered.")
    told: set[frozenset[UUID]] = set()
    for pool in sorted(filter(None, {*needed, *_linked(list(needed))}), key=len):
        inside = [each for each in needed if each <= pool]
        demand, delivered = sum(needed[each] for each in inside), sum((batches[b][1] for b in pool), Decimal(0))
        if demand > delivered:
            codes = local(listing(sorted(batches[batch][0] for batch in pool)))
            said = reason % {"codes": codes, "needed": f"{demand:.2f}", "delivered": plain(delivered)}
            yield from (Finding(b, Kind.TONNAGE, said) for each in inside if each not in told for b in buildings[each])
            told.update(inside)


def _linked(pools: list[frozenset[UUID]]) -> list[frozenset[UUID]]:
    """The sets of batches that shared lots join together."""
    joined: list[frozenset[UUID]] = []
    for pool in pools:
        touching = [each for each in joined if each & pool]
        joined = [*(each for each in joined if not each & pool), pool.union(*touching)]
    return joined

"""Whether a lot, batch or building, and all that it rests on, still matches the ledger."""

from django.db.models import Model

from inspection.ledger.verification import alterations
from inspection.lots.models import Lot
from inspection.materials.models import Batch
from inspection.programmes.models import Building, Member


def is_altered(owner: Lot | Batch | Building) -> bool:
    """Call it within `one_moment`. Files are left to `verify_ledger`, as they take long to read."""
    parts: list[Model] = [owner]
    if not isinstance(owner, Batch):
        lots = Lot.objects.filter(id=owner.id) if isinstance(owner, Lot) else owner.lots.all()
        parts += [*lots.only("id"), *(p for m in (Batch, Member) for p in m.objects.filter(lots__in=lots).only("id"))]
    return any(any(alterations(str(part._meta.model_name), part.pk)) for part in dict.fromkeys(parts))

"""Every flag on some buildings."""

from django.db.models import QuerySet

from calc.text import in_counting_order
from inspection.flags import photographs, positions, readings, tonnage
from inspection.flags.base import Flag, Ground
from inspection.programmes.models import Building, Project

# Every reading of so many is compared while the user waits.
MOST_BUILDINGS = 2000
_SEARCHES = (photographs.search, readings.search, positions.search, tonnage.search)


def flags_on(buildings: QuerySet[Building], around: QuerySet[Building], everywhere: QuerySet[Project]) -> list[Flag]:
    """Readings are compared with those `around` the buildings, and photographs with those `everywhere`."""
    ground = Ground(everywhere, dict(around.order_by().values_list("id", "code")))
    wanted = set(buildings.order_by().values_list("id", flat=True))
    found = {each for search in _SEARCHES for each in search(ground) if each.building_id in wanted}
    flagged = Building.objects.select_related("project", "house").in_bulk({each.building_id for each in found})
    flags = [Flag(flagged[each.building_id], each.kind, each.reason) for each in found]
    return sorted(flags, key=lambda flag: (in_counting_order(flag.building.code), flag.kind, flag.reason))

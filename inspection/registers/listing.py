"""Many rows, a page at a time."""

from functools import cached_property
from typing import Any

from django.db.models import QuerySet


class Listing:
    """A page's keys are found first, and only its own rows are read whole. `index` has the keys, in the rows' order."""

    def __init__(self, rows: QuerySet[Any], index: QuerySet[Any]) -> None:
        self._rows, self._keys = rows, index.values_list("pk", flat=True)

    @cached_property
    def _count(self) -> int:
        return self._keys.count()

    def __len__(self) -> int:
        return self._count

    def __getitem__(self, page: slice) -> list[Any]:
        start, stop, _step = page.indices(count := len(self))
        if stop - start == count:
            # Asked for the first few in order, the database might walk through all the rows to find them.
            keys = self._keys.order_by() if count else self._keys.none()
        elif start > count // 2:
            # It must pass every row before a page, so a late one is reached from the end.
            keys = self._keys.reverse()[count - stop : count - start]
        else:
            keys = self._keys[start:stop]
        return list(self._rows.filter(pk__in=list(keys)))

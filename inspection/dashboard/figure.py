from dataclasses import dataclass, field
from typing import Any
from urllib.parse import urlencode

from django.urls import reverse

from inspection.registers.scope import Scope
from sheets.cells.words import NOTHING


@dataclass(frozen=True)
class Figure:
    count: int
    register: str
    filters: dict[str, Any] = field(default_factory=dict)

    @property
    def url(self) -> str:
        return f"{reverse('register', args=[self.register])}?{urlencode(self.filters)}"


def figure(scope: Scope, register: str, count: int, **filters: Any) -> Figure:
    return Figure(count, register, {**scope.within, **{name: value or NOTHING for name, value in filters.items()}})

"""The acts that are due on something, as its page offers them."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from django.db.models import Model
from django.http import HttpRequest
from django.urls import reverse

from inspection.acts.base import Act, owner_of
from inspection.acts.registry import acts_on
from inspection.programmes.access import role_of
from inspection.web.pages import user_of


@dataclass(frozen=True)
class Offer:
    act: Act[Any]
    url: str
    is_mine: bool
    obstacles: list[str]

    @property
    def who(self) -> str:
        return " / ".join(str(role.label) for role in self.act.roles)


def offers(request: HttpRequest, subject: Model, acts: Iterable[Act[Any]] | None = None) -> list[Offer]:
    user = user_of(request)
    role, due = role_of(user, owner_of(subject).project_id), []
    for act in acts_on(subject) if acts is None else acts:
        if act.is_due(subject):
            interest = [act.interest(user, subject)] if role in act.roles else []
            url = reverse(f"sign-{subject._meta.model_name}", args=[subject.pk, act.deed.value])
            due.append(Offer(act, url, role in act.roles, [*filter(None, interest), *act.obstacles(subject)]))
    return due

"""The page that proposes a building's lots."""

import re
from collections.abc import Iterator
from typing import Any
from uuid import UUID

from django import forms
from django.http import HttpRequest, HttpResponse
from django.utils.translation import gettext as _

from acceptance.rulebook import Rulebook
from acceptance.vocabulary import FIELDS
from inspection.accounts.models import User
from inspection.common.language import local
from inspection.programmes import access
from inspection.programmes.models import Building
from inspection.web.forms import Block
from inspection.web.lots import BatchChoices
from inspection.web.pages import allow, find, form_page, posted, url_of, user_of
from inspection.web.subjects import SubjectForm, asked_rulebook, choose_rulebook
from inspection.workflow.division import MOST_LOTS, Share, divide, propose

_SPARE_ROWS = 3
_LOCATIONS = ("outside", "inside")


class DivisionForm(SubjectForm):
    def __init__(self, user: User, building: Building, book: Rulebook, location: str | None, **options: Any) -> None:
        super().__init__(**options)
        self.add_design(book, "lot", {"location": location} if location else {})
        del self.fields["code"]
        self.columns = ["code", "members", *(["rooms"] if self.fields.pop("design.rooms", None) else [])]
        self.fields["batches"] = BatchChoices(user, building, book, [])
        proposed = propose(building, book, location)[:MOST_LOTS]
        self.rows = range(len(proposed) + _SPARE_ROWS)
        for row, share in zip(self.rows, [*proposed, *[Share("", [])] * _SPARE_ROWS], strict=True):
            boxes = {
                "code": forms.CharField(label=_("Lot"), max_length=64, initial=share.code),
                "members": forms.CharField(
                    label=_("Members"), initial=", ".join(share.members), widget=forms.Textarea({"rows": 4})
                ),
                "rooms": forms.IntegerField(label=local(FIELDS["rooms"]), min_value=1, initial=share.rooms),
            }
            for name in self.columns:
                boxes[name].required = False
                self.fields[f"lots[{row}].{name}"] = boxes[name]

    def blocks(self) -> Iterator[Block]:
        rows = [[self[f"lots[{row}].{name}"] for name in self.columns] for row in self.rows]
        hint = _("Move members between lots, separated by commas. A lot with no members is left out.")
        if "rooms" in self.columns:
            hint += " " + _("Rooms are estimated at 30 m² each: enter the real number.")
        yield Block("rows", _("Lots"), rows, [str(field.label) for field in rows[0]], hint)
        yield from (block for block in super().blocks() if not block.rows[0][0].name.startswith("lots["))

    def shares(self) -> list[Share]:
        shares: list[Share] = []
        for row in self.rows:
            code, members, rooms = (
                self.cleaned_data.get(f"lots[{row}].{name}") for name in ("code", "members", "rooms")
            )
            if listed := [word.strip() for word in re.split(r"[,，、\n]", members or "") if word.strip()]:
                self._moved[f"lots[{len(shares)}]"] = f"lots[{row}]"
                shares.append(Share(code or "", listed, rooms))
        return shares


def divide_building(request: HttpRequest, pk: UUID) -> HttpResponse:
    user, building = user_of(request), find(request, "building", pk)
    allow(access.require, user, building.project_id, access.SET_UP)
    if (book := asked_rulebook(request)) is None:
        return choose_rulebook(request, building)
    locations = _LOCATIONS if "location" in book.design_fields else ()
    location = next((each for each in locations if each == request.GET.get("location", _LOCATIONS[0])), None)

    def save(form: DivisionForm) -> str:
        divide(
            user,
            building,
            rulebook=book.id,
            design=form.design(),
            lots=form.shares(),
            batches=form.cleaned_data["batches"],
        )
        return url_of(building)

    form = DivisionForm(user, building, book, location, **posted(request))
    context: dict[str, Any] = {"book": book, "locations": locations, "location": location, "intro": local(book.title)}
    return form_page(request, form, save, _("Divide into lots"), building, template="buildings/divide.html", **context)

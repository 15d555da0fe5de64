"""Enter and revise houses: one from a page or the API, or thousands from a spreadsheet, in the same way."""

from collections.abc import Collection, Mapping
from copy import copy
from typing import Any

from django.db import IntegrityError, transaction
from django.db.models import F
from django.utils.translation import gettext as _

from acceptance.documents.parsing import parse
from inspection.accounts.models import User
from inspection.common.errors import REFUSALS, Conflict, Refusal, errors_of
from inspection.common.storing import apply_changes, delete_unused, locked
from inspection.houses import templates
from inspection.houses.models import FIELDS, House, HouseTemplate
from inspection.houses.privacy import MASKS, without_masks
from inspection.ledger import services as ledger
from inspection.ledger.covers import cover
from inspection.ledger.models import Action
from inspection.lots.models import SIGNED, Lot
from inspection.programmes import access, buildings
from inspection.programmes.models import Building, Project
from inspection.workflow import lots
from sheets.register import HouseRow

Changes = dict[str, list[Any]]

_BLANKS = {name: House._meta.get_field(name).get_default() for name in FIELDS}  # type: ignore[union-attr]
_MOST_LOOKED_UP = _IN_A_STATEMENT = 500


def _name_of(house: House) -> str:
    return f"{house.village} {house.householder}".strip()[:200]


def _filled(house: House, code: str, given: Mapping[str, Any]) -> Changes:
    """A field that is given as None is cleared, and one that is not given stays."""
    values = {**house.entries, "code": code, **given}
    values |= without_masks(given, house)
    if given.get("paid_on") and given.get("paid") is None:
        values["paid"] = True
    elif "paid" in given and not given["paid"] and "paid_on" not in given:
        values["paid_on"] = None
    row = parse(HouseRow, values)
    return apply_changes(house, {name: _BLANKS[name] if (v := getattr(row, name)) is None else v for name in FIELDS})


def _with_masks(changes: Changes) -> Changes:
    return {name: list(map(MASKS[name], pair)) if name in MASKS else pair for name, pair in changes.items()}


class Registrar:
    """Use it in a transaction: `enter` each house, and then `save`."""

    def __init__(self, actor: User, project: Project, template: HouseTemplate | None, codes: Collection[str]) -> None:
        access.require(actor, project.id, access.MANAGE)
        if template and template.project_id != project.id:
            raise Refusal(_("This template belongs to another project."), path="template")
        self.actor, self.project, self.template = actor, locked(project), template
        known = project.buildings.select_related("house")
        self._known = {b.code: b for b in (known.filter(code__in=codes) if len(codes) <= _MOST_LOOKED_UP else known)}
        padded = project.buildings.filter(code__startswith="0").values_list("code", flat=True)
        self._padded = {code.lstrip("0"): code for code in (padded if any(map(str.isdigit, codes)) else ())}
        self._other_lots = set(project.lots.exclude(code=F("building__code")).values_list("code", flat=True))
        self._suited: set[tuple[Any, ...]] = set()
        self._changed: list[tuple[House, Changes, str]] = []
        self.new: list[House] = []

    def house_named(self, code: str) -> House | None:
        return getattr(self._known.get(code), "house", None)

    def enter(self, code: str, given: Mapping[str, Any]) -> Changes | None:
        """Returns how a house that was there changes, with its numbers masked, or None for a new one."""
        if stored := self.house_named(code):
            return self._revise(stored, given)
        if code not in self._known and code.isdigit() and code in self._padded:
            message = _("“%(other)s” is registered. Excel may have dropped this code's leading zeros.")
            raise Refusal(message % {"other": self._padded[code]}, path="code")
        if self.template and code in self._other_lots:
            raise Conflict(_("Another building's lot has this code, which this house's lot would take."), path="code")
        house = House()
        _filled(house, code, given)
        if self.template and (kind := (house.intensity, house.masonry, house.structure)) not in self._suited:
            templates.check_suits(house, self.template)
            self._suited.add(kind)
        house.building = self._known.get(code) or Building(project=self.project, code=code, name=_name_of(house))
        if code in self._known:
            self._carry_into_lots(House(), house)
        self.new.append(house)
        return None

    def _revise(self, stored: House, given: Mapping[str, Any]) -> Changes:
        house = copy(stored)
        if changes := _with_masks(_filled(house, house.code, given)):
            self._carry_into_lots(stored, house)
            self._changed.append((house, changes, _name_of(stored)))
        return changes

    def _carry_into_lots(self, old: House, new: House) -> None:
        """Left behind, a lot would be judged for a milder earthquake or a better wall than the house has."""
        if moved := {name: value for name, value in new.design.items() if value != old.design.get(name)}:
            with transaction.atomic():
                for lot in new.building.lots.defer("result"):
                    self._carry_into(lot, {name: v for name, v in moved.items() if name in lot.book.design_fields})

    def _carry_into(self, lot: Lot, moved: dict[str, Any]) -> None:
        if moved.get("masonry") == "":
            message = _("Lot %(code)s is judged by what the walls are made of. Give the masonry.")
            raise Conflict(message % {"code": lot.code}, path="structure")
        try:
            lots.update_lot(self.actor, lot, design={**lot.design, **moved}, following_its_house=True)
        except REFUSALS as refusal:
            message = _("Lot %(code)s is judged by this, and must change first: %(why)s")
            why = errors_of(refusal)[0]["message"]
            raise Conflict(message % {"code": lot.code, "why": why}, path=next(iter(moved), "")) from None

    def save(self, *, at_once: bool = False) -> None:
        """Many new houses get their walls from a job, unless they are needed `at_once`."""
        at_once = at_once or len(self.new) <= templates.AT_A_TIME
        self._save_new(awaits=None if at_once else self.template)
        for house, changes, old_name in self._changed:
            house.save(update_fields=changes)
            if house.building.name == old_name != _name_of(house):
                Building.objects.filter(id=house.id).update(name=_name_of(house))
            ledger.write(self.actor, Action.CHANGED, house.building, changes, [cover(house, "entries")])
        if self.template and not at_once:
            templates.lay_out_later(self.actor, self.template)
        elif self.template:
            for house in self.new:
                templates.lay_out(self.actor, house, self.template)

    def _save_new(self, awaits: HouseTemplate | None) -> None:
        fresh = [house for house in self.new if house.code not in self._known]
        for house in self.new:
            house.awaits = awaits
        try:
            with transaction.atomic():
                Building.objects.bulk_create([house.building for house in fresh], _IN_A_STATEMENT)
                House.objects.bulk_create(self.new, _IN_A_STATEMENT)
        except IntegrityError:
            raise Conflict(_("Someone else has just added one of these houses. Try again."), path="code") from None
        ledger.open_chains(self.actor, Action.CREATED, ((house.building, [cover(house, "entries")]) for house in fresh))
        for house in (house for house in self.new if house.code in self._known):
            ledger.write(self.actor, Action.CREATED, house.building, covers=[cover(house, "entries")])


@transaction.atomic
def create_house(actor: User, *, project: Project, template: HouseTemplate | None = None, **given: Any) -> House:
    """A building that has this code already becomes the house."""
    code = parse(HouseRow, {"code": given.pop("code", None)}).code
    registrar = Registrar(actor, project, template, [code])
    if registrar.house_named(code):
        raise Conflict(_("“%(value)s” is already in use.") % {"value": code}, path="code")
    registrar.enter(code, given)
    registrar.save()
    return registrar.new[0]


@transaction.atomic
def update_house(actor: User, house: House, **given: Any) -> House:
    code = parse(HouseRow, {"code": given.pop("code", house.code)}).code
    registrar = Registrar(actor, house.project, None, [house.code])
    registrar.enter(house.code, given)
    registrar.save()
    # A lot that is signed keeps the code that it was signed under.
    for lot in house.building.lots.filter(code=house.code).exclude(state__in=SIGNED):
        lots.update_lot(actor, lot, code=code)
    buildings.update_building(actor, house.building, code=code)
    return House.objects.get(pk=house.pk)


@transaction.atomic
def delete_house(actor: User, house: House) -> None:
    """With its lots and walls, so long as nothing has been recorded on them."""
    building = house.building
    access.require(actor, building.project_id, access.MANAGE)
    for lot in building.lots.all():
        lots.delete_lot(actor, lot)
    for member in building.members.all():
        buildings.delete_part(actor, member)
    delete_unused(house)
    buildings.delete_part(actor, building)

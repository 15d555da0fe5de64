"""Enter and revise houses: one from a page or the API, or thousands from a spreadsheet, in the same way."""

from collections.abc import Collection, Mapping
from copy import copy
from functools import cached_property
from typing import Any

from django.db import IntegrityError, transaction
from django.db.models import F
from django.http import Http404
from django.utils.translation import gettext as _

from acceptance.documents.parsing import parse, plain_data
from inspection.accounts.models import User
from inspection.common.bulk import insert
from inspection.common.errors import REFUSALS, Conflict, Refusal, errors_of
from inspection.common.storing import apply_changes, delete_unused, locked
from inspection.houses import templates
from inspection.houses.adding import Checked, add_houses, fields_of, fill, name_of
from inspection.houses.models import House, HouseTemplate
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

MOST_LOOKED_UP = 900


def _validated(house: House, code: str, given: Mapping[str, Any]) -> Checked:
    """A field that is given as None is cleared, and one that is not given stays."""
    values = {**house.entries, "code": code, **given}
    values |= without_masks(given, house)
    if given.get("paid_on") and given.get("paid") is None:
        values["paid"] = True
    elif "paid" in given and not given["paid"] and "paid_on" not in given:
        values["paid_on"] = None
    return plain_data(parse(HouseRow, values))


def _with_masks(changes: Changes) -> Changes:
    return {name: list(map(MASKS[name], pair)) if name in MASKS else pair for name, pair in changes.items()}


class Registrar:
    """Use it in a transaction: `look_up` some codes, `add` or `revise` each, and so on; then `save`."""

    def __init__(
        self, actor: User, project: Project, template: HouseTemplate | None, *, is_a_trial: bool = False
    ) -> None:
        """A trial refuses all that the real thing would, and stores no house."""
        access.require(actor, project.id, access.MANAGE)
        if template and template.project_id != project.id:
            raise Refusal(_("This template belongs to another project."), path="template")
        self.actor, self.project, self.template, self.is_a_trial = actor, locked(project), template, is_a_trial
        self._known: dict[str, Building] = {}
        self._suited: set[tuple[Any, ...]] = set()
        self._changed: list[tuple[House, Changes, str]] = []
        self._new: list[Checked] = []
        # New houses whose buildings were there.
        self._adopted: list[House] = []

    def look_up(self, codes: Collection[str]) -> None:
        """At most `MOST_LOOKED_UP`. Those before them are let go, so that a large register is never all in memory."""
        self._save_changed()
        self._known = {b.code: b for b in self.project.buildings.select_related("house").filter(code__in=codes)}

    @cached_property
    def _padded(self) -> dict[str, str]:
        codes = self.project.buildings.filter(code__startswith="0").values_list("code", flat=True)
        return {code.lstrip("0"): code for code in codes}

    @cached_property
    def _other_lots(self) -> set[str]:
        return set(self.project.lots.exclude(code=F("building__code")).values_list("code", flat=True))

    def house_named(self, code: str) -> House | None:
        return getattr(self._known.get(code), "house", None)

    def add(self, row: Checked) -> None:
        building = self._known.get(code := row["code"])
        if not building and code.isdigit() and code in self._padded:
            message = _("“%(other)s” is registered. Excel may have dropped this code's leading zeros.")
            raise Refusal(message % {"other": self._padded[code]}, path="code")
        if self.template:
            self._check_template(self.template, row)
        if not building:
            self._new.append(row)
            return
        self._carry_into_lots(House(), house := fill(House(building=building), row))
        self._adopted.append(house)

    def _check_template(self, template: HouseTemplate, row: Checked) -> None:
        if row["code"] in self._other_lots:
            raise Conflict(_("Another building's lot has this code, which this house's lot would take."), path="code")
        if (kind := (row.get("intensity"), row.get("masonry"), row.get("structure"))) not in self._suited:
            templates.check_suits(fill(House(), row), template)
            self._suited.add(kind)

    def revise(self, stored: House, given: Mapping[str, Any]) -> Changes:
        """Returns how it changes, with its numbers masked."""
        house = copy(stored)
        if changes := _with_masks(apply_changes(house, fields_of(_validated(stored, stored.code, given)))):
            self._carry_into_lots(stored, house)
            self._changed.append((house, changes, name_of(stored)))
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
        if self.is_a_trial:
            return
        at_once = at_once or len(self._new) + len(self._adopted) <= templates.AT_A_TIME
        self._save_new(awaits=None if at_once else self.template)
        self._save_changed()
        if self.template and not at_once:
            templates.lay_out_later(self.actor, self.template)
        elif self.template:
            added = House.objects.filter(building__project=self.project).select_related("building")
            for house in [*self._adopted, *(added.get(building__code=row["code"]) for row in self._new)]:
                templates.lay_out(self.actor, house, self.template)

    def _save_changed(self) -> None:
        changed, self._changed = self._changed, []
        for house, changes, old_name in () if self.is_a_trial else changed:
            house.save(update_fields=changes)
            if house.building.name == old_name != name_of(house):
                Building.objects.filter(id=house.id).update(name=name_of(house))
            ledger.write(self.actor, Action.CHANGED, house.building, changes, [cover(house, "entries")])

    def _save_new(self, awaits: HouseTemplate | None) -> None:
        for house in self._adopted:
            house.awaits = awaits
        try:
            with transaction.atomic():
                add_houses(self.actor, self.project, self._new, awaits)
                insert(self._adopted)
        except IntegrityError:
            raise Conflict(_("Someone else has just added one of these houses. Try again."), path="code") from None
        for house in self._adopted:
            ledger.write(self.actor, Action.CREATED, house.building, covers=[cover(house, "entries")])


@transaction.atomic
def create_house(actor: User, *, project: Project, template: HouseTemplate | None = None, **given: Any) -> House:
    """A building that has this code already becomes the house."""
    code = parse(HouseRow, {"code": given.pop("code", None)}).code
    registrar = Registrar(actor, project, template)
    registrar.look_up([code])
    if registrar.house_named(code):
        raise Conflict(_("“%(value)s” is already in use.") % {"value": code}, path="code")
    registrar.add(_validated(House(), code, given))
    registrar.save()
    return House.objects.select_related("building").get(building__project=project, building__code=code)


@transaction.atomic
def update_house(actor: User, house: House, **given: Any) -> House:
    code = parse(HouseRow, {"code": given.pop("code", house.code)}).code
    registrar = Registrar(actor, house.project, None)
    registrar.look_up([house.code])
    if not (stored := registrar.house_named(house.code)):
        raise Http404
    registrar.revise(stored, given)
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

"""Store new houses with their buildings, a few thousand at a time."""

from collections.abc import Mapping, Sequence
from datetime import date
from decimal import Decimal
from operator import attrgetter
from typing import Any
from uuid import uuid4

from django.db.models import DateField, DecimalField
from django.utils import timezone

from inspection.accounts.models import User
from inspection.common.bulk import insert_rows
from inspection.houses.models import FIELDS, House, HouseTemplate
from inspection.ledger.covers import cover
from inspection.ledger.models import Action
from inspection.ledger.opening import open_chains
from inspection.programmes.models import Building, Project

# A `HouseRow` that has been validated, as JSON holds it.
Checked = Mapping[str, Any]

_FIELDS: list[Any] = [House._meta.get_field(name) for name in FIELDS]
_BLANKS = {field.name: field.get_default() for field in _FIELDS}
_DECIMALS = [field.name for field in _FIELDS if isinstance(field, DecimalField)]
_DATES = [field.name for field in _FIELDS if isinstance(field, DateField)]
_OF_A_BUILDING = ("id", "created_at", "project_id", "code", "name")
_OF_A_HOUSE = ("building_id", "awaits_id", *FIELDS)
_AT_A_TIME = 2_000


def name_of(house: House) -> str:
    return f"{house.village} {house.householder}".strip()[:200]


def fields_of(row: Checked) -> dict[str, Any]:
    """Every field of the register, as the model holds it. A date of payment says that it is paid."""
    values = {name: row.get(name, blank) for name, blank in _BLANKS.items()}
    for name in row.keys() & _DECIMALS:
        values[name] = Decimal(str(row[name]))
    for name in row.keys() & _DATES:
        values[name] = date.fromisoformat(row[name])
    values["paid"] = row.get("paid", "paid_on" in row)
    return values


def fill(house: House, row: Checked) -> House:
    vars(house).update(fields_of(row))
    return house


def add_houses(actor: User, project: Project, rows: Sequence[Checked], awaits: HouseTemplate | None) -> None:
    """Call it in a transaction. A code that is in use raises `IntegrityError`."""
    # One instance serves every row in turn: making each its own would take longer than storing it.
    house, columns_of, now = House(awaits=awaits), attrgetter(*_OF_A_HOUSE), timezone.now()
    for start in range(0, len(rows), _AT_A_TIME):
        buildings, houses, covers = [], [], []
        for row in rows[start : start + _AT_A_TIME]:
            fill(house, row).building_id = building_id = str(uuid4())
            buildings.append((building_id, now, project.id, row["code"], name_of(house)))
            houses.append(columns_of(house))
            covers.append((building_id, [cover(house, "entries")]))
        insert_rows(Building, _OF_A_BUILDING, buildings)
        insert_rows(House, _OF_A_HOUSE, houses)
        open_chains(actor, Action.CREATED, Building, covers)

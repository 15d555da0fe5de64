"""The demo village's house register. Its people and their numbers are made up."""

from datetime import timedelta
from typing import Any

from django.utils import timezone

from acceptance.examples import example_lot
from inspection.accounts.models import User
from inspection.houses import photos, register, targets, templates
from inspection.houses.models import Phase
from inspection.operations.rehearsal import drawn_wall
from inspection.programmes.models import Project
from sheets.register import check_digit

# Each with its township, its contractor and its position.
_VILLAGES = {
    "一村": ("东乡", "施工一队（演示）", 36.012, 106.251),
    "二村": ("东乡", "施工二队（演示）", 36.031, 106.288),
    "三村": ("西乡", "施工二队（演示）", 35.996, 106.214),
}
_HOUSES, _WITH_WALLS = 18, 10
_WALL_COLOURS = {Phase.BEFORE: "#8f5a44", Phase.DURING: "#a9937f", Phase.AFTER: "#c4beb4"}


def _entries(number: int) -> dict[str, Any]:
    village = list(_VILLAGES)[number % len(_VILLAGES)]
    township, contractor, latitude, longitude = _VILLAGES[village]
    # No county has the code 999999.
    digits = f"99999919700101{number:03}"
    return {
        "code": f"H{number:02}",
        "county": "示范县",
        "township": township,
        "village": village,
        "householder": f"户主{number:02}（演示）",
        "id_number": digits + check_digit(digits),
        "phone": f"100000000{number:02}",
        "danger_grade": "CCD"[number % 4 % 3],
        "structure": "砖木",
        "intensity": 8,
        "area_m2": 52 + number * 7 % 30,
        "method": "高延性混凝土条带",
        "contractor": contractor,
        "latitude": round(latitude + (number**2 % 7 - 2) * 0.0022, 5),
        "longitude": round(longitude + (number**3 % 11 - 5) * 0.0019, 5),
        "subsidy_yuan": 15_000,
    }


def register_the_village(owner: User, project: Project, rulebook: str) -> None:
    """The buildings that the project has already become the first houses."""
    example = example_lot(rulebook)
    walls = [{**wall, "code": f"{side}墙"} for wall, side in zip(example["elements"], "东南西北", strict=True)]
    template = templates.create_template(
        owner, project=project, name="单层砖房（演示）", rulebook=rulebook, design=example["design"], walls=walls
    )
    houses = [
        register.create_house(owner, project=project, template=template if n <= _WITH_WALLS else None, **_entries(n))
        for n in range(1, _HOUSES + 1)
    ]
    for phase, colour in _WALL_COLOURS.items():
        photos.add_photo(owner, houses[0], phase=phase, file=drawn_wall(bricks=colour))
    # One picture on two houses, for the list of what deserves a second look.
    photos.add_photo(owner, houses[1], phase=Phase.BEFORE, file=drawn_wall(bricks=_WALL_COLOURS[Phase.BEFORE]))
    for months, township, count in ((-1, "东乡", 2), (1, "东乡", 4), (2, "西乡", 6), (3, "东乡", 6)):
        due_on = timezone.localdate() + timedelta(days=30 * months)
        targets.add_target(owner, project=project, county="示范县", township=township, due_on=due_on, houses=count)

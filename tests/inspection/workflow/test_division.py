import pytest
from django.urls import reverse

from inspection.common.errors import Conflict, Refusal
from inspection.programmes.buildings import create_building, create_member
from inspection.workflow.division import Share, divide
from tests.documents import JIANGSU, RURAL
from tests.inspection.conftest import as_shown

DESIGN = {"thickness_mm": 15, "grade": "II", "location": "outside"}


@pytest.fixture
def building(cast, site):
    """Three walls of 400 m² on the first floor, and one on the second."""
    building = create_building(cast.owner, project=site.project, code="A")
    for code, floor in (("W1", 1), ("W2", 1), ("W3", 1), ("W4", 2)):
        create_member(cast.owner, building=building, code=code, floor=floor, area_m2=400, faces=2)
    return building


def lots_of(building):
    return {lot.code: lot.member_codes() for lot in building.lots.all()}


def test_the_proposal_is_adjusted_on_the_page_within_the_rule(building, web):
    client, url = web("contractor"), f"{reverse('divide', args=[building.id])}?rulebook={JIANGSU}"
    boxes = {**as_shown(client, url), "design.thickness_mm": 15, "design.grade": "II"}
    assert [boxes[f"lots[{row}].members"] for row in range(3)] == ["W1, W2", "W3", "W4"]
    too_large = client.post(url, {**boxes, "lots[0].members": "", "lots[1].members": "W1，W2、W3"})
    assert (list(too_large.context["form"].errors), lots_of(building)) == (["lots[1].members"], {})
    client.post(url, {**boxes, "lots[0].members": "W1", "lots[1].members": "W2, W3"})
    assert lots_of(building) == {"A-1": ["W1"], "A-2": ["W2", "W3"], "A-3": ["W4"]}


def test_the_api_proposes_what_is_left_and_divides(building, api):
    client, url = api("designer"), f"/api/v1/buildings/{building.id}"
    first, *rest = client.post(f"{url}/propose-lots/", {"rulebook": JIANGSU}).json()
    assert client.post(f"{url}/divide/", {"rulebook": JIANGSU, "design": DESIGN, "lots": [first]}).status_code == 201
    assert client.post(f"{url}/propose-lots/", {"rulebook": JIANGSU}).json() == rest


@pytest.mark.parametrize(
    ("second", "why"),
    [(["W3", "W4"], "one floor"), (["W1"], "another lot"), (["W9"], "no member"), ([], "one or more")],
)
def test_a_division_that_breaks_the_rule_makes_no_lot(cast, building, second, why):
    with pytest.raises(Refusal, match=why):
        divide(cast.designer, building, rulebook=JIANGSU, design=DESIGN, lots=[Share("1", ["W1"]), Share("2", second)])
    assert lots_of(building) == {}


def test_a_rural_house_is_one_lot_and_no_thinner_than_its_table(cast, building):
    design = {"thickness_mm": 15, "intensity": 8}
    with pytest.raises(Conflict, match="one lot"):
        divide(cast.designer, building, rulebook=RURAL, design=design, lots=[Share("1", ["W1"]), Share("2", ["W2"])])
    with pytest.raises(Refusal, match="thinner"):
        divide(cast.designer, building, rulebook=RURAL, design={**design, "thickness_mm": 5}, lots=[Share("1", ["W1"])])

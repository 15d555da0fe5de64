import pytest

from acceptance.division import propose_lots
from acceptance.documents.parsing import parse
from acceptance.documents.subjects import Element
from acceptance.rulebooks import get_rulebook
from tests.documents import BEIJING, CONCRETE, JIANGSU, MASONRY, RURAL, walls

TWO_FLOORS = [{**wall, "floor": index // 3} for index, wall in enumerate(walls(5))]


@pytest.mark.parametrize(
    ("rulebook", "elements", "location", "expected"),
    [
        (JIANGSU, walls(10, area_m2=100), "outside", [(10, None)]),
        (JIANGSU, walls(10, area_m2=100.01), "outside", [(9, None), (1, None)]),
        # 50 rooms of 30 m² are 1500 m².
        (JIANGSU, walls(16, area_m2=100), "inside", [(15, 50), (1, 4)]),
        (BEIJING, TWO_FLOORS, None, [(3, None), (2, None)]),
        (MASONRY, TWO_FLOORS, None, [(5, 3)]),
        (
            CONCRETE,
            [*walls(101, kind="column"), {**walls(1)[0], "code": "B", "kind": "beam"}],
            None,
            [(1, None), (100, None), (1, None)],
        ),
        (RURAL, TWO_FLOORS, None, [(5, None)]),
        (RURAL, [], None, []),
    ],
)
def test_lots_are_proposed_by_the_rulebooks_rule(rulebook, elements, location, expected):
    proposed = propose_lots(get_rulebook(rulebook), [parse(Element, element) for element in elements], location)
    assert [(len(lot.members), lot.rooms) for lot in proposed] == expected

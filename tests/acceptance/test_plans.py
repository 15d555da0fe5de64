from collections import Counter
from hashlib import sha256

import pytest
from hypothesis import given
from hypothesis import strategies as st

from acceptance.documents.parsing import parse, parse_record
from acceptance.documents.subjects import LotDocument
from acceptance.evaluation import evaluate
from acceptance.plans import carried_out, draw_plan
from acceptance.rulebooks import all_rulebooks
from tests.documents import BEIJING, CONCRETE, JIANGSU, MASONRY, RURAL, hollow, lot, pull_off, readings, walls


def plan(rulebook, elements, seed="seed", reworked=()):
    return draw_plan(parse(LotDocument, lot(rulebook, elements=elements)), seed, reworked)


@pytest.mark.parametrize(
    ("rulebook", "elements", "expected"),
    [
        # 5% of 101 is 5.05, and 101 × 9 m² is 10 started hundreds.
        (JIANGSU, walls(101, area_m2=9), {"thickness": 6, "flatness": 6, "pull_off": 30}),
        (MASONRY, walls(40), {"thickness": 25, "flatness": 25, "hollow": 5}),
        (CONCRETE, walls(3, kind="beam"), {"thickness": 9, "hollow": 3}),
        (RURAL, walls(4), {"thickness": 20, "hollow": 5}),
    ],
)
def test_a_plan_has_the_standards_sample_sizes(rulebook, elements, expected):
    assert Counter(place.kind for place in plan(rulebook, elements)) == expected


def test_the_members_follow_from_the_seed_by_the_documented_method():
    by_hash = sorted((f"W{n}" for n in range(1, 41)), key=lambda code: sha256(f"seed|hollow|{code}".encode()).digest())
    assert [place.element for place in plan(MASONRY, walls(40)) if place.kind == "hollow"] == by_hash[:5]


def test_the_sample_is_spread_over_floors_and_every_wall_has_its_chance():
    elements = [{**wall, "floor": 1 if index < 16 else index - 14} for index, wall in enumerate(walls(20))]
    draws = [{p.element for p in plan(MASONRY, elements, str(seed)) if p.kind == "thickness"} for seed in range(320)]
    assert all({"W17", "W18", "W19", "W20"} < drawn for drawn in draws)
    chances = Counter(code for drawn in draws for code in drawn)
    assert all(5 <= chances[f"W{n}"] <= 40 for n in range(1, 17))


def test_reworked_members_and_the_others_each_get_a_whole_sample():
    sampled = [p.element for p in plan(JIANGSU, walls(20), reworked=["W7"]) if p.kind == "thickness"]
    assert (sampled.count("W7"), len(set(sampled))) == (5, 6)


@given(
    st.sampled_from(
        [name for name, book in all_rulebooks().items() if "hollow" in book.record_kinds("lot")] + [BEIJING]
    ),
    st.lists(
        st.tuples(st.integers(1, 3), st.integers(5, 150), st.integers(1, 2), st.booleans()), min_size=1, max_size=12
    ),
    st.text("0123456789abcdef", max_size=4),
)
def test_following_the_plan_completes_every_sampled_item(rulebook, shapes, seed):
    elements = [
        {"code": f"W{n}", "floor": f, "area_m2": area, "faces": faces} for n, (f, area, faces, _) in enumerate(shapes)
    ]
    places = plan(rulebook, elements, seed, [f"W{n}" for n, shape in enumerate(shapes) if shape[3]])
    records = []
    for index, (kind, element, face, *at) in enumerate(vars(place).values() for place in places):
        assert all(share is None or 10 <= share <= 90 for share in at)
        if kind == "pull_off":
            records.append(pull_off(element, str([p.kind for p in places[:index]].count(kind) // 3), 2))
        else:
            records.append(hollow(element, 1, 0) if kind == "hollow" else readings(element, 16, kind=kind, face=face))
    items = evaluate(lot(rulebook, *records, elements=elements, cover_mm=15))["items"]
    assert [item["item"] for item in items if item["missing"] and item["item"] in {p.kind for p in places}] == []
    assert all(carried_out(places, map(parse_record, records)))
    assert not places or not all(carried_out(places, map(parse_record, records[1:])))

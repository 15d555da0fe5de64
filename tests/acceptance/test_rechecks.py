import pytest

from acceptance.documents.parsing import parse
from acceptance.documents.subjects import LotDocument
from acceptance.evaluation import evaluate
from acceptance.judging import judge_lot
from acceptance.recheck_orders import RecheckOrder
from acceptance.rechecks import run_recheck
from tests.documents import (
    BEIJING,
    JIANGSU,
    MASONRY,
    RURAL,
    SHEAR,
    batch,
    group,
    hollow,
    lot,
    pull_off,
    readings,
    rechecks,
    specimens,
    walls,
)

CHECKED = walls(3, checks=[SHEAR])
SERIOUS = {"kind": "defect_survey", "element": "W1", "defects": [{"kind": "uncured"}]}


def capacities(document):
    return {code: recheck["capacity"] for code, recheck in rechecks(document).items()}


def with_inputs(**inputs):
    return walls(1, checks=[{**SHEAR, "inputs": {**SHEAR["inputs"], **inputs}}])


def test_a_thin_wall_gets_its_break_even_and_top_up():
    found = rechecks(lot(JIANGSU, readings("W1", 11), readings("W1", 14, face="b"), elements=CHECKED[:1]))["W1"]
    assert (found["capacity"], found["outcome"]) == (147.99, "inadequate")  # 80 + 2.7195·25
    assert (found["break_even_mm"], found["top_up_mm"]) == (12.9, [1.9, 0])  # 70/2.7195/2 = 12.87


def test_an_overlay_with_no_credit_cannot_be_topped_up():
    found = rechecks(lot(JIANGSU, SERIOUS, elements=CHECKED))["W1"]
    assert (found["capacity"], found["break_even_mm"], found["top_up_mm"]) == (80, 12.9, None)


@pytest.mark.parametrize(
    ("rulebook", "records", "bare"),
    [
        (MASONRY, [hollow("W1", 2, 0.3), hollow("W2", 18, 0), hollow("W3", 18, 0)], ["W1"]),  # the item passes
        (JIANGSU, [hollow("W1", 18, 2), hollow("W2", 18, 0)], ["W1", "W3"]),  # it fails, and W3 is untested
        (MASONRY, [hollow("W2", 18, 0.1, concentrated=True)], ["W2"]),
        (BEIJING, [hollow("W2", 18, 0.1, concentrated=True)], ["W2"]),
        (MASONRY, [SERIOUS], ["W1"]),
        (JIANGSU, [pull_off("W1", "Z1", 0.5, 1.2, 1.2)], []),  # a retest is due, and nothing has failed yet
    ],
)
def test_which_members_lose_their_overlay(rulebook, records, bare):
    assert capacities(lot(rulebook, *records, elements=CHECKED)) == dict.fromkeys(bare, 80)


def test_a_failed_bond_reaches_its_own_floor_only():
    elements = [*CHECKED[:2], {**CHECKED[2], "floor": 2}]
    assert capacities(lot(JIANGSU, pull_off("W1", "Z1", 0.5, 0.5, 0.5), elements=elements)) == {"W1": 80, "W2": 80}


def test_of_several_batches_the_worst_counts():
    batches = [{**batch(JIANGSU, *[group(value)] * 3), "code": f"B{value}"} for value in (33, 27.6)]
    assert capacities(lot(JIANGSU, elements=CHECKED[:1], batches=batches)) == {"W1": 145.27}  # 27.6/1.15/30 = 0.8


def test_weak_tension_leaves_the_compressive_strength_alone():
    found = rechecks(lot(JIANGSU, elements=CHECKED, batches=[batch(JIANGSU, *[group(2.76, "tensile")] * 3)]))["W1"]
    assert (found["as_built"]["fc_ratio"], found["as_built"]["ft_ratio"]) == (1, 0.8)


def test_failed_three_day_cubes_are_below_every_grade():
    assert capacities(lot(MASONRY, elements=CHECKED[:1], batches=[batch(MASONRY, group(19))])) == {"W1": 80}


def test_a_check_drawn_thicker_than_the_lot_is_held_to_the_lot():
    weak = batch(JIANGSU, *[group(27.6)] * 3)
    assert capacities(lot(JIANGSU, elements=with_inputs(overlay_mm=[30, 30]), batches=[weak])) == {"W1": 145.27}


def test_a_check_of_one_face_takes_the_thinner():
    records = readings("W1", 15), readings("W1", 12, face="b")
    assert capacities(lot(JIANGSU, *records, elements=with_inputs(overlay_mm=[15]))) == {"W1": 80}


def test_a_check_takes_the_lots_masonry():
    assert capacities(lot(JIANGSU, readings("W1", 14), elements=CHECKED[:1], masonry="cavity")) == {"W1": 80}


def test_a_member_with_no_check_needs_data():
    found = rechecks(lot(JIANGSU, readings("W1", 11), elements=walls(1)))["W1"]
    assert (found["outcome"], found["method"], found["missing"]) == ("needs_data", None, ["checks"])


@pytest.mark.parametrize(
    ("records", "design", "outcome", "top_up"),
    [
        ([readings("W1", 15)], {"thickness_mm": 20}, "adequate", [0]),
        ([readings("W1", 12)], {}, "inadequate", [3]),
        ([readings("W1", 19)], {"thickness_mm": 25, "masonry": "brick_adobe"}, "inadequate", [1]),
        ([readings("W1", 16)], {"thickness_mm": 20, "masonry": "cavity"}, "inadequate", [0, 15]),
        ([specimens(49, stage="final"), specimens(70, stage="final")], {}, "inadequate", None),
        ([hollow("W1", 2, 1)], {}, "inadequate", None),
        ([{"kind": "strip", "element": "W1", "role": "corner", "width_mm": 900}], {}, "inadequate", None),
    ],
)
def test_a_rural_wall_with_no_check_is_held_to_the_table(records, design, outcome, top_up):
    found = rechecks(lot(RURAL, *records, elements=walls(1, faces=1), **design))["W1"]
    assert (found["method"], found["outcome"], found["top_up_mm"]) == ("db64-2020/detailing", outcome, top_up)


def test_a_stored_order_gives_the_same_result_later():
    document = lot(RURAL, readings("W1", 13.5), specimens(47, stage="final"), elements=[CHECKED[0], walls(2)[1]])
    orders = judge_lot(parse(LotDocument, document)).orders
    stored = [RecheckOrder.model_validate_json(order.model_dump_json(exclude_defaults=True)) for order in orders]
    assert [run_recheck(order) for order in stored] == evaluate(document)["rechecks"]

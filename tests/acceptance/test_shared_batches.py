"""How a batch stands is remembered between lots, and must never outlast a change."""

import json
from pathlib import Path

import acceptance.examples
from acceptance.evaluation import evaluate

EXAMPLE = Path(acceptance.examples.__file__).with_name("db32-2022-overlay.json")


def house():
    return json.loads(EXAMPLE.read_text(encoding="utf-8"))


def materials(document):
    return next(item for item in evaluate(document)["items"] if item["item"] == "materials")


def test_a_batch_that_passed_fails_once_one_answer_changes():
    document = house()
    assert materials(document)["status"] == "pass"
    document["batches"][0]["checklist"][0]["ok"] = False
    assert materials(document)["status"] == "fail"


def test_a_batch_that_passed_for_one_design_fails_for_a_stronger_one():
    document = house()
    assert materials(document)["status"] == "pass"
    document["design"]["fcu_k"] = 120
    assert materials(document)["status"] == "fail"


def test_changing_a_result_leaves_the_next_one_alone():
    first = evaluate(house())
    before = json.dumps(first)
    for item in first["items"]:
        for part in item.values():
            if isinstance(part, dict | list):
                part.clear()
    assert json.dumps(evaluate(house())) == before

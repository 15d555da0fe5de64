"""Documents with their right answers, model-derived from the clauses."""

import json
from pathlib import Path

import pytest

from acceptance.evaluation import evaluate
from tests.documents import refused_at

FILES = sorted(Path(__file__).with_name("cases").glob("*.json"))
CASES = [case for path in FILES for case in json.loads(path.read_text(encoding="utf-8"))]


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["name"])
def test_case(case):
    document, expected = case["document"], dict(case["expect"])
    if expected.pop("errors", False):
        assert refused_at(document)
        return
    result = evaluate(document)
    statuses = {item["item"]: item["status"] for item in result.get("items", ())}
    found = {
        "verdict": result.get("verdict"),
        "outcome": result.get("outcome"),
        "capacity": near(result.get("capacity")),
        "groups": [group["representative"] for group in result.get("groups", ())],
        "items": {name: statuses[name] for name in expected.get("items", ())},
        "rechecks": {
            f"{r['element']} {r['method']}": {"capacity": near(r["capacity"]), "outcome": r["outcome"]}
            for r in result.get("rechecks", ())
        },
    }
    assert {key: found[key] for key in expected} == expected


def near(capacity):
    return pytest.approx(capacity, abs=0.011)

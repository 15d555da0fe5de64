import pytest

from acceptance.evaluation import evaluate
from acceptance.examples import example_lot
from acceptance.rulebooks import all_rulebooks

pytestmark = pytest.mark.parametrize("rulebook", all_rulebooks())


def lists_of_evidence(lot):
    batch = lot["batches"][0]
    inner = [record[name] for record in lot["records"] for name in ("values_mm", "points") if name in record]
    return [
        lot["batches"],
        batch["groups"],
        batch["checklist"],
        lot["records"],
        *(each for each in inner if len(each) > 1),
    ]


def test_the_example_batch_and_lot_pass(rulebook):
    lot = example_lot(rulebook)
    assert evaluate(lot["batches"][0])["verdict"] == "pass"
    assert evaluate(lot)["verdict"] == "pass"
    assert evaluate(lot)["rechecks"] == []


def test_taking_any_one_piece_of_evidence_away_leaves_it_incomplete(rulebook):
    lot = example_lot(rulebook)
    for evidence in lists_of_evidence(lot):
        for index in range(len(evidence)):
            taken = evidence.pop(index)
            assert evaluate(lot)["verdict"] == "incomplete", taken
            evidence.insert(index, taken)


def test_a_checklist_answer_without_its_measured_value_is_incomplete(rulebook):
    lot = example_lot(rulebook)
    for record in lot["records"]:
        if "value" in record:
            value = record.pop("value")
            assert evaluate(lot)["verdict"] == "incomplete", record
            record["value"] = value


def test_any_required_checklist_answered_no_fails_it(rulebook):
    lot = example_lot(rulebook)
    for answer in [*lot["batches"][0]["checklist"], *(record for record in lot["records"] if "ok" in record)]:
        answer["ok"] = False
        widens_the_sample = (rulebook, answer["item"]) == ("db11-2025/isolation", "witnessed_tests")
        assert evaluate(lot)["verdict"] == ("incomplete" if widens_the_sample else "fail"), answer
        answer["ok"] = True


def test_every_item_explains_itself_in_both_languages(rulebook):
    lot = {**example_lot(rulebook), "records": []}
    batch = {**lot["batches"][0], "groups": [], "checklist": []}
    for item in evaluate(lot)["items"] + evaluate(batch)["items"] + evaluate(example_lot(rulebook))["items"]:
        assert item["clause"]
        assert (item["missing"] is not None) == (item["status"] == "incomplete")
        for text in filter(None, (item[name] for name in ("title", "requirement", "found", "reason", "missing"))):
            assert text["zh"]
            assert text["en"]
            assert not any("一" <= character <= "鿿" for character in text["en"])


def test_no_two_items_share_a_code(rulebook):
    for subject in ("batch", "lot"):
        codes = [check.item for check in all_rulebooks()[rulebook].checks(subject)]
        assert sorted(codes) == sorted(set(codes))

from uuid import uuid4

import pytest
from django.urls import reverse

from acceptance.documents.parsing import parse_record, plain_data
from acceptance.examples import example_lot
from acceptance.rulebooks import all_rulebooks
from tests.documents import JIANGSU, readings
from tests.inspection.conftest import as_shown


def typed(value, name=""):
    """A record as the boxes of its form."""
    if isinstance(value, dict):
        return {
            box: text for key, inner in value.items() for box, text in typed(inner, f"{name}.{key}".lstrip(".")).items()
        }
    if isinstance(value, list):
        return {
            box: text for index, inner in enumerate(value) for box, text in typed(inner, f"{name}[{index}]").items()
        }
    return {name: str(value).lower() if isinstance(value, bool) else str(value)}


def enter(client, subject, kind, boxes):
    return client.post(
        reverse(f"{subject.document_type}-record", args=[subject.id, kind]), {"id": uuid4(), "face": "a", **boxes}
    )


@pytest.mark.parametrize("rulebook", all_rulebooks())
def test_every_example_can_be_typed_in_and_passes(site, web, rulebook):
    client, example = web("contractor"), example_lot(rulebook)
    batch = site.batch(rulebook, tested=False)
    lot = site.bare_lot(rulebook, batch=batch)
    groups = [{"kind": "specimens", **group} for group in example["batches"][0]["groups"]]
    answers = [{"kind": "checklist", **answer} for answer in example["batches"][0]["checklist"]]
    for subject, records in (
        (batch, groups + answers + example["batches"][0].get("records", [])),
        (lot, example["records"]),
    ):
        for record in records:
            boxes = typed(record, record["item"] if record["kind"] == "checklist" else "")
            assert enter(client, subject, record["kind"], boxes).status_code == 302, record
        assert [record.data for record in subject.records.all()] == [
            plain_data(parse_record(record)) for record in records
        ]
        page = client.get(reverse(subject.document_type, args=[subject.id]))
        assert page.context["subject"].verdict == "pass"


def test_an_error_lands_on_its_own_box_and_nothing_typed_is_lost(lot, web):
    response = enter(
        web("contractor"), lot, "thickness", {"element": "W1", "values_mm[1]": "16.5", "values_mm[4]": "1O"}
    )
    assert (response.status_code, list(response.context["form"].errors)) == (400, ["values_mm[4]"])
    assert 'value="16.5"' in response.text
    assert 'value="1O"' in response.text


def test_an_error_in_a_row_lands_in_that_row(lot, web):
    boxes = {"element": "W1", "zone": "Z2", "points[2].load_kn": "2", "points[2].substrate_pct": "90"}
    assert list(enter(web("contractor"), lot, "pull_off", boxes).context["form"].errors) == ["points[2].dolly"]


def test_a_bad_checklist_value_is_marked_and_none_of_the_page_is_saved(lot, web):
    before = lot.records.count()
    response = enter(
        web("contractor"), lot, "checklist", {"substrate.ok": "true", "wind_force.ok": "true", "wind_force.value": "x"}
    )
    assert (list(response.context["form"].errors), lot.records.count()) == (["wind_force.value"], before)


def test_a_form_sent_twice_saves_once_and_a_reused_one_is_offered_again(lot, web):
    client, before = web("contractor"), lot.records.count()
    boxes = {"id": uuid4(), "element": "W1", "values_mm[0]": "16"}
    assert [enter(client, lot, "thickness", boxes).status_code for _ in range(2)] == [302, 302]
    changed = {**boxes, "values_mm[0]": "17"}
    again = enter(client, lot, "thickness", changed)
    assert (again.status_code, lot.records.count()) == (409, before + 1)
    assert enter(client, lot, "thickness", {**changed, "id": again.context["form"]["id"].value()}).status_code == 302


@pytest.mark.parametrize("kind", ["thickness", "pull_off", "defect_survey", "hollow", "curing", "checklist"])
def test_a_correction_starts_from_the_old_record(site, web, kind):
    lot, client = site.lot(JIANGSU), web("contractor")
    site.record(lot, readings("W1", *[16] * 14))
    old = lot.records.filter(kind=kind).last()
    url = reverse("correct-record", args=[old.id])
    assert client.post(url, {**as_shown(client, url), "reason": "checked"}).status_code == 302
    assert (lot.records.filter(replaces=old).first() or lot.amendments.get()).data == old.data


def test_a_record_is_voided_with_a_reason(lot, web):
    client, url = web("contractor"), reverse("void-record", args=[lot.records.get(kind="curing").id])
    assert client.post(url, {"id": uuid4()}).status_code == 400
    page = client.post(url, {"id": uuid4(), "reason": "wrong house"}, follow=True)
    assert page.context["subject"].verdict == "incomplete"
    assert "Records corrected or voided, here or in its batches: 1" in page.text


def test_users_text_stays_text(site, lot, web):
    attack = "<script>{x}%s"
    site.record(
        lot,
        {
            "kind": "pull_off",
            "element": "W1",
            "zone": attack,
            "note": attack,
            "points": [{"strength_mpa": 0, "substrate_pct": 0}],
        },
    )
    page = web("owner").get(reverse("lot", args=[lot.id]))
    assert "<script>" not in page.text
    assert "&lt;script&gt;{x}%s" in page.text
    assert "default-src 'self'" in page["Content-Security-Policy"]

import pypdfium2
import pytest
import zxingcpp
from django.urls import reverse

from acceptance.rulebooks import all_rulebooks
from inspection.accounts.services import issue_token, token_for
from tests.documents import RURAL


def packs(client, *subjects):
    answer = client.post("/api/v1/field/packs/", {"ids": [subject.id for subject in subjects]}).json()
    return {pack["type"]: pack for pack in answer["packs"]}


def test_a_pack_draws_the_plan_and_brings_the_lots_batch_and_project(site, api):
    lot = site.bare_lot(RURAL)
    assert (packs(api("outsider"), lot, site.project), lot.current_plan()) == ({}, None)
    assert packs(api("owner"), lot)["lot"]["guide"]["offered"] == ["member", "use", "photo"]
    assert lot.current_plan() is None

    got = packs(api("contractor"), lot)
    planned = [need for need in got["lot"]["guide"]["needs"] if need["places"] and need["kind"] == "thickness"]
    assert sorted((need["preset"]["element"], need["count"]) for need in planned) == [
        (f"W{n}", 5) for n in (1, 2, 3, 4)
    ]
    assert (got["batch"]["id"], got["project"]["code"]) == (lot.batch_ids[0], "School")
    assert "concealed works of W1, W2, W3, W4" in got["lot"]["cautions"][0]["en"]


@pytest.mark.parametrize("rulebook", all_rulebooks())
def test_a_pack_holds_what_is_recorded_and_a_form_for_all_that_is_needed(site, api, rulebook):
    lot = site.lot(rulebook)
    got = packs(api("contractor"), lot)
    assert [record["data"] for record in got["lot"]["records"]] == [record.data for record in lot.records.all()]
    for guide in (got["lot"]["guide"], got["batch"]["guide"], got["project"]["rulebooks"][rulebook]["guide"]):
        assert {need["kind"] for need in guide["needs"]} <= set(guide["offered"])


def test_houses_and_batches_are_found_by_words_and_by_their_labels(site, api, web):
    def found(words, by="contractor"):
        answer = api(by).get("/api/v1/field/search/", {"words": words}).json()
        return [each["code"] for each in answer["lots"] + answer["batches"]]

    lot, _other = site.bare_lot(code="H1"), site.bare_lot(code="H2")
    assert (found("school ｈ2"), found("%"), found("", by="outsider")) == (["H2", "H2"], [], [])
    for name, thing in (("building", lot.building), ("batch", lot.batches.get())):
        pdf = pypdfium2.PdfDocument(web("contractor").get(reverse(f"{name}-label", args=[thing.id])).getvalue())
        (code,) = zxingcpp.read_barcodes(pdf[0].render(scale=3).to_pil())
        assert (code.text, found(str(thing.id))) == (f"http://testserver/field/#/find/{thing.id}", ["H1"])


def test_a_lost_tablet_is_revoked_by_those_who_answer_for_its_user(cast, site, api, web):
    for by, allowed in (
        ("designer", False),
        ("outsider", False),
        ("supervisor", True),
        ("owner", True),
        ("admin", True),
    ):
        secret = issue_token(cast.contractor, "Tablet", is_tablet=True)
        web(by).post(reverse("revoke-tablet", args=[token_for(secret).id]))
        assert (token_for(secret) is None) == allowed, by
    client = api("contractor")
    for tablet in client.get("/api/v1/tablets/").json()["results"]:
        assert client.delete(f"/api/v1/tablets/{tablet['id']}/").status_code == 204
    assert [token.is_tablet for token in cast.contractor.tokens.all()] == [False]


def test_a_tablets_login_lapses_after_thirty_days_unused_and_a_programs_does_not(cast, days_pass):
    tablet, program = issue_token(cast.contractor, "Tablet", is_tablet=True), issue_token(cast.contractor, "API")
    for _ in range(2):
        days_pass(29)
        assert token_for(tablet)
    days_pass(31)
    assert (token_for(tablet), bool(token_for(program))) == (None, True)

from datetime import timedelta
from uuid import uuid4

import pytest
from django.core.management import call_command
from django.urls import reverse
from django.utils import timezone

from inspection.common.errors import Conflict, Forbidden
from inspection.evidence.models import Amendment, Capture, Record
from inspection.field import handlers, sync
from inspection.workflow.readiness import obstacles
from tests.documents import RURAL, readings
from tests.inspection.field.entries import PICTURE, entry, photo, send

WALL = {"code": "W9", "floor": 1, "area_m2": 12, "faces": 1}
DELIVERY = {"rulebook": RURAL, "code": "D1", "tonnes": 5.5, "design": {"grade": "Cd50"}}


def upload(client, announced, content=PICTURE):
    return client.put(f"/api/v1/field/photos/{announced['id']}/", content, content_type="image/jpeg")


def test_every_type_of_entry_is_stored_once_however_often_it_is_sent(cast, site):
    lot, today = site.lot(RURAL, without=["specimens"]), str(timezone.localdate())
    delivery = entry(site.project, DELIVERY, "batch")
    entries = [
        entry(lot, WALL, "member"),
        entry(lot, readings("W9", 15, 16, 17, 18, 19)),
        delivery,
        entry(delivery["id"], {"kind": "checklist", "item": "test_report", "ok": True}),
        entry(lot, {"batch": delivery["id"]}, "use"),
        entry(lot, {"test": "final.cube", "cast_on": today, "codes": ["S260501-ABCDE"]}, "samples"),
        entry(site.project, {"day": today, "mean_c": -2.5}, "temperature"),
        photo(lot, element="W9"),
    ]
    assert send(cast.contractor, *entries) == ["stored"] * 8
    assert send(cast.contractor, *entries) == send(cast.supervisor, *entries) == ["repeated"] * 8
    assert (lot.members.count(), lot.batches.get(code="D1").records.count()) == (5, 1)
    assert (lot.samples.get().code, site.project.temperatures.get().mean_c) == ("S260501-ABCDE", -2.5)
    assert [place.element for place in lot.current_plan().places()].count("W9") >= 5
    call_command("verify_ledger")


def test_a_bad_entry_is_refused_by_its_field_and_blocks_nothing(cast, lot, other_site):
    good, before = entry(lot, readings("W1", 16)), lot.records.count()
    entries = {
        "values_mm[1]": entry(lot, readings("W1", 16, -1)),
        "element": entry(lot, readings("W77", 16)),
        "subject": entry(uuid4(), readings("W1", 16)),
        "type": entry(lot, {}, "spell"),
        "pins": entry(lot, readings("W1", 16), pins=[{"defect": 0, "x_pct": 1, "y_pct": 1}]),
        "position.latitude": entry(lot, readings("W1", 16), position={"latitude": 91, "longitude": 0, "accuracy_m": 1}),
        "codes[0]": entry(lot, {"test": "final.cube", "cast_on": "2026-05-01", "codes": ["x"]}, "samples"),
        "": "no entry at all",
        "stored": good,
        "id": {**good, "data": readings("W1", 17)},
    }
    assert send(cast.contractor, *entries.values()) == list(entries)
    assert (lot.records.count(), Capture.objects.count()) == (before + 1, 1)
    assert send(cast.outsider, entry(lot, readings("W1", 16)), photo(lot)) == ["subject", "subject"]
    assert send(cast.owner, entry(lot, readings("W1", 16))) == [""]


def test_the_servers_own_fault_loses_only_that_entrys_turn(cast, lot, monkeypatch):
    entries = [entry(lot, WALL, "member"), entry(lot, readings("W1", 16))]
    with monkeypatch.context() as patched:
        patched.setattr(handlers, "update_lot", lambda *_, **__: 1 / 0)
        assert send(cast.contractor, *entries) == ["failed", "stored"]
    assert not lot.building.members.filter(code="W9").exists()
    assert send(cast.contractor, *entries) == ["stored", "repeated"]


def test_a_sync_that_runs_out_of_time_answers_for_what_it_did(cast, lot, api, monkeypatch):
    monkeypatch.setattr(sync, "_SECONDS_FOR_A_SYNC", -1)
    entries = [entry(lot, readings("W1", 16)) if number % 2 else photo(lot) for number in range(101)]
    assert api("contractor").post("/api/v1/field/sync/", {"entries": entries}).status_code == 400
    receipts = api("contractor").post("/api/v1/field/sync/", {"entries": entries[:3]}).json()["receipts"]
    assert (receipts, Capture.objects.count()) == ([{"id": entries[0]["id"], "status": "stored", "errors": []}], 1)


def test_two_tablets_both_count_and_may_add_the_same_wall_and_delivery(cast, site):
    lot, second = site.lot(RURAL), site.another("contractor", "second")
    for user, thickness in ((cast.contractor, 16), (second, 14)):
        delivery = entry(site.project, DELIVERY, "batch")
        theirs = entry(lot, WALL, "member"), delivery, entry(lot, {"batch": delivery["id"]}, "use")
        assert send(user, *theirs, entry(lot, readings("W9", thickness))) == ["stored"] * 4
    lot.refresh_from_db()
    assert (lot.members.count(), lot.batches.count(), lot.records.filter(data__element="W9").count()) == (5, 2, 2)
    assert lot.verdict == "fail"
    other = entry(lot, {**WALL, "area_m2": 13}, "member"), entry(site.project, {**DELIVERY, "tonnes": 6}, "batch")
    assert send(second, *other) == ["code", "code"]


@pytest.mark.parametrize("first", [readings("W1", 17), {"kind": "void"}])
def test_a_second_correction_is_a_conflict_that_the_supervisor_settles(cast, site, lot, web, api, first):
    old = site.record(lot, readings("W1", 16))
    one, other = (entry(lot, data, replaces=str(old.id), reason="misread") for data in (first, readings("W1", 11)))
    assert send(cast.contractor, one, other) == ["stored", "awaiting_approval"]
    assert api("supervisor").get(f"/api/v1/amendments/{other['id']}/").json()["conflicts_with"] == [one["id"]]
    for url in (reverse("inbox"), reverse("lot", args=[lot.id]), reverse("amendment", args=[other["id"]])):
        assert "Conflict" in web("supervisor").get(url).text
    assert "A request for a correction awaits the supervisor." in obstacles(lot)

    site.sign(Amendment.objects.get(), "approve")
    lot.refresh_from_db()
    assert (str(Record.objects.get(id=other["id"]).replaces_id), lot.verdict) == (one["id"], "fail")
    assert send(cast.contractor, one, other) == ["repeated", "repeated"]


def test_sign_off_waits_for_an_announced_photograph(cast, site, lot, api):
    announced, client = photo(lot, element="W1", caption="core"), api("contractor")
    assert upload(client, announced).status_code == 404
    site.sign(lot, "submit")
    send(cast.contractor, announced)
    with pytest.raises(Conflict, match="Photographs still to come from a tablet: 1"):
        site.sign(lot, "accept")
    assert [upload(client, announced, wrong).status_code for wrong in (b"", PICTURE[:99], PICTURE + b" ")] == [
        400,
        400,
        409,
    ]
    assert upload(api("outsider"), announced).status_code == 404
    assert [upload(client, announced).json()["id"] for _ in range(2)] == [announced["id"]] * 2
    assert announced["data"]["sha256"] == site.sign(lot, "accept").content["papers"][-1]["sha256"]


def test_only_a_supervisor_stops_waiting_for_a_lost_tablets_photographs(cast, site, lot, api, web):
    send(cast.contractor, announced := photo(lot), photo(lot.batches.get()))
    url = f"/api/v1/lots/{lot.id}/waive/"
    assert api("contractor").post(url, {"type": "photo", "reason": "lost"}).status_code == 403
    assert api("supervisor").post(url, {"type": "photo", "reason": "lost"}).status_code == 204
    pack = api("contractor").post("/api/v1/field/packs/", {"ids": [lot.id]}).json()["packs"][0]
    assert [fact["kind"] for fact in pack["facts"]].count("photo") == lot.papers.count()
    assert obstacles(lot) == ["Photographs still to come from a tablet: 1."]
    web("supervisor").post(reverse("batch-waive", args=[lot.batches.get().id, "photo"]), {"reason": "lost"})
    site.accept(lot)
    assert upload(api("contractor"), announced).json()["late"]
    call_command("verify_ledger")


@pytest.mark.parametrize(
    ("taken", "sent", "is_wrong"),
    [
        (timedelta(0), timedelta(minutes=9), False),
        (timedelta(0), timedelta(minutes=-11), True),
        (timedelta(days=1), timedelta(0), True),
        (timedelta(days=-9000), timedelta(0), True),
        ("+275760-09-13T00:00:00.000Z", timedelta(0), True),
        ("0001-01-01T00:00:00+23:00", timedelta(0), True),
    ],
)
def test_a_wrong_clock_is_flagged_and_orders_nothing(cast, lot, web, taken, sent, is_wrong):
    now = timezone.now()
    made = entry(lot, readings("W1", 16), device_time=taken if isinstance(taken, str) else (now + taken).isoformat())
    assert send(cast.contractor, made, sent_at=(now + sent).isoformat()) == ["stored"]
    assert (Capture.objects.get().clock_is_wrong, str(lot.records.last().id)) == (is_wrong, made["id"])
    assert ("clock was wrong" in web("owner").get(reverse("lot", args=[lot.id])).text) == is_wrong


def test_what_was_measured_before_a_rework_does_not_pass_the_new_overlay(cast, site, lot, api):
    site.sign(site.fail(lot), "rework", "redo it", members=["W1"])
    survey, announced = {"kind": "defect_survey", "defects": []}, photo(lot, element="W1")
    stale = [readings("W1", 16), readings("W2", 16), {**survey, "element": "W1"}, {**survey, "element": "W2"}]
    entries = [entry(lot, data, round=1) for data in [*stale, readings("W3", 9)]]
    assert send(cast.contractor, *entries, announced) == ["stored"] * 6
    assert [Record.objects.get(id=each["id"]).is_current for each in entries] == [False, False, False, True, True]
    assert upload(api("contractor"), announced).json()["round"] == 1
    assert not lot.nonconformances.filter(cause="hold").exists()


def test_a_supervisor_cannot_accept_their_own_readings_by_having_another_send_them(cast, site, lot):
    send(cast.contractor, entry(lot, readings("W1", 16), author="supervisor"))
    with pytest.raises(Forbidden, match="another supervisor"):
        site.accept(lot)


def test_an_entry_that_is_given_up_counts_for_nothing_and_holds_sign_off_until_it_is_read(cast, lot, web):
    text = {"data": readings("W77", 3), "note": "<b>\x00\ud800"}
    given_up = [entry(subject, text, "abandoned", reason="wrong house") for subject in (lot, uuid4())]
    assert send(cast.contractor, *given_up, entry(lot, text, "abandoned")) == ["stored", "stored", "reason"]
    page = web("supervisor").get(reverse("lot", args=[lot.id]))
    assert ("W77" in page.text, "&lt;b&gt;" in page.text, page.context["subject"].verdict) == (True, True, "pass")
    assert web("contractor").get(reverse("tablets")).text.count("wrong house") == 2
    assert obstacles(lot) == ["Entries given up on a tablet, which a supervisor must read: 1."]
    assert "wrong house" in web("supervisor").get(reverse("inbox")).text
    web("supervisor").post(reverse("lot-waive", args=[lot.id, "abandoned"]), {"reason": "it was"})
    assert obstacles(lot) == []


def test_no_late_correction_brings_a_survey_from_before_a_rework_onto_the_new_overlay(cast, site, lot):
    voided, elsewhere = (lot.records.get(kind="defect_survey", data__element=code) for code in ("W1", "W2"))
    site.record(lot, {"kind": "void"}, replaces=voided.id, reason="why")
    site.sign(site.fail(lot), "rework", "redo it", members=["W1"])
    late = [entry(lot, voided.data, replaces=str(old.id), reason="why") for old in (voided, elsewhere)]
    assert send(cast.contractor, *late) == ["awaiting_approval"] * 2
    for amendment in Amendment.objects.all():
        site.sign(amendment, "approve")
    assert [Record.objects.get(id=each["id"]).is_current for each in late] == [False, False]


def test_a_correction_of_one_that_was_held_for_approval_reaches_the_supervisor_too(cast, lot):
    first = entry(lot, readings("W1", 9))
    second = entry(lot, readings("W1", 19), replaces=first["id"], reason="misread")
    third = entry(lot, readings("W1", 10), replaces=second["id"], reason="misread again")
    assert send(cast.contractor, first, second, third) == ["stored", "awaiting_approval", "awaiting_approval"]
    assert [rival.data["values_mm"] for rival in Amendment.objects.get(id=second["id"]).rivals()] == [[10]]


def test_a_wall_from_a_supervisors_tablet_moves_no_point_that_the_crew_may_have_taken(cast, lot):
    before = lot.current_plan().places()
    assert send(cast.supervisor, *(entry(lot, {**WALL, "code": f"X{n}"}, "member") for n in range(5))) == ["stored"] * 5
    assert lot.current_plan().places()[: len(before)] == before

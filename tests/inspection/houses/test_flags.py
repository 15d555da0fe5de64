import pytest

from inspection.houses.photos import add_photo
from inspection.operations.rehearsal import drawn_wall
from inspection.workflow.batches import update_batch
from inspection.workflow.lots import update_lot
from inspection.workflow.papers import add_paper
from tests.documents import RURAL, readings
from tests.inspection.field.entries import entry, send


@pytest.fixture
def flags(api):
    def found(kind, **filters):
        listed = api("supervisor").get("/api/v1/flags/", {"kind": kind, **filters}).json()["results"]
        return [(flag["code"], flag["reason"]) for flag in listed]

    return found


def lot_of(house):
    return house.building.lots.get()


def test_one_photograph_on_two_houses_flags_both_whichever_is_looked_at(cast, site, flags):
    first, second, third = (site.house(f"H{n}", village=f"V{n}") for n in (1, 2, 3))
    add_photo(cast.contractor, first, phase="after", file=drawn_wall("same"))
    add_paper(cast.contractor, lot_of(second), file=drawn_wall("same"))
    add_photo(cast.contractor, third, phase="after", file=drawn_wall("own"))
    add_paper(cast.contractor, lot_of(third), file=drawn_wall("own"))
    reason = "The photograph “demo.png” is also on 1 other building(s): {}."
    assert flags("photograph") == [("H1", reason.format("H2")), ("H2", reason.format("H1"))]
    assert flags("photograph", village="V2") == [("H2", reason.format("H1"))]
    add_photo(cast.contractor, third, phase="before", file=drawn_wall("own"))
    assert "two phases" in flags("photograph", village="V3")[0][1]


def test_a_copied_run_is_flagged_and_one_that_chance_would_give_is_not(site, flags):
    lots = [lot_of(site.house(f"H{n}", village=f"V{n}")) for n in range(4)]
    verdicts = []
    for number, lot in enumerate(lots):
        # Three whole readings come in 125 ways, which 8 runs share by chance more than once in 20.
        site.record(lot, readings("W1", 15, 16, 17))
        site.record(lot, readings("W2", 15.5, 16, 17, 15, 16.2 + number // 2 * number))
        verdicts.append(lot.verdict)
    found = flags("readings")
    assert [code for code, _reason in found] == ["H0", "H1"]
    assert "15.5, 16, 17, 15, 16.2 are also on 1 other building(s): H1" in found[0][1]
    assert verdicts == [lot.verdict for lot in site.project.lots.all()]


def test_readings_that_all_sit_on_the_limit(site, flags):
    for code, values in (("H1", [15] * 5), ("H2", [16] * 5), ("H3", [15, 15, 15, 15, 16]), ("H4", [15, 15])):
        site.record(lot_of(site.house(code)), readings("W1", *values))
    assert flags("limit") == [("H1", "Thickness in lot H1: a whole set of readings is exactly 15, which is the limit.")]


def test_an_entry_made_far_from_the_house(cast, site, flags):
    # A hundredth of a degree of latitude is 1,112 m.
    for code, latitude, accuracy in (("H1", 36.008, 5), ("H2", 36.03, 5), ("H3", 36.03, 3000)):
        lot = lot_of(site.house(code, latitude=36, longitude=106))
        position = {"latitude": latitude, "longitude": 106, "accuracy_m": accuracy}
        send(cast.contractor, entry(lot, {"kind": "curing", "days": 9}, position=position))
    assert flags("position") == [
        ("H2", "Entries or photographs made away from the house: 1, the furthest 3.3 km away.")
    ]


def test_more_overlay_than_was_delivered(cast, site, other_site, flags):
    # A house is 4 × 14 m² × 15 mm × 1.7 kg/L = 1.428 t.
    batch, spare = site.batch(RURAL, "RB", tested=False), site.batch(RURAL, "Spare", tested=False)
    update_batch(cast.supervisor, batch, tonnes=2.856)
    houses = (site.house("H1"), site.house("H2"), other_site.house("H3"))
    lots = [update_lot(cast.designer, lot_of(house), batches=[batch]) for house in houses]
    for lot in lots[:2]:
        site.record(lot, {"kind": "curing", "days": 9})
    assert flags("tonnage") == []
    site.record(lots[2], {"kind": "curing", "days": 9})
    reason = "The overlay built from RB needs about 4.28 t, but only 2.856 t was delivered."
    assert flags("tonnage", project=site.project.id) == [("H1", reason), ("H2", reason)]
    update_lot(cast.designer, lots[2], batches=[batch, spare])
    assert flags("tonnage") == []


def test_a_large_programme_is_searched_a_place_at_a_time(cast, site, flags, web, api, monkeypatch):
    monkeypatch.setattr("inspection.registers.flags.MOST_BUILDINGS", 2)
    for code, township, village in (("H1", "A", "V1"), ("H2", "A", "V2"), ("H3", "B", "V3")):
        house = site.house(code, county="X", township=township, village=village)
        site.record(lot_of(house), readings("W2", 15.5, 16, 17, 15, 16.2))
        add_photo(cast.contractor, house, phase="after", file=drawn_wall("own" if code == "H2" else "same"))
    assert "Choose a smaller place" in web("owner").get("/registers/flags/?county=X").text
    assert api("owner").get("/api/v1/flags/").status_code == 409
    # Readings are compared within the township, and photographs across the programme.
    for asked in ({"county": "X", "township": "A", "village": "V1"}, {"building": site.project.buildings.first().id}):
        found = [*flags("readings", **asked), *flags("photograph", **asked)]
        assert [(code, reason[-3:]) for code, reason in found] == [("H1", "H2."), ("H1", "H3.")]

from datetime import date
from decimal import Decimal
from io import BytesIO

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from PIL import ExifTags, Image

from acceptance.errors import InvalidInput
from inspection.common.errors import REFUSALS, Conflict, Forbidden, errors_of
from inspection.houses import photos, templates
from inspection.houses.models import House
from inspection.houses.register import delete_house, update_house
from inspection.houses.selectors import houses_of
from inspection.ledger.verification import alterations
from inspection.operations.rehearsal import drawn_wall
from inspection.programmes.buildings import create_building, create_member, update_building
from inspection.workflow.lots import update_lot
from tests.documents import MASONRY, RURAL, readings
from tests.inspection.conftest import as_shown, run_every_job
from tests.spreadsheets import id_number


def stage(site, house):
    return houses_of(site.cast.owner).get(pk=house.pk).stage


def refused_at(work):
    with pytest.raises(REFUSALS) as caught:
        work()
    return errors_of(caught.value)[0]["path"]


def test_a_house_gets_its_walls_and_its_lot_with_its_own_intensity_and_masonry(site):
    site.template(thickness_mm=20)
    house = site.house("0001", village="一村", householder="户主甲", intensity=7, structure="外砖内土")
    lot = house.building.lots.get()
    assert (lot.code, lot.member_codes(), house.building.name) == ("0001", ["W1", "W2", "W3", "W4"], "一村 户主甲")
    assert (lot.design["intensity"], lot.design["masonry"], lot.design["thickness_mm"]) == (7, "brick_adobe", 20)
    assert list(alterations("building", house.pk)) == []
    House.objects.update(subsidy_yuan=99)
    assert "altered" in next(alterations("building", house.pk))


@pytest.mark.parametrize(
    ("fields", "path"),
    [
        ({"intensity": 9}, "intensity"),
        ({"structure": "土木"}, "structure"),
        # Table B.4.3 asks 20 mm of it, and the template has 15.
        ({"masonry": "brick_adobe"}, ""),
        ({"id_number": "999999197001010018"}, "id_number"),
        ({"householder": "户主甲 13900000001"}, "householder"),
        ({"latitude": 106, "longitude": 36}, "latitude"),
        ({"latitude": 36}, "longitude"),
        ({"paid": False, "paid_on": "2026-05-01"}, "paid_on"),
        ({"stage": "accepted"}, "stage"),
        ({"code": "0001"}, "code"),
        ({"code": "1"}, "code"),
    ],
)
def test_a_bad_house_is_refused_by_its_field_and_leaves_nothing(site, fields, path):
    site.house("0001")
    assert refused_at(lambda: site.house(**fields)) == path
    assert (site.project.buildings.count(), site.project.lots.count()) == (1, 1)


def test_a_building_that_exists_becomes_the_house_and_keeps_its_walls(cast, site):
    building = create_building(cast.designer, project=site.project, code="H1")
    create_member(cast.designer, building=building, code="East", floor=1, area_m2=9, faces=1)
    assert (site.house().pk, building.members.count(), building.lots.count()) == (building.pk, 1, 0)
    assert list(alterations("building", building.pk)) == []


def test_the_stage_follows_the_lots(cast, site):
    assert stage(site, site.house("H0", bare=True)) == "registered"
    house = site.house()
    assert stage(site, house) == "not_started"
    lot = site.built(house)
    assert stage(site, house) == "under_way"
    site.sign(lot, "submit")
    assert stage(site, house) == "submitted"
    site.sign(lot, "accept")
    assert stage(site, house) == "accepted"
    create_member(cast.designer, building=house.building, code="W5", floor=1, area_m2=9, faces=1)
    assert stage(site, house) == "under_way"
    site.fail(lot)
    assert stage(site, house) == "failing"


def test_a_provisional_house_is_not_ready_for_payment_and_a_corrected_failure_still_counts(site, api):
    curing, mistyped = site.built(site.house("H1"), without=["specimens"]), site.built(site.house("H2"))
    site.cast_samples(curing)
    site.accept(curing, "accept-provisionally")
    site.amend(site.record(mistyped, readings("W1", 5)))
    assert [house["stage"] for house in api("owner").get("/api/v1/houses/").json()["results"]] == [
        "provisional",
        "failing",
    ]
    assert api("owner").get("/api/v1/houses/?payment=payable").json()["count"] == 0


def test_a_changed_intensity_reaches_the_lot_or_waits_for_the_designer(cast, site):
    house = site.house(intensity=6)
    update_house(cast.owner, house, intensity=7)
    lot = site.built(house)
    assert lot.design["intensity"] == 7
    with pytest.raises(Conflict, match="must change first"):
        update_house(cast.owner, house, intensity=8)
    update_lot(cast.designer, lot, design={**lot.design, "intensity": 8})
    assert update_house(cast.owner, house, intensity=8).intensity == 8


def test_many_bare_houses_are_laid_out_by_jobs_and_an_unsuited_one_is_left(cast, site, monkeypatch):
    monkeypatch.setattr(templates, "AT_A_TIME", 2)
    for number in range(5):
        site.house(f"H{number}", bare=True, intensity=9 if number == 2 else 8)
    assert templates.lay_out_bare_houses(cast.contractor, site.template()) == 5
    run_every_job()
    assert [lot.code for lot in site.project.lots.all()] == ["H0", "H1", "H3", "H4"]
    assert [house.code for house in templates.bare_houses(site.project)] == ["H2"]


def test_a_template_is_held_to_its_rulebook(cast, site):
    with pytest.raises(InvalidInput, match=r"walls\[0\].area_m2"):
        walls = [{"code": "W1", "floor": 1, "faces": 1}]
        templates.create_template(
            cast.owner, project=site.project, name="T", rulebook=MASONRY, design={"thickness_mm": 15}, walls=walls
        )
    with pytest.raises(Forbidden):
        templates.update_template(cast.laboratory, site.template(), name="Mine")


def test_only_a_house_with_nothing_on_it_can_be_deleted(cast, site):
    empty, built = site.house("H1"), site.house("H2")
    site.built(built)
    empty_id = empty.pk
    delete_house(cast.owner, empty)
    with pytest.raises(Conflict):
        delete_house(cast.owner, built)
    assert [building.code for building in site.project.buildings.all()] == ["H2"]
    assert list(alterations("building", empty_id)) == []


def test_the_pages_make_a_template_and_a_house_and_an_untouched_form_changes_nothing(site, web):
    client, project = web("owner"), f"/projects/{site.project.id}"
    blank = as_shown(client, f"{project}/house-templates/new/")
    areas = {f"walls[{index}].area_m2": 12 for index in range(4)}
    design = {"name": "Small", "design.thickness_mm": 15, "design.intensity": 7, "design.grade": "Cd50"}
    assert client.post(f"{project}/house-templates/new/", {**blank, **areas, **design}).status_code == 302
    typed = {
        "code": "H1",
        "id_number": id_number(1),
        "phone": "10000000001",
        "area_m2": "６２．５",
        "paid_on": "2026-05-01",
    }
    page = client.post(f"{project}/houses/new/", {**as_shown(client, f"{project}/houses/new/"), **typed}).url
    house = House.objects.get()
    assert (house.area_m2, house.paid, house.paid_on) == (Decimal("62.5"), True, date(2026, 5, 1))
    assert house.building.lots.get().member_codes() == ["East", "West", "North", "South"]
    shown = as_shown(client, f"{page}edit/")
    assert client.post(f"{page}edit/", shown).status_code == 302
    assert House.objects.get().entries == house.entries
    assert client.post(f"{page}edit/", {**shown, "phone": "", "code": "H9"}).status_code == 302
    assert (House.objects.get().phone, House.objects.get().code) == ("", "H9")
    assert client.post(f"{page}edit/", shown).status_code == 409


def test_the_api_makes_revises_and_deletes_a_house(site, api):
    site.template()
    owner, body = api("owner"), {"project": site.project.id, "code": "0001", "area_m2": 62.5, "id_number": id_number(1)}
    assert api("contractor").post("/api/v1/houses/", body).status_code == 403
    made = owner.post("/api/v1/houses/", body).json()
    assert (made["stage"], made["area_m2"], made["id_number"]) == ("not_started", 62.5, "**************0017")
    assert owner.post("/api/v1/houses/", {**body, "code": "B", "template": None}).json()["stage"] == "registered"
    url = f"/api/v1/houses/{made['id']}/"
    assert owner.patch(url, {"paid_on": "2026-05-01", "id_number": made["id_number"]}).json()["paid"] is True
    assert owner.patch(url, {"paid": False}).json()["paid_on"] is None
    assert owner.patch(url, {"stage": "accepted"}).json()["errors"][0]["path"] == "stage"
    assert owner.get("/api/v1/houses/?stag=accepted").json()["errors"][0]["path"] == "stag"
    assert owner.post(f"{url}reveal/").json()["id_number"] == id_number(1)
    assert owner.delete(url).status_code == 204


def taken_at(latitude, longitude):
    exif = Image.Exif()
    exif[ExifTags.IFD.GPSInfo] = {1: "N", 2: latitude, 3: "E", 4: longitude}
    Image.new("RGB", (8, 8)).save(stream := BytesIO(), "JPEG", exif=exif)
    return SimpleUploadedFile("photo.jpg", stream.getvalue())


def test_a_photograph_keeps_its_position_and_can_be_withdrawn_but_not_lost(cast, site, web):
    house = site.house(bare=True)
    photo = photos.add_photo(cast.contractor, house, phase="before", file=taken_at((36, 30, 0), (106, 15, 36)))
    assert photo.position == {"latitude": 36.5, "longitude": 106.26}
    assert photos.add_photo(cast.owner, house, phase="before", file=taken_at((36, 30, 0), (106, 15, 36))) == photo
    assert photos.add_photo(cast.owner, house, phase="after", file=taken_at((0, 0, 0), (0, 0, 0))).position == {}
    assert refused_at(lambda: photos.add_photo(cast.owner, house, phase="later", file=drawn_wall())) == "phase"
    with pytest.raises(Forbidden):
        photos.withdraw_photo(cast.contractor, photo)
    photos.withdraw_photo(cast.supervisor, photo)
    assert web("owner").get(f"/house-photos/{photo.id}/").status_code == 404
    assert list(alterations("building", house.pk, files=True)) == []


def test_only_the_designer_may_have_a_lot_differ_from_its_house(cast, site):
    lot = site.house(intensity=8).building.lots.get()
    milder = {**lot.design, "intensity": 6}
    assert refused_at(lambda: update_lot(cast.contractor, lot, design=milder)) == "design.intensity"
    lot = update_lot(cast.designer, lot, design=milder)
    assert update_lot(cast.contractor, lot, design={**milder, "thickness_mm": 20}).design["intensity"] == 6


def test_a_building_that_becomes_a_house_brings_its_lots_into_line(cast, site):
    lot = site.bare_lot(RURAL, "H1")
    update_lot(cast.designer, lot, design={**lot.design, "intensity": 6})
    house = site.house("H1", bare=True, intensity=8)
    assert house.building.lots.get().design["intensity"] == 8
    assert refused_at(lambda: update_house(cast.owner, house, structure="土坯")) == "structure"


def test_only_the_owner_renumbers_a_house_and_its_lot_follows(cast, site):
    house = site.house("01")
    with pytest.raises(Forbidden):
        update_building(cast.contractor, house.building, code="02")
    assert update_house(cast.owner, house, code="02").building.lots.get().code == "02"


def test_minus_zero_is_stored_as_the_ledger_saw_it(site):
    house = site.house(bare=True, latitude="-0.00000001", longitude=106, note="a\ud800b")
    assert (list(alterations("building", house.pk)), house.note) == ([], "ab")

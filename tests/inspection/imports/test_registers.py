import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from inspection.common.errors import Conflict, Refusal
from inspection.houses import templates
from inspection.houses.models import House
from inspection.houses.register import update_house
from inspection.imports import services
from inspection.imports.models import Upload
from inspection.ledger.models import Entry
from inspection.ledger.verification import alterations, every_subject
from tests.inspection.conftest import run_every_job
from tests.spreadsheets import as_csv, as_xlsx, id_number

HEADINGS = ["房屋编号", "村", "户主姓名", "身份证号", "建筑面积", "设防烈度"]
ROWS = [[f"000{n}", "一村", f"户主{n}", id_number(n), 60 + n, 8] for n in (1, 2, 3)]
WITH_A_BAD_ROW = [HEADINGS, ROWS[0], [*ROWS[1][:4], "6O", 8], ROWS[2]]


def counts(upload):
    return {name: count for name, count in upload.report["counts"].items() if count}


def errors(upload):
    return {error["cell"]: error["message"] for error in upload.report["errors"]}


def codes():
    return [house.code for house in House.objects.all()]


def test_a_preview_stores_nothing_and_a_confirmation_stores_it_all_once(site):
    site.template()
    entries, upload = Entry.objects.count(), site.send([HEADINGS, *ROWS])
    assert (counts(upload), codes(), Entry.objects.count()) == ({"new": 3}, [], entries)
    assert "19700101" not in str(upload.report)
    site.confirm(upload)
    assert [lot.code for lot in site.project.lots.all()] == codes() == ["0001", "0002", "0003"]
    assert Entry.objects.last().detail["sha256"] == upload.sha256
    assert [fault for subject in every_subject() for fault in alterations(*subject)] == []
    with pytest.raises(Conflict, match="has been imported"):
        site.confirm(upload)
    again = site.confirm(site.send(as_csv([HEADINGS, *ROWS], "gb18030")))
    assert (counts(again), len(codes()), site.project.lots.count()) == ({"same": 3}, 3, 3)


def test_a_large_register_gets_its_lots_from_jobs(site, monkeypatch):
    monkeypatch.setattr(templates, "AT_A_TIME", 2)
    site.template()
    site.confirm(site.send([HEADINGS, *ROWS]))
    assert (len(codes()), site.project.lots.count()) == (3, 0)
    run_every_job()
    assert site.project.lots.count() == 3


def test_it_is_all_or_nothing_unless_the_good_rows_are_picked(site):
    upload = site.send(WITH_A_BAD_ROW)
    with pytest.raises(Conflict, match="nothing was imported"):
        site.confirm(upload)
    assert codes() == []
    site.confirm(upload, good_rows_only=True)
    assert (codes(), Entry.objects.last().detail["errors"]) == (["0001", "0003"], 1)


def test_a_cell_is_mended_in_the_preview(cast, site):
    upload = site.send(WITH_A_BAD_ROW)
    assert [(error["cell"], error["value"]) for error in upload.report["errors"]] == [("E3", "6O")]
    site.confirm(services.revise_upload(cast.owner, upload, corrections={"Sheet1": {"E3": "60"}}))
    assert House.objects.get(building__code="0002").area_m2 == 60
    assert Entry.objects.last().detail["mended"] == {"Sheet1": ["E3"]}


def test_a_changed_register_shows_its_differences_and_leaves_absent_columns_alone(cast, site):
    site.confirm(site.send([HEADINGS, *ROWS]))
    changed = [
        ["房屋编号", "身份证号", "建筑面积"],
        ["0001", id_number(9), 61],
        ["0002", id_number(2), None],
        ["0003", id_number(3), 63],
    ]
    upload = site.send(changed)
    assert counts(upload) == {"changed": 2, "same": 1}
    assert [(each["code"], each["changes"]) for each in upload.report["differences"]] == [
        ("0001", [{"field": "ID number", "old": "**************0017", "new": f"**************{id_number(9)[-4:]}"}]),
        ("0002", [{"field": "Floor area", "old": "62", "new": ""}]),
    ]
    site.confirm(upload)
    assert [(h.householder, h.id_number, h.area_m2) for h in House.objects.all()][:2] == [
        ("户主1", id_number(9), 61),
        ("户主2", id_number(2), None),
    ]


def test_what_changed_since_the_preview_is_shown_before_it_is_overwritten(cast, site):
    house = site.house("0001", bare=True, area_m2=61)
    upload = site.send([["房屋编号", "建筑面积"], ["0001", 61], ["0002", 62]])
    update_house(cast.owner, house, area_m2=99)
    with pytest.raises(Conflict, match="has changed since the preview"):
        site.confirm(upload)
    upload.refresh_from_db()
    assert (codes(), counts(upload)) == (["0001"], {"new": 1, "changed": 1})


def test_what_only_the_server_knows_is_named_by_cell_too(site):
    site.house("0007")
    upload = site.send([HEADINGS, [7, "一村", "甲"], ["8A", "一村", "乙", None, 60, 9]])
    assert "leading zeros" in errors(upload)["A2"]
    assert "not one of 6, 7, 8" in errors(upload)["F3"]
    assert "Owner" in errors(site.send([HEADINGS, *ROWS], by="contractor"))["A2"]


def test_headings_are_mapped_by_hand_and_remembered_for_that_user_alone(cast, site, web):
    rows = [["门牌", "当家的", "房屋面积"], ["01", "甲", 60]]
    upload, client = site.send(rows), web("owner")
    assert "fit no kind" in errors(upload)[""]
    client.post(f"/imports/{upload.id}/", {"kind": "houses"})
    client.post(f"/imports/{upload.id}/", {"heading houses 门牌": "code", "heading houses 当家的": "householder"})
    upload.refresh_from_db()
    assert upload.report["tables"][0]["rows"][0]["cells"] == ["01", "甲", "60"]
    assert counts(site.send(rows)) == {"new": 1}
    assert "fit no kind" in errors(site.send(rows, by="designer"))[""]


def test_a_file_that_is_no_sheet_or_too_long_is_refused_and_not_kept(site, monkeypatch):
    monkeypatch.setattr(services, "MOST_JUDGED_ROWS", 1)
    for rows in (b"%PDF-1.7", [["检验批", "养护天数"], ["L1", 7], ["L2", 7]]):
        with pytest.raises(Refusal) as refused:
            site.send(rows)
        assert refused.value.errors[0]["path"] == "file"
    assert not Upload.objects.exists()


def test_the_api_uploads_mends_and_confirms(site, api):
    owner, file = api("owner"), SimpleUploadedFile("a.xlsx", as_xlsx(WITH_A_BAD_ROW))
    sent = owner.post("/api/v1/imports/", {"project": site.project.id, "file": file}, format="multipart").json()
    url = f"/api/v1/imports/{sent['id']}/"
    assert owner.post(f"{url}confirm/", {"version": sent["report"]["version"]}).status_code == 409
    assert owner.patch(url, {"corrections": {"Sheet1": {"E": "60"}}}).json()["errors"][0]["path"] == "corrections"
    mended = owner.patch(url, {"corrections": {"Sheet1": {"E3": "60"}}}).json()
    assert api("supervisor").get(url).status_code == 404
    assert owner.post(f"{url}confirm/", {"version": mended["report"]["version"]}).json()["imported_at"]
    assert (len(codes()), owner.delete(url).status_code) == (3, 409)


def test_a_blank_does_not_undo_a_payment(site):
    site.house("01", bare=True, paid_on="2026-05-04")
    headings = ["房屋编号", "建筑面积", "是否已拨付", "拨付日期"]
    site.confirm(site.send([headings, ["01", 60]]))
    assert House.objects.get().paid
    site.confirm(site.send([headings, ["01", 60, "否"]]))
    assert (House.objects.get().paid, House.objects.get().paid_on) == (False, None)

import io
import zipfile

import openpyxl
import pytest

from inspection.houses.register import update_house
from inspection.ledger.models import Entry
from inspection.programmes.projects import set_role
from tests.inspection.conftest import downloaded, run_every_job
from tests.spreadsheets import id_number

ID, PHONE = id_number(1), "10000000001"


@pytest.fixture
def house(cast, site):
    house = site.house(bare=True, householder="户主甲", id_number=id_number(2), phone="10000000002")
    return update_house(cast.owner, house, id_number=ID, phone=PHONE)


def words_in(content):
    if not zipfile.is_zipfile(io.BytesIO(content)):
        return content.decode(errors="replace")
    archive = zipfile.ZipFile(io.BytesIO(content))
    if "xl/workbook.xml" in archive.namelist():
        return str(list(openpyxl.load_workbook(io.BytesIO(content)).active.values))
    return " ".join(words_in(archive.read(name)) for name in archive.namelist())


def exports(client, house):
    client.post("/bundles/new/")
    run_every_job()
    bundle = client.get("/bundles/").context["bundles"][0]
    urls = [
        "/registers/houses.xlsx",
        "/registers/houses.csv",
        f"/houses/{house.pk}/file.zip",
        f"/bundles/{bundle.id}/file.zip",
    ]
    return [words_in(downloaded(client.get(url))) for url in urls]


@pytest.mark.parametrize("role", ["contractor", "supervisor", "designer", "laboratory"])
def test_nobody_but_an_owner_gets_the_numbers_by_any_road(house, web, api, role):
    browser, program = web(role), api(role)
    assert browser.post(f"/houses/{house.pk}/").status_code == 403
    assert program.post(f"/api/v1/houses/{house.pk}/reveal/").status_code == 403
    assert program.get("/api/v1/houses/", {"q": ID}).json()["count"] == 0
    pages = [browser.get(f"/houses/{house.pk}/").text, program.get("/api/v1/houses/").text]
    for text in (*pages, *exports(browser, house)):
        assert "**************0017" in text
        assert "19700101" not in text
        assert "1000000" not in text


def test_an_owner_gets_them_only_by_asking_and_each_time_is_logged(cast, house, web, api):
    browser = web("owner")
    assert "19700101" not in browser.get(f"/houses/{house.pk}/").text + browser.get(f"/houses/{house.pk}/edit/").text
    assert api("owner").get("/api/v1/houses/", {"q": PHONE}).json()["count"] == 1
    revealed = browser.post(f"/houses/{house.pk}/")
    assert (ID in revealed.text, "no-store" in revealed["Cache-Control"]) == (True, True)
    assert all(ID in text and PHONE in text for text in exports(browser, house))
    logged = Entry.objects.filter(actor=cast.owner, action__in=["revealed", "exported"])
    assert [(entry.action, entry.detail.get("what")) for entry in logged] == [
        ("revealed", None),
        *(("exported", what) for what in ("zip", "xlsx", "csv", "zip H1")),
    ]
    listed = [web(role).get("/registers/disclosures/").context["lines"] for role in ("owner", "supervisor")]
    assert ([line[3] for _url, line in listed[0]][-2:], listed[1]) == (["School zip", "H1"], [])
    assert "19700101" not in str(list(Entry.objects.values_list("detail", "covers")))


def test_an_owner_of_one_project_is_no_owner_of_another(cast, site, other_site, house, web):
    other_site.house("H2", bare=True, id_number=id_number(3))
    set_role(cast.owner, project=site.project, username="designer", role="owner")
    text = words_in(downloaded(web("designer").get("/registers/houses.csv")))
    assert (ID in text, id_number(3) in text, "H2" in text) == (True, False, True)


def test_files_made_for_an_owner_are_kept_from_them_once_they_are_not(cast, site, house, api):
    bundle = api("owner").post("/api/v1/bundles/").json()
    run_every_job()
    set_role(cast.owner, project=site.project, username="designer", role="owner")
    set_role(cast.designer, project=site.project, username="owner", role="contractor")
    assert api("owner").get(f"/api/v1/bundles/{bundle['id']}/file/").status_code == 403
    assert api("designer").get(f"/api/v1/bundles/{bundle['id']}/file/").status_code == 404


def test_numbers_in_a_note_are_masked_and_outlive_an_edit(cast, site, api):
    house = site.house(bare=True, note=f"配偶 {ID}，电话 139 0000 0001")
    shown = api("contractor").get(f"/api/v1/houses/{house.pk}/").json()["note"]
    assert shown == f"配偶 **************{ID[-4:]}，电话 *********0001"
    assert update_house(cast.owner, house, note=f"{shown}。").note == f"配偶 {ID}，电话 139 0000 0001。"
    assert ID not in str(list(Entry.objects.values_list("detail")))

from uuid import uuid4

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from acceptance.examples import example_lot
from inspection.jobs.services import run_due_jobs
from inspection.operations.rehearsal import SQUIGGLE, drawn_wall
from tests.documents import JIANGSU, RURAL, press_file, readings
from tests.inspection.conftest import PASSWORD, signed


def created(client, prefix, **fields):
    response = client.post(f"/api/v1/{prefix}/", fields)
    assert response.status_code == 201, response.text
    return response.json()


def test_from_nothing_to_an_accepted_house(api):
    admin, contractor, example = api("admin"), api("contractor"), example_lot(RURAL)
    firm = created(admin, "organisations", name="监理单位")
    created(admin, "users", username="second", name="监理", organisation=firm["id"], password="a-long-password")
    project = created(admin, "projects", programme=created(admin, "programmes", name="农房")["id"], name="一村")["id"]
    for role in ("contractor", "supervisor"):
        created(admin, "memberships", project=project, username=role, role=role)
    building = created(contractor, "buildings", project=project, code="001")["id"]
    created(contractor, "floors", building=building, level=1)
    members = [created(contractor, "members", building=building, **element)["id"] for element in example["elements"]]
    batch = created(
        contractor, "batches", project=project, code="B1", rulebook=RURAL, tonnes=12.5, delivered_on="2026-04-01"
    )["id"]
    created(contractor, f"batches/{batch}/records", kind="checklist", item="test_report", ok=True)
    lot = created(
        contractor,
        "lots",
        building=building,
        code="001",
        rulebook=RURAL,
        design=example["design"],
        members=members,
        batches=[batch],
    )
    assert lot["verdict"] == "incomplete"
    url = f"lots/{lot['id']}"
    supervisor = api("supervisor")

    def sign(client, url, deed, **details):
        version = client.get(f"/api/v1/{url}/").json()["version"]
        return created(client, f"{url}/{deed}", version=version, password=PASSWORD, signature=SQUIGGLE, **details)

    sign(supervisor, f"batches/{batch}", "release")
    for record in (record for record in example["records"] if record["kind"] == "checklist"):
        created(contractor, f"{url}/records", **record)
    assert contractor.post(f"/api/v1/{url}/papers/", {"file": drawn_wall()}, format="multipart").status_code == 201
    sign(supervisor, url, "release-concealed", members=["W1", "W2", "W3", "W4"])
    for point in contractor.post(f"/api/v1/{url}/plan/").json()["points"]:
        found = {"values_mm": [16]} if point["kind"] == "thickness" else {"tested_m2": 2, "hollow_m2": 0}
        created(contractor, f"{url}/records", kind=point["kind"], element=point["element"], **found)
    assert contractor.get(f"/api/v1/{url}/obstacles/").json()["accept"][0].startswith("Evidence is still missing")
    for record in (record for record in example["records"] if record["kind"] in ("strip", "specimens", "curing")):
        created(contractor, f"{url}/records", **record)

    assert sign(contractor, url, "submit", manager="经理")["content"]["crew"]["manager"] == "经理"
    assert sign(supervisor, url, "accept")["id"] == contractor.get(f"/api/v1/{url}/").json()["acceptance"]
    assert supervisor.get(f"/api/v1/{url}/pdf/", headers={"Accept": "application/pdf"}).getvalue().startswith(b"%PDF")
    assert admin.post("/api/v1/evaluate/", admin.get(f"/api/v1/{url}/document/").json()).json()["verdict"] == "pass"


def test_a_record_is_created_repeated_conflicted_and_voided(lot, api):
    client, url, record = (
        api("contractor"),
        f"/api/v1/lots/{lot.id}/records/",
        {"id": str(uuid4()), **readings("W1", 16.1)},
    )
    statuses = [client.post(url, body).status_code for body in (record, record, {**record, "values_mm": [17]})]
    assert statuses == [201, 200, 409]
    created(client, f"lots/{lot.id}/records", kind="void", replaces=record["id"], reason="twice")
    stored = client.get(f"/api/v1/records/{record['id']}/").json()
    assert (stored["is_current"], stored["data"]["values_mm"]) == (False, [16.1])
    assert {
        client.patch(f"/api/v1/records/{record['id']}/", {}).status_code,
        client.delete(f"/api/v1/records/{record['id']}/").status_code,
    } == {405}


def test_a_recheck_is_listed_and_confirmed(site, lot, api):
    site.record(lot, readings("W1", 14))
    run_due_jobs()
    designer = api("designer")
    (recheck,) = designer.get("/api/v1/rechecks/", {"project": site.project.id, "current": "true"}).json()["results"]
    assert (recheck["element"], recheck["result"]["capacity"]) == ("W1", 156.15)
    assert created(designer, f"rechecks/{recheck['id']}/confirm", **signed(lot))["actor"] == "designer"


def test_a_correction_that_needs_approval_answers_202(site, lot, api):
    old = site.record(lot, readings("W1", 11))
    asked = api("contractor").post(
        f"/api/v1/lots/{lot.id}/records/", {"kind": "void", "replaces": old.id, "reason": "x"}
    )
    assert (asked.status_code, asked.json()["outcome"]) == (202, None)
    assert api("owner").get("/api/v1/amendments/", {"waiting": "true"}).json()["count"] == 1


@pytest.mark.parametrize("change", [{"state": "accepted"}, {"verdict": "pass"}, {"rulebook": RURAL}])
def test_a_verdict_state_or_rulebook_cannot_be_set(lot, api, change):
    response = api("supervisor").patch(f"/api/v1/lots/{lot.id}/", change)
    assert (response.status_code, response.json()["errors"][0]["path"]) == (400, *change)


def test_set_up_errors_name_the_field(site, lot, api):
    client, project, building = api("contractor"), str(site.project.id), str(lot.building_id)
    batch = {"project": project, "code": "B9", "rulebook": JIANGSU, "tonnes": 5, "design": {"grade": "II"}}
    member = {"building": building, "code": "W9", "floor": 1, "area_m2": 5, "faces": 2}
    for prefix, body, status, path in (
        ("batches", {**batch, "code": "L1"}, 409, "code"),
        ("batches", {**batch, "rulebook": "x"}, 400, "rulebook"),
        ("batches", {**batch, "tonnes": -1}, 400, "tonnes"),
        ("batches", {**batch, "design": {"grade": "II", "fcuk": 55}}, 400, "design.fcuk"),
        ("batches", {**batch, "design": []}, 400, "design"),
        ("members", {**member, "faces": 3}, 400, "faces"),
        ("members", {**member, "checks": [{"method": "x"}]}, 400, "checks[0].method"),
        (
            "lots",
            {"building": building, "code": "L9", "rulebook": JIANGSU, "design": {}, "members": []},
            400,
            "members",
        ),
        ("floors", {"building": building, "level": 1}, 409, "level"),
    ):
        response = client.post(f"/api/v1/{prefix}/", body)
        assert (response.status_code, response.json()["errors"][0]["path"]) == (status, path)


def test_an_outsider_cannot_attach_anything_to_the_project(site, api):
    response = api("outsider").post("/api/v1/buildings/", {"project": str(site.project.id), "code": "X"})
    assert (response.status_code, site.project.buildings.count()) == (400, 0)


def test_a_project_keeps_an_owner(cast, site, api):
    own = site.project.memberships.get(user=cast.owner)
    assert api("owner").delete(f"/api/v1/memberships/{own.id}/").status_code == 409
    assert site.project.memberships.filter(user=cast.owner).exists()


def test_machine_files_go_up_and_come_back_as_downloads(site, api):
    batch, client = site.batch(tested=False), api("laboratory")
    files = [SimpleUploadedFile(f"试块<{load}>.html", press_file(load)) for load in (400, 410, 420)]
    fields = {"files": files, "stage": "incoming", "property": "cube", "cast_on": "2026-04-08"}
    record = client.post(f"/api/v1/batches/{batch.id}/machine-files/", fields, format="multipart").json()
    assert record["data"]["loads_kn"] == [400, 410, 420]
    assert "witnessed" not in record["data"]
    download = client.get(f"/api/v1/attachments/{record['attachments'][1]['id']}/file/")
    assert download.getvalue() == press_file(410)
    assert download["Content-Type"] == "application/octet-stream"
    assert download["Content-Disposition"].startswith("attachment;")

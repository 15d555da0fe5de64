import csv
import hashlib
import io
import json
import zipfile
from pathlib import Path

import pypdfium2

from acceptance.evaluation import evaluate
from inspection.dossiers import services
from inspection.dossiers.models import Bundle
from inspection.houses.photos import add_photo
from inspection.houses.register import delete_house
from inspection.jobs.services import run_due_jobs
from inspection.operations.rehearsal import drawn_wall
from tests.inspection.conftest import downloaded, run_every_job


def opened(content):
    archive = zipfile.ZipFile(io.BytesIO(content))
    return {name: archive.read(name) for name in archive.namelist()}


def manifest(files):
    return {row["File"]: row for row in csv.DictReader(io.StringIO(files["manifest.csv"].decode("utf-8-sig")))}


def test_a_houses_file_has_its_forms_calculations_certificates_and_photographs_with_their_hashes(cast, site, web):
    house = site.house()
    lot = site.built(house)
    site.upload(lot.batches.get(), caption="Certificate")
    site.fail(lot)
    for phase in ("before", "after"):
        add_photo(cast.contractor, house, phase=phase, file=drawn_wall(phase))
    files = opened(downloaded(web("supervisor").get(f"/houses/{house.pk}/file.zip")))
    folders = [name.rpartition("/")[0] for name in files]
    assert {name: folders.count(name) for name in folders} == {
        "": 3,
        "Forms": 4,
        "Calculations": 1,
        "Data": 1,
        "Certificates/RB": 1,
        "Photographs/H1": 1,
        "Photographs/Before the work": 1,
        "Photographs/After the work": 1,
    }
    hashes = {
        name: hashlib.sha256(content).hexdigest() for name, content in files.items() if "/" in name or "xlsx" in name
    }
    assert {name: row["SHA-256"] for name, row in manifest(files).items()} == hashes
    assert files["SHA256SUMS"].decode() == "".join(f"{digest}  {name}\n" for name, digest in hashes.items())
    assert evaluate(json.loads(files["Data/H1.json"]))["verdict"] == "fail"
    text = pypdfium2.PdfDocument(files["Calculations/H1 W1.pdf"])[0].get_textpage().get_text_range()
    assert "Inadequate" in text


def test_a_lost_or_altered_upload_is_named_and_no_name_leaves_its_folder(cast, site, web):
    house = site.house("../H", bare=True)
    lost, altered, _kept = (add_photo(cast.owner, house, phase="before", file=drawn_wall(n)) for n in ("a", "b", "c"))
    Path(lost.file.path).unlink()
    Path(altered.file.path).write_bytes(b"other")
    response = web("owner").get(f"/houses/{house.pk}/file.zip")
    assert "/" not in response["Content-Disposition"]
    faults = {name.rpartition("/")[2]: row["Fault"] for name, row in manifest(opened(downloaded(response))).items()}
    assert faults == {
        "Register entry.xlsx": "",
        "demo.png": "Missing from the server",
        "demo (2).png": "Differs from the file that was uploaded",
        "demo (3).png": "",
    }


def test_a_villages_files_are_made_step_by_step_and_a_repeated_step_changes_nothing(cast, site, api, monkeypatch):
    monkeypatch.setattr(services, "_SECONDS_IN_A_STEP", 0)
    houses = [site.house(f"H{n}", bare=True, county="..", village="一村" if n < 4 else "二村") for n in range(5)]
    owner = api("owner")
    url = f"/api/v1/bundles/{owner.post('/api/v1/bundles/?village=一村').json()['id']}/"
    run_due_jobs()
    assert [owner.get(url).json()[name] for name in ("title", "done", "total")] == ["一村", 1, 4]
    assert owner.get(f"{url}file/").status_code == 409
    Bundle.objects.update(done=0)
    delete_house(cast.owner, houses[2])
    run_every_job()
    files = opened(downloaded(owner.get(f"{url}file/")))
    assert list(files) == ["_/一村/H0.zip", "_/一村/H1.zip", "_/一村/H3.zip", "manifest.csv", "SHA256SUMS"]
    assert "Register entry.xlsx" in opened(files["_/一村/H3.zip"])
    assert owner.post("/api/v1/bundles/?village=三村").status_code == 400


def test_files_are_cleared_away_after_a_week(site, api, days_pass, settings, django_capture_on_commit_callbacks):
    site.house(bare=True)
    old = api("owner").post("/api/v1/bundles/").json()["id"]
    run_every_job()
    assert Path(settings.MEDIA_ROOT, "bundles", old).exists()
    days_pass(8)
    assert api("owner").get("/api/v1/bundles/").json()["count"] == 0
    with django_capture_on_commit_callbacks(execute=True):
        api("designer").post("/api/v1/bundles/")
    assert not Path(settings.MEDIA_ROOT, "bundles", old).exists()


def test_one_house_that_cannot_be_compiled_is_listed_as_missing(site, api, monkeypatch):
    items = services.Compiler.items
    monkeypatch.setattr(services.Compiler, "items", lambda self, house: items(self, house.code == "H2" and house))
    for code in ("H1", "H2"):
        site.house(code, bare=True)
    bundle = api("owner").post("/api/v1/bundles/").json()["id"]
    run_every_job()
    listed = manifest(opened(downloaded(api("owner").get(f"/api/v1/bundles/{bundle}/file/"))))
    assert {name: row["Fault"] for name, row in listed.items()} == {"H1.zip": "Missing from the server", "H2.zip": ""}

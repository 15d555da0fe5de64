"""Uploads in a folder and in a bucket, and what the user is told when either fails."""

import errno
import os
import socket
import stat
from io import BytesIO
from pathlib import Path
from types import SimpleNamespace
from zipfile import ZipFile

import pytest
from django.core.exceptions import ImproperlyConfigured
from django.core.files.storage import default_storage
from django.core.management import call_command

from inspection.dossiers import services as dossiers
from inspection.evidence.files import store
from inspection.evidence.models import Paper
from inspection.houses.photos import add_photo
from inspection.jobs.services import run_due_jobs
from inspection.operations.rehearsal import drawn_wall
from inspection.settings.uploads import upload_storage
from tests.buckets import own_bucket
from tests.inspection.conftest import downloaded, run_every_job

WHOLE = {f"YANSHOU_S3_{name}": "dummy" for name in ("BUCKET", "ACCESS_KEY", "SECRET_KEY")}
WHOLE["YANSHOU_S3_ENDPOINT"] = "http://localhost:9000"


def use(settings, variables):
    settings.STORAGES = {**settings.STORAGES, "default": upload_storage(variables)}


@pytest.fixture
def folder(settings, tmp_path):
    settings.MEDIA_ROOT = tmp_path
    return SimpleNamespace(
        names=lambda: [p.relative_to(tmp_path).as_posix() for p in tmp_path.rglob("*") if p.is_file()]
    )


@pytest.fixture
def bucket(settings, monkeypatch):
    with own_bucket(monkeypatch) as (variables, client):
        use(settings, variables)

        def names():
            listed = client.list_objects_v2(Bucket=variables["YANSHOU_S3_BUCKET"]).get("Contents", ())
            return [each["Key"].split("county/")[1] for each in listed]

        yield SimpleNamespace(names=names, variables=variables)


@pytest.fixture(params=["folder", "bucket"])
def storage(request):
    return request.getfixturevalue(request.param)


def send(client, lot):
    return client.post(f"/api/v1/lots/{lot.id}/papers/", {"file": drawn_wall()}, format="multipart")


def test_a_file_comes_back_through_the_product_and_verifies(storage, site, api):
    paper = Paper.objects.get(id=send(api("contractor"), site.bare_lot()).json()["id"])
    assert storage.names() == [paper.file.name]
    assert downloaded(api("owner").get(f"/api/v1/papers/{paper.id}/file/")) == drawn_wall().read()
    call_command("verify_ledger")


def test_a_missing_file_is_said_to_be_missing(storage, site, api):
    paper = site.upload(site.bare_lot())
    default_storage.delete(paper.file.name)
    response = api("owner").get(f"/api/v1/papers/{paper.id}/file/")
    assert (response.status_code, "missing from the server" in response.text) == (404, True)


def test_discarding_a_spreadsheet_leaves_another_upload_of_the_same_one(storage):
    first, second = store("imports", b"same"), store("imports", b"same")
    default_storage.delete(first)
    assert storage.names() == [second]


def test_house_files_are_made_again_if_their_parts_go_and_are_cleared_away(
    storage, cast, site, api, monkeypatch, django_capture_on_commit_callbacks
):
    monkeypatch.setattr(dossiers, "_SECONDS_IN_A_STEP", 0)
    photo = add_photo(cast.owner, site.house("H1", bare=True), phase="before", file=drawn_wall())
    site.house("H2", bare=True)
    url = f"/api/v1/bundles/{(bundle := api('owner').post('/api/v1/bundles/').json()['id'])}/"
    run_due_jobs()
    default_storage.delete_folder(f"bundles/{bundle}")
    run_every_job()
    house = ZipFile(BytesIO(ZipFile(BytesIO(downloaded(api("owner").get(f"{url}file/")))).read("H1.zip")))
    assert [house.read(name) for name in house.namelist() if name.endswith(".png")] == [drawn_wall().read()]
    with django_capture_on_commit_callbacks(execute=True):
        api("owner").delete(url)
    assert storage.names() == [photo.file.name]


def test_a_full_disk_leaves_no_row_and_no_file(folder, site, api, monkeypatch):
    def full(descriptor):
        if stat.S_ISREG(os.fstat(descriptor).st_mode):
            os.ftruncate(descriptor, 10)
            raise OSError(errno.ENOSPC, "No space left on device")

    lot = site.bare_lot()
    with monkeypatch.context() as patch:
        patch.setattr(os, "fsync", full)
        response = send(api("contractor"), lot)
    assert (response.status_code, "could not be stored" in response.text) == (503, True)
    assert (Paper.objects.count(), folder.names()) == (0, [])
    assert send(api("contractor"), lot).status_code == 201


@pytest.mark.skipif(os.name != "posix", reason="Windows syncs no folders")
def test_a_file_is_synced_before_it_has_its_name_and_then_its_folder(folder, settings, monkeypatch):
    synced = []
    monkeypatch.setattr(os, "fsync", lambda descriptor: synced.append((os.fstat(descriptor).st_ino, folder.names())))
    path = Path(settings.MEDIA_ROOT, name := store("papers", b"wall"))
    order = [path.parents[2], path.parents[1], path, path.parent]
    assert [inode for inode, _names in synced] == [each.stat().st_ino for each in order]
    assert ([name in names for _inode, names in synced], path.stat().st_mode & 0o77) == ([False] * 3 + [True], 0)


def test_a_bucket_that_is_gone_or_down_is_not_taken_for_a_missing_file(bucket, settings, site, api):
    paper = site.upload(lot := site.bare_lot())
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        for fault in ({"BUCKET": "another"}, {"ENDPOINT": f"http://127.0.0.1:{deaf.getsockname()[1]}"}):
            use(settings, bucket.variables | {f"YANSHOU_S3_{name}": value for name, value in fault.items()})
            answers = send(api("contractor"), lot), api("owner").get(f"/api/v1/papers/{paper.id}/file/")
            assert ([each.status_code for each in answers], Paper.objects.count()) == ([503, 503], 1)


@pytest.mark.parametrize(
    ("style", "address"), [("", "http://localhost:9000/dummy/a?"), ("virtual", "http://dummy.localhost:9000/a?")]
)
def test_the_bucket_is_named_in_the_path_or_the_host(settings, monkeypatch, style, address):
    """The address is only worked out: nothing is sent."""
    monkeypatch.setenv("AWS_EC2_METADATA_DISABLED", "true")
    use(settings, WHOLE | {"YANSHOU_S3_ADDRESSING": style})
    assert default_storage.url("a").startswith(address)


@pytest.mark.parametrize(
    ("name", "value"),
    [
        *((name, "") for name in WHOLE),
        ("YANSHOU_S3_ENDPOINT", "localhost:9000"),
        ("YANSHOU_S3_ADDRESSING", "auto"),
        ("YANSHOU_UPLOADS", "uploads"),
    ],
)
def test_a_bucket_is_never_guessed_at(name, value):
    with pytest.raises(ImproperlyConfigured, match=name):
        upload_storage(WHOLE | {name: value})

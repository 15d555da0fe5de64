"""What each release stored still works in this one."""

import json
import lzma
import shutil
from contextlib import ExitStack

import pytest

from commands import VERSION
from tests.buckets import own_bucket
from tests.end_to_end.conftest import own_database
from tests.fixtures.make import HERE, RELEASES, migration_hashes
from tests.fixtures.place import Place

each_release = pytest.mark.parametrize("release", RELEASES, ids=lambda folder: folder.name)


def expected_of(release):
    return json.loads((release / "expected.json").read_text(encoding="utf-8"))


def copy_of(release, folder):
    shutil.unpack_archive(release / "data.tar.xz", folder)
    return Place(folder / "data")


@pytest.fixture
def postgresql():
    with ExitStack() as stack:
        yield lambda: own_database(stack)


def test_this_release_has_a_fixture():
    assert HERE / VERSION in RELEASES, "Run `python -m tests.fixtures.make`."


@each_release
def test_its_migrations_were_neither_edited_nor_removed(release):
    now = migration_hashes()
    assert [name for name, sha256 in expected_of(release)["migrations"].items() if now.get(name) != sha256] == []


@each_release
def test_its_data_folder_migrates_and_work_goes_on(release, tmp_path):
    place, expected = copy_of(release, tmp_path), expected_of(release)
    place.run("migrate")
    assert place.probe("use", expected["password"]) == expected["facts"]


@each_release
def test_its_backup_restores_on_postgresql_and_work_goes_on(release, tmp_path, postgresql):
    place, expected = Place(tmp_path / "data", **postgresql()), expected_of(release)
    (tmp_path / "backup.tar").write_bytes(lzma.decompress((release / "backup.tar.xz").read_bytes()))
    place.run("restore", tmp_path / "backup.tar")
    assert place.probe("use", expected["password"]) == expected["facts"]


def test_a_move_to_postgresql_and_a_bucket_and_back_changes_no_value(tmp_path, postgresql, monkeypatch):
    office = copy_of(RELEASES[-1], tmp_path)
    office.run("migrate")
    office.run("backup", tmp_path / "out.tar")
    before = office.probe("facts")
    with own_bucket(monkeypatch) as (bucket, _client):
        county = Place(tmp_path / "county", YANSHOU_SEAL_KEY_FILE=str(tmp_path / "key"), **postgresql(), **bucket)
        county.run("restore", tmp_path / "out.tar")
        assert county.probe("facts") == before
        assert sorted(each.name for each in county.folder.iterdir()) == ["secret-key"]
        county.run("backup", tmp_path / "back.tar")
    (again := Place(tmp_path / "again")).run("restore", tmp_path / "back.tar")
    assert again.probe("facts") == before

"""The deployed settings, the headers, and what every upload and download does."""

import os
import re
import runpy
import subprocess
import sys
from hashlib import sha256
from pathlib import Path

import pytest
from django.core.files.storage import default_storage
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from inspection.settings import installation, security
from tests.inspection.conftest import as_shown, run_every_job
from tests.inspection.field.entries import PICTURE, photo, send
from tests.inspection.test_every_route import WITHOUT_AN_ID, endpoints, pages, things  # noqa: F401

ROOT = Path(__file__).parents[2]
NOT_A_PICTURE = b"<html><p>Not what its name says</p></html>"
INLINE = re.compile(r"<style|<script(?![^>]* src=)|<[^>]* (style|on[a-z]+)=")
SUBJECTS = ("lots", "batches", "nonconformances")


def policy_of(response):
    return {name: rest for name, *rest in map(str.split, response["Content-Security-Policy"].split(";"))}


@pytest.fixture
def address_is(settings, monkeypatch):
    def configure(url):
        monkeypatch.setattr(installation, "SITE_URL", url)
        for name, value in runpy.run_path(security.__file__).items():
            if name.isupper() and "SECURE" in name:
                setattr(settings, name, value)

    return configure


def test_a_deployment_passes_djangos_checks_with_none_silenced(tmp_path):
    environment = {**os.environ, "YANSHOU_DATA": str(tmp_path), "YANSHOU_URL": "https://yanshou.example"}
    command = [sys.executable, "manage.py", "check", "--deploy", "--settings", "inspection.settings"]
    done = subprocess.run(command, cwd=ROOT, env=environment, capture_output=True, text=True, check=False)
    assert (done.stdout.strip(), done.stderr) == ("System check identified no issues (0 silenced).", "")


def test_with_an_https_address_pages_go_there_and_monitors_and_programs_are_answered(address_is, client, db):
    address_is("https://yanshou.example:8443")
    assert client.get("/login/?next=/a").url == "https://yanshou.example:8443/login/?next=/a"
    assert client.get("/login/", headers={"X-Forwarded-Proto": "https"}).status_code == 301
    assert (client.get("/healthz").status_code, client.get("/api/v1/lots/").status_code) == (200, 401)
    page = client.get("/login/", secure=True)
    assert page["Strict-Transport-Security"].startswith("max-age=31536000")
    assert page.cookies["csrftoken"]["secure"]


@pytest.mark.parametrize("url", ["", "http://192.168.1.20:8000"])
def test_without_one_plain_http_works(address_is, client, db, url):
    address_is(url)
    page = client.get("/login/")
    assert (page.status_code, bool(page.cookies["csrftoken"]["secure"])) == (200, False)


@pytest.mark.parametrize("url", ["/login/", "/field/", "/static/field/index.html", "/nothing/", "/api/v1/lots/"])
def test_the_policy_allows_only_our_own_files(client, db, url):
    policy = policy_of(client.get(url))
    assert policy["default-src"] == ["'self'"]
    assert policy["object-src"] == policy["frame-ancestors"] == policy["base-uri"] == ["'none'"]
    assert {source for sources in policy.values() for source in sources} == {"'self'", "'none'", "blob:"}


def test_no_page_needs_more_than_the_policy_gives_no_file_can_run_and_no_proxy_keeps_any(things, web, api):  # noqa: F811
    things.pop("webhooks").delete()
    run_every_job()
    browser, program, files = web("owner"), api("owner"), set()
    asked = [(browser, url) for url in (*pages(things), *WITHOUT_AN_ID, "/registers/houses.csv")]
    for client, url in (*asked, *((program, url) for url in endpoints(things))):
        response = client.get(url)
        assert "private" in response["Cache-Control"], url
        assert response["X-Content-Type-Options"] == "nosniff", url
        if response.streaming:
            files.add(url.removeprefix("/api/v1").split("/")[1])
            policy = policy_of(response)
            assert (policy["sandbox"], policy["default-src"]) == (["allow-downloads"], ["'none'"]), url
            assert "no-store" in response["Cache-Control"], url
            is_picture = response["Content-Type"] in ("image/jpeg", "image/png")
            assert is_picture or response["Content-Disposition"].startswith("attachment"), url
        else:
            assert not INLINE.search(response.text), url
    assert files >= {"papers", "attachments", "house-photos", "houses", "bundles", "registers", "sign-offs"}


def test_whoever_leaves_a_project_loses_its_files(things, cast, site, web, api):  # noqa: F811
    kept = [(prefix, things[prefix].id) for prefix in ("papers", "attachments", "house-photos")]
    browser, program = web("designer"), api("designer")

    def statuses():
        on_pages = {browser.get(f"/{prefix}/{id}/").status_code for prefix, id in kept}
        return on_pages | {program.get(f"/api/v1/{prefix}/{id}/file/").status_code for prefix, id in kept}

    assert statuses() == {200}
    assert browser.get(f"/static/{things['papers'].file.name}").status_code == 404
    site.project.memberships.filter(user=cast.designer).delete()
    assert statuses() == {404}


def test_a_lost_file_is_said_to_be_lost(site, lot, web):
    paper = site.upload(lot)
    default_storage.delete(paper.file.name)
    assert web("owner").get(reverse("paper", args=[paper.id])).status_code == 404


def test_every_upload_is_judged_by_its_content_and_not_its_name_or_type(things, cast, site, web, api):  # noqa: F811
    def file(name="wall.jpg"):
        return SimpleUploadedFile(name, NOT_A_PICTURE, "image/jpeg")

    lot, browser, program = site.lot(code="OPEN"), web("contractor"), api("contractor")
    group = {"stage": "final", "property": "cube", "cast_on": "2026-04-08"}
    bodies = {
        **{f"{prefix}/{things[prefix].id}/papers/": {"file": file()} for prefix in SUBJECTS},
        f"houses/{things['houses'].id}/photos/": {"phase": "before", "file": file()},
        f"lots/{lot.id}/machine-files/": {**group, "files": [file("cube.dat") for _ in range(3)]},
        "imports/": {"project": site.project.id, "file": SimpleUploadedFile("houses.xlsx", PICTURE)},
        "curves/": {"file": file("beam.csv")},
    }
    for url, body in bodies.items():
        assert program.post(f"/api/v1/{url}", body, format="multipart").status_code == 400, url
    send(cast.contractor, announced := photo(lot, sha256=sha256(NOT_A_PICTURE).hexdigest()))
    url = f"/api/v1/field/photos/{announced['id']}/"
    assert program.put(url, NOT_A_PICTURE, content_type="image/jpeg").status_code == 400
    for url in (reverse("lot-paper", args=[lot.id]), reverse("new-house-photo", args=[things["houses"].id])):
        form = browser.post(url, {**as_shown(browser, url), "phase": "before", "file": file()}).context["form"]
        assert list(form.errors) == ["file"], url

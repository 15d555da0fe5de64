"""Every route that names something, walked as an outsider, as nobody, and as each role."""

import pytest
from django.urls import reverse

from inspection.api.urls import RESOURCES, router
from inspection.evidence.machine_files import MachineFile
from inspection.jobs.services import run_due_jobs
from inspection.programmes.models import Role
from inspection.web import urls
from tests.documents import press_file, readings

METHODS = ("get", "post", "patch", "delete")
PARAMETERS = {"index": 0, "kind": "checklist", "move": "accept"}


@pytest.fixture
def things(cast, site, lot):
    """One of everything in the project, by the first word of its routes."""
    batch = lot.batches.get()
    files = {n: MachineFile("cube.dat", press_file(400 + n)) for n in range(3)}
    tested = site.record(
        batch, {"kind": "specimens", "stage": "incoming", "property": "cube", "cast_on": "2026-04-08"}, files=files
    )
    site.sign(lot, "submit")
    site.record(lot, readings("W1", 11))
    run_due_jobs()
    return {
        "programmes": site.project.programme,
        "projects": site.project,
        "memberships": site.project.memberships.last(),
        "buildings": lot.building,
        "floors": lot.building.floors.first(),
        "members": lot.members.first(),
        "batches": batch,
        "lots": lot,
        "sign-offs": lot.sign_offs.get(),
        "records": tested,
        "attachments": tested.attachments.first(),
        "rechecks": lot.rechecks.get(),
    }


def pages(things):
    for route in urls.urlpatterns:
        if "pk" in (names := route.pattern.converters) and (thing := things.get(str(route.pattern).split("/")[0])):
            yield reverse(route.name, kwargs={name: {**PARAMETERS, "pk": thing.pk}[name] for name in names})


def endpoints(things):
    for route in router.urls:
        if "<pk>" in str(route.pattern) and (thing := things.get(str(route.pattern).lstrip("^").split("/")[0])):
            yield reverse(f"api:{route.name}", args=[thing.pk])


def test_the_walk_leaves_out_only_accounts(things):
    first_words = {str(route.pattern).split("/")[0] for route in urls.urlpatterns if "pk" in route.pattern.converters}
    assert (first_words | RESOURCES.keys()) - things.keys() == {"users", "organisations", "tokens"}


@pytest.mark.parametrize("name", ["outsider", "admin"])
def test_someone_not_on_the_project_finds_nothing_of_it(things, web, api, name):
    browser, program = web(name), api(name)
    for url in pages(things):
        assert {browser.get(url).status_code, browser.post(url).status_code} in ({404}, {404, 405}), url
    for url in endpoints(things):
        assert {getattr(program, method)(url).status_code for method in METHODS} in ({404}, {404, 405}), url
    for prefix, thing in things.items():
        assert str(thing.pk) not in program.get(f"/api/v1/{prefix}/").text
    assert "School" not in browser.get("/").text + browser.get("/rechecks/").text


def test_nobody_gets_in_unsigned(things, client):
    for url in [*pages(things), "/", "/rechecks/", "/people/", "/account/"]:
        assert client.get(url).url.startswith("/login/"), url
    for url in [*endpoints(things), *(f"/api/v1/{prefix}/" for prefix in RESOURCES), "/api/v1/evaluate/"]:
        assert client.get(url).status_code == 401, url


@pytest.mark.parametrize("role", Role.values)
def test_every_page_opens_or_politely_refuses_and_no_empty_request_crashes(things, web, api, role):
    browser, program = web(role, "zh-hans"), api(role)
    for url in pages(things):
        assert browser.get(url).status_code in (200, 403, 405), url
    for url in endpoints(things):
        assert program.get(url).status_code in (200, 405), url
        assert program.post(url, {}).status_code in (400, 403, 405, 409, 415), url


def test_english_pages_hold_no_chinese_but_the_language_button(things, web):
    for role in ("contractor", "owner"):
        browser = web(role)
        for url in [*pages(things), "/", "/rechecks/", "/account/"]:
            if "attachments" not in url:
                text = browser.get(url).text.replace(">中文<", "")
                assert not [character for character in text if "一" <= character <= "鿿"], url


def test_a_batch_used_by_another_project_is_readable_there_but_gives_nothing_else_away(
    cast, site, other_site, web, api
):
    batch = site.batch()
    site.lot(code="PRIVATE", batch=batch)
    other_site.lot(batch=batch)
    site.project.memberships.filter(user=cast.laboratory).delete()
    page = web("laboratory").get(reverse("batch", args=[batch.id]))
    assert page.status_code == 200
    assert "PRIVATE" not in page.text
    assert "School" not in page.text
    answer = {"kind": "checklist", "item": "type_test", "ok": True}
    assert api("laboratory").post(f"/api/v1/batches/{batch.id}/records/", answer).status_code == 403

"""Every route that names something, walked as an outsider, as nobody, and as each role."""

import re
from datetime import date
from itertools import product

import pytest
from django.urls import reverse

from inspection.accounts.services import issue_token
from inspection.acts.registry import SIGNABLES
from inspection.api.urls import RESOURCES, router
from inspection.dossiers.services import request_bundle
from inspection.evidence.machine_files import MachineFile
from inspection.houses.photos import add_photo
from inspection.houses.targets import add_target
from inspection.notices.services import set_webhook
from inspection.operations.rehearsal import drawn_wall
from inspection.programmes.models import Role
from inspection.registers.base import Selection
from inspection.registers.catalogue import REGISTERS
from inspection.registers.houses import HOUSES
from inspection.signatures.services import sign_offs_on
from inspection.web import urls
from inspection.workflow.temperatures import record_temperatures
from tests.documents import press_file
from tests.inspection.conftest import downloaded
from tests.inspection.field.entries import entry, send
from tests.spreadsheets import id_number

METHODS = ("get", "post", "patch", "delete")
PARAMETERS = {
    "index": [0],
    "kind": ["checklist", "thickness"],
    "extension": ["pdf", "xlsx"],
    "type": ["photo", "abandoned"],
}
OWNERS_OWN = ("notices", "webhooks", "tablets", "imports", "bundles")
WITHOUT_AN_ID = ["/", "/rechecks/", "/inbox/", "/account/", "/account/email/", "/tablets/", "/bundles/", "/curves/"]
WITHOUT_AN_ID += ["/calculator/", "/reference/"]
WITHOUT_AN_ID += [f"/registers/{name}/" for name in REGISTERS]


@pytest.fixture
def things(cast, site, lot):
    """One of everything in the project, by the first word of its routes."""
    batch = lot.batches.get()
    files = {n: MachineFile("cube.dat", press_file(400 + n)) for n in range(3)}
    tested = site.record(
        batch, {"kind": "specimens", "stage": "incoming", "property": "cube", "cast_on": "2026-04-08"}, files=files
    )
    send(cast.contractor, entry(lot, {"kind": "curing", "days": 9}))
    issue_token(cast.owner, "Tablet", is_tablet=True)
    accepted = site.accept(lot)
    nonconformance = site.fail(lot)
    amendment = site.record(lot, {"kind": "void"}, replaces=lot.records.last().id, reason="why")
    (temperature,) = record_temperatures(cast.contractor, project=site.project, day=date(2026, 5, 1), means_c=[20])
    house = site.house(householder="Householder", id_number=id_number(1), latitude=36, longitude=106)
    return {
        "houses": house,
        "house-photos": add_photo(cast.owner, house, phase="before", file=drawn_wall()),
        "house-templates": site.project.house_templates.get(),
        "targets": add_target(cast.owner, project=site.project, due_on=date(2026, 5, 1), houses=3),
        "imports": site.send([["code", "householder", "intensity"], ["H2", "A", 8], ["H3", "B", 5]]),
        "bundles": request_bundle(Selection(cast.owner, HOUSES, {}), ""),
        "programmes": site.project.programme,
        "projects": site.project,
        "memberships": site.project.memberships.last(),
        "buildings": lot.building,
        "floors": lot.building.floors.first(),
        "members": lot.members.first(),
        "batches": batch,
        "lots": lot,
        "sign-offs": accepted,
        "records": tested,
        "attachments": tested.attachments.first(),
        "rechecks": lot.rechecks.get(),
        "amendments": amendment,
        "nonconformances": nonconformance,
        "papers": lot.papers.get(),
        "plans": lot.current_plan(),
        "samples": site.cast_samples(batch, "incoming")[0],
        "temperatures": temperature,
        "notices": cast.owner.notices.first(),
        "captures": lot.captures.get(),
        "tablets": cast.owner.tokens.get(),
        # Made last, so that no job is left to call it.
        "webhooks": set_webhook(cast.owner, project=site.project, url="https://oapi.dingtalk.com/robot/send?key=x"),
    }


def pages(things):
    for route in urls.urlpatterns:
        prefix, names = str(route.pattern).split("/")[0], list(route.pattern.converters)
        if "pk" in names and (thing := things.get(prefix)):
            deeds = [act.deed for signable in SIGNABLES.values() if signable.prefix == prefix for act in signable.acts]
            choices = {**PARAMETERS, "pk": [thing.pk], "deed": deeds}
            for values in product(*(choices[name] for name in names)):
                yield reverse(route.name, kwargs=dict(zip(names, values, strict=True)))


def endpoints(things):
    for route in router.urls:
        if "<pk>" in str(route.pattern) and (thing := things.get(str(route.pattern).lstrip("^").split("/")[0])):
            yield reverse(f"api:{route.name}", args=[thing.pk])


def test_the_walk_leaves_out_only_accounts_and_the_public_check(things):
    first_words = {str(route.pattern).split("/")[0] for route in urls.urlpatterns if "pk" in route.pattern.converters}
    assert (first_words | RESOURCES.keys()) - things.keys() == {"users", "organisations", "tokens", "verify"}


@pytest.mark.parametrize("name", ["outsider", "admin"])
def test_someone_not_on_the_project_finds_nothing_of_it(things, web, api, name):
    browser, program = web(name), api(name)
    # A tablet is no part of a project, and an administrator may revoke any.
    things = {prefix: thing for prefix, thing in things.items() if (prefix, name) != ("tablets", "admin")}
    for url in pages(things):
        assert {browser.get(url).status_code, browser.post(url).status_code} in ({404}, {404, 405}), url
    for url in endpoints(things):
        assert {getattr(program, method)(url).status_code for method in METHODS} in ({404}, {404, 405}), url
    for prefix, thing in things.items():
        assert str(thing.pk) not in program.get(f"/api/v1/{prefix}/").text
    assert "School" not in "".join(browser.get(url).text for url in WITHOUT_AN_ID)
    assert program.get(f"/api/v1/programmes/{things['programmes'].id}/dashboard/").status_code == 404
    for register in REGISTERS.keys() - {"summary"}:
        export = browser.get(f"/registers/{register}.csv", {"project": things["projects"].id})
        assert len(downloaded(export).splitlines()) == 1, register
    assert program.get("/api/v1/inbox/").json() == []


def test_nobody_gets_in_unsigned(things, client):
    for url in [*pages(things), *WITHOUT_AN_ID, "/people/", "/users/invite/"]:
        assert client.get(url).url.startswith("/login/"), url
        assert client.post(url).status_code == 403, url
    for url in [
        *endpoints(things),
        *(f"/api/v1/{prefix}/" for prefix in RESOURCES),
        "/api/v1/evaluate/",
        *(f"/api/v1/{path}" for path in ("inbox/", "flags/", "curves/", "registers/houses.csv", "templates/lots.xlsx")),
        f"/api/v1/programmes/{things['programmes'].id}/dashboard/",
        *(f"/api/v1/field/{name}/" for name in ("search", "packs", "sync", f"photos/{things['papers'].id}")),
    ]:
        assert {getattr(client, method)(url).status_code for method in METHODS} == {401}, url


@pytest.mark.parametrize("role", Role.values)
def test_every_page_opens_or_politely_refuses_and_no_empty_request_crashes(things, web, api, role):
    browser, program = web(role, "zh-hans"), api(role)
    # The example has no specimens of the lot, thickness of a batch or curve, and its bundle is not ready.
    mine = {name: thing for name, thing in things.items() if role == "owner" or name not in OWNERS_OWN}
    absent = (
        f"lots/{things['lots'].id}/labels",
        f"batches/{things['batches'].id}/records/thickness",
        "/curve/",
        "bundles/",
    )
    for url in (url for url in pages(mine) if not any(part in url for part in absent)):
        assert browser.get(url).status_code in (200, 403, 405), url
        if "delete" not in url and "revoke" not in url:
            assert browser.post(url).status_code in (200, 302, 400, 403, 409), url
    for url in (url for url in endpoints(mine) if not any(part in url for part in absent)):
        assert program.get(url).status_code in (200, 405), url
        needs_no_body = url.endswith(("/plan/", "/reveal/", "/lay-out/"))
        assert program.post(url, {}).status_code in (400, 403, 405, 409, 415) or needs_no_body, url


def test_english_pages_hold_no_chinese_but_the_language_button(things, web):
    for role in Role.values:
        browser = web(role)
        for url in [*pages(things), *WITHOUT_AN_ID]:
            if not re.search("attachments|^/papers|photos/.{36}/$|pdf|xlsx|zip", url):
                assert not re.findall("[一-鿿]", browser.get(url).text.replace(">中文<", "")), url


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
    assert "/sign-offs/" not in page.text
    for url in (f"sign-offs/{sign_offs_on(batch).get().id}", f"batches/{batch.id}/pdf"):
        assert api("laboratory").get(f"/api/v1/{url}/").status_code == 404
    answer = {"kind": "checklist", "item": "type_test", "ok": True}
    assert api("laboratory").post(f"/api/v1/batches/{batch.id}/records/", answer).status_code == 403

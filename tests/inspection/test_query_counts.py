"""No list asks the database more often for having more rows."""

from datetime import date

from django.db import connection
from django.test.utils import CaptureQueriesContext

from acceptance.examples import example_lot
from inspection.api.urls import RESOURCES
from inspection.dossiers.services import request_bundle
from inspection.houses.figures.keeping import bring_up_to_date
from inspection.houses.photos import add_photo
from inspection.houses.targets import add_target
from inspection.operations.rehearsal import drawn_wall
from inspection.programmes.models import Role
from inspection.registers.base import Selection
from inspection.registers.catalogue import REGISTERS
from inspection.registers.houses import HOUSES
from inspection.workflow.temperatures import record_temperatures
from tests.documents import BEIJING, RURAL, readings
from tests.inspection.field.entries import entry, send

TABS = (
    "",
    "batches/",
    "buildings/",
    "nonconformances/",
    "specimens/",
    "team/",
    "targets/",
    "house-templates/",
    "imports/new/",
)


def add_one_of_everything(cast, site, number):
    name = f"N{number}"
    site.another("contractor", name)
    site.template(name)
    house = site.house(name, county=name, contractor=name, latitude=36 + number, longitude=106)
    lot = site.built(house, site.batch(RURAL, name))
    site.cast_samples(lot)
    site.cast_samples(site.lot(BEIJING, f"B{number}").batches.get(), "incoming", steps=())
    site.fail(site.lot(code=f"J{number}"))
    site.record(lot, readings("W2", 15, 15, 15))
    site.record(lot, {"kind": "void"}, replaces=site.record(lot, readings("W1", 5)).id, reason="why")
    send(
        cast.contractor,
        entry(lot, {"kind": "curing", "days": 9}, position={"latitude": 1, "longitude": 1, "accuracy_m": 1}),
    )
    site.show_concealed_works(site.bare_lot(RURAL, f"C{number}"), example_lot(RURAL)["records"])
    site.built(site.house(f"S{number}"), site.batch(RURAL, f"S{number}"))
    site.batch(RURAL, f"R{number}", released=False)
    add_photo(cast.owner, house, phase="before", file=drawn_wall())
    add_target(cast.owner, project=site.project, due_on=date(2026, 5, 1), houses=1)
    record_temperatures(cast.contractor, project=site.project, day=date(2026, 5, 1 + number), means_c=[20])
    site.send([["code", "householder"], [name, name]])
    request_bundle(Selection(cast.owner, HOUSES, {}), "")


def test_three_of_everything_cost_what_one_does(cast, site, web, api):
    browser, program, project = web("owner"), api("owner"), site.project
    pages = ["/", "/rechecks/", "/bundles/", "/tablets/", f"/programmes/{project.programme_id}/dashboard/"]
    pages += [f"/projects/{project.id}/{tab}" for tab in TABS]
    pages += [f"/registers/{name}{ending}" for name in REGISTERS for ending in ("/", ".csv")]
    endpoints = [f"/api/v1/{prefix}/" for prefix in (*RESOURCES.keys() - {"users", "organisations"}, "flags")]

    visits = [*((browser, url) for url in pages), *((program, url) for url in endpoints)]
    visits += [(web(role), f"/inbox/?as={role}") for role in Role.values]

    def counts():
        bring_up_to_date()
        found = {}
        for client, url in visits:
            with CaptureQueriesContext(connection) as queries:
                assert client.get(url).status_code == 200, url
            found[url] = len(queries)
        return found

    add_one_of_everything(cast, site, 0)
    counts()
    few = counts()
    for number in (1, 2):
        add_one_of_everything(cast, site, number)
    assert {url: (few[url], count) for url, count in counts().items() if count > few[url]} == {}

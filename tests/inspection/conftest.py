"""A fixed cast: one user for each role, an administrator, and an outsider with a project of their own."""

from types import SimpleNamespace

import pytest
from django.test import Client
from django.utils import translation
from rest_framework.test import APIClient

from acceptance.examples import example_lot
from inspection.accounts import services as accounts
from inspection.programmes import buildings, projects
from inspection.programmes.models import Role
from inspection.workflow import batches, lots, sign_off
from inspection.workflow.recording import Submission, add_record, add_records
from tests.documents import JIANGSU

PASSWORD = "a-test-password"


def as_shown(client, url):
    """What a browser would send for a form that was opened and left alone."""
    values = {field.name: field.value() for field in client.get(url).context["form"]}
    return {name: value for name, value in values.items() if value is not None and value is not False}


class Site:
    def __init__(self, cast, name):
        self.cast = cast
        programme = projects.create_programme(cast.owner, name=name)
        self.project = projects.create_project(cast.owner, programme=programme, name=name)
        for role in Role.values:
            projects.set_role(cast.owner, project=self.project, username=role, role=role)

    def batch(self, rulebook=JIANGSU, code="B1", *, tested=True):
        example = example_lot(rulebook)["batches"][0]
        batch = batches.create_batch(
            self.cast.contractor,
            project=self.project,
            code=code,
            rulebook=rulebook,
            tonnes=40,
            design=example["design"],
        )
        records = [{"kind": "specimens", **g} for g in example["groups"]] + [
            {"kind": "checklist", **a} for a in example["checklist"]
        ]
        add_records(self.cast.laboratory, batch, [Submission(record) for record in records if tested])
        batch.refresh_from_db()
        return batch

    def lot(self, rulebook=JIANGSU, code="L1", *, batch=None, tested=True):
        """The rulebook's example lot, which passes once it is tested."""
        example, designer = example_lot(rulebook), self.cast.designer
        building = buildings.create_building(designer, project=self.project, code=code)
        members = [buildings.create_member(designer, building=building, **element) for element in example["elements"]]
        used = [batch or self.batch(rulebook, code)]
        lot = lots.create_lot(
            designer,
            building=building,
            code=code,
            rulebook=rulebook,
            design=example["design"],
            members=members,
            batches=used,
        )
        add_records(self.cast.contractor, lot, [Submission(record) for record in example["records"] if tested])
        lot.refresh_from_db()
        return lot

    def record(self, subject, data, by="contractor", **envelope):
        receipt = add_record(getattr(self.cast, by), subject, Submission(data, **envelope))
        subject.refresh_from_db()
        return receipt.record

    def sign(self, lot, *moves, comment=""):
        for move in moves:
            lot.refresh_from_db()
            signer = self.cast.contractor if move == "submit" else self.cast.supervisor
            sign_off.sign(signer, lot, move, version=lot.version, comment=comment)
        lot.refresh_from_db()


@pytest.fixture(autouse=True)
def in_english():
    with translation.override("en"):
        yield


@pytest.fixture
def cast(db):
    admin = accounts.create_first_administrator("admin", "admin", PASSWORD)
    users = {
        name: accounts.save_user(admin, username=name, name=name, password=PASSWORD)
        for name in (*Role.values, "outsider")
    }
    for name in ("owner", "outsider"):
        elsewhere = projects.create_project(
            admin, programme=projects.create_programme(admin, name=name), name="Elsewhere"
        )
        projects.set_role(admin, project=elsewhere, username=name, role=Role.OWNER)
    return SimpleNamespace(admin=admin, **users)


@pytest.fixture
def site(cast):
    return Site(cast, "School")


@pytest.fixture
def other_site(cast):
    return Site(cast, "Clinic")


@pytest.fixture
def lot(site):
    return site.lot()


@pytest.fixture
def api(cast):
    def client_of(name):
        client = APIClient(headers={"Accept-Language": "en"})
        client.default_format = "json"
        client.credentials(HTTP_AUTHORIZATION=f"Bearer {accounts.issue_token(getattr(cast, name), 'test')}")
        return client

    return client_of


@pytest.fixture
def web(cast):
    def client_of(name, language="en"):
        client = Client()
        client.force_login(getattr(cast, name))
        client.cookies["django_language"] = language
        return client

    return client_of

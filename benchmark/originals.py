"""The users, projects and batches, and a hundred houses, all entered through the product's services."""

from random import Random

from django.db import transaction

from acceptance.examples import example_lot
from benchmark import province
from benchmark.tablet import entry
from inspection.accounts import services as accounts
from inspection.accounts.models import User
from inspection.field.sync import receive
from inspection.houses import register
from inspection.jobs.services import run_due_jobs
from inspection.materials.models import Batch
from inspection.operations.rehearsal import Rehearsal
from inspection.programmes import buildings, projects
from inspection.programmes.models import Programme, Project, Role
from inspection.signatures.models import Deed
from inspection.workflow import batches, holds, lots, plans

ACCEPTED, SUBMITTED, MEASURED, FAILING, READY, NOT_STARTED = range(6)
# Of every hundred houses. One that is ready has its concealed works accepted and its plan drawn.
_SHARES = {ACCEPTED: 55, SUBMITTED: 10, MEASURED: 23, FAILING: 2, READY: 8, NOT_STARTED: 2}
STAGES = [stage for stage, share in _SHARES.items() for _ in range(share)]
Random(0).shuffle(STAGES)
_ONE_BY_TABLET_IN = 4


def stage_of(number: int) -> int:
    return STAGES[number % len(STAGES)]


class Office(Rehearsal):
    """One user of each role, who is on every county's project."""

    def __init__(self) -> None:
        if not User.objects.exists():
            _add_users()
        self.admin = User.objects.get(is_administrator=True)
        super().__init__(User.objects.in_bulk(Role.values, field_name="username"))
        self.programme = Programme.objects.first() or projects.create_programme(self.admin, name="全省农房加固")

    def project(self, name: str) -> Project:
        if project := self.programme.projects.filter(name=name).first():
            return project
        project = projects.create_project(self.admin, programme=self.programme, name=name)
        for role, user in self.users.items():
            projects.set_role(self.admin, project=project, username=user.username, role=role)
        return project

    @transaction.atomic
    def batch(self, project: Project, code: str, maker: str) -> Batch:
        example = example_lot(province.RULEBOOK)["batches"][0]
        fields = {"rulebook": province.RULEBOOK, "tonnes": 100, "design": example["design"], "maker": maker}
        batch = batches.create_batch(self.users[Role.CONTRACTOR], project=project, code=code, **fields)
        self.test_batch(batch, example)
        self.sign(batch, Deed.RELEASE)
        return batch

    def enter_house(self, number: int, batch: Batch) -> None:
        stage, code = stage_of(number), province.code_of(number)
        document, entries = province.house_document(Random(number)), province.register_entries(number)
        owner, designer, contractor = (self.users[role] for role in (Role.OWNER, Role.DESIGNER, Role.CONTRACTOR))
        paid = stage == ACCEPTED and number % 2 == 0
        building = register.create_house(owner, project=batch.project, code=code, paid=paid, **entries).building
        walls = [buildings.create_member(designer, building=building, **wall) for wall in document["elements"]]
        design = {name: document[name] for name in ("rulebook", "design")}
        lot = lots.create_lot(designer, building=building, code=code, members=walls, batches=[batch], **design)
        if stage == NOT_STARTED:
            return
        rest = self.show_concealed_works(lot, document["records"])
        self.sign(lot, Deed.RELEASE_CONCEALED, members=holds.uncleared(lot))
        records = province.readings(rest, plans.draw(contractor, lot), Random(number))
        records += [province.thin_core()] if stage == FAILING else []
        if stage == READY:
            return
        if number % _ONE_BY_TABLET_IN:
            self.enter(Role.CONTRACTOR, lot, records)
        else:
            receipts = receive(contractor, {"entries": [entry(lot.id, record) for record in records]})
            assert [receipt.status for receipt in receipts] == ["stored"] * len(records)
        run_due_jobs()
        if stage in (SUBMITTED, ACCEPTED):
            self.sign(lot, Deed.SUBMIT)
        if stage == ACCEPTED:
            self.sign(lot, Deed.ACCEPT)


def _add_users() -> None:
    admin = accounts.create_first_administrator("admin", "管理员", accounts.generate_password())
    for role in Role:
        accounts.save_user(admin, username=role.value, name=str(role.label), password=accounts.generate_password())

"""Made-up projects, entered through the same services as real ones."""

from collections.abc import Callable
from typing import Any

from django.db import transaction

from acceptance.examples import example_lot
from inspection.accounts import services as accounts
from inspection.accounts.models import User
from inspection.jobs.services import run_due_jobs
from inspection.lots.models import Lot
from inspection.materials.models import Batch
from inspection.programmes import buildings, projects
from inspection.programmes.models import Building, Project, Role
from inspection.workflow import batches, lots, sign_off
from inspection.workflow.recording import Submission, add_records

Document = dict[str, Any]
Edit = Callable[[Document], None]

ADMINISTRATOR = "admin"
_TITLES = {
    Role.CONTRACTOR: ("施工单位", "施工质检员"),
    Role.SUPERVISOR: ("监理单位", "监理工程师"),
    Role.DESIGNER: ("设计单位", "设计人"),
    Role.LABORATORY: ("检测单位", "试验员"),
    Role.OWNER: ("建设单位", "业主代表"),
}


def load_demo() -> dict[str, str]:
    """Returns each account's password, by username."""
    passwords = {name: accounts.generate_password() for name in (*Role.values, ADMINISTRATOR)}
    with transaction.atomic():
        demo = _Demo(passwords)
        _ningxia_village(demo)
        _jiangsu_school(demo)
        _beijing_block(demo)
    run_due_jobs()
    return passwords


class _Demo:
    def __init__(self, passwords: dict[str, str]) -> None:
        self.admin = accounts.create_first_administrator(ADMINISTRATOR, "管理员（演示）", passwords[ADMINISTRATOR])
        self.users: dict[Role, User] = {}
        for role, (firm, title) in _TITLES.items():
            organisation = accounts.save_organisation(self.admin, name=f"{firm}（演示）")
            self.users[role] = accounts.save_user(
                self.admin,
                username=role.value,
                name=f"{title}（演示）",
                organisation=organisation,
                password=passwords[role],
            )

    def project(self, programme_name: str, name: str, location: str) -> Project:
        programme = projects.create_programme(self.admin, name=programme_name, is_demo=True)
        project = projects.create_project(self.admin, programme=programme, name=name, location=location)
        for role, user in self.users.items():
            projects.set_role(self.admin, project=project, username=user.username, role=role)
        return project

    def building(self, project: Project, code: str, name: str) -> Building:
        return buildings.create_building(self.users[Role.DESIGNER], project=project, code=code, name=name)

    def batch(self, project: Project, rulebook: str, code: str, *edits: Edit) -> Batch:
        document = _edited(example_lot(rulebook)["batches"][0], edits)
        fields = {name: document[name] for name in ("rulebook", "tonnes", "design")}
        batch = batches.create_batch(
            self.users[Role.CONTRACTOR], project=project, code=code, maker="材料厂（演示）", **fields
        )
        records = [{"kind": "specimens", **group} for group in document["groups"]]
        records += [{"kind": "checklist", **answer} for answer in document["checklist"]]
        add_records(self.users[Role.LABORATORY], batch, [Submission(record) for record in records])
        return batch

    def lot(self, building: Building, batch: Batch, code: str, *edits: Edit, rulebook: str = "") -> Lot:
        document = _edited(example_lot(rulebook or batch.rulebook), edits)
        designer = self.users[Role.DESIGNER]
        members = [buildings.create_member(designer, building=building, **element) for element in document["elements"]]
        fields = {name: document[name] for name in ("rulebook", "design")}
        lot = lots.create_lot(designer, building=building, code=code, members=members, batches=[batch], **fields)
        add_records(self.users[Role.CONTRACTOR], lot, [Submission(record) for record in document["records"]])
        return lot

    def sign(self, lot: Lot, *moves: str) -> None:
        for move in moves:
            lot.refresh_from_db()
            sign_off.sign(self.users[sign_off.MOVES[move].roles[0]], lot, move, version=lot.version)


def _edited(document: Document, edits: tuple[Edit, ...]) -> Document:
    for edit in edits:
        edit(document)
    return document


def _on_floor(level: int) -> Edit:
    def edit(lot: Document) -> None:
        for element in lot["elements"]:
            element.update(floor=level, code=f"{level}-{element['code']}")
        for record in lot["records"]:
            if "element" in record:
                record["element"] = f"{level}-{record['element']}"

    return edit


def _core(element: str, millimetres: int) -> Edit:
    return lambda lot: lot["records"].append({"kind": "thickness", "element": element, "values_mm": [millimetres]})


def _without(*kinds: str) -> Edit:
    return lambda lot: lot.update(records=[record for record in lot["records"] if record["kind"] not in kinds])


def _weak_cubes(batch: Document) -> None:
    cubes = [group for group in batch["groups"] if group["property"] == "cube"]
    for group, values in zip(cubes, ([31.2, 32.0, 30.5], [33.1, 32.4, 31.8], [30.9, 31.5, 32.2]), strict=True):
        group["values"] = values


def _ningxia_village(demo: _Demo) -> None:
    project = demo.project("宁夏农房抗震加固（演示）", "示范村农房加固（演示）", "宁夏")
    batch = demo.batch(project, "db64-2020/rural", "NX-01")
    houses = [demo.building(project, f"H{number:02}", f"{number} 号农房") for number in range(1, 6)]
    demo.sign(demo.lot(houses[0], batch, "H01"), "submit", "accept")
    demo.sign(demo.lot(houses[1], batch, "H02"), "submit")
    demo.lot(houses[2], batch, "H03")
    demo.lot(houses[3], batch, "H04", _without("specimens", "hollow", "curing"))
    demo.lot(houses[4], batch, "H05", _core("W2", 12))
    hall, tested = demo.building(project, "V01", "村活动室"), demo.batch(project, "db64-2020/masonry", "NX-02")
    demo.lot(hall, tested, "V01-墙", _core("W3", 14))
    demo.lot(hall, tested, "V01-柱", rulebook="db64-2020/concrete")


def _jiangsu_school(demo: _Demo) -> None:
    project = demo.project("江苏校舍安全工程（演示）", "示范小学加固（演示）", "江苏")
    good = demo.batch(project, "db32-2022/overlay", "JS-01")
    weak = demo.batch(project, "db32-2022/overlay", "JS-02", _weak_cubes)
    school = demo.building(project, "A", "教学楼")
    demo.sign(demo.lot(school, good, "A-1F", _on_floor(1)), "submit", "accept")
    demo.lot(school, good, "A-2F", _without("thickness", "pull_off"), _on_floor(2))
    demo.lot(school, good, "A-3F", _core("W4", 11), _on_floor(3))
    demo.lot(demo.building(project, "B", "食堂"), weak, "B-1F")


def _beijing_block(demo: _Demo) -> None:
    project = demo.project("北京老旧小区改造（演示）", "示范小区 3 号楼加固（演示）", "北京")
    batch = demo.batch(project, "db11-2025/basalt", "BJ-01")
    block = demo.building(project, "3", "住宅楼")
    demo.lot(block, batch, "3-1F", _on_floor(1))
    demo.lot(block, batch, "3-2F", _without("specimens"), _on_floor(2))
    demo.lot(block, batch, "3-3F", _core("W6", 13), _on_floor(3))

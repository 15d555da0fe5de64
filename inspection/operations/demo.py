"""Made-up projects, entered through the same services as real ones."""

from collections.abc import Callable
from datetime import timedelta
from random import Random
from typing import Any

from django.db import transaction
from django.utils import timezone

from acceptance.examples import example_lot
from acceptance.results import Status
from inspection.accounts import services as accounts
from inspection.accounts.models import User
from inspection.jobs.services import run_due_jobs
from inspection.lots.models import Lot
from inspection.materials.models import Batch
from inspection.operations.demo_register import register_the_village
from inspection.operations.rehearsal import Rehearsal
from inspection.programmes import buildings, projects
from inspection.programmes.models import Building, Project, Role
from inspection.signatures.models import Deed
from inspection.specimens.models import Step
from inspection.workflow import batches, lots, samples
from inspection.workflow.temperatures import record_temperatures

Document = dict[str, Any]
Edit = Callable[[Document], None]

ADMINISTRATOR = "admin"
_TO_THE_LAB = (Step.WITNESSED, Step.SENT, Step.RECEIVED)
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


class _Demo(Rehearsal):
    def __init__(self, passwords: dict[str, str]) -> None:
        self.admin = accounts.create_first_administrator(ADMINISTRATOR, "管理员（演示）", passwords[ADMINISTRATOR])
        users: dict[str, User] = {}
        for role, (firm, title) in _TITLES.items():
            organisation = accounts.save_organisation(self.admin, name=f"{firm}（演示）")
            users[role] = accounts.save_user(
                self.admin,
                username=role.value,
                name=f"{title}（演示）",
                organisation=organisation,
                password=passwords[role],
            )
        super().__init__(users)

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
        self.test_batch(batch, document)
        if batch.verdict != Status.FAIL:
            self.sign(batch, Deed.RELEASE)
        return batch

    def planned_lot(self, building: Building, batch: Batch, code: str, document: Document) -> Lot:
        designer = self.users[Role.DESIGNER]
        members = [buildings.create_member(designer, building=building, **element) for element in document["elements"]]
        fields = {name: document[name] for name in ("rulebook", "design")}
        return lots.create_lot(designer, building=building, code=code, members=members, batches=[batch], **fields)

    def lot(self, building: Building, batch: Batch, code: str, *edits: Edit, rulebook: str = "") -> Lot:
        document = _edited(example_lot(rulebook or batch.rulebook), edits)
        _as_if_measured(document, code)
        lot = self.planned_lot(building, batch, code, document)
        self.inspect(lot, document["records"])
        return lot

    def core(self, lot: Lot, element: str, *millimetres: int) -> None:
        """On the face that the plan chose, so that the re-check comes out the same whatever the seed."""
        cored = lot.records.filter(kind="thickness", data__element=element).values_list("data__face", flat=True)
        core = {"kind": "thickness", "element": element, "face": cored.first() or "a", "values_mm": list(millimetres)}
        self.enter(Role.CONTRACTOR, lot, [core])
        run_due_jobs()

    def cast(self, subject: Lot | Batch, stage: str, days_ago: int, *steps: Step) -> None:
        cast_on = timezone.localdate() - timedelta(days=days_ago)
        cast = samples.register(self.users[Role.CONTRACTOR], subject, stage=stage, cast_on=cast_on)
        for step in steps:
            samples.hand_over(self.users[samples.HANDOVERS[step].roles[0]], subject, samples=cast, step=step)

    def accept(self, lot: Lot, deed: Deed = Deed.ACCEPT) -> None:
        self.sign(lot, Deed.SUBMIT, manager="项目经理（演示）", foreman="工长（演示）", crew_leader="班组长（演示）")
        self.sign(lot, deed, "同意。")


def _edited(document: Document, edits: tuple[Edit, ...]) -> Document:
    for edit in edits:
        edit(document)
    return document


def _as_if_measured(lot: Document, seed: str) -> None:
    """No two lots have the same figures. They only rise, and a little, so the example still passes."""
    dice = Random(seed)
    for record in lot["records"]:
        if record["kind"] == "thickness":
            thickest = max(record["values_mm"])
            record["values_mm"] = [min(value + dice.randrange(6) / 2, thickest) for value in record["values_mm"]]
        elif record.get("property") == "cube" and "values" in record:
            rise = dice.randrange(40) / 10
            record["values"] = [round(value + rise + dice.randrange(9) / 10, 1) for value in record["values"]]


def _on_floor(level: int) -> Edit:
    return _prefixed(f"{level}-", level)


def _prefixed(prefix: str, level: int = 1) -> Edit:
    def edit(lot: Document) -> None:
        for element in lot["elements"]:
            element.update(floor=level, code=prefix + element["code"])
        for record in lot["records"]:
            if "element" in record:
                record["element"] = prefix + record["element"]

    return edit


def _without(*kinds: str) -> Edit:
    return lambda lot: lot.update(records=[record for record in lot["records"] if record["kind"] not in kinds])


def _untested_at_60_days(batch: Document) -> None:
    batch["groups"] = [group for group in batch["groups"] if group["stage"] == "incoming"]


def _ningxia_village(demo: _Demo) -> None:
    rural = "db64-2020/rural"
    project = demo.project("宁夏农房抗震加固（演示）", "示范村农房加固（演示）", "宁夏")
    batch = demo.batch(project, rural, "NX-01")
    houses = [demo.building(project, f"H{number:02}", f"{number} 号农房") for number in range(1, 8)]
    demo.accept(demo.lot(houses[0], batch, "H01"))
    demo.sign(houses[0], Deed.ACCEPT_WORK_ITEM, rulebook=rural)
    demo.sign(houses[0], Deed.ACCEPT_DIVISION, documents=True, safety_tests=True, appearance=True)
    demo.sign(houses[0], Deed.ACCEPT_BUILDING)
    demo.sign(demo.lot(houses[1], batch, "H02"), Deed.SUBMIT)
    demo.lot(houses[2], batch, "H03")
    demo.cast(demo.lot(houses[3], batch, "H04", _without("specimens", "hollow", "curing")), "final", 66, *_TO_THE_LAB)
    demo.core(demo.lot(houses[4], batch, "H05"), "W2", 12)
    curing = demo.lot(houses[5], batch, "H06", _without("specimens"))
    demo.cast(curing, "final", 20, *_TO_THE_LAB)
    demo.accept(curing, Deed.ACCEPT_PROVISIONALLY)
    demo.show_concealed_works(
        demo.planned_lot(houses[6], batch, "H07", example_lot(rural)), example_lot(rural)["records"]
    )
    register_the_village(demo.users[Role.OWNER], project, rural)

    hall, tested = demo.building(project, "V01", "村活动室"), demo.batch(project, "db64-2020/masonry", "NX-02")
    demo.sign(tested, Deed.ASSESS)
    demo.core(demo.lot(hall, tested, "V01-墙"), "W3", 14)
    demo.accept(demo.lot(hall, tested, "V01-柱", rulebook="db64-2020/concrete"))
    young = demo.batch(project, "db64-2020/masonry", "NX-03", _untested_at_60_days)
    demo.cast(young, "same_condition", 40, Step.WITNESSED)
    means = [18 - day // 4 for day in range(40)]
    first_day = timezone.localdate() - timedelta(days=40)
    record_temperatures(demo.users[Role.CONTRACTOR], project=project, day=first_day, means_c=means)


def _jiangsu_school(demo: _Demo) -> None:
    project = demo.project("江苏校舍安全工程（演示）", "示范小学加固（演示）", "江苏")
    good, weak = (demo.batch(project, "db32-2022/overlay", code) for code in ("JS-01", "JS-02"))
    school = demo.building(project, "A", "教学楼")
    demo.accept(demo.lot(school, good, "A-1F", _on_floor(1)))
    demo.lot(school, good, "A-2F", _without("thickness", "pull_off"), _on_floor(2))
    demo.core(demo.lot(school, good, "A-3F", _on_floor(3)), "3-W4", 11)
    conceded = demo.lot(school, good, "A-4F", _on_floor(4))
    demo.core(conceded, "4-W2", 14)
    demo.sign(conceded, Deed.CONFIRM_RECHECKS, "按实测厚度复核，承载力满足要求。")
    demo.sign(conceded.nonconformances.get(), Deed.CONCEDE)
    demo.accept(conceded)

    demo.accept(demo.lot(demo.building(project, "B", "食堂"), weak, "B-1F"))
    late = {"stage": "incoming", "property": "cube", "cast_on": "2026-04-10", "tested_on": "2026-05-08"}
    demo.enter(Role.LABORATORY, weak, [{"kind": "specimens", "values": [27.2, 27.9, 26.8], **late}])


def _beijing_block(demo: _Demo) -> None:
    project = demo.project("北京老旧小区改造（演示）", "示范小区 3 号楼加固（演示）", "北京")
    batch = demo.batch(project, "db11-2025/basalt", "BJ-01")
    block = demo.building(project, "3", "住宅楼")
    demo.lot(block, batch, "3-1F", _on_floor(1))
    demo.lot(block, batch, "3-2F", _without("specimens"), _on_floor(2))
    reworked = demo.lot(block, batch, "3-3F", _on_floor(3))
    demo.core(reworked, "3-W6", 13)
    demo.sign(reworked.nonconformances.get(), Deed.REWORK, "铲除后重新压抹。", members=["3-W6"])
    demo.core(demo.lot(block, batch, "3-4F", _on_floor(4)), "4-W1", 12)
    _mixed_methods(demo, demo.building(project, "4", "社区服务站"))


def _with_its_storey(lot: Document) -> None:
    for element in lot["elements"]:
        (seismic,) = element["checks"]
        seismic["inputs"] |= {"storey_area_m2": 4.32, "original_index": 0.82, "psi1": 0.95, "psi2": 1}
        seismic["inputs"]["direction"] = "transverse"
        inputs: Document = {
            "length_mm": 3000,
            "wall_mm": 240,
            "height_mm": 3000,
            "brick_grade": 10,
            "mortar_grade": 2.5,
        }
        inputs |= {"overlay_mm": [45, 45], "fc_mpa": 5, "eccentricity_mm": 90, "bar_depth_mm": 24}
        inputs |= {"fy_mpa": 300, "bar_area_mm2": 503, "far_bar_area_mm2": 503}
        element["checks"].append({"method": "gb50702-2011/mesh-mortar-eccentric", "demand": 980, "inputs": inputs})
        seismic["inputs"] |= {"overlay_mm": [45, 45], "mortar_grade": 2.5}
        seismic["demand"] = 125
    lot["design"] |= {"thickness_mm": 45, "fcu_k": 15}
    for record in lot["records"]:
        if record["kind"] == "thickness":
            record["values_mm"] = [mm + 5 for mm in record["values_mm"]]
        elif record["kind"] == "specimens":
            record["values"] = [round(mpa + 6, 1) for mpa in record["values"]]


def _mixed_methods(demo: _Demo, station: Building) -> None:
    """Mesh mortar on its walls, a ring beam round them, and carbon fibre on its beams."""
    mortar, ring, sheet = (
        demo.batch(station.project, rulebook, f"BJ-0{number}")
        for number, rulebook in enumerate(("db11-2025/mesh-mortar", "gb50702-2011/ring-beam", "db11-2025/frp"), 2)
    )
    demo.core(demo.lot(station, mortar, "4-墙", _with_its_storey), "W2", 37)
    demo.accept(demo.lot(station, ring, "4-圈梁", _prefixed("QL-")))
    hollow = {"kind": "hollow", "element": "KL2", "tested_m2": 2, "hollow_m2": 0.4}
    demo.enter(Role.CONTRACTOR, demo.lot(station, sheet, "4-梁"), [hollow])

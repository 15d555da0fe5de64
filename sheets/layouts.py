"""The kinds of sheet. Those for records come from the document format, so a new kind of record needs nothing here."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import Any

from acceptance.documents.capacity import Inputs
from acceptance.documents.records import BATCH_KINDS, RECORD_KINDS
from acceptance.documents.subjects import LotDesign, MaterialDesign
from acceptance.entry import Entry, element_entries, entries_of
from acceptance.rulebooks import all_rulebooks
from acceptance.vocabulary import FIELDS, term
from calc.inputs import INPUTS
from calc.methods import METHODS
from calc.text import Text
from calc.wall import MASONRY
from sheets.cells.units import is_unit
from sheets.columns import Column, Layout, Type
from sheets.register import DANGER_GRADES, INTENSITIES

YES_NO = ((True, Text("是", "Yes")), (False, Text("否", "No")))
NO_DEFECT = "none"

_TYPES: dict[str, Type] = {"number": "number", "numbers": "number", "text": "code", "date": "date"}
_SHARED_NUMBERS = ("areas_mm2", "substrate_pct", "age_days", "degree_days", "days", "mean_temp_c", "floor", "rooms")


def _named(values: Iterable[Any]) -> tuple[tuple[Any, Text], ...]:
    return tuple((value, term(value)) for value in values)


def _column(entry: Entry, parent: str = "") -> Column:
    """A form's label carries its unit, in brackets."""
    unit = next(filter(is_unit, re.findall(r"\(([^(),]+)[,)]", entry.label.en)), None)
    zh, en = re.sub("^或|（.*）", "", entry.label.zh), re.sub(r"^Or | \(.*\)", "", entry.label.en)
    choices = YES_NO if entry.shape in ("flag", "yes_no") else entry.choices
    return Column(
        name=f"{parent}.{entry.name}".lstrip("."),
        title=Text(zh, en[0].upper() + en[1:]),
        type="choice" if choices else "text" if entry.name == "note" else _TYPES[entry.shape],
        units=(unit,) if unit else (),
        required=entry.required and not entry.has_default,
        choices=tuple((int(value) if str(value).isdigit() else value, text) for value, text in choices),
        slots=entry.slots,
        shared=entry.shape not in ("number", "numbers") or entry.name in _SHARED_NUMBERS,
    )


def _columns(entries: Iterable[Entry], **changes: dict[str, Any]) -> Iterator[Column]:
    for entry in entries:
        for column in [_column(part, entry.name) for part in entry.columns] or [_column(entry)]:
            yield replace(column, **changes.get(column.field, {}))


def _input_column(entry: Entry) -> Column:
    """Headed without its symbol, as d or M would be read as a unit."""
    title = Text(INPUTS[entry.name].zh, INPUTS[entry.name].en)
    # These are often given in metres.
    usual = (50, 1e6) if entry.name in ("length_mm", "height_mm", "wall_mm") else None
    return replace(_column(entry, "checks"), title=title, shared=True, usual=usual)


def _subject(name: str, zh: str, en: str, *, required: bool = True) -> Column:
    return Column(name, Text(zh, en), "code", required=required, repeat_rank=1)


LOT, BATCH = _subject("lot", "检验批编号", "Lot"), _subject("batch", "材料批号", "Batch")
_LOT_OR_BATCH = (replace(BATCH, required=False), replace(LOT, required=False))
_RULEBOOK = Column(
    "rulebook",
    Text("验收规则", "Rulebook"),
    "choice",
    required=True,
    choices=tuple((book.id, book.title) for book in all_rulebooks().values()),
    repeat_rank=1,
)
_OF_RULEBOOKS = {
    name: {
        "type": "choice",
        "choices": _named(dict.fromkeys(c for b in all_rulebooks().values() for c in b.choices(name))),
    }
    for name in ("grade", "variant")
}
_MEMBER_METHODS = [method for method in METHODS.values() if method.work]
_MEMBER_INPUTS = {name for method in _MEMBER_METHODS for name in method.inputs} - {"overlay_mm"}

HOUSES = Layout(
    "houses",
    Text("农房台账", "House register"),
    (
        Column("code", Text("房屋编号", "House code"), "code", required=True),
        Column("county", Text("县", "County"), repeat_rank=1),
        Column("township", Text("乡镇", "Township"), repeat_rank=2),
        Column("village", Text("村", "Village"), repeat_rank=3),
        Column("householder", Text("户主姓名", "Householder")),
        Column("id_number", Text("身份证号", "ID number"), "code"),
        Column("phone", Text("联系电话", "Phone"), "code"),
        Column("danger_grade", Text("危险等级", "Danger grade"), "choice", choices=_named(DANGER_GRADES)),
        Column("structure", Text("结构类型", "Structure")),
        Column("masonry", FIELDS["masonry"], "choice", choices=tuple(MASONRY.items())),
        Column("intensity", Text("设防烈度", "Intensity"), "choice", choices=_named(INTENSITIES)),
        Column("area_m2", Text("建筑面积", "Floor area"), "number", ("m²",), shared=False),
        Column("method", Text("加固方式", "Method")),
        Column("contractor", Text("施工单位", "Contractor")),
        Column("longitude", Text("经度", "Longitude"), "degrees", ("°",)),
        Column("latitude", Text("纬度", "Latitude"), "degrees", ("°",)),
        Column("started_on", Text("开工日期", "Started on"), "date"),
        Column("subsidy_yuan", Text("补助金额", "Subsidy"), "number", ("yuan",), shared=False, usual=(100, 1e8)),
        Column("paid", Text("是否已拨付", "Paid"), "choice", choices=YES_NO),
        Column("paid_on", Text("拨付日期", "Paid on"), "date"),
        Column("note", FIELDS["note"]),
    ),
    identity=("code",),
)
MEMBERS = Layout(
    "members",
    Text("构件", "Members"),
    (
        _subject("building", "房屋编号", "Building"),
        *_columns(
            element_entries(),
            code={"name": "element", "title": Text("构件编号", "Member")},
            floor={"type": "floor", "repeat_rank": 2},
        ),
        Column("checks.method", FIELDS["method"], "choice", choices=tuple((m.id, m.title) for m in _MEMBER_METHODS)),
        Column("checks.demand", Text("作用效应设计值", "Demand"), "number", ("kN", "kN·m"), shared=False),
        *(
            Column(
                f"checks.overlay_{face}_mm",
                Text(f"{face.upper()}面厚度", f"Face {face.upper()} thickness"),
                "number",
                ("mm",),
            )
            for face in "ab"
        ),
        *(_input_column(e) for e in entries_of(Inputs) if e.name in _MEMBER_INPUTS),
    ),
    identity=("element", "building"),
)
BATCHES = Layout(
    "batches",
    Text("材料批", "Batches"),
    (
        replace(BATCH, repeat_rank=0),
        replace(_RULEBOOK, required=False),
        Column("tonnes", Text("数量", "Quantity"), "number", ("t",), required=True, shared=False),
        Column("maker", Text("生产厂家", "Maker")),
        Column("production_run", Text("生产批次", "Production run"), "code"),
        Column("delivered_on", Text("进场日期", "Delivered on"), "date"),
        *(replace(column, shared=True) for column in _columns(entries_of(MaterialDesign), **_OF_RULEBOOKS)),
    ),
    identity=("batch",),
)
LOTS = Layout(
    "lots",
    Text("检验批", "Lots"),
    (
        replace(LOT, repeat_rank=0),
        Column("building", Text("房屋编号", "Building"), "code"),
        _RULEBOOK,
        Column("members", Text("所含构件", "Members"), "codes"),
        Column("batches", Text("所用材料批", "Batches used"), "codes"),
        *(
            replace(column, shared=True)
            for column in sorted(
                _columns(entries_of(LotDesign), **_OF_RULEBOOKS), key=lambda each: each.name != "thickness_mm"
            )
        ),
    ),
    identity=("lot",),
)
SPECIMENS = Layout(
    "specimens",
    Text("试验结果", "Laboratory results"),
    (
        *_LOT_OR_BATCH,
        Column("group", Text("组号", "Group"), "code"),
        *_columns(
            entries_of(RECORD_KINDS["specimens"], left_out=["kind", "code"]),
            stage={"required": False, "repeat_rank": 2},
            property={"required": False, "repeat_rank": 3},
            cast_on={"repeat_rank": 4},
            tested_on={"repeat_rank": 5},
            values={"units": ("MPa", "%", "kJ/m³")},
            loads_kn={"usual": (0, 5000)},
        ),
        Column("size", Text("试件尺寸", "Specimen size"), "size", ("mm",), slots=1, repeat_rank=4),
        Column("length", Text("受压面长", "Face length"), "number", ("mm",), slots=1),
        Column("width", Text("受压面宽", "Face width"), "number", ("mm",), slots=1),
    ),
    either=(("batch", "lot", "group"), ("loads_kn", "values")),
    is_evidence=True,
)
# Other ways to give a specimen's area. They are read, and never written.
SIZES = ("size", "length", "width")


def _site_records(kind: str) -> Layout:
    of_batches_too = kind == "checklist"
    changes: dict[str, dict[str, Any]] = {
        "element": {"repeat_rank": 0 if of_batches_too else 3},
        "face": {"title": Text("加固面", "Face"), "repeat_rank": 4},
        "taken_on": {"repeat_rank": 2},
        "item": {"type": "text"},
        # So that a CSV file, which has no title, says what was measured.
        "values_mm": {"title": term(kind)},
    }
    columns = list(_columns(entries_of(RECORD_KINDS[kind], left_out=["kind"]), **changes))
    for index, column in enumerate(columns):
        if column.name == "defects.kind":
            clean = (NO_DEFECT, Text("无缺陷", "None found"))
            columns[index] = replace(column, title=Text("缺陷类别", "Defect"), choices=(clean, *column.choices))
    columns.sort(
        key=lambda column: (column.name != "element") + (column.name == "taken_on") + 2 * (column.name == "note")
    )
    either: list[tuple[str, ...]] = [("batch", "lot")] if of_batches_too else []
    either += [("points.load_kn", "points.strength_mpa")] if "points" in RECORD_KINDS[kind].model_fields else []
    # Without this, a report of cubes would fit too.
    either += [("points.substrate_pct",)] if kind == "lab_pull_off" else []
    subjects = _LOT_OR_BATCH if of_batches_too else (BATCH if kind in BATCH_KINDS else LOT,)
    return Layout(kind, term(kind), (*subjects, *columns), tuple(either), is_evidence=True)


# Exports add these: the project where they span several, and a record's id, by which it is known again.
PROJECT = Column("project", Text("所属项目", "Project"))
RECORD = Column("record", Text("记录号", "Record id"), "code")

# In the order that a file's tables are imported.
LAYOUTS = {
    layout.name: replace(layout, columns=(*layout.columns, PROJECT, *([RECORD] if layout.is_evidence else [])))
    for layout in (
        HOUSES,
        MEMBERS,
        BATCHES,
        LOTS,
        *(SPECIMENS if kind == "specimens" else _site_records(kind) for kind in RECORD_KINDS),
    )
}


def columns_to_fill(layout: Layout) -> list[Column]:
    return [column for column in layout.columns if column.name not in (*SIZES, PROJECT.name, RECORD.name)]

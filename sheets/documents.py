"""Rows as parts of the document format, and back."""

import re
from collections.abc import Callable
from datetime import date
from typing import Any

from acceptance.documents.parsing import parse, parse_record, plain_data
from acceptance.documents.specimens import STANDARD_AREA_MM2
from acceptance.documents.subjects import BatchDocument, Element, LotDesign, MaterialDesign
from acceptance.errors import InvalidInput, Problem
from acceptance.rulebook import Rulebook
from calc.text import Text
from sheets.columns import Layout, key_of
from sheets.layouts import NO_DEFECT
from sheets.register import HouseRow
from sheets.specimens import stage_by_age

Data = dict[str, Any]

_OVERLAYS = ("overlay_a_mm", "overlay_b_mm")
_CODES = {"members": "element", "batches": "batch", "lots": "lot", "specimens": "group"}


def _without(data: Data, *names: str) -> Data:
    """A row's `project` and `record` say where it belongs, and are never part of a document."""
    kept = dict(data)
    for name in (*names, "project", "record"):
        kept.pop(name, None)
    return kept


def _refused(path: str, zh: str, en: str) -> InvalidInput:
    return InvalidInput(Problem(path, Text(zh, en)))


def column_path(kind: str, path: str) -> str:
    """A path in a document, as its row names it."""
    path = re.sub(r"overlay_mm(\[(\d)\])?", lambda match: _OVERLAYS[match[2] == "1"], path)
    return _CODES.get(kind, path) if path == "code" else re.sub(r"^design\.|inputs\.", "", path)


def house_of(values: Data) -> Data:
    return _without(values)


def element_of(values: Data) -> Data:
    element = {"code": values.get("element"), **_without(values, "building", "element", "checks")}
    for index, part in enumerate(values.get("checks", ())):
        if _OVERLAYS[1] in part and _OVERLAYS[0] not in part:
            raise _refused(f"checks[{index}].{_OVERLAYS[0]}", "填 B 面须先填 A 面", "face B needs face A")
        faces = [part[name] for name in _OVERLAYS if name in part]
        inputs = {**_without(part, "method", "demand", *_OVERLAYS), **({"overlay_mm": faces} if faces else {})}
        element.setdefault("checks", []).append({**_without(part, *inputs, *_OVERLAYS), "inputs": inputs})
    return element


def member_values(building: str, element: Data) -> Data:
    checks = [
        {
            **_without(check, "inputs"),
            **_without(check["inputs"], "overlay_mm"),
            **dict(zip(_OVERLAYS, check["inputs"].get("overlay_mm", ()), strict=False)),
        }
        for check in element["checks"]
    ]
    return {"building": building, "element": element["code"], **_without(element, "code"), "checks": checks}


def batch_of(values: Data) -> Data:
    design = {name: value for name, value in values.items() if name in MaterialDesign.model_fields}
    return {"code": values.get("batch"), **_without(values, "batch", *design), "design": design}


def lot_design_of(values: Data) -> Data:
    return {name: value for name, value in values.items() if name in LotDesign.model_fields}


def record_of(kind: str, values: Data) -> Data:
    record = {"kind": kind, **_without(values, "lot", "batch", "group")}
    if "group" in values:
        record["code"] = values["group"]
    if kind == "defect_survey":
        if not values.get("defects"):
            raise _refused("defects", "没有缺陷时请填“无缺陷”", "if there was no defect, say “None found”")
        if any(
            part.get("kind") == NO_DEFECT and (part.get("width_mm") or len(values["defects"]) > 1)
            for part in values["defects"]
        ):
            raise _refused("defects", "既填了“无缺陷”，又填了缺陷", "it says that none was found, and gives one too")
        record["defects"] = [part for part in values["defects"] if part.get("kind") != NO_DEFECT]
    return record


def fitted_to(book: Rulebook, subject: str, record: Data) -> Data:
    """With what only the rulebook can say: which item a name means, and which stage an age does."""
    if record["kind"] == "checklist":
        checks = book.checklist(subject).items()
        named = {key_of(name): item for item, check in checks for name in (check.name().zh, check.name().en)}
        return {**record, "item": named.get(key_of(record["item"]), record["item"])}
    has_no_areas = "loads_kn" in record and "areas_mm2" not in record
    if has_no_areas and any(check.property.usual_mm2 != STANDARD_AREA_MM2 for check in book.specimen_checks(subject)):
        # The sheet was read, and its strengths checked, as of 100 mm cubes.
        raise _refused(
            "loads_kn", "砂浆和混凝土试块须注明尺寸或受力面积", "give the size or area of mortar and concrete cubes"
        )
    if record["kind"] == "specimens" and "stage" not in record:
        dates = [date.fromisoformat(str(record[name])) for name in ("cast_on", "tested_on") if name in record]
        age = (dates[1] - dates[0]).days if len(dates) == 2 else record.get("age_days")
        stage = age is not None and stage_by_age(book, subject, record.get("property"), age)
        if stage := "same_condition" if "degree_days" in record else stage:
            return {**record, "stage": stage}
    return record


def record_values(book: Rulebook, subject: str, code: str, record: Data, language: str) -> Data:
    values = {subject: code, **_without(record, "kind", "code"), "group": record.get("code")}
    if record["kind"] == "checklist":
        values["item"] = book.checklist(subject)[record["item"]].name().in_language(language)
    if record["kind"] == "defect_survey":
        values["defects"] = record["defects"] or [{"kind": NO_DEFECT}]
    return values


def _checked_record(kind: str, values: Data) -> None:
    if not values.keys() & {"lot", "batch", "group"}:
        raise _refused("batch", "须填材料批号或检验批编号", "name the batch or the lot")
    # The register of specimens, or the rulebook, may yet supply these two.
    open_questions = {"stage": "final", "property": "cube"} if kind == "specimens" else {}
    parse_record({**open_questions, **record_of(kind, values)})


_CHECKS: dict[str, Callable[[Data], object]] = {
    "members": lambda values: parse(Element, element_of(values)),
    "batches": lambda values: parse(BatchDocument, {"rulebook": "?", **batch_of(values)}),
    "lots": lambda values: parse(LotDesign, lot_design_of(values)),
}


def validated(layout: Layout, values: Data) -> Data:
    """Raises `InvalidInput` for what the format would refuse, whatever is already stored."""
    if layout.name == "houses":
        checked = plain_data(parse(HouseRow, house_of(values)))
        if "project" in values:
            checked["project"] = values["project"]
        # As read, rows share their equal values, which saves much memory.
        return values if checked == values else checked
    if layout.is_evidence:
        _checked_record(layout.name, values)
    else:
        _CHECKS[layout.name](values)
    return values

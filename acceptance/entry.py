"""The fields that a person fills in, derived from the document format and narrowed by a rulebook."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import date
from decimal import Decimal
from types import UnionType
from typing import Annotated, Any, Literal, Union, get_args, get_origin

from pydantic import BaseModel
from pydantic.fields import FieldInfo

from acceptance.documents.capacity import DesignCheck, Inputs
from acceptance.documents.records import RECORD_KINDS
from acceptance.documents.subjects import Element, LotDesign, MaterialDesign
from acceptance.rulebook import Rulebook
from acceptance.vocabulary import FIELDS, term
from calc.methods import METHODS
from calc.text import Text, say

Shape = Literal["number", "text", "date", "flag", "yes_no", "choice", "numbers", "rows"]

# How many boxes or rows a list starts with.
_SLOTS = {"values_mm": 10, "values": 3, "loads_kn": 3, "areas_mm2": 3, "overlay_mm": 2, "points": 12, "defects": 12}
_SLOTS |= dict.fromkeys(("wall_factors", "wall_areas_m2", "samples"), 20)
_SHAPES: dict[Any, Shape] = {Decimal: "number", int: "number", str: "text", date: "date"}
OF_A_BATCH = ("pieces", "tested_elsewhere")
_LEAST_WANTED = Text("需要达到的数值（选填）", "The least that is wanted, if any")


@dataclass(frozen=True)
class Entry:
    name: str
    label: Text
    shape: Shape
    required: bool
    # Of a choice: its first value is the default.
    has_default: bool = False
    choices: tuple[tuple[str, Text], ...] = ()
    slots: int = 0
    columns: tuple["Entry", ...] = ()
    # Of a number, or of each in a list: what the format can hold.
    least: Decimal | int | None = None
    most: Decimal | int | None = None


def record_entries(book: Rulebook, subject: str, kind: str, elements: Sequence[str]) -> list[Entry]:
    tests = book.specimen_checks(subject)
    choices = {
        "element": [(code, Text(code, code)) for code in elements],
        "stage": _terms(test.stage.name for test in tests),
        "property": _terms(test.property.name for test in tests),
        "item": [(item, check.name()) for item, check in book.checklist(subject).items()],
    }
    # A stored group has dates, which give its age. What is entered on the spot is dated by its arrival.
    left_out = {"kind", "age_days", "taken_on", *(() if elements else ("element",))}
    if not any(test.stage.degree_days for test in tests):
        left_out.add("degree_days")
    entries = [_narrowed(entry, choices.get(entry.name)) for entry in entries_of(RECORD_KINDS[kind], left_out)]
    return sorted(entries, key=lambda entry: entry.name == "note")


def design_entries(book: Rulebook, subject: str) -> list[Entry]:
    entries = {entry.name: entry for entry in entries_of(MaterialDesign if subject == "batch" else LotDesign)}
    entries |= {name: _narrowed(entries[name], _terms(book.choices(name))) for name in ("grade", "variant")}
    asked = (name for name in book.design_fields if name in entries and (subject == "batch" or name not in OF_A_BATCH))
    return [replace(entries[name], required=name in book.required) for name in asked]


def element_entries() -> list[Entry]:
    return entries_of(Element, left_out=["checks"])


def check_entries(method_id: str) -> tuple[Entry, list[Entry]]:
    """A capacity check's demand, and the inputs that its method reads."""
    method, entries = METHODS[method_id], {entry.name: entry for entry in entries_of(Inputs)}
    demand = _entry("demand", DesignCheck.model_fields["demand"])
    label = say("{name}（{unit}）", "{name} ({unit})", name=demand.label, unit=method.unit)
    return replace(demand, label=label if method.work else _LEAST_WANTED), [entries[name] for name in method.inputs]


def _terms(values: Iterable[object]) -> list[tuple[str, Text]]:
    return [(str(value), term(value)) for value in dict.fromkeys(values)]


def _narrowed(entry: Entry, choices: Sequence[tuple[str, Text]] | None) -> Entry:
    return entry if choices is None else replace(entry, shape="choice", choices=tuple(choices))


def entries_of(model: type[BaseModel], left_out: Iterable[str] = ()) -> list[Entry]:
    return [_entry(name, field) for name, field in model.model_fields.items() if name not in left_out]


def _entry(name: str, field: FieldInfo) -> Entry:
    entry, bare = Entry(name, FIELDS[name], "text", field.is_required()), _bare(field.annotation)
    bounds = list(_bounds([field, field.annotation]))
    least, most = (next((getattr(b, end) for b in bounds if hasattr(b, end)), None) for end in ("ge", "le"))
    entry = replace(entry, least=least, most=most)
    if get_origin(bare) is Literal:
        has_default = not entry.required and field.default is not None
        return replace(
            _narrowed(entry, _terms(get_args(bare))), required=entry.required or has_default, has_default=has_default
        )
    if get_origin(bare) is list:
        inner = _bare(get_args(bare)[0])
        if inner is Decimal:
            return replace(entry, shape="numbers", slots=_SLOTS[name])
        return replace(entry, shape="rows", slots=_SLOTS[name], columns=tuple(entries_of(inner)))
    if bare is bool:
        # A tick box cannot tell "no" from "not looked at", so it serves only where no is the default.
        return replace(entry, shape="flag" if field.default is False else "yes_no")
    return replace(entry, shape=_SHAPES[bare])


def _bounds(parts: Iterable[Any]) -> Iterator[Any]:
    """The constraints anywhere in a type, short of the models that it holds."""
    for part in parts:
        yield from part.metadata if isinstance(part, FieldInfo) else _bounds(get_args(part))


def _bare(annotation: Any) -> Any:
    """The type inside `Annotated[...]` and `... | None`."""
    while get_origin(annotation) in (Annotated, Union, UnionType):
        annotation = get_args(annotation)[0]
    return annotation

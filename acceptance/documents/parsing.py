"""Turn plain data into documents, and pydantic's complaints into ours."""

from collections.abc import Mapping
from typing import Any, TypeVar

from pydantic import BaseModel, ValidationError
from pydantic_core import ErrorDetails

from acceptance.documents.fields import Fault, quoted
from acceptance.documents.records import RECORD_KINDS, AnyRecord
from acceptance.errors import InvalidInput, Problem
from calc.text import Text, listing, say

Model = TypeVar("Model", bound=BaseModel)

_MOST_PROBLEMS = 50
_REQUIRED = ("此项必填", "this field is required")
_AN_OBJECT = ("应为对象 {{…}}", "must be an object {{…}}")
_MESSAGES = {
    "missing": _REQUIRED,
    "union_tag_not_found": _REQUIRED,
    "string_too_short": _REQUIRED,
    "extra_forbidden": ("没有这个字段，请检查拼写", "there is no such field; check its spelling"),
    "greater_than_equal": ("{value} 小于允许的最小值 {ge}", "{value} is below the least possible, {ge}"),
    "less_than_equal": ("{value} 大于允许的最大值 {le}", "{value} is above the greatest possible, {le}"),
    "too_short": ("至少需要 {min_length} 个", "needs at least {min_length} entries"),
    "too_long": ("最多 {max_length} 个", "takes at most {max_length} entries"),
    "string_too_long": ("最多 {max_length} 个字符", "takes at most {max_length} characters"),
    "literal_error": ("“{value}”无效，可选：{expected}", "“{value}” is not one of {expected}"),
    "union_tag_invalid": ("“{value}”无效，可选：{expected_tags}", "“{value}” is not one of {expected_tags}"),
    "bool_type": ("应为 true 或 false", "must be true or false"),
    "string_type": ("应为文字", "must be text"),
    "list_type": ("应为列表 […]", "must be a list […]"),
    "model_type": _AN_OBJECT,
    "model_attributes_type": _AN_OBJECT,
}


def parse(model: type[Model], data: object) -> Model:
    try:
        return model.model_validate(data)
    except ValidationError as error:
        raise InvalidInput(*map(_problem, error.errors(include_url=False)[:_MOST_PROBLEMS])) from None


def parse_tagged(data: object, tag: str, models: Mapping[str, type[Model]]) -> Model:
    """Parse `data` as the model that its field `tag` names."""
    if not isinstance(data, dict):
        raise InvalidInput(Problem("", say(*_AN_OBJECT)))
    name = data.get(tag)
    if not isinstance(name, str) or name not in models:
        raise InvalidInput(Problem(tag, say("应为 {known} 之一", "must be one of {known}", known=listing(models))))
    return parse(models[name], data)


def parse_record(data: object) -> AnyRecord:
    return parse_tagged(data, "kind", RECORD_KINDS)


def plain_data(model: BaseModel) -> dict[str, Any]:
    """The one spelling of a document as JSON data, so that equal content compares equal."""
    return model.model_dump(mode="json", exclude_none=True)


def _problem(error: ErrorDetails) -> Problem:
    path, context = _path(error["loc"]), error.get("ctx", {})
    if isinstance(fault := context.get("error"), Fault):
        return Problem(fault.field, fault.message).under(path)
    if "expected" in context:
        context = {"expected": context["expected"].replace(" or ", ", ")}
    if error["type"] not in _MESSAGES:
        return Problem(path, Text("该值无效", error["msg"]))
    message = say(*_MESSAGES[error["type"]], **{**context, "value": quoted(context.get("tag", error["input"]))})
    return Problem("kind" if error["type"].startswith("union_tag") else "", message).under(path)


def _path(location: tuple[int | str, ...]) -> str:
    # After a record's index pydantic puts its kind, which is no part of the document.
    if location[:1] == ("records",) and location[2:3] and location[2] in RECORD_KINDS:
        location = location[:2] + location[3:]
    return "".join(f"[{part}]" if isinstance(part, int) else f".{quoted(part)}" for part in location).removeprefix(".")

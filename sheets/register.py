"""A row of the house register. Pages, the API and spreadsheets all validate it here."""

import re
from datetime import date
from typing import Annotated, Any, Literal, Self

from pydantic import AfterValidator, BeforeValidator, Field, model_validator

from acceptance.documents.capacity import Masonry
from acceptance.documents.fields import AS_WHOLE, Code, Day, Fault, Flag, Number, Positive, Strict, Words, half_width
from calc.text import Text
from sheets.cells.words import DITTO, is_placeholder, read_code, tidy

DANGER_GRADES = ("A", "B", "C", "D")
INTENSITIES = (6, 7, 8, 9)
# An ID number or a mobile phone's, among other words.
PERSONAL_NUMBER = re.compile(r"(?<!\d)(\d{17}[\dXx]|\d{15}|1[3-9]\d[ -]?\d{4}[ -]?\d{4})(?!\d)")

_ID_NUMBER = re.compile(r"\d{17}[\dX]|\d{15}", re.ASCII)
_PHONE = re.compile(r"\+?[\d(][\d ()/,;、-]{4,38}\d", re.ASCII)


def check_digit(digits: str) -> str:
    """GB 11643: ISO 7064 MOD 11-2. The weights are powers of 2, and so are those of base 13, modulo 11."""
    return "10X98765432"[2 * int(digits, 13) % 11]


def _id_number(typed: str) -> str:
    number = "".join(half_width(typed).split()).upper().replace("×", "X").replace("Ⅹ", "X")
    if "*" in number:
        raise Fault(Text("身份证号已被遮盖，请用业主导出的完整号码", "the ID number is masked; use an owner's export"))
    if not _ID_NUMBER.fullmatch(number):
        raise Fault(Text("身份证号应为 18 位，末位可为 X", "an ID number has 18 digits, of which the last may be X"))
    if len(number) == 18 and number[-1] != check_digit(number[:-1]):
        if number.endswith("000"):
            raise Fault(
                Text(
                    "身份证号末三位已被 Excel 变成 000，请把该列设为文本后照证件重新输入",
                    "Excel has turned the ID number's last digits into 000; format the column as text and retype it",
                )
            )
        raise Fault(Text("身份证号校验位不符，其中有一位输错", "the ID number fails its check digit: one is mistyped"))
    born = number[6:14] if len(number) == 18 else f"19{number[6:12]}"
    try:
        date.fromisoformat(born)
    except ValueError:
        raise Fault(Text("身份证号中的出生日期不存在", "the date of birth in the ID number does not exist")) from None
    return number


def _phone(typed: str) -> str:
    if not _PHONE.fullmatch(number := half_width(typed)):
        raise Fault(Text("不是完整的电话号码", "not a whole phone number"))
    return number


def _only_a_name(name: str) -> str:
    if PERSONAL_NUMBER.search(name):
        zh = "姓名人人可见，请把身份证号和电话填在各自的栏里"
        raise Fault(Text(zh, "everyone sees the name, so put ID and phone numbers in their own fields"))
    return name


def _to_places(places: int) -> AfterValidator:
    """Adding 0 turns −0 into 0, as the database would."""
    return AfterValidator(lambda number: round(number, places) + 0)


def _upper(value: Any) -> Any:
    return value.upper() if isinstance(value, str) else value


def _spelt_out(text: str) -> str:
    if text in DITTO:
        raise Fault(Text("请写出具体内容", "write it out"))
    return text


_NO_DITTO = AfterValidator(_spelt_out)
Name = Annotated[Words, Field(max_length=100), _NO_DITTO]


class HouseRow(Strict):
    code: Annotated[Code, AfterValidator(read_code), _NO_DITTO]
    county: Name | None = None
    township: Name | None = None
    village: Name | None = None
    householder: Annotated[Name, AfterValidator(_only_a_name)] | None = None
    id_number: Annotated[Name, AfterValidator(_id_number)] | None = None
    phone: Annotated[Name, AfterValidator(_phone)] | None = None
    danger_grade: Annotated[Literal["A", "B", "C", "D"], BeforeValidator(_upper)] | None = None
    structure: Name | None = None
    masonry: Masonry | None = None
    intensity: Annotated[Literal[6, 7, 8, 9], AS_WHOLE] | None = None
    area_m2: Annotated[Positive, Field(ge=1, le=100_000), _to_places(4)] | None = None
    method: Name | None = None
    contractor: Name | None = None
    latitude: Annotated[Number, Field(ge=-90, le=90), _to_places(7)] | None = None
    longitude: Annotated[Number, Field(ge=-180, le=180), _to_places(7)] | None = None
    started_on: Day | None = None
    subsidy_yuan: Annotated[Number, Field(ge=0, le=100_000_000), _to_places(2)] | None = None
    paid: Flag | None = None
    paid_on: Day | None = None
    note: Words | None = None

    @model_validator(mode="before")
    @classmethod
    def _as_a_sheet_would_read_it(cls, given: Any) -> Any:
        """So that an exported register imports back unchanged, however it was typed."""
        if not isinstance(given, dict):
            return given
        tidied = dict(given)
        for name, value in given.items():
            if isinstance(value, str):
                tidied[name] = text if (text := tidy(value)) and not is_placeholder(text) else None
        return tidied

    @model_validator(mode="after")
    def _hangs_together(self) -> Self:
        if (self.latitude is None) != (self.longitude is None):
            missing = "latitude" if self.latitude is None else "longitude"
            raise Fault(Text("经度和纬度须同时填写", "give both latitude and longitude, or neither"), missing)
        if self.paid_on and self.paid is False:
            raise Fault(Text("填了拨付日期，却标为未拨付", "it has a date of payment but is marked unpaid"), "paid_on")
        return self

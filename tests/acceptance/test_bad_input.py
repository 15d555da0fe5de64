import pytest

from acceptance.errors import InvalidInput
from acceptance.json_text import MOST_BYTES, read_json
from tests.documents import (
    JIANGSU,
    MASONRY,
    RURAL,
    SHEAR,
    answer,
    batch,
    group,
    hollow,
    item,
    lot,
    pull_off,
    readings,
    refused_at,
    walls,
)


def survey(**defect):
    return {"kind": "defect_survey", "element": "W1", "defects": [defect]}


@pytest.mark.parametrize(
    "value",
    [-1, "1O", "1,5", "1_6", "1²", True, None, float("nan"), float("inf"), 1e12, "9" * 50_000 + "x"],
    ids=lambda value: str(value)[:9],
)
def test_an_impossible_reading_is_refused_by_its_place(value):
    assert refused_at(lot(JIANGSU, readings("W1", 16, value))) == ["records[0].values_mm[1]"]


def test_full_width_digits_are_read():
    assert item(lot(JIANGSU, readings("W1", " １４．５ ")), "thickness")["plot"]["readings"][0]["value"] == 14.5


@pytest.mark.parametrize(
    ("record", "path"),
    [
        ({"kind": "thicknes"}, "kind"),
        ({}, "kind"),
        (readings("W9", 16), "element"),
        (readings("W1"), "values_mm"),
        (readings("W1", *[16] * 201), "values_mm"),
        (readings("W1", 16, face="b"), "face"),
        (readings("W1", 16, fase="a"), "fase"),
        (readings("W1", 16, note="a\0b"), "note"),
        (hollow("W1", 2, 2.1), "hollow_m2"),
        (hollow("W1", 180, 2), "tested_m2"),
        (hollow("W1", 2, 0, concentrated="no"), "concentrated"),
        (pull_off("W1", "Z1", 1, 1, 1, 1), "points"),
        (pull_off("W1", "Z1", *[1] * 7, retest=True), "points"),
        ({**pull_off("W1", "Z1"), "points": [{"load_kn": 2, "substrate_pct": 90}]}, "points[0].dolly"),
        ({**pull_off("W1", "Z1"), "points": [{"strength_mpa": 2}]}, "points[0].substrate_pct"),
        (survey(kind="crack", primary_zone=True), "defects[0].width_mm"),
        (survey(kind="void"), "defects[0].primary_zone"),
        (answer("substrat"), "item"),
        (answer("substrate", value=3), "value"),
        (answer("wind_force", value=-3), "value"),
    ],
)
def test_a_bad_record_names_its_field(record, path):
    assert refused_at(lot(JIANGSU, record, elements=walls(1, faces=1))) == [f"records[0].{path}"]


@pytest.mark.parametrize(
    ("fields", "path"),
    [
        ({"values": [1, 2]}, "values"),
        ({"loads_kn": [1, 2, 3]}, "values"),
        ({"areas_mm2": [10000] * 3}, "areas_mm2"),
        ({"values": None, "loads_kn": [1, 2, 3], "areas_mm2": [4500, 42000, 4499]}, "areas_mm2[2]"),
        ({"values": None, "loads_kn": [1, 2, 3], "property": "elongation"}, "loads_kn"),
        ({"cast_on": "2026-03-02", "tested_on": "2026-03-01"}, "tested_on"),
        ({"cast_on": "2026-03-01", "tested_on": "2026-03-08", "age_days": 28}, "age_days"),
        ({"cast_on": "2026-02-30"}, "cast_on"),
    ],
)
def test_a_bad_group_names_its_field(fields, path):
    assert refused_at(batch(JIANGSU, {**group(30), **fields})) == [f"groups[0].{path}"]


@pytest.mark.parametrize(
    ("document", "path"),
    [
        ([], ""),
        ({"type": "house"}, "type"),
        (batch("db99/none"), "rulebook"),
        (batch(JIANGSU, grade="T4"), "design.grade"),
        (batch(JIANGSU, grade=None), "design.grade"),
        (batch(JIANGSU, group(40, code="G1"), group(40, code="G1")), "groups[1].code"),
        (lot(RURAL, intensity=None), "design.intensity"),
        (lot(RURAL, intensity=9), "design.intensity"),
        (lot(JIANGSU, elements=walls(1) * 2), "elements[1].code"),
        ({**lot(JIANGSU), "elements": []}, "elements"),
        (lot(JIANGSU, elements=walls(2001)), "elements"),
        (lot(JIANGSU, batches=[batch(MASONRY)]), "batches[0].rulebook"),
        (lot(JIANGSU, elements=walls(1, checks=[{"method": "shear"}])), "elements[0].checks[0].method"),
        ({"type": "capacity", **SHEAR, "inputs": {"original_kn": 1e-80}}, "inputs.original_kn"),
        ({"type": "capacity", **SHEAR, "inputs": {"phi": 1.1}}, "inputs.phi"),
    ],
)
def test_a_bad_document_names_its_field(document, path):
    assert refused_at(document) == [path]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "gb18030"])
def test_json_is_read_as_windows_saves_it(encoding):
    assert read_json('{"code": "一层东墙"}\r\n'.encode(encoding)) == {"code": "一层东墙"}


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b'{\n"a": }', "line 2"),
        (b'{"records": [1], "records": []}', "records: this field is given twice"),
        (b"[" * 21 + b"]" * 21, "20 levels"),
        (b"[" * 100_000, "20 levels"),
        (b" " * (MOST_BYTES + 1), "10 MB"),
        (b"9" * 5000, "too many digits"),
        (b"PK\3\4\0\xff\xff\x80", "not a text file"),
    ],
    ids=lambda value: str(value)[:12],
)
def test_unreadable_json_says_why(content, message):
    with pytest.raises(InvalidInput, match=message):
        read_json(content)

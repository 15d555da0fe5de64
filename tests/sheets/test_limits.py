"""A file past a limit is refused by the real command, which is given little memory and little processor time."""

import io
import json
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from sheets.blanks import blank_template
from sheets.reading import read_file
from tests.spreadsheets import SAVINGS, as_xlsx, errors_in, rows_in

MANAGE = Path(__file__).parents[2] / "manage.py"
SMALL = [["房屋编号", "户主"], ["01", "甲"]]
SHEET = "xl/worksheets/sheet1.xml"
MEGABYTES, PROCESSOR_SECONDS = 400, 15


def with_part(name, chunks):
    small = zipfile.ZipFile(io.BytesIO(blank_template("curing", "en")))
    with zipfile.ZipFile(stream := io.BytesIO(), "w", zipfile.ZIP_DEFLATED, compresslevel=1) as large:
        for each in set(small.namelist()) - {name}:
            large.writestr(each, small.read(each))
        with large.open(name, "w") as part:
            part.writelines(chunks)
    return stream.getvalue()


def with_rows(*chunks):
    return with_part(SHEET, [b"<worksheet><sheetData>", *chunks, b"</sheetData></worksheet>"])


def understated():
    content = with_part(SHEET, [b"<a/>" * 2**18] * 300)
    return content.replace((300 * 2**20).to_bytes(4, "little"), (1000).to_bytes(4, "little"))


ENTITIES = b'<!DOCTYPE a [<!ENTITY b "bbbb"><!ENTITY c "&b;&b;&b;&b;">]><a>&c;</a>'
TOO_MUCH = {
    "size": (lambda: b"a,b\n" * (8 * 2**20), "larger than 30 MB"),
    "csv rows": (lambda: b"a,b\n" * 110_002, "over 110000 rows"),
    "quoted csv rows": (lambda: b'"a",b\n' * 110_002, "over 110000 rows"),
    "csv cells": (lambda: b"a," * (10 * 2**20), "over 3000000 cells"),
    "csv columns": (lambda: b"a," * 300 + b"a", "past column 256"),
    "html rows": (lambda: b"<table>" + b"<tr><td>1" * 110_001, "over 110000 rows"),
    "html that never closes": (lambda: b"<table>" + b"<a " * 200_000, "no rows"),
    "xlsx rows": (
        lambda: with_rows(b"<row>" + b"<c><v>1</v></c>" * 20 + b"</row>", *[b"<row><c><v>1</v></c></row>"] * 120_000),
        "over 110000 rows",
    ),
    "one cell far down": (
        lambda: with_rows(b'<row r="1048576"><c r="A1048576"><v>1</v></c></row>'),
        "over 110000 rows",
    ),
    "one cell far across": (lambda: with_rows(b'<row r="1"><c r="XFD1"><v>1</v></c></row>'), "XFD1 is past column 256"),
    "sparse cells": (lambda: with_rows(b'<row><c r="IV1"><v>1</v></c></row>' * 20_000), "over 3000000 cells"),
    "unpacked size": (lambda: with_part(SHEET, [b" " * 2**20] * 201), "unpacks to over 200 MB"),
    "unpacked size that is understated": (understated, "damaged"),
    "strings": (
        lambda: with_part("xl/sharedStrings.xml", [b"<sst>", *[b"<si><t>ab</t></si>" * 10**5] * 40]),
        "over 3000000 cells",
    ),
    "nesting": (lambda: with_part(SHEET, [b"<a>" * 2**18] * 100), "damaged"),
    "one long token": (lambda: with_part(SHEET, [b'<a b="', *[b"x" * 2**20] * 100]), "damaged"),
    "one endless row": (lambda: with_rows(b"<row>", *[b"<c/>" * 2**18] * 100), "damaged"),
    "entities after a long comment": (lambda: with_part(SHEET, [b"<!--", b"x" * 2**16, b"-->", ENTITIES]), "damaged"),
    "entities": (lambda: with_part(SHEET, [ENTITIES]), "damaged"),
}


@pytest.mark.parametrize("name", TOO_MUCH)
def test_a_file_past_a_limit_is_refused_within_the_caps(name, tmp_path):
    resource = pytest.importorskip("resource")

    def cap():
        resource.setrlimit(resource.RLIMIT_DATA, (MEGABYTES * 2**20,) * 2)
        resource.setrlimit(resource.RLIMIT_CPU, (PROCESSOR_SECONDS,) * 2)

    make, cause = TOO_MUCH[name]
    (file := tmp_path / "large.xlsx").write_bytes(make())
    command = [sys.executable, MANAGE, "preview", file, "--json", "--lang", "en"]
    run = subprocess.run(command, capture_output=True, text=True, preexec_fn=cap, check=False)
    assert (run.returncode, run.stderr) == (2, "")
    assert cause in json.loads(run.stdout)["errors"][0]["message"]


def test_prefixes_runs_and_phonetic_guides_are_read_across_the_parsers_pieces():
    def row(*cells):
        return "<x:row>" + "".join(f'<x:c t="inlineStr"><x:is>{cell}</x:is></x:c>' for cell in cells) + "</x:row>"

    name = "<x:r><x:t>王</x:t></x:r><x:r><x:t>五</x:t></x:r><x:rPh><x:t>wang</x:t></x:rPh>"
    rows = [row("<x:t>code</x:t>", "<x:t>householder</x:t>"), *(row(f"<x:t>A{n}</x:t>", name) for n in range(300))]
    sheet = f'<x:worksheet xmlns:x="urn:sheet"><x:sheetData>{"".join(rows)}</x:sheetData></x:worksheet>'
    assert rows_in(with_part(SHEET, [sheet.encode()])) == [{"code": f"A{n}", "householder": "王五"} for n in range(300)]


def test_empty_rows_that_were_only_formatted_are_not_counted():
    cells = b'<row><c t="str"><v>code</v></c><c t="str"><v>householder</v></c></row>'
    cells += b"<row><c><v>1</v></c><c><v>2</v></c></row>"
    assert len(rows_in(with_rows(cells, b'<row><c s="0"/></row>' * 120_000))) == 1
    assert len(rows_in(b"code,householder\n1,2\n" + b",\n" * 120_000)) == 1


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"%PDF-1.7", "no spreadsheet"),
        (as_xlsx(SMALL)[:2000], "damaged or has a password"),
        (b"\xd0\xcf\x11\xe0" + bytes(600), "damaged or has a password"),
        ('房屋编号,户主\n01,"甲\n02,乙\n'.encode(), "line 2 has a stray quotation mark"),
        ("房屋编号,户主姓名,身份证号\n01,".encode() + b"\xe9,1\n", "line 2 has a character in another encoding"),
    ],
    ids=range(5),
)
def test_a_file_that_cannot_be_opened_says_why(content, cause):
    assert cause in errors_in(content)[""]


@settings(max_examples=150)
@given(st.sampled_from([save(SMALL) for save in SAVINGS.values()]), st.data())
def test_no_damage_to_a_file_crashes_the_reader(content, data):
    at = data.draw(st.integers(0, len(content)))
    reading = read_file(content[:at] + data.draw(st.binary(max_size=6)) + content[at + data.draw(st.integers(0, 6)) :])
    assert reading.all_errors() or any(table.rows for table in reading.tables)


WORDS = "房屋编号 户主 墙面 测点1 测点2 实测厚度 批号 组号 荷载 检验区 粘结强度 "
WORDS += "缺陷类别 楼层 面数 面积 单位 规格 经度 日期 合计 同上 —"
CELLS = st.one_of(
    st.none(), st.sampled_from([*WORDS.split(), "cm", "1,5", "A：1"]), st.integers(-2, 9), st.text(max_size=4)
)


@settings(max_examples=300)
@given(st.lists(st.lists(CELLS, max_size=6), max_size=6))
def test_no_table_crashes_the_reader(rows):
    reading = read_file(SAVINGS["utf-8"](rows))
    assert reading.all_errors() or any(table.rows for table in reading.tables)

"""Site offices' files with their right answers, which are model-derived."""

import json
from pathlib import Path

import pytest

import commands

FOLDER = Path(__file__).with_name("samples")
EXPECTED = json.loads((FOLDER / "expected.json").read_text(encoding="utf-8"))


@pytest.mark.parametrize("name", EXPECTED)
def test_preview_reads_it_or_names_the_cell(name, capsys):
    code, expected = commands.main(["preview", str(FOLDER / name), "--json"]), EXPECTED[name]
    result = json.loads(capsys.readouterr().out)
    assert [error["cell"] for error in result["errors"]] == expected["error_cells"]
    assert [{key: row.get(key) for key in expected["rows"][0]} for row in result["rows"]] == expected["rows"]
    assert code == (2 if expected["error_cells"] else 0)


def test_the_table_for_a_person_shows_rows_and_errors(capsys):
    assert commands.main(["preview", str(FOLDER / "thickness-letter-for-digit.csv"), "--lang", "en"]) == 2
    printed = capsys.readouterr().out
    assert "14.5、16、16、18、15" in printed
    assert "Bad input  E2  “1O” is not a number: a letter stands for 0 or 1" in printed


def test_headings_are_mapped_by_hand_and_a_missing_file_is_an_error(tmp_path, capsys):
    (file := tmp_path / "in.csv").write_text("牌号,当家的\n07,户主甲\n", encoding="utf-8")
    assert commands.main(["preview", str(file), "--json", "--map", "牌号=code", "--map", "当家的=householder"]) == 0
    assert json.loads(capsys.readouterr().out)["rows"] == [{"code": "07", "householder": "户主甲"}]
    assert commands.main(["preview", str(tmp_path / "absent.xlsx"), "--json"]) == 2
    assert json.loads(capsys.readouterr().out)["errors"][0]["cell"] == ""

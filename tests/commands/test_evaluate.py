import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

import commands
from acceptance.examples import example_lot
from tests.documents import JIANGSU, SHEAR, lot, readings

PASSING, INCOMPLETE, FAILING = example_lot(JIANGSU), lot(JIANGSU), lot(JIANGSU, readings("W1", 11))
BAD = lot(JIANGSU, readings("W1", -1))
TOLERATED_BUT_INADEQUATE = {**PASSING, "records": [*PASSING["records"], readings("W1", 16, 16, 16, 16, 11)]}


@pytest.fixture
def run(tmp_path, capsys):
    def evaluate(data, *flags):
        (tmp_path / "in.json").write_text(json.dumps(data))
        return commands.main(["evaluate", str(tmp_path / "in.json"), *flags]), capsys.readouterr().out

    return evaluate


@pytest.mark.parametrize(
    ("data", "code"),
    [
        (PASSING, 0),
        ([PASSING, {"type": "capacity", **SHEAR}], 0),
        ([PASSING, INCOMPLETE], 3),
        ({"type": "capacity", "method": "db32-2022/shear"}, 3),
        ([INCOMPLETE, FAILING], 1),
        (TOLERATED_BUT_INADEQUATE, 1),
        ([FAILING, BAD], 2),
        ([], 2),
    ],
)
def test_exit_codes(run, data, code):
    assert run(data)[0] == run(data, "--json")[0] == code


def test_a_bad_document_does_not_stop_the_others(run):
    bad, good = json.loads(run([BAD, PASSING], "--json", "--lang", "en")[1])
    assert bad == {"errors": [{"path": "records[0].values_mm[0]", "message": "-1 is below the least possible, 0"}]}
    assert good["verdict"] == "pass"


def test_the_table_is_chinese_unless_asked(run):
    assert "承载力 139.83 kN < 作用效应 150 kN" in run(TOLERATED_BUT_INADEQUATE)[1]
    assert "approval draft" in run(PASSING, "--lang", "en")[1]


def test_a_missing_file_is_bad_input(tmp_path, capsys):
    assert commands.main(["evaluate", str(tmp_path / "absent.json")]) == 2
    assert "absent.json" in capsys.readouterr().out


def test_it_needs_no_database_and_writes_nothing(tmp_path):
    (tmp_path / "in.json").write_text(json.dumps(PASSING))
    environment = {
        **os.environ,
        "YANSHOU_DATA": str(tmp_path / "data"),
        "DATABASE_URL": "nonsense",
        "PYTHONIOENCODING": "ascii",
    }
    command = [sys.executable, Path(__file__).parents[2] / "manage.py", "evaluate", "in.json", "--json"]
    done = subprocess.run(command, cwd=tmp_path, env=environment, capture_output=True, check=True)
    assert json.loads(done.stdout)["standard"]["zh"].endswith("（报批稿）")
    assert not (tmp_path / "data").exists()

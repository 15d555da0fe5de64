"""That the benchmark runs, and what it refuses. No test looks at its figures."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

from benchmark.services import Databases
from tests.end_to_end.conftest import needed
from tests.fixtures.place import Place

ROOT = Path(__file__).parents[2]


def bench(*arguments):
    command = [sys.executable, "-m", "benchmark", *arguments]
    return subprocess.run(command, cwd=ROOT, capture_output=True, text=True, check=False)


@pytest.fixture
def services():
    return [needed(os.environ.get(name), name) for name in ("YANSHOU_TEST_POSTGRES", "YANSHOU_TEST_REDIS")]


def test_a_small_run_prints_every_row_from_data_that_verifies_and_serves_again(services, tmp_path):
    postgres, redis = services
    options = ["--postgres", postgres, "--redis", redis, "--houses", "1000", "--keep", tmp_path]
    try:
        ran = bench(*options)
        assert ran.returncode == 0, ran.stderr
        heading, _blank, _names, _rule, *rows = ran.stdout.splitlines()
        assert heading.startswith("1,000 houses and 20,000 records.")
        assert [row.split(" | ")[-1] in ("yes |", "**no** |") for row in rows] == [True] * 14
        url = Databases(postgres, (tmp_path / "name").read_text()).url_of("large")
        assert "The ledger verifies" in Place(tmp_path / "data", DATABASE_URL=url).run("verify_ledger")
        again = bench(*options, "--only", "pages", "export")
        assert again.returncode == 0, again.stderr
    finally:
        Databases(postgres, (tmp_path / "name").read_text()).drop()


@pytest.mark.parametrize(
    ("arguments", "reason"),
    [
        (["--postgres", "postgresql://db.invalid/postgres"], "must be on this machine"),
        (["--houses", "5000000"], "whole thousands, from 1000 to 200000"),
    ],
)
def test_load_stays_on_this_machine_and_bounded(arguments, reason):
    ran = bench(*arguments)
    assert (ran.returncode != 0, reason in ran.stderr) == (True, True)


def test_it_refuses_a_database_that_is_not_durable(services):
    url = services[0] + ("&" if "?" in services[0] else "?") + "options=-csynchronous_commit%3Doff"
    assert "has synchronous_commit off" in bench("--postgres", url).stderr

import os
import subprocess
import sys
from pathlib import Path

import pytest
from django.core.management import get_commands

from commands.overview import GROUPS

ROOT = Path(__file__).parents[2]


def manage(folder, *arguments, **variables):
    inherited = {name: value for name, value in os.environ.items() if name != "DJANGO_SETTINGS_MODULE"}
    environment = {**inherited, "YANSHOU_DATA": str(folder), "DATABASE_URL": "", **variables}
    command = [sys.executable, ROOT / "manage.py", *arguments]
    return subprocess.run(command, env=environment, capture_output=True, text=True, timeout=120)


def test_the_overview_and_the_manual_list_every_command_of_ours():
    listed = {name for group in GROUPS.values() for name in group}
    ours = {name for name, app in get_commands().items() if app.startswith("inspection")}
    assert ours <= listed <= set(get_commands())
    manual = (ROOT / "docs/running.md").read_text(encoding="utf-8")
    assert [name for name in listed if f"`{name}" not in manual] == []


@pytest.mark.parametrize("arguments", [[], ["--help"], ["help"]])
def test_asking_for_help_makes_no_data_folder(tmp_path, arguments):
    said = manage(tmp_path / "data", *arguments)
    assert (said.returncode, "manage.py run" in said.stdout, list(tmp_path.iterdir())) == (0, True, [])


@pytest.mark.parametrize("unbuffered", ["", "1"])
@pytest.mark.parametrize("arguments", [["rulebooks"], ["evaluate", "acceptance/examples/db32-2022-overlay.json"]])
def test_output_that_nobody_reads_ends_quietly_and_is_no_pass(arguments, unbuffered):
    reader, writer = os.pipe()
    os.close(reader)
    environment = {**os.environ, "PYTHONUNBUFFERED": unbuffered}
    with os.fdopen(writer, "wb") as closed:
        command = [sys.executable, "manage.py", *arguments]
        said = subprocess.run(command, cwd=ROOT, env=environment, stdout=closed, stderr=subprocess.PIPE, timeout=120)
    assert (said.returncode, said.stderr) == (141, b"")


@pytest.mark.parametrize(
    ("arguments", "variables", "named"),
    [
        (["serve"], {}, "Run `manage.py setup`"),
        (["serve", "--processes", "0"], {}, "--processes"),
        (["serve"], {"YANSHOU_PROXIES": "proxy.example"}, "YANSHOU_PROXIES"),
        (["setup"], {"YANSHOU_URL": "yanshou.example.cn"}, "YANSHOU_URL"),
        (["setup"], {"YANSHOU_DATA": __file__}, "YANSHOU_DATA"),
        (["setup"], {"DATABASE_URL": "postgresql://%2Fno-such-folder/yanshou"}, "Cannot use the database"),
    ],
)
def test_a_mistake_is_named_without_a_traceback(tmp_path, arguments, variables, named):
    said = manage(tmp_path, *arguments, **variables)
    assert (said.returncode, named in said.stderr, "Traceback" in said.stderr) == (1, True, False)

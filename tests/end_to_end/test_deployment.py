"""The files that docs/deployment.md installs."""

import json
import re
import shlex
import shutil
import ssl
import subprocess
import sys
from contextlib import ExitStack
from pathlib import Path
from urllib.request import HTTPSHandler, ProxyHandler, Request, build_opener

import pytest
from django.core.management import get_commands, load_command_class

from tests.end_to_end.conftest import needed
from tests.end_to_end.field.test_https import Host, fetch
from tests.end_to_end.installation import eventually
from tests.end_to_end.test_serving import echo_server

ROOT = Path(__file__).parents[2]
DEPLOY = ROOT / "deploy"


@pytest.mark.parametrize("unit", sorted(DEPLOY.glob("systemd/*.service")), ids=lambda path: path.stem)
def test_each_service_runs_a_command_with_options_that_it_has(unit):
    variables = dict(re.findall(r"^(\w+)='(.*)'$", (DEPLOY / "environment.example").read_text(), re.MULTILINE))
    line = re.search(r"^ExecStart=(.+)", unit.read_text(), re.MULTILINE)[1]
    program, name, *arguments = shlex.split(re.sub(r"\$(\w+)", lambda found: variables[found[1]], line))
    parser = load_command_class(get_commands()[name], name).create_parser(program, name)
    assert parser.parse_known_args(arguments)[1] == []


def test_systemd_understands_the_units(tmp_path):
    program = needed(shutil.which("systemd-analyze"), "systemd-analyze")
    shutil.copytree(DEPLOY / "systemd", tmp_path, dirs_exist_ok=True)
    for unit in (units := [path for path in tmp_path.iterdir() if path.is_file()]):
        unit.write_text(unit.read_text().replace("/opt/yanshou/bin/yanshou", sys.executable))
    said = subprocess.run([program, "verify", *units], capture_output=True, text=True)
    assert (said.returncode, [line for line in said.stderr.splitlines() if "yanshou" in line]) == (0, [])


def test_the_proxy_shares_requests_out_and_passes_over_a_server_that_stops(tmp_path):
    with ExitStack() as stack:
        host = Host(stack, tmp_path)
        first, second = (stack.enter_context(echo_server("1")) for _ in range(2))
        text = (DEPLOY / "server.Caddyfile").read_text()
        for printed, ours in {
            "admin off": f"admin off\nhttp_port {host.http}\nhttps_port {host.https}\ndefault_bind 127.0.0.1",
            "yanshou.example.cn": "127.0.0.1",
            "# tls internal": "tls internal",
            "127.0.0.1:8000": f"127.0.0.1:{first.port} 127.0.0.1:{second.port}",
        }.items():
            text = text.replace(printed, ours)
        (tmp_path / "Caddyfile").write_text(text)
        host.run("caddy", "run", "--config", tmp_path / "Caddyfile")
        eventually(lambda: list(tmp_path.glob(".local/share/caddy/certificates/*/*/*.json")))
        root, url = tmp_path / ".local/share/caddy/pki/authorities/local/root.crt", f"https://127.0.0.1:{host.https}/"
        eventually(lambda: fetch(url, trusting=root))
        client = build_opener(ProxyHandler({}), HTTPSHandler(context=ssl.create_default_context(cafile=root)))

        def four_requests():
            request = Request(url, headers={"X-Forwarded-For": "203.0.113.9"})
            replies = [json.load(client.open(request)) for _ in range(4)]
            return {(each["process"], each["scheme"], each["client"]) for each in replies}

        assert four_requests() == {(server.pid, "https", "127.0.0.1") for server in (first, second)}
        first.terminate()
        first.wait()
        assert four_requests() == {(second.pid, "https", "127.0.0.1")}


def test_the_guide_gives_the_same_commands_in_both_languages():
    def commands(page):
        _introduction, steps = (ROOT / "docs" / page).read_text(encoding="utf-8").split("\n## ", 1)
        return re.findall(r"^    .+", steps, re.MULTILINE)

    assert commands("deployment.md") == commands("zh/deployment.md") != []

"""The wheel, installed where it can see its dependencies and not the checkout."""

import json
import os
import re
import subprocess
import sys
import sysconfig
import venv
from importlib.metadata import PathDistribution
from pathlib import Path
from urllib.parse import urlencode
from urllib.request import HTTPCookieProcessor, ProxyHandler, build_opener

import pypdfium2
import pytest
from packaging.requirements import Requirement

ROOT = Path(__file__).parents[2]
SOURCES = ("acceptance", "calc", "inspection", "sheets")


class Installed:
    def __init__(self, folder):
        self.home = folder / "home"
        self.home.mkdir()
        paths = sysconfig.get_paths("venv", {"base": folder / "venv", "platbase": folder / "venv"})
        self.packages, self.program = Path(paths["purelib"]), Path(paths["scripts"]) / "yanshou"
        needs = {name: os.environ[name] for name in ("PATH", "SYSTEMROOT", "LD_LIBRARY_PATH") if name in os.environ}
        environment = {**needs, "HOME": str(self.home), "USERPROFILE": str(self.home), "PYTHONUTF8": "1"}
        self.outside = {"cwd": self.home, "env": environment, "encoding": "utf-8"}

    def run(self, *arguments):
        return subprocess.run([self.program, *arguments], capture_output=True, timeout=120, **self.outside)


@pytest.fixture(scope="module")
def installed(tmp_path_factory):
    folder = tmp_path_factory.mktemp("wheel")
    subprocess.run([sys.executable, "-m", "build", "--wheel", "--no-isolation", "--outdir", folder, ROOT], check=True)
    venv.create(folder / "venv", symlinks=os.name != "nt")
    pip = [sys.executable, "-m", "pip", "--python", folder / "venv"]
    subprocess.run([*pip, "install", "--no-deps", "--no-index", "--no-compile", *folder.glob("*.whl")], check=True)
    installed = Installed(folder)
    (installed.packages / "dependencies.pth").write_text(sysconfig.get_path("purelib"))
    return installed


def files_in(folder):
    found = (path for path in folder.rglob("*") if path.is_file() and "__pycache__" not in path.parts)
    return {path.relative_to(folder) for path in found}


def test_no_file_is_left_out(installed):
    for package in SOURCES:
        assert files_in(ROOT / package) - files_in(installed.packages / package) == set()
    assert files_in(ROOT / "templates") == files_in(installed.packages / "inspection/templates")


def test_it_requires_what_the_requirements_list(installed):
    def pins(lines):
        return {(each.name.lower(), str(each.specifier)) for each in map(Requirement, lines)}

    listed = "".join((ROOT / name).read_text() for name in ("requirements.txt", "requirements-s3.txt"))
    assert pins(PathDistribution(*installed.packages.glob("*.dist-info")).requires) == pins(listed.splitlines())


def test_it_says_what_it_is_and_judges_its_own_example(installed):
    version = PathDistribution(*installed.packages.glob("*.dist-info")).version
    assert installed.run("--version").stdout == f"yanshou {version}\n"
    examples = Path(re.search(r"Examples to evaluate are in (.+)", installed.run().stdout)[1])
    assert examples.is_relative_to(installed.packages)
    judged = installed.run("evaluate", examples / "db32-2022-overlay.json", "--json")
    assert (judged.returncode, json.loads(judged.stdout)["verdict"]) == (0, "pass")
    assert installed.run("evaluate").stderr.startswith("usage: yanshou evaluate")


def test_it_serves_the_demo_in_chinese_with_its_static_files_and_forms(installed):
    before = files_in(installed.packages)
    with subprocess.Popen(
        [installed.program, "run", "--port", "0"], stdout=subprocess.PIPE, **installed.outside
    ) as run:
        try:
            printed = ""
            while "Yanshou is at" not in printed:
                printed += (line := run.stdout.readline())
                assert line, printed
            browse(re.search(r"http://\S+(?=/)", printed)[0], re.search(r"contractor +(\S+)", printed)[1])
        finally:
            run.terminate()
    data = installed.home.resolve() / ".local/share/yanshou"
    assert str(data) in printed and (data / "yanshou.sqlite3").is_file()
    assert files_in(installed.packages) == before


def browse(url, password):
    browser = build_opener(ProxyHandler({}), HTTPCookieProcessor())

    def fetch(path, **form):
        with browser.open(url + path, urlencode(form).encode() or None) as response:
            return response.read()

    def follow(page, pattern):
        return fetch(re.search(f'href="({pattern})"', page.decode())[1])

    login = fetch("/login/")
    assert "用户名" in login.decode()
    assert follow(login, "/static/base.css") == (ROOT / "inspection/static/base.css").read_bytes()
    assert b"/static/field/" in fetch("/field/")
    token = re.search(r'name="csrfmiddlewaretoken" value="(\w+)"', login.decode())[1]
    home = fetch("/login/", username="contractor", password=password, csrfmiddlewaretoken=token)
    project = re.search(r"/projects/[-\w]{36}/", home.decode())[0]
    lot = follow(fetch(project), r"/lots/[-\w]{36}/")
    form = pypdfium2.PdfDocument(follow(lot, r'/lots/[^"]+(?<!labels)\.pdf'))
    assert "验收" in form[0].get_textpage().get_text_range()

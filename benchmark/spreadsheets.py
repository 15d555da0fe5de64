"""The house register in and out, through the API, beside django-import-export."""

import json
import subprocess
import sys
from collections.abc import Iterator
from contextlib import closing
from functools import cache
from pathlib import Path
from time import perf_counter
from typing import NamedTuple
from uuid import uuid4

from django.core.files.uploadedfile import SimpleUploadedFile
from django.test.client import BOUNDARY, MULTIPART_CONTENT, encode_multipart
from xlsxwriter import Workbook

from benchmark import province
from benchmark.servers import ROOT
from benchmark.services import Unfit
from benchmark.site import Site
from benchmark.table import Row
from inspection.houses.models import House
from sheets.files.archive import Archive
from sheets.layouts import LAYOUTS

_TIMES, _ODK_CSV_RATE, _MOST_GROWTH_MB = 3, 6_900, 30


class Exported(NamedTuple):
    rates: dict[str, float]
    peak_mb: float


def _rows_in(site: Site) -> int:
    return site.scaled(20_000, 200)


@cache
def _register(folder: Path, rows: int) -> Path:
    """As Excel saves one: with shared strings, and typed numbers and dates."""
    # They stay in a kept data set, where they must look like the others and not come last.
    houses = [{"code": f"A{province.code_of(number)}", **province.register_entries(number)} for number in range(rows)]
    headings = {column.name: column.heading("zh") for column in LAYOUTS["houses"].columns}
    with Workbook(path := folder / "register.xlsx", {"default_date_format": "yyyy-mm-dd"}) as workbook:
        page = workbook.add_worksheet()
        page.write_row(0, 0, [headings[name] for name in houses[0]])
        for row, house in enumerate(houses, 1):
            page.write_row(row, 0, house.values())
    return path


@cache
def _reference(register: Path) -> dict[str, float]:
    command = [sys.executable, "-m", "benchmark.references", "sheets", str(register)]
    return dict(json.loads(subprocess.run(command, cwd=ROOT, stdout=subprocess.PIPE, check=True).stdout))


def import_register(site: Site) -> Iterator[Row]:
    rows, project = _rows_in(site), site.office.project(f"导入 {uuid4().hex[:8]}")
    register = _register(site.folder, rows)
    form = {"project": str(project.id), "file": SimpleUploadedFile(register.name, register.read_bytes())}
    site.comes_to_rest()
    theirs, body = _reference(register)["import"], encode_multipart(BOUNDARY, form)
    with closing(site.client("owner")) as client:
        began = perf_counter()
        upload = json.loads(client.send("/api/v1/imports/", body, MULTIPART_CONTENT))
        previewed = perf_counter()
        client.post(f"/api/v1/imports/{upload['id']}/confirm/", {"version": upload["report"]["version"]})
        ended = perf_counter()
    if (stored := House.objects.filter(building__project=project).count()) != rows:
        raise Unfit(f"{stored} of {rows} rows were imported.")
    rate = rows / (ended - began)
    yield Row(
        f"Import of a {rows:,}-row xlsx register",
        f"{_TIMES} times django-import-export's {theirs:,.0f} rows/s",
        f"{rate:,.0f} rows/s, {rate / theirs:.1f} times: preview {previewed - began:.1f} s, "
        f"and confirming {ended - previewed:.1f} s",
        rate >= _TIMES * theirs,
    )


def _lines_in(content: bytes, extension: str) -> int:
    if extension == "csv":
        return content.count(b"\n")
    return b"".join(Archive(content).chunks("xl/worksheets/sheet1.xml")).count(b"</row>")


def export_register(site: Site) -> Exported:
    rates, houses = {}, House.objects.count()
    with closing(site.client("owner")) as client:
        # Until the server has loaded.
        client.send("/healthz")
        for extension in ("csv", "xlsx"):
            began = perf_counter()
            content = client.send(f"/api/v1/registers/houses.{extension}")
            rates[extension] = houses / (perf_counter() - began)
            if (lines := _lines_in(content, extension)) != houses + 1:
                raise Unfit(f"The {extension} has {lines} lines for {houses} houses.")
    return Exported(rates, site.servers.peaks_mb()["web"])


def export_rows(site: Site, small: Exported, large: Exported) -> Iterator[Row]:
    references = {
        "csv": ("ODK Central", _ODK_CSV_RATE),
        "xlsx": ("django-import-export", _reference(_register(site.folder, _rows_in(site)))["export"]),
    }
    for extension, (name, theirs) in references.items():
        rate, goal = large.rates[extension], f"{_TIMES} times {name}'s {theirs:,.0f} rows/s"
        reached = f"{rate:,.0f} rows/s, {rate / theirs:.1f} times"
        yield Row(f"Export of the register, {extension}", goal, reached, rate >= _TIMES * theirs)
    reached = f"{large.peak_mb:.0f} MB; {small.peak_mb:.0f} MB at a tenth"
    yield Row("Memory while exporting", "flat", reached, large.peak_mb - small.peak_mb < _MOST_GROWTH_MB)

"""Build the two data sets, take each measurement in turn, and print the table."""

import os
import platform
import sys
from collections.abc import Collection, Iterable
from contextlib import ExitStack
from pathlib import Path

import psutil
from django.core.management import call_command
from django.db import connection

from benchmark import core, failures, pages, spreadsheets, syncing
from benchmark.data_set import grow_to
from benchmark.services import Databases
from benchmark.site import Site
from benchmark.table import Row, markdown
from inspection.evidence.models import Record
from inspection.houses.models import House

_WRITES = {
    "sync": syncing.in_batches,
    "single": syncing.singly,
    "recheck": failures.failing_reading,
    "recall": failures.recall,
    "import": spreadsheets.import_register,
}
_GOAL_MB = 300


def _say(text: str) -> None:
    print(text, file=sys.stderr, flush=True)


def _said(rows: Iterable[Row]) -> list[Row]:
    for row in (rows := list(rows)):
        _say(f"{row.work}: {row.reached}")
    return rows


def _use(databases: Databases, size: str) -> None:
    connection.close()
    databases.make(size)
    connection.settings_dict["NAME"], os.environ["DATABASE_URL"] = databases.name_of(size), databases.url_of(size)
    call_command("migrate", verbosity=0)


def _heading(databases: Databases) -> str:
    version, buffers = databases.setting("server_version").split()[0], databases.setting("shared_buffers")
    return (
        f"{House.objects.count():,} houses and {Record.objects.count():,} records. {os.cpu_count()} cores, "
        f"{psutil.virtual_memory().total / 2**30:.0f} GiB, Python {platform.python_version()}, "
        f"PostgreSQL {version} with {buffers} of shared buffers."
    )


def run(databases: Databases, folder: Path, houses: int, works: Collection[str]) -> None:
    sizes, readers, exported = {"small": houses // 10, "large": houses}, {}, {}
    for size, count in sizes.items():
        _say(f"Building {count:,} houses")
        _use(databases, size)
        grow_to(count)
    heading, rows = _heading(databases), _said(core.measure() if "core" in works else ())
    with ExitStack() as of_the_large:
        with ExitStack() as of_the_small:
            for (size, count), stack in zip(sizes.items(), (of_the_small, of_the_large), strict=True):
                _use(databases, size)
                site = Site(stack, folder, count, houses)
                if "pages" in works:
                    readers[size] = pages.Reader(site)
                if "export" in works:
                    exported[size] = spreadsheets.export_register(site)
            rows += _said(pages.measure(**readers) if readers else ())
        rows += _said(spreadsheets.export_rows(site, **exported) if exported else ())
        for measure in (measure for work, measure in _WRITES.items() if work in works):
            rows += _said(measure(site))
        peaks = site.servers.peaks_mb()
    reached = f"web {peaks['web']:.0f} MB, worker {peaks['worker']:.0f} MB"
    rows.append(Row("Peak memory of any process", f"under {_GOAL_MB} MB", reached, max(peaks.values()) < _GOAL_MB))
    print(f"{heading}\n\n{markdown(rows)}")

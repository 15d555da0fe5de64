"""The options, and an installation of the benchmark's own."""

import argparse
import os
import signal
import sys
from contextlib import ExitStack
from pathlib import Path
from tempfile import TemporaryDirectory
from uuid import uuid4

import django

from benchmark.services import Databases, Unfit, check_redis

WORKS = ("core", "pages", "export", "sync", "single", "recheck", "recall", "import")
_FEWEST_HOUSES, _MOST_HOUSES = 1_000, 200_000


def _options() -> argparse.Namespace:
    parser = argparse.ArgumentParser("scripts/bench", description="Measure Yanshou: see docs/performance.md.")
    parser.add_argument("--postgres", default="postgresql:///postgres", help="as a user who may create databases")
    parser.add_argument("--redis", default="redis://127.0.0.1:6379/0")
    parser.add_argument("--houses", type=int, default=100_000, help="every load is scaled with it")
    parser.add_argument("--keep", type=Path, metavar="FOLDER", help="keep the data and the logs, and use them again")
    parser.add_argument("--only", nargs="+", choices=WORKS, default=WORKS)
    options = parser.parse_args()
    if not _FEWEST_HOUSES <= options.houses <= _MOST_HOUSES or options.houses % _FEWEST_HOUSES:
        parser.error(f"--houses must be whole thousands, from {_FEWEST_HOUSES} to {_MOST_HOUSES}")
    return options


def _name_in(folder: Path) -> str:
    """Of its databases and its queue, so that it never touches anyone else's."""
    if not (note := folder / "name").exists():
        folder.mkdir(parents=True, exist_ok=True)
        note.write_text(f"yanshou_bench_{uuid4().hex[:8]}")
    return note.read_text()


def main(options: argparse.Namespace, stack: ExitStack) -> None:
    folder = (options.keep or Path(stack.enter_context(TemporaryDirectory(prefix="yanshou-bench-")))).resolve()
    name = _name_in(folder)
    databases, redis = Databases(options.postgres, name), check_redis(options.redis)
    stack.callback(lambda: [redis.delete(key) for key in redis.scan_iter(f"*{name}*")])
    if not options.keep:
        stack.callback(databases.drop)
    for variable in [variable for variable in os.environ if variable.startswith("YANSHOU_")]:
        del os.environ[variable]
    os.environ.update(
        DJANGO_SETTINGS_MODULE="inspection.settings",
        DATABASE_URL=options.postgres,
        REDIS_URL=options.redis,
        YANSHOU_DATA=str(folder / "data"),
        YANSHOU_QUEUE=name,
    )
    django.setup()
    from benchmark.running import run

    run(databases, folder, options.houses, options.only)


if __name__ == "__main__":
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        with ExitStack() as cleaning_up:
            main(_options(), cleaning_up)
    except (Unfit, KeyboardInterrupt) as error:
        sys.exit(str(error) or "Stopped.")

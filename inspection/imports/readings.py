"""What was read from an upload, kept on this machine from its preview until it is confirmed.

Nothing rests on the copy. Where it is missing, or was read in another way, the file is read again.
"""

import logging
import pickle
import time
import zlib
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import lru_cache
from pathlib import Path
from typing import Any, TypeVar
from uuid import UUID

from django.conf import settings

from inspection.common.digests import digest_of
from inspection.private_files import make_folder, private_file
from sheets.cells.words import shown
from sheets.grid import cell_at
from sheets.tables import Reading, Remark, Row, Table

logger = logging.getLogger(__name__)
Item = TypeVar("Item")

_ROWS_IN_A_PIECE = 500
_KEPT_FOR_SECONDS, _MOST_KEPT = 3600, 20


@dataclass(frozen=True)
class PackedReading:
    """A reading whose cells are packed away, since only an error ever looks at one."""

    tables: list[Table]
    errors: list[Remark]
    notes: list[Remark]
    # By sheet, its rows in pieces.
    cells: dict[str, list[bytes]]
    # Of every row's values.
    digest: str

    def shown_at(self, places: Iterable[tuple[str, str]]) -> Iterator[str]:
        """What each of these cells holds, by its sheet and its name. One with no name holds nothing."""
        unpacked = lru_cache(maxsize=1)(lambda sheet, piece: pickle.loads(zlib.decompress(self.cells[sheet][piece])))
        for sheet, cell in places:
            row, column = cell_at(cell or "A1")
            piece, within = divmod(row, _ROWS_IN_A_PIECE)
            try:
                yield shown(unpacked(sheet, piece)[within][column]) if cell else ""
            except IndexError:
                yield ""


def _pieces(items: Sequence[Item]) -> Iterator[Sequence[Item]]:
    return (items[start : start + _ROWS_IN_A_PIECE] for start in range(0, len(items), _ROWS_IN_A_PIECE))


def packed(reading: Reading) -> PackedReading:
    cells = {
        name: [zlib.compress(pickle.dumps(rows), 1) for rows in _pieces(grid.rows)]
        for name, grid in reading.grids.items()
    }
    digests = [digest_of([row.values for row in rows]) for table in reading.tables for rows in _pieces(table.rows)]
    return PackedReading(reading.tables, reading.all_errors(), reading.notes, cells, digest_of(digests))


def _folder() -> Path:
    return Path(settings.DATA_FOLDER, "readings")


def _path(upload_id: UUID) -> Path:
    return _folder() / upload_id.hex


def keep(upload_id: UUID, how: str, reading: PackedReading) -> None:
    """`how` is a digest of all that the reading depends on."""
    path = _path(upload_id)
    try:
        make_folder(path.parent)
        clear_old(room_for=1)
        with private_file(path) as stream:
            for part in _parts(how, reading):
                pickle.dump(part, stream)
    except OSError as error:
        logger.warning("%s could not be kept: %s", path, error)


def _parts(how: str, reading: PackedReading) -> Iterator[Any]:
    """In pieces, as pickling needs memory for all that it has written."""
    yield how
    yield replace(reading, tables=[replace(table, rows=[]) for table in reading.tables])
    for table in reading.tables:
        yield from ([(row.line, row.values, row.places) for row in rows] for rows in _pieces(table.rows))
        yield []


def kept(upload_id: UUID, how: str) -> PackedReading | None:
    # Only this module writes there, and whoever else could would have the keys beside it.
    with suppress(Exception), _path(upload_id).open("rb") as stream:
        if pickle.load(stream) == how:
            reading: PackedReading = pickle.load(stream)
            for table in reading.tables:
                while rows := pickle.load(stream):
                    table.rows += [Row(*row) for row in rows]
            return reading
    return None


def forget(upload_id: UUID) -> None:
    with suppress(OSError):
        _path(upload_id).unlink()


def clear_old(room_for: int = 0) -> None:
    """They hold ID numbers, so none stays for long. It is also one of the job system's chores."""
    with suppress(OSError):
        files = sorted(((p.stat().st_mtime, p) for p in _folder().iterdir()), reverse=True)
        for place, (written, path) in enumerate(files, room_for):
            if place >= _MOST_KEPT or time.time() - written > _KEPT_FOR_SECONDS:
                path.unlink(missing_ok=True)

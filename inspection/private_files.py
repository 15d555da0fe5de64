"""Write a file that only its owner can read, so that it survives a power cut."""

import os
import secrets
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import IO

DRAFTS = ".yanshou-*.partial"


def _sync_folder(folder: Path) -> None:
    # Windows cannot open a folder.
    if os.name == "posix":
        descriptor = os.open(folder, os.O_RDONLY)
        try:
            os.fsync(descriptor)
        finally:
            os.close(descriptor)


def make_folder(folder: Path) -> None:
    if not folder.is_dir():
        make_folder(folder.parent)
        folder.mkdir(mode=0o700, exist_ok=True)
        _sync_folder(folder.parent)


@contextmanager
def private_file(path: Path, *, overwrite: bool = True) -> Iterator[IO[bytes]]:
    """Readable by its owner alone, never seen half-written, and on disk with its name when the block ends."""
    draft = path.with_name(DRAFTS.replace("*", secrets.token_hex(8)))
    try:
        with open(draft, "xb", opener=lambda name, flags: os.open(name, flags, 0o600)) as stream:
            yield stream
            stream.flush()
            os.fsync(stream.fileno())
        (os.replace if overwrite else _name_if_free)(draft, path)
        _sync_folder(path.parent)
    finally:
        with suppress(OSError):
            draft.unlink()


def _name_if_free(draft: Path, path: Path) -> None:
    try:
        os.link(draft, path)
    except OSError:
        # Some disks have no hard links.
        if path.exists():
            raise FileExistsError(f"{path} exists") from None
        draft.rename(path)


def write_private(path: Path, text: str) -> None:
    with private_file(path) as stream:
        stream.write(text.encode())

"""The folder that holds an installation's own files, and how a file is written so that it survives a power cut."""

import os
import secrets
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import IO

DRAFTS = ".yanshou-*.partial"
# Keys that this process made up, so nothing can rest on them yet.
fresh_keys: set[Path] = set()


def open_data_folder(default: Path) -> Path:
    folder = Path(os.environ.get("YANSHOU_DATA") or default).expanduser().resolve()
    folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    return folder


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


def key_in(path: Path) -> str:
    """It is generated on first use. Of processes that start together, the first one's stands."""
    if not path.exists():
        with suppress(FileExistsError):
            with private_file(path, overwrite=False) as stream:
                stream.write(secrets.token_urlsafe(50).encode())
            fresh_keys.add(path)
    return path.read_text(encoding="utf-8").strip()

"""The folder that holds an installation's own files and keys."""

import os
import secrets
from contextlib import suppress
from pathlib import Path

from inspection.private_files import private_file

DEMO_LOGINS, SQLITE_FILE = "demo-logins.txt", "yanshou.sqlite3"
# Keys that this process made up, so nothing can rest on them yet.
fresh_keys: set[Path] = set()


def open_data_folder(default: Path) -> Path:
    folder = Path(os.environ.get("YANSHOU_DATA") or default).expanduser().resolve()
    folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    return folder


def key_in(path: Path) -> str:
    """It is generated on first use. Of processes that start together, the first one's stands."""
    if not path.exists():
        with suppress(FileExistsError):
            with private_file(path, overwrite=False) as stream:
                stream.write(secrets.token_urlsafe(50).encode())
            fresh_keys.add(path)
    return path.read_text(encoding="utf-8").strip()

"""The folder that holds an installation's own files."""

import os
import secrets
from pathlib import Path


def open_data_folder(default: Path) -> Path:
    folder = Path(os.environ.get("YANSHOU_DATA") or default).expanduser().resolve()
    folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    return folder


def write_private(path: Path, text: str) -> None:
    """Readable by its owner alone, and never seen half-written."""
    draft = path.with_name(f"{path.name}.{os.getpid()}")
    with os.fdopen(os.open(draft, os.O_WRONLY | os.O_CREAT | os.O_TRUNC, 0o600), "w", encoding="utf-8") as stream:
        stream.write(text)
    draft.replace(path)


def key_in(path: Path) -> str:
    """It is generated on first use."""
    if not path.exists():
        write_private(path, secrets.token_urlsafe(50))
    return path.read_text(encoding="utf-8").strip()

"""Keep uploaded files, and hand them back."""

import hashlib
import os
from pathlib import Path
from typing import Any, Protocol

from django.core.files.base import ContentFile
from django.core.files.storage import default_storage
from django.http import FileResponse


class Kept(Protocol):
    """A row with a file."""

    @property
    def name(self) -> Any: ...
    @property
    def sha256(self) -> Any: ...
    @property
    def file(self) -> Any: ...


def store(folder: str, content: bytes) -> str:
    """It is on disk before its row commits. It is named by its hash, never by the user."""
    sha256 = hashlib.sha256(content).hexdigest()
    stored = default_storage.save(f"{folder}/{sha256[:2]}/{sha256}", ContentFile(content))
    with Path(default_storage.path(stored)).open("rb+") as written:
        os.fsync(written.fileno())
    return stored


def download(kept: Kept) -> FileResponse:
    """Only a photograph is shown in the browser, and only as the type that its content was found to have."""
    media_type = getattr(kept, "media_type", "application/octet-stream")
    shown = media_type.startswith("image/")
    return FileResponse(kept.file.open("rb"), as_attachment=not shown, filename=kept.name, content_type=media_type)

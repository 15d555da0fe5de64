"""Keep uploaded files, and hand them back."""

import hashlib
import logging
import secrets
from collections.abc import Iterator
from contextlib import contextmanager
from io import BytesIO
from typing import Any, Protocol

from django.core.files.base import ContentFile
from django.core.files.storage import default_storage
from django.http import FileResponse
from django.utils.translation import gettext as _

from inspection.common.errors import Refusal

logger = logging.getLogger(__name__)


class StorageDown(Refusal):
    """Nothing is wrong with the request, which should be sent again."""

    status = 503


class FileLost(Refusal):
    status = 404


class Kept(Protocol):
    """A row with a file."""

    @property
    def name(self) -> Any: ...
    @property
    def sha256(self) -> Any: ...
    @property
    def file(self) -> Any: ...


def put(name: str, content: bytes) -> None:
    """Whole and durable when it returns, in place of any file of that name. Otherwise it raises OSError."""
    default_storage.save(name, ContentFile(content))


def get(name: str) -> bytes | None:
    """None if there is no such file. OSError if the storage cannot say."""
    try:
        with default_storage.open(name) as stream:
            return bytes(stream.read())
    except FileNotFoundError:
        return None


def store(folder: str, content: bytes) -> str:
    """Call it before the row commits. The name is never the user's, and is this upload's alone."""
    sha256 = hashlib.sha256(content).hexdigest()
    name = f"{folder}/{sha256[:2]}/{sha256}_{secrets.token_hex(4)}"
    try:
        put(name, content)
    except OSError as error:
        logger.error("%s could not be stored: %s", name, error)
        raise StorageDown(_("The file could not be stored, so nothing was saved. Try again.")) from error
    return name


@contextmanager
def reading(name: str) -> Iterator[None]:
    """Tell the user when the storage is out of reach."""
    try:
        yield
    except OSError as error:
        logger.error("%s could not be read: %s", name, error)
        raise StorageDown(_("The file cannot be read just now. Try again.")) from error


def content_of(kept: Kept) -> bytes:
    with reading(kept.file.name):
        content = get(kept.file.name)
    if content is None:
        logger.error("%s is missing from the uploads", kept.file.name)
        raise FileLost(_("The file is on record, but is missing from the server. Tell the administrator."))
    return content


def download(kept: Kept) -> FileResponse:
    """Only a photograph is shown in the browser, and only as the type that its content was found to have."""
    media_type = getattr(kept, "media_type", "application/octet-stream")
    shown = media_type.startswith("image/")
    return FileResponse(BytesIO(content_of(kept)), as_attachment=not shown, filename=kept.name, content_type=media_type)

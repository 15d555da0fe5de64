"""Files that are made to be downloaded."""

from io import BytesIO
from typing import IO

from django.http import FileResponse

MEDIA_TYPES = {
    "pdf": "application/pdf",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    "csv": "text/csv; charset=utf-8",
    "zip": "application/zip",
}


def safe_name(name: str) -> str:
    """One that every system takes as a single file or folder."""
    return "".join(c if c.isprintable() and c not in '\\/:*?"<>|' else "_" for c in name).strip(". ") or "_"


def as_file(content: bytes | IO[bytes], name: str, extension: str) -> FileResponse:
    stream, filename = BytesIO(content) if isinstance(content, bytes) else content, f"{safe_name(name)}.{extension}"
    return FileResponse(stream, as_attachment=True, filename=filename, content_type=MEDIA_TYPES[extension])

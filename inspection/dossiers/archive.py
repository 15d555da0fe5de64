"""A ZIP that is written as it is sent, and ends with a manifest of its files' hashes."""

import hashlib
from collections.abc import Iterable, Iterator
from io import BytesIO, RawIOBase
from typing import Any, NamedTuple
from zipfile import ZipFile, ZipInfo

from django.utils import timezone
from django.utils.translation import gettext as _

from inspection.common.downloads import safe_name
from sheets.writing import Written, write_csv

_LONGEST_NAME = 70


class Item(NamedTuple):
    # Its folders, and its name without its extension.
    path: tuple[str, ...]
    extension: str
    # None for a file that is on record but not on disk.
    content: bytes | None
    # The hash that it was stored with.
    recorded: str = ""


class _Sink(RawIOBase):
    def __init__(self) -> None:
        self.chunks: list[bytes] = []

    def write(self, chunk: Any) -> int:
        self.chunks.append(bytes(chunk))
        return len(chunk)

    def drain(self) -> bytes:
        written, self.chunks = b"".join(self.chunks), []
        return written


def zipped(items: Iterable[Item]) -> Iterator[bytes]:
    """Not compressed: PDFs and photographs already are."""
    listed: list[list[Written]] = []
    taken: set[str] = set()
    now = timezone.localtime().timetuple()[:6]
    with ZipFile(sink := _Sink(), "w") as archive:
        for item in items:
            name = _free_name(item, taken)
            if item.content is None:
                listed.append([name, None, item.recorded, _("Missing from the server")])
                continue
            sha256 = hashlib.sha256(item.content).hexdigest()
            fault = _("Differs from the file that was uploaded") if item.recorded not in ("", sha256) else None
            listed.append([name, len(item.content), sha256, fault])
            archive.writestr(ZipInfo(name, now), item.content)
            yield sink.drain()
        write_csv(manifest := BytesIO(), [_("File"), _("Bytes"), "SHA-256", _("Fault")], listed)
        archive.writestr(ZipInfo("manifest.csv", now), manifest.getvalue())
        sums = "".join(f"{sha256}  {name}\n" for name, _size, sha256, _fault in listed)
        archive.writestr(ZipInfo("SHA256SUMS", now), sums)
    yield sink.drain()


def _free_name(item: Item, taken: set[str]) -> str:
    """Windows takes two names that differ only in case for one."""
    stem = "/".join(safe_name(part[:_LONGEST_NAME]) for part in item.path)
    name, copy = f"{stem}.{item.extension}", 1
    while name.lower() in taken:
        copy += 1
        name = f"{stem} ({copy}).{item.extension}"
    taken.add(name.lower())
    return name

"""Ask each thing that the installation depends on whether it is well."""

import secrets
import shutil
import time
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import timedelta
from pathlib import Path

from django.conf import settings
from django.core.files.base import ContentFile
from django.core.files.storage import FileSystemStorage, default_storage, storages
from django.db import connection
from django.template.defaultfilters import filesizeformat
from django.utils import timezone
from django.utils.translation import gettext as _
from redis import RedisError

from inspection.backups.selectors import last_backup
from inspection.jobs.tasks import seconds_since_a_worker_answered

_LEAST_FREE_BYTES = 2 * 1024**3
_OLDEST_BACKUP = timedelta(days=2)


@dataclass(frozen=True)
class Finding:
    name: str
    label: str
    is_well: bool
    detail: str


def findings() -> list[Finding]:
    return [_database(), *_queue(), _uploads(), *_disks(), _backup()]


def _database() -> Finding:
    began = time.perf_counter()
    with connection.cursor() as cursor:
        cursor.execute("SELECT 1")
    took = (time.perf_counter() - began) * 1000
    return Finding("database", _("Database"), True, f"{connection.display_name}, {took:.1f} ms")


def _queue() -> Iterator[Finding]:
    if not settings.REDIS_URL:
        yield Finding("worker", _("Worker"), True, _("There is no Redis, so the server runs the jobs itself."))
        return
    try:
        silence = seconds_since_a_worker_answered()
    except (RedisError, ValueError) as error:
        yield Finding("redis", "Redis", False, str(error))
        yield Finding("worker", _("Worker"), False, _("It cannot be asked without Redis."))
        return
    yield Finding("redis", "Redis", True, "")
    if silence is None:
        yield Finding("worker", _("Worker"), False, _("None has answered lately. It has stopped, or is held up."))
    else:
        yield Finding("worker", _("Worker"), True, _("One answered %(seconds)s s ago.") % {"seconds": silence})


def _uploads() -> Finding:
    try:
        default_storage.delete(default_storage.save(f"probe-{secrets.token_hex(8)}", ContentFile(b"probe")))
    except OSError as error:
        return Finding("uploads", _("Upload storage"), False, str(error))
    return Finding("uploads", _("Upload storage"), True, _("A file was written and removed."))


def _disks() -> Iterator[Finding]:
    yield _disk("data_disk", _("Disk of the data folder"), settings.DATA_FOLDER)
    uploads = Path(settings.MEDIA_ROOT)
    if isinstance(storages["default"], FileSystemStorage) and not _on_one_disk(uploads, settings.DATA_FOLDER):
        yield _disk("upload_disk", _("Disk of the upload folder"), uploads)


def _on_one_disk(one: Path, other: Path) -> bool:
    try:
        return one.stat().st_dev == other.stat().st_dev
    except OSError:
        return False


def _disk(name: str, label: str, folder: Path) -> Finding:
    try:
        usage = shutil.disk_usage(folder)
    except OSError as error:
        return Finding(name, label, False, str(error))
    sizes = {"free": filesizeformat(usage.free), "total": filesizeformat(usage.total)}
    return Finding(name, label, usage.free >= _LEAST_FREE_BYTES, _("%(free)s free of %(total)s") % sizes)


def _backup() -> Finding:
    if (backup := last_backup()) is None:
        return Finding("backup", _("Last backup"), False, _("None has been made with the backup command."))
    said = [f"{timezone.localtime(backup.created_at):%Y-%m-%d %H:%M}", filesizeformat(backup.size), backup.path]
    if backup.problems:
        said.append(_("Things that it could not include: %(count)s.") % {"count": backup.problems})
    is_well = not backup.problems and timezone.now() - backup.created_at < _OLDEST_BACKUP
    return Finding("backup", _("Last backup"), is_well, " · ".join(said))

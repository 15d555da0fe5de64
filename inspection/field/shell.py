"""The tablet app's files, as its service worker is to keep them."""

import base64
import hashlib
import json
from pathlib import Path

from django.conf import settings

FOLDER = Path(settings.PACKAGE) / "static" / "field"
PAGE, WORKER = FOLDER / "index.html", FOLDER / "service-worker.js"


def service_worker(page_url: str) -> str:
    """With a hash of each file. So it changes when any does, and a captive portal's page is never kept as one."""
    files = {
        page_url if path == PAGE else f"{settings.STATIC_URL}field/{path.relative_to(FOLDER).as_posix()}": _hash(path)
        for path in sorted(FOLDER.rglob("*.*"))
        if path != WORKER and not path.name.startswith(".")
    }
    version = hashlib.sha256(json.dumps(files).encode()).hexdigest()[:12]
    return f"const RELEASE = {json.dumps({'version': version, 'files': files})};\n{WORKER.read_text(encoding='utf-8')}"


def _hash(path: Path) -> str:
    return "sha256-" + base64.b64encode(hashlib.sha256(path.read_bytes()).digest()).decode()

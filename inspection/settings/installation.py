"""Where this installation keeps its files and keys, and its address."""

import os
import re
from ipaddress import ip_network
from pathlib import Path

from django.core.exceptions import ImproperlyConfigured

from inspection.data_folder import key_in, open_data_folder

PACKAGE = Path(__file__).resolve().parent.parent
IN_CHECKOUT = (PACKAGE.parent / "scripts" / "launch.py").is_file()


def _default_data_folder() -> Path:
    """Never among installed packages, which an upgrade may delete."""
    if IN_CHECKOUT:
        return PACKAGE.parent / "data"
    return Path(os.environ.get("LOCALAPPDATA" if os.name == "nt" else "XDG_DATA_HOME") or "~/.local/share") / "yanshou"


DATA_FOLDER = open_data_folder(default=_default_data_folder())

SECRET_KEY = key_in(DATA_FOLDER / "secret-key")
SEAL_KEY_FILE = Path(os.environ.get("YANSHOU_SEAL_KEY_FILE") or DATA_FOLDER / "seal-key").expanduser()
SEAL_KEY = key_in(SEAL_KEY_FILE)
SITE_URL = os.environ.get("YANSHOU_URL", "").rstrip("/")
if SITE_URL and not re.fullmatch(r"https?://[^\s/?#@]+", SITE_URL):
    raise ImproperlyConfigured("YANSHOU_URL must look like https://yanshou.example.cn, with no path.")

_PROXIES = (os.environ.get("YANSHOU_PROXIES") or "127.0.0.1").replace(",", " ").split()
try:
    TRUSTED_PROXIES = [ip_network(proxy) for proxy in _PROXIES]
except ValueError as error:
    raise ImproperlyConfigured(f"YANSHOU_PROXIES must list IP addresses or networks: {error}.") from None

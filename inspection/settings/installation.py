"""Where this installation keeps its files and keys, and its address."""

import os
from pathlib import Path

from inspection.data_folder import key_in, open_data_folder

PACKAGE = Path(__file__).resolve().parent.parent
DATA_FOLDER = open_data_folder(default=PACKAGE.parent / "data")

SECRET_KEY = key_in(DATA_FOLDER / "secret-key")
SEAL_KEY_FILE = Path(os.environ.get("YANSHOU_SEAL_KEY_FILE") or DATA_FOLDER / "seal-key").expanduser()
SEAL_KEY = key_in(SEAL_KEY_FILE)
SITE_URL = os.environ.get("YANSHOU_URL", "").rstrip("/")

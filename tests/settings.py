"""The product's settings, kept away from any real installation that the environment names."""

import atexit
import os
import shutil
import tempfile

os.environ["YANSHOU_DATA"] = tempfile.mkdtemp(prefix="yanshou-tests-")
atexit.register(shutil.rmtree, os.environ["YANSHOU_DATA"], ignore_errors=True)
os.environ["DATABASE_URL"] = os.environ.get("YANSHOU_TEST_POSTGRES", "")
os.environ["REDIS_URL"] = ""

from inspection.settings import *  # noqa: E402, F403
from inspection.settings import DATA_FOLDER, DATABASE_URL, DATABASES  # noqa: E402

# On SQLite a file, so that threads meet the same locks as in service.
DATABASES["default"]["TEST"] = {"NAME": f"yanshou_test_{os.getpid()}" if DATABASE_URL else DATA_FOLDER / "test.sqlite3"}
PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
WHITENOISE_AUTOREFRESH = True

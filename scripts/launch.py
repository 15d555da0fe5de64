"""What `scripts/run`, `test` and `bench` do, in Python so that Windows does the same. Standard library only."""

import hashlib
import os
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
VENV = ROOT / ".venv"
PYTHON = str(VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python"))
OLDEST_PYTHON = (3, 11)


def call(*command: str) -> None:
    if code := subprocess.call(command):
        sys.exit(code)


def install(requirements: str) -> None:
    """Only when the requirements have changed, so that later starts need no network."""
    if sys.version_info < OLDEST_PYTHON:
        sys.exit("Yanshou needs Python 3.11 or later.")
    wanted = hashlib.sha256(b"".join(path.read_bytes() for path in sorted(ROOT.glob("requirements*.txt")))).hexdigest()
    stamp = VENV / f"{requirements}.installed"
    if stamp.exists() and stamp.read_text() == wanted:
        return
    print("Installing into .venv ...", flush=True)
    call(sys.executable, "-m", "venv", str(VENV))
    call(PYTHON, "-m", "pip", "install", "--quiet", "--disable-pip-version-check", "-r", str(ROOT / requirements))
    stamp.write_text(wanted)


def run(arguments: list[str]) -> int:
    install("requirements.txt")
    command = [PYTHON, str(ROOT / "manage.py"), "run", *arguments]
    if os.name != "nt":
        os.execv(PYTHON, command)  # So that signals reach the server.
    try:
        return subprocess.call(command)
    except KeyboardInterrupt:
        return 0


def develop(module: str, arguments: list[str]) -> int:
    install("requirements-dev.txt")
    return subprocess.call([PYTHON, "-m", module, *arguments], cwd=ROOT)


if __name__ == "__main__":
    if sys.argv[1] == "install":
        install("requirements-dev.txt")
    elif sys.argv[1] == "run":
        sys.exit(run(sys.argv[2:]))
    else:
        sys.exit(develop({"test": "pytest", "bench": "benchmark"}[sys.argv[1]], sys.argv[2:]))

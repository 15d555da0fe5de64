"""An installation's keys, into a backup and out of it."""

from collections.abc import Iterator, Mapping
from pathlib import Path

from django.conf import settings
from django.utils import timezone

from inspection.backups.archive import BackupError
from inspection.data_folder import DEMO_LOGINS, SQLITE_FILE, fresh_keys
from inspection.private_files import make_folder, private_file

_SECRET, _SEAL, _CADDY = "secret-key", "seal-key", "caddy"
_AUTHORITY = "caddy/pki/authorities/local/root.crt"


def own_keys(problems: list[str]) -> Iterator[tuple[str, bytes]]:
    """Caddy's certificates too: tablets trust its authority, and would have to be set up again for a new one."""
    yield _SECRET, settings.SECRET_KEY.encode()
    yield _SEAL, settings.SEAL_KEY.encode()
    waiting = [settings.DATA_FOLDER / DEMO_LOGINS, settings.DATA_FOLDER / _CADDY]
    while waiting:
        name = (path := waiting.pop()).relative_to(settings.DATA_FOLDER).as_posix()
        try:
            if path.is_dir():
                waiting += sorted(each for each in path.iterdir() if each.name != "locks")
            else:
                yield name, path.read_bytes()
        except FileNotFoundError:
            continue
        except OSError as error:
            problems.append(f"{path} could not be read: {error.strerror}")


def _path_of(name: str) -> Path:
    return Path(settings.SEAL_KEY_FILE if name == _SEAL else settings.DATA_FOLDER / name)


def _differs(name: str, keys: Mapping[str, bytes]) -> bool:
    path = _path_of(name)
    return name in keys and path.exists() and path not in fresh_keys and path.read_bytes().strip() != keys[name].strip()


def check_keys(keys: Mapping[str, bytes], *, may_replace: bool) -> None:
    """The database is empty, so a key can matter only to something else: those are the ones to ask about."""
    strays = [name for name in keys if name not in (_SECRET, _SEAL, DEMO_LOGINS) and not name.startswith(f"{_CADDY}/")]
    if strays or not {_SECRET, _SEAL} <= set(keys):
        raise BackupError("Its keys are not those of a backup.")
    sqlite = settings.DATA_FOLDER / SQLITE_FILE
    serves_another = sqlite.exists() and str(sqlite) != str(settings.DATABASES["default"]["NAME"])
    is_kept_apart = settings.SEAL_KEY_FILE.resolve().parent != settings.DATA_FOLDER
    at_stake = {_SEAL: serves_another or is_kept_apart, _SECRET: serves_another, _AUTHORITY: True}
    in_the_way = [str(_path_of(name)) for name, matters in at_stake.items() if matters and _differs(name, keys)]
    if in_the_way and not may_replace:
        raise BackupError(
            f"The backup has other keys than {', '.join(in_the_way)}, which may be in use. "
            "If they are not, add --replace-keys: the old ones are kept beside the new."
        )


def install_keys(keys: Mapping[str, bytes]) -> list[Path]:
    """Returns where the keys that they replace were put."""
    replaced = [_path_of(name) for name in (_SECRET, _SEAL) if _differs(name, keys)]
    # Certificates that another authority issued are of no use either.
    replaced += [_path_of(_CADDY)] if _differs(_AUTHORITY, keys) else []
    stamp = f"{timezone.localtime():%Y%m%d-%H%M%S-%f}"
    kept = [path.rename(path.with_name(f"{path.name}.replaced-{stamp}")) for path in replaced]
    for name, content in keys.items():
        if not (path := _path_of(name)).exists() or path in fresh_keys:
            make_folder(path.parent)
            with private_file(path) as stream:
                stream.write(content)
            fresh_keys.discard(path)
    settings.SECRET_KEY, settings.SEAL_KEY = keys[_SECRET].decode(), keys[_SEAL].decode()
    return kept

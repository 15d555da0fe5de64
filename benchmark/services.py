"""The PostgreSQL and the Redis that it is given, and the databases that it makes there."""

import os
from typing import Any
from urllib.parse import urlsplit

import psycopg
from psycopg.conninfo import conninfo_to_dict
from redis import Redis, RedisError

_DURABILITY = ("fsync", "synchronous_commit", "full_page_writes")
_SIZES = ("small", "large")


class Unfit(Exception):
    """No honest figure can be had."""


def _require_this_machine(option: str, host: object) -> None:
    if not all(
        each in ("", "localhost", "127.0.0.1", "::1") or each.startswith("/") for each in str(host or "").split(",")
    ):
        raise Unfit(f"{option} must be on this machine, by loopback or a socket, and not at {host}.")


def check_redis(url: str) -> Redis:
    _require_this_machine("--redis", urlsplit(url).hostname)
    try:
        (client := Redis.from_url(url)).ping()
    except (RedisError, ValueError) as error:
        raise Unfit(f"--redis does not answer: {error}") from None
    return client


class Databases:
    def __init__(self, url: str, name: str) -> None:
        self._url, self._name = url, name
        try:
            given = conninfo_to_dict(url)
            for key in ("host", "hostaddr"):
                _require_this_machine("--postgres", given.get(key) or os.environ.get(f"PG{key.upper()}"))
            off = [setting for setting in _DURABILITY if self.setting(setting) == "off"]
        except psycopg.Error as error:
            raise Unfit(f"--postgres does not answer: {error}") from None
        if off:
            raise Unfit(f"Durability must stay on, and this PostgreSQL has {', '.join(off)} off.")

    def _execute(self, statement: str, *values: str) -> list[Any]:
        with psycopg.connect(self._url, autocommit=True) as connection:
            cursor = connection.execute(statement, values or None)
            return cursor.fetchall() if cursor.description else []

    def setting(self, name: str) -> str:
        return str(self._execute("SELECT current_setting(%s)", name)[0][0])

    def name_of(self, size: str) -> str:
        return f"{self._name}_{size}"

    def url_of(self, size: str) -> str:
        parts = urlsplit(self._url)
        return f"{parts.scheme}://{parts.netloc}/{self.name_of(size)}?{parts.query}".removesuffix("?")

    def make(self, size: str) -> None:
        """Unless it is there. The large one begins as a copy of the small."""
        if not self._execute("SELECT 1 FROM pg_database WHERE datname = %s", self.name_of(size)):
            source = self.name_of("small") if size == "large" else "template0"
            self._execute(f'CREATE DATABASE "{self.name_of(size)}" TEMPLATE "{source}" ENCODING UTF8')

    def drop(self) -> None:
        for size in _SIZES:
            self._execute(f'DROP DATABASE IF EXISTS "{self.name_of(size)}" WITH (FORCE)')

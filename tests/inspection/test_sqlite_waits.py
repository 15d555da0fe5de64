import gc
import sqlite3
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, suppress
from threading import Event

from django.db import OperationalError
from django.db.utils import ConnectionHandler

from inspection.settings.database import SQLITE


def test_a_writer_that_gave_up_once_does_not_block_the_one_that_it_waits_for(tmp_path, django_db_blocker):
    file, gave_up = tmp_path / "waits.sqlite3", Event()

    def begin(connection, wait_ms):
        connection.connection.execute(f"PRAGMA busy_timeout = {wait_ms}")
        connection.set_autocommit(False, force_begin_transaction_with_broken_autocommit=True)

    def give_up_and_then_wait():
        settings = {"ENGINE": SQLITE["ENGINE"], "OPTIONS": SQLITE["OPTIONS"], "NAME": file}
        with closing(ConnectionHandler({"default": settings})["default"]) as connection:
            connection.ensure_connection()
            with suppress(OperationalError):
                begin(connection, 0)
            gave_up.set()
            begin(connection, 15_000)
            return connection.connection.in_transaction

    with django_db_blocker.unblock(), closing(sqlite3.connect(file)) as holder, ThreadPoolExecutor() as pool:
        holder.executescript("PRAGMA journal_mode=WAL; BEGIN IMMEDIATE")
        gc.disable()
        try:
            waiter = pool.submit(give_up_and_then_wait)
            assert gave_up.wait(30)
            time.sleep(0.2)
            gc.collect()
        finally:
            gc.enable()
        holder.commit()
        assert waiter.result()

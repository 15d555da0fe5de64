"""Tablets that keep sending readings, and what must be true of the server once they have all been acknowledged."""

import json
import random
import time
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from decimal import Decimal
from itertools import count
from threading import Event
from uuid import UUID

import requests

from tests.documents import SHEAR, readings
from tests.faults.servers import PATIENCE_SECONDS, until
from tests.inspection.field.entries import entry

DESIGN_MM = 15
# Of the example lot's five. The other two are never thin, and so must have no re-check.
THIN_WALLS = ("W1", "W2", "W3")


class Crew:
    def __init__(self, product):
        self.product, self.acknowledged, self.answers = product, [], []
        self._pool, self._stopping, self._tablets = ThreadPoolExecutor(8), Event(), []

    def start(self, tablets=3, lots=1, batch=2, pause=0.4):
        self.lots = self.product.take_lots(lots)
        self._tablets = [self._pool.submit(self._work, random.Random(n), batch, pause) for n in range(tablets)]
        self.gets_on()

    def _work(self, dice, batch, pause):
        for turn in count():
            # Ever thinner, so that re-checks go on being queued and superseded.
            thin = [(dice.choice(THIN_WALLS), round(max(11 - turn / 20, 1), 2))]
            sound = [(f"W{dice.randint(1, 5)}", dice.randint(DESIGN_MM, 18)) for _reading in range(batch - 1)]
            self.send(*(entry(dice.choice(self.lots), readings(*reading)) for reading in thin + sound))
            if self._stopping.wait(pause):
                return

    def send(self, *entries):
        """As a tablet does: again and again, until each is acknowledged."""
        outbox, deadline = {each["id"]: each for each in entries}, time.monotonic() + PATIENCE_SECONDS
        while True:
            for receipt in self._sync(list(outbox.values())):
                assert receipt["status"] != "refused", receipt
                self.answers.append(receipt["status"])
                if receipt["status"] != "failed":
                    self.acknowledged.append(outbox.pop(receipt["id"]))
            if not outbox:
                return
            assert time.monotonic() < deadline, f"never acknowledged: {Counter(self.answers)}"
            time.sleep(0.2)

    def _sync(self, entries):
        try:
            response = self.product.as_tablet("POST", "sync/", json={"entries": entries})
        except requests.RequestException:
            self.answers.append("no answer")
            return []
        if not response.ok:
            self.answers.append(response.status_code)
        return response.json()["receipts"] if response.ok else []

    def gets_on(self, by=6):
        goal = len(self.acknowledged) + by
        until(lambda: [tablet.result() for tablet in self._tablets if tablet.done()] or len(self.acknowledged) >= goal)

    def stop(self):
        self._stopping.set()
        for tablet in self._tablets:
            tablet.result()

    def finds_nothing_lost(self, *troubles):
        """`troubles` are the answers, other than an acknowledgement, that the tablets may have had."""
        self.gets_on()
        self.stop()
        assert set(self.answers) <= {"stored", "repeated", *troubles}
        until(lambda: not self.product.query("SELECT id FROM jobs_job WHERE finished_at IS NULL"))
        self._each_record_is_there_once()
        self._each_thin_wall_has_one_finished_recheck()
        assert "The ledger verifies" in self.product.run("manage.py", "verify_ledger")

    def _rows(self, columns, source):
        """Those of the crew's lots, each beginning with its lot."""
        lots = {each["subject"] for each in self.acknowledged}
        rows = self.product.query(f"SELECT CAST(lot_id AS text), {columns} FROM {source}")
        return [(_id(lot), *rest) for lot, *rest in rows if lot and _id(lot) in lots]

    def _each_record_is_there_once(self):
        sent = sorted((each["subject"], each["id"], each["data"]["values_mm"]) for each in self._readings())
        since_seeding = "evidence_record WHERE created_at > (SELECT min(created_at) FROM accounts_token)"
        stored = self._rows("CAST(id AS text), CAST(data AS text)", since_seeding)
        assert (
            sorted((lot, _id(id), list(map(float, json.loads(data)["values_mm"]))) for lot, id, data in stored) == sent
        )

    def _readings(self):
        return [each for each in self.acknowledged if each["type"] == "record"]

    def _each_thin_wall_has_one_finished_recheck(self):
        thinnest = {}
        for each in self._readings():
            wall, (mm,) = (each["subject"], each["data"]["element"]), each["data"]["values_mm"]
            thinnest[wall] = min(Decimal(str(mm)), thinnest.get(wall, DESIGN_MM))
        # At 11 mm a face, the wall carries 80 + 2.7195 × 22 = 139.8 kN of the 150 asked for.
        due = [(*wall, SHEAR["method"], mm, "inadequate") for wall, mm in thinnest.items() if mm < DESIGN_MM]
        current = []
        for lot, method, order, outcome in self._rows(
            'method, CAST("order" AS text), outcome', "rechecks_recheck WHERE superseded_at IS NULL"
        ):
            order = json.loads(order)
            current.append((lot, order["element"], method, Decimal(order["as_built"]["faces_mm"][0]), outcome))
        assert due
        assert sorted(current) == sorted(due)


def _id(text):
    return str(UUID(text))

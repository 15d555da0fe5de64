"""The default set-up: one process, which runs the jobs itself."""

from contextlib import ExitStack

import pytest

from tests.faults.product import Product
from tests.faults.servers import until


@pytest.fixture(scope="module")
def product(tmp_path_factory):
    with ExitStack() as stack:
        yield Product(stack, tmp_path_factory.mktemp("faults"), lots=5)


def test_eight_tablets_sync_at_once_and_none_finds_the_database_locked(product, crew):
    logged = len(product.log_of("serve"))
    crew.start(tablets=8, lots=4, batch=25, pause=0)
    crew.gets_on(by=400)
    crew.finds_nothing_lost()
    assert [line for line in product.log_of("serve")[logged:] if line["level"] != "info"] == []


def test_the_server_is_killed_with_syncs_and_jobs_under_way(product, crew):
    crew.start(tablets=4, batch=5, pause=0)
    until(lambda: product.query("SELECT id FROM jobs_job WHERE finished_at IS NULL"))
    product.kill("serve")
    until(lambda: "no answer" in crew.answers)
    product.start()
    crew.finds_nothing_lost("no answer")

"""Each module has its own `product`. Every test finds all of it running, whatever the one before did."""

import pytest

pytest.register_assert_rewrite("tests.faults.crew", "tests.faults.product")

from tests.faults.crew import Crew  # noqa: E402


@pytest.fixture
def crew(product):
    product.start()
    yield (crew := Crew(product))
    product.start()
    crew.stop()

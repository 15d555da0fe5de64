"""A running installation, as each measurement needs it."""

import time
from contextlib import ExitStack
from functools import cache
from pathlib import Path

from django.conf import settings
from django.test import Client as Browser

from benchmark.load import Client
from benchmark.originals import Office
from benchmark.servers import Servers
from benchmark.services import Unfit
from inspection.accounts.services import issue_token
from inspection.houses.figures.keeping import bring_up_to_date
from inspection.jobs.models import Job

_FULL_SIZE, _PATIENCE_SECONDS = 100_000, 900


class Site:
    def __init__(self, stack: ExitStack, folder: Path, houses: int, full_size: int) -> None:
        """`full_size` is the houses of the larger data set, which every load is in proportion to."""
        self.folder, self.houses, self.office, self.servers = folder, houses, Office(), Servers(stack, folder)
        self._share = full_size / _FULL_SIZE
        self._headers = cache(self._sign_in)

    def _sign_in(self, role: str) -> dict[str, str]:
        user, browser = self.office.users[role], Browser()
        browser.force_login(user)
        cookie = browser.cookies[settings.SESSION_COOKIE_NAME].OutputString(attrs=[])
        return {"Authorization": f"Bearer {issue_token(user, 'benchmark')}", "Cookie": cookie}

    def headers_of(self, role: str) -> dict[str, str]:
        return self._headers(role)

    def client(self, role: str) -> Client:
        return Client(self.servers.port, self.headers_of(role))

    def scaled(self, at_full_size: int, least: int) -> int:
        return max(round(at_full_size * self._share), least)

    def comes_to_rest(self) -> None:
        """So that no measurement pays for the one before it."""
        deadline = time.monotonic() + _PATIENCE_SECONDS
        while (waiting := Job.objects.filter(finished_at=None)).exists():
            if time.monotonic() > deadline or waiting.filter(failures__gt=0).exists():
                raise Unfit(f"Jobs do not finish: {list(waiting.values_list('kind', 'last_error')[:1])}")
            time.sleep(0.2)
        bring_up_to_date()

from contextlib import closing
from urllib.parse import urlsplit

import pytest

from tests.documents import RURAL
from tests.end_to_end.conftest import TABLET
from tests.end_to_end.field.link import Link
from tests.end_to_end.field.office import Office
from tests.end_to_end.field.tablet import PHONE, Tablet


@pytest.fixture
def office(installation):
    return Office(installation)


@pytest.fixture
def link(installation):
    with closing(Link(installation.url)) as link:
        yield link


@pytest.fixture
def new_tablet(chromium, installation, office, link, tmp_path):
    """A tablet on SQLite and a phone on PostgreSQL, so that each test meets both sizes."""
    made = []

    def signed_in(role="contractor", url=link.url, **options):
        size = PHONE if installation.uses_celery else TABLET
        made.append(Tablet(chromium, office, url, tmp_path / f"profile-{len(made)}", viewport=size, **options))
        made[-1].sign_in(role)
        return made[-1]

    yield signed_in
    assert all(each.hosts == {urlsplit(each.url).netloc} for each in made)


@pytest.fixture
def tablet(new_tablet):
    tablet = new_tablet()
    tablet.sees("没有信号也能打开")
    return tablet


@pytest.fixture
def house(office, tablet):
    tablet.download(lot := office.house(RURAL))
    return lot

"""Fill a new installation with lots that have a sound core in each wall, and print what the tests need.

Its argument is how many lots.
"""

import json
import sys
from types import SimpleNamespace

import django
from django.conf import settings
from django.core.management import call_command
from django.test import Client


def seed(lot_count):
    from inspection.accounts import services as accounts
    from inspection.programmes import projects
    from inspection.programmes.models import Role
    from tests.documents import readings
    from tests.inspection.conftest import PASSWORD, Site

    admin = accounts.create_first_administrator("admin", "admin", PASSWORD)
    users = {name: accounts.save_user(admin, username=name, name=name, password=PASSWORD) for name in Role.values}
    first = projects.create_project(admin, programme=projects.create_programme(admin, name="First"), name="First")
    projects.set_role(admin, project=first, username="owner", role=Role.OWNER)
    site = Site(SimpleNamespace(admin=admin, **users), "School")
    batch, browser = site.batch(), Client()
    browser.force_login(admin)
    lots = [site.lot(code=f"L{n}", batch=batch, tested=False) for n in range(lot_count)]
    for lot in lots:
        site.enter(Role.CONTRACTOR, lot, [readings(wall, 16) for wall in lot.member_codes()])
    return {
        "lots": [str(lot.id) for lot in lots],
        "token": accounts.issue_token(users["contractor"], "Tablet", is_tablet=True),
        "admin_session": browser.cookies[settings.SESSION_COOKIE_NAME].value,
    }


if __name__ == "__main__":
    settings.PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
    django.setup()
    call_command("migrate", verbosity=0)
    print(json.dumps(seed(int(sys.argv[1]))))

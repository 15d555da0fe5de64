from io import StringIO

import pytest
from django.contrib.auth import authenticate
from django.core.management import CommandError, call_command

from inspection.accounts.models import User
from inspection.lots.models import Lot
from inspection.programmes.models import Project
from inspection.rechecks.models import Recheck

pytestmark = pytest.mark.django_db(transaction=True)


def run(*arguments):
    call_command(*arguments, stdout=(output := StringIO()))
    return output.getvalue()


def logins(output):
    return dict(line.split() for line in output.splitlines() if line.startswith("  "))


def test_the_demo_loads_once_with_every_verdict_in_every_project_and_logins_that_work():
    printed = logins(run("demo"))
    assert printed.keys() == {"contractor", "supervisor", "designer", "laboratory", "owner", "admin"}
    assert all(authenticate(username=name, password=password) for name, password in printed.items())
    assert [{lot.verdict for lot in project.lots.all()} for project in Project.objects.all()] == [
        {"pass", "incomplete", "fail"}
    ] * 3
    assert {recheck.outcome for recheck in Recheck.objects.all()} == {"adequate", "inadequate", "needs_data"}
    assert {lot.state for lot in Lot.objects.all()} == {"open", "submitted", "provisional", "accepted", "suspended"}
    assert "verifies" in run("verify_ledger")
    lots = Lot.objects.count()
    assert logins(run("demo")) == printed
    assert Lot.objects.count() == lots
    with pytest.raises(CommandError, match="YANSHOU_DATA"):
        run("setup")


def test_an_empty_installation_has_one_administrator_and_never_gets_the_demo():
    printed = logins(run("setup", "--admin", "county"))
    assert authenticate(username="county", password=printed["county"]).is_administrator
    assert logins(run("demo") + run("setup")) == {}
    assert (User.objects.count(), Project.objects.count()) == (1, 0)


def test_the_migrations_match_the_models():
    assert "No changes" in run("makemigrations", "--check", "--dry-run")

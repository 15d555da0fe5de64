from concurrent.futures import ThreadPoolExecutor
from threading import Barrier

import pytest
from django.contrib.sessions.models import Session
from django.core.management import CommandError, call_command
from django.db import connection
from django.test import Client
from django.urls import reverse
from django.utils import timezone

from inspection.accounts import chores, signing_in
from inspection.accounts.models import WrongPassword
from inspection.accounts.services import prove_identity, save_user
from tests.inspection.conftest import PASSWORD

# Only ever written into a request: nothing connects to them.
OFFICE, HOME = "192.0.2.1", "198.51.100.1"
MINUTE = 1 / 24 / 60


def by_api(username="designer", password=PASSWORD, address=OFFICE, **options):
    body = {"username": username, "password": password}
    return Client().post("/api/v1/auth/token/", body, "application/json", REMOTE_ADDR=address, **options)


def by_page(username="designer", password=PASSWORD, address=OFFICE):
    return Client().post("/login/", {"username": username, "password": password}, REMOTE_ADDR=address)


def guess(times, username="designer", address=OFFICE):
    return [by_api(username, "guess", address).status_code for _ in range(times)]


@pytest.fixture(autouse=True)
def stopped_clock(monkeypatch):
    now = timezone.now()
    monkeypatch.setattr(timezone, "now", lambda: now)


@pytest.mark.parametrize("username", ["designer", "nobody", "laboratory"])
def test_known_unknown_and_disabled_names_get_the_same_answers(cast, username):
    save_user(cast.admin, cast.laboratory, is_active=False)
    answers = [by_api(username, "guess") for _ in range(6)]
    assert [(each.status_code, each.get("Retry-After")) for each in answers] == [(401, None)] * 5 + [(429, "600")]
    assert answers[0].json() == {"errors": [{"path": "", "message": "用户名或密码不正确。"}]}
    assert "10 分钟" in answers[5].json()["errors"][0]["message"]


def test_the_page_and_the_api_share_one_count_and_the_lock_ends_by_itself(cast, days_pass):
    assert guess(3) + [by_page(password="guess").status_code for _ in range(2)] == [401, 401, 401, 200, 200]
    days_pass(4 * MINUTE)
    page = by_page()
    assert (page.status_code, page["Retry-After"], by_api().status_code) == (429, "360", 429)
    assert "6 分钟" in page.text
    assert guess(10) == [429] * 10
    days_pass(6.01 * MINUTE)
    assert (by_page().status_code, by_api().status_code) == (302, 201)


def test_the_right_password_starts_the_count_again(cast):
    assert [*guess(4), by_api().status_code, *guess(6)] == [401] * 4 + [201] + [401] * 5 + [429]


def test_neither_spelling_nor_a_header_gets_round_the_count(cast):
    guess(5)
    assert by_api("ｄｅｓｉｇｎｅｒ").status_code == by_api(" designer ").status_code == 429
    assert by_api(headers={"X-Forwarded-For": HOME}).status_code == 429
    assert by_api(address=f"::ffff:{OFFICE}").status_code == 429
    guess(5, address="2001:db8::1")
    assert [by_api(address=each).status_code for each in ("2001:db8::2", "2001:db8:0:1::1")] == [429, 201]


def test_one_persons_typos_stop_nobody_else_in_the_office_nor_themselves_elsewhere(cast):
    guess(120)
    assert (by_api("contractor").status_code, by_api(address=HOME).status_code) == (201, 201)


def test_guesses_from_many_addresses_lock_the_account_but_not_its_signing(cast):
    assert {status for n in range(20) for status in guess(1, address=f"203.0.113.{n}")} == {401}
    assert by_api().status_code == 429
    prove_identity(cast.designer, PASSWORD)


def test_guesses_at_many_names_lock_the_address_until_the_command_lifts_it(cast):
    assert {status for n in range(100) for status in guess(1, f"name{n}")} == {401}
    assert (by_api("admin").status_code, by_api("admin", address=HOME).status_code) == (429, 201)
    call_command("unlock", "admin")
    assert by_api("admin").status_code == 201


@pytest.mark.django_db(transaction=True)
@pytest.mark.parametrize("password", ["guess", PASSWORD])
def test_tries_sent_at_once_are_held_to_the_limit_and_right_ones_are_not(cast, monkeypatch, password):
    all_admitted, authenticate = Barrier(8, timeout=60), signing_in.authenticate

    def together(**credentials):
        all_admitted.wait()
        return authenticate(**credentials)

    def send(_n):
        try:
            return by_api(password=password).status_code
        finally:
            connection.close()

    monkeypatch.setattr(signing_in, "authenticate", together)
    with ThreadPoolExecutor(8) as pool:
        statuses = list(pool.map(send, range(8)))
    if password == PASSWORD:
        assert statuses == [201] * 8
    else:
        assert statuses.count(429) >= 3
        assert set(statuses) <= {401, 429}


def test_changing_a_password_is_throttled(cast, web, days_pass):
    browser, new = web("designer"), {"new_password1": "another-password", "new_password2": "another-password"}
    answers = [browser.post("/account/", {"old_password": old, **new}) for old in ["guess"] * 5 + [PASSWORD]]
    assert [each.status_code for each in answers] == [400] * 5 + [429]
    assert list(answers[5].context["form"].errors) == ["old_password"]
    days_pass(11 * MINUTE)
    elsewhere = web("designer")
    assert browser.post("/account/", {"old_password": PASSWORD, **new}).status_code == 302
    assert (browser.get("/").status_code, elsewhere.get("/").status_code) == (200, 302)
    assert by_api(password="another-password").status_code == 201


def test_only_an_administrator_lifts_a_lock(cast, web, api):
    page, button = (reverse(name, args=[cast.designer.id]) for name in ("user", "unlock-user"))
    endpoint = f"/api/v1/users/{cast.designer.id}/unlock/"
    assert button not in web("admin").get(page).text
    guess(5)
    assert button in web("admin").get(page).text
    assert [web("owner").post(button).status_code, api("designer").post(endpoint).status_code] == [403, 403]
    assert by_api().status_code == 429
    web("admin").post(button)
    assert guess(6) == [401] * 5 + [429]
    assert (api("admin").post(endpoint).status_code, by_api().status_code) == (204, 201)


def test_the_command_lets_a_sole_administrator_back_in(cast, api, capsys):
    guess(5, "admin")
    program = api("admin")
    call_command("unlock", "admin", "--new-password")
    assert by_api("admin", capsys.readouterr().out.split()[-1]).status_code == 201
    assert (by_api("admin").status_code, program.get("/api/v1/users/me/").status_code) == (401, 401)
    with pytest.raises(CommandError, match="The administrators are: admin"):
        call_command("unlock", "root")


def test_only_what_has_expired_is_cleared(cast, web, days_pass, monkeypatch):
    web("owner"), guess(2)
    days_pass(15)
    browser, _statuses = web("designer"), guess(1)
    monkeypatch.setattr(chores, "_next_at", 0)
    chores.clear_expired()
    assert (Session.objects.get().session_key, WrongPassword.objects.count()) == (browser.session.session_key, 1)

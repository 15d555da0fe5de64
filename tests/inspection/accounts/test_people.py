import pytest
from django.core import serializers
from django.test import Client
from django.urls import reverse

from inspection.accounts import services, signing_in
from inspection.accounts.models import User
from inspection.common.errors import Conflict, NotSignedIn
from inspection.jobs.models import Job
from inspection.jobs.services import run_due_jobs
from tests.inspection.conftest import PASSWORD, as_shown
from tests.inspection.test_notices import mailbox  # noqa: F401

NEW = "a-password-of-my-own"


def choose(link, password=NEW, browser=None):
    return (browser or Client()).post(link, {"new_password1": password, "new_password2": password})


def invite(api, **fields):
    return api("admin").post("/api/v1/users/invite/", {"username": "tester", "name": "试验员", **fields}).json()


def test_an_invited_person_sets_their_own_password_once(cast, web):
    page = web("admin").post("/users/invite/", {"username": "tester", "name": "试验员"}, follow=True)
    link, browser = page.context["link"], Client()
    assert link in page.text
    assert "tester" in browser.get(link).text
    assert choose(link, "12345678").status_code == 400
    assert choose(link, browser=browser).url == "/"
    assert browser.get("/").context["user"].username == "tester"
    assert choose(link, "someone-elses-choice").status_code == 404
    assert signing_in.user_with("tester", NEW, "").is_administrator is False


def test_a_link_lasts_three_days(api, days_pass):
    link = invite(api)["link"]
    days_pass(2.99)
    assert Client().get(link).status_code == 200
    days_pass(0.02)
    assert choose(link).status_code == 404


@pytest.mark.parametrize(
    "changes",
    [[{"is_active": False}, {"is_active": True}], [{"email": "right@example.com"}], [{"password": PASSWORD}]],
    ids=["disabled", "sent astray", "given a password"],
)
def test_a_link_is_voided(api, changes):
    invited = invite(api)
    for change in changes:
        assert api("admin").patch(f"/api/v1/users/{invited['user']['id']}/", change).status_code == 200
    assert choose(invited["link"]).status_code == 404


def test_only_the_newest_link_works_and_only_for_its_own_user(cast, api):
    invited = invite(api)
    newest = api("admin").post(f"/api/v1/users/{invited['user']['id']}/reset/").json()["link"]
    start, key = newest.split("=")
    for wrong in (invited["link"], newest[:-1], f"{start}={cast.admin.id.hex}{key[32:]}", f"{start}=%00验", start):
        assert choose(wrong).status_code == 404
    assert choose(newest).status_code == 302


def test_two_people_with_one_link_open_cannot_both_use_it(api):
    link = invite(api)["link"]
    second = User.objects.get(username="tester")
    choose(link)
    with pytest.raises(Conflict):
        services.set_password_by_link(second, link.split("=")[1], "someone-elses-choice")


def test_the_link_is_mailed_and_is_nowhere_in_the_database(api, mailbox, settings):  # noqa: F811
    settings.SITE_URL = "https://yanshou.example"
    assert invite(api, username="unmailed")["is_mailed"] is False
    invited = invite(api, email="tester@example.com")
    run_due_jobs()
    (mail,) = mailbox
    assert (invited["is_mailed"], mail["To"]) == (True, "tester@example.com")
    assert invited["link"].startswith("https://yanshou.example/set-password/?key=")
    assert invited["link"] in mail.get_content()
    assert invited["link"][-32:] not in serializers.serialize("json", [*User.objects.all(), *Job.objects.all()])


def test_a_reset_ends_the_password_sessions_and_tokens(cast, web, api):
    browser, program = web("designer"), api("designer")
    link = web("admin").post(reverse("reset-user", args=[cast.designer.id]), follow=True).context["link"]
    assert (browser.get("/").status_code, program.get("/api/v1/users/me/").status_code) == (302, 401)
    with pytest.raises(NotSignedIn):
        signing_in.user_with("designer", PASSWORD, "")
    assert choose(link).status_code == 302


def test_enabling_a_user_again_brings_back_their_password_but_no_session_or_token(cast, web, api):
    browser, program, admin, url = web("designer"), api("designer"), web("admin"), f"/users/{cast.designer.id}/"
    admin.post(url, {"username": "designer", "name": "designer"})
    assert api("admin").post(f"/api/v1{url}reset/").status_code == 409
    admin.post(url, {**as_shown(admin, url), "is_active": "on"})
    assert (browser.get("/").status_code, program.get("/api/v1/users/me/").status_code) == (302, 401)
    assert signing_in.user_with("designer", PASSWORD, "") == cast.designer


def test_another_change_signs_nobody_out(cast, web, api):
    browser, program = web("designer"), api("designer")
    api("admin").patch(f"/api/v1/users/{cast.designer.id}/", {"name": "设计人", "is_active": True})
    assert (browser.get("/").status_code, program.get("/api/v1/users/me/").status_code) == (200, 200)


def test_a_request_under_way_cannot_undo_being_disabled(cast, monkeypatch):
    before = User.objects.get(username="designer")
    services.save_user(cast.admin, cast.designer, is_active=False)
    monkeypatch.setattr(signing_in, "authenticate", lambda **credentials: before)
    with pytest.raises(NotSignedIn):
        signing_in.token_with("designer", PASSWORD, "", name="late", is_tablet=False)
    assert services.set_own_email(before, "designer@example.com").is_active is False


def test_only_an_administrator_invites_or_resets_and_not_themselves(cast, web, api):
    person = {"username": "tester", "name": "tester", "is_administrator": True}
    for url in ("/users/invite/", f"/users/{cast.owner.id}/reset/"):
        assert web("owner").post(url, person).status_code == 403
        assert api("owner").post(f"/api/v1{url}", person).status_code == 403
    assert api("admin").post(f"/api/v1/users/{cast.admin.id}/reset/").status_code == 409
    assert invite(api, username="owner")["errors"][0]["path"] == "username"
    assert invite(api, password=PASSWORD)["errors"][0]["path"] == "password"


@pytest.mark.parametrize(("name", "may"), [("designer", True), ("admin", True), ("owner", False)])
def test_a_token_is_revoked_by_its_owner_or_an_administrator(cast, web, api, name, may):
    secrets = [services.issue_token(cast.designer, each) for each in ("one", "other")]
    one, other = cast.designer.tokens.all()
    listed = api(name).get("/api/v1/tokens/", {"user": cast.designer.id}).text
    assert (str(one.id) in listed, one.digest in listed) == (may, False)
    assert api(name).delete(f"/api/v1/tokens/{one.id}/").status_code == (204 if may else 404)
    assert web(name).post(reverse("revoke-token", args=[other.id])).status_code == (302 if may else 404)
    assert [services.token_for(secret) is None for secret in secrets] == [may, may]

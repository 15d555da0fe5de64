import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from drf_spectacular.validation import validate_schema

from acceptance.evaluation import evaluate
from acceptance.json_text import MOST_BYTES
from inspection.api.urls import RESOURCES
from tests import documents
from tests.inspection.conftest import PASSWORD


def sign_in(client, password=PASSWORD):
    return client.post("/api/v1/auth/token/", {"username": "designer", "password": password}, "application/json")


def test_a_token_is_issued_used_and_revoked(cast, client):
    assert sign_in(client, "wrong").status_code == 401
    token = sign_in(client).json()["token"]
    headers = {"Authorization": f"Bearer {token}"}
    assert token not in cast.designer.tokens.get().digest
    assert client.get("/api/v1/users/me/", headers=headers).json()["username"] == "designer"
    assert client.delete("/api/v1/auth/token/", headers=headers).status_code == 204
    assert client.get("/api/v1/users/me/", headers=headers).status_code == 401


def test_a_browsers_session_is_neither_read_nor_accepted(api, web):
    browser, tablet = web("owner"), api("contractor")
    tablet.cookies = browser.cookies
    with CaptureQueriesContext(connection) as made:
        assert tablet.get("/api/v1/users/me/").json()["username"] == "contractor"
    assert [query for query in made if "session" in query["sql"]] == []
    assert browser.get("/api/v1/users/me/").status_code == 401


@pytest.mark.parametrize("change", [{"is_active": False}, {"password": "another-password"}])
def test_disabling_a_user_or_resetting_their_password_ends_their_tokens(cast, api, change):
    designer = api("designer")
    assert api("admin").patch(f"/api/v1/users/{cast.designer.id}/", change).status_code == 200
    assert designer.get("/api/v1/projects/").status_code == 401


def test_users_do_not_see_or_promote_each_other(cast, api):
    designer = api("designer")
    assert [user["username"] for user in designer.get("/api/v1/users/").json()["results"]] == ["designer"]
    assert designer.patch(f"/api/v1/users/{cast.designer.id}/", {"is_administrator": True}).status_code == 403


def test_evaluate_answers_as_the_command_does(api):
    lot = documents.lot(
        documents.JIANGSU, documents.readings("W1", 14.9), elements=documents.walls(1, checks=[documents.SHEAR])
    )
    client = api("outsider")
    assert client.post("/api/v1/evaluate/", lot).json() == evaluate(lot)
    assert [set(result) & {"errors", "verdict"} for result in client.post("/api/v1/evaluate/", [{}, lot]).json()] == [
        {"errors"},
        {"verdict"},
    ]


@pytest.mark.parametrize(
    ("method", "url", "body", "status", "path"),
    [
        ("POST", "evaluate/", b"{", 400, ""),
        ("POST", "evaluate/", b"[" * 5000, 400, ""),
        ("POST", "evaluate/", b" " * (MOST_BYTES + 1), 400, ""),
        ("POST", "evaluate/", b'{"type": "capacity"}', 400, "method"),
        ("POST", "programmes/", b'{"nmae": "x"}', 400, "nmae"),
        ("POST", "programmes/", b'{"name": "a\\u0000"}', 400, "name"),
        ("POST", "programmes/", b"[]", 400, ""),
        ("POST", "programmes/", b'{"\\ud800": 1}', 400, "?"),
        ("POST", "buildings/", b'{"project": 7.5, "code": "A"}', 400, "project"),
        ("POST", "organisations/", b'{"name": "x"}', 403, ""),
        ("GET", "lots/?verdict=good", b"", 400, "verdict"),
        ("GET", "lots/?project=7", b"", 400, "project"),
        ("GET", "lots/?verdcit=fail", b"", 400, "verdcit"),
        ("GET", "lots/7/", b"", 404, ""),
        ("GET", "nothing/", b"", 404, ""),
        ("PUT", "evaluate/", b"", 405, ""),
    ],
    ids=lambda value: str(value)[:24],
)
def test_every_error_has_one_format(api, method, url, body, status, path):
    response = api("owner").generic(method, f"/api/v1/{url}", body, "application/json")
    (error,) = response.json()["errors"]
    assert (response.status_code, error["path"]) == (status, path)
    assert error["message"]


def test_a_broken_character_in_a_choice_is_an_ordinary_error(api):
    response = api("owner").generic("POST", "/api/v1/memberships/", b'{"role": "\\ud800"}', "application/json")
    assert "role" in [error["path"] for error in response.json()["errors"]]


def test_errors_are_chinese_unless_english_is_asked_for(client, db):
    assert client.get("/api/v1/nothing/").json()["errors"][0]["message"] == "您参与的项目中没有此内容。"


def test_lists_page_and_filter(site, lot, api):
    client = api("owner")
    first = client.get("/api/v1/records/", {"lot": lot.id, "kind": "thickness", "page_size": 3}).json()
    second = client.get(first["next"]).json()
    assert (first["count"], len({record["id"] for record in first["results"] + second["results"]})) == (5, 5)
    assert client.get("/api/v1/records/", {"element": "W2", "kind": "hollow", "current": "true"}).json()["count"] == 1
    assert [
        client.get("/api/v1/lots/", query).json()["count"] for query in ({"verdict": "fail"}, {"search": "L1"})
    ] == [0, 1]


def test_no_lists_queries_grow_with_its_rows(site, api):
    client = api("owner")

    def counts(code):
        lot = site.lot(code=code)
        site.sign(lot, "submit")
        site.record(lot, documents.readings("W1", 11))
        with CaptureQueriesContext(connection) as queries:
            assert {client.get(f"/api/v1/{prefix}/").status_code for prefix in RESOURCES} == {200}
        return len(queries)

    assert counts("L1") == counts("L2")


def test_the_schema_is_public_valid_and_describes_the_format(client, db):
    schema = client.get("/api/v1/schema/").json()
    validate_schema(schema)
    assert {f"/api/v1/{prefix}/" for prefix in (*RESOURCES, "evaluate")} <= schema["paths"].keys()
    assert "tested_m2" in schema["components"]["schemas"]["FormatHollow"]["required"]

import pytest
from django.urls import reverse

from acceptance.rulebooks import all_rulebooks
from calc.methods import METHODS
from inspection.programmes.buildings import create_building
from inspection.workflow.lots import update_member
from tests.documents import SHEAR
from tests.inspection.conftest import as_shown


@pytest.fixture
def building(cast, site):
    return create_building(cast.owner, project=site.project, code="A")


def add_members(client, building, codes):
    return client.post(
        reverse("new-members", args=[building.id]),
        {"code": codes, "kind": "wall", "floor": 2, "area_m2": "１８", "faces": 2},
    )


def test_pages_are_chinese_whatever_the_browser_says_until_english_is_chosen(client, db):
    assert "登录" in client.get("/login/", headers={"Accept-Language": "en-US"}).text
    assert "Sign in" in client.post("/language/", {"language": "en", "next": "/login/"}, follow=True).text


def test_members_are_added_by_lists_and_ranges(building, web):
    add_members(web("contractor"), building, "Ｗ９～Ｗ１１，2-Q01～02 东墙 E1-E2 E3-4 5-6")
    assert {member.code for member in building.members.all()} == {
        "W9",
        "W10",
        "W11",
        "2-Q01",
        "2-Q02",
        "东墙",
        "E1",
        "E2",
        "E3-4",
        "5-6",
    }


@pytest.mark.parametrize("codes", ["W1 W2 W1", "W5~W1", "A1~B3", "W1~W999999", "，"])
def test_a_bad_list_of_members_adds_none(building, web, codes):
    assert list(add_members(web("contractor"), building, codes).context["form"].errors) == ["code"]
    assert not building.members.exists()


def test_every_rulebook_and_method_has_its_form(site, lot, web):
    client = web("designer")
    for name, book in all_rulebooks().items():
        pages = reverse("new-lot", args=[lot.building_id]), reverse("new-batch", args=[site.project.id])
        asked = {field for page in pages for field in client.get(page, {"rulebook": name}).context["form"].fields}
        assert {f"design.{field}" for field in book.design_fields} <= asked
    for method in (method for method in METHODS.values() if method.work):
        fields = (
            client.get(reverse("new-check", args=[lot.members.first().id]), {"method": method.id})
            .context["form"]
            .fields
        )
        assert {f"inputs.{name}" for name in method.needs} <= fields.keys()


def test_a_bad_design_input_is_marked(lot, web):
    client, url = web("designer"), reverse("edit-check", args=[lot.members.first().id, 0])
    assert list(client.post(url, {**as_shown(client, url), "inputs.ft_mpa": "-2"}).context["form"].errors) == [
        "inputs.ft_mpa"
    ]


def test_a_form_drawn_before_a_batch_was_added_does_not_take_it_out(site, lot, web):
    client, url = web("supervisor"), reverse("edit-lot", args=[lot.id])
    stale = as_shown(client, url)
    lot.batches.add(site.batch(code="B2"))
    assert (client.post(url, {**stale, "code": "L9"}).status_code, lot.batches.count()) == (409, 2)


def test_a_double_tap_on_delete_removes_one_check(cast, lot, web):
    member = update_member(cast.designer, lot.members.first(), checks=[SHEAR, {**SHEAR, "demand": 900}])
    client = web("designer")
    seen = as_shown(client, reverse("edit-check", args=[member.id, 0]))["seen"]
    for _tap in range(2):
        page = client.post(reverse("delete-check", args=[member.id, 0]), {"seen": seen}, follow=True)
    assert [check["demand"] for check in page.context["member"].checks] == [900]
    assert page.context["history"].filter(action="changed").count() == 2


def test_saving_a_lot_or_batch_unchanged_needs_no_special_role(lot, web):
    client = web("contractor")
    for url in (
        reverse("edit-lot", args=[lot.id]),
        reverse("edit-batch", args=[lot.batches.get().id]),
        reverse("edit-member", args=[lot.members.first().id]),
    ):
        assert client.post(url, as_shown(client, url)).status_code == 302, url


def test_a_change_of_design_shows_in_the_history(lot, web):
    client, url = web("designer"), reverse("edit-batch", args=[lot.batches.get().id])
    assert "— → 55" in client.post(url, {**as_shown(client, url), "design.fcu_k": "55"}, follow=True).text


def test_only_an_administrator_manages_people(cast, web):
    for url in ("/people/", "/users/new/", reverse("user", args=[cast.admin.id]), "/organisations/new/"):
        assert (web("owner").get(url).status_code, web("admin").get(url).status_code) == (403, 200)


def test_a_weak_password_is_refused_and_an_administrator_cannot_lock_themselves_out(cast, web):
    admin = web("admin")
    assert list(
        admin.post("/users/new/", {"username": "new", "name": "new", "password": "12345678"}).context["form"].errors
    ) == ["password"]
    assert (
        admin.post(
            reverse("user", args=[cast.admin.id]), {"username": "admin", "name": "admin", "is_active": "on"}
        ).status_code
        == 400
    )

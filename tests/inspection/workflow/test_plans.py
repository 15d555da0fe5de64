import pytest
from django.urls import reverse

from acceptance.plans import draw_plan
from inspection.common.errors import Conflict, Forbidden, Refusal
from inspection.programmes.buildings import create_member
from inspection.workflow.documents import parsed_lot
from inspection.workflow.lots import delete_lot, update_lot, update_member
from inspection.workflow.plans import draw, move_points
from inspection.workflow.readiness import obstacles
from tests.documents import MASONRY, readings


def test_a_plan_is_drawn_once_and_can_be_reproduced_from_its_seed(cast, site):
    lot = site.bare_lot(MASONRY)
    plan = draw(cast.contractor, lot)
    assert (draw(cast.contractor, lot), plan.places()) == (plan, draw_plan(parsed_lot(lot), plan.seed))


def test_the_contractor_cannot_throw_the_dice_again(cast, site):
    lot = site.bare_lot(MASONRY)
    plan = draw(cast.contractor, lot)
    sampled = lot.members.get(code=plan.places()[0].element)
    for attempt in (
        lambda: delete_lot(cast.contractor, lot),
        lambda: update_lot(cast.contractor, lot, members=list(lot.members.exclude(id=sampled.id))),
        lambda: update_member(cast.contractor, sampled, code="X"),
        lambda: move_points(cast.contractor, plan, points=[1], element="W1", reason="easier"),
    ):
        with pytest.raises((Conflict, Forbidden)):
            attempt()


def test_nor_push_a_drawn_wall_out_of_the_plan_by_adding_members(cast, site):
    lot = site.bare_lot(MASONRY)
    plan = draw(cast.contractor, lot)
    more = [
        create_member(cast.contractor, building=lot.building, code=f"X{n}", floor=1, area_m2=1, faces=1)
        for n in range(9)
    ]
    grown = update_lot(cast.contractor, lot, members=[*lot.members.all(), *more[:8]]).current_plan().places()
    assert grown[: len(plan.drawn)] == plan.places()
    assert {place.element for place in grown[len(plan.drawn) :]} & {member.code for member in more}
    revised = update_lot(cast.supervisor, lot, members=[*lot.members.all(), *more]).current_plan()
    assert (revised.seed, revised.places()) == (plan.seed, draw_plan(parsed_lot(lot), plan.seed))


def test_readings_elsewhere_count_but_do_not_stand_in_until_the_supervisor_moves_the_points(cast, site):
    lot = site.lot(without=["thickness"])
    site.record(lot, readings("W1", *[16] * 5))
    assert (lot.verdict, obstacles(lot)) == ("pass", ["The sampling plan has not been carried out: Thickness."])
    plan = lot.current_plan()
    elsewhere = [
        n for n, p in enumerate(plan.places(), 1) if p.kind == "thickness" and (p.element, p.face) != ("W1", "a")
    ]
    with pytest.raises(Refusal, match="reason"):
        move_points(cast.supervisor, plan, points=elsewhere, element="W1", face="a", reason=" ")
    moved = move_points(cast.supervisor, plan, points=elsewhere, element="W1", face="a", reason="cupboards")
    assert (obstacles(lot), moved.drawn, moved.moves[0]["reason"]) == ([], plan.drawn, "cupboards")
    with pytest.raises(Conflict, match="revised"):
        move_points(cast.supervisor, plan, points=[1], up_pct=5, reason="stale")


def test_points_are_moved_on_the_page_and_over_the_api(lot, web, api):
    web("supervisor").post(
        reverse("move-points", args=[lot.current_plan().id]), {"points": [1], "up_pct": 0, "reason": "pipe"}
    )
    url = f"/api/v1/plans/{lot.current_plan().id}/move/"
    assert api("supervisor").post(url, {"points": [2], "element": "W9", "reason": "x"}).status_code == 400
    points = api("supervisor").post(url, {"points": [2], "up_pct": 100, "reason": "beam"}).json()["points"]
    assert [point["up_pct"] for point in points[:2]] == [0, 100]
    assert "pipe" in web("owner").get(reverse("lot-plan", args=[lot.id])).text

"""The guide's rulebook, taken from delivery to its printed form with no other code."""

import re
from pathlib import Path

from django.urls import reverse

from acceptance.rulebooks import all_rulebooks
from inspection.programmes import buildings
from inspection.workflow import batches, lots
from tests.documents import answer, readings, walls
from tests.inspection.conftest import downloaded

GUIDE = Path(__file__).parents[3] / "docs" / "add-a-province.md"


def test_it_has_its_pages_its_hold_point_its_tablet_pack_and_its_form(site, cast, web, api, monkeypatch):
    exec(re.search(r"```python\n(.*?)```", GUIDE.read_text(encoding="utf-8"), re.DOTALL)[1], declared := {})
    (book,) = declared["RULEBOOKS"]
    monkeypatch.setitem(all_rulebooks(), book.id, book)

    batch = batches.create_batch(cast.contractor, project=site.project, code="B", rulebook=book.id, tonnes=5)
    site.record(batch, answer("certificates"), by="laboratory")
    site.sign(batch, "release")
    building = buildings.create_building(cast.designer, project=site.project, code="A")
    members = [buildings.create_member(cast.designer, building=building, **wall) for wall in walls(2)]
    fields = {"code": "L", "rulebook": book.id, "design": {"thickness_mm": 12}, "members": members, "batches": [batch]}
    lot = lots.create_lot(cast.designer, building=building, **fields)

    assert "≥ 10 mm" in web("contractor").get(reverse("lot-record", args=[lot.id, "checklist"])).text
    assert "Depth of raked joints" in api("contractor").post("/api/v1/field/packs/", {"ids": [lot.id]}).text
    site.inspect(lot, [answer("joint_depth", value=10), readings("W1", 12, 13, 14)])
    site.accept(lot)
    assert lot.state == "accepted"
    assert downloaded(web("owner").get(reverse("lot-form", args=[lot.id, "pdf"]))).startswith(b"%PDF")

"""The calculation sheet, the calculator and the reference pages."""

import json
import re

import pypdfium2
import pytest
from django.urls import reverse

import commands
from acceptance.rulebooks import all_rulebooks
from calc.methods import METHODS
from inspection.rechecks.selectors import current_rechecks
from tests.documents import readings
from tests.inspection.conftest import as_shown, downloaded

# 72 + 0.02 × 3.4 × t × 3 + 0.2 × 270 × 56.6 × 10 / 1000 = 102.564 + 0.204·t kN, against 110.
MESH = "gb50702-2011/mesh-mortar"


@pytest.fixture
def recheck(site):
    lot = site.lot(MESH)
    site.record(lot, readings("W1", 41, face="b"))
    site.fail(lot, readings("W1", 30))
    return current_rechecks(lot).get()


def test_the_sheet_has_the_test_the_working_the_plot_and_the_repair(recheck, web, api):
    page = web("owner").get(reverse("recheck", args=[recheck.id])).text
    printed = pypdfium2.PdfDocument(downloaded(api("owner").get(f"/api/v1/rechecks/{recheck.id}/pdf/")))
    text = " ".join("".join(each.get_textpage().get_text_range() for each in printed).split())
    for said in ("30 mm", "6.3.2", "0.02 × 3.4 × 40 × 3000 / 1000", "118.88", "80.16", "Face A: add 5 mm"):
        assert said in page
        assert said in text
    assert "<polyline" in page
    assert "Capacity against the thickness" in text


def test_other_values_start_as_built_and_change_nothing(recheck, web):
    browser, url = web("designer"), reverse("recheck-try", args=[recheck.id])
    shown = as_shown(browser, url)
    assert (shown["inputs.overlay_mm[0]"], shown["inputs.overlay_mm[1]"]) == (30, 40)
    tried = browser.post(url, shown | {"inputs.overlay_mm[0]": "３５"}).context["result"]
    assert (tried["outcome"], tried["capacity"]) == ("adequate", 117.86)
    assert current_rechecks(recheck.lot).get().outcome == "inadequate"


def test_the_calculator_names_a_bad_or_missing_input(cast, web):
    browser, url = web("outsider"), reverse("calculator") + "?method=db32-2022/characteristic"
    assert (
        browser.post(url, {"inputs.mean_mpa": "40", "inputs.variation": "0.1"}).context["result"]["capacity"] == 33.42
    )
    assert list(browser.post(url, {"inputs.mean_mpa": "4O"}).context["form"].errors) == ["inputs.mean_mpa"]
    assert browser.post(url, {"inputs.mean_mpa": "40"}).context["result"]["missing"] == ["variation"]


def test_every_method_and_rulebook_has_its_page_in_english(cast, web):
    browser = web("outsider")
    pages = [browser.get(reverse("reference")), browser.get(reverse("calculator"))]
    pages += [browser.get(reverse("reference-rulebook", args=[name])) for name in all_rulebooks()]
    pages += [browser.post(reverse("calculator") + f"?method={name}", {"demand": "1"}) for name in METHODS]
    for page in pages:
        assert page.status_code == 200
        assert not re.findall("[一-鿿]", page.text.replace(">中文<", ""))
    assert browser.get("/reference/no/such/").status_code == 404


@pytest.mark.parametrize(("name", "ids"), [("rulebooks", all_rulebooks()), ("methods", METHODS)])
def test_the_lists_are_the_same_on_the_command_line_and_the_api(cast, api, client, capsys, name, ids):
    assert commands.main([name, "--json"]) == 0
    listed = json.loads(capsys.readouterr().out)
    assert [entry["id"] for entry in listed] == list(ids)
    assert all(entry["clauses"] and entry["inputs"] for entry in listed)
    assert api("outsider").get(f"/api/v1/{name}/").json() == listed
    assert client.get(f"/api/v1/{name}/").status_code == 401


def test_a_batchs_page_takes_a_whole_series_at_once(site, web):
    batch = site.batch("gb50702-2011/frp", tested=False)
    browser, url = web("laboratory"), reverse("batch-record", args=[batch.id, "checklist"])
    boxes = [name for name in browser.get(url).context["form"].fields if re.match(r"sheet_strength.*\.ok", name)]
    given = dict.fromkeys(boxes, "true") | {name.replace(".ok", ".value"): "3600" for name in boxes}
    assert browser.post(url, as_shown(browser, url) | given).status_code == 302
    batch.refresh_from_db()
    item = next(item for item in batch.result["items"] if item["item"] == "sheet_strength")
    assert (item["status"], item["sample"]["actual"]) == ("pass", 6)

import io

import openpyxl
import pytest

from acceptance.rulebooks import all_rulebooks
from inspection.houses.models import House
from inspection.programmes.projects import create_project
from inspection.registers.catalogue import REGISTERS
from inspection.workflow.batches import update_batch
from sheets.layouts import LAYOUTS
from tests.documents import readings
from tests.inspection.conftest import downloaded
from tests.spreadsheets import id_number

AWKWARD = {
    "county": "=1+1",
    "village": "-3",
    "householder": "@户主𠮷",
    "id_number": id_number(6),
    "phone": "+86 10000000001",
    "danger_grade": "D",
    "structure": "砖木",
    "masonry": "block",
    "intensity": 7,
    "area_m2": 62.55,
    "method": 'a,"b"',
    "contractor": "合计",
    "latitude": 36.1234567,
    "longitude": -3,
    "started_on": "2026-05-04",
    "subsidy_yuan": 0,
    "paid_on": "2026-06-01",
    "note": "一行\n二行",
}


@pytest.mark.parametrize(("extension", "language"), [("xlsx", "zh-hans"), ("csv", "en")])
def test_every_exported_register_imports_back_unchanged(cast, site, web, extension, language):
    site.built(site.house("0001", **AWKWARD))
    site.house("0002", bare=True)
    for number, rulebook in enumerate(reversed(all_rulebooks())):
        lot = site.lot(rulebook, f"{number:03}")
    update_batch(cast.supervisor, lot.batches.get(), maker="+厂", delivered_on="2026-03-01", production_run="007")
    site.record(lot, {**readings("W1", *range(15, 28)), "note": "=A1", "taken_on": "2026-05-01"})
    site.record(lot, {"kind": "flatness", "element": "W1", "values_mm": [-3, 2]})
    site.record(lot, {"kind": "cover", "element": "W1", "values_mm": [9]})
    cracks = [{"kind": "crack", "primary_zone": False, "width_mm": 0.05}, {"kind": "surface", "impairs": False}]
    for defects in ([], [], cracks):
        site.record(lot, {"kind": "defect_survey", "element": "W1", "defects": defects})
    for name, layout in LAYOUTS.items():
        who = "contractor" if layout.is_evidence else "owner"
        client, query = web(who, language), {"project": site.project.id}
        listed = client.get(f"/registers/{name}/", query).context["page"].paginator.count
        report = site.send(downloaded(client.get(f"/registers/{name}.{extension}", query)), by=who).report
        assert (report["errors"], report["differences"]) == ([], []), name
        assert report["counts"]["same"] == listed > 0, name


def test_a_register_moves_to_another_project_whole(site, other_site, web):
    houses = [site.house("0001", **AWKWARD), site.house("0002", bare=True)]
    other_site.confirm(
        other_site.send(downloaded(web("owner").get("/registers/houses.csv", {"project": site.project.id})))
    )
    copies = House.objects.filter(building__project=other_site.project).order_by("building__code")
    assert [copy.entries for copy in copies] == [house.entries for house in houses]


def test_an_export_of_several_projects_goes_back_to_each(cast, site, web):
    site.house("H1", bare=True)
    here, site.project = site.project, create_project(cast.owner, programme=site.project.programme, name="Second")
    site.house("H1", bare=True, village="V")
    site.house("H2", bare=True, village="V")
    site.project = here
    report = site.send(downloaded(web("owner").get("/registers/houses.xlsx"))).report
    assert (report["errors"], report["counts"]["same"]) == ([], 3)


def test_an_exported_record_that_was_edited_is_not_added_beside_itself(site, lot, web):
    workbook = openpyxl.load_workbook(io.BytesIO(downloaded(web("owner").get("/registers/thickness.xlsx"))))
    workbook.active["D2"] = 19.5
    workbook.save(edited := io.BytesIO())
    (error,) = site.send(edited.getvalue(), by="contractor").report["errors"]
    assert "Correct it on its page" in error["message"]


def test_each_register_exports_as_it_is_filtered(site, lot, web):
    site.house("H1", village="V1")
    site.house("H2", village="V2")
    site.fail(lot)
    site.cast_samples(lot.batches.get(), "incoming")

    def lines(name, **filters):
        content = downloaded(web("owner").get(f"/registers/{name}.xlsx", filters))
        return list(openpyxl.load_workbook(io.BytesIO(content)).active.values)[1:]

    assert [line[0] for line in lines("houses", village="V2")] == ["H2"]
    assert [line[0] for line in lines("lots", verdict="fail")] == ["L1"]
    assert [line[:4] for line in lines("nonconformances", standing="open")] == [
        ("L1-NC1", "L1", "Thickness", "A failed item")
    ]
    assert {name for name in REGISTERS if not lines(name)} == {"flags", "cover", "flatness", "strip", "lab_pull_off"}

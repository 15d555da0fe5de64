import pytest

from inspection.common.errors import Refusal
from inspection.evidence.machine_files import MachineFile
from tests.documents import press_file

GROUP = {"kind": "specimens", "stage": "incoming", "property": "cube", "cast_on": "2026-04-08"}
NO_SIZE = b"Time,Load (kN)\n0,1\n1,900\n2,850\n"


def files(*contents):
    return {index: MachineFile(f"cube-{index}.dat", content) for index, content in enumerate(contents) if content}


@pytest.fixture
def batch(site):
    return site.batch(tested=False)


def test_loads_areas_and_date_come_from_the_files_which_are_kept(site, batch):
    contents = [press_file(load, sides=("150", "150")) for load in (900, 922.5, 945)]
    record = site.record(batch, GROUP, files=files(*contents))
    assert batch.result["groups"][0]["values"] == [40, 41, 42]
    assert batch.result["groups"][0]["age_days"] == 28
    for attachment, content in zip(record.attachments.all(), contents, strict=True):
        with attachment.file.open("rb") as kept:
            assert kept.read() == content
    assert site.record(batch, GROUP, files=files(*contents), id=record.id) == record


def test_typed_loads_and_files_can_be_mixed(site, batch):
    typed = {"loads_kn": [None, 410, None], "areas_mm2": [None, 10000, 22500]}
    site.record(batch, {**GROUP, **typed}, files=files(press_file(400), None, NO_SIZE))
    assert batch.result["groups"][0]["values"] == [40, 41, 40]


@pytest.mark.parametrize(
    ("contents", "fields", "path", "message"),
    [
        (
            [press_file(400), press_file(401), press_file(402, sides=("150", "1148"))],
            {},
            "files[2]",
            "cube-2.dat: a face of 150 × 1148",
        ),
        ([press_file(400), press_file(400) + b"\r\n", press_file(402)], {}, "files[1]", "another specimen"),
        ([press_file(400), press_file(401), press_file(402, day="07.05.2026")], {}, "files[2]", "2026-05-07"),
        ([press_file(400), press_file(401), press_file(402)], {"tested_on": "2026-05-10"}, "files[0]", "2026-05-06"),
        ([press_file(400), press_file(401), NO_SIZE], {}, "areas_mm2[2]", "area"),
        ([press_file(400), press_file(401), None], {}, "loads_kn[2]", "load or a file"),
        ([press_file(400), None, None], {"loads_kn": [500, 500, 500]}, "files[0]", "Leave them blank"),
        ([press_file(400), press_file(401), press_file(402)], {"property": "elongation"}, "property", "Only cube"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_group_that_cannot_be_trusted_is_refused_whole(site, batch, contents, fields, path, message):
    with pytest.raises(Refusal, match=message) as refused:
        site.record(batch, {**GROUP, **fields}, files=files(*contents))
    assert refused.value.errors[0]["path"] == path
    assert not batch.records.exists()


def test_one_groups_files_cannot_be_entered_as_a_second_group(site, batch):
    same = files(press_file(400), press_file(401), press_file(402))
    first = site.record(batch, GROUP, files=same)
    corrected = site.record(batch, {**first.data, "code": "G1"}, replaces=first.id, reason="named")
    assert [file.sha256 for file in corrected.attachments.all()] == [file.sha256 for file in same.values()]
    with pytest.raises(Refusal, match="another specimen"):
        site.record(batch, GROUP, files=same)

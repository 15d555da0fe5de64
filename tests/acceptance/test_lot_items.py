import pytest

from acceptance.evaluation import evaluate
from acceptance.examples import example_lot
from tests.documents import (
    BEIJING,
    CONCRETE,
    JIANGSU,
    MASONRY,
    RURAL,
    answer,
    hollow,
    item,
    lot,
    pull_off,
    readings,
    status,
    walls,
    warnings,
)


@pytest.mark.parametrize(
    ("rulebook", "design", "faces", "value", "expected"),
    [
        (JIANGSU, {"thickness_mm": 30, "reinforced": True}, 2, 34, "fail"),
        (JIANGSU, {"thickness_mm": 30, "reinforced": True}, 2, 35, "pass"),
        (JIANGSU, {"form": "strip"}, 2, 19, "fail"),
        (BEIJING, {"thickness_mm": 12}, 2, 14, "fail"),
        (MASONRY, {"thickness_mm": 10}, 2, 10, "pass"),
        (MASONRY, {"thickness_mm": 10}, 1, 14, "fail"),
        (CONCRETE, {"thickness_mm": 10}, 2, 14, "fail"),
        (RURAL, {"thickness_mm": 10, "intensity": 6}, 1, 10, "pass"),
        (RURAL, {"thickness_mm": 10, "intensity": 7}, 1, 14, "fail"),
        (RURAL, {"masonry": "brick_adobe"}, 1, 19, "fail"),
    ],
)
def test_thickness_is_held_to_the_stricter_of_design_and_standard(rulebook, design, faces, value, expected):
    assert (
        status(lot(rulebook, readings("W1", *[value] * 5), elements=walls(1, faces=faces), **design), "thickness")
        == expected
    )


def test_a_rate_just_under_its_limit_is_not_shown_as_the_limit():
    records = [readings("W1", *[16] * 200)] * 9 + [readings("W2", *[14] * 200), readings("W2", 14)]
    thickness = item(lot(JIANGSU, *records), "thickness")  # 1800/2001 = 89.955%
    assert thickness["status"] == "fail"
    assert "89.96%" in thickness["found"]["en"]


def test_an_incomplete_item_says_exactly_what_is_missing():
    thickness = item(lot(RURAL, readings("W1", 16, 16, 16)), "thickness")
    assert thickness["missing"]["en"] == "W1 (2 points), W2 (5 points) still to be tested"
    assert (thickness["sample"]["required"], thickness["sample"]["actual"]) == (2, 0)


def test_points_bunched_on_one_member_warn():
    assert "on one member" in warnings(lot(JIANGSU, readings("W1", *[16] * 5)))


def test_one_wall_does_not_speak_for_a_lot_of_columns():
    elements = walls(6, kind="column")
    elements[0]["kind"] = "wall"
    assert status(lot(MASONRY, readings("W1", *[16] * 5), elements=elements), "thickness") == "incomplete"


@pytest.mark.parametrize(
    ("design", "value", "expected"),
    [
        ({"cover_mm": 15}, 20, "pass"),
        ({"cover_mm": 15}, 20.1, "fail"),
        ({"cover_mm": 10, "location": "outside"}, 14, "fail"),
        ({}, 15, "incomplete"),
    ],
)
def test_cover(design, value, expected):
    document = lot(JIANGSU, readings("W1", *[value] * 5, kind="cover"), thickness_mm=40, reinforced=True, **design)
    assert status(document, "cover") == expected


@pytest.mark.parametrize(("bad", "expected"), [(3, "pass"), (4, "fail")])
def test_jiangsu_flatness_needs_85_percent(bad, expected):
    assert (
        status(lot(JIANGSU, readings("W1", *[-5] * (20 - bad), *[5.1] * bad, kind="flatness")), "flatness") == expected
    )


@pytest.mark.parametrize(
    ("rulebook", "records", "expected"),
    [
        (JIANGSU, [hollow("W1", 18, 1.8), hollow("W2", 18, 0)], "pass"),
        (JIANGSU, [hollow("W1", 36, 3.5), hollow("W2", 18, 0)], "fail"),  # 3.5 of the 18 that are there
        (
            JIANGSU,
            [hollow("W1", 18, 3), hollow("W1", 18, 0), hollow("W2", 18, 0)],
            "fail",
        ),  # tapping again dilutes nothing
        (JIANGSU, [hollow("W1", 18, 1), hollow("W1", 18, 1), hollow("W2", 18, 0)], "pass"),  # nor doubles anything
        (MASONRY, [hollow("W1", 2, 2)], "incomplete"),  # 2/20 could still pass
        (MASONRY, [hollow("W1", 2.1, 2.1)], "fail"),
        (RURAL, [hollow("W1", 18, 13)], "fail"),  # 13/36 at best
        (MASONRY, [hollow("W1", 9, 0.1, concentrated=True), hollow("W2", 9, 0)], "pass"),
        (CONCRETE, [hollow("W1", 9, 0.1, concentrated=True)], "fail"),
    ],
)
def test_hollows(rulebook, records, expected):
    assert status(lot(rulebook, *records), "hollow") == expected


GOOD, BAD = 1.2, 0.5


@pytest.mark.parametrize(
    ("records", "expected"),
    [
        ([pull_off("W1", "Z1", GOOD, GOOD)], "incomplete"),
        ([pull_off("W1", "Z1", GOOD, GOOD), pull_off("W2", "Z1", GOOD)], "pass"),
        ([pull_off("W1", "Z1", BAD, GOOD, GOOD), pull_off("W1", "Z1", GOOD, GOOD, GOOD)], "incomplete"),
        ([pull_off("W1", "Z1", BAD, GOOD, GOOD), pull_off("W1", "Z2", GOOD, GOOD, GOOD)], "incomplete"),
        ([pull_off("W1", "Z1", BAD, GOOD, GOOD), pull_off("W1", "Z1", *[GOOD] * 5, retest=True)], "incomplete"),
        ([pull_off("W1", "Z1", BAD, BAD, GOOD), pull_off("W1", "Z1", *[GOOD] * 6, retest=True)], "fail"),
        ([pull_off("W1", "Z1", *[GOOD] * 6, retest=True)], "incomplete"),
    ],
)
def test_a_bad_pull_off_point_cannot_be_tested_away(records, expected):
    assert status(lot(JIANGSU, *records), "pull_off") == expected


@pytest.mark.parametrize(("load", "expected"), [(1.9635, "pass"), (1.9634, "fail")])  # π·25² = 1963.495 mm²
def test_a_round_dolly_is_compared_unrounded(load, expected):
    record = {**pull_off("W1", "Z1"), "points": [{"load_kn": load, "dolly": "round-50", "substrate_pct": 90}] * 3}
    assert status(lot(JIANGSU, record), "pull_off") == expected


@pytest.mark.parametrize(("groups", "failed", "expected"), [(19, 1, "fail"), (20, 1, "pass"), (20, 2, "fail")])
def test_twenty_groups_allow_one_failure_which_is_still_rechecked(groups, failed, expected):
    records = [pull_off(f"W{n + 1}", f"Z{n}", *[BAD if n < failed else GOOD] * 3) for n in range(groups)]
    document = lot(JIANGSU, *records, elements=walls(groups, area_m2=100))
    assert status(document, "pull_off") == expected
    assert len(evaluate(document)["rechecks"]) == groups


@pytest.mark.parametrize(
    ("defect", "serious"),
    [
        ({"kind": "uncured"}, True),
        *(
            ({"kind": kind, "primary_zone": zone}, zone)
            for kind in ("loose", "inclusion", "void")
            for zone in (True, False)
        ),
        *(({"kind": kind, "impairs": harm}, harm) for kind in ("connection", "surface") for harm in (True, False)),
        *(({"kind": "exposed_bar", "load_bearing": bearing}, bearing) for bearing in (True, False)),
    ],
)
def test_severity_follows_table_6(defect, serious):
    document = lot(BEIJING, {"kind": "defect_survey", "element": "W1", "defects": [defect]}, elements=walls(1))
    assert status(document, "serious_defects") == ("fail" if serious else "pass")


@pytest.mark.parametrize(
    ("masonry", "intensity", "widths"),
    [
        ("brick", 6, (600, 600, 600)),
        ("brick", 7, (1000, 800, 800)),
        ("block", 8, (1500, 1200, 1000)),
        ("brick_adobe", 6, (600, 600, 400)),
        ("brick_adobe", 7, (800, 800, 600)),
        ("brick_adobe", 8, (1000, 1000, 800)),
    ],
)
def test_strips_follow_their_table(masonry, intensity, widths):
    def judged(narrow=None, spacing=5000):
        strips = [
            {
                "kind": "strip",
                "element": "W1",
                "role": role,
                "width_mm": width - (role == narrow),
                "clear_spacing_mm": spacing,
            }
            for role, width in zip(("corner", "middle", "horizontal"), widths, strict=True)
        ]
        return status(
            lot(RURAL, *strips, elements=walls(1), thickness_mm=20, masonry=masonry, intensity=intensity), "strips"
        )

    assert judged() == "pass"
    assert {judged("corner"), judged("middle"), judged("horizontal"), judged(spacing=5001)} == {"fail"}


def test_a_house_overlaid_whole_has_no_strips():
    assert status(lot(RURAL, form="overlay"), "strips") == "not_applicable"


@pytest.mark.parametrize(("days", "temperature", "warns"), [(13, 9.9, True), (14, 9.9, False), (7, 10, False)])
def test_short_curing_in_the_cold_warns_in_beijing(days, temperature, warns):
    document = lot(BEIJING, {"kind": "curing", "days": days, "mean_temp_c": temperature})
    assert status(document, "curing") == "pass"
    assert ("14 d" in warnings(document)) is warns


@pytest.mark.parametrize(
    ("rulebook", "records", "name", "expected"),
    [
        (JIANGSU, [answer("substrate", element="W1")], "substrate", "incomplete"),
        (JIANGSU, [answer("substrate", element="W1"), answer("substrate", element="W2")], "substrate", "pass"),
        (JIANGSU, [answer("substrate"), answer("substrate", False, element="W2")], "substrate", "fail"),
        (JIANGSU, [answer("wind_force", value=6)], "wind_force", "fail"),
        (JIANGSU, [answer("joint_depth", value=12)], "joint_depth", "pass"),
        (JIANGSU, [answer("air_temperature", False, value=-2)], "air_temperature", "pass"),
        (JIANGSU, [answer("concealed_bars", False)], "concealed_bars", "fail"),
        (MASONRY, [answer("load_hold")], "load_hold", "incomplete"),
        (MASONRY, [answer("load_hold", value=49.9)], "load_hold", "fail"),
    ],
)
def test_checklists_fail_on_shall_and_not_on_should(rulebook, records, name, expected):
    assert status(lot(rulebook, *records), name) == expected


def test_a_missed_should_warns():
    assert "12 measured against ≥ 15 mm" in warnings(lot(JIANGSU, answer("joint_depth", value=12)))


@pytest.mark.parametrize(
    ("rulebook", "elements", "design", "expected"),
    [
        (BEIJING, walls(10, area_m2=100), {}, "pass"),
        (BEIJING, walls(10, area_m2=100.1), {}, "fail"),
        (JIANGSU, walls(11, area_m2=100), {"location": "outside"}, "fail"),
        (JIANGSU, walls(11, area_m2=100), {}, "incomplete"),
        (JIANGSU, walls(11, area_m2=100), {"location": "inside", "rooms": 50}, "pass"),
        (MASONRY, walls(2), {"rooms": 51}, "fail"),
        (MASONRY, walls(2), {}, "incomplete"),
        (CONCRETE, walls(100), {}, "pass"),
        (CONCRETE, walls(101), {}, "fail"),
    ],
)
def test_lot_size(rulebook, elements, design, expected):
    assert status(lot(rulebook, elements=elements, **design), "lot_size") == expected


def test_a_batch_must_also_meet_the_design_of_the_lot_that_uses_it():
    document = example_lot(JIANGSU)
    document["design"]["grade"] = "III"
    assert evaluate(document["batches"][0])["verdict"] == "pass"
    assert status(document, "materials") == "fail"


def test_a_batch_with_only_a_report_does_not_serve_a_lot_that_needs_the_full_programme():
    assert status({**example_lot(MASONRY), "batches": example_lot(RURAL)["batches"]}, "materials") == "incomplete"


def test_a_lot_carries_its_batches_warnings_and_interpretations():
    document = example_lot(JIANGSU)
    document["batches"][0]["groups"][0]["tested_on"] = "2026-06-30"
    assert "batch B1: Incoming cube strength" in warnings(document)
    assert "assessment" in [note["id"] for note in evaluate(document)["basis"]]


def test_a_record_that_the_rulebook_cannot_judge_is_flagged():
    assert "did not judge: Pull-off" in warnings(lot(MASONRY, pull_off("W1", "Z1", BAD)))

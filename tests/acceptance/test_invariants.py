"""What holds for any evidence."""

import contextlib

from hypothesis import given
from hypothesis import strategies as st

from acceptance.errors import InvalidInput
from acceptance.evaluation import evaluate
from acceptance.examples import example_lot
from acceptance.rulebooks import all_rulebooks
from tests import documents as make

rulebooks = st.sampled_from(sorted(all_rulebooks()))


def tenths(low, high):
    return st.integers(low * 10, high * 10).map(lambda n: n / 10)


def further_records(lot):
    element = st.sampled_from([element["code"] for element in lot["elements"]])
    points = st.lists(tenths(0, 2), min_size=1, max_size=3)
    defect = {"kind": "void", "primary_zone": True}
    return st.lists(
        st.one_of(
            st.builds(
                lambda at, values: make.readings(at, *values), element, st.lists(tenths(8, 24), min_size=1, max_size=5)
            ),
            st.builds(make.hollow, element, tenths(2, 5), tenths(0, 2), concentrated=st.booleans()),
            st.builds(
                lambda at, zone, values, again: make.pull_off(at, zone, *values, retest=again),
                element,
                st.sampled_from(["Z1", "Z2"]),
                points,
                st.booleans(),
            ),
            st.builds(make.specimens, tenths(20, 70), stage=st.just("final")),
            st.builds(lambda at: {"kind": "defect_survey", "element": at, "defects": [defect]}, element),
            st.builds(
                lambda at, mm: {"kind": "strip", "element": at, "role": "corner", "width_mm": mm},
                element,
                tenths(1400, 1600),
            ),
            st.builds(lambda days: {"kind": "curing", "days": days}, st.integers(5, 9)),
        ),
        max_size=8,
    )


@given(rulebooks, st.data())
def test_the_order_of_records_never_matters(rulebook, data):
    lot = example_lot(rulebook)
    lot["records"] += data.draw(further_records(lot))
    before = evaluate(lot)
    shuffle = data.draw(st.randoms(use_true_random=False, note_method_calls=False)).shuffle
    for entries in (lot["records"], lot["batches"][0]["groups"], lot["batches"][0]["checklist"]):
        shuffle(entries)
    assert evaluate(lot) == before


@given(rulebooks, st.data())
def test_missing_evidence_never_passes(rulebook, data):
    lot = example_lot(rulebook)
    dropped = data.draw(st.sets(st.sampled_from(range(len(lot["records"]))), min_size=1))
    lot["records"] = [record for index, record in enumerate(lot["records"]) if index not in dropped]
    assert evaluate(lot)["verdict"] == "incomplete"


@given(st.lists(tenths(5, 20), min_size=2, max_size=2), tenths(15, 40), tenths(0, 6), tenths(0, 10))
def test_a_thinner_core_or_weaker_cubes_never_raise_a_recheck(faces, cubes, thinner_by, weaker_by):
    def capacity(a, b, strength):
        records = [make.readings("W1", round(max(a, 0), 1)), make.readings("W1", b, face="b")]
        batch = make.batch(make.JIANGSU, *[make.group(round(strength, 1))] * 3)
        found = make.rechecks(
            make.lot(make.JIANGSU, *records, elements=make.walls(1, checks=[make.SHEAR]), batches=[batch])
        )
        return found["W1"]["capacity"] if found else 161.585

    assert capacity(faces[0] - thinner_by, faces[1], cubes - weaker_by) <= capacity(*faces, cubes)


def places(data):
    for key, value in data.items() if isinstance(data, dict) else enumerate(data):
        yield data, key
        if isinstance(value, dict | list):
            yield from places(value)


ODD_VALUES = [
    None,
    True,
    "",
    "x",
    -1,
    0,
    1e-19,
    1e9,
    1e300,
    float("nan"),
    [],
    [[]],
    {},
    {"kind": []},
    "\ud800",
    "9" * 999,
]


@given(rulebooks, st.data())
def test_a_damaged_document_is_judged_or_refused_and_never_crashes(rulebook, data):
    lot = example_lot(rulebook)
    lot["records"].append(make.readings(lot["elements"][0]["code"], 11))
    spots = list(places(lot))
    for index in data.draw(st.lists(st.integers(0, len(spots) - 1), min_size=1, max_size=2)):
        container, key = spots[index]
        container[key] = data.draw(st.sampled_from(ODD_VALUES))
    with contextlib.suppress(InvalidInput):
        assert evaluate(lot)["verdict"] in ("pass", "fail", "incomplete")

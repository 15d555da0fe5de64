from dataclasses import replace
from decimal import Decimal

from hypothesis import given, settings
from hypothesis import strategies as st

from calc.as_built import AsBuilt, break_even_mm
from calc.capacity import Outcome, check
from calc.methods import METHODS
from calc.wall import Wall


def between(low, high):
    return st.decimals(Decimal(low), Decimal(high), places=2)


INPUTS = {
    "original_kn": between(5, 400),
    "original_shear_kn": between(5, 400),
    "reference_kn": between(5, 400),
    "length_mm": between(500, 6000),
    "wall_mm": between(120, 490),
    "fc_mpa": between(3, 40),
    "ft_mpa": between(1, 6),
    "masonry_mpa": between(1, 3),
    "fve_mpa": between("0.04", "0.3"),
    "mortar_grade": between("2.5", 10),
    "phi": between("0.3", 1),
}
BARS = {"fy_mpa": Decimal(270), "bar_area_mm2": Decimal("56.6"), "bar_spacing_mm": Decimal(300)}
LAYERS = [m for m in METHODS.values() if m.work and m.faces and set(m.required) <= {*INPUTS, "overlay_mm"}]
# The listed factors stop at some grade of mortar.
LAYERS = [m for m in LAYERS if not (m.id.startswith("db11") and "mortar_grade" in m.required)]
methods = st.sampled_from(LAYERS)


@st.composite
def walls(draw, method):
    numbers = draw(st.fixed_dictionaries(INPUTS)) | (BARS if draw(st.booleans()) else {})
    masonry = draw(st.sampled_from(method.scope.masonry))
    faces = st.lists(st.integers(5, 80).map(Decimal), min_size=1 + (masonry in method.scope.two_faces_on), max_size=2)
    return Wall(numbers, tuple(draw(faces)), masonry, draw(st.booleans()))


@settings(max_examples=400)
@given(methods, st.data())
def test_thinner_or_weaker_never_gives_more_capacity(method, data):
    designed = data.draw(walls(method))
    built = AsBuilt(
        tuple(data.draw(between(0, face)) for face in designed.overlay_mm),
        credited=data.draw(st.sampled_from([True, True, True, False])),
        fc_ratio=data.draw(between(0, 1)),
        ft_ratio=data.draw(between(0, 1)),
    ).applied_to(designed)
    assert (
        designed.numbers["original_kn"] <= check(method, built, None).capacity <= check(method, designed, None).capacity
    )


@given(methods, between(5, 900), st.data())
def test_leaving_out_the_steps_changes_nothing_else(method, demand, data):
    wall = data.draw(walls(method))
    assert check(method, wall, demand, with_steps=False) == replace(check(method, wall, demand), steps=())


@given(methods, between(5, 900), st.data())
def test_break_even_is_adequate_and_a_tenth_less_is_not(method, demand, data):
    wall = data.draw(walls(method))

    def outcome(thickness):
        return check(method, replace(wall, overlay_mm=(thickness,) * len(wall.overlay_mm)), demand).outcome

    found = break_even_mm(method, wall, demand, Decimal(0))
    if found is None:
        assert outcome(Decimal(method.faces.thickest_mm)) is Outcome.INADEQUATE
    else:
        assert outcome(found) is Outcome.ADEQUATE
        assert found == 0 or outcome(found - Decimal("0.1")) is Outcome.INADEQUATE

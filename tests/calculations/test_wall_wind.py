import pytest
from hypothesis import given
from hypothesis import strategies as st

from calculations.inputs import InputError
from calculations.sheet import Quantity, Sheet
from calculations.wind.site import roughness_from_shore
from calculations.wind.velocity import MEAN_HEIGHT
from calculations.wind.walls import WallWind, check_wall_wind, corner_strip
from tests.support.sheets import assert_figures_draw, assert_lines_can_be_redone

SITE = {"v0": 34, "roughness": "III", "mean_height_m": 30, "z_m": 15, "zone": "general"}


@st.composite
def walls(draw):
    height = draw(st.floats(1, 400))
    return {
        "v0": draw(st.integers(30, 46)),
        "roughness": draw(st.sampled_from(["I", "II", "III", "IV"])),
        "mean_height_m": height,
        "z_m": draw(st.floats(0.1, height * 1.2)),
        "zone": draw(st.sampled_from(["general", "corner"])),
        "enclosure": draw(st.sampled_from(["closed", "open"])),
        "return_period": draw(st.sampled_from([50, 100, 200, 300, 500])),
        "rounding": draw(st.sampled_from(["safe", "none"])),
    }


def run(inputs, **changes):
    return check_wall_wind(WallWind.read(inputs | changes))


def assert_no_less(harsher, milder):
    harsher, milder = harsher.as_json(), milder.as_json()
    assert harsher["w_pos"] >= milder["w_pos"] > 0
    assert harsher["w_neg"] <= milder["w_neg"] < 0


@given(walls(), st.floats(0, 20))
def test_more_wind_is_never_less_pressure(wall, more):
    assert_no_less(run(wall, v0=wall["v0"] + more), run(wall))


@given(walls())
def test_safe_is_never_kinder_than_none(wall):
    assert_no_less(run(wall, rounding="safe"), run(wall, rounding="none"))


@given(walls())
def test_each_printed_line_can_be_redone(wall):
    sheet = run(wall).sheet
    assert_lines_can_be_redone(sheet)
    assert_figures_draw(sheet)


def test_negative_peak_is_interpolated_off_centre():
    assert run(SITE, mean_height_m=48).as_json()["cf_neg"] == pytest.approx(-1.92)


def test_entered_peaks_and_terrain_increase_are_used_and_marked():
    answer = run(SITE, entered_cf_pos=2, entered_cf_neg=-3, terrain_factor=1.1, return_period=50).as_json()
    assert (answer["q"], answer["w_pos"], answer["w_neg"]) == (822, 1644, -2466)
    assert [step["symbol"] for step in answer["steps"] if step.get("entered")] == ["Eg", "Cf+", "Cf−"]


@pytest.mark.parametrize(
    ("height_m", "shore_m", "expected"),
    [(13, 100, "III"), (13.1, 200, "II"), (31, 201, "III"), (31.1, 500, "II"), (80, 501, "III"), (80, None, "III")],
)
def test_roughness_from_the_shore(height_m, shore_m, expected):
    assert roughness_from_shore(height_m, shore_m)[0] == expected


@pytest.mark.parametrize(("height_m", "short_side_m", "expected"), [(30, 18, 1.8), (6, 40, 1.2), (100, 55, 5.5)])
def test_corner_strip_has_no_30_m_cap(height_m, short_side_m, expected):
    assert corner_strip(Sheet(), Quantity(MEAN_HEIGHT, height_m), short_side_m).value == expected


@pytest.mark.parametrize("field", ["v0", "mean_height_m", "z_m"])
@pytest.mark.parametrize(
    "bad", [None, "", "abc", -1, 0, float("nan"), float("inf"), 1e9, 10**5000, True, [3], "1,2"], ids=type
)
def test_bad_numbers_are_refused_by_name(field, bad):
    with pytest.raises(InputError) as refusal:
        run(SITE, **{field: bad})
    assert refusal.value.field == field
    assert WallWind.described()[field].label in refusal.value.message


@pytest.mark.parametrize(
    ("changes", "field"),
    [({"z_m": 61}, "z_m"), ({"return_period": 75}, "return_period"), ({"entered_cf_pos": 2}, "entered_cf_neg")],
)
def test_impossible_inputs_are_refused(changes, field):
    with pytest.raises(InputError) as refusal:
        run(SITE, **changes)
    assert refusal.value.field == field

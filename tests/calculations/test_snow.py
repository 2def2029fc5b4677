import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from calculations.snow.depth import SnowDepth, check_snow_depth
from calculations.snow.load import Snow, check_snow
from tests.support.sheets import cases
from tests.support.worked import (
    ROUNDINGS,
    assert_bad_numbers_are_refused,
    assert_sheet_is_sound,
    assert_worked_case,
    refused_field,
    typed,
)

RAINY = {"depth_cm": 30, "slope_deg": 5, "roof_length_m": 20}
TOWN = {"alpha": 0.0005, "beta": -0.06, "gamma": 0.28, "elevation_m": 40, "sea_ratio": 0.2}
ROOFS = st.fixed_dictionaries(
    {
        "depth_cm": typed(0, 400, 0),
        "slope_deg": typed(0, 16) | typed(0, 90),
        "unit_load": typed(20, 35),
        "snow_guard": st.booleans(),
        "heavy_snow_area": st.booleans(),
        "roof_length_m": typed(0, 70),
        "return_factor": typed(1, 1.3, 2),
        "rounding": ROUNDINGS,
    }
)


def run(inputs, **changes):
    return check_snow(Snow.read(inputs | changes))


def load(inputs, **changes):
    return run(inputs, **changes).as_json()["load"]


@pytest.mark.parametrize("case", cases("roofs_snow_sash", "snow"))
def test_cases(case):
    assert_worked_case(case, run)


def test_rain_depth_is_interpolated_off_centre_both_ways():
    at_10_m, at_50_m = 0.05 - 0.04 * 3 / 13, 0.14 - 0.11 * 3 / 13
    mu_b = math.sqrt(math.cos(math.radians(7.5)))
    factor = 0.7 + math.sqrt((0.75 * at_10_m + 0.25 * at_50_m) / (mu_b * 0.3))
    answer = run(RAINY).as_json()
    assert answer["rain_factor"] == pytest.approx(factor)
    assert answer["load"] == math.ceil(factor * mu_b * 600) == 685


@pytest.mark.parametrize(
    ("changes", "why"),
    [
        ({"heavy_snow_area": True}, "多雪区域"),
        ({"depth_cm": 14.9}, "15 cm 未満"),
        ({"slope_deg": 15.1}, "15° 超"),
        ({"roof_length_m": 9.9}, "10 m 未満"),
        ({"light_roof": False}, "RC・SRC 造"),
    ],
)
def test_the_sheet_says_why_rain_does_not_count(changes, why):
    answer = run(RAINY, **changes).as_json()
    assert answer["rain_factor"] == 1
    assert why in next(step["remark"] for step in answer["steps"] if step.get("symbol") == "αr")


@pytest.mark.parametrize(
    ("changes", "factor"),
    [
        ({"depth_cm": 15, "slope_deg": 0, "roof_length_m": 10}, 0.7 + math.sqrt(0.05 / 0.15)),
        ({"depth_cm": 15, "slope_deg": 15, "roof_length_m": 80, "snow_guard": True}, 0.7 + math.sqrt(0.2)),
        ({"depth_cm": 90, "slope_deg": 15}, 1),
    ],
)
def test_rain_counts_at_the_limits_and_never_lightens(changes, factor):
    assert run(RAINY, **changes).as_json()["rain_factor"] == pytest.approx(factor)


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({"slope_deg": 0}, 1000),
        ({"slope_deg": 40}, 708),
        ({"slope_deg": 60}, 0),
        ({"slope_deg": 61}, 0),
        ({"slope_deg": 75, "snow_guard": True}, 1000),
        ({"slope_sun": 10}, 619),
        ({"slope_deg": 0, "return_factor": 1.1}, 1100),
        ({"slope_deg": 0, "depth_cm": 0}, 0),
    ],
)
def test_load_by_hand(changes, expected):
    outcome = run({"depth_cm": 50}, **changes)
    assert outcome.as_json()["load"] == expected
    assert_sheet_is_sound(outcome.sheet)


def test_clearing_cuts_the_depth_and_demands_a_notice():
    outcome = run(RAINY, depth_cm=250, cleared_depth_cm=100, heavy_snow_area=True, unit_load=30, snow_guard=True)
    assert outcome.as_json()["load"] == 3000
    assert ["表示しなければならない" in warning for warning in outcome.sheet.warnings] == [True]


@pytest.mark.parametrize(
    ("changes", "word"),
    [({"heavy_snow_area": True}, "単位荷重を 20"), ({"depth_cm": 100}, "1 m 以上"), ({"roof_length_m": 0}, "未入力")],
)
def test_doubtful_inputs_are_warned_of(changes, word):
    assert not run(RAINY).sheet.warnings
    assert word in "".join(run(RAINY, **changes).sheet.warnings)


@given(ROOFS)
def test_each_printed_line_can_be_redone(roof):
    assert_sheet_is_sound(run(roof).sheet)


@given(ROOFS, typed(0, 50))
def test_nothing_worse_gives_less_load(roof, more):
    assert load(roof, rounding="safe") >= load(roof, rounding="none")
    assert load(roof, depth_cm=roof["depth_cm"] + more) >= load(roof)
    assert load(roof, roof_length_m=roof["roof_length_m"] + more) >= load(roof)
    assert load(roof, slope_deg=max(roof["slope_deg"] - more, 0)) >= load(roof)
    assert load(roof, snow_guard=True) >= load(roof)


@pytest.mark.parametrize(
    ("changes", "field"),
    [
        ({"slope_deg": None}, "slope_deg"),
        ({"unit_load": 19}, "unit_load"),
        ({"depth_cm": 150, "cleared_depth_cm": 99}, "cleared_depth_cm"),
        ({"cleared_depth_cm": 100}, "cleared_depth_cm"),
    ],
)
def test_impossible_snow_is_refused(changes, field):
    assert refused_field(Snow, RAINY | changes) == field


def test_bad_numbers_are_refused_by_name():
    assert_bad_numbers_are_refused(Snow, RAINY)
    assert_bad_numbers_are_refused(SnowDepth, TOWN)


@pytest.mark.parametrize(
    ("changes", "depth_cm", "verdict"),
    [({}, 29, None), ({"rounding": "none"}, 28.8, None), ({"gamma": -0.5}, None, "OUT_OF_SCOPE")],
)
def test_depth_aid(changes, depth_cm, verdict):
    outcome = check_snow_depth(SnowDepth.read(TOWN | changes))
    assert (outcome.as_json()["depth_cm"], outcome.sheet.verdict) == (depth_cm, verdict)
    assert_sheet_is_sound(outcome.sheet)

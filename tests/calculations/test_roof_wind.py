import pytest
from hypothesis import given
from hypothesis import strategies as st

from calculations.sheet import Quantity, Sheet
from calculations.wind.low_rise import LowRiseWind, check_low_rise_wind, low_rise_pressures
from calculations.wind.roofs import RoofShape, RoofWind, check_roof_wind, roof_zone_lengths
from calculations.wind.site import Enclosure
from calculations.wind.velocity import MEAN_HEIGHT
from calculations.wind.walls import TOP
from tests.support.sheets import cases
from tests.support.worked import (
    ROUNDINGS,
    assert_bad_numbers_are_refused,
    assert_sheet_is_sound,
    assert_worked_case,
    refused_field,
    typed,
)

# At H = 40 m in roughness III, Gpe is 2.3.
ROOF = {"v0": 34, "roughness": "III", "mean_height_m": 40, "roof": "gable", "zone": "general", "slope_deg": 20}


def run(inputs, **changes):
    return check_roof_wind(RoofWind.read(inputs | changes))


def low_rise(inputs, **changes):
    return check_low_rise_wind(LowRiseWind.read(inputs | changes))


@st.composite
def roofs(draw):
    shape = draw(st.sampled_from(RoofShape))
    in_degrees = {"slope_deg": draw(typed(0, 30 if shape.is_canopy else 90))}
    in_sun = {"slope_sun": draw(typed(0, 5.5 if shape.is_canopy else 30))}
    return draw(st.sampled_from([in_degrees, in_sun])) | {
        "v0": draw(st.integers(30, 46)),
        "roughness": draw(st.sampled_from(["I", "II", "III", "IV"])),
        "mean_height_m": draw(typed(1, 200)),
        "roof": shape,
        "zone": draw(st.sampled_from(shape.zones)),
        "rise_ratio": draw(typed(0, 0.7, 2)),
        "eaves_ratio": draw(typed(0, 0.8, 2)),
        "short_side_m": draw(st.none() | typed(2, 100)),
        "enclosure": draw(st.sampled_from(["closed", "open"])),
        "rounding": draw(ROUNDINGS),
    }


@pytest.mark.parametrize("case", cases("roofs_snow_sash", "roof_wind"))
def test_roof_cases(case):
    assert_worked_case(case, run)


@pytest.mark.parametrize("case", cases("roofs_snow_sash", "low_rise_wind"))
def test_low_rise_cases(case):
    assert_worked_case(case, low_rise)


@pytest.mark.parametrize(
    ("changes", "cf_pos", "cf_neg"),
    [
        ({"slope_deg": 0}, 0.5, -2.5),
        ({"slope_deg": 12, "zone": "ridge_end"}, 0.02 * 2.3 + 0.5, -3.64),
        ({"slope_deg": 27, "zone": "ridge_end"}, 0.17 * 2.3 + 0.5, -3.86),
        ({"slope_deg": 8, "zone": "ridge_end"}, 0.5, -3.2),
        ({"slope_deg": 54, "roof": "sawtooth", "zone": "corner"}, 0.48 * 2.3 + 0.5, -3.2),
        ({"slope_deg": 90, "roof": "multi_gable", "enclosure": "open"}, 0.8 * 2.3 + 1.2, -4.0),
        ({"slope_deg": None, "slope_sun": 10}, 0.4 * 2.3 + 0.5, -2.5),
        # 0.36 on the row h/d = 0 and 0.28 on the other, a fifth of the way between.
        ({"roof": "arch", "rise_ratio": 0.34, "eaves_ratio": 0.1}, 0.344 * 2.3 + 0.5, -2.5),
        ({"roof": "arch", "rise_ratio": 0.01, "eaves_ratio": 0, "slope_deg": None}, 0.1 * 2.3 + 0.5, -2.5),
        ({"roof": "arch", "rise_ratio": 0.9, "eaves_ratio": 3, "zone": "perimeter"}, 0.6 * 2.3 + 0.5, -3.2),
        ({"roof": "canopy_gable", "slope_deg": 5, "enclosure": "open"}, 0.6 * 2.3, -3.0),
        # Wind along the ridge still gives −1.0 where the slope's own faces give −0.9 and −0.94.
        ({"roof": "canopy_gable", "slope_deg": 14}, 0.66 * 2.3, -3.0),
        ({"roof": "canopy_wing", "slope_deg": 14}, 0.6 * 2.3, -1.04 * 3),
        ({"roof": "canopy_wing", "slope_deg": 30, "zone": "perimeter"}, 0.8 * 2.3, -4.8),
    ],
)
def test_peaks_by_hand(changes, cf_pos, cf_neg):
    answer = run(ROOF, **changes).as_json()
    assert (answer["cf_pos"], answer["cf_neg"]) == pytest.approx((cf_pos, cf_neg))


def test_the_ridge_end_of_a_monopitch_is_warned_to_be_a_corner_too():
    assert not run(ROOF, zone="ridge_end").sheet.warnings
    assert "隅角部" in run(ROOF, zone="ridge_end", roof="monopitch").sheet.warnings[0]


def test_a_steep_canopy_is_out_of_scope_unless_its_peaks_are_entered():
    steep = ROOF | {"roof": "canopy_wing", "slope_deg": 30.1}
    answer = run(steep).as_json()
    assert (answer["verdict"], answer["cf_pos"], answer["w_pos"], answer["w_neg"]) == ("OUT_OF_SCOPE", None, None, None)
    entered = run(steep, entered_cf_pos=2, entered_cf_neg=-4)
    assert entered.as_json()["w_neg"] == -4 * answer["q"]
    assert entered.sheet.verdict is None
    assert_sheet_is_sound(entered.sheet)


@pytest.mark.parametrize(("height", "side", "expected"), [(20, 18, [1.8, 5.4]), (6, 40, [1.2, 3.6]), (50, 55, [3, 9])])
def test_zone_lengths_are_capped_at_30_m(height, side, expected):
    assert [each.value for each in roof_zone_lengths(Sheet(), Quantity(MEAN_HEIGHT, height), side)] == expected


@given(roofs())
def test_each_printed_line_can_be_redone(roof):
    assert_sheet_is_sound(run(roof).sheet)


@given(roofs(), typed(0, 10))
def test_safe_rounding_and_more_wind_are_never_kinder(roof, more):
    mild = run(roof, rounding="none").as_json()
    for harsh in (run(roof, rounding="safe").as_json(), run(roof, v0=roof["v0"] + more).as_json()):
        assert harsh["w_pos"] >= mild["w_pos"] > 0
        assert harsh["w_neg"] <= mild["w_neg"] < 0


@pytest.mark.parametrize(
    ("changes", "field"),
    [
        ({"slope_deg": None}, "slope_deg"),
        ({"slope_sun": 3}, "slope_sun"),
        ({"roof": "arch"}, "rise_ratio"),
        ({"roof": "arch", "rise_ratio": 0.2}, "eaves_ratio"),
        ({"roof": "canopy_gable", "zone": "corner"}, "zone"),
        ({"z_m": 10}, "z_m"),
    ],
)
def test_impossible_roofs_are_refused(changes, field):
    assert refused_field(RoofWind, ROOF | changes) == field


def test_bad_numbers_are_refused_by_name():
    assert_bad_numbers_are_refused(RoofWind, ROOF)
    assert_bad_numbers_are_refused(LowRiseWind, {"z_m": 5})


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({}, (1764, 1412, -706)),
        ({"okinawa": True, "enclosure": "open"}, (2646, 3176, -3176)),
        ({"shielding": 0.5}, (882, 706, -353)),
        ({"z_m": 16, "entrance_floor": True}, (2352, 1882, -941)),
        ({"z_m": 13.1}, (None, None, None)),
        ({"under_tall_part": True}, (None, None, None)),
    ],
)
def test_low_rise_by_hand(changes, expected):
    outcome = low_rise({"z_m": 9}, **changes)
    answer = outcome.as_json()
    assert (answer["q"], answer["w_pos"], answer["w_neg"]) == expected
    assert answer.get("verdict") == (None if expected[0] else "OUT_OF_SCOPE")
    assert_sheet_is_sound(outcome.sheet)


@given(typed(0.1, 13), st.booleans(), st.sampled_from(Enclosure), typed(0.5, 1, 2))
def test_low_rise_on_a_shared_sheet_is_never_kinder_than_unrounded(z_m, okinawa, enclosure, shielding):
    sheet = Sheet()
    inward, outward = low_rise_pressures(sheet, Quantity(TOP, z_m), okinawa, enclosure, shielding)
    exact = low_rise({"z_m": z_m}, okinawa=okinawa, enclosure=enclosure, shielding=shielding, rounding="none").as_json()
    assert inward.value >= exact["w_pos"]
    assert outward.value <= exact["w_neg"]
    assert_sheet_is_sound(sheet)

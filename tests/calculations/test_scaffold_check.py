import pytest

from calculations.inputs import InputError
from calculations.scaffold.check import ScaffoldWind, check_scaffold
from tests.support.sheets import assert_case, assert_figures_draw, assert_lines_can_be_redone, cases

# Vz = 16 × 1.25 = 20 and qz = 250; C0 = 2, γ = 0 and R = 0.6, so C = 1.244 F.
PANEL = {
    "v0": 16,
    "terrain": "IV",
    "z_m": 12,
    "solidity": 1,
    "sheet_height_m": 12,
    "sheet_width_m": 30,
    "tie_vertical_m": 3,
    "tie_horizontal_m": 4,
    "rounding": "none",
}
TOP = {"h1_m": 3, "h2_m": 1, "tie_vertical_m": 3, "bay_m": 2, "frame_width_m": 0.5}


def outcome(**changes):
    return check_scaffold(ScaffoldWind.read(PANEL | changes))


def run(**changes):
    result = outcome(**changes)
    assert_lines_can_be_redone(result.sheet)
    assert_figures_draw(result.sheet)
    return result.as_json()


@pytest.mark.parametrize("case", cases("scaffold"))
def test_published_cases(case):
    result = check_scaffold(ScaffoldWind.read({key: value for key, value in case["input"].items() if key != "check"}))
    assert_case(case, result.as_json())
    assert_lines_can_be_redone(result.sheet)
    assert_figures_draw(result.sheet)


def test_result_names():
    standard = {"s", "vz", "qz", "c0", "r", "c", "tie_force", "verdict", "steps"}
    assert set(run()) == standard
    assert set(run(top=TOP)) == standard | {"w1", "w2", "top_tie_force", "joint_moment", "joint_force"}


@pytest.mark.parametrize(
    ("terrain", "z_m", "s"),
    [
        ("I", 0, 1.65),
        ("IV", 9.999, 1.19),
        ("IV", 10, 1.25),
        ("II", 19.999, 1.62),
        ("II", 20, 1.74),
        ("V", 34.999, 1.13),
        ("V", 35, 1.22),
        ("I", 39.999, 1.84),
        ("I", 40, 1.92),
        ("III", 49.999, 1.68),
        ("III", 50, 1.69),
        ("III", 55, 1.77),
        ("IV", 69.999, 1.55),
        ("IV", 70, 1.64),
        ("V", 100, 1.41),
    ],
)
def test_a_band_of_s_includes_its_lower_bound(terrain, z_m, s):
    assert run(terrain=terrain, z_m=z_m)["s"] == s


def test_standard_tie_by_hand():
    answer = run(ke=1.1, eb=1.2)
    assert (answer["vz"], answer["qz"]) == (26.4, 435.6)
    assert answer["tie_force"] == pytest.approx(435.6 * 1.244 * 1.31 * 12)
    assert answer["verdict"] == "NG"


@pytest.mark.parametrize(
    ("height_m", "width_m", "grounded", "r"),
    [
        (15, 20, True, 0.6),
        (20, 4, True, 0.7013),
        (59, 2, True, 1),
        (100, 1, True, 1),
        (58.99, 2, True, 1),
        (3, 30, True, 0.6),
        (3, 30, False, 0.7013),
        (30, 3, False, 0.7013),
        (3, 4.5, False, 0.6),
    ],
)
def test_shape_factor(height_m, width_m, grounded, r):
    assert run(sheet_height_m=height_m, sheet_width_m=width_m, grounded=grounded)["r"] == pytest.approx(r)


@pytest.mark.parametrize(("solidity", "c0"), [(0, 0), (0.2, 0.375 / 1.09375**2), (0.5, 1.157116), (0.999999999999, 2)])
def test_c0_on_both_branches_and_at_the_ends(solidity, c0):
    assert run(solidity=solidity)["c0"] == pytest.approx(c0)


def test_one_row_has_no_second_plane():
    assert run(solidity=0.5, c0=1, rows=1)["c"] == pytest.approx((0.11 + 0.567) * 1.155)
    assert run(solidity=0.5, c0=1, rows=2)["c"] == pytest.approx((0.11 + 0.045 + 0.567) * 1.155)


def test_one_row_cannot_be_passed_with_an_overhang():
    assert run(rows=1, top=TOP)["verdict"] == "OUT_OF_SCOPE"
    assert run(rows=1, top=TOP | {"h2_m": 0})["verdict"] == "OK"


def test_an_overhang_longer_than_the_top_lifts_takes_zone_b_below_them():
    answer = run(top=TOP | {"h2_m": 5})
    upper, lower = 250 * 1.244, 250 * 1.244 * 1.31  # N/m²
    assert answer["top_tie_force"] == pytest.approx((upper * 4 * 3 * 6.5 + lower * 4 * 5 * 2.5) / 3)
    assert answer["joint_moment"] == pytest.approx(upper * 2 * 3 * 3.5 + lower * 2 * 2 * 1)
    assert answer["joint_force"] == pytest.approx(answer["joint_moment"] / 0.5)


@pytest.mark.parametrize("rounding", ["safe", "none"])
def test_no_overhang_is_no_moment_despite_noise(rounding):
    answer = run(top=TOP | {"h1_m": 3.4, "h2_m": 0.2, "tie_vertical_m": 3.6}, rounding=rounding)
    assert (answer["joint_moment"], answer["joint_force"]) == (0, 0)


def test_the_second_tie_fails_under_a_wide_top_spacing():
    answer = run(top=TOP | {"h2_m": 2, "tie_vertical_m": 5})
    assert max(answer["tie_force"], answer["top_tie_force"]) < 5733
    assert answer["verdict"] == "NG"  # 1629.64 N/m over (5 + 3) / 2 m


def test_the_joint_alone_can_fail():
    answer = run(top=TOP | {"frame_width_m": 0.05, "h2_m": 1.1})
    assert answer["top_tie_force"] < 5733 < 6370 < answer["joint_force"]
    assert answer["verdict"] == "NG"


def test_only_a_spacing_that_no_type_may_have_is_judged():
    assert run(solidity=0.11, tie_horizontal_m=8.1)["verdict"] == "NG"
    wide = outcome(solidity=0.11, tie_horizontal_m=8).sheet
    assert (wide.verdict, len(wide.warnings)) == ("OK", 1)
    assert "アンカー" in run()["steps"][-1]["text"]


def test_z_is_its_own_input():
    assert outcome(z_m=90).sheet.warnings == []
    assert "Z" in outcome(z_m=3).sheet.warnings[0]


@pytest.mark.parametrize(
    ("changes", "field"),
    [
        ({"z_m": 100.1}, "z_m"),
        ({"sheet_height_m": 101}, "sheet_height_m"),
        ({"solidity": 1.01}, "solidity"),
        ({"solidity": -0.1}, "solidity"),
        ({"sheet_width_m": 0}, "sheet_width_m"),
        ({"rows": 3}, "rows"),
        ({"terrain": "VI"}, "terrain"),
        ({"top": TOP | {"h2_m": -1}}, "top.h2_m"),
        ({"top": TOP | {"tie_vertical_m": 4.1}}, "top.tie_vertical_m"),
        ({"top": TOP | {"width": 1}}, "top.width"),
    ],
)
def test_impossible_inputs_are_refused_by_name(changes, field):
    with pytest.raises(InputError) as refusal:
        run(**changes)
    assert refusal.value.field == field

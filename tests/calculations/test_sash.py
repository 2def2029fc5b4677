import itertools

import pytest
from hypothesis import given
from hypothesis import strategies as st

from calculations.sash.earthquake import Drift, Putty, check_drift, check_putty
from calculations.sash.grade import SashGrade, check_sash_grade
from calculations.sash.members import Member, MemberKind, SashMember, Section, check_sash_member, member_check
from calculations.sheet import Quantity, Sheet
from calculations.sheet.data import sheet_steps
from calculations.wind.pressure import DESIGN_PRESSURE
from tests.support.sheets import cases
from tests.support.worked import (
    ROUNDINGS,
    assert_bad_numbers_are_refused,
    assert_sheet_is_sound,
    assert_worked_case,
    refused_field,
    typed,
)

SPAN = {"span_mm": 2100, "left_mm": 900, "right_mm": 900}
SECTION = {"i_mm4": 500_000, "z_mm3": 14_000}
MEMBER = SPAN | SECTION | {"pressure": 1600, "deflection_limit": 100, "rounding": "none"}
WEAK_AXIS = {"i_weak_mm4": 200_000, "z_weak_mm3": 8000}
CARRIED = {"carried_height_mm": 2000, "carried_thickness_mm": 10}
FRAME = {"width_mm": 1000, "height_mm": 2000, "clearance_mm": 5, "drift_limit": 150}
MEMBERS = st.fixed_dictionaries(
    {
        "span_mm": st.integers(300, 6000),
        "left_mm": st.integers(0, 4000),
        "right_mm": st.integers(1, 4000),
        "pressure": typed(1, 6000),
        "i_mm4": st.integers(10_000, 50_000_000),
        "z_mm3": st.integers(500, 500_000),
        "deflection_limit": st.integers(70, 300),
        "rounding": ROUNDINGS,
    },
    optional={"deflection_limit_mm": typed(5, 30)},
)


def grade(inputs):
    return check_sash_grade(SashGrade.read(inputs))


def member(inputs, **changes):
    return check_sash_member(SashMember.read(inputs | changes))


def drift(inputs, **changes):
    return check_drift(Drift.read(inputs | changes))


def of_kind(kind, thickest_mm=5, section=SECTION, **changes):
    sheet = Sheet()
    beam = Member.read(SPAN | {"kind": kind} | changes)
    member_check(sheet, beam, Section.read(section), Quantity(DESIGN_PRESSURE, 1600), thickest_mm)
    assert_sheet_is_sound(sheet)
    return sheet


def values(sheet):
    return {step["symbol"]: step["value"] for step in sheet_steps(sheet) if "symbol" in step}


@pytest.mark.parametrize("case", cases("roofs_snow_sash", "sash_grade", "sash_member", "drift"))
def test_cases(case):
    assert_worked_case(case, {"sash_grade": grade, "sash_member": member, "drift": drift}[case["input"]["check"]])


@pytest.mark.parametrize(("number", "limit"), list(enumerate((800, 1200, 1600, 2000, 2400, 2800, 3600), 1)))
def test_a_grade_holds_its_own_pressure_and_no_more(number, limit):
    name = f"S-{number}"
    assert "verdict" not in grade({"pressure": limit}).as_json()
    held, exceeded = (grade({"pressure": -w, "specified": name}).as_json() for w in (limit, limit + 0.1))
    assert (held["grade"], held["verdict"]) == (name, "OK")
    assert (exceeded["grade"], exceeded["verdict"]) == (f"S-{number + 1}" if number < 7 else None, "NG")


def test_above_the_grades_the_sheet_prints_the_pressure_to_hold():
    assert any("4100 Pa" in step.get("text", "") for step in grade({"pressure": 4100}).as_json()["steps"])


@given(MEMBERS)
def test_members_agree_with_numerical_integration(inputs):
    span, slices = inputs["span_mm"], 2000
    moment = deflection = 0
    for x in ((index + 0.5) * span / 2 / slices for index in range(slices)):
        reach = sum(min(x, inputs[side] / 2) for side in ("left_mm", "right_mm"))
        pair = inputs["pressure"] / 1e6 * reach * span / 2 / slices
        moment += pair * x
        deflection += pair * x * (3 * span**2 - 4 * x**2) / (24 * 70_000 * inputs["i_mm4"])
    answer = member(inputs, rounding="none").as_json()
    assert answer["stress"] == pytest.approx(moment / inputs["z_mm3"], rel=1e-4)
    assert answer["deflection_mm"] == pytest.approx(deflection, rel=1e-4)


@given(MEMBERS, st.sampled_from([{}, CARRIED | WEAK_AXIS]), typed(0, 500))
def test_sheets_can_be_redone_and_nothing_worse_is_kinder(inputs, carried, more):
    inputs |= carried
    assert_sheet_is_sound(member(inputs).sheet)
    mild = member(inputs, rounding="none").as_json()
    for changes in ({"rounding": "safe"}, {"left_mm": inputs["left_mm"] + more}):
        harsh = member(inputs, **changes).as_json()
        assert harsh["stress"] >= mild["stress"]
        assert harsh["deflection_mm"] >= mild["deflection_mm"]
        assert harsh["verdict"] == "NG" or mild["verdict"] == "OK"


@pytest.mark.parametrize(
    ("kind", "thin", "thick"),
    [
        ("mullion", 21, 21),
        ("transom", 21, 21),
        ("meeting_stile", 30, 21),
        ("meeting_stile_with_rail", 30, 24.7),
        ("middle_rail", None, 14),
        ("beside_swing", 15, 15),
        ("curtain_mullion", 14, 14),
        ("curtain_transom", 14, 14),
    ],
)
def test_each_kind_has_its_limit(kind, thin, thick):
    assert [values(of_kind(kind, glass_mm)).get("δlim") for glass_mm in (6, 6.8)] == [thin, thick]


def test_a_long_curtain_wall_member_is_held_to_20_mm():
    assert values(of_kind(MemberKind.CURTAIN_MULLION, span_mm=4000))["δlim"] == 20


def test_stress_or_deflection_alone_fails_a_member():
    changes = [{}, {"z_mm3": 6700}, {"i_mm4": 225_000}, {"allowable_short": 50}, {"deflection_limit_mm": 9}]
    assert [member(MEMBER, **each).sheet.verdict for each in changes] == ["OK", "NG", "NG", "NG", "NG"]


def test_a_member_too_soft_for_its_glass_passes_with_a_warning():
    soft = SECTION | {"i_mm4": 300_000}
    assert of_kind("mullion", section=soft).verdict == "OK"
    assert "1/150" in of_kind("mullion", section=soft).warnings[0]
    assert not of_kind("mullion", section=soft, holds_glass=False).warnings
    assert not of_kind("mullion").warnings


def test_a_transoms_weight_by_hand():
    # 24.5 × 10 × 2.1 × 2.0 = 1029 N, on blocks 525 mm from each end.
    found = values(of_kind("transom", section=SECTION | WEAK_AXIS, **CARRIED))
    assert [found[name] for name in ("P", "c", "σg", "δg", "fL")] == [514.5, 525, 33.77, 9.75, 73.33]
    assert found["σc"] == pytest.approx(found["σ"] + 33.77)
    assert of_kind("transom", section=SECTION | WEAK_AXIS, **CARRIED).verdict == "NG"
    assert of_kind("transom", section=SECTION | WEAK_AXIS, block_offset_mm=140, **CARRIED).verdict == "OK"


def test_weight_that_is_not_checked_is_never_passed_in_silence():
    assert of_kind("transom", **CARRIED).verdict == "OUT_OF_SCOPE"
    assert "自重は検討していない" in of_kind("transom").warnings[0]


def test_another_material_prints_as_entered_or_is_warned_of():
    steel = member(MEMBER, material="SS400", e_n_mm2=205_000, allowable_short=235)
    assert [step["symbol"] for step in steel.as_json()["steps"] if step.get("entered")] == ["E", "fS"]
    assert not steel.sheet.warnings
    assert "A6063-T5 の値のまま" in member(MEMBER, material="樹脂").sheet.warnings[0]


@pytest.mark.parametrize(
    ("changes", "field"),
    [
        ({"left_mm": 0, "right_mm": 0}, "left_mm"),
        ({"carried_height_mm": 2000}, "carried_thickness_mm"),
        ({"carried_width_mm": 2000}, "carried_height_mm"),
        ({"block_offset_mm": 1051}, "block_offset_mm"),
        ({"i_weak_mm4": 1000}, "z_weak_mm3"),
        ({"allowable_long": 111}, "allowable_long"),
    ],
)
def test_impossible_members_are_refused(changes, field):
    assert refused_field(SashMember, MEMBER | changes) == field


def test_bad_inputs_are_refused_by_name():
    assert_bad_numbers_are_refused(SashMember, MEMBER)
    assert_bad_numbers_are_refused(Member, SPAN | {"kind": "transom"})
    assert_bad_numbers_are_refused(Drift, FRAME)
    assert_bad_numbers_are_refused(Putty, {"storeys": 3, "hardening_putty": True})
    assert refused_field(Member, SPAN | CARRIED | {"kind": "mullion"}) == "carried_height_mm"


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({"width_mm": 3000, "clearance_mm": 4}, (13.33, 13.34, "NG")),
        ({"width_mm": 3000, "clearance_mm": 4, "rounding": "none"}, (40 / 3, 40 / 3, "OK")),
        ({"drift_limit": 100}, (30, 20, "OK")),
        ({"clearance_mm": 0}, (0, 13.34, "NG")),
    ],
)
def test_drift_by_hand(changes, expected):
    outcome = drift(FRAME, **changes)
    answer = outcome.as_json()
    assert (answer["capacity_mm"], answer["demand_mm"], answer["verdict"]) == pytest.approx(expected)
    assert_sheet_is_sound(outcome.sheet)


def test_a_drift_milder_than_the_laws_is_warned_of():
    assert [bool(drift(FRAME, drift_limit=n).sheet.warnings) for n in (100, 150, 200)] == [False, False, True]


def test_only_one_combination_breaks_the_putty_rule():
    names = ("storeys", "fixed", "wired", "hardening_putty", "fall_guarded")
    for combination in itertools.product((2, 3), *[(False, True)] * 4):
        sheet = check_putty(Putty.read(dict(zip(names, combination, strict=True)))).sheet
        assert sheet.verdict == ("NG" if combination == (3, True, False, True, False) else "OK")
        assert_sheet_is_sound(sheet)

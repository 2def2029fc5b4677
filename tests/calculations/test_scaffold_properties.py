from hypothesis import given
from hypothesis import strategies as st

from calculations.scaffold.advice import remedies
from calculations.scaffold.bands import height_bands
from calculations.scaffold.check import ScaffoldWind, check_scaffold
from calculations.scaffold.checks import run_checks
from calculations.scaffold.inputs import Scaffold
from calculations.scaffold.report import scaffold_report
from calculations.sheet import Grid, Rounding
from calculations.sheet.items import Comparison
from tests.support.sheets import assert_figures_draw, assert_lines_can_be_redone

ROUNDINGS = st.sampled_from(Rounding)


def thousandths(low, high):
    return st.integers(round(low * 1000), round(high * 1000)).map(lambda count: count / 1000)


@st.composite
def scaffolds(draw):
    height, lift = draw(thousandths(12, 100)), draw(st.sampled_from([1.5, 1.7, 1.725, 1.9]))
    h2 = draw(thousandths(0, 6))
    fields = {
        "scaffold_type": draw(st.sampled_from(["frame", "wedge", "tube"])),
        "placement": draw(st.sampled_from(["along_building", "partly_sheeted", "free_standing"])),
        "rows": draw(st.sampled_from([2, 2, 1])),
        "height_m": height,
        "lift_height_m": lift,
        "bay_m": draw(st.sampled_from([0.9, 1.8, 1.829])),
        "frame_width_m": draw(thousandths(0.3, 1.3)),
        "solidity": draw(thousandths(0, 1)),
        "sheet_width_m": draw(thousandths(1, 200)),
        "sheet_height_m": draw(thousandths(1, height - 1)),
        "grounded": draw(st.booleans()),
        "terrain": draw(st.sampled_from(["I", "II", "III", "IV", "V"])),
        "v0": draw(st.sampled_from([14, 16, 18, 20])),
        "ke": draw(st.sampled_from([1, 1.1, 1.2])),
        "pressure_form": draw(st.sampled_from(["si", "kgf"])),
        "tie_vertical_m": draw(thousandths(1, 9.5)),
        "tie_vertical_other_m": draw(st.none() | thousandths(1, 6)),
        "tie_horizontal_m": draw(thousandths(1, 8.5)),
        "tension_capacity_n": draw(st.none() | st.integers(1500, 8000)),
        "wind_increase": draw(st.booleans()),
        "check_top": draw(st.booleans()),
        "top_h2_m": h2,
        "top_tie_vertical_m": draw(thousandths(1, 2 * lift + h2)),
        "entered_f_d": draw(st.sampled_from([None, None, -1.5])),
    }
    if draw(st.booleans()):
        fields |= {"neighbour": "distances", "neighbour_height_m": draw(st.integers(40, 200))}
        fields |= {f"neighbour_l{number}_m": 50 - 10 * number for number in range(1, 5)}
        fields["neighbour_distance_m"] = draw(st.integers(10, 45))
    return fields


def checked(fields, rounding, **changes):
    return run_checks(Scaffold.read(fields | changes), None, rounding)


def forces(checks):
    return [item.demand.value for part in checks.parts for item in part.sheet.items if isinstance(item, Comparison)]


def assert_no_less(harsher, milder):
    for more, less in zip(forces(harsher), forces(milder), strict=True):
        assert more >= less - 1e-7
    assert harsher.verdict != "OK" or milder.verdict == "OK"


@given(scaffolds(), ROUNDINGS)
def test_each_printed_line_can_be_redone(fields, rounding):
    for part in scaffold_report(Scaffold.read(fields), None, rounding).parts:
        assert_lines_can_be_redone(part.sheet)
        assert_figures_draw(part.sheet)


@given(scaffolds())
def test_safe_is_never_kinder_than_none(fields):
    fields["entered_f_d"] = None  # so that both print the same comparisons
    assert_no_less(checked(fields, Rounding.SAFE), checked(fields, Rounding.NONE))


@given(scaffolds(), ROUNDINGS, st.sampled_from(["v0", "tie_horizontal_m", "bay_m", "top_h2_m"]), thousandths(0, 2))
def test_more_wind_or_area_is_never_less_force(fields, rounding, field, more):
    assert_no_less(checked(fields, rounding, **{field: fields[field] + more}), checked(fields, rounding))


@given(scaffolds(), ROUNDINGS)
def test_a_taller_scaffold_never_has_less_wind(fields, rounding):
    assert checked(fields, rounding, height_m=100).results["qz"].value >= checked(fields, rounding).results["qz"].value


@given(scaffolds(), ROUNDINGS)
def test_each_advice_passes(fields, rounding):
    checks = checked(fields, rounding)
    found = remedies(checks, None)
    assert checks.verdict == "NG" or not found
    for remedy in found:
        assert checked(fields, rounding, **remedy.changes).verdict == "OK", remedy.text


def in_band(fields, band):
    """The scaffold with the band's wind all over it."""
    return fields | {"neighbour": "none", "entered_s": band.s.value, "entered_eb": band.eb.value}


def bands_of(fields, rounding):
    checks = checked(fields, rounding)
    return height_bands(rounding, checks.conditions, checks.conditions.increase, checks.loading)


@given(scaffolds(), ROUNDINGS)
def test_each_spacing_of_the_tables_passes_and_the_next_up_fails(fields, rounding):
    def passes(band, lifts, bays):
        spacing = {"tie_vertical_m": lifts * fields["lift_height_m"], "tie_horizontal_m": bays * fields["bay_m"]}
        changes = {"check_top": False, "tie_vertical_other_m": None, **spacing}
        return checked(in_band(fields, band), rounding, **changes).verdict == "OK"

    bands = bands_of(fields, rounding)
    for band in bands:
        if band.widest:
            lifts, bays, *_ = band.widest.layout
            assert passes(band, lifts, bays)
            assert not passes(band, lifts + 1, bays)
            assert not passes(band, lifts, bays + 1)
        else:
            assert not passes(band, 1, 1)
    items = [item for part in scaffold_report(Scaffold.read(fields), None, rounding).parts for item in part.sheet.items]
    for grid in (item for item in items if isinstance(item, Grid) and item.head[1] == "1スパン"):
        for band, row in zip(reversed(bands), grid.rows, strict=True):
            for bays, cell in enumerate(row[1:], 1):
                lifts = 0 if cell == "なし" else int(cell.removesuffix("層"))
                assert not lifts or passes(band, lifts, bays)
                assert not passes(band, lifts + 1, bays)


@given(scaffolds(), ROUNDINGS)
def test_each_overhang_of_the_table_passes_and_the_next_up_fails(fields, rounding):
    scaffold = Scaffold.read(fields)
    bands, lv_m = bands_of(fields, rounding), scaffold.top_spacing_m

    def passes(band, length_m):
        windiest = next(each for each in bands if each.qz is band.top_qz)
        h1_m = min(scaffold.top_lifts_m, round(length_m + lv_m, 6))
        top = {"top_h1_m": h1_m, "top_h2_m": abs(round(length_m + lv_m - h1_m, 6)), "top_tie_vertical_m": lv_m}
        checks = checked(in_band(fields, windiest), rounding, check_top=True, **top)
        items = [item for part in checks.parts for item in part.sheet.items if isinstance(item, Comparison)]
        at_top = [item for item in items if item.label.startswith(("最上段", "2段目", "脚柱"))]
        return all(item.verdict == "OK" for item in at_top) and not any(part.sheet.reasons for part in checks.parts)

    for band in bands:
        next_m = band.overhang.length_m + 0.1 if band.overhang else 0
        assert not band.overhang or passes(band, band.overhang.length_m)
        assert next_m + lv_m > min(band.span.high_m, scaffold.height_m) or not passes(band, next_m)


@given(scaffolds(), ROUNDINGS)
def test_the_stand_alone_check_agrees_with_the_report(fields, rounding):
    fields |= {"placement": "along_building", "neighbour": "none", "tie_vertical_other_m": None, "check_top": True}
    scaffold = Scaffold.read(fields | {"rows": 2})
    shared = {name: getattr(scaffold, name) for name in ScaffoldWind.model_fields if name in fields}
    top = {"h1_m": scaffold.top_lifts_m, "h2_m": scaffold.top_h2_m, "tie_vertical_m": scaffold.top_spacing_m}
    top |= {"bay_m": scaffold.bay_m, "frame_width_m": scaffold.frame_width_m}
    alone = check_scaffold(ScaffoldWind.read(shared | {"z_m": scaffold.height_m, "top": top, "rounding": rounding}))
    assert_lines_can_be_redone(alone.sheet)
    results = run_checks(scaffold, None, rounding).results
    assert {name: each.value for name, each in alone.results.items()} == {
        name: each.value for name, each in results.items()
    }

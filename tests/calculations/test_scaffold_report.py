import pytest

from calculations.inputs import InputError
from calculations.places import FormerArea, Place
from calculations.scaffold.inputs import FIELD_GROUPS, Scaffold
from calculations.scaffold.presets import PRESETS, SAMPLE
from calculations.scaffold.report import scaffold_report
from calculations.sheet import Grid, Rounding
from calculations.sheet.data import sheet_steps
from calculations.sheet.html import sheet_html
from tests.support.sheets import assert_figures_draw, assert_lines_can_be_redone

NEIGHBOUR = {
    "neighbour": "distances",
    "neighbour_height_m": 60,
    "neighbour_distance_m": 15,
    **{f"neighbour_l{number}_m": length for number, length in enumerate((40, 30, 20, 10), 1)},
}
FROM_ADDRESS = {"v0": None, "ke": None}


def place(prefecture="鹿児島県", inferred=False):
    areas = (FormerArea("1", "", "甲市", 38, 16, False), FormerArea("2", "乙郡", "丙町", 38, 18, inferred))
    return Place("1", prefecture, "", "甲市", areas)


def run(at=None, **changes):
    report = scaffold_report(Scaffold.read(SAMPLE | changes), at, Rounding.SAFE)
    for part in report.parts:
        assert_lines_can_be_redone(part.sheet)
        assert_figures_draw(part.sheet)
    return report


def lines(report):
    return [step for part in report.parts for step in sheet_steps(part.sheet)]


def values(report):
    """The last value printed under each symbol."""
    return {step["symbol"]: step["value"] for step in lines(report) if "symbol" in step}


def failures(report):
    return [step["name"] for step in lines(report) if step["kind"] == "comparison" and step["verdict"] == "NG"]


def marked(report):
    return {
        table.title: {table.rows[row][column] for row, column in cells}
        for part in report.parts
        for table, cells in part.sheet.cells_read.items()
    }


def test_the_sample_prints_each_of_its_figures():
    report = run()
    printed = {step["symbol"]: step["printed"] for step in lines(report) if step["kind"] == "step"}
    expected = {"qz": "310.289", "FB": "1.21", "CB": "1.20", "CA": "1.00", "A": "10.828", "P": "4031.772"}
    expected |= {"W1": "1135.038", "W2": "1362.045", "P1": "4503.264", "W3": "567.519", "M": "844.362"}
    expected |= {"Nj": "923.810", "h": "2.960", "L": "1.725", "Pa": "5733.000", "Na": "6370.000"}
    assert {symbol: printed[symbol] for symbol in expected} == expected
    html = "".join(sheet_html(part.sheet) for part in report.parts)
    assert all(figure in html for figure in expected.values())
    assert html.count("<svg") == 5
    assert (report.verdict, report.advice, report.warnings) == ("OK", (), [])
    assert (report.results["top_tie_force"].value, report.results["verdict"]) == (4503.264, "OK")
    order = ["条件", "a)", "b-1)", "b-2)", "b-3)", "b-4)", "c)", "d)", "e)"]
    assert [part.title.split()[0] for part in report.parts] == order


def test_suction_by_hand():
    found = values(run())
    # C = 0.9902 F, and qz A = 310.289 × 10.828
    assert [found[f"F{zone}"] for zone in "CDE"] == [-1, -0.85, -0.75]
    assert [found[f"T{zone}"] for zone in "CDE"] == [3359.810, 2855.838, 2519.857]
    assert found["T1"] == 4405.367  # 1135.038 × 5.175² / 6.9


def test_an_anchor_gets_no_increase_and_never_raises_the_limit():
    report = run(tension_capacity_n=3000)
    assert failures(report) == ["壁つなぎの引張（設置位置 C）", "最上段の壁つなぎの引張", "2段目の壁つなぎの引張"]
    assert "アンカー等を許容引張力 4410 N 以上のものにする。" in report.advice
    assert values(run(tension_capacity_n=9000))["Ta"] == 5733


def test_fittings_and_the_increase():
    found = values(run(tie_type="swivel_clamp", joint_type="swivel_clamp"))
    assert (found["Pa"], found["Na"]) == (4459, 4459)
    assert failures(run(wind_increase=False)) == ["最上段の壁つなぎの圧縮", "2段目の壁つなぎの圧縮"]


def test_free_standing_and_partly_sheeted_take_zone_a():
    free, partly = values(run(placement="free_standing")), values(run(placement="partly_sheeted"))
    assert free["P"] == free["TA"] == partly["P"] == partly["TC"] == 3359.810
    assert free["W2"] == partly["W2"] == 1135.038
    assert "TC" not in free


def test_a_sheet_in_the_air_by_hand():
    found = values(run(grounded=False, sheet_height_m=2, sheet_width_m=40))
    assert (found["x"], found["R"], found["CB"]) == (20, 0.81, 1.56)  # R = 0.8013; 1.287875 × 1.21


def test_one_row_is_out_of_scope_only_with_an_overhang():
    report = run(rows=1)
    assert (report.verdict, report.results["joint_force"], values(report)["CB"]) == ("OUT_OF_SCOPE", None, 1.17)
    assert report.reasons
    assert run(rows=1, top_h2_m=0).verdict == "OK"


@pytest.mark.parametrize(
    ("distance_m", "eb"), [(40.1, 1), (40, 1.1), (30.1, 1.1), (30, 1.2), (20.1, 1.2), (20, 1.3), (10, 1.3)]
)
def test_eb_from_distances(distance_m, eb):
    assert run(**NEIGHBOUR | {"neighbour_distance_m": distance_m}).results["vz"].value == pytest.approx(22.5 * eb)


def test_closer_than_the_charts_gives_no_numbers():
    report = run(**NEIGHBOUR | {"neighbour_distance_m": 9.9})
    assert (report.verdict, report.results["tie_force"], report.advice) == ("OUT_OF_SCOPE", None, ())
    assert run(**NEIGHBOUR | {"neighbour_distance_m": 9.9}, entered_eb=1.4).results["vz"].value == 31.5
    assert run(**NEIGHBOUR | {"neighbour_distance_m": 0, "neighbour_height_m": 49.9}).results["vz"].value == 22.5


def test_a_scaffold_above_half_the_neighbour_takes_the_worse_height():
    assert run(**NEIGHBOUR, height_m=40).results["vz"].value == 31.824  # 18 × 1.36 × 1.3 at 30 m, not 18 × 1.46
    assert run(**NEIGHBOUR | {"neighbour_distance_m": 35}, height_m=80).results["vz"].value == 29.52  # 18 × 1.64


def test_a_picked_eb_counts_only_when_chosen():
    assert run(neighbour="picked", eb=1.2).results["vz"].value == 27
    assert run(eb=1.2).results["vz"].value == 22.5


@pytest.mark.parametrize(
    ("changes", "verdict"),
    [
        ({"scaffold_type": "tube", "tie_horizontal_m": 5.5}, "OK"),
        ({"scaffold_type": "wedge", "tie_horizontal_m": 5.51}, "NG"),
        ({"scaffold_type": "tube", "tie_vertical_other_m": 5.1}, "NG"),  # though the mean is under 5 m
        ({"scaffold_type": "tube", "top_tie_vertical_m": 5.1}, "NG"),
        ({"tie_vertical_m": 9, "tie_horizontal_m": 8}, "OK"),
        ({"tie_vertical_m": 9.1}, "NG"),
        ({"rows": 1, "tie_horizontal_m": 6}, "NG"),
        ({"height_m": 5, "sheet_height_m": None, "check_top": False, "tie_horizontal_m": 9}, "NG"),
        ({"height_m": 4.9, "sheet_height_m": None, "check_top": False, "tie_horizontal_m": 9}, "OK"),
    ],
)
def test_legal_spacing(changes, verdict):
    assert next(part for part in run(**changes).parts if part.title.startswith("d)")).sheet.verdict == verdict


def test_the_address_gives_v0_and_ke_and_the_tables_mark_them():
    report = run(place(), **FROM_ADDRESS)
    assert report.results["vz"].value == 27
    cells = marked(report)
    assert cells["足場の基準風速 V0（鹿児島県甲市）"] == {"乙郡丙町", "18", "—"}
    assert cells["足場の台風時割増係数 Ke"] == {"鹿児島県、沖縄県", "1.2"}
    assert cells["足場の瞬間風速分布係数 S"] == {"10 m 以上 15 m 未満", "1.25"}
    assert len(cells) == 7


def test_no_address_and_no_v0_is_refused():
    with pytest.raises(InputError) as refusal:
        run(v0=None)
    assert refusal.value.field == "v0"


def test_what_needs_a_second_look_is_warned_of():
    inferred = place("東京都", inferred=True)
    assert "推定" in run(inferred, **FROM_ADDRESS).warnings[0]
    assert run(inferred, **FROM_ADDRESS, v0_confirmed=True).warnings == run(inferred).warnings == []
    for changes in ({"ke": None}, {"v0": 13}, {"z_m": 9}, {"check_top": False}, {"top_h1_m": 3.5}):
        assert len(run(**changes).warnings) == 1, changes
    assert len(run(place(), v0=16).warnings) == 2


def test_every_override_is_used_and_prints_as_entered():
    overrides = {"z_m": 11, "entered_s": 1.3, "entered_eb": 1.05, "entered_r": 0.7, "entered_f_a": 1.1}
    overrides |= {"entered_f_b": 1.4, "entered_f_c": -1.2, "entered_f_d": -0.9, "entered_f_e": -0.8}
    overrides |= {"entered_tie_capacity_n": 6000, "entered_joint_capacity_n": 5000}
    assert set(overrides) == set(FIELD_GROUPS[-1][1])
    report = run(**overrides)
    assert {step["value"] for step in lines(report) if step.get("entered")} == {18, 1, 1.5, *overrides.values()}
    found = values(report)
    assert (found["Vz"], found["CB"], found["CC"], found["Pa"], found["Na"]) == (24.57, 1.59, -1.36, 7800, 6500)


def test_an_entered_f_cannot_hide_a_worse_zone():
    assert failures(run(check_top=False, entered_f_a=2)) == ["上層2層の壁つなぎの圧縮"]
    assert failures(run(entered_f_d=-1.2, entered_joint_capacity_n=800)) == ["脚柱ジョイントの引張"]


def test_the_samples_tables_by_hand():
    grids = [item for item in run().parts[-1].sheet.items if isinstance(item, Grid)]
    # 5733 / (qz × 1.20) allows 4.88 and 5.38 cells of 3.155 m²;.
    assert [(row[0], row[5]) for row in grids[0].rows] == [("Z = 10", "2層 × 2スパン"), ("0 ≤ Z < 10", "5層 × 1スパン")]
    assert grids[1].rows[0] == ("Z = 10", "4層", "2層", "1層", "1層")
    assert grids[2].rows[0][2] == "2.3"  # P1 is 5613 N at L = 2.3 m and 5819 N at 2.4 m


def test_ng_says_what_would_pass_and_prints_it():
    report = run(top_h2_m=3.45)
    assert report.advice[:2] == (
        "壁つなぎの水平間隔を 1スパン（1.829 m）にする。",
        "突き出し長さ L を 2.3 m にする（h1 = 3.45 m、h2 = 2.3 m、LV = 3.45 m）。",
    )
    assert all(text in sheet_html(report.parts[-1].sheet) for text in report.advice)


@pytest.mark.parametrize(
    ("changes", "field"),
    [
        ({"height_m": 100.5}, "height_m"),
        ({"z_m": 101}, "z_m"),
        ({"solidity": 67}, "solidity"),
        ({"solidity": -0.01}, "solidity"),
        ({"sheet_height_m": 11}, "sheet_height_m"),
        ({"grounded": False}, "sheet_height_m"),
        ({"tie_vertical_m": 11}, "tie_vertical_m"),
        ({"top_h2_m": -0.1}, "top_h2_m"),
        ({"top_h2_m": 7}, "top_h2_m"),
        ({"top_tie_vertical_m": 5.2}, "top_tie_vertical_m"),
        ({"neighbour": "distances"}, "neighbour_height_m"),
        (NEIGHBOUR | {"neighbour_l3_m": 31}, "neighbour_l3_m"),
        ({"name": " "}, "name"),
    ],
)
def test_impossible_inputs_are_refused_at_the_field(changes, field):
    with pytest.raises(InputError) as refusal:
        Scaffold.read(SAMPLE | changes)
    assert refusal.value.field == field


def test_the_form_can_be_built_filled_and_stored():
    assert sorted(name for _, names in FIELD_GROUPS for name in names) == sorted(Scaffold.described())
    assert set(Scaffold.described()) == set(Scaffold.model_fields)
    for group in PRESETS.values():
        for preset in group.values():
            scaffold = Scaffold.read(SAMPLE | preset)
            assert Scaffold.read(scaffold.model_dump(mode="json")) == scaffold

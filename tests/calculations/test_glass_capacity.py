import pytest
from hypothesis import given
from hypothesis import strategies as st

from calculations.glass.capacity import GlassCapacity, check_glass
from calculations.glass.catalogue import GlassCatalogue
from calculations.glass.makeup import SpecialGlass
from calculations.inputs import InputError
from tests.support.sheets import assert_lines_can_be_redone

plies = st.sampled_from(["FL3", "FL5", "FL8", "FL12", "FL19", "F4", "PW6.8", "FW6.8", "HS8", "TP6", "Low-E5"])
leaves = st.lists(plies, min_size=1, max_size=2).map("+".join)
makeups = st.lists(leaves, min_size=1, max_size=3).map("+A12+".join)
areas = st.floats(0.05, 30)
pressures = st.floats(100, 9000)


def run(glass, area_m2=1, **more):
    return check_glass(GlassCapacity.read({"glass": glass, "area_m2": area_m2, **more}))


def answer(*args, **kwargs):
    return run(*args, **kwargs).as_json()


@given(makeups, areas, st.floats(0, 10))
def test_a_larger_pane_is_never_stronger(glass, area, more):
    assert (answer(glass, area + more)["capacity"] or 0) <= (answer(glass, area)["capacity"] or 0)


@given(makeups, areas, pressures)
def test_safe_is_never_kinder_than_none(glass, area, pressure):
    safe, none = (answer(glass, area, pressure=pressure, rounding=rounding) for rounding in ("safe", "none"))
    assert (safe["capacity"] or 0) <= (none["capacity"] or 0)
    assert (safe["max_area_m2"] or 0) <= (none["max_area_m2"] or 0)
    assert safe["verdict"] != "OK" or none["verdict"] == "OK"


@given(makeups, areas, pressures, st.sampled_from(["safe", "none"]))
def test_each_printed_line_can_be_redone(glass, area, pressure, rounding):
    assert_lines_can_be_redone(run(glass, area, pressure=pressure, rounding=rounding).sheet)


@pytest.mark.parametrize(("pressure", "verdict"), [(1687, "OK"), (1687.01, "NG"), (-1687, "OK"), (-1688, "NG")])
def test_the_printed_capacity_is_compared_with_the_magnitude(pressure, verdict):
    assert answer("FL5", 2, pressure=pressure)["verdict"] == verdict


def test_triple_glass_shares_load_among_three_and_says_whose_reading_that_is():
    triple = answer("FL3+A12+FL3+A12+FL3")
    assert triple["allowable_load"] == 3543  # 300 × 0.75 × 3 × 5.25
    assert any("独自" in step["text"] for step in triple["steps"] if step["kind"] == "assumption")


def test_the_thickness_ratio_is_capped_at_two():
    thin_leaf = [step for step in answer("FL4+A12+FL10")["steps"] if step.get("symbol") == "k2a"]
    assert thin_leaf[0]["value"] == 6.75


@pytest.mark.parametrize("pressure", [{}, {"pressure": 100}])
def test_very_unequal_leaves_are_out_of_scope_and_give_no_number(pressure):
    result = answer("FL3+A12+FL8", **pressure)
    assert (result["verdict"], result["allowable_load"], result["capacity"]) == ("OUT_OF_SCOPE", None, None)
    assert "2.5 倍" in result["reason"]


def test_special_glass_takes_its_makers_load():
    catalogue = GlassCatalogue(specials=(SpecialGlass("真空6.2", 3600, "技術資料 p.4"),))
    result = check_glass(GlassCapacity(glass="真空6.2", area_m2=2), catalogue).as_json()
    assert result["capacity"] == 1800
    assert any(step.get("entered") and "技術資料 p.4" in step["remark"] for step in result["steps"])


def test_zero_pressure_is_refused():
    with pytest.raises(InputError) as refusal:
        run("FL5", pressure=0)
    assert refusal.value.field == "pressure"

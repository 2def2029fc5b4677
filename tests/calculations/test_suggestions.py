import pytest
from hypothesis import given
from hypothesis import strategies as st

from calculations.job.catalogue import MakeupEntry
from calculations.job.suggestions import Adviser, family
from calculations.sheet import Verdict
from tests.support.jobs import checker, opening

AT_2073 = {"z_m": 14.8}


def advice(glass, width_mm=1650, height_mm=2100, listed=(), **pane):
    building = checker(entries=[MakeupEntry(glass=each) for each in listed])
    check = building.opening(
        opening(pane={"glass": glass, "width_mm": width_mm, "height_mm": height_mm, **pane}, **AT_2073)
    ).checks[0]
    return check, Adviser(building).advice(check)


# 2073 N/m² on 3.465 m² needs an allowable load of 7183 N.
@pytest.mark.parametrize(
    ("glass", "thinnest"),
    [
        ("FL5", "FL8"),
        ("PW6.8", "PW10"),
        ("FL3+30ミル+FL3", "FL6+30ミル+FL6"),
        ("Low-E3+Ar16+FL3", "Low-E8+Ar16+FL6"),
        ("TP12", "TP4"),
    ],
)
def test_the_thinnest_of_the_same_family(glass, thinnest):
    assert advice(glass)[1].makeups[0].glass == thinnest


def test_nothing_is_offered_where_the_family_has_nothing_thick_enough():
    assert advice("F4")[1].makeups == []


def test_the_offices_catalogue_comes_first():
    offered = advice("FL5", listed=["FL6", "FL12", "FL10", "TP5", "FL8+A12+FL8"])[1].makeups
    assert [(each.glass, each.in_catalogue) for each in offered] == [("FL10", True), ("FL12", True)]
    assert not advice("FL5", listed=["FL6"])[1].makeups[0].in_catalogue


def test_the_largest_size_of_the_present_glass():
    _, found = advice("FL5")  # 3375 / 2073 = 1.628 m²
    assert (found.widest_mm, found.tallest_mm) == (770, 980)


@given(
    st.sampled_from(["FL3", "PW6.8+FL3", "FW6.8+A6+FL3", "FL3+A12+FL8", "HS6"]),
    st.integers(400, 2000),
    st.sampled_from(["four", "sides", "top_free"]),
)
def test_all_that_is_offered_passes_and_keeps_its_family(glass, width_mm, support):
    check, found = advice(glass, width_mm, support=support)
    for each in found.makeups:
        assert family(each.makeup) == family(check.glazing.glass)
        assert advice(each.glass, width_mm, support=support)[0].verdict is Verdict.OK
    if found.widest_mm:
        assert advice(glass, found.widest_mm, support=support)[0].verdict is Verdict.OK

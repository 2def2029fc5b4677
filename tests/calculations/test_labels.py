import pytest

from calculations.labels import floor_span, natural_key, normal_floor, normal_mark


@pytest.mark.parametrize("typed", ["AW-1", "ＡＷ－１", "awー1", "AW ‐ 1", "AW1", " aw 1 ", "AWｰ1", "AW−1"])
def test_any_dash_width_or_case_gives_one_mark(typed):
    assert normal_mark(typed) == "AW-1"


@pytest.mark.parametrize("mark", ["AW-1a", "カーテンウォール1", "AW-101'", "=1+1"])
def test_other_marks_stay(mark):
    assert normal_mark(mark) == mark


def test_marks_sort_by_number():
    assert sorted(["AW-10", "AW-2", "AD-3"], key=natural_key) == ["AD-3", "AW-2", "AW-10"]


@pytest.mark.parametrize(
    ("typed", "floor"),
    [("３Ｆ", "3"), ("3階", "3"), ("地下1階", "B1"), ("2F~5F", "2〜5"), ("rf", "R"), ("基準階", "基準階"), ("", "")],
)
def test_floors(typed, floor):
    assert normal_floor(typed) == floor


@pytest.mark.parametrize(("typed", "floor"), [("3.0", "3"), ("地上3階", "3"), ("B-1", "B1"), ("B1-2F", "B1〜2")])
def test_rarer_floors(typed, floor):
    assert normal_floor(typed) == floor


def test_floors_rise():
    spans = [floor_span(floor) for floor in ("B2", "B1", "1", "M2", "2", "2〜5", "10", "R", "PH1")]
    assert spans == sorted(spans)
    assert floor_span("基準階") is None

import pytest
from hypothesis import given
from hypothesis import strategies as st

from calculations.glass.plate import POISSONS_RATIO, plate_coefficients
from calculations.glass.plate_sheet import PUBLISHED

# edges: (b/a, β in thousandths, α in thousandths)
TABLE = {
    4: ((1, 1.2, 1.5, 2, 3, 4, 5), (272, 362, 476, 603, 711, 740, 748), (47, 65, 88, 116, 139, 146, 148)),
    3: ((0.5, 0.7, 1, 1.2, 1.5, 2, 3), (350, 511, 661, 715, 758, 783, 791), (76, 108, 139, 150, 158, 164, 165)),
    2: ((0.5, 1, 2), (765, 782, 791), (160, 163, 165)),
}
ROWS = [
    (edges, aspect, beta / 1000, alpha / 1000)
    for edges, columns in TABLE.items()
    for aspect, beta, alpha in zip(*columns, strict=True)
]


@pytest.mark.parametrize(("edges", "aspect", "beta", "alpha"), ROWS)
def test_the_series_gives_the_published_table(edges, aspect, beta, alpha):
    assert plate_coefficients(edges, aspect) == pytest.approx((beta, alpha), abs=0.001)
    assert (aspect, beta, alpha) in PUBLISHED[edges]


def test_extreme_shapes_are_beams_and_strips():
    assert plate_coefficients(2, 1 / 400) == pytest.approx((6 / 8, 12 * 5 / 384), rel=1e-5)
    assert plate_coefficients(4, 400) == pytest.approx((6 / 8, 12 * 5 / 384 * (1 - POISSONS_RATIO**2)), rel=1e-6)
    assert plate_coefficients(3, 400) == pytest.approx(plate_coefficients(2, 400))
    # A shallow plate on three edges turns about its held edge, resisted by twisting alone.
    assert plate_coefficients(3, 1 / 400).alpha == pytest.approx(0.375 * (1 + POISSONS_RATIO) / 400**2, rel=1e-3)


@given(st.floats(1 / 400, 400), st.floats(1, 3))
def test_a_longer_plate_or_one_edge_fewer_is_never_better_off(aspect, stretch):
    found = [plate_coefficients(edges, aspect) for edges in (4, 3, 2) if edges < 4 or aspect >= 1]
    for column in zip(*found, strict=True):
        assert column[0] > 0
        assert [round(each, 9) for each in column] == sorted(round(each, 9) for each in column)
    for edges, shorter in zip((2, 3, 4), reversed(found), strict=False):
        longer = plate_coefficients(edges, aspect * stretch)
        assert longer.beta >= shorter.beta - 1e-7
        assert longer.alpha >= shorter.alpha - 1e-7


def test_four_edges_take_the_short_side_as_a():
    with pytest.raises(ValueError, match="b/a"):
        plate_coefficients(4, 0.5)

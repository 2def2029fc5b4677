import pytest

from calculations.sheet import DOWN, UP, Rounding, Sheet, Symbol, Verdict, constant, cos_deg, plain_number, sqrt, worst
from calculations.sheet.data import sheet_steps
from calculations.sheet.formula import HtmlFormula, PlainFormula
from calculations.sheet.html import sheet_html
from calculations.sheet.numbers import round_directed
from tests.support.sheets import assert_lines_can_be_redone, key_in

A, B, LOAD = Symbol("a", "甲"), Symbol("b_1", "乙"), Symbol("P", "荷重", "N", 2, UP)


@pytest.mark.parametrize(
    ("value", "decimals", "direction", "expected"),
    [
        (0.1 + 0.2, 2, UP, 0.3),
        (3077.9999999999995, 0, DOWN, 3078),
        (1.001, 2, UP, 1.01),
        (-1398.6, 0, UP, -1399),
        (2.599, 2, DOWN, 2.59),
    ],
)
def test_noise_does_not_move_a_rounded_digit(value, decimals, direction, expected):
    assert round_directed(value, decimals, direction) == expected


@pytest.mark.parametrize(
    ("value", "decimals", "text"), [(0.3, 2, "0.30"), (1e-7, 0, "0.0000001"), (-0.0, 0, "0"), (1e17, 0, "1" + "0" * 17)]
)
def test_numbers_print_in_full(value, decimals, text):
    assert plain_number(value, decimals) == text


@pytest.mark.parametrize(
    ("write", "formula", "numbers"),
    [
        (lambda a, b: a - (a - b), "a - (a - b1)", "3 - (3 - (-2))"),
        (lambda a, b: a / (a * b), "a / (a × b1)", "3 / (3 × (-2))"),
        (lambda a, b: (a + b) * b**2, "(a + b1) × b1^2", "(3 + (-2)) × (-2)^2"),
        (lambda a, b: (a**2) ** (constant(1) / 3), "(a^2)^(1 / 3)", "(3^2)^(1 / 3)"),
        (lambda a, b: sqrt(cos_deg(1.5 * a)) + abs(b), "√(cos(1.5 × a)) + |b1|", "√(cos(1.5 × 3°)) + |-2|"),
    ],
)
def test_one_expression_gives_the_value_and_both_lines(write, formula, numbers):
    sheet = Sheet()
    expr = write(sheet.given(A, 3), sheet.given(B, -2))
    assert (PlainFormula()(expr), PlainFormula(0)(expr)) == (formula, numbers)
    assert key_in(numbers) == pytest.approx(expr.value)


def test_html_stacks_fractions_and_raises_exponents():
    a = Sheet().given(B, 3)
    assert HtmlFormula()(a**2 / 4) == '<span class="frac"><span>b<sub>1</sub>²</span><span>4</span></span>'
    assert HtmlFormula(0)(a**a) == "3<sup>3</sup>"


@pytest.mark.parametrize(("rounding", "carried"), [(Rounding.SAFE, 0.34), (Rounding.NONE, 1 / 3)])
def test_the_rounded_value_is_what_is_carried_on(rounding, carried):
    assert Sheet(rounding).step(LOAD, constant(1) / 3).value == carried


def test_an_operand_gets_more_digits_where_the_line_needs_them():
    sheet = Sheet()
    third = sheet.step(A, constant(1) / 3)
    sheet.step(LOAD, third * 100_000)
    assert sheet_steps(sheet)[1]["substituted"] == "0.33333333 × 100000"
    assert_lines_can_be_redone(sheet)


def test_a_narrow_failure_is_visible_in_print():
    sheet = Sheet(Rounding.NONE)
    comparison = sheet.compare("検定", sheet.step(LOAD, constant(1000) + 0.0001), sheet.given(A, 1000))
    assert (comparison.verdict, comparison.ratio, comparison.printed()) == (Verdict.NG, 1.01, ("1000.0001", "1000"))


def test_a_signed_demand_and_a_non_finite_value_are_errors():
    sheet = Sheet()
    with pytest.raises(ValueError, match="negative"):
        sheet.compare("検定", sheet.given(A, -5), sheet.given(B, 1))
    with pytest.raises(ArithmeticError):
        sheet.given(A, float("nan"))


def test_out_of_scope_is_never_summed_up_as_ok():
    assert worst([Verdict.OK, Verdict.OUT_OF_SCOPE, None]) is Verdict.OUT_OF_SCOPE
    assert worst([Verdict.NG, Verdict.OUT_OF_SCOPE]) is Verdict.NG
    assert Sheet().verdict is None


def test_text_stays_text():
    sheet, text = Sheet(), "<img src=x>"
    sheet.fact(text, text)
    sheet.entered(A, 1, text)
    sheet.warn(text)
    sheet.out_of_scope(text)
    assert "<img" not in sheet_html(sheet)

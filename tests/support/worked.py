"""Helpers for testing a stand-alone check: its worked cases, its sheet and its refusals."""

import pytest
from hypothesis import strategies as st

from calculations.inputs import InputError, Number
from calculations.sheet.html import sheet_html
from calculations.sheet.items import Figure
from tests.support.sheets import assert_case, assert_figures_draw, assert_lines_can_be_redone

ROUNDINGS = st.sampled_from(["safe", "none"])
NOT_NUMBERS = ("", "abc", float("nan"), float("inf"), -1e12, 1e12, True, [3])


def typed(low, high, decimals=1):
    """Numbers as a person would type them."""
    scale = 10**decimals
    return st.integers(round(low * scale), round(high * scale)).map(lambda whole: whole / scale)


def assert_sheet_is_sound(sheet):
    assert_lines_can_be_redone(sheet)
    assert_figures_draw(sheet)
    assert any(isinstance(item, Figure) for item in sheet.items)
    assert sheet_html(sheet)
    for table, cells in sheet.cells_read.items():
        assert all(len(row) == len(table.head) for row in table.rows)
        assert all(row < len(table.rows) and column < len(table.head) for row, column in cells)


def assert_worked_case(case, run):
    outcome = run({name: value for name, value in case["input"].items() if name != "check"})
    assert_case(case, outcome.as_json())
    assert_sheet_is_sound(outcome.sheet)


def refused_field(inputs_class, data):
    with pytest.raises(InputError) as refusal:
        inputs_class.read(data)
    return refusal.value.field


def assert_bad_numbers_are_refused(inputs_class, good):
    inputs_class.read(good)
    for field, rule in inputs_class.described().items():
        if isinstance(rule, Number):
            for bad in (*NOT_NUMBERS, rule.low - 0.001):
                assert refused_field(inputs_class, good | {field: bad}) == field, (field, bad)
        if inputs_class.model_fields[field].is_required():
            assert refused_field(inputs_class, good | {field: None}) == field

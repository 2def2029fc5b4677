"""Published and worked cases, through the same entry as `kazemado calc`."""

import pytest

from calculations.calc import answer, answer_json
from calculations.checks import CHECKS
from calculations.inputs import Number
from tests.support.sheets import assert_case, assert_lines_can_be_redone, cases

FILES = ("wall_wind", "glass", "roofs_snow_sash", "scaffold")
EVERY_CASE = [pytest.param(*case.values, id=f"{name}-{case.id}") for name in FILES for case in cases(name)]
ONE_OF_EACH = {case.values[0]["input"]["check"]: case.values[0]["input"] for case in EVERY_CASE}


@pytest.mark.parametrize("case", EVERY_CASE)
def test_case(case):
    assert_case(case, answer(case["input"]))
    inputs = dict(case["input"])
    check = CHECKS[inputs.pop("check")]
    for rounding in ("safe", "none"):
        assert_lines_can_be_redone(check.run(inputs | {"rounding": rounding}).sheet)


@pytest.mark.parametrize("name", ONE_OF_EACH)
def test_each_number_refuses_what_is_blank_non_finite_or_absurd_by_its_name(name):
    numbers = [field for field, rule in CHECKS[name].inputs.described().items() if isinstance(rule, Number)]
    assert numbers
    for field in numbers:
        for bad in ("", "x", float("nan"), float("inf"), 1e300, -1e300, True):
            assert answer(ONE_OF_EACH[name] | {field: bad})["error"]["field"] == field


def test_place():
    found = answer({"check": "place", "query": "埼玉県さいたま市"})
    assert (found["municipality"], found["v0"], found["scaffold_v0"], found["ke"]) == ("さいたま市", 34, 16, 1)
    assert {"former_name": "大宮市", "v0": 32} in found["candidates"]


@pytest.mark.parametrize(
    ("line", "field"),
    [
        (b'{"check": "glass", "glass": "FL5", "area": 1}', "area"),
        (b'{"check": "glass", "glass": "FL5", "area_m2": NaN}', "area_m2"),
        (b'{"check": "glass", "glass": "FL5", "area_m2": 1, "area_m2": 2}', "area_m2"),
        (b'{"check": "glass", "glass": "\\ud800", "area_m2": 1}', "glass"),
        (b'{"check": "place", "query": "x", "rounding": "safe"}', "rounding"),
        (b'{"check": ["glass"]}', "check"),
        (b"{}", "check"),
        (b"[]", None),
        (b"{", None),
        (b"\x82\xa0", None),
        (b"[" * 100_000, None),
    ],
    ids=lambda value: str(value)[:50],
)
def test_a_bad_line_names_its_field(line, field):
    assert answer_json(line)["error"]["field"] == field

"""A sheet as JSON-ready data: the `steps` of `kazemado calc`."""

from typing import Any

from calculations.sheet.expression import Quantity
from calculations.sheet.formula import PlainFormula
from calculations.sheet.items import Comparison, Fact, Given, Grid, Heading, Item, Note, Ruling, Step
from calculations.sheet.numbers import denoise
from calculations.sheet.sheet import Sheet


def json_number(value: float) -> float:
    """Free of noise, and whole numbers without a point."""
    value = denoise(value)
    return int(value) if value.is_integer() else value


def sheet_steps(sheet: Sheet) -> list[dict[str, Any]]:
    return [step for item in sheet.items if (step := _item(item))]


def _quantity(quantity: Quantity) -> dict[str, Any]:
    symbol = quantity.symbol
    return {
        "symbol": PlainFormula().symbol(symbol),
        "name": symbol.name,
        "value": json_number(quantity.value),
        "printed": quantity.printed(),
        "unit": symbol.unit,
    }


def _item(item: Item) -> dict[str, Any] | None:
    match item:
        case Heading(text):
            return {"kind": "heading", "text": text}
        case Fact(label, text):
            return {"kind": "fact", "name": label, "text": text}
        case Given(quantity, remark, source, entered):
            origin = {"entered": entered, "remark": remark, "clause": str(source or "")}
            return {"kind": "given", **_quantity(quantity), **origin}
        case Step(quantity, expr, source, remark, rounded):
            return {
                "kind": "step",
                **_quantity(quantity),
                "formula": PlainFormula()(expr),
                "substituted": PlainFormula(item.extra_digits())(expr),
                "rounded": rounded.name.lower() if rounded else None,
                "remark": remark,
                "clause": str(source or ""),
            }
        case Comparison(label, demand, capacity, governs):
            sides = {"demand": _quantity(demand), "capacity": _quantity(capacity)}
            sides["demand"]["printed"], sides["capacity"]["printed"] = item.printed()
            return {"kind": "comparison", "name": label, **sides, "governs": governs, "verdict": item.verdict.value}
        case Ruling(verdict, reason, source):
            return {"kind": "ruling", "text": reason, "verdict": verdict.value, "clause": str(source or "")}
        case Note(kind, text):
            return {"kind": kind.name.lower(), "text": text}
        case Grid(caption, head, rows):
            return {"kind": "table", "name": caption, "head": list(head), "rows": [list(row) for row in rows]}
    return None

"""A sheet as HTML, for the screen and the PDF alike. It knows no engineering, and escapes all text."""

import re
from collections.abc import Iterator, Sequence
from html import escape
from itertools import groupby

from calculations.drawing import SIDE_WIDTH
from calculations.sheet.expression import Quantity
from calculations.sheet.formula import HtmlFormula, PlainFormula
from calculations.sheet.items import Comparison, Fact, Figure, Given, Grid, Heading, Item, Note, Ruling, Step, Verdict
from calculations.sheet.sheet import Sheet

_ONE_LINE_CHARACTERS = 60
_SYMBOLS = HtmlFormula()


def sheet_html(sheet: Sheet) -> str:
    return f'<div class="sheet">{"".join(_blocks(sheet.items))}</div>'


def grid_html(grid: Grid) -> str:
    head = "".join(f'<th scope="col">{escape(cell)}</th>' for cell in grid.head)
    rows = "".join(
        "<tr>"
        + "".join(
            f'<td class="marked">{escape(cell)}</td>' if (r, c) in grid.marked else f"<td>{escape(cell)}</td>"
            for c, cell in enumerate(row)
        )
        + "</tr>"
        for r, row in enumerate(grid.rows)
    )
    note = f'<p class="grid-note">{escape(grid.note)}</p>' if grid.note else ""
    return (
        f'<div class="grid-block"><p class="grid-caption">{escape(grid.caption)}</p>'
        f'<table class="grid"><thead><tr>{head}</tr></thead><tbody>{rows}</tbody></table>{note}</div>'
    )


def figure_html(figure: Figure) -> str:
    return _captioned(figure.draw().svg(figure.caption), figure.caption)


def verdict_html(verdict: Verdict) -> str:
    return f'<span class="verdict verdict-{verdict.name.lower()}">{verdict.label}</span>'


def _captioned(svg: str, caption: str) -> str:
    return f"<figure>{svg}<figcaption>{escape(caption)}</figcaption></figure>"


def _blocks(items: Sequence[Item]) -> Iterator[str]:
    """Runs of conditions become one table, with the small drawing that follows them at its side."""
    conditions = ""
    for are_conditions, run in groupby(items, lambda item: isinstance(item, Given | Fact)):
        if are_conditions:
            conditions = f'<table class="givens">{"".join(map(_item, run))}</table>'
            continue
        for item in run:
            if isinstance(item, Figure):
                drawing = item.draw()
                figure = _captioned(drawing.svg(item.caption), item.caption)
                beside = conditions and drawing.width <= SIDE_WIDTH
                yield f'<div class="beside"><div>{conditions}</div>{figure}</div>' if beside else conditions + figure
            else:
                yield conditions + _item(item)
            conditions = ""
    yield conditions


def _item(item: Item) -> str:
    match item:
        case Heading(text):
            return f'<p class="sheet-heading" role="heading" aria-level="3">【{escape(text)}】</p>'
        case Fact(label, text):
            return f'<tr><th scope="row">{escape(label)}</th><td>{escape(text)}</td></tr>'
        case Given():
            return _given(item)
        case Step():
            return _step(item)
        case Comparison():
            return _comparison(item)
        case Ruling(verdict, reason, source):
            clause = f"（{escape(str(source))}）" if source else ""
            return (
                f'<p class="judgement">{escape(reason)}{clause} <span class="math">∴ {verdict_html(verdict)}</span></p>'
            )
        case Note(kind, text):
            return f'<p class="note note-{kind.name.lower()}">{kind.value}）{escape(text)}</p>'
        case Grid():
            return grid_html(item)
    return figure_html(item)


def _amount(quantity: Quantity, printed: str) -> str:
    unit = quantity.symbol.unit
    return _SYMBOLS.number(printed) + (unit if unit in ("", "°") else f" ({escape(unit)})")


def _named(quantity: Quantity, printed: str) -> str:
    return f"{_SYMBOLS(quantity)} = {_amount(quantity, printed)}"


def _given(given: Given) -> str:
    quantity = given.quantity
    entered = ' <span class="entered">入力値</span>' if given.entered else ""
    origin = "、".join(text for text in (given.remark, str(given.source or "")) if text)
    small = f" <small>{escape(origin)}</small>" if origin else ""
    value = f'<span class="math">{_named(quantity, quantity.printed())}</span>'
    return f'<tr><th scope="row">{escape(quantity.symbol.name)}</th><td>{value}{entered}{small}</td></tr>'


def _step(step: Step) -> str:
    quantity, extra = step.quantity, step.extra_digits()
    formula, substituted = _SYMBOLS(step.expr), HtmlFormula(extra)(step.expr)
    result = _amount(quantity, quantity.printed())
    if step.rounded and float(f"{step.expr.value:.12g}") != quantity.value:
        result += f" <small>{step.rounded.value}</small>"
    sides = (
        [formula, result]
        if substituted in (formula, _SYMBOLS.number(quantity.printed()))
        else [formula, substituted, result]
    )
    plain = PlainFormula()(step.expr) + PlainFormula(extra)(step.expr) + quantity.printed() + quantity.symbol.unit
    # Signs and brackets are narrow, and a fraction is about half as wide as its text.
    width = len(re.sub(r"[ ()^]", "", plain)) * (0.85 if "/" in PlainFormula()(step.expr) else 1) + 2 * plain.count("×")
    joint = " = " if width <= _ONE_LINE_CHARACTERS else "<br>= "
    clause = f"<small>{escape(str(step.source))}</small>" if step.source else ""
    remark = f'<small class="remark">{escape(step.remark)}</small>' if step.remark else ""
    return (
        f'<div class="step"><div class="step-name">{escape(quantity.symbol.name)}{clause}</div>'
        f'<div class="step-symbol math">{_SYMBOLS(quantity)}</div>'
        f'<div class="math">= {joint.join(sides)}{remark}</div></div>'
    )


def _comparison(comparison: Comparison) -> str:
    demand, capacity = comparison.printed()
    sign = "≤" if comparison.verdict is Verdict.OK else "&gt;"
    ratio = f"検定比 {comparison.ratio:.2f}" if comparison.ratio is not None else ""
    governs = ' <span class="entered">支配ケース</span>' if comparison.governs else ""
    symbols = f"{_SYMBOLS(comparison.demand)} ≤ {_SYMBOLS(comparison.capacity)}"
    line = f"{_amount(comparison.demand, demand)} {sign} {_amount(comparison.capacity, capacity)}"
    return (
        f'<p class="judgement"><span class="judgement-name">{escape(comparison.label)}　'
        f'<span class="math">{symbols}</span>　{ratio}{governs}</span>'
        f'<span class="math">{line} ∴ {verdict_html(comparison.verdict)}</span></p>'
    )

"""The appendix: each table that was read, with the cells marked, and the sources cited."""

from collections.abc import Iterable
from html import escape

from calculations import FORMULA_VERSION
from calculations.places.check import PLACE_CAVEAT, PLACE_CREDIT
from calculations.sheet import Grid, Sheet, Table
from calculations.sheet.html import grid_html
from calculations.sheet.items import Given, Ruling, Step
from reports.document.blocks import Block, heading


def appendix(sheets: Iterable[Sheet], title: str, anchor: str, *, used_address: bool) -> Block:
    cells: dict[Table, set[tuple[int, int]]] = {}
    sources: dict[str, str] = {}
    for sheet in sheets:
        for table, read in sheet.cells_read.items():
            cells.setdefault(table, set()).update(read)
        cited = [item.source for item in sheet.items if isinstance(item, Given | Step | Ruling)]
        sources |= {
            source.title: source.short for source in (*cited, *(table.source for table in sheet.cells_read)) if source
        }
    grids = [
        grid_html(
            Grid(f"付表 {number}　{table.title}（{table.source}）", table.head, table.rows, frozenset(read), table.note)
        )
        for number, (table, read) in enumerate(cells.items(), 1)
    ]
    lead = "<p>網掛けと太線は、この計算書で用いた値を示す。</p>" if grids else ""
    listed = "".join(f'<p class="fact"><b>{escape(short)}</b>{escape(name)}</p>' for name, short in sources.items())
    caveats = (
        f'<p class="note">注）{PLACE_CAVEAT}</p><p class="note">市区町村の対応: {PLACE_CREDIT}</p>'
        if used_address
        else ""
    )
    program = f'<p class="fact"><b>計算プログラム</b>風窓（Kazemado）　計算式 第{FORMULA_VERSION}版</p>'
    closing = f'<div class="sheet together"><h4>準拠した法令・規準</h4>{listed}{program}{caveats}</div>'
    return Block(f"{heading(1, title, anchor)}{lead}{''.join(grids)}{closing}", 0.3 + len(grids) / 4)

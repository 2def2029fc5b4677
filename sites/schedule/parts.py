"""A sheet's tables on their way to being read."""

from dataclasses import dataclass, field

from sites.schedule.filling import Filled
from sites.schedule.layout import Layout
from sites.schedule.mapping import lay_out
from sites.schedule.model import TABLE_STRIDE, Choices
from sites.schedule.tables import Table, beside_the_table


@dataclass
class Part:
    layout: Layout
    offset: int  # from a position to its Column.index
    is_listed: bool  # its heading is the first with this wording
    rows: list[Filled] = field(default_factory=list)
    unit: str = ""  # as a note states it


def parts_of(tables: list[Table], choices: Choices) -> list[Part]:
    """Tables with the same heading share one set of Columns, so that the user remaps them once."""
    origins: dict[object, int] = {}
    parts = []
    for table in tables:
        start, wording = min(table.heading.titles, default=0), table.heading.wording
        is_new = wording not in origins
        offset = origins.setdefault(wording, len(origins) * TABLE_STRIDE + start) - start
        chosen = {index - offset: each for index, each in choices.columns.items() if 0 <= index - offset < 2**21}
        parts.append(Part(lay_out(table, chosen), offset, is_new))
    return parts


def pane_cells(parts: list[Part]) -> dict[int, set[int]]:
    """The cells of panes, which are not a legend's even where a name has notation beside it."""
    cells: dict[int, set[int]] = {}
    for part in parts:
        heading = part.layout.table.heading
        positions = (set(heading.titles) - beside_the_table(heading)) | set(part.layout.positions.values())
        for filled in part.rows:
            for row, column in map(filled.line.at, positions & filled.line.own.keys()):
                cells.setdefault(row, set()).add(column)
    return cells

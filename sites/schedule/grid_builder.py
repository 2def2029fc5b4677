"""A Grid put together cell by cell from markup, within the limits of any other sheet."""

from sites.schedule.grid import MAX_CELLS, MAX_COLUMNS, MAX_LINES, TOO_MANY_ROWS, Grid, Merge, clean
from sites.schedule.model import ScheduleError

TOO_WIDE = "列またはセルが多すぎます。建具表の範囲だけを保存してください。"


def count_of(attribute: str | None) -> int:
    """An index or a span, or 0 where there is none."""
    text = (attribute or "").strip()
    return int(text[:12]) if text.isdecimal() else 0


class GridBuilder:
    def __init__(self, name: str) -> None:
        self.hidden = False
        self.hidden_rows: set[int] = set()
        self.hidden_columns: set[int] = set()
        self._name = name
        self._rows: dict[int, dict[int, str]] = {}
        self._merges: list[Merge] = []
        self._ended = 0
        self._count = 0

    def put(self, row: int, column: int, text: str, down: int = 1, across: int = 1) -> None:
        self._count += across * min(down, MAX_LINES)
        if self._count > MAX_CELLS or column + across > MAX_COLUMNS:
            raise ScheduleError(TOO_WIDE, row + 1)
        if text := clean(text):
            self._rows.setdefault(row, {})[column] = text
            if down > 1 or across > 1:
                self._merges.append((row, column, row + down - 1, column + across - 1))
        if len(self._rows) > MAX_LINES:
            raise ScheduleError(TOO_MANY_ROWS)

    def end_merges(self, row: int) -> None:
        """A span never reaches past the end of its own table."""
        self._merges[self._ended :] = [
            (top, left, min(bottom, row), right) for top, left, bottom, right in self._merges[self._ended :]
        ]
        self._ended = len(self._merges)

    def finish(self) -> Grid:
        rows = {index: dict(sorted(cells.items())) for index, cells in sorted(self._rows.items())}
        hidden = frozenset(self.hidden_rows), frozenset(self.hidden_columns)
        return Grid(self._name, rows, tuple(self._merges), self.hidden, *hidden)

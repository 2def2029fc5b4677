"""Lines that only carry on the line before, as when one opening's cells are merged over several rows."""

import re
from collections.abc import Iterator
from dataclasses import replace

from calculations.glass.notation_words import fold
from sites.schedule.glass_words import is_between_plies
from sites.schedule.layout import Layout
from sites.schedule.lines import Line
from sites.schedule.model import Field
from sites.schedule.words import COUNTERS, narrow

_COUNT = re.compile(rf"[×X]\d+|\(?\d+(?:{COUNTERS})\)?")
_MOST_JOINED = 20


def joined_lines(layout: Layout) -> Iterator[tuple[Line, list[Line]]]:
    """Each line of the body with the text of those that carry it on, and then those lines themselves."""
    table = layout.table
    held: Line | None = None
    rest: list[Line] = []
    for line in table.body:
        is_next = held and line.index == (rest[-1] if rest else held).index + 1 and len(rest) < _MOST_JOINED
        if held and is_next and held.index not in table.repeats | table.asides and _carries_on(layout, held, line):
            held = _joined(layout, held, line)
            rest.append(line)
            continue
        if held:
            yield held, rest
        held, rest = line, []
    if held:
        yield held, rest


def _carries_on(layout: Layout, above: Line, line: Line) -> bool:
    if line.own.get(layout.positions.get(Field.WIDTH, -1)) or len(above.cells) < 3:  # most lines end here
        return False
    own = {each: text for each, position in layout.positions.items() if (text := line.own.get(position))}
    own.pop(Field.REMARK, None)
    mark_at = layout.positions.get(Field.MARK, -1)
    if own.keys() == {Field.GLASS} and not layout.leaves:
        glass_above = fold(above.cells.get(layout.positions[Field.GLASS], ""))
        ends_open = glass_above.endswith("+") or is_between_plies(glass_above.rpartition("+")[2])
        return bool(glass_above) and (ends_open or _is_unfinished(own[Field.GLASS]))
    if own.keys() == {Field.MARK}:  # 符号・数量, in two cells
        text = narrow(own[Field.MARK])
        is_a_count = _COUNT.fullmatch(text) or (text.isdecimal() and "数量" in layout.heading(Field.MARK))
        return bool(is_a_count and mark_at in above.own)
    is_under_a_merged_mark = mark_at in line.cells and line.cells[mark_at] == above.cells.get(mark_at)
    return not own and is_under_a_merged_mark and not any(position in line.own for position in layout.leaves)


def _is_unfinished(glass: str) -> bool:
    text = fold(glass)
    return text.startswith("+") or is_between_plies(text.partition("+")[0])


def _joined(layout: Layout, above: Line, line: Line) -> Line:
    def both(position: int, text: str) -> str:
        before = above.cells.get(position, "")
        if position == layout.positions.get(Field.GLASS):
            return f"{before.rstrip('+＋ ')}+{text.lstrip('+＋ ')}"
        return f"{before} {text}".strip()

    added = {position: both(position, text) for position, text in line.own.items()}
    return replace(above, own=dict(sorted({**above.own, **added}.items())), cells={**above.cells, **added})

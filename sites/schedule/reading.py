"""Reading a schedule. Every line that is not blank ends up as a heading, a row or a line passed over."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field

from calculations.glass.catalogue import BUILT_IN, GlassCatalogue
from sites.schedule.asking import Asker, LeftOutError
from sites.schedule.filling import Filled, fill
from sites.schedule.glass_cells import GlassReader
from sites.schedule.grid import MAX_ROWS, TOO_MANY_ROWS, Book, Grid
from sites.schedule.layout import Layout, lay_out
from sites.schedule.legend import find_legend, possible_names
from sites.schedule.lengths import stated_unit
from sites.schedule.letters import find_letters
from sites.schedule.lines import Line
from sites.schedule.model import TABLE_STRIDE, Choices, Column, Field, PassedOver, Row, Schedule, ScheduleError
from sites.schedule.panes import PaneReader
from sites.schedule.sorting import TITLE, Sorter
from sites.schedule.surroundings import attach_headings, attach_wording, lines_of_notes
from sites.schedule.tables import Found, Table, beside_the_table, find_tables
from sites.schedule.units import SEVERAL_UNITS, Units
from sites.schedule.words import OWN_ROOF_ROW, says_no_glass

_NO_TABLE = "建具表が見つかりません。「符号」「幅」「高さ」「ガラス」などの見出しを含む表を指定してください。"
_NOT_THE_JOB = re.compile(r"例|見本|サンプル|旧|変更前|(?i:sample|example|\bold\b)")
_NO_CHOICES = Choices()


@dataclass
class _Part:
    """One table of the sheet, on its way to being read."""

    layout: Layout
    offset: int  # from a position to its Column.index
    is_listed: bool  # its heading is the first with this wording
    rows: list[Filled] = field(default_factory=list)
    unit: str = ""  # as a note states it


def read_schedule(book: Book, catalogue: GlassCatalogue = BUILT_IN, choices: Choices = _NO_CHOICES) -> Schedule:
    everything = {index: found for index, grid in enumerate(book.sheets) if (found := find_tables(grid))}
    sheet = _choose_sheet(book, everything, choices.sheet)
    grid, found = book.sheets[sheet], everything.get(sheet)
    names = tuple(each.name for each in book.sheets)
    others = tuple(index for index, each in everything.items() if index != sheet and each.is_schedule)
    notes = [*book.notes, *_sheet_notes(book, sheet, others)]
    if not found:  # the user chose this sheet, and can choose another
        problem = grid.refusal or f"シート「{grid.name}」には{_NO_TABLE}"
        return Schedule(names, sheet, False, (), (), (), (), (problem,), tuple(notes), (), others)

    parts = _parts(found.tables, choices)
    passed, flow = _fill_rows(parts, found, choices)
    if sum(len(part.rows) for part in parts) > MAX_ROWS:
        raise ScheduleError(TOO_MANY_ROWS)
    if not all(table.heading.is_export for table in found.tables):  # an export's title is the job's name
        attach_wording(grid.name, flow, lines_of_notes(book, (sheet, *others)))
    asker = Asker(choices.answers)
    wanted = possible_names({row.get(Field.GLASS) for part in parts for row in part.rows})
    taken = _pane_cells(parts)
    legend = find_legend(book, sheet, wanted, taken) if wanted else {}
    glass = GlassReader(catalogue, legend, find_letters(book, sheet, taken), asker)
    rows: list[Row] = []
    columns: list[Column] = []
    problems: list[str] = []
    for part in parts:
        units = Units(part.layout, part.rows, part.unit, grid.delimiter == ";", asker)
        notes += _hidden_notes(grid, part)
        attach_headings(part.layout, part.rows)
        reader = PaneReader(part.layout, units, glass, asker, grid.delimiter)
        for row in part.rows:
            try:
                rows.append(reader.read(row))
            except LeftOutError as reason:
                passed.append(PassedOver(row.line.number, row.line.text, str(reason), row.line.place))
        problems += _problems(part, several=len(parts) > 1)
        if part.is_listed:
            columns += _columns(part, units)
            notes += _column_notes(part.layout)
    if len(parts) > 1:
        notes.append(f"このシートの {len(parts)} つの表を、続けて読みました。")
    if not rows and not problems:
        problems.append("ガラスの行がありません。見出しの下に、1 行に 1 枚ずつ入力してください。")
    return Schedule(
        names,
        sheet,
        found.transposed,
        tuple(columns),
        tuple(rows),
        tuple(passed),
        asker.questions,
        tuple(dict.fromkeys(problems)),
        tuple(dict.fromkeys(notes)),
        tuple(line.number for table in found.tables for line in table.heading.lines),
        others,
    )


def _choose_sheet(book: Book, everything: dict[int, Found], chosen: int | None) -> int:
    if chosen is not None:
        if not 0 <= chosen < len(book.sheets):
            raise ScheduleError("指定されたシートがありません。")
        return chosen
    refusal = next((grid.refusal for grid in book.sheets if grid.refusal), "")
    if not everything or (refusal and not any(found.is_complete for found in everything.values())):
        raise ScheduleError(refusal or _NO_TABLE)

    def merit(index: int) -> tuple[int, ...]:
        grid, found = book.sheets[index], everything[index]
        is_the_job = found.is_schedule and not grid.hidden and not _NOT_THE_JOB.search(grid.name)
        return is_the_job, found.is_complete, not grid.hidden, 0 if found.is_complete else found.strength[-1]

    return max(everything, key=merit)


def _sheet_notes(book: Book, sheet: int, others: tuple[int, ...]) -> Iterable[str]:
    if book.sheets[sheet].hidden:
        yield f"非表示のシート「{book.sheets[sheet].name}」を読みました。"
    for index, grid in enumerate(book.sheets):
        if index in others:
            hidden = "非表示の" if grid.hidden else ""
            yield f"{hidden}シート「{grid.name}」にも表がありますが、読んでいません。"
        elif grid.refusal and index != sheet:
            yield f"読めないシートがあります。{grid.refusal}"


def _parts(tables: list[Table], choices: Choices) -> list[_Part]:
    """Tables with the same heading share one set of Columns, so that the user remaps them once."""
    origins: dict[object, int] = {}
    parts = []
    for table in tables:
        start, wording = min(table.heading.titles, default=0), table.heading.wording
        is_new = wording not in origins
        offset = origins.setdefault(wording, len(origins) * TABLE_STRIDE + start) - start
        chosen = {index - offset: each for index, each in choices.columns.items() if 0 <= index - offset < 2**21}
        parts.append(_Part(lay_out(table, chosen), offset, is_new))
    return parts


def _fill_rows(parts: list[_Part], found: Found, choices: Choices) -> tuple[list[PassedOver], list[Line | Filled]]:
    """Also gives the rows and the lines among them, in order."""
    flow: list[Line | Filled] = [*found.outside]
    edits: dict[int, dict[Field, str]] = {}
    for (number, each), text in choices.edits.items():
        edits.setdefault(number, {})[each] = text
    passed = [PassedOver(line.number, line.text, TITLE, f"{line.index + 1}行目") for line in found.outside]
    stated = _stated(found.outside)
    sorter = Sorter()
    for part in parts:
        above: Filled | None = None
        notes: list[Line] = []
        literal = part.layout.table.heading.is_export
        for entry in sorter.sort(part.layout):
            line, reason = entry.line, entry.reason
            if reason:
                notes.append(line)
                flow += [] if line.index in part.layout.table.repeats else [line]
            else:
                above = fill(part.layout, entry, above, edits.get(line.number, {}), literal)
                reason = _left_out(above, choices)
                part.rows += [] if reason else [above]
                flow += [] if reason else [above]
            if reason:
                passed.append(PassedOver(line.number, line.text, reason, line.place))
        unread = [title.text for title in part.layout.table.heading.titles.values() if not title.claims]
        stated |= _stated(notes) | set(filter(None, map(stated_unit, unread)))
    for part in parts:  # ranges tell m from mm, but not mm from cm
        part.unit = next(iter(stated)) if len(stated) == 1 else SEVERAL_UNITS if "cm" in stated else ""
    return passed, flow


def _stated(lines: list[Line]) -> set[str]:
    return {unit for line in lines if (unit := stated_unit(line.text))}


def _left_out(row: Filled, choices: Choices) -> str:
    if row.line.number in choices.skipped:
        return "指定により除いた行"
    if row.get(Field.ZONE).startswith(OWN_ROOF_ROW):
        return "屋根の開口（建具表からは取り込みません）"
    return "ガラスのない建具" if says_no_glass(row.get(Field.GLASS)) else ""


def _pane_cells(parts: list[_Part]) -> dict[int, set[int]]:
    """The cells of panes, which are not a legend's even where a name has notation beside it."""
    cells: dict[int, set[int]] = {}
    for part in parts:
        heading = part.layout.table.heading
        positions = (set(heading.titles) - beside_the_table(heading)) | set(part.layout.positions.values())
        for filled in part.rows:
            for row, column in map(filled.line.at, positions & filled.line.own.keys()):
                cells.setdefault(row, set()).add(column)
    return cells


def _problems(part: _Part, several: bool) -> list[str]:
    if several and not part.rows:
        return []
    lines = part.layout.table.heading.lines
    where = f"{lines[0].place}からの表: " if several and lines else ""
    mended_by = {Field.WIDTH: Field.SIZE, Field.HEIGHT: Field.SIZE}
    missing = [
        each
        for each in part.layout.missing
        if not part.rows or not all(row.get(each) or row.get(mended_by.get(each, each)) for row in part.rows)
    ]
    problems = list(part.layout.problems)
    if missing:
        labels = "".join(f"「{each.label}」" for each in missing)
        problems.append(f"{labels}の列が見つかりません。見出しを確かめるか、どの列に当たるかを選んでください。")
    return [where + problem for problem in problems]


def _columns(part: _Part, units: Units) -> Iterable[Column]:
    layout = part.layout
    fields = {position: each for each, position in layout.positions.items()}
    for position in layout.values:
        each = fields.get(position)
        used = sorted(units.used.get(each, ())) if each else []
        note = (f"単位は {'、'.join(used)} として読みました。" if used else "") + layout.notes.get(position, "")
        yield Column(position + part.offset, layout.letter(position), layout.title(position).text, each, note)


def _column_notes(layout: Layout) -> Iterable[str]:
    read = {*layout.positions.values(), *layout.leaves[1:]}
    unread = [layout.name(position) for position, cells in layout.values.items() if cells and position not in read]
    if unread and not layout.table.heading.is_export:
        yield f"使っていない{'行' if layout.is_transposed else '列'}: {_listed(unread)}"
    yield from (
        f"{layout.name(position)}: {note}"
        for position, note in layout.notes.items()
        if position in read - {*layout.leaves[1:]}
    )


def _hidden_notes(grid: Grid, part: _Part) -> Iterable[str]:
    lines, positions = grid.hidden_rows, grid.hidden_columns
    if part.layout.is_transposed:
        lines, positions = positions, lines
    rows = [row for row in part.rows if row.line.index in lines]
    for row in rows:
        row.notes.append("非表示になっていますが、読みました。")
    hidden = [part.layout.name(position) for position in part.layout.positions.values() if position in positions]
    if hidden := hidden + [row.line.place for row in rows]:
        yield f"非表示の行・列も読みました: {_listed(hidden)}"


def _listed(names: list[str]) -> str:
    return "、".join(names[:20]) + (f" ほか {len(names) - 20} 件" if len(names) > 20 else "")

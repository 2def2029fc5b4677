"""A building's table: a row for each pane, sorted, filtered and written as HTML.

Rows are written here and not in a template, which would take ten times as long for a page of them.
"""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from html import escape
from typing import Any, NamedTuple, Self

from django.urls import reverse
from django.utils.safestring import SafeString, mark_safe

from calculations.glass.notation import read_glass
from calculations.glass.support import Support
from calculations.inputs import Choice, InputError
from calculations.job.opening import OpeningInput, PaneInput
from calculations.job.panes import PaneCheck
from calculations.job.results import BuildingChecker, OpeningResult
from calculations.labels import floor_span
from calculations.sheet import Quantity, Verdict, plain_number, worst
from calculations.sheet.html import verdict_html
from sites.models import search_form

OPENING_CELLS = ("mark", "floor", "face", "z_m", "zone")
PANE_CELLS = ("width_mm", "height_mm", "glass", "quantity", "support")
CELL_RULES = {
    **{name: OpeningInput.described()[name] for name in (*OPENING_CELLS, "grade")},
    **{name: PaneInput.described()[name] for name in PANE_CELLS},
}
_WALL_ONLY = ("z_m", "zone")
_NO_ID = "00000000-0000-0000-0000-000000000000"
_SHORT_SUPPORTS: Mapping[Any, str] = {
    Support.FOUR_EDGES: "四辺",
    Support.TOP_FREE: "上辺フリー",
    Support.BOTTOM_FREE: "下辺フリー",
    Support.SIDE_FREE: "縦辺フリー",
    Support.TOP_AND_BOTTOM: "上下の二辺",
    Support.BOTH_SIDES: "左右の二辺",
}


class TableRow(NamedTuple):
    result: OpeningResult
    version: int
    position: int

    @property
    def opening(self) -> OpeningInput:
        return self.result.opening

    @property
    def pane(self) -> PaneInput:
        return self.result.opening.panes[self.position]

    @property
    def check(self) -> PaneCheck:
        return self.result.checks[self.position]

    @property
    def verdict(self) -> Verdict | None:
        """A failing sash fails each of its opening's rows."""
        sash = self.result.sash
        return worst((self.check.verdict, sash.verdict)) if sash else self.check.verdict

    @property
    def token(self) -> str:
        return f"{self.result.key}:{self.version}:{self.position}"


def table_rows(openings: Iterable[OpeningResult], versions: Mapping[str, int]) -> list[TableRow]:
    return [TableRow(each, versions[each.key], position) for each in openings for position in range(len(each.checks))]


SORTS: dict[str, Callable[[TableRow], Any]] = {
    "mark": lambda row: 0,  # the order that they come in
    "floor": lambda row: (floor_span(row.opening.floor) or (0, 0), row.opening.floor),
    "face": lambda row: row.opening.face,
    "z": lambda row: at.z_m if (at := row.result.load.placement) else float("inf"),
    "zone": lambda row: row.result.load.zone_words,
    "width": lambda row: row.pane.width_mm,
    "height": lambda row: row.pane.height_mm,
    "glass": lambda row: row.pane.glass,
    "ratio": lambda row: float("inf") if row.check.ratio is None else row.check.ratio,
}


@dataclass(frozen=True)
class TableQuery:
    text: str
    floor: str
    face: str
    failing: bool
    sort: str

    @classmethod
    def of(cls, query: Mapping[str, Any]) -> Self:
        text, floor, face, sort = (query.get(name, "") for name in ("q", "floor", "face", "sort"))
        return cls(text, floor, face, bool(query.get("failing")), sort if sort.removeprefix("-") in SORTS else "mark")

    @property
    def filters(self) -> bool:
        return bool(self.text or self.floor or self.face or self.failing)

    @staticmethod
    def choices(rows: Sequence[TableRow]) -> dict[str, list[str]]:
        floors = {row.opening.floor for row in rows} - {""}
        return {
            "floors": sorted(floors, key=lambda floor: (floor_span(floor) or (0, 0), floor)),
            "faces": sorted({row.opening.face for row in rows} - {""}),
        }

    def applied(self, rows: Sequence[TableRow]) -> list[TableRow]:
        words = search_form(self.text).split()

        def is_shown(row: TableRow) -> bool:
            opening, pane = row.opening, row.pane
            text = search_form(f"{opening.mark} {pane.glass} {pane.label} {pane.remark}") if words else ""
            return (
                self.floor in ("", opening.floor)
                and self.face in ("", opening.face)
                and not (self.failing and row.verdict is Verdict.OK)
                and all(word in text for word in words)
            )

        shown = sorted(filter(is_shown, rows) if self.filters else rows, key=SORTS[self.sort.removeprefix("-")])
        return shown[::-1] if self.sort.startswith("-") else shown


def with_cells(
    checker: BuildingChecker, opening: OpeningInput, position: int, typed: Mapping[str, str]
) -> OpeningInput:
    """The opening with some of a row's cells retyped. Raises InputError."""
    values = {name: text.strip() or (None if name in (*_WALL_ONLY, "grade") else "") for name, text in typed.items()}
    if opening.surface == "roof" and any(name in values for name in _WALL_ONLY):
        raise InputError("", f"{opening.mark} は屋根の開口のため、地上高さと部位は開口の編集画面で変えてください。")
    changed = opening.with_pane(position, **{name: value for name, value in values.items() if name in PANE_CELLS})
    changed = changed.changed(**{name: value for name, value in values.items() if name not in PANE_CELLS})
    if "glass" in values:
        read_glass(changed.panes[position].glass, checker.catalogue)
    if "z_m" in values:
        checker.require_height(changed.z_m)
    return changed


def cell_values(row: TableRow) -> dict[str, str]:
    values = {name: getattr(row.opening, name) for name in OPENING_CELLS} | {
        name: getattr(row.pane, name) for name in PANE_CELLS
    }
    return {
        name: plain_number(value) if isinstance(value, float) else str(value or "") for name, value in values.items()
    }


def assumed_values(row: TableRow) -> dict[str, str]:
    """What a blank cell is taken for."""
    at = row.result.load.placement
    return {"z_m": f"({plain_number(at.z_m)})", "zone": f"({row.result.load.zone_words})"} if at else {}


def rows_html(rows: Iterable[TableRow], editable: bool) -> SafeString:
    address = reverse("opening", args=[_NO_ID])
    return mark_safe("".join(_row_html(row, editable, address) for row in rows))


def _row_html(row: TableRow, editable: bool, address: str) -> str:
    name, assumed = escape(row.opening.mark), assumed_values(row)
    cells = "".join(
        f'<td class="cell-{field}">{_cell(row, field, value, assumed.get(field, ""), editable)}</td>'
        for field, value in cell_values(row).items()
    )
    tick = (
        f'<td><input type="checkbox" name="rows" value="{row.token}" aria-label="{name} を選ぶ"></td>'
        if editable
        else ""
    )
    sheet = address.replace(_NO_ID, row.result.key) + (f"#pane-{row.position + 1}" if row.position else "")
    link = f'<td><a href="{sheet}" aria-label="{name} の計算書">計算書</a></td>'
    note = escape(f"{row.pane.label} {row.pane.remark}".strip())
    identity = f'data-opening="{row.result.key}" data-version="{row.version}" data-position="{row.position}"'
    ending = f'<td class="row-note">{note}</td>{link}'
    return f'<tr {identity} data-verdict="{row.verdict}">{tick}{cells}{results_html(row)}{ending}</tr>'


def _cell(row: TableRow, field: str, value: str, assumed: str, editable: bool) -> str:
    rule = CELL_RULES[field]
    if field in _WALL_ONLY and row.result.load.placement is None:
        return escape(row.result.load.zone_words) if field == "zone" else "—"
    options = (_SHORT_SUPPORTS if field == "support" else rule.options) if isinstance(rule, Choice) else None
    if not editable:
        return escape((options.get(value) if options else value) or assumed)
    common = f'data-field="{field}" data-saved="{escape(value)}" aria-label="{rule.label}"'
    if options is None:
        return f'<input {common} value="{escape(value)}" placeholder="{assumed}" autocomplete="off">'
    listed = {"": assumed if not value else "(自動)", **options} if field == "zone" else options
    choices = "".join(
        f'<option value="{key}"{" selected" if key == value else ""}>{text}</option>' for key, text in listed.items()
    )
    return f"<select {common}>{choices}</select>"


def results_html(row: TableRow) -> str:
    check, load, sash = row.check, row.result.load, row.result.sash
    figures = [*(load.wind or (None, None)), check.capacity]
    cells = [f'<td class="result figure">{_figure(figure)}</td>' for figure in figures]
    if check.capacity is None and check.governing:
        cells[2] = '<td class="result figure by-stress">応力で検定</td>'
    ratio = "—" if check.ratio is None else f"{check.ratio:.2f}"
    remarks = escape(" ".join(check.reasons + check.warnings + (sash.reasons + sash.warnings if sash else [])))
    flag = f' <span class="flag" title="{remarks}">注意</span>' if remarks else ""
    grade = load.grade_needed or ("S-7 超" if load.sash_pressure else "—")
    sash_verdict = f" {verdict_html(sash.verdict)}" if sash and sash.verdict else ""
    return (
        f'{"".join(cells)}<td class="result figure">{ratio}</td>'
        f'<td class="result">{verdict_html(check.verdict)}{flag}</td>'
        f'<td class="result">{grade}{sash_verdict}</td>'
    )


def _figure(quantity: Quantity | None) -> str:
    return quantity.printed().replace("-", "−") if quantity else "—"

"""A building's chapter: a sheet for each distinct pane and sash."""

import hashlib
import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from html import escape

from calculations.glass.support import Support
from calculations.job.panes import PaneCheck
from calculations.job.results import BuildingResult, OpeningResult
from calculations.sheet import Sheet
from calculations.sheet.html import sheet_html
from reports.document.blocks import Block, heading, some_of

_NAMES_IN_TITLE = 3
_NAMES_LISTED = 24
# How many lines of a sheet, counting a fraction as one more, fit a page. A few more fit in smaller type.
_LINES_ON_A_PAGE, _MOST_LINES_ON_A_PAGE = 56.5, 63
_PAGES_BETWEEN_BREAKS = 14


@dataclass
class SharedSheet:
    """One sheet, and the panes or openings that it stands for."""

    anchor: str
    sheet: Sheet
    html: str
    names: list[str] = field(default_factory=list)

    @property
    def lines(self) -> int:
        html = self.html
        rows = [row for line in html.split("<p ") for row in line.split("<br>")]
        figures = 10 * html.count("<figure") - 5 * html.count('class="beside"')
        return (
            len(rows)
            + sum('class="frac"' in row for row in rows)
            + figures
            + math.ceil(min(max(len(set(self.names)) - 1, 0), _NAMES_LISTED + 6) / 5)
        )

    def section(self, subject: str, scale: float = 1) -> str:
        names = list(dict.fromkeys(self.names))
        title, rest = some_of(names, _NAMES_IN_TITLE), some_of(names[_NAMES_IN_TITLE:], _NAMES_LISTED)
        shared = f'<p class="note">同じ条件のもの: {escape(rest)}</p>' if rest else ""
        named = heading(2, f"{title}　{subject}", self.anchor)
        return f'<section style="font-size: {scale:.0%}">{named}{shared}{self.html}</section>'


class BuildingSheets:
    def __init__(self, building: BuildingResult, *, compact: bool) -> None:
        self.building = building
        self._anchors: set[str] = set()
        self.panes: dict[PaneCheck, SharedSheet] = {}
        self.sashes: dict[OpeningResult, SharedSheet] = {}
        printed = _governing(building.openings) if compact else None
        by_html: dict[str, SharedSheet] = {}
        for result in building.openings:
            for pane, check in result.panes():
                if printed is None or check in printed:
                    name = result.opening.pane_name(pane)
                    if check not in self.panes:
                        self.panes[check] = self._shared(name, check.sheet())
                    self.panes[check].names.append(name)
            if result.sash:
                made = self._shared(result.opening.name, result.sash)
                self.sashes[result] = by_html.setdefault(made.html, made)
                self.sashes[result].names.append(result.opening.name)

    def _shared(self, name: str, sheet: Sheet) -> SharedSheet:
        # By name and not by count, so that adding a sheet leaves the others' HTML, and their kept parts, alone.
        anchor = name
        while (
            anchor := "s" + hashlib.sha256(f"{self.building.key}{anchor}".encode()).hexdigest()[:12]
        ) in self._anchors:
            anchor += str(len(self._anchors))
        self._anchors.add(anchor)
        return SharedSheet(anchor, sheet, sheet_html(sheet))

    def every_sheet(self) -> Iterator[Sheet]:
        yield self.building.wind.sheet
        yield from (shared.sheet for shared in (*self.panes.values(), *self.sashes.values()))

    def blocks(self, chapter_heading: str) -> Iterator[Block]:
        """A page each for the usual panes; then the longer and shorter sheets, running on."""
        running: list[tuple[SharedSheet, str]] = []
        for check, shared in self.panes.items():
            lines = shared.lines + (3 if chapter_heading else 0)
            if check.capacity and check.pane.support is Support.FOUR_EDGES and lines <= _MOST_LINES_ON_A_PAGE:
                section = shared.section("ガラスの検定", min(1, _LINES_ON_A_PAGE / lines))
                yield Block(
                    f'<div class="new-page">{chapter_heading}{section}</div>', 1, shared.anchor, bool(chapter_heading)
                )
                chapter_heading = ""
            else:
                running.append((shared, "屋根のガラスの検定" if check.load.slope else "ガラスの検定"))
        running += [
            (shared, "サッシの検定") for shared in {each.anchor: each for each in self.sashes.values()}.values()
        ]
        since_break = 0.0 if chapter_heading else _PAGES_BETWEEN_BREAKS
        for shared, subject in running:
            html, pages = chapter_heading + shared.section(subject), shared.lines / _LINES_ON_A_PAGE
            if since_break >= _PAGES_BETWEEN_BREAKS:
                yield Block(f'<div class="new-page">{html}</div>', pages, shared.anchor, starts_part=True)
                since_break = 0
            else:
                yield Block(html, pages)
            chapter_heading, since_break = "", since_break + pages


def _governing(openings: Sequence[OpeningResult]) -> set[PaneCheck]:
    """The worst pane of each make-up, support, zone and basis, and one for each reason of being out of scope."""
    cases: dict[object, PaneCheck] = {}
    for result in openings:
        for check in result.checks:
            glass = check.glazing.glass.notation if check.glazing.glass else check.pane.glass
            case = (glass, check.pane.support, check.load.zone_words, check.load.basis, *check.reasons)
            if case not in cases or _severity(check) > _severity(cases[case]):
                cases[case] = check
    return set(cases.values())


def _severity(check: PaneCheck) -> float:
    governing = check.governing
    return governing.demand.value / governing.capacity.value if governing and governing.capacity.value else 0

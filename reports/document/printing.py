"""The documents that Kazemado prints."""

from collections.abc import Sequence
from datetime import date

from django.conf import settings
from django.template.loader import render_to_string

from calculations.job.results import JobResult
from calculations.sheet import Grid, Sheet
from calculations.sheet.html import grid_html, sheet_html
from reports.document.appendix import appendix
from reports.document.blocks import Block, Part, heading, in_parts
from reports.document.cover import Cover, Firm
from reports.document.joining import NUMBER_CHARACTERS, join
from reports.document.pool import PartStore, Progress, render_parts
from reports.document.report import report_blocks

_LONGEST_RUNNING_HEAD = 44


def report_pdf(
    result: JobResult,
    cover: Cover,
    *,
    compact: bool = False,
    store: PartStore | None = None,
    progress: Progress | None = None,
) -> bytes:
    title, standing = f"{result.project.name} 強度計算書", cover.issue.label if cover.issue else ""
    stationery = _stationery(result.project.name, cover.firm, standing)
    return _print(report_blocks(result, cover, compact=compact), stationery, title, store, progress, has_cover=True)


def sheet_pdf(title: str, sheet: Sheet, firm: Firm, day: date) -> bytes:
    """A quick calculation."""
    body = f'{heading(1, title)}<p class="dated">簡易計算　{day.year}年{day.month}月{day.day}日</p>{sheet_html(sheet)}'
    blocks = [Block(body, 1), appendix([sheet], "付録　用いた表と規準", "appendix", used_address=False)]
    return _print(blocks, _stationery(title, firm, ""), title)


def grids_pdf(title: str, grids: Sequence[Grid], firm: Firm) -> bytes:
    """Quick tables, on A4 turned sideways."""
    body = f'<div class="sideways">{heading(1, title)}{"".join(map(grid_html, grids))}</div>'
    return _print([Block(body, len(grids))], _stationery(title, firm, "早見表", sideways=True), title)


def _stationery(name: str, firm: Firm, standing: str, *, sideways: bool = False) -> Part:
    """Without a `standing`, every page says 下書き."""
    name, firm_name = (
        text if len(text) <= most else text[: most - 1] + "…"
        for text, most in ((name, _LONGEST_RUNNING_HEAD), (firm.name, 26))
    )
    context = {
        "name": name,
        "firm": firm_name,
        "standing": standing,
        "sideways": sideways,
        "characters": NUMBER_CHARACTERS,
    }
    return Part(render_to_string("report/stationery.html", context), 0.2)


def _print(
    blocks: Sequence[Block],
    stationery: Part,
    title: str,
    store: PartStore | None = None,
    progress: Progress | None = None,
    *,
    has_cover: bool = False,
) -> bytes:
    *parts, over = render_parts([*in_parts(blocks), stationery], tuple(settings.REPORT_STYLES), store, progress)
    return join(parts, over, title, has_cover=has_cover)

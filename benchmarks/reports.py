"""A full report against one WeasyPrint pass over the same HTML, with parts kept in PostgreSQL."""

import gc
from collections.abc import Iterator
from datetime import date
from statistics import mean, median

from django.conf import settings

from benchmarks.common import Figure, seconds, tower, tower_openings
from calculations.job.checking import check_job
from calculations.job.opening import OpeningInput
from config.commands.database import migrate
from reports.document.cover import Cover, Firm
from reports.document.engine import render_part
from reports.document.report import report_blocks
from reports.drafts import draft_pdf
from reports.models import KeptPart
from tests.support.jobs import job, opening


def _in_parts(openings: list[OpeningInput], changed: int) -> tuple[float, float]:
    """Seconds with nothing kept, and again after one pane has changed."""
    KeptPart.objects.all().delete()
    revised = [each.with_pane(0, glass="FL12") if index == changed else each for index, each in enumerate(openings)]
    return seconds(lambda: draft_pdf(tower(openings))), seconds(lambda: draft_pdf(tower(revised)))


def _in_one_pass(html: str) -> float:
    taken = seconds(lambda: render_part(html, tuple(settings.REPORT_STYLES)))
    gc.collect()  # its gigabyte of boxes is not to be swept in the next timing
    return taken


def measure() -> Iterator[Figure]:
    migrate()
    small, times = job([opening()]), []
    for _ in range(8):
        KeptPart.objects.all().delete()
        times.append(seconds(lambda: draft_pdf(small)))
    warm = median(times[1:])
    yield Figure("a one-opening report, warm, nothing kept", f"{warm:.2f} s", "under 1.5 s", warm < 1.5)

    openings = tower_openings(300)
    html = "".join(block.html for block in report_blocks(check_job(tower(openings)), Cover(Firm(), date(2026, 1, 1))))
    # Before and after the single pass, so that a machine whose speed drifts favours neither side.
    before = _in_parts(openings, changed=100)
    one_pass = _in_one_pass(html)
    in_parts, again = map(mean, zip(before, _in_parts(openings, changed=200), strict=True))
    for work, taken, target in (
        ("300 distinct panes, nothing kept", in_parts, 1.6),
        ("the same after one pane changes", again, 10),
    ):
        reached = f"{one_pass / taken:.1f} × ({taken:.1f} s against {one_pass:.1f} s)"
        yield Figure(work, reached, f"{target} × as fast as one pass", one_pass / taken >= target)

"""A full report against one WeasyPrint pass over the same HTML, with parts kept in PostgreSQL."""

from collections.abc import Iterator
from datetime import date
from statistics import median

from django.conf import settings

from benchmarks.common import Figure, seconds, tower, tower_openings
from calculations.job.checking import check_job
from config.commands.database import migrate
from reports.document.cover import Cover, Firm
from reports.document.engine import render_part
from reports.document.report import report_blocks
from reports.drafts import draft_pdf
from reports.models import KeptPart
from tests.support.jobs import job, opening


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
    KeptPart.objects.all().delete()
    in_parts = seconds(lambda: draft_pdf(tower(openings)))
    openings[150] = openings[150].with_pane(0, glass="FL12")
    again = seconds(lambda: draft_pdf(tower(openings)))
    one_pass = seconds(lambda: render_part(html, tuple(settings.REPORT_STYLES)))
    for work, taken, target in (
        ("300 distinct panes, nothing kept", in_parts, 1.6),
        ("the same after one pane changes", again, 10),
    ):
        reached = f"{one_pass / taken:.1f} × ({taken:.1f} s against {one_pass:.1f} s)"
        yield Figure(work, reached, f"{target} × as fast as one pass", one_pass / taken >= target)

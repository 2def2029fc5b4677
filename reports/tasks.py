"""The worker's queue."""

from datetime import timedelta
from typing import Any

from django.db import transaction
from django.utils import timezone
from procrastinate import RetryStrategy
from procrastinate.contrib.django import app

from accounts.models import Member
from reports.models import UNFINISHED, KeptPart, Rendering, Review
from sites.editing import lock_project
from sites.models import Project

HEARTBEAT_SECONDS = 2
STALLED_SECONDS = 10
_DRAFTS_KEPT = timedelta(days=1)
_PARTS_KEPT = timedelta(days=14)


@app.task(name="render", retry=RetryStrategy(max_attempts=Rendering.MOST_ATTEMPTS + 2, wait=3))
def render(rendering_id: str) -> None:
    from reports import renderings  # every command imports this module, and few of them print

    renderings.run(rendering_id)


@transaction.atomic
def start_rendering(
    project: Project, member: Member, options: dict[str, Any], review: Review | None = None
) -> Rendering:
    """Asking again for what is already under way joins it."""
    wanted = {"project": project, "review": review, "edits": lock_project(project).edits}
    same = Rendering.objects.filter(**wanted, state__in=UNFINISHED).defer("pdf")
    if running := (same if review else same.filter(requested_by=member, options=options)).first():
        return running
    rendering = Rendering.objects.create(**wanted, requested_by=member, options=options)
    render.defer(rendering_id=str(rendering.pk))
    return rendering


async def take_up_stalled_jobs() -> None:
    for job in await app.job_manager.get_stalled_jobs(seconds_since_heartbeat=STALLED_SECONDS):
        await app.job_manager.retry_job(job)


@app.periodic(cron="17 * * * *")
@app.task(name="tidy")
def tidy(timestamp: int) -> None:
    Rendering.objects.filter(created_at__lt=timezone.now() - _DRAFTS_KEPT).delete()
    KeptPart.objects.filter(made_at__lt=timezone.now() - _PARTS_KEPT).delete()

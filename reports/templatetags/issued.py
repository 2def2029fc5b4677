from typing import Any

from django import template

from accounts.models import Member
from reports.freezing import changed_by_formulas
from reports.models import OPEN_STAGES, IssuedReport, Progress, Rendering, Review, Stage
from sites.models import Project

register = template.Library()


@register.inclusion_tag("reports/_standing.html")
def standing(project: Project) -> dict[str, Any]:
    """Where a project's report stands. A tag, because `sites` may not import `reports`."""
    reports = list(IssuedReport.objects.filter(project=project).defer(*IssuedReport.BULKY).select_related("review"))
    review = Review.objects.filter(project=project).first()
    stage = review and (
        Stage.VOID if review.stage in OPEN_STAGES and review.edits != project.edits else Stage(review.stage)
    )
    latest = reports[0] if reports else None
    return {
        "project": project,
        "latest": latest,
        "edited_since": latest and latest.review and latest.review.edits != project.edits,
        "stage": None if stage is Stage.ISSUED else stage,
        "recalculated": [report for report in reports if changed_by_formulas(report)],
    }


@register.inclusion_tag("reports/_under_way.html")
def under_way(project: Project, member: Member) -> dict[str, Any]:
    """The latest issue and the member's latest draft, while there is news of them. People leave the progress page."""
    latest = Rendering.objects.filter(project=project).defer("pdf").order_by("-created_at")
    issue = latest.filter(review__stage=Stage.APPROVED).first()
    draft = latest.filter(review=None, requested_by=member, edits=project.edits).first()
    return {"renderings": [each for each in (issue, draft) if each and each.state != Progress.CANCELLED]}

from typing import Any

from django import template

from reports.freezing import changed_by_formulas
from reports.models import OPEN_STAGES, IssuedReport, Review, Stage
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

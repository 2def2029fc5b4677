"""Drafts and quick calculations as PDF."""

from datetime import timedelta

from django.core.exceptions import PermissionDenied
from django.http import Http404, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils import timezone
from django.views.decorators.http import require_POST

from accounts.access import MemberRequest, allow
from accounts.models import Role
from calculations.job.job import Job
from reports.document.printing import grids_pdf, sheet_pdf
from reports.drafts import draft_pdf, is_long, office_firm
from reports.models import UNFINISHED, IssuedReport, Progress, Rendering
from reports.tasks import start_rendering
from sites.access import on
from sites.jobs import load_job
from sites.models import Project, Scaffold
from sites.views.downloads import download
from sites.views.quick import TableForm, quick_form

_LONG_WAIT = timedelta(seconds=30)


@on(Project, Role.VIEWER)
def project_pdf(request: MemberRequest, project: Project) -> HttpResponse:
    job, compact = load_job(project), "compact" in request.GET
    if is_long(job):
        return redirect(start_rendering(project, request.user, {"compact": compact}))
    return download(draft_pdf(job, compact=compact), f"強度計算書_下書き_{project}", "pdf")


@on(Scaffold, Role.VIEWER)
def scaffold_pdf(request: MemberRequest, scaffold: Scaffold) -> HttpResponse:
    job = Job(project=scaffold.project.inputs, scaffolds={str(scaffold.pk): scaffold.inputs})
    return download(draft_pdf(job), f"強度計算書_下書き_{scaffold}", "pdf")


@on(Rendering, Role.VIEWER)
def rendering(request: MemberRequest, rendering: Rendering) -> HttpResponse:
    result = ""
    if rendering.state == Progress.DONE:
        issued = (
            IssuedReport.objects.only("id").filter(review=rendering.review_id).first() if rendering.review_id else None
        )
        result = issued.get_absolute_url() if issued else reverse("rendering_pdf", args=[rendering.pk])
    context = {
        "rendering": rendering,
        "trail": rendering.lineage,
        "result": result,
        "may_cancel": rendering.may_be_cancelled_by(request.user),
        "waiting_long": rendering.state == Progress.WAITING and timezone.now() - rendering.created_at > _LONG_WAIT,
    }
    return render(request, "reports/_rendering.html" if request.htmx else "reports/rendering.html", context)


@on(Rendering, Role.VIEWER)
def rendering_pdf(request: MemberRequest, rendering: Rendering) -> HttpResponse:
    if not rendering.pdf:
        raise Http404
    return download(bytes(rendering.pdf), f"強度計算書_下書き_{rendering.project}", "pdf")


@on(Rendering, Role.VIEWER)
@require_POST
def cancel_rendering(request: MemberRequest, rendering: Rendering) -> HttpResponse:
    if not rendering.may_be_cancelled_by(request.user):
        raise PermissionDenied("中止できるのは、依頼した本人と承認者です。")
    Rendering.objects.filter(pk=rendering.pk, state__in=UNFINISHED).update(state=Progress.CANCELLED)
    return redirect(rendering)


@allow(Role.VIEWER)
def quick_pdf(request: MemberRequest, name: str) -> HttpResponse:
    form = quick_form(request, name)
    if not form.is_valid():
        return redirect(f"{reverse('quick', args=[name])}?{request.GET.urlencode()}")
    title = form.check.title
    return download(sheet_pdf(title, form.outcome.sheet, office_firm(), timezone.localdate()), title, "pdf")


@allow(Role.VIEWER)
def table_pdf(request: MemberRequest, name: str) -> HttpResponse:
    form = TableForm(request, name)
    if not form.is_valid():
        return redirect(f"{reverse('quick_table', args=[name])}?{request.GET.urlencode()}")
    title = form.kind.title
    return download(grids_pdf(title, [table.grid() for table in form.tables()], office_firm()), title, "pdf")

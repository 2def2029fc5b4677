from django.db.models import Exists, OuterRef
from django.http import HttpResponse
from django.shortcuts import render

from accounts.access import MemberRequest, allow
from accounts.models import Role
from reports.reviewing import awaiting
from sites.models import Change, Project

_SHOWN = 15


@allow(Role.VIEWER)
def home(request: MemberRequest) -> HttpResponse:
    member = request.user
    projects = Project.objects.visible_to(member).live().order_by("-updated_at")
    worked_on = Exists(Change.objects.filter(project=OuterRef("pk"), author=member))
    named_in = Exists(Project.members.through.objects.filter(project=OuterRef("pk"), member=member))
    context = {
        "mine": list(projects.filter(worked_on | named_in)[:_SHOWN]),
        "others": list(projects.exclude(worked_on | named_in)[:_SHOWN]),
        "awaiting": list(awaiting(member)[:100]),
    }
    return render(request, "reports/home.html", context)

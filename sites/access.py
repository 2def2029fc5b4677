"""The one way from a URL's id to a project's data."""

from collections.abc import Callable
from functools import wraps
from typing import Any
from uuid import UUID

from django.db import models
from django.http import Http404, HttpResponseBase
from django.shortcuts import get_object_or_404

from accounts.access import MemberRequest, View, require, with_rule
from accounts.models import Member, Role
from sites.models import Project


def require_visible(member: Member, project: Project | None) -> None:
    if project and project.restricted and not Project.objects.visible_to(member).filter(pk=project.pk).exists():
        raise Http404


def on(
    model: type[models.Model], role: Role, *, deleted_too: bool = False, edits: bool = False
) -> Callable[[View], View]:
    """Give the view the object that the URL names. The model has a `lineage` of records, from its project down.

    An outsider gets 404 before any role is looked at, so nothing tells them that the object exists.
    A view that `edits` still takes a post after a deletion, so that what was typed is not lost.
    """

    def decorate(view: View) -> View:
        @wraps(view)
        def checked(request: MemberRequest, id: UUID, **route: Any) -> HttpResponseBase:
            found: Any = get_object_or_404(model._default_manager.select_related(), pk=id)
            lineage = found.lineage
            require_visible(request.user, lineage[0].home_project if lineage else None)
            if not (deleted_too or (edits and request.method == "POST")) and any(
                record.deleted_at for record in lineage
            ):
                raise Http404
            require(request.user, role)
            return view(request, found, **route)

        return with_rule(checked, role)

    return decorate

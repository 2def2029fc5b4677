"""Pages that belong to the installation as a whole."""

import re
import sys

import markdown
from django.conf import settings
from django.db import Error, InterfaceError, OperationalError, connection
from django.http import Http404, HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import render
from django.template.loader import render_to_string
from django.urls import reverse
from django.utils.safestring import mark_safe

from accounts.access import MemberRequest, allow, public
from accounts.models import Role


@allow(Role.VIEWER)
def manual(request: MemberRequest, page: str = "index") -> HttpResponse:
    path = settings.MANUAL_DIR / f"{page}.md"
    if page not in {each.stem for each in settings.MANUAL_DIR.glob("*.md")}:
        raise Http404
    text = re.sub(
        r"\]\(([\w-]+)\.md\)", lambda link: f"]({reverse('help_page', args=[link[1]])})", path.read_text("utf-8")
    )
    title = text.partition("\n")[0].lstrip("# ")
    body = mark_safe(markdown.markdown(text, extensions=["tables", "fenced_code"]))
    return render(request, "manual.html", {"title": title, "body": body, "is_index": page == "index"})


@public
def health(request: HttpRequest) -> HttpResponse:
    try:
        with connection.cursor() as cursor:
            cursor.execute("SELECT 1")
    except Error:
        return JsonResponse({"status": "database unavailable"}, status=503)
    return JsonResponse({"status": "ok"})


def server_error(request: HttpRequest) -> HttpResponse:
    database_is_down = isinstance(sys.exception(), OperationalError | InterfaceError)
    page = render_to_string("500.html", {"database_is_down": database_is_down})
    return HttpResponse(page, status=503 if database_is_down else 500)

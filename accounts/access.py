"""Who may reach a view. A view that states no rule is refused to everyone."""

import unicodedata
from collections.abc import Callable
from functools import wraps
from typing import Any, TypeVar

from django.conf import settings
from django.contrib.auth.views import redirect_to_login
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.utils.deprecation import MiddlewareMixin
from django_htmx.middleware import HtmxDetails

from accounts.models import Member, Role

PUBLIC = "public"
View = Callable[..., HttpResponseBase]
AnyView = TypeVar("AnyView", bound=View)


class MemberRequest(HttpRequest):
    """The type of a request that has passed the login."""

    user: Member
    htmx: HtmxDetails


def with_rule(view: AnyView, rule: str) -> AnyView:
    view.access_rule = rule  # type: ignore[attr-defined]
    return view


def public(view: AnyView) -> AnyView:
    return with_rule(view, PUBLIC)


def require(member: Member, role: Role) -> None:
    if not member.has_role(role):
        raise PermissionDenied(f"この操作には「{role.label}」以上の役割が必要です。")


def allow(role: Role) -> Callable[[View], View]:
    def decorate(view: View) -> View:
        @wraps(view)
        def checked(request: MemberRequest, **route: Any) -> HttpResponseBase:
            require(request.user, role)
            return view(request, **route)

        return with_rule(checked, role)

    return decorate


class AccessMiddleware(MiddlewareMixin):
    """Demands a login wherever a view is not public."""

    def process_view(self, request: HttpRequest, view: View, args: Any, kwargs: Any) -> HttpResponse | None:
        rule = getattr(view, "access_rule", None)
        if rule is None:
            raise PermissionDenied
        if rule == PUBLIC or request.user.is_authenticated:
            return None
        if request.headers.get("HX-Request"):  # the page stays, with all that was typed on it
            return HttpResponse(status=401)
        return redirect_to_login(request.get_full_path())


def attempted_username(request: HttpRequest, credentials: dict[str, Any] | None) -> str:
    """Failed logins count against one spelling of the name, as logging in accepts any."""
    typed = (credentials or request.POST).get("username") or ""
    return unicodedata.normalize("NFKC", typed).replace("\0", "").strip().lower()[:255]


def absolute_url(request: HttpRequest, path: str) -> str:
    return f"{settings.PUBLIC_URL}{path}" if settings.PUBLIC_URL else request.build_absolute_uri(path)

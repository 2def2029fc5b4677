"""`calc` over HTTP. It takes a member's token and never a session, so it needs no CSRF check."""

from django.http import HttpRequest, HttpResponse, JsonResponse
from django.views.decorators.csrf import csrf_exempt

from accounts.access import public
from accounts.links import use_api_token
from accounts.models import ApiToken
from calculations import calc as calculator
from calculations.inputs import InputError
from sites.jobs import office_catalogue
from sites.openapi import MAX_BODY_BYTES, MAX_CALLS_A_MINUTE, MAX_CHECKS_IN_A_CALL, description


def _json(body: object, status: int = 200, **headers: str) -> HttpResponse:
    named = {name.replace("_", "-"): value for name, value in headers.items()}
    return JsonResponse(body, status=status, safe=False, headers=named, content_type="application/json; charset=utf-8")


def _refused(status: int, message: str, **headers: str) -> HttpResponse:
    return _json(calculator.refusal(InputError("", message)), status, **headers)


def _token(request: HttpRequest) -> ApiToken | None:
    scheme, _, token = request.headers.get("Authorization", "").partition(" ")
    return use_api_token(token.strip()) if scheme.lower() == "bearer" else None


def _unauthorised() -> HttpResponse:
    return _refused(401, "Authorization: Bearer に、有効な API トークンを指定してください。", WWW_Authenticate="Bearer")


@public
@csrf_exempt
def calc(request: HttpRequest) -> HttpResponse:
    if (token := _token(request)) is None:
        return _unauthorised()
    if request.method != "POST":
        return _refused(405, "POST で呼び出してください。", Allow="POST")
    if token.calls_this_minute > MAX_CALLS_A_MINUTE:
        return _refused(
            429, f"呼び出しは 1 分に {MAX_CALLS_A_MINUTE} 回までです。配列でまとめて送れます。", Retry_After="60"
        )
    if "chunked" in request.headers.get("Transfer-Encoding", "").lower():  # Django would see no body
        return _refused(411, "Content-Length を付けて送ってください。")
    body = request.read(MAX_BODY_BYTES + 1)
    if len(body) > MAX_BODY_BYTES:
        return _refused(413, "本文が 1 MB を超えています。")
    try:
        asked = calculator.parse(body)
    except InputError as error:
        return _json(calculator.refusal(error), 400)
    catalogue = office_catalogue().glass
    if not isinstance(asked, list):
        answer = calculator.answer(asked, catalogue)
        return _json(answer, 422 if "error" in answer else 200)
    if len(asked) > MAX_CHECKS_IN_A_CALL:
        return _refused(413, f"1 回に計算できるのは {MAX_CHECKS_IN_A_CALL} 件までです。")
    return _json([calculator.answer(each, catalogue) for each in asked])


@public
def openapi(request: HttpRequest) -> HttpResponse:
    return _json(description()) if request.user.is_authenticated or _token(request) else _unauthorised()

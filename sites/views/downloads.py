import re

from django.http import HttpResponse
from django.utils.http import content_disposition_header

_TYPES = {
    "csv": "text/csv; charset=utf-8",
    "json": "application/json",
    "pdf": "application/pdf",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
}


def download(content: bytes, name: str, extension: str) -> HttpResponse:
    """A PDF opens in the browser; anything else is saved."""
    name = re.sub(r'[\s\\/:*?"<>|\x00-\x1f\x7f]+', "_", name)[:70].strip("._") or "kazemado"
    disposition = content_disposition_header(extension != "pdf", f"{name}.{extension}") or ""
    headers = {"Content-Disposition": disposition, "Cache-Control": "private, no-cache"}
    return HttpResponse(content, content_type=_TYPES[extension], headers=headers)

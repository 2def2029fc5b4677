"""A member's seal: a drawn date stamp (データー印), or their own image."""

import base64
import io
from datetime import date
from typing import IO

from django.utils.html import format_html
from django.utils.safestring import SafeString, mark_safe
from PIL import Image, ImageOps

from calculations.drawing import Drawing, text_width

MAX_SEAL_BYTES = 5 * 2**20
_MAX_PIXELS = 30_000_000
_STORED_SIDE = 400
_VERMILION = "#c8242b"


def seal_png(upload: IO[bytes]) -> bytes:
    """Any ordinary picture as a small PNG with nothing else in it. Raises ValueError with the cause."""
    try:
        picture = Image.open(upload, formats=["PNG", "JPEG", "GIF", "BMP", "WEBP"])
        if picture.width * picture.height > _MAX_PIXELS:
            raise Image.DecompressionBombError
        upright = ImageOps.exif_transpose(picture).convert("RGBA")
    except Image.DecompressionBombError:
        raise ValueError("画像が大きすぎます。3,000 万画素以下にしてください。") from None
    except (OSError, SyntaxError, ValueError):
        raise ValueError("画像として読めません。PNG か JPEG のファイルを選んでください。") from None
    upright.thumbnail((_STORED_SIDE, _STORED_SIDE))
    upright.info.clear()
    stored = io.BytesIO()
    upright.save(stored, "PNG")
    return stored.getvalue()


def seal_html(name: str, step: str, day: date, png_base64: str = "") -> SafeString:
    if png_base64:
        return format_html('<img class="seal" alt="{} の印" src="data:image/png;base64,{}">', name, png_base64)
    stamp = Drawing(64, 64)
    stamp.circle((32, 32), 30, fill="none", stroke=_VERMILION)
    for y in (23, 41):
        stamp.line((3.4, y), (60.6, y), stroke=_VERMILION, weight=0.8)
    surname = (name.split() or [""])[0][:10]
    size = round(min(12, 12 * 38 / max(text_width(surname, 12), 1)), 1)
    stamp.text((32, 19), step, size=11, fill=_VERMILION)
    stamp.text((32, 36), f"{day:%Y.%m.%d}", size=10.5, fill=_VERMILION)
    stamp.text((32, 49 + size * 0.38), surname, size=size, fill=_VERMILION)
    return mark_safe(stamp.svg(f"{name} の印"))


def encoded(png: bytes | memoryview) -> str:
    return base64.b64encode(png).decode()

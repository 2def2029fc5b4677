"""Marks and floors as drawings name them: one spelling for each, and their order."""

import re
import unicodedata
from functools import lru_cache

_DASHES = "-−‐‑‒–—―ー─━"
_FLOOR = re.compile(r"(B|地下|M|中|PH|P|塔屋|R|屋上)?(\d{0,3})(?:\.0+)?(?:FL|F|階)?")
_FLOOR_PREFIXES = {"地下": "B", "中": "M", "P": "PH", "塔屋": "PH", "屋上": "R"}
_ROOF_LEVEL = 1000


def normal_mark(text: str) -> str:
    """`ａｗー１` is `AW-1`. A lower-case suffix, as in `AW-1a`, is kept: it can name another opening."""
    text = " ".join(unicodedata.normalize("NFKC", text).split())
    text = re.sub(rf"(?<=[A-Za-z0-9]) ?[{_DASHES}] ?| ?[{_DASHES.replace('ー', '')}] ?", "-", text)
    return re.sub(r"^([A-Za-z]+)[- ]?(?=\d)", lambda kind: f"{kind[1].upper()}-", text)


def natural_key(text: str) -> list[tuple[str, int]]:
    """Sorts AW-2 before AW-10."""
    return [(word, int(number or -1)) for word, number in re.findall(r"(\D*)(\d*)", text)]


def normal_floor(text: str) -> str:
    """`３Ｆ` is `3`, `地下1階` is `B1` and `2F~5F` is `2〜5`. Anything else stays as it is."""
    text = unicodedata.normalize("NFKC", text).strip()
    plain = re.sub("地上|第", "", text.upper().replace(" ", ""))
    plain = re.sub(rf"^(B|M|PH)[{_DASHES}](?=\d)", r"\1", plain)  # B-1 is a floor, not a range
    ends = [_FLOOR.fullmatch(end) for end in re.split(f"[{_DASHES}~〜]", plain)]
    names = [f"{_FLOOR_PREFIXES.get(end[1], end[1] or '')}{int(end[2]) if end[2] else ''}" for end in ends if end]
    return "〜".join(names) if len(names) == len(ends) <= 2 and all(names) else text


@lru_cache(maxsize=1024)
def floor_span(floor: str) -> tuple[float, float] | None:
    """The lowest and highest storey of a normal floor name, as numbers that rise with height."""
    levels: list[float] = []
    for end in floor.split("〜"):
        if not end or not (match := re.fullmatch(r"(B|M|PH|R)?(\d{0,3})", end)):
            return None
        number = int(match[2] or 1)
        levels.append(
            {"B": -number, "M": number - 0.5, "R": _ROOF_LEVEL, "PH": _ROOF_LEVEL + number}.get(match[1], number)
        )
    return min(levels), max(levels)


def floor_of_rank(rank: float) -> str:
    """The name that `floor_span` gives this number for."""
    if rank >= _ROOF_LEVEL:
        return f"PH{rank - _ROOF_LEVEL:g}" if rank > _ROOF_LEVEL else "R"
    if rank != int(rank):
        return f"M{rank + 0.5:g}"
    return f"B{-rank:g}" if rank < 0 else f"{rank:g}"


def floor_words(floor: str) -> str:
    return f"{floor}階" if floor_span(floor) else floor


def opening_name(mark: str, floor: str, face: str) -> str:
    place = " ".join(filter(None, (floor_words(floor), face)))
    return f"{mark}（{place}）" if place else mark

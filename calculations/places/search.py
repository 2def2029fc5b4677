"""Finding the municipality that an address begins with."""

import re
import unicodedata
from collections.abc import Sequence
from functools import cache

from calculations.inputs import InputError, quoted
from calculations.places.table import Place, all_places

_VARIANTS = str.maketrans(
    "ヶヵがガ龍檜曾條惠﨑諫竈竃檮驒鰺蘂澤濱邊邉舘髙", "ケケケケ竜桧曽条恵崎諌釜釜梼騨鯵蕊沢浜辺辺館高"
)
_POSTCODE = re.compile(r"^(?:日本国?[、,]?)?〒?(?:\d{3}[-−‐‑–—―ー]?\d{4})?")
_LONGEST_NAME = 16


class AmbiguousPlace(InputError):
    def __init__(self, query: str, places: Sequence[Place]) -> None:
        names = "、".join(place.wording if len(place.areas) == 1 else place.full_name for place in places)
        super().__init__(
            "query", f"{quoted(query)}に該当する市区町村が複数あります（{names}）。都道府県から入力してください。"
        )
        self.places = tuple(places)


def _fold(text: str) -> str:
    text = re.sub(r"[\s\ufe00-\ufe0f\U000e0100-\U000e01ef]", "", unicodedata.normalize("NFKC", text))
    return text.translate(_VARIANTS)


@cache
def _names() -> tuple[dict[str, list[Place]], dict[str, list[Place]]]:
    """Today's names and former ones, each with and without its 郡."""
    today: dict[str, list[Place]] = {}
    former: dict[str, list[Place]] = {}
    for place in all_places():
        for name in {place.name, place.county + place.name}:
            today.setdefault(_fold(name), []).append(place)
        for area in place.areas:
            for name in {area.name, area.county + area.name}:
                former.setdefault(_fold(name), []).append(place.within(area.code))
    return today, former


@cache
def _prefectures() -> re.Pattern[str]:
    return re.compile("|".join(dict.fromkeys(place.prefecture for place in all_places())))


def find_place(query: str) -> Place:
    """The place of an address, or of a present or former name. Raises InputError if none or several fit."""
    text = _POSTCODE.sub("", _fold(query))
    prefecture = _prefectures().search(text)
    tries = [] if prefecture and prefecture.start() == 0 else [(text, "")]
    if prefecture:
        tries.append((text[prefecture.end() :], prefecture[0]))
    else:  # as in 神奈川 横浜市
        tries += [
            (text.removeprefix(name[:-1]), name)
            for name in _prefectures().pattern.split("|")
            if text.startswith(name[:-1])
        ]
    # Last, without an island or a misspelt 郡, as in 八丈島八丈町 and 粕屋郡志免町.
    tries += [(re.sub(r"^\D{1,4}?[郡島](?=\D{1,6}[町村])", "", rest), within) for rest, within in tries]
    found = next(filter(None, (_starting(*each) for each in tries)), [])
    if not found:
        raise InputError(
            "query", f"{quoted(query)}から市区町村を特定できません。都道府県と市区町村から入力してください。"
        )
    if len(found) > 1:
        raise AmbiguousPlace(query, found)
    place = found[0]
    named = [area for area in place.areas if f"旧{_fold(area.name)}" in text]
    return place.within(named[0].code) if len(named) == 1 else place


def _starting(text: str, prefecture: str) -> list[Place]:
    """The places with the longest name that the text begins with; today's names before former ones."""
    today, former = _names()
    indexes = (former,) if text.startswith("旧") else (today, former)
    text = text.removeprefix("旧")
    tries = [[text[:length]] for length in range(min(len(text), _LONGEST_NAME), 1, -1)]
    tries.append([text + ending for ending in "市区町村"])  # a bare 横浜
    for names in tries:
        for index in indexes:
            found = [place for name in names for place in index.get(name, ()) if prefecture in ("", place.prefecture)]
            if found:
                return found
    return []

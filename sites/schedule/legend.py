"""A legend anywhere in the file, such as `G-1 = FL5+A12+FL5`, for the names that the schedule uses."""

import re
from collections.abc import Collection, Iterator, Mapping
from itertools import takewhile

from sites.schedule.descriptions import described_glass
from sites.schedule.glass_cells import Meaning, is_circled, looks_like_glass, name_key
from sites.schedule.glass_words import is_between_plies
from sites.schedule.grid import Book
from sites.schedule.heading_words import claims
from sites.schedule.words import narrow

_NAME = r"[A-Za-zＡ-Ｚａ-ｚ]{1,3}[-－−‐ーｰ ]?[\d]{1,3}[A-Za-z]?|[A-ZＡ-Ｚ①-⑳]"
_DEFINES = re.compile(rf"(?<![A-Za-z\d+＋-])({_NAME})\s*(?:[=＝:：…]+|・・・)\s*")
_WIDEST_ENTRY = 9  # cells
_LINKS = ("=", "＝", ":", "：", "…", "→")


def possible_names(glasses: Collection[str]) -> set[str]:
    """The keys of those glass cells that a legend might explain."""
    return {name_key(text) for text in glasses if text and _may_be_a_name(text)}


def find_legend(
    book: Book, sheet: int, wanted: set[str], pane_cells: Mapping[int, Collection[int]]
) -> dict[str, list[Meaning]]:
    """By `name_key`. `pane_cells`, columns by row, are the schedule's own cells on the sheet that is read."""
    legend: dict[str, list[Meaning]] = {}
    for index, grid in enumerate(book.sheets):
        headings: dict[int, str] = {}
        for row, cells in grid.rows.items():
            taken = pane_cells.get(row, ()) if index == sheet else ()
            free = {column: text for column, text in cells.items() if column not in taken and text not in _LINKS}
            if sum(bool(claims(text)) for text in free.values()) > 1:
                headings = free
            for name, glass in _definitions(
                [(headings.get(column, ""), text) for column, text in free.items()], wanted
            ):
                place = (f"シート「{grid.name}」" if index != sheet else "") + f"{row + 1}行目"
                meanings = legend.setdefault(name_key(name), [])
                if len(meanings) < 8 and all(meaning.glass != glass for meaning in meanings):
                    meanings.append(Meaning(glass, place))
    return legend


def defines_glass(text: str) -> bool:
    return any(looks_like_glass(glass) for _, glass in _within(text))


def is_legend_name(text: str) -> bool:
    return bool(re.fullmatch(r"GL?[-ー]?\d{1,3}[A-Z]?", narrow(text)))


def _may_be_a_name(text: str) -> bool:
    """FL5 is never redefined, but TG-4 is notation that a drawing may well use as a name."""
    return not looks_like_glass(text) or bool(re.fullmatch(r"[A-Z]{1,3}[-ー]\d{1,2}", narrow(text)))


def _definitions(cells: list[tuple[str, str]], wanted: set[str]) -> Iterator[tuple[str, str]]:
    """`cells` are (heading, text)."""
    for at, (_, text) in enumerate(cells):
        yield from ((name, glass) for name, glass in _within(text) if name_key(name) in wanted)
        if len(text) <= 20 and name_key(text.rstrip("=＝:：")) in wanted:
            entry = takewhile(lambda cell: not _starts_an_entry(cell[1], wanted), cells[at + 1 : at + _WIDEST_ENTRY])
            if glass := described_glass(list(entry)):
                yield text.rstrip("=＝:："), glass


def _starts_an_entry(text: str, wanted: set[str]) -> bool:
    if is_legend_name(text) or is_circled(text) or _DEFINES.match(text):
        return True
    if re.fullmatch(_NAME, text):
        return (
            not (looks_like_glass(text) or looks_like_glass(f"{text}6") or is_between_plies(text))
            or name_key(text) in wanted
        )
    return False


def _within(text: str) -> Iterator[tuple[str, str]]:
    parts = _DEFINES.split(text[:2000])
    for name, rest in zip(parts[1::2], parts[2::2], strict=True):
        if looks_like_glass(glass := rest.strip(" 　、,，;；/／。")):
            yield name, glass

"""One glass from the several cells of a legend's entry. What does not fit together comes out unclear, and is asked."""

import re
from collections.abc import Sequence
from itertools import pairwise

from calculations.glass.makeup import Makeup
from calculations.glass.notation import UnclearGlass, read_makeup
from calculations.glass.notation_words import fold
from sites.schedule.glass_cells import NAMES_NO_PLY, looks_like_glass
from sites.schedule.glass_words import contradicts, is_between_plies, mentions_glass
from sites.schedule.heading_words import CAVITY, INNER_LEAF, OUTER_LEAF, bare, claims
from sites.schedule.lengths import read_length
from sites.schedule.model import Field

_PLY_OF_NO_KIND = re.compile(r"(?:^|[+/]) ?厚?[\d.]+ ?(?:MM|ミリ)? ?(?:[+/]|$)")


def described_glass(cells: Sequence[tuple[str, str]]) -> str:
    """`cells` are (heading, text). Gives "" where they say nothing of glass."""
    kinds = " ".join(dict.fromkeys(text for _, text in cells if _is_a_kind(text)))
    layers = [layer for heading, text in cells if (layer := _layer(heading, text))]
    thicknesses = [text for heading, text in cells if kinds and _is_a_thickness(heading, text)]
    glass = _in_order(layers or thicknesses)
    makeup = _makeup(glass)
    if makeup and not _PLY_OF_NO_KIND.search(fold(glass)) and not contradicts(kinds, makeup):
        return glass
    if re.search("[+/]", fold(glass)) and not NAMES_NO_PLY.fullmatch(fold(kinds)):
        return f"{kinds}／{glass}"  # which ply is of that kind?
    return f"{kinds} {glass}".strip()


def _is_a_kind(text: str) -> bool:
    return not any(map(str.isdigit, text)) and (looks_like_glass(text) or looks_like_glass(f"{text}6"))


def _layer(heading: str, text: str) -> str:
    """Notation, or a piece of it. A bare number is one only under a heading that says so."""
    if length := read_length(text):
        if re.fullmatch(CAVITY, bare(heading)):
            return f"A{length.value:g}"
        return text if heading and re.fullmatch(f"{OUTER_LEAF}|{INNER_LEAF}", bare(heading)) else ""
    is_notation = looks_like_glass(text) or mentions_glass(text) or is_between_plies(text)
    return text if is_notation and any(map(str.isdigit, text)) else ""


def _is_a_thickness(heading: str, text: str) -> bool:
    length = read_length(text)
    return bool(length and (length.unit == "mm" or any(claim.field is Field.THICKNESS for claim in claims(heading))))


def _in_order(layers: Sequence[str]) -> str:
    if len({makeup.notation if (makeup := _makeup(text)) else text for text in layers}) < 2 and not any(
        map(is_between_plies, layers)
    ):
        return layers[0] if layers else ""
    glass = layers[0]
    for before, text in pairwise(layers):
        is_one_makeup = "+" in (fold(before)[-1], fold(text)[0]) or is_between_plies(before) or is_between_plies(text)
        glass = glass.rstrip("+＋") + ("+" if is_one_makeup else "/") + text.lstrip("+＋")
    return glass


def _makeup(text: str) -> Makeup | None:
    try:
        return read_makeup(text) if text else None
    except UnclearGlass:
        return None

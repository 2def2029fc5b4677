"""Insulating glass set out over columns: 外側ガラス, 空気層, 内側ガラス."""

import re
from collections.abc import Mapping, Sequence

from sites.schedule.heading_words import CAVITY, INNER_LEAF, OUTER_LEAF, bare
from sites.schedule.lengths import read_length
from sites.schedule.words import NO, is_blank, narrow


def leaf_columns(headings: Mapping[int, str]) -> list[int]:
    """The outer leaf, the cavity if it has a column, and the inner leaf. None unless each is plain."""
    outer, cavity, inner = (
        [position for position, text in headings.items() if re.fullmatch(pattern, bare(text))]
        for pattern in (OUTER_LEAF, CAVITY, INNER_LEAF)
    )
    return [*outer, *cavity, *inner] if len(outer) == len(inner) == 1 and len(cavity) < 2 else []


def join_leaves(cells: Sequence[str]) -> str:
    outer, *middle, inner = ("" if is_blank(text) or narrow(text) in (*NO, "0") else text for text in cells)
    cavity = "".join(middle)
    if not cavity:  # two leaves may then be laminated or two windows, which a slash leaves to be asked
        return "/".join(filter(None, (outer, inner))) or cells[0]
    if (width := read_length(cavity)) and width.unit in ("", "mm"):
        cavity = f"A{width.value:g}"
    return f"{outer}+{cavity}+{inner}"

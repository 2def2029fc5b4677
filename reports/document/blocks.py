"""A report as a run of blocks, and where that run is cut into separately rendered parts."""

import zlib
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from html import escape
from itertools import pairwise

_SHORTEST_PART, _USUAL_PART, _LONGEST_PART = 3, 4, 12  # in pages
_ONE_PART_UP_TO = 8  # as each part pays for embedding the fonts


@dataclass(frozen=True)
class Block:
    html: str
    pages: float  # an estimate
    # Set on a block that starts a page, where a cut leaves no gap. It names the block whatever its contents.
    page_key: str = ""
    starts_part: bool = False


@dataclass(frozen=True)
class Part:
    html: str
    pages: float


# Marks where running text stops short of a forced page, so that the engine can refit a page left nearly empty.
END_OF_FLOW = "end-of-flow"
END_OF_DOCUMENT = "end-of-document"


def _marked(blocks: Sequence[Block]) -> Iterator[Block]:
    def ending(block: Block, anchor: str) -> Block:
        return replace(block, html=f'{block.html}<div id="{anchor}"></div>')

    for block, following in pairwise(blocks):
        yield ending(block, END_OF_FLOW) if following.page_key and not block.page_key else block
    yield ending(blocks[-1], END_OF_DOCUMENT)


def in_parts(blocks: Sequence[Block]) -> list[Part]:
    """Cuts follow the blocks' keys and not their count, so a block added early leaves later parts as they were."""
    blocks = list(_marked(blocks))
    if (whole := sum(block.pages for block in blocks)) <= _ONE_PART_UP_TO:
        return [Part("".join(block.html for block in blocks), whole)]
    parts: list[Part] = []
    held: list[str] = []
    pages = 0.0
    for block in blocks:
        by_key = pages >= _SHORTEST_PART and zlib.crc32(block.page_key.encode()) % _USUAL_PART == 0
        if held and (block.starts_part or (block.page_key and (by_key or pages >= _LONGEST_PART))):
            parts.append(Part("".join(held), pages))
            held, pages = [], 0.0
        held.append(block.html)
        pages += block.pages
    return [*parts, Part("".join(held), pages)]


def heading(level: int, text: str, anchor: str = "") -> str:
    """Levels 1 to 3 become bookmarks."""
    identity = f' id="{anchor}"' if anchor else ""
    return f"<h{level}{identity}>{escape(text)}</h{level}>"


def page_number_of(anchor: str) -> str:
    """A gap that is given the anchor's page number, and a link, when the parts are joined."""
    return f'<a class="page-number" href="#{anchor}"></a>'


def some_of(names: Sequence[str], most: int) -> str:
    return "、".join(names[:most]) + (f" ほか {len(names) - most} 件" if len(names) > most else "")

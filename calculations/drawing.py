"""A small SVG canvas for dimensioned drawings, the same on screen and on paper.

One unit is one CSS pixel and y runs downwards. A drawing up to `SIDE_WIDTH` wide stands beside the
conditions before it; `FULL_WIDTH` fills a page. Styles are attributes, as WeasyPrint's SVG and the
content security policy both need. Use greys, which a black-and-white printer keeps.
"""

import math
from collections.abc import Iterable
from html import escape
from typing import Literal

SIDE_WIDTH = 270
FULL_WIDTH = 640
INK = "#111"
FAINT = "#999"
SHADE = "#cfcfcf"
PALE = "#efefef"

Point = tuple[float, float]
Anchor = Literal["start", "middle", "end"]


def _n(value: float) -> str:
    return f"{value:.1f}".removesuffix(".0")


def text_width(text: str, size: float = 10) -> float:
    """A close estimate, for keeping labels apart."""
    return size * sum(0.58 if character.isascii() else 1 for character in text)


def fit(width: float, height: float, box_width: float, box_height: float) -> float:
    """The scale at which a thing just fits a box."""
    return min(box_width / width, box_height / height)


class Drawing:
    def __init__(self, width: float, height: float) -> None:
        self.width = width
        self.height = height
        self._parts: list[str] = []

    def path(
        self,
        points: Iterable[Point],
        *,
        closed: bool = False,
        fill: str = "none",
        stroke: str = INK,
        weight: float = 1,
        dashed: bool = False,
    ) -> None:
        outline = "M" + "L".join(f"{_n(x)} {_n(y)}" for x, y in points) + ("Z" if closed else "")
        dash = ' stroke-dasharray="4 3"' if dashed else ""
        self._parts.append(f'<path d="{outline}" fill="{fill}" stroke="{stroke}" stroke-width="{weight}"{dash}/>')

    def line(self, start: Point, end: Point, *, stroke: str = INK, weight: float = 1, dashed: bool = False) -> None:
        self.path((start, end), stroke=stroke, weight=weight, dashed=dashed)

    def rect(
        self,
        x: float,
        y: float,
        width: float,
        height: float,
        *,
        fill: str = "none",
        stroke: str = INK,
        weight: float = 1,
        dashed: bool = False,
    ) -> None:
        corners = ((x, y), (x + width, y), (x + width, y + height), (x, y + height))
        self.path(corners, closed=True, fill=fill, stroke=stroke, weight=weight, dashed=dashed)

    def circle(self, centre: Point, radius: float, *, fill: str = INK, stroke: str = INK) -> None:
        x, y = map(_n, centre)
        self._parts.append(f'<circle cx="{x}" cy="{y}" r="{_n(radius)}" fill="{fill}" stroke="{stroke}"/>')

    def text(
        self,
        at: Point,
        text: str,
        *,
        anchor: Anchor = "middle",
        size: float = 10,
        upright: bool = True,
        fill: str = INK,
    ) -> None:
        """`at` is on the baseline. Text that is not upright reads from the bottom up."""
        x, y = map(_n, at)
        turn = "" if upright else f' transform="rotate(-90 {x} {y})"'
        style = f'font-size="{size}" text-anchor="{anchor}" fill="{fill}"{turn}'
        self._parts.append(f'<text x="{x}" y="{y}" {style}>{escape(text)}</text>')

    def arrow(self, tail: Point, tip: Point, *, weight: float = 1, head: float = 5) -> None:
        angle = math.atan2(tail[1] - tip[1], tail[0] - tip[0])
        barbs = [
            (tip[0] + head * math.cos(angle + turn), tip[1] + head * math.sin(angle + turn)) for turn in (-0.4, 0.4)
        ]
        self.line(tail, tip, weight=weight)
        self.path((tip, *barbs), closed=True, fill=INK, weight=0.5)

    def dimension_across(self, x0: float, x1: float, y: float, label: str, *, origin: float | None = None) -> None:
        """A horizontal dimension, labelled above, with witness lines from the height `origin`."""
        self._dimension((x0, y), (x1, y), [] if origin is None else [(x0, origin), (x1, origin)])
        half = text_width(label) / 2
        self.text((min(max((x0 + x1) / 2, half), self.width - half), y - 4), label)

    def dimension_up(self, y0: float, y1: float, x: float, label: str, *, origin: float | None = None) -> None:
        """A vertical dimension, labelled on its left, with witness lines from the abscissa `origin`."""
        self._dimension((x, y0), (x, y1), [] if origin is None else [(origin, y0), (origin, y1)])
        half = text_width(label) / 2
        # A label longer than its dimension runs on upwards, clear of the ground.
        centre = min((y0 + y1) / 2, max(y0, y1) - half - 3)
        self.text((x - 4, max(centre, half)), label, upright=False)

    def _dimension(self, start: Point, end: Point, origins: list[Point]) -> None:
        self.line(start, end, weight=0.6)
        for origin, point in zip(origins, (start, end), strict=False):
            self.line(origin, point, stroke=FAINT, weight=0.5)
        for point in (start, end):
            self.circle(point, 1)

    def ground(self, x0: float, x1: float, y: float) -> None:
        self.line((x0, y), (x1, y), weight=1.6)
        self.text((x1, y + 11), "GL", anchor="end", size=9)

    def begin_link(self, address: str, title: str) -> None:
        """What is drawn until `end_link` can be clicked."""
        self._parts.append(f'<a href="{escape(address)}"><title>{escape(title)}</title>')

    def end_link(self) -> None:
        self._parts.append("</a>")

    def svg(self, description: str) -> str:
        width, height = _n(self.width), _n(self.height)
        role = "group" if "</a>" in self._parts else "img"
        return (
            f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width} {height}" width="{width}" '
            f'height="{height}" role="{role}" aria-label="{escape(description)}" font-family="Kazemado Sans">'
            f"{''.join(self._parts)}</svg>"
        )

"""Which edges of a pane are held."""

from enum import StrEnum

from calculations.inputs import Choice, Number

PANE_WIDTH = Number("幅 W", "mm", 50, 20_000, help="ガラスの見付寸法。")
PANE_HEIGHT = Number("高さ H", "mm", 50, 20_000)


class Support(StrEnum):
    FOUR_EDGES = "four"
    TOP_FREE = "top_free"
    BOTTOM_FREE = "bottom_free"
    SIDE_FREE = "side_free"
    TOP_AND_BOTTOM = "top_bottom"
    BOTH_SIDES = "sides"

    @property
    def edges(self) -> int:
        return {Support.FOUR_EDGES: 4, Support.TOP_AND_BOTTOM: 2, Support.BOTH_SIDES: 2}.get(self, 3)

    def sides(self, width: float, height: float) -> tuple[float, float]:
        """(a, b) of the plate formulas: a is the free edge, or with four edges held the short side."""
        if self is Support.FOUR_EDGES:
            return min(width, height), max(width, height)
        return (height, width) if self in (Support.SIDE_FREE, Support.TOP_AND_BOTTOM) else (width, height)


SUPPORT = Choice(
    "支持条件",
    {
        Support.FOUR_EDGES: "四辺支持",
        Support.TOP_FREE: "三辺支持（上辺フリー）",
        Support.BOTTOM_FREE: "三辺支持（下辺フリー）",
        Support.SIDE_FREE: "三辺支持（縦辺フリー）",
        Support.TOP_AND_BOTTOM: "二辺支持（上下）",
        Support.BOTH_SIDES: "二辺支持（左右）",
    },
)

"""The thickness that each leaf counts for, and how the leaves of insulating glass share a load."""

from collections.abc import Sequence

from calculations.glass.makeup import Glass, Leaf, Makeup
from calculations.sheet import Quantity, Sheet, Symbol, constant, denoise, smallest, total
from calculations.sources import GLASS_ASSOCIATION, NOTICE_1458

GLASS_CLAUSE = NOTICE_1458.at("第1項第二号")
WIDEST_THICKNESS_RATIO = 2.5

THICKNESS = Symbol("t", "板厚", "mm")
TOTAL_THICKNESS = Symbol("T", "合計板厚", "mm")
EQUIVALENT_THICKNESS = Symbol("t", "等価板厚", "mm")
CONSTRUCTION_FACTOR = Symbol("k_2", "構成係数", decimals=1)


def of_leaf(symbol: Symbol, makeup: Makeup, index: int) -> Symbol:
    """The symbol for one leaf: a, b, c from outdoors. Single and laminated glass need no letter."""
    return symbol.variant("abc"[index], makeup.leaf_names[index]) if len(makeup.leaves) > 1 else symbol


def state_glass(sheet: Sheet, typed: str, glass: Glass) -> None:
    sheet.fact("ガラス", typed)
    sheet.fact("構成の読み取り", glass.words)


def assume_makeup(sheet: Sheet, makeup: Makeup) -> None:
    """What was taken for granted in reading the make-up."""
    for ply in dict.fromkeys(ply for ply in makeup.plies if ply.finish):
        sheet.assume(f"{ply.notation} は、{ply.kind.label} {ply.thickness_mm:g} mm と同じ強度として扱う。")
    if any(leaf.is_laminated for leaf in makeup.leaves):
        sheet.assume("合わせガラスの中間膜は PVB 相当とし、厚さに含めない。")
    if len(makeup.leaves) == 3:
        sheet.assume("三層複層ガラスは告示に規定がない。複層ガラスの k2 を他の 2 枚に広げた、本計算独自の扱いである。")


def summed_thickness(sheet: Sheet, symbol: Symbol, leaf: Leaf) -> Quantity:
    return sheet.step(symbol, total(constant(ply.thickness_mm) for ply in leaf.plies))


def equivalent_thickness(sheet: Sheet, makeup: Makeup, index: int) -> Quantity:
    """A laminated leaf as the single sheet that is as strong under a short load."""
    leaf = makeup.leaves[index]
    if not leaf.is_laminated:
        return sheet.given(of_leaf(THICKNESS, makeup, index), leaf.thickness_mm, leaf.plies[0].kind.label)
    summed = summed_thickness(sheet, of_leaf(TOTAL_THICKNESS, makeup, index), leaf)
    return sheet.step(of_leaf(EQUIVALENT_THICKNESS, makeup, index), 0.866 * summed - 0.268, GLASS_ASSOCIATION)


def leaves_are_comparable(sheet: Sheet, thicknesses: Sequence[Quantity]) -> bool:
    """False, with the reason on the sheet, where the leaves differ too much for load sharing to hold."""
    thin, thick = min(thicknesses, key=lambda t: t.value), max(thicknesses, key=lambda t: t.value)
    if denoise(thick.value / thin.value) <= WIDEST_THICKNESS_RATIO:
        return True
    sheet.out_of_scope(
        f"複層ガラスの板厚の比（{thick.printed()} mm と {thin.printed()} mm）が "
        f"{WIDEST_THICKNESS_RATIO} 倍を超えるため、板硝子協会の方法を適用できない。"
    )
    return False


def sharing_factor(sheet: Sheet, makeup: Makeup, thicknesses: Sequence[Quantity], index: int) -> Quantity:
    """k2 of one leaf of insulating glass."""
    own = thicknesses[index]
    ratios = [other / own for position, other in enumerate(thicknesses) if position != index]
    cubes = [(ratio if ratio.value <= 2 else smallest(ratio, 2)) ** 3 for ratio in ratios]
    return sheet.step(of_leaf(CONSTRUCTION_FACTOR, makeup, index), 0.75 * total([constant(1), *cubes]), GLASS_CLAUSE)

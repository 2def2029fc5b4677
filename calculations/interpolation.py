"""Reading a table in two directions, and finding the cells that were read."""

from collections.abc import Sequence

from calculations.sheet import Quantity, Sheet, Source, Symbol, constant

Curve = Sequence[tuple[float, float]]


def neighbours(x: float, points: Sequence[float]) -> list[int]:
    """The one or two of the rising points on which the value at x depends."""
    above = next((index for index, point in enumerate(points) if x <= point), len(points) - 1)
    return [above - 1, above] if above and x < points[above] else [above]


def interpolate_both_ways(
    sheet: Sheet, symbol: Symbol, x: Quantity, y: Quantity, curves: Sequence[tuple[float, Curve]], source: Source
) -> Quantity:
    """Along x on the curves that lie on each side of y, then between them. Constant beyond the ends."""
    near = [curves[index] for index in neighbours(y.value, [at for at, _ in curves])]
    if len(near) == 1:
        return sheet.interpolate(symbol, x, near[0][1], source)
    low, high = (
        sheet.interpolate(
            symbol.variant(str(number), f"{y.symbol.markup} = {at:g} {y.symbol.unit}".strip()), x, curve, source
        )
        for number, (at, curve) in enumerate(near, 1)
    )
    start, end = near[0][0], near[1][0]
    return sheet.step(symbol, low + (high - low) * ((y - start) / (constant(end) - start)), source)

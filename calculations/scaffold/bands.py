"""For each band of height, the widest spacing of ties and the longest overhang that pass."""

from dataclasses import dataclass, replace

from calculations.scaffold import wind
from calculations.scaffold.checks import state_spacing
from calculations.scaffold.conditions import Conditions
from calculations.scaffold.inputs import Scaffold
from calculations.scaffold.legal import legal_spacing
from calculations.scaffold.neighbour import Increase
from calculations.scaffold.options import metres
from calculations.scaffold.search import LayoutTrial, OverhangTrial, legal_layouts, longest_overhang, widest_layout
from calculations.scaffold.ties import Loading
from calculations.sheet import Grid, Quantity, Rounding, Sheet, plain_number

_MOST_COLUMNS = 8


@dataclass(frozen=True)
class Span:
    """A range of Z in which neither S nor EB changes. A bound that is not `closed` is left out of it."""

    low_m: float
    high_m: float
    low_closed: bool
    high_closed: bool

    @property
    def wording(self) -> str:
        low, high = plain_number(self.low_m), plain_number(self.high_m)
        if low == high:
            return f"Z = {low}"
        return f"{low} {'≤' if self.low_closed else '<'} Z {'≤' if self.high_closed else '<'} {high}"


@dataclass(frozen=True)
class Band:
    span: Span
    s: Quantity
    eb: Quantity
    vz: Quantity
    qz: Quantity
    widest: LayoutTrial | None
    top_qz: Quantity  # the highest at or below the band, as an overhang may reach down out of it
    overhang: OverhangTrial | None


def _spans(scaffold: Scaffold, increase: Increase) -> list[Span]:
    if scaffold.entered_s is None:
        top_m, scratch = max(scaffold.height_m, scaffold.design_height_m), Sheet()
        by_factor: dict[float, float] = {}
        for floor_m in wind.GUST_FACTORS:
            if floor_m <= top_m:
                by_factor.setdefault(wind.gust_factor(scratch, scaffold.terrain, floor_m).value, floor_m)
        lows = list(by_factor.values())
    else:
        top_m, lows = scaffold.design_height_m, [0]  # an entered S says nothing of the wind above Z
    spans, reach_m = [], increase.reach_m
    for low_m, high_m in zip(lows, [*lows[1:], top_m], strict=True):
        last = low_m == lows[-1]
        if low_m <= reach_m < high_m:
            spans += [Span(low_m, reach_m, True, True), Span(reach_m, high_m, False, last)]
        else:
            spans.append(Span(low_m, high_m, True, last))
    return spans


def height_bands(rounding: Rounding, given: Conditions, increase: Increase, loading: Loading) -> list[Band]:
    scaffold, scratch = given.scaffold, Sheet(rounding)
    layouts, spacing, lv_m = legal_layouts(scaffold), state_spacing(scratch, scaffold), scaffold.top_spacing_m
    bands: list[Band] = []
    for span in _spans(scaffold, increase):
        s = wind.gust_factor(scratch, scaffold.terrain, span.low_m, scaffold.entered_s)
        eb = increase.factor if span.high_m <= increase.reach_m else Quantity(wind.NEIGHBOUR_FACTOR, 1.0)
        vz, qz = wind.velocity_pressure(scratch, given.v0, given.ke, s, eb, scaffold.pressure_form)
        widest = widest_layout(rounding, replace(loading, qz=qz), layouts)
        top_qz = max([qz, *(band.qz for band in bands)], key=lambda each: each.value)
        room_m = min(span.high_m, scaffold.height_m) - lv_m
        overhang = longest_overhang(rounding, given, replace(loading, qz=top_qz), spacing, lv_m, room_m)
        bands.append(Band(span, s, eb, vz, qz, widest, top_qz, overhang))
    return bands


def state_bands(sheet: Sheet, given: Conditions, loading: Loading, bands: list[Band]) -> None:
    scaffold = given.scaffold
    sheet.heading("計算条件")
    coefficients = {c.symbol: c for c in (loading.c_top, loading.c_lower, loading.c_suction)}
    limits = (loading.compression_limit, loading.tension_limit, loading.joint_limit)
    for quantity in filter(None, (given.v0, given.ke, *coefficients.values(), *limits)):
        sheet.recall(quantity)
    sheet.grid(_spacing_grid(scaffold, loading, bands))
    if any(band.widest for band in bands):
        sheet.grid(_lifts_grid(scaffold, bands))
    sheet.grid(_overhang_grid(scaffold, bands))


def _printed(*quantities: Quantity | None) -> tuple[str, ...]:
    return tuple(each.printed() if each else "—" for each in quantities)


def _spacing_grid(scaffold: Scaffold, loading: Loading, bands: list[Band]) -> Grid:
    legal, rows = legal_spacing(scaffold.scaffold_type, scaffold.rows), []
    for band in reversed(bands):
        found = ("なし", "—", "—", "—")
        if best := band.widest:
            size = f"{best.layout.lifts}層 × {best.layout.bays}スパン"
            found = (size, best.area.printed(), best.compression.printed(), best.tension.printed())
        rows.append((band.span.wording, *_printed(band.s, band.eb, band.vz, band.qz), *found))
    pressure, suction = (c.symbol.markup.replace("_", "") for c in (loading.c_pressure, loading.c_suction))
    return Grid(
        f"標準部の壁つなぎの最大間隔（1層 {metres(scaffold.lift_height_m)}、1スパン {metres(scaffold.bay_m)}）",
        ("高さ Z (m)", "S", "EB", "Vz (m/s)", "qz (N/m²)", "最大間隔", "A (m²)", "圧縮 P (N)", "引張 T (N)"),
        tuple(rows),
        frozenset((row, 5) for row in range(len(rows))),
        f"P = qz × {pressure} × A ≤ Pa、T = qz × |{suction}| × A ≤ Ta を満たし、垂直 {legal.vertical_m:g} m・"
        f"水平 {legal.horizontal_m:g} m 以下で作用面積が最大のもの。「なし」は 1層 × 1スパンでも満たさない。"
        "負担する範囲が二つの区分にまたがる壁つなぎは、qz の大きい方による。最上部は別に確かめる。",
    )


def _lifts_grid(scaffold: Scaffold, bands: list[Band]) -> Grid:
    """The largest area may be a strip that nobody would build, so show the other shapes that pass."""
    layouts, rows = legal_layouts(scaffold), []
    columns = sorted({layout.bays for layout in layouts})[:_MOST_COLUMNS]
    for band in reversed(bands):
        cells = band.widest.layout.lifts * band.widest.layout.bays if band.widest else 0
        most = {layout.bays: f"{layout.lifts}層" for layout in layouts if layout.lifts * layout.bays <= cells}
        rows.append((band.span.wording, *(most.get(bays, "なし") for bays in columns)))
    return Grid(
        "水平間隔ごとの最大の垂直間隔",
        ("高さ Z (m)", *(f"{bays}スパン" for bays in columns)),
        tuple(rows),
        note="作用面積が上の表の A 以下で、法定間隔と足場の高さに収まる層数。",
    )


def _overhang_grid(scaffold: Scaffold, bands: list[Band]) -> Grid:
    rows = []
    for band in reversed(bands):
        found: tuple[str, ...] = ("なし", *"—" * 5)
        if best := band.overhang:
            working = _printed(best.shape.h1, best.shape.h2, best.compression, best.tension, best.joint_force)
            found = (f"{best.length_m:.1f}", *working)
        rows.append((band.span.wording, band.top_qz.printed(), *found))
    one_row = "一側足場の突き出しは適用範囲外のため、L = 0 だけを示す。" if scaffold.rows == 1 else ""
    return Grid(
        f"最長の突き出し長さ（この足場の間隔 LV = {metres(scaffold.top_spacing_m)}、"
        f"LH = {metres(scaffold.tie_horizontal_m)} のとき）",
        ("最上端 Z (m)", "qz (N/m²)", "最長 L (m)", "h1 (m)", "h2 (m)", "圧縮 P1 (N)", "引張 T1 (N)", "継手 Nj (N)"),
        tuple(rows),
        frozenset((row, 2) for row in range(len(rows))),
        "最上部の壁つなぎ（圧縮・引張）と脚柱ジョイント（継手）が許容荷重以下となる長さを、"
        "足場の高さに収まる範囲で "
        "0.1 m 刻みに求めた。qz はその高さ以下での最大値。「なし」は、この間隔では突き出しがなくても成り立たない。"
        f"上の表の最大間隔と組み合わせた値ではなく、標準部は別に確かめる。{one_row}",
    )

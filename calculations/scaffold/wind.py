"""The design wind speed at a scaffold, and its velocity pressure."""

from bisect import bisect_right
from functools import cache
from itertools import pairwise

from calculations.places import Place
from calculations.places.table import TYPHOON_FACTORS
from calculations.scaffold.options import PRESSURE_FORM, TALLEST_M, TERRAIN, PressureForm, Terrain
from calculations.sheet import UP, Quantity, Sheet, Source, Symbol, Table, constant

GUIDE = Source("仮設工業会の指針", "仮設工業会『風荷重に対する足場の安全技術指針』")
LOWEST_V0 = 14

V0 = Symbol("V_0", "基準風速", "m/s", 1)
TYPHOON_FACTOR = Symbol("K_e", "台風時割増係数", decimals=1)
HEIGHT = Symbol("Z", "地上高さ", "m", 3)
GUST_FACTOR = Symbol("S", "瞬間風速分布係数", decimals=2)
NEIGHBOUR_FACTOR = Symbol("E_B", "近接高層建築物の割増係数", decimals=1)
DESIGN_SPEED = Symbol("V_z", "設計用風速", "m/s", 3, UP)
VELOCITY_PRESSURE = Symbol("q_z", "設計用速度圧", "N/m²", 3, UP)

# The lower bound of each band, which belongs to it, and S in classes I to V.
GUST_FACTORS = {
    0: (1.65, 1.50, 1.35, 1.19, 1.07),
    5: (1.65, 1.50, 1.35, 1.19, 1.07),
    10: (1.74, 1.62, 1.47, 1.25, 1.07),
    15: (1.74, 1.62, 1.47, 1.25, 1.07),
    20: (1.84, 1.74, 1.59, 1.36, 1.13),
    25: (1.84, 1.74, 1.59, 1.36, 1.13),
    30: (1.84, 1.74, 1.59, 1.36, 1.13),
    35: (1.84, 1.74, 1.68, 1.46, 1.22),
    40: (1.92, 1.85, 1.68, 1.46, 1.22),
    45: (1.92, 1.85, 1.68, 1.46, 1.22),
    50: (1.92, 1.85, 1.69, 1.55, 1.31),  # some copies have 1.68 in III; the higher is kept
    55: (1.92, 1.85, 1.77, 1.55, 1.31),
    60: (1.92, 1.85, 1.77, 1.55, 1.31),
    65: (1.92, 1.85, 1.77, 1.55, 1.31),
    70: (1.99, 1.94, 1.84, 1.64, 1.41),
}
_FLOORS = tuple(GUST_FACTORS)
_BAND_NAMES = (
    *(f"{low} m 以上 {high} m 未満" for low, high in pairwise(_FLOORS)),
    f"{_FLOORS[-1]} m 以上 {TALLEST_M} m 以下",
)
GUST_TABLE = Table(
    "足場の瞬間風速分布係数 S",
    GUIDE,
    ("地上高さ Z", *TERRAIN.options.values()),
    tuple((name, *(f"{s:.2f}" for s in row)) for name, row in zip(_BAND_NAMES, GUST_FACTORS.values(), strict=True)),
)
_TYPHOON_ROWS = (*sorted(set(TYPHOON_FACTORS.values()), reverse=True), 1.0)
TYPHOON_TABLE = Table(
    "足場の台風時割増係数 Ke",
    GUIDE,
    ("県名", "Ke"),
    tuple(
        ("、".join(name for name, factor in TYPHOON_FACTORS.items() if factor == ke) or "上記以外", f"{ke}")
        for ke in _TYPHOON_ROWS
    ),
)


@cache  # tables compare by identity, and the appendix should print one for all scaffolds of a site
def speed_table(place: Place) -> Table:
    return Table(
        f"足場の基準風速 V0（{place.full_name}）",
        GUIDE,
        ("地域（2000年6月時点の市町村）", "V0 (m/s)", "備考"),
        tuple(
            (f"{area.county}{area.name}", f"{area.scaffold_v0}", "推定値" if area.scaffold_v0_inferred else "—")
            for area in place.areas
        ),
        f"指針の一覧のうち建設地の分。一覧にない地域は {LOWEST_V0} m/s。複数の地域にまたがるときは最大の値を用いる。",
    )


def listed_speed(sheet: Sheet, place: Place) -> Quantity:
    rows = [row for row, area in enumerate(place.areas) if area.scaffold_v0 == place.scaffold_v0]
    sheet.cite(speed_table(place), rows)
    return sheet.given(V0, place.scaffold_v0, place.wording, GUIDE)


def listed_typhoon_factor(sheet: Sheet, place: Place) -> Quantity:
    sheet.cite(TYPHOON_TABLE, [_TYPHOON_ROWS.index(place.ke)])
    return sheet.given(TYPHOON_FACTOR, place.ke, place.prefecture, GUIDE)


def gust_factor(
    sheet: Sheet, terrain: Terrain, z_m: float, entered: float | None = None, symbol: Symbol = GUST_FACTOR
) -> Quantity:
    row, column = bisect_right(_FLOORS, z_m) - 1, list(Terrain).index(terrain)
    listed = GUST_FACTORS[_FLOORS[row]][column]
    if entered is not None:
        return sheet.entered(symbol, entered, f"表の値は {listed:.2f}")
    sheet.cite(GUST_TABLE, [row], [0, column + 1])
    return sheet.given(symbol, listed, f"{TERRAIN.options[terrain]}、{_BAND_NAMES[row]}", GUIDE)


def velocity_pressure(
    sheet: Sheet, v0: Quantity, ke: Quantity, s: Quantity, eb: Quantity, form: PressureForm
) -> tuple[Quantity, Quantity]:
    """Vz and qz."""
    sheet.heading("設計用風速")
    vz = sheet.step(DESIGN_SPEED, v0 * ke * s * eb, GUIDE)
    sheet.heading("設計用速度圧")
    pressure = constant(5) / 8 * vz**2 if form is PressureForm.SI else constant(1) / 16 * vz**2 * 9.80665
    return vz, sheet.step(VELOCITY_PRESSURE, pressure, GUIDE, PRESSURE_FORM.options[form])

"""Peak coefficients of walls (帳壁), by 告示1458号 第3項."""

from enum import StrEnum
from typing import Annotated, Self

from pydantic import model_validator

from calculations.inputs import Choice, InputError
from calculations.outcome import Outcome
from calculations.sheet import UP, Quantity, Sheet, Symbol, Table, largest, smallest
from calculations.sources import NOTICE_1458
from calculations.wind.pressure import (
    EXTERNAL_NEGATIVE,
    EXTERNAL_POSITIVE,
    Signed,
    entered_peaks,
    net_peaks,
    wind_outcome,
)
from calculations.wind.site import TOP_HEIGHT, WindSite
from calculations.wind.velocity import LOWEST_HEIGHT_M, Exposure, gust_factor, site_velocity_pressure
from calculations.wind.wall_drawings import wall_position


class WallZone(StrEnum):
    GENERAL = "general"
    CORNER = "corner"


WALL_ZONE = Choice("部位", {WallZone.GENERAL: "一般部", WallZone.CORNER: "隅角部"})

TOP = Symbol("Z", "地上高さ（開口の上端）", "m")
SHORT_SIDE = Symbol("b", "平面の短辺", "m")
ZONE_LENGTH = Symbol("a′", "部位を定める長さ", "m")
CORNER_STRIP = Symbol("s", "隅角部の幅", "m", 2, UP)

_NEGATIVE_PEAKS = {WallZone.GENERAL: (-1.8, -2.4), WallZone.CORNER: (-2.2, -3.0)}
NEGATIVE_TABLE = Table(
    "帳壁の負のピーク外圧係数",
    NOTICE_1458.at("表10"),
    ("部位", "H ≤ 45 m", "H ≥ 60 m"),
    tuple((WALL_ZONE.options[zone], *(f"−{-peak}" for peak in peaks)) for zone, peaks in _NEGATIVE_PEAKS.items()),
    "中間は直線補間。",
)


class WallWind(WindSite):
    z_m: Annotated[float, TOP_HEIGHT]
    zone: Annotated[WallZone, WALL_ZONE]

    @model_validator(mode="after")
    def _within_the_building(self) -> Self:
        # H is the mean of the height and the eaves, so no building is taller than 2H.
        if self.z_m > 2 * self.mean_height_m:
            raise InputError(
                "z_m", "地上高さ Z が基準高さ H の 2 倍を超えています。Z は建築物の高さ以下にしてください。"
            )
        return self


def wall_peaks(sheet: Sheet, wind: Exposure, z: Quantity, zone: WallZone) -> Signed:
    h, clause = wind.mean_height, NOTICE_1458.at("表8")
    if h.value <= LOWEST_HEIGHT_M:
        cpe = sheet.given(EXTERNAL_POSITIVE, 1.0, "H ≤ 5 m", clause)
    else:
        height = z if z.value >= LOWEST_HEIGHT_M else largest(z, LOWEST_HEIGHT_M)
        cpe = sheet.step(EXTERNAL_POSITIVE, (height / h) ** (2 * wind.exponent), clause)
    gpe = gust_factor(sheet, wind.roughness, z, "表9")
    low, high = _NEGATIVE_PEAKS[zone]
    sheet.cite(NEGATIVE_TABLE, [list(WallZone).index(zone)])
    negative = sheet.interpolate(EXTERNAL_NEGATIVE, h, ((45, low), (60, high)), NEGATIVE_TABLE.source)
    return net_peaks(sheet, wind.enclosure, cpe * gpe, negative, NOTICE_1458.at("第3項"), "表11")


def corner_strip(sheet: Sheet, mean_height: Quantity, short_side_m: float) -> Quantity:
    """The width of 隅角部 from each corner. Unlike a roof's, a wall's a′ has no cap."""
    short_side = sheet.given(SHORT_SIDE, short_side_m)
    length = sheet.step(ZONE_LENGTH, smallest(short_side, 2 * mean_height), NEGATIVE_TABLE.source)
    return sheet.step(CORNER_STRIP, 0.1 * length, NEGATIVE_TABLE.source, "この範囲に一部でも掛かる開口は隅角部とする。")


def check_wall_wind(inputs: WallWind) -> Outcome:
    sheet = Sheet(inputs.rounding)
    wind, q = site_velocity_pressure(sheet, inputs)
    sheet.heading("ピーク風力係数")
    sheet.fact("部位", f"帳壁の{WALL_ZONE.options[inputs.zone]}")
    z = sheet.given(TOP, inputs.z_m)
    corner = inputs.zone is WallZone.CORNER
    sheet.figure("開口の位置（幅は模式）", lambda: wall_position(inputs.mean_height_m, inputs.z_m, corner))
    peaks = entered_peaks(sheet, inputs) or wall_peaks(sheet, wind, z, inputs.zone)
    return wind_outcome(sheet, wind, q, peaks)

"""Where a wall opening is taken to be. What was left blank takes the safe side, and says so."""

from typing import NamedTuple

from calculations.job.building import BuildingInput
from calculations.job.building_wind import BuildingWind
from calculations.job.opening import Exemption, OpeningInput
from calculations.labels import floor_span, floor_words
from calculations.sheet import denoise, plain_number
from calculations.wind.velocity import LOWEST_HEIGHT_M
from calculations.wind.walls import WallZone

EXEMPT_UP_TO_M = 13
_AFFECTED_ABOVE_M = 31
_LOWEST_STOREY_M = 2.4
_MOST_STOREYS = 200


class Placement(NamedTuple):
    z_m: float
    z_assumption: str
    zone: WallZone
    zone_assumption: str
    exempt_as: str  # the kind of part that 告示1458号 leaves out, or ""
    under_tall_part: bool
    contradiction: str  # why Z cannot be right, or ""
    doubt: str


def place_opening(wind: BuildingWind, opening: OpeningInput) -> Placement:
    z_m, z_assumption = _height(wind, opening)
    building = wind.building
    under_tall_part = building.height_m > _AFFECTED_ABOVE_M and opening.exemption is not Exemption.INDEPENDENT
    exempt_as = _exempt_as(building, opening, z_m)
    return Placement(z_m, z_assumption, *_zone(wind, opening), exempt_as, under_tall_part, *_faults(building, opening))


def _faults(building: BuildingInput, opening: OpeningInput) -> tuple[str, str]:
    """A contradiction and a doubt about an entered Z. One measured from the floor gives too little wind."""
    z_m, span = opening.z_m, floor_span(opening.floor)
    if z_m is None:
        return "", ""
    if z_m > building.height_m:
        return f"地上高さ {z_m:g} m が、建築物の高さ {building.height_m:g} m を超えている。", ""
    if span and span[1] in building.levels:
        level = building.levels[span[1]]
        too_low = f"地上高さ {z_m:g} m が、{floor_words(opening.floor)}の床の高さ {level:g} m 以下である。"
        return too_low if z_m <= level else "", ""
    if span and span[1] <= _MOST_STOREYS and z_m < _LOWEST_STOREY_M * (span[1] - 1):
        return "", "地上高さが、階数に比べて低い。床からではなく、地盤面からの高さであることを確かめること。"
    return "", ""


def _height(wind: BuildingWind, opening: OpeningInput) -> tuple[float, str]:
    if opening.z_m is not None:
        return opening.z_m, ""
    building, span = wind.building, floor_span(opening.floor)
    levels = building.levels
    if span and span[1] in levels:
        floor_m = levels[span[1]]
        # A mezzanine does not end the storey below it.
        above = [level for rank, level in levels.items() if rank >= span[1] + 1]
        tallest_pane_m = max(pane.height_mm for pane in opening.panes) / 1000
        z_m = min(max(above[0], floor_m + tallest_pane_m), building.height_m) if above else building.height_m
        z_m, basis = max(denoise(z_m), 0.1), f"{floor_words(opening.floor)}の上端（各階の床の高さによる）"
    else:
        z_m, basis = building.height_m, "安全側に建築物の頂部"
    # Under a mean height of 5 m the pressure falls above Z = 5 m, so the top is not the worst place.
    if wind.exposure.mean_height.value <= LOWEST_HEIGHT_M < z_m:
        z_m, basis = LOWEST_HEIGHT_M, "安全側に風圧力が最大になる高さ"
    return z_m, f"地上高さが未入力のため、{basis}とした。"


def _zone(wind: BuildingWind, opening: OpeningInput) -> tuple[WallZone, str]:
    distance_m, strip = opening.corner_distance_m, wind.corner_strip
    if distance_m is not None and strip:
        lengths = f"隅からの距離 {plain_number(distance_m)} m が隅角部の幅 {strip.printed()} m "
        if denoise(distance_m) <= denoise(strip.value) and opening.zone is not WallZone.CORNER:
            overruled = "、一般部の指定にかかわらず" if opening.zone else "、"
            return WallZone.CORNER, f"{lengths}以下のため{overruled}隅角部とした。"
        if opening.zone is None:
            return WallZone.GENERAL, f"{lengths}を超えるため、一般部とした。"
    if opening.zone:
        return opening.zone, ""
    missing = "部位" if distance_m is None else "建物の平面の長さ"
    return WallZone.CORNER, f"{missing}が未入力のため、安全側に隅角部とした。"


def _exempt_as(building: BuildingInput, opening: OpeningInput, z_m: float) -> str:
    if building.height_m <= EXEMPT_UP_TO_M:
        return "高さ 13 m 以下の建築物の帳壁"
    if opening.exemption is Exemption.INDEPENDENT and z_m <= EXEMPT_UP_TO_M:
        return "高さ 13 m 以下で、上部の影響を受けない部分"
    if opening.exemption is Exemption.ENTRANCE_FLOOR:
        return "屋外からの出入口がある階の部分"
    return "1 階の部分" if opening.floor == "1" and z_m <= EXEMPT_UP_TO_M else ""

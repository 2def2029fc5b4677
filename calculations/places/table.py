"""`places.csv`: each municipality of 2000-06-01, as the notice lists them, under today's.

政府統計の総合窓口 (e-Stat) 市区町村コード・廃置分合等情報、日本郵便 郵便番号データを加工して作成
"""

import csv
from dataclasses import dataclass
from functools import cache
from importlib.resources import files

TYPHOON_FACTORS = {
    **dict.fromkeys(("山口県", "福岡県", "佐賀県", "長崎県", "熊本県", "大分県", "宮崎県"), 1.1),
    **dict.fromkeys(("鹿児島県", "沖縄県"), 1.2),
}


@dataclass(frozen=True)
class FormerArea:
    code: str
    county: str
    name: str
    v0: int
    scaffold_v0: int
    scaffold_v0_inferred: bool


@dataclass(frozen=True)
class Place:
    """One of today's municipalities, with the former areas that a site may be in. Speeds are their highest."""

    code: str
    prefecture: str
    county: str
    name: str
    areas: tuple[FormerArea, ...]

    @property
    def full_name(self) -> str:
        return f"{self.prefecture}{self.county}{self.name}"

    @property
    def v0(self) -> int:
        return max(area.v0 for area in self.areas)

    @property
    def scaffold_v0(self) -> int:
        return max(area.scaffold_v0 for area in self.areas)

    @property
    def scaffold_v0_inferred(self) -> bool:
        """Whether the scaffold's V0 rests on an unclear line of the printed list, and needs confirming."""
        return any(area.scaffold_v0_inferred for area in self.areas)

    @property
    def ke(self) -> float:
        return TYPHOON_FACTORS.get(self.prefecture, 1.0)

    @property
    def area_matters(self) -> bool:
        return len({(area.v0, area.scaffold_v0) for area in self.areas}) > 1

    @property
    def wording(self) -> str:
        """Where V0 was read, as a sheet prints it."""
        if len(self.areas) == 1 and self.areas[0].name != self.name:
            return f"{self.full_name}（旧{self.areas[0].name}）"
        if self.area_matters:
            return f"{self.full_name}（旧{'・'.join(area.name for area in self.areas)}のうち最大の値）"
        return self.full_name

    def within(self, former_code: str) -> "Place":
        """Narrowed to one former area, if it has that one."""
        chosen = tuple(area for area in self.areas if area.code == former_code)
        return Place(self.code, self.prefecture, self.county, self.name, chosen or self.areas)


@cache
def all_places() -> tuple[Place, ...]:
    areas: dict[tuple[str, str, str, str], list[FormerArea]] = {}
    with files(__package__).joinpath("places.csv").open(encoding="utf-8") as file:
        for row in csv.DictReader(file):
            area = FormerArea(
                row["former_code"],
                row["former_county"],
                row["former_name"],
                int(row["v0"]),
                int(row["scaffold_v0"]),
                row["scaffold_v0_inferred"] == "1",
            )
            areas.setdefault((row["code"], row["prefecture"], row["county"], row["name"]), []).append(area)
    return tuple(Place(*today, tuple(former)) for today, former in areas.items())

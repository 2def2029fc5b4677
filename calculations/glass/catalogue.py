"""What an office adds to the built-in knowledge of glass."""

from dataclasses import dataclass

from calculations.glass.makeup import THICKNESSES_MM, Kind, Ply, SpecialGlass


@dataclass(frozen=True)
class StressOverride:
    """An office's own allowable stresses for a kind, in N/mm², for thicknesses up to `up_to_mm` (None for all)."""

    kind: Kind
    up_to_mm: float | None
    short_face: float
    short_edge: float
    long_face: float
    long_edge: float
    source: str


@dataclass(frozen=True)
class GlassCatalogue:
    makeups: tuple[str, ...] = ()  # the notations that the office uses
    extra_plies: tuple[tuple[Kind, float], ...] = ()  # thicknesses beyond those usually made
    specials: tuple[SpecialGlass, ...] = ()
    stresses: tuple[StressOverride, ...] = ()
    legend: tuple[tuple[str, str], ...] = ()  # a project's own names, such as ("G-1", "FL5+A12+FL5")

    def thicknesses_mm(self, kind: Kind) -> list[float]:
        return sorted({*THICKNESSES_MM[kind], *(thickness for each, thickness in self.extra_plies if each is kind)})

    def is_made(self, ply: Ply) -> bool:
        return ply.thickness_mm in THICKNESSES_MM[ply.kind] or (ply.kind, ply.thickness_mm) in self.extra_plies


BUILT_IN = GlassCatalogue()

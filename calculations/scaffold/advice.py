"""Changes that would turn an NG into a pass. Each is offered only after the whole scaffold is checked with it."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from calculations.inputs import InputError
from calculations.places import Place
from calculations.scaffold.checks import Checks, run_checks, state_spacing
from calculations.scaffold.inputs import Scaffold
from calculations.scaffold.legal import legal_spacing
from calculations.scaffold.options import metres
from calculations.scaffold.presets import SHEETINGS
from calculations.scaffold.search import (
    OverhangTrial,
    last_passing,
    legal_layouts,
    longest_overhang,
    multiples,
    widest_layout,
)
from calculations.scaffold.ties import WIND_INCREASE, Loading
from calculations.sheet import Quantity, Sheet, Verdict
from calculations.sheet.items import Comparison

_STRONGEST_FITTING_N = 10_000  # about twice a standard fitting; to ask for more is no advice


@dataclass(frozen=True)
class Remedy:
    text: str
    changes: dict[str, object]  # to the fields of the scaffold


def remedies(checks: Checks, place: Place | None) -> list[Remedy]:
    """Alternatives, each enough by itself."""
    scaffold, loading = checks.conditions.scaffold, checks.loading
    if checks.verdict is not Verdict.NG or loading is None:
        return []
    fields = scaffold.model_dump()

    def passes(remedy: Remedy) -> bool:
        try:
            changed = Scaffold.read(fields | remedy.changes)
        except InputError:
            return False
        return run_checks(changed, place, checks.rounding).verdict is Verdict.OK

    found = _least_of_each(passes, _fewer_bays(scaffold), _fewer_lifts(scaffold), _shorter_overhang(checks, loading))
    found = found or _least_of_each(passes, _new_layout(checks, loading))
    return found + _least_of_each(passes, _stronger_fittings(checks, loading), _opener_sheeting(scaffold))


def _least_of_each(passes: Callable[[Remedy], bool], *kinds: Sequence[Remedy]) -> list[Remedy]:
    """Each kind runs from the greatest change to the least. Bisection returns only one that it has tried."""
    return [remedy for kind in kinds if (remedy := last_passing(kind, passes))]


def _fewer_bays(scaffold: Scaffold) -> list[Remedy]:
    legal_m = legal_spacing(scaffold.scaffold_type, scaffold.rows).horizontal_m
    return [
        Remedy(f"壁つなぎの水平間隔を {bays}スパン（{metres(length_m)}）にする。", {"tie_horizontal_m": length_m})
        for bays, length_m in multiples(scaffold.bay_m, min(scaffold.tie_horizontal_m, legal_m))
        if length_m < scaffold.tie_horizontal_m
    ]


def _fewer_lifts(scaffold: Scaffold) -> list[Remedy]:
    legal_m = legal_spacing(scaffold.scaffold_type, scaffold.rows).vertical_m
    # A blank LV would follow the standard spacing, and so lengthen the overhang.
    kept = {"tie_vertical_other_m": None, "top_tie_vertical_m": scaffold.top_spacing_m if scaffold.check_top else None}
    top = f"（最上部の LV は {metres(scaffold.top_spacing_m)} のまま）" if scaffold.check_top else ""
    return [
        Remedy(f"標準部の垂直間隔を {lifts}層（{metres(length_m)}）にする{top}。", {"tie_vertical_m": length_m, **kept})
        for lifts, length_m in multiples(scaffold.lift_height_m, min(scaffold.widest_vertical_m, legal_m))
        if length_m < scaffold.widest_vertical_m
    ]


def _new_top(trial: OverhangTrial) -> tuple[str, dict[str, object]]:
    h1_m, h2_m, lv_m = trial.shape.h1.value, trial.shape.h2.value, trial.shape.spacing.value
    sizes = f"h1 = {metres(h1_m)}、h2 = {metres(h2_m)}、LV = {metres(lv_m)}"
    text = f"突き出し長さ L を {metres(trial.length_m)} にする（{sizes}）。"
    return text, {"top_h1_m": h1_m, "top_h2_m": h2_m, "top_tie_vertical_m": lv_m}


def _shorter_overhang(checks: Checks, loading: Loading) -> list[Remedy]:
    given, scaffold = checks.conditions, checks.conditions.scaffold
    if not scaffold.overhang_m:
        return []
    spacing = state_spacing(Sheet(checks.rounding), scaffold)
    trial = longest_overhang(checks.rounding, given, loading, spacing, scaffold.top_spacing_m, scaffold.overhang_m)
    return [Remedy(*_new_top(trial))] if trial else []


def _new_layout(checks: Checks, loading: Loading) -> list[Remedy]:
    """Both spacings and the overhang together, for when no one of them is enough."""
    given, scaffold = checks.conditions, checks.conditions.scaffold
    layouts = legal_layouts(scaffold)
    closer = [
        each
        for each in layouts
        if each.vertical_m <= scaffold.widest_vertical_m and each.horizontal_m <= scaffold.tie_horizontal_m
    ]
    if not (widest := widest_layout(checks.rounding, loading, closer or layouts)):
        return []
    layout = widest.layout
    changes: dict[str, object] = {
        "tie_vertical_m": layout.vertical_m,
        "tie_vertical_other_m": None,
        "tie_horizontal_m": layout.horizontal_m,
    }
    if not scaffold.check_top:
        return [Remedy(f"壁つなぎの間隔を {layout.wording}にする。", changes)]
    room_m = min(scaffold.overhang_m, scaffold.height_m - layout.vertical_m)
    if not (trial := longest_overhang(checks.rounding, given, loading, layout.spacing, layout.vertical_m, room_m)):
        return []
    text, top = _new_top(trial)
    return [Remedy(f"壁つなぎの間隔を {layout.wording}とし、{text}", changes | top)]


def _stronger_fittings(checks: Checks, loading: Loading) -> list[Remedy]:
    scaffold = checks.conditions.scaffold
    comparisons = [item for part in checks.parts for item in part.sheet.items if isinstance(item, Comparison)]

    def needed(factor: float, *limits: Quantity | None) -> int:
        """The largest force against these limits, as a rating in whole tens of newtons."""
        symbols = [limit.symbol for limit in limits if limit]
        forces = [each.demand.value for each in comparisons if each.capacity.symbol in symbols]
        return math.ceil(max(forces, default=0) / factor / 10) * 10

    given, factor = checks.conditions, WIND_INCREASE if scaffold.wind_increase else 1
    tie_n = needed(factor, loading.compression_limit, loading.tension_limit)
    joint_n = needed(factor, loading.joint_limit)
    if max(tie_n, joint_n) > _STRONGEST_FITTING_N:
        return []
    rating = "許容荷重（3割増の前）" if scaffold.wind_increase else "許容荷重"
    wanted = (
        (f"壁つなぎを{rating}", "entered_tie_capacity_n", given.tie_rating, tie_n),
        ("アンカー等を許容引張力", "tension_capacity_n", given.anchor, needed(1, loading.tension_limit)),
        (f"脚柱ジョイントを{rating}", "entered_joint_capacity_n", given.joint_rating, joint_n),
    )
    short = [(words, field, force_n) for words, field, now, force_n in wanted if now and force_n > now.value]
    text = "、".join(f"{words} {force_n} N 以上" for words, _, force_n in short)
    return [Remedy(f"{text}のものにする。", {field: force_n for _, field, force_n in short})] if short else []


def _opener_sheeting(scaffold: Scaffold) -> list[Remedy]:
    return [
        Remedy(f"養生の目的が許せば、{label}に替える。", {"solidity": solidity, "entered_c0": None})
        for label, solidity in SHEETINGS.items()
        if solidity < scaffold.solidity
    ]

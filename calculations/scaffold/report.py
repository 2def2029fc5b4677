"""The whole wind report of one scaffold."""

from dataclasses import dataclass

from calculations.places import Place
from calculations.scaffold.advice import remedies
from calculations.scaffold.bands import height_bands, state_bands
from calculations.scaffold.checks import Part, run_checks
from calculations.scaffold.inputs import Scaffold
from calculations.sheet import Quantity, Rounding, Sheet, Verdict

__all__ = ["Part", "ScaffoldReport", "scaffold_report"]


@dataclass(frozen=True)
class ScaffoldReport:
    parts: tuple[Part, ...]
    verdict: Verdict
    advice: tuple[str, ...]
    results: dict[str, Quantity | str | None]

    @property
    def warnings(self) -> list[str]:
        return [warning for part in self.parts for warning in part.sheet.warnings]

    @property
    def reasons(self) -> list[str]:
        """Why the method's range was left."""
        return [reason for part in self.parts for reason in part.sheet.reasons]


def scaffold_report(scaffold: Scaffold, place: Place | None, rounding: Rounding) -> ScaffoldReport:
    """Raises InputError for `v0` when neither the place nor the scaffold gives one."""
    checks = run_checks(scaffold, place, rounding)
    parts, given, verdict = list(checks.parts), checks.conditions, checks.verdict
    if checks.loading and given.increase:
        sheet = Sheet(rounding)
        state_bands(sheet, given, checks.loading, height_bands(rounding, given, given.increase, checks.loading))
        parts.append(Part("e) 高さ別の最大間隔と最長の突き出し", sheet))
    advice = tuple(remedy.text for remedy in remedies(checks, place))
    if verdict is Verdict.NG:
        parts.append(Part("f) 変更案", _advice_sheet(rounding, advice)))
    return ScaffoldReport(tuple(parts), verdict, advice, checks.results | {"verdict": verdict.value})


def _advice_sheet(rounding: Rounding, advice: tuple[str, ...]) -> Sheet:
    sheet = Sheet(rounding)
    sheet.heading("NG を解消する変更")
    if advice:
        for number, text in enumerate(advice, 1):
            sheet.fact(f"案 {number}", text)
        sheet.note("いずれか一つでよい。それぞれの案で再計算し、すべての検討が OK になることを確かめた。")
        sheet.note("壁つなぎの位置を変える案は、その位置に取付先の躯体があることを確認すること。")
    else:
        sheet.note("間隔、突き出し、部材、シートの変更を試したが、OK になる案は見つからなかった。計画を見直すこと。")
    return sheet

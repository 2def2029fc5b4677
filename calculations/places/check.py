"""The wind speeds of an address, as a stand-alone check."""

from typing import Annotated

from calculations.inputs import Inputs, Text
from calculations.outcome import Outcome
from calculations.places.search import find_place
from calculations.sheet import Grid, Sheet, Symbol
from calculations.sources import NOTICE_1454
from calculations.wind.velocity import V0

PLACE_CAVEAT = (
    "基準風速の表は告示の複数の転載を照合したもので、官報とは照合していない。特定行政庁の資料で確認すること。"
)
PLACE_CREDIT = "政府統計の総合窓口 (e-Stat) 市区町村コード・廃置分合等情報、日本郵便 郵便番号データを加工して作成"


class PlaceQuery(Inputs):
    query: Annotated[str, Text("住所または市区町村名", 200, required=True, help="合併前の名前でも探せます。")]


def check_place(inputs: PlaceQuery) -> Outcome:
    place, sheet = find_place(inputs.query), Sheet()
    sheet.heading("基準風速")
    sheet.fact("建設地", place.wording)
    v0 = sheet.given(V0, place.v0, source=NOTICE_1454.at("第2"))
    remark = "推定値。確認が必要" if place.scaffold_v0_inferred else ""
    scaffold_v0 = sheet.given(Symbol("V_0", "足場の基準風速", "m/s"), place.scaffold_v0, remark)
    ke = sheet.given(Symbol("K_e", "足場の台風時割増係数", decimals=1), place.ke)
    rows = tuple((area.county + area.name, str(area.v0), str(area.scaffold_v0)) for area in place.areas)
    head = ("区域", "V0 (m/s)", "足場の V0 (m/s)")
    sheet.grid(Grid("2000年6月1日時点の市町村ごとの値", head, rows, note=PLACE_CREDIT))
    sheet.note(PLACE_CAVEAT)
    candidates = [{"former_name": area.name, "v0": area.v0} for area in place.areas]
    names = {"municipality": place.name, "prefecture": place.prefecture}
    return Outcome(sheet, {**names, "v0": v0, "candidates": candidates, "scaffold_v0": scaffold_v0, "ke": ke})

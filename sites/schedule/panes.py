"""From a row's cells to its pane, or to every error in it."""

import re
from collections.abc import Callable
from functools import lru_cache
from typing import Any

from calculations.glass.capacity import LARGEST_AREA_M2
from calculations.glass.support import PANE_HEIGHT, PANE_WIDTH, SUPPORT, Support
from calculations.inputs import Number, Text, quoted
from calculations.labels import normal_floor, normal_mark
from calculations.wind.site import TOP_HEIGHT
from calculations.wind.walls import WallZone
from sites.schedule import words
from sites.schedule.asking import Asker, CellError
from sites.schedule.filling import FREE_TEXT, Filled
from sites.schedule.glass_cells import GlassReader
from sites.schedule.grid import UNCALCULATED
from sites.schedule.heading_words import ORIGINAL_GLASS, puts_height_first
from sites.schedule.layout import Layout
from sites.schedule.lengths import Length, read_length, read_level, read_size
from sites.schedule.model import Field, Row, RowError, ScheduledPane
from sites.schedule.units import Units

MARK = Text("符号", 40, required=True)
FLOOR = Text("階", 20)
FACE = Text("方位", 20)
LABEL = Text("ガラス位置", 40)
REMARK = Text("備考", 200)
QUANTITY = Number("数量", "", 1, 9999, whole=True)
CORNER_DISTANCE = Number("隅からの距離", "m", 0, 1000)

_COUNTER = re.compile(r"^[×xX]\s*|\s*(?:枚|台|個|組|窓|本|面|セット|[箇個ヶケヵカかｹｶ]所|(?i:pcs|sets?))$")
_MARK_AND_COUNT = re.compile(r"(.+?\d[A-Za-z]?)\s*[ (（×]\s*(\d+)\s*(?:[箇個ヶケヵカかｹｶ]所|枚|台)[)）]?")
_SUPPORTS = {label: support for support, label in SUPPORT.options.items()}
_normal_floor = lru_cache(maxsize=1024)(normal_floor)


class PaneReader:
    """Reads the rows of one table."""

    def __init__(self, layout: Layout, units: Units, glass: GlassReader, asker: Asker, delimiter: str) -> None:
        self._layout = layout
        self._units = units
        self._glasses = glass
        self._asker = asker
        titles = layout.table.heading.titles
        self._is_export = layout.table.heading.is_export
        self._original = next((at for at, title in titles.items() if title.text == ORIGINAL_GLASS), -1)
        self._last_titled = max(titles) if titles and delimiter == "," and not layout.is_transposed else None
        self._height_first = puts_height_first(layout.heading(Field.SIZE))
        self._zone_is_ticked = bool(re.fullmatch("(?:隅角|コーナー)部?", words.narrow(layout.heading(Field.ZONE))))

    def read(self, row: Filled) -> Row:
        errors: dict[tuple[Field, str], RowError] = {}

        def cell(of: Field, reader: Callable[..., Any], *more: object) -> Any:
            try:
                self._check(row, of)
                return reader(row, row.get(of), *more)
            except ValueError as error:
                errors[of, str(error)] = self._error(row, of, error)
                return None

        mark = cell(Field.MARK, self._mark)
        floor = cell(Field.FLOOR, lambda _, text: FLOOR.read(_normal_floor(FLOOR.read(text))))
        face = cell(Field.FACE, lambda _, text: words.read_face(text) or FACE.read(text))
        z_m = cell(Field.Z, self._level)
        zone = cell(Field.ZONE, self._zone)
        distance_m = cell(Field.CORNER_DISTANCE, self._distance)
        sources = [self._source(row, side) for side in (Field.WIDTH, Field.HEIGHT)]
        width_mm = cell(sources[0], self._side, sources[0], 0)
        height_mm = cell(sources[1], self._side, sources[1], 1)
        if width_mm and height_mm and width_mm * height_mm > LARGEST_AREA_M2 * 1e6:
            too_large = ValueError(f"見付面積が {LARGEST_AREA_M2} m² を超えています。寸法と単位を確かめてください。")
            errors[sources[0], ""] = self._error(row, sources[0], too_large)
        glass = cell(Field.GLASS, self._glass)
        rest = (
            cell(Field.QUANTITY, self._quantity),
            cell(Field.LABEL, lambda _, text: LABEL.read(text)),
            cell(Field.SUPPORT, self._support),
            cell(Field.GRADE, self._grade),
            cell(Field.REMARK, lambda _, text: REMARK.read(text)),
        )
        place = (mark, floor, face, z_m, zone, distance_m)
        pane = None if errors else ScheduledPane(*place, width_mm, height_mm, glass[0], glass[1], *rest)
        return Row(row.line.number, row.line.place, row.typed, tuple(errors.values()), tuple(row.notes), pane)

    def _error(self, row: Filled, of: Field, error: ValueError) -> RowError:
        position = self._layout.positions.get(of, min(row.line.own))
        column = self._layout.heading(of) or of.label
        return RowError(of, row.line.row_of(position), column, str(error), getattr(error, "question", ""))

    def _check(self, row: Filled, of: Field) -> None:
        """Faults that any cell can have."""
        text = row.typed.get(of)
        if of in row.faults:
            raise CellError(row.faults[of])
        if not text or of in FREE_TEXT:
            return
        if text == UNCALCULATED:
            raise CellError(f"{of.label}の数式が計算されていません。Excel で開いて保存し直してください。")
        if words.ERROR_CELL.fullmatch(text):
            raise CellError(f"{of.label}のセルがエラー（{text[:20]}）になっています。")
        if words.DATE.fullmatch(text) and of not in row.edited:
            raise CellError(f"{of.label}が日付{quoted(text)}に変換されています。元の値を入力してください。")

    def _mark(self, row: Filled, text: str) -> str:
        self._check(row, Field.MARK_NUMBER)
        if not self._is_export and (counted := _MARK_AND_COUNT.fullmatch(text[:60])):
            text = counted[1]
        number = row.get(Field.MARK_NUMBER)
        is_whole = number == text or (Field.MARK in row.edited and words.is_mark(text))
        if text and number and not is_whole:
            text = f"{text.rstrip('-－')}-{number.lstrip('-－')}"
        mark = MARK.read(normal_mark(MARK.read(text)))
        if row.mark_in_doubt:
            question = (
                "符号が空欄で、前の行とは位置が異なる行があります。前の行と同じ符号でなければ、符号を入力してください。"
            )
            self._asker.ask(row.line.number, "blank_mark", question, ("前の行と同じ符号",))
        return mark

    def _length(self, row: Filled, of: Field, length: Length | None, rule: Number) -> Length:
        text = row.get(of)
        if not text:
            raise CellError(f"{rule.label}を入力してください。")
        if length is None:
            raise CellError(f"{rule.label}は数値で入力してください。{quoted(text)}は数値として読めません。")
        cells, position = row.line.own, self._layout.positions.get(of, -2)
        overflows = self._last_titled is not None and not row.edited and max(cells) > self._last_titled
        if overflows and re.fullmatch(r"\d{1,2},\d{3}", f"{text},{cells.get(position + 1)}"):
            raise CellError(f"桁区切りのカンマで列がずれているようです（{text},{cells[position + 1]}）。")
        return length

    def _level(self, row: Filled, text: str) -> float | None:
        if not text:
            return None
        if Field.Z not in row.edited and "GL" not in words.narrow(text):
            if not self._units.is_above_ground(row.line.number):
                return None
            if "FL" in words.narrow(text):
                raise CellError(f"{quoted(text)}は床からの高さです。地盤面から開口の上端までの高さを入力してください。")
        length = self._length(row, Field.Z, read_level(text, self._units.decimal_comma), TOP_HEIGHT)
        return _within(TOP_HEIGHT, self._units.level_m(row.line.number, length))

    def _distance(self, row: Filled, text: str) -> float | None:
        if not text:
            return None
        length = self._length(row, Field.CORNER_DISTANCE, read_length(text, self._units.decimal_comma), CORNER_DISTANCE)
        return _within(CORNER_DISTANCE, self._units.distance_m(row.line.number, length))

    def _zone(self, row: Filled, text: str) -> WallZone | None:
        if words.ROOF.search(text):
            raise CellError(
                f"部位が{quoted(text)}です。屋根のガラスは壁として検討できません。この行を除き、屋根の開口として登録してください。"
            )
        if not self._is_export and (
            said := row.roof_section or _found(words.SKYLIGHT, row) or _found(words.ROOF, row, Field.FACE, Field.FLOOR)
        ):
            question = f"{quoted(said)}とあります。屋根のガラスは壁として検討できないため、その行は除いてください。"
            self._asker.ask(row.line.number, f"roof:{said}", question, ("壁の開口である",))
        if not text or words.says_only_wall(text):
            return None
        if self._zone_is_ticked and words.narrow(text) in words.YES | words.NO:
            return WallZone.CORNER if words.narrow(text) in words.YES else WallZone.GENERAL
        if zone := words.read_zone(text):
            return zone
        raise CellError(f"部位は「一般部」か「隅角部」で入力してください。{quoted(text)}は読めません。")

    def _source(self, row: Filled, side: Field) -> Field:
        """The cell that holds one side: its own, or one with both sides in it."""
        if row.get(side):
            return side
        if Field.SIZE in row.typed:
            return Field.SIZE
        return Field.WIDTH if read_size(row.get(Field.WIDTH)) else side

    def _side(self, row: Filled, text: str, source: Field, index: int) -> float:
        rule, comma, number = (PANE_WIDTH, PANE_HEIGHT)[index], self._units.decimal_comma, row.line.number
        if source is Field.SIZE:
            if not (pair := read_size(text, comma, self._height_first)):
                raise CellError(
                    "寸法は 1800×2000 のように入力してください。" + (text and f"{quoted(text)}は読めません。")
                )
            length = pair[index]
        else:
            merged = row.get(Field.HEIGHT) in ("", row.get(Field.WIDTH)) and read_size(text, comma)
            length = self._length(row, source, merged[index] if merged else read_length(text, comma), rule)
            if length.side == "HW"[index]:
                raise CellError(f"{rule.label}の欄に{quoted(text)}とあります。幅と高さを確かめてください。")
        value = _within(rule, self._units.side_mm(number, source, length))
        other = source is not Field.SIZE and read_size(row.get(Field.SIZE), comma, self._height_first)
        if other and source not in row.edited and self._units.side_mm(number, Field.SIZE, other[index]) != value:
            raise CellError(f"{rule.label}{quoted(text)}が、寸法{quoted(row.get(Field.SIZE))}と一致しません。")
        return value

    def _glass(self, row: Filled, text: str) -> tuple[str, str]:
        retyped = Field.GLASS in row.edited and Field.THICKNESS not in row.edited and any(map(str.isdigit, text))
        if not retyped:
            self._check(row, Field.THICKNESS)
        glass, typed = self._glasses.read(row.line.number, text, "" if retyped else row.get(Field.THICKNESS), row.notes)
        if self._is_export and glass == typed and not retyped:
            typed = Text(ORIGINAL_GLASS).read(row.line.cells.get(self._original, ""))
        return glass, "" if typed == glass else typed

    def _quantity(self, row: Filled, text: str) -> int:
        if not text and not self._is_export and (counted := _MARK_AND_COUNT.fullmatch(row.get(Field.MARK)[:60])):
            text = counted[2]
        return int(QUANTITY.read(_COUNTER.sub("", text[:60]) or text)) if text else 1

    def _support(self, row: Filled, text: str) -> Support:
        readings = words.read_support(text)
        if len(readings) == 1:
            return readings[0]
        if text:
            question = f"支持条件{quoted(text)}では、どの辺が支持されているか分かりません。"
        elif said := _found(words.FEWER_EDGES, row):
            text, question = said, f"{quoted(said)}とあります。支持条件を選んでください。"
        elif row.support_above and words.read_support(row.support_above) != (Support.FOUR_EDGES,):
            text = f"blank:{row.support_above}"
            question = (
                f"支持条件が空欄ですが、同じ開口の前の行は{quoted(row.support_above)}です。支持条件を選んでください。"
            )
        else:
            return Support.FOUR_EDGES
        labels = [SUPPORT.options[each] for each in readings or Support]
        return Support(_SUPPORTS[self._asker.ask(row.line.number, f"support:{words.narrow(text)}", question, labels)])

    def _grade(self, row: Filled, text: str) -> str | None:
        if not text or words.narrow(text) in ("なし", "無", "指定なし"):
            return None
        if grade := words.read_grade(text):
            return grade
        raise CellError(f"耐風圧等級は S-1〜S-7 で入力してください。{quoted(text)}は読めません。")


def _within(rule: Number, value: float) -> float:
    # A whole number is quoted as typed, without ".0".
    return rule.read(int(value) if value.is_integer() else value)


def _found(pattern: re.Pattern[str], row: Filled, *fields: Field) -> str:
    """In the given fields, or anywhere in the line: a column that is not read may say トップライト."""
    match = pattern.search(
        " ".join(map(row.get, fields) if fields else (*row.line.cells.values(), *row.typed.values()))
    )
    return match[0] if match else ""

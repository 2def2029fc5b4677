"""A table's columns, and the field that each gives."""

from dataclasses import dataclass, field

from sites.schedule.grid import column_letter
from sites.schedule.heading_words import heading_unit
from sites.schedule.headings import Title
from sites.schedule.model import Field
from sites.schedule.tables import Table
from sites.schedule.words import (
    REPEATS,
    is_blank,
    is_total,
)

UNSURE_LEVEL = 2  # a z heading of this rank or lower does not say "above the ground"

NO_TITLE = Title("", ())


@dataclass
class Layout:
    table: Table
    values: dict[int, dict[int, str]]  # by position, then by line
    positions: dict[Field, int] = field(default_factory=dict)
    ranks: dict[Field, int] = field(default_factory=dict)  # of the fields that were not chosen by the user
    notes: dict[int, str] = field(default_factory=dict)
    problems: list[str] = field(default_factory=list)
    leaves: list[int] = field(default_factory=list)  # columns that together make the glass, from outdoors
    unread: list[int] = field(default_factory=list)  # columns that give no field, and not by the user's choice
    borrowed: dict[int, Title] = field(default_factory=dict)  # headings that reach over from the column before

    def title(self, position: int) -> Title:
        return self.borrowed.get(position) or self.table.heading.titles.get(position, NO_TITLE)

    def heading(self, of: Field) -> str:
        return self.title(self.positions[of]).text if of in self.positions else ""

    def unit(self, of: Field) -> str:
        unit = heading_unit(self.heading(of))
        if not unit and of in (Field.WIDTH, Field.HEIGHT):  # W, H(mm)
            other = heading_unit(self.heading(Field.HEIGHT if of is Field.WIDTH else Field.WIDTH))
            return other if other == "cm" else ""
        return unit

    def letter(self, position: int) -> str:
        return str(position + 1) if self.is_transposed else column_letter(position)

    def name(self, position: int) -> str:
        heading = self.title(position).text[:40]
        return self.letter(position) + ("行目" if self.is_transposed else "列") + (f"「{heading}」" if heading else "")

    @property
    def is_transposed(self) -> bool:
        return any(line.transposed for line in self.table.heading.lines)

    def texts(self, position: int) -> list[str]:
        cells = dict.fromkeys(self.values.get(position, {}).values())
        return [text for text in cells if text not in REPEATS and not is_blank(text)]

    def mostly_digits(self, position: int) -> bool:
        texts = [text for text in self.texts(position)[:100] if len(text) < 30 and not is_total(text)]
        return 2 * sum(any(map(str.isdigit, text)) for text in texts) > len(texts)

    @property
    def missing(self) -> list[Field]:
        sides = () if Field.SIZE in self.positions else (Field.WIDTH, Field.HEIGHT)
        return [each for each in (Field.MARK, *sides, Field.GLASS) if each not in self.positions]

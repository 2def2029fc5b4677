"""When two people edit one record: both versions side by side, and a merge that loses neither's work."""

from dataclasses import dataclass
from typing import Any, NamedTuple

from calculations.job.differences import BLANK, Stored, in_words
from sites.models import Change, Record, RecordChange


class Disagreement(NamedTuple):
    label: str
    original: str
    theirs: str
    mine: str

    @property
    def both_changed(self) -> bool:
        return self.original not in (self.theirs, self.mine)


@dataclass(frozen=True)
class Collision:
    their_change: Change | None
    rows: list[Disagreement]
    merged: dict[str, Any]


def stored_at(record: Record[Any], version: int) -> Stored:
    entry = RecordChange.objects.filter(record_id=record.pk, version=version).first()
    return (entry.after or entry.before or {}) if entry else {}


def last_change(record: Record[Any]) -> Change | None:
    changes = Change.objects.select_related("author")
    return changes.filter(records__record_id=record.pk, records__version=record.version).first()


def collide(current: Record[Any], seen_version: int, mine: Stored) -> Collision:
    original = stored_at(current, seen_version)
    versions = [in_words(current.input_class, stored) for stored in (original, current.data, mine)]
    rows = [
        Disagreement(label, *(words.get(label, BLANK) for words in versions))
        for label in versions[0] | versions[1] | versions[2]
        if versions[1].get(label) != versions[2].get(label)
    ]
    return Collision(last_change(current), rows, _merged(original, current.data, mine))


def _merged(original: Any, theirs: Any, mine: Any) -> Any:
    """What only they changed is theirs; the rest is mine."""
    if mine == original:
        return theirs
    if all(isinstance(each, dict) for each in (original, theirs, mine)):
        values = {key: _merged(original.get(key), theirs.get(key), mine.get(key)) for key in theirs | mine}
        return {key: value for key, value in values.items() if value is not None}
    if all(isinstance(each, list) for each in (original, theirs, mine)) and len(original) <= min(
        len(theirs), len(mine)
    ):
        kept = [_merged(*items) for items in zip(original, theirs, mine, strict=False)]
        return kept + theirs[len(original) :] + [item for item in mine[len(original) :] if item not in theirs]
    return mine

"""What a sheet cites: laws and standards, and their tables."""

from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class Source:
    """A law or standard. Lines cite the `short` name; the report lists each full `title` once."""

    short: str
    title: str
    clause: str = ""

    def at(self, clause: str) -> "Source":
        return Source(self.short, self.title, clause)

    def __str__(self) -> str:
        return f"{self.short} {self.clause}".strip()


@dataclass(frozen=True, eq=False, slots=True)
class Table:
    """A reference table as the appendix prints it. Build `rows` from the data that the formula reads."""

    title: str
    source: Source
    head: tuple[str, ...]
    rows: tuple[tuple[str, ...], ...]
    note: str = ""

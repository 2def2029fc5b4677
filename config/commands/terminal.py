"""Output for people at a terminal."""

import sys
import unicodedata
from collections.abc import Callable, Container, Iterator, Sequence
from contextlib import contextmanager

_BAR = 30


def _columns(text: str) -> int:
    return sum(2 if unicodedata.east_asian_width(character) in "WF" else 1 for character in text)


def text_table(head: Sequence[str], rows: Sequence[Sequence[str]], right: Container[int]) -> str:
    widths = [max(map(_columns, column)) for column in zip(head, *rows, strict=True)]

    def cell(index: int, text: str) -> str:
        padding = " " * (widths[index] - _columns(text))
        return padding + text if index in right else text + padding

    return "\n".join("  ".join(cell(*each) for each in enumerate(row)).rstrip() for row in (head, *rows))


@contextmanager
def progress_bar(label: str) -> Iterator[Callable[[int, int], None] | None]:
    """None where standard error is not a terminal."""
    if not sys.stderr.isatty():
        yield None
        return

    def show(done: int, total: int) -> None:
        share = done / max(total, 1)
        print(f"\r{label} [{'#' * round(share * _BAR):<{_BAR}}] {share:4.0%}", end="", file=sys.stderr, flush=True)

    try:
        yield show
    finally:
        print(file=sys.stderr)

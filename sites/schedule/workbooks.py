"""A schedule that is spread over a workbook, a sheet for each floor or face."""

from dataclasses import replace

from sites.schedule.explaining import unread_sheet_note
from sites.schedule.grid import Book
from sites.schedule.model import Choices, Schedule
from sites.schedule.reading import read_schedule
from sites.schedule.sections import place_named

_MOST_SHEETS = 100  # each reading searches them all for legends


def read_every_place(book: Book) -> list[Schedule]:
    """Sheets named 1F, 2F and so on are all read. Any others may be old versions, and only the first is."""
    first = read_schedule(book)
    sheets = sorted((first.sheet, *first.other_sheets))
    places = [frozenset(place_named(book.sheets[index].name).items()) for index in sheets]
    are_places = all(places) and len(set(places)) == len(places) and not any(book.sheets[at].hidden for at in sheets)
    if not first.other_sheets or not are_places or len(sheets) > _MOST_SHEETS:
        return [first]
    unread = {unread_sheet_note(book.sheets[index]) for index in sheets}
    schedules = (read_schedule(book, choices=Choices(sheet=index)) for index in sheets)
    return [
        replace(each, other_sheets=(), notes=tuple(note for note in each.notes if note not in unread))
        for each in schedules
    ]

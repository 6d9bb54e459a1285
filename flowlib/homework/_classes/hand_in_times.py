"""Which column of an export says when each row was handed in, and which attempts were never finished."""

import re
from collections.abc import Collection, Sequence
from datetime import datetime, timedelta
from typing import NamedTuple

from ..._sheets import UserTable
from .times import column_readings, is_after
from .titles import words

# A time is known by its cells. These headers only choose among several columns of times, the best first.
HAND_IN_HEADERS = ("completion time", "completed", "attempt end", "submitted", "submitted at", "timestamp")
NO_TIME = ("", "-")
_NOT_A_HAND_IN = re.compile(r"\b(birth|dob|due|deadline|last access|downloaded|graded|enrolled)\b")
_UNFINISHED = re.compile(r"in progress|never submitted|not (yet )?(finished|submitted)|overdue|abandoned|draft", re.I)
SPREADSHEET_EPOCH = datetime(1899, 12, 30)

Times = list[datetime | None]  # One for each row.


class HandIn(NamedTuple):
    times: tuple[datetime | None, ...] = (None,)  # By each reading of the export. Mostly there is only one.
    finished: bool = True
    number: int = 0  # The export's own count of the student's attempts, or 0.


class HandIns(NamedTuple):
    rows: list[HandIn]
    doubt: str  # Why there is more than one reading, and how to settle it.
    notes: list[str]


def read_hand_ins(table: UserTable, taken: Collection[int], time_column: str | None, date_order: str | None) -> HandIns:
    """`taken` holds the positions of the ids and the answers, which are not looked at."""
    free = [position for position in range(len(table.header)) if position not in taken]
    columns = {position: found for position in free if (found := _times_in(table, position, date_order))}
    chosen = _hand_in_columns(table, columns, time_column)
    others = [readings[0] for position, readings in columns.items() if position not in chosen]

    readings: list[Times] = []
    for position in chosen:
        readings += _in_the_files_order(columns[position])
    rows = []
    for index, row in enumerate(table.rows):
        times = tuple(reading[index] for reading in readings) or (None,)
        started = next((times[index] for times in others if times[index]), None)
        if times[0] is None and started:
            times = (started,)
        time_cell = row.whole[chosen[0]] if chosen else ""
        unfinished = _is_unfinished(time_cell, started, [row.whole[position] for position in free])
        rows.append(HandIn(times, not unfinished, _attempt_number(table, row.whole)))
    return HandIns(rows, _doubt(table, chosen, readings), _notes(table, chosen, rows))


def _is_unfinished(time_cell: str, started: datetime | None, cells: Sequence[str]) -> bool:
    """An export shows it by a dash for the time, by a start with no end, or in words such as "In progress"."""
    if time_cell == "-" or (not time_cell and started is not None):
        return True
    return any(_UNFINISHED.fullmatch(cell) for cell in cells)


def _times_in(table: UserTable, position: int, date_order: str | None) -> list[Times]:
    """The readings of a column, if most of its filled cells are times."""
    cells = [row.whole[position] for row in table.rows]
    if words(table.header[position]) in HAND_IN_HEADERS:
        cells = [*map(_from_a_day_count, cells)]
    filled = [cell for cell in cells if cell not in NO_TIME]
    if not any(column_readings(filled[:5])[0]):
        return []
    readings = column_readings(cells, date_order)
    return readings if sum(map(bool, readings[0])) > len(filled) / 2 else []


def _from_a_day_count(cell: str) -> str:
    """A spreadsheet that has lost a cell's format shows a time as the days since 1900, such as 46422.375."""
    if not re.fullmatch(r"[4-6]\d{4}([.,]\d+)?", cell):
        return cell
    seconds = round(float(cell.replace(",", ".")) * 86400)
    return str(SPREADSHEET_EPOCH + timedelta(seconds=seconds))


def _hand_in_columns(table: UserTable, columns: dict[int, list[Times]], time_column: str | None) -> list[int]:
    """The one column, where that is certain, and otherwise all that it could be."""
    by_header = {words(table.header[position]): position for position in columns}
    if time_column is not None:
        if words(time_column) in by_header:
            return [by_header[words(time_column)]]
        if columns or words(time_column) in map(words, table.header):
            raise ValueError(f"{table.name} has no column of times called {time_column!r}.")
    for header in HAND_IN_HEADERS:
        if header in by_header:
            return [by_header[header]]

    positions = [position for position in columns if not _NOT_A_HAND_IN.search(words(table.header[position]))]
    # Quizzes put the start of an attempt just before its end.
    are_neighbours = len(positions) > 1 and positions[1] == positions[0] + 1
    if are_neighbours and _never_after(columns[positions[0]][0], columns[positions[1]][0]):
        return positions[1:]
    return positions


def _never_after(starts: Times, ends: Times) -> bool:
    return not any(is_after(start, end) for start, end in zip(starts, ends, strict=True) if start and end)


def _in_the_files_order(readings: list[Times]) -> list[Times]:
    """An export is mostly sorted by time. So a reading that leaves it sorted rules out one that does not."""

    def is_sorted(reading: Times) -> bool:
        times = [time.replace(tzinfo=None) for time in reading if time]
        return times in (sorted(times), sorted(times, reverse=True))

    return [reading for reading in readings if is_sorted(reading)] or readings


def _attempt_number(table: UserTable, cells: Sequence[str]) -> int:
    for header, cell in zip(table.header, cells, strict=False):
        if header.casefold() in ("attempt", "attempt #", "attempt number") and re.fullmatch(r"[0-9]{1,4}", cell):
            return int(cell)
    return 0


def _doubt(table: UserTable, chosen: list[int], readings: list[Times]) -> str:
    if len(chosen) > 1:
        headers = " or ".join(repr(table.header[position]) for position in chosen)
        return (
            f"In {table.name}, the time of handing in could be under {headers}. "
            "Name the right one with time_column= or --time-column."
        )
    if len(readings) == 1 or not chosen:
        return ""
    index = next(index for index, times in enumerate(zip(*readings, strict=True)) if len(set(times)) > 1)
    row = table.rows[index]
    return (
        f"In {table.name}, the date {row.whole[chosen[0]]!r} in row {row.number} can be read in two ways. "
        "Settle it with date_order= or --date-order, as day-first or month-first, or write the dates as in 2027-02-05."
    )


def _notes(table: UserTable, chosen: list[int], rows: list[HandIn]) -> list[str]:
    if not chosen:
        return []
    notes = [f"The times are from the column {table.header[chosen[0]]!r}."]
    for row, hand_in in zip(table.rows, rows, strict=True):
        cell = row.whole[chosen[0]]
        if hand_in.times[0] is None and cell not in NO_TIME:
            notes.append(f"Warning: in row {row.number} of {table.name}, {cell[:40]!r} cannot be read as a time.")
    return notes

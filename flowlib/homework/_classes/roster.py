"""The students of a roster, without the other rows that a course system or a spreadsheet adds."""

import re
from dataclasses import replace
from pathlib import Path

from ..._sheets import Row, UserTable, read_table
from .._exercises import MAX_ID_LENGTH, student_key
from .id_column import NAME, Column, Rank, candidates, choose_id_column, id_header
from .ids import Roster, restored
from .systems import BRIGHTSPACE, positions_to_keep, system_of

NAMES = {
    "name": NAME,
    "first": ("first name", "given name", "forename", "vorname", "prénom", "voornaam"),
    "last": ("last name", "surname", "family name", "nachname", "nom", "achternaam"),
}
# Canvas's rows under its header and its test student; Blackboard's preview user.
_NOT_A_STUDENT = re.compile(r"points possible|manual posting|muted|student, test|test student|.*_previewuser", re.I)
_POINTS = re.compile(r"[0-9]{1,6}([.,][0-9]+)?")
_SUM = r"(grand |class |overall )?(totals?|count|sum|average|mean|number of \w+)"
_FOOTER = re.compile(
    rf"{_SUM}(( \w+)*\W+[\d.]+( \w+)?|( of)?( students| enrolled)?\W*)"
    r"|\d+ (students?|rows?|records?|participants?)\b.*|page \d+.*|end of .*"
    r"|(report )?(generated|printed|exported|downloaded|created)\b.*|[-=_* ]+|(```|~~~)\w*",
    re.I,
)


def _students_among(rows: list[Row]) -> list[Row]:
    # Canvas can split its test student's name over the first two columns.
    rows = [row for row in rows if not any(map(_NOT_A_STUDENT.fullmatch, (*row.whole, ", ".join(row.whole[:2]))))]
    rows = [row for row in rows if not _is_footer(*filter(None, row.whole))]
    while len(rows) > 1 and _is_remark(rows[-1], rows[0]):
        rows.pop()
    return rows


def _is_footer(first: str, *others: str) -> bool:
    """Sum is a surname too, so a row with an id or an address in it is a student's."""
    return bool(_FOOTER.fullmatch(first)) and not any(re.fullmatch(r"\S+@\S+|[A-Za-z]*\d{4,}\w*", c) for c in others)


def _is_remark(row: Row, student: Row) -> bool:
    """A lone sentence in a column whose ids have no spaces."""
    filled = [position for position, cell in enumerate(row.whole) if cell]
    if len(filled) != 1 or filled[0] >= len(student.whole):
        return False
    cell, above = row.whole[filled[0]], student.whole[filled[0]]
    return bool(re.search(r"\d", above)) and " " not in above and bool(re.search(r"[^\W\d]{2,}:? \S", cell))


def read_roster(path: Path, encoding: str | None, id_column: str | None) -> tuple[Roster, list[str]]:
    """The class, and notes on how the file was read."""
    table = read_table(path, {}, NAMES, encoding, id_header(id_column))
    as_exported = {row.number: row for row in table.rows}
    if system_of(table.header) is BRIGHTSPACE:
        table = replace(table, rows=[*map(_without_hash_marks, table.rows)])
    if not (rows := _students_among(table.rows)):
        raise ValueError(f"{table.name} has a header but no students under it.")

    id_position, notes = choose_id_column(table, rows, id_column)
    columns = candidates(table, rows)
    students, faults = _ids_of(rows, id_position)
    table.refuse(faults, f"{notes[0]} Nothing was written.{_about_other_ids(columns, rows, id_position)}")
    notes += _about_rows_left_out(table, rows)

    name_position = next((column.position for column in columns if column.rank == Rank.NAME), None)
    kept = _positions_kept(table, columns, id_position, name_position)
    names, cells, as_written = {}, {}, {}
    for student, row in students.items():
        id_cell, exported = row.whole[id_position], as_exported[row.number].whole[id_position]
        if student != id_cell:
            notes.append(f"The id {id_cell} was read as {student}.")
        if exported != id_cell:
            as_written[student] = exported
        names[student] = _name_in(row, name_position)
        cells[student] = [student if at == id_position else str(row.whole[at]) for at in kept]
    kept_headers = [table.header[at] for at in kept]
    roster = Roster(names, kept_headers, cells, [*table.header], _points_possible(table), as_written)
    return roster, [*notes, *table.notes]


def _about_other_ids(columns: list[Column], rows: list[Row], id_position: int) -> str:
    """Where some ids cannot be used, a column that is filled for everyone is a way out."""
    others = [
        repr(column.header)
        for column in columns
        if column.position != id_position and all(row.whole[column.position] for row in rows)
    ]
    if not others:
        return ""
    return f" Correct them, or take the ids from {' or '.join(others)} with id_column= or --id-column."


def _about_rows_left_out(table: UserTable, students: list[Row]) -> list[str]:
    kept = {row.number for row in students}
    notes = []
    for row in table.rows:
        if row.number not in kept:
            first_cell = next(cell for cell in row.whole if cell)
            notes.append(f"Row {row.number}, {first_cell[:40]!r}, is not a student and was left out.")
    return notes


def _positions_kept(table: UserTable, columns: list[Column], id_position: int, name_position: int | None) -> list[int]:
    """Of the columns that say who a student is: ids, names, addresses, and what the gradebook needs back."""
    kept = {id_position, *table.positions.values(), *positions_to_keep(table.header)}
    kept |= {column.position for column in columns if column.rank <= Rank.EMAIL}
    if name_position is not None:
        kept.add(name_position)
    return sorted(kept)


def _name_in(row: Row, name_position: int | None) -> str:
    """From the columns that are headed as names, or else from the one whose cells look like names."""
    name = row.cells["name"] or f"{row.cells['first']} {row.cells['last']}".strip()
    if name or name_position is None:
        return name
    return row.whole[name_position]


def _without_hash_marks(row: Row) -> Row:
    """Brightspace puts # before each id and username. It is no part of them."""
    return replace(row, whole=[re.sub(r"^#(?=\w)", "", cell) for cell in row.whole])


def _points_possible(table: UserTable) -> dict[str, float]:
    """Canvas says what each assignment is out of, in a row under its header."""
    for row in table.rows:
        if row.whole[0].casefold() == "points possible":
            pairs = zip(table.header, row.whole, strict=False)
            return {header: float(cell.replace(",", ".")) for header, cell in pairs if _POINTS.fullmatch(cell)}
    return {}


def _ids_of(rows: list[Row], position: int) -> tuple[dict[str, Row], list[str]]:
    """Each student's row by their id, and what is wrong with the other rows."""
    with_decimals = [row.whole[position] for row in rows if re.search("[.,]", row.whole[position])][:50]
    students, faults = {}, []
    first_row: dict[str, int] = {}
    for row in rows:
        try:
            student = _id_of(row, position, with_decimals)
            if (earlier := first_row.setdefault(student_key(student), row.number)) != row.number:
                raise ValueError(f"{student!r} is already in row {earlier}. Each student needs their own id.")
            students[student] = row
        except ValueError as error:
            faults.append(f"Row {row.number}: {error}")
    return students, faults


def _id_of(row: Row, position: int, column: list[str]) -> str:
    if row.fault:
        raise ValueError(row.fault)
    if not 0 < len(row.whole[position]) <= MAX_ID_LENGTH:
        raise ValueError(f"the student's id must have 1 to {MAX_ID_LENGTH} characters.")
    return restored(row.whole[position], column)

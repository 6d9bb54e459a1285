"""Which column of a roster or an answer sheet says who the student is, judged by its header and by its cells."""

import re
import unicodedata
from collections.abc import Callable, Sequence
from enum import IntEnum
from typing import NamedTuple

from ..._sheets import Row, UserTable
from .._exercises import student_key

HOW_TO_CHOOSE = "Name the right one with id_column= or --id-column."
NAME = ("name", "student name", "full name", "your name")


class Rank(IntEnum):
    """What a column seems to hold, the best kind of id first."""

    STUDENT_NUMBER = 0
    PLAIN_ID = 1
    LOGIN = 2
    SYSTEM_ID = 3  # Canvas's own number for a user, which no student knows.
    EMAIL = 4
    UNKNOWN_ID = 5  # The cells look like ids, under a header that is not known.
    COUNTER = 6
    NAME = 7


_NUMBER = r"(id|ids|identifier|identification|number|num|no|nr|code)"
_HOLDER = (
    r"student s|student|stud|std|stu|matric\w*|matrikel|reg|regn|registration|register|roll|enroll?ment|admission"
    r"|candidate|index|exam|university|univ|uni|college|school|campus|banner|sis|sis user|org ?defined|learner|pupil"
    r"|person|hall ticket"
)
_HEADERS = {
    Rank.STUDENT_NUMBER: (
        rf"(.* )?(({_HOLDER}) ?{_NUMBER}|id (number|num|no|nummer)|idnumber|(matrikel|student|studenten)nummer"
        r"|(numero|n|no|num) (d |de )?(etudiant|identification|estudiante)|matricula|matricola|matricule)( .*)?"
        r"|sid|uin|usn|urn|prn|cwid|puid|ufid|uid|emplid|empl id|matric|roll|nim|[a-z] ?number"
    ),
    Rank.LOGIN: (
        r"(.* )?(user ?name|log ?in|user ?id|net ?id|unikey|uniqname|crsid|benutzername|anmeldename|gebruikersnaam"
        r"|nom d utilisateur|(nombre|nome) (de |do )?(usuario|utente|utilizador)|anvandarnamn|bru[kg]ernavn)( .*)?"
    ),
    Rank.EMAIL: r"(.* )?(e ?mail\w*|mail|courriel|correo)( .*)?",
    Rank.PLAIN_ID: r"(your )?(student|id)",
    Rank.NAME: "|".join(NAME),
}
# A form's or a gradebook's own columns, some of which repeat the question's words.
_NOT_THE_STUDENT = re.compile(
    r"^(points|feedback) |\b(partners?|teacher|lecturer|tutor|supervisor|advis[eo]r|parent|group|team|section|course|"
    r"class|module|response|submission|question|attempt|integration|phone|mobile|tel|zip|post|postcode|year|date|time|"
    r"timestamp|grade|score|marks?|total|pts|downloaded|access|room|seat|problem|answer|unit|statement)\b|^code$"
)
# How Canvas, Blackboard, Brightspace and Moodle head a column of marks, whatever the assignment is called.
COLUMN_OF_MARKS = re.compile(r"\(\d+\)$|\|\d+$| Points Grade\b|\((Real|Percentage|Letter)\)$|^(Quiz|Assignment): ")
_ID_LIKE = re.compile(r"'?[A-Za-z]{0,5}[-/]?\d[\dA-Za-z/-]{3,18}(\.0+)?")
_ADDRESS = re.compile(r"\S+@\S+\.\w+")
_DATE = re.compile(r"\d+([-/])\d\d?\1\d+")
_MARK = re.compile(r"\d{1,3}([.,]\d\d?)?")
_PERSONS_NAME = re.compile(r"[^\d@]*[ ,][^\d@]*|[A-Z][^\W\dA-Z_]+")  # Several words, or one that starts with a capital.
MOST = 0.6  # A column is of a kind if more than this share of its cells are. The rest may be mistyped.


class Column(NamedTuple):
    rank: Rank
    position: int
    header: str


def _words(header: str) -> str:
    header = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", header).replace("#", " number")
    letters = "".join(c for c in unicodedata.normalize("NFKD", header.casefold()) if not unicodedata.combining(c))
    return " ".join(re.findall(r"[^\W_]+", letters))


def _rank_of_header(header: str) -> Rank | None:
    words = _words(re.sub(r"\s*\(.*\)", "", header))
    # "Student ID, as on your course card" is about the student; "Course ID number" is not.
    if (
        "@" in header
        or COLUMN_OF_MARKS.search(header)
        or _NOT_THE_STUDENT.search(re.sub(rf"\b({_HOLDER}) {_NUMBER}\b.*", "x", words))
    ):
        return None
    return next((rank for rank, pattern in _HEADERS.items() if re.fullmatch(pattern, words)), None)


def is_a_student_number_header(header: str) -> bool:
    return _rank_of_header(header) == Rank.STUDENT_NUMBER


def is_a_login_header(header: str) -> bool:
    return _rank_of_header(header) in (Rank.LOGIN, Rank.EMAIL)


def id_header(id_column: str | None) -> tuple[str, Callable[[str], bool]]:
    """For `read_table`: how to know the header row by its column of ids."""
    if id_column is None:
        words = "a column of ids, such as 'student', 'id' or 'email' (name any other with id_column= or --id-column)"
        return words, lambda header: _rank_of_header(header) is not None
    if not isinstance(id_column, str):
        raise TypeError(f"id_column must be a column's header, as text; got {id_column!r:.40}.")
    return f"the column {id_column!r}", lambda header: student_key(header) == student_key(id_column)


def _counts_rows(cells: Sequence[str]) -> bool:
    """1, 2, 3 and so on, though sorted or with some rows deleted."""
    if not all(re.fullmatch(r"[1-9]\d{0,5}(\.0)?|0", cell) for cell in cells):
        return False
    numbers = [int(float(cell)) for cell in cells]
    return len(set(numbers)) == len(numbers) and max(numbers) <= 3 * len(numbers) + 20


def _mostly(pattern: re.Pattern[str], cells: Sequence[str]) -> bool:
    return sum(bool(pattern.fullmatch(cell)) for cell in cells) > MOST * len(cells)


def _rank(header: str, cells: Sequence[str], headers: set[str]) -> Rank | None:
    """What the header says, unless the cells belie it. `headers` holds the words of all the table's headers."""
    rank = _rank_of_header(header)
    if rank is None:
        return _rank_by_cells(header, cells)
    if rank in (Rank.LOGIN, Rank.EMAIL) and _mostly(_MARK, cells):
        return None  # These are marks, for an assignment with a name such as "Login quiz".
    if _words(header) == "id":
        return _rank_of_a_bare_id(cells, headers)
    if rank < Rank.EMAIL and _mostly(_PERSONS_NAME, cells):
        return Rank.NAME
    return rank


def _rank_by_cells(header: str, cells: Sequence[str]) -> Rank | None:
    """For a header that we do not know."""
    words = _words(header)
    if _NOT_THE_STUDENT.search(words) or COLUMN_OF_MARKS.search(header) or _counts_rows(cells):
        return None
    if _mostly(_ADDRESS, cells):
        return Rank.EMAIL
    is_the_same_for_all = len(cells) > 1 and len(set(cells)) == 1
    if is_the_same_for_all or _mostly(_DATE, cells) or not _mostly(_ID_LIKE, cells):
        return None
    return Rank.PLAIN_ID if re.search(r"\bid\b", words) else Rank.UNKNOWN_ID


def _rank_of_a_bare_id(cells: Sequence[str], headers: set[str]) -> Rank | None:
    """Many systems head a number of their own with just "ID". The other headers show which system it is."""
    if {"start time", "completion time"} <= headers:  # Microsoft Forms numbers its responses.
        return None
    if headers & {"student", "last name"} and headers & {"sis login id", "sis user id", "section"}:
        return Rank.SYSTEM_ID
    return Rank.COUNTER if _counts_rows(cells) else Rank.PLAIN_ID


def candidates(table: UserTable, rows: Sequence[Row]) -> list[Column]:
    """The columns that could be the id, the best first. Of two with the same cells, only the first is kept."""
    headers = set(map(_words, table.header))
    taken = {position for name, position in table.positions.items() if name != "name"}
    columns = []
    for position, header in enumerate(table.header):
        cells = [row.whole[position] for row in rows]
        filled = [cell for cell in cells if cell.lower() not in ("", "-", "anonymous")]
        if header and filled and position not in taken and (rank := _rank(header, filled, headers)) is not None:
            columns.append(Column(rank, position, header))

    by_cells: dict[tuple[str, ...], Column] = {}
    for column in sorted(columns):
        by_cells.setdefault(tuple(student_key(row.whole[column.position]) for row in rows), column)
    return list(by_cells.values())


def choose_id_column(table: UserTable, rows: Sequence[Row], id_column: str | None) -> tuple[int, list[str]]:
    """The position of the column of ids, and notes that say which it is. A toss-up is an error."""
    keys = [student_key(header) for header in table.header]
    notes: list[str] = []
    if id_column is not None:
        if keys.count(student_key(id_column)) != 1:
            raise ValueError(f"{table.name} has more than one column called {id_column!r}. Rename all but one.")
        position = keys.index(student_key(id_column))
    elif "student" in keys and "problem" in keys and {"code", "statement"} & set(keys):
        position = keys.index("student")  # A sheet that `assign` wrote.
    else:
        position, notes = _best(table, rows)
    return position, [note_on_id_column(table, position), *notes]


def note_on_id_column(table: UserTable, position: int) -> str:
    where = f" of the worksheet {table.sheet!r}" if table.sheet else ""
    return f"The ids are from the column {table.header[position]!r}{where}."


def _best(table: UserTable, rows: Sequence[Row]) -> tuple[int, list[str]]:
    columns = candidates(table, rows)
    is_marking = "problem" in table.positions
    if is_marking and any(_has_repeats(column, rows) for column in columns):
        # A counter is no id where one name has several of its numbers.
        columns = [column for column in columns if column.rank != Rank.COUNTER]
    if not columns:
        raise ValueError(
            f"{table.name} has no column with ids in it. It has {', '.join(map(repr, table.header))}. {HOW_TO_CHOOSE}"
        )

    best, *others = columns
    as_likely = _ranks_as_likely_as(best.rank, is_marking)
    if rivals := [column for column in others if column.rank in as_likely]:
        examples = (f"{each.header!r} (such as {rows[0].whole[each.position][:30]!r})" for each in (best, *rivals))
        raise ValueError(f"In {table.name} the students' ids could be in {' or '.join(examples)}. {HOW_TO_CHOOSE}")

    notes = _about_empty_columns(table, rows, better_than=best.rank)
    if unknown := [repr(column.header) for column in others if column.rank == Rank.UNKNOWN_ID]:
        notes.append(
            f"If the ids are those in {' or '.join(unknown)}, name that column with id_column= or --id-column."
        )
    return best.position, notes


def _has_repeats(column: Column, rows: Sequence[Row]) -> bool:
    return len({row.whole[column.position] for row in rows}) < len(rows)


def _ranks_as_likely_as(best: Rank, is_marking: bool) -> set[Rank]:
    """Another column of one of these ranks makes the choice a toss-up."""
    if best == Rank.NAME:
        return set()
    if best == Rank.UNKNOWN_ID:
        return {best, Rank.COUNTER, Rank.NAME}
    # Any column will do for setting, but marking must find the one that was used.
    if is_marking and best == Rank.EMAIL:
        return {best, Rank.UNKNOWN_ID}
    if is_marking and best == Rank.COUNTER:
        return {best, Rank.NAME}
    return {best}


def _about_empty_columns(table: UserTable, rows: Sequence[Row], better_than: Rank) -> list[str]:
    """The lecturer may expect the ids to come from one of these."""
    notes = []
    for position, header in enumerate(table.header):
        rank = _rank_of_header(header)
        if rank is not None and rank < better_than and not any(row.whole[position].strip("-") for row in rows):
            notes.append(f"The column {header!r} is empty.")
    return notes

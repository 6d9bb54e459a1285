"""Answers as they were collected: a row for each answer, or a form's row for each attempt, on any number of tabs."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from datetime import datetime
from pathlib import Path

from ..._sheets import NoHeaderError, Row, UserTable, read_tables
from .._exercises import student_key
from .assignment import Assignment
from .hand_in_times import HandIn, read_hand_ins
from .id_column import NAME, id_header
from .layout import numbered_layout, stated_layout
from .question_columns import Question, QuestionColumns, question_of_row
from .titles import Title, Titles, title_of, words
from .whose_row import ids_of_rows

REQUIRED = {
    "problem": ("problem", "exercise", "question", "q title", "q text"),
    "answer": ("answer", "value", "result", "your answer", "final answer"),
}
OPTIONAL = {"name": NAME, "unit": ("unit", "units"), "code": ("code",)}


@dataclass(frozen=True)
class ReadingOptions:
    """What the lecturer has said about the exports, where they can be read in more than one way."""

    id_column: str | None = None
    encoding: str | None = None
    time_column: str | None = None
    date_order: str | None = None
    questions: Sequence[str] | None = None


@dataclass(frozen=True)
class Response:
    """One typed value. `row.cells` holds its answer, unit, name and code."""

    row: Row
    file: str
    sheet: str
    student: str  # As typed, until it has been found in the roster.
    problem: str  # As typed, if it is none of the assignment's.
    step: str = ""
    question: str = ""  # As the file words it.
    hand_in: HandIn = HandIn()
    whole_form: bool = False  # Its row holds all of one attempt.
    # A response that is kept from an earlier run is still read and judged by that run's options.
    is_kept: bool = False
    decimal: str | None = None
    tolerance: float | None = None

    @property
    def text(self) -> str:
        return self.row.cells["answer"]

    @property
    def place(self) -> str:
        return f"row {self.row.number} of {self.sheet or self.file!r}"

    @property
    def attempt(self) -> tuple[object, ...]:
        """The same for the values that were handed in together."""
        if self.whole_form:
            return self.file, self.sheet, self.row.number, self.is_kept
        return self.file, self.sheet, self.hand_in

    def time(self, reading: int = 0) -> datetime | None:
        return self.hand_in.times[min(reading, len(self.hand_in.times) - 1)]


@dataclass
class Export:
    responses: list[Response] = field(default_factory=list)  # In the order of the rows.
    tables: list[tuple[UserTable, int]] = field(default_factory=list)  # Each with the position of its ids.
    notes: list[str] = field(default_factory=list)
    doubts_of_time: list[str] = field(default_factory=list)


@dataclass(frozen=True)
class _Answers:
    """The answers in one table, whichever way it is laid out."""

    table: UserTable
    questions: list[list[Question]]  # Those of each row.
    positions: list[int]  # Of the columns that are known to hold them.
    columns: QuestionColumns | None = None  # Only where a row holds a whole attempt.


def read_export(path: Path, titles: Titles, assignment: Assignment | None, options: ReadingOptions) -> Export:
    tables = _tables(path, titles, options)
    export = Export()
    has_students_tabs = not all(_is_our_own(table) for table, _ in tables)
    for table, columns in tables:
        if _is_our_own(table) and has_students_tabs:
            export.notes.append(f"The worksheet {table.sheet!r} is a key or an earlier marking, and was left out.")
            continue
        answers = _row_for_each_answer(table, titles) if columns is None else _row_for_each_attempt(table, columns)
        sheet = table.sheet if len(tables) > 1 else ""
        _add_table(export, answers, sheet, titles, assignment, options)
    return export


def _is_our_own(table: UserTable) -> bool:
    """Whether it is a key, or an earlier marking."""
    return any(student_key(header) in ("statement", "verdict") for header in table.header)


def _tables(path: Path, titles: Titles, options: ReadingOptions) -> list[tuple[UserTable, QuestionColumns | None]]:
    """Each table, with its columns of questions if it has one row for each attempt."""
    needed, is_id_header = id_header(options.id_column)
    try:
        tables = read_tables(path, REQUIRED, OPTIONAL, options.encoding, (needed, is_id_header))
        return [(_with_units_row(table), None) for table in tables]
    except NoHeaderError as error:
        not_by_answer = error

    def marks_the_header(cell: str) -> bool:
        """With a roster, the ids are known by their cells, so their header may be in any language."""
        by_question = titles.numbered and options.id_column is None
        return is_id_header(cell) or (by_question and (titles.names_one(cell) or bool(re.fullmatch(r"\w+ 1", cell))))

    try:
        tables = read_tables(path, {}, {"name": NAME}, options.encoding, (needed, marks_the_header))
    except NoHeaderError:
        raise not_by_answer from None
    found = [(table, columns) for table in tables if (columns := QuestionColumns(table, titles))]
    if not found:
        how = (
            "its name or number" if titles.numbered else "its name (or by number, if you give the assignment's folder)"
        )
        raise ValueError(f"{not_by_answer} Nor does it have a column for each problem, headed by {how}.")
    return [*found]


def _with_units_row(table: UserTable) -> UserTable:
    """The row under the header may only give the answers' unit, as in "(kPa)"."""
    top = table.rows[0]
    is_an_answer = top.cells["problem"] or any(cell.isdigit() for cell in top.whole)
    if is_an_answer or not re.match(r"[(\[]?[^\W\d]", top.cells["answer"]):
        return table
    return replace(table, rows=table.rows[1:] or [top], units={"answer": top.cells["answer"].strip("()[]")})


def _row_for_each_answer(table: UserTable, titles: Titles) -> _Answers:
    headers = {words(header): position for position, header in enumerate(table.header)}
    questions = []
    for row in table.rows:
        question = question_of_row(row, titles, headers)
        questions.append([question] if question else [])
    return _Answers(table, questions, [table.positions["problem"], table.positions["answer"]])


def _row_for_each_attempt(table: UserTable, columns: QuestionColumns) -> _Answers:
    questions = [list(columns.questions_in(row)) for row in table.rows]
    # The columns of answers are listed among those that were found, so that none is ever taken for the ids.
    taken = {str(position): position for position in (*columns.positions, *columns.numbered)}
    table = replace(table, positions={**table.positions, **taken, "problem": min(taken.values())})
    return _Answers(table, questions, columns.positions, columns)


def _add_table(
    export: Export,
    answers: _Answers,
    sheet: str,
    titles: Titles,
    assignment: Assignment | None,
    options: ReadingOptions,
) -> None:
    """Work out whose each answer is, when it came and what it answers, and add it to the export."""
    table, whole_form = answers.table, answers.columns is not None
    id_position, students, on_ids = ids_of_rows(table, answers.positions, assignment, options.id_column)
    hand_ins = read_hand_ins(table, {id_position, *answers.positions}, options.time_column, options.date_order)
    layout = _layout(table.name, students, answers.questions, titles, assignment, options)

    for row, student, asked, hand_in in zip(table.rows, students, answers.questions, hand_ins.rows, strict=True):
        for question in asked:
            title = question.title or layout.get(question.wording)
            if title is None:
                continue  # It is one of the form's own questions.
            problem, step = title
            own_row = _with_one_answer(row, question.answer, answers)
            export.responses.append(
                Response(own_row, table.name, sheet, student, problem, step, question.wording, hand_in, whole_form)
            )

    export.tables.append((table, id_position))
    export.notes += [*on_ids, *_about_the_columns(layout, answers.columns, titles), *hand_ins.notes, *table.notes]
    if hand_ins.doubt:
        export.doubts_of_time.append(hand_ins.doubt)


def _with_one_answer(row: Row, answer: str, answers: _Answers) -> Row:
    """The row with the cells that a `Response` has. A form has no column for a unit or a code."""
    if answers.columns is None:
        cells = {"answer": answer, "unit": row.cells["unit"] or answers.table.units["answer"]}
    else:
        cells = {"answer": answer, "unit": "", "code": ""}
    return replace(row, cells={**row.cells, **cells})


def _about_the_columns(layout: dict[str, Title], columns: QuestionColumns | None, titles: Titles) -> list[str]:
    """A note for each question that was not found under its own title, so that the lecturer can check it."""
    if columns is not None:
        if columns.beside_their_text:
            return []
        layout = layout | {columns.headers[at]: columns.by_header[at] for at in columns.positions}
    return [
        f"The answers to {title_of(*title)} are from the column {wording[:60]!r}."
        for wording, title in layout.items()
        if not titles.exactly(wording)
    ]


def _layout(
    file: str,
    students: Sequence[str],
    questions: Sequence[Sequence[Question]],
    titles: Titles,
    assignment: Assignment | None,
    options: ReadingOptions,
) -> dict[str, Title]:
    """What each question that is only numbered asked."""
    answers: dict[str, list[tuple[str, str]]] = {}
    named = set()
    for student, asked in zip(students, questions, strict=True):
        for question in asked:
            if question.title:
                named.add(question.title)
            elif assignment:
                answers.setdefault(question.wording, []).append((assignment.register.guess(student), question.answer))
    if assignment is None or not answers:
        return {}
    answers = {wording: answers[wording] for wording in sorted(answers, key=_first_number_in)}
    if options.questions is not None:
        return stated_layout([*answers], options.questions, titles, file)
    if named.issuperset(titles.lines):
        return {}
    return numbered_layout(answers, named, assignment, titles, file)


def _first_number_in(wording: str) -> int:
    return int(re.findall(r"\d+", wording)[0])

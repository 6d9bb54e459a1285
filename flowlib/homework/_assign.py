"""From a roster to each student's statements, a blank answer sheet and the key."""

import html
import re
import unicodedata
from collections.abc import Sequence
from os import PathLike
from pathlib import Path

from .._display import Table, format_number
from .._errors import choose
from .._tables import read_table
from ..units import from_si
from ._catalogue import MAX_ID_LENGTH, problem, problem_names
from ._problem import Problem, student_key
from ._sheets import NAME, STUDENT, refuse_to_overwrite, sheet_code, write_sheet

DEFAULT_PROBLEMS = (
    "methane_capacity",
    "air_exit_pressure",
    "fanno_exit_pressure",
    "nozzle_mass_flow",
    "droplet_distance",
)
NOT_FOR_EXAMS = "Anyone with flowlib can compute these answers: this is for homework, not for exams."
PAGE = """<!doctype html>
<html lang="en"><meta charset="utf-8"><title>Homework</title>
<style>body{{font:1.05em/1.5 sans-serif;max-width:44em;margin:2em auto;padding:0 1em}}li{{margin-bottom:1em}}
section+section{{break-before:page;margin-top:4em}}</style>
{}</html>
"""


def assign(
    roster: str | PathLike[str],
    out: str | PathLike[str] = "assignment",
    *,
    problems: Sequence[str] = DEFAULT_PROBLEMS,
    sheet: str = "csv",
    encoding: str | None = None,
    overwrite: bool = False,
) -> Table:
    """Write statements, a blank answer sheet ("csv" or "xlsx") and the key into the folder `out`.

    The roster needs a column "student" (or "id"), or a column "name". Anyone with flowlib can compute the answers:
    this is for homework, not for exams.
    """
    choose("sheet format", sheet, ("csv", "xlsx"))
    names = list(dict.fromkeys([problems] if isinstance(problems, str) else problems))
    if not names:
        raise ValueError(f"Give at least one problem. Choose from: {', '.join(problem_names())}.")
    students, notes = _read_roster(Path(roster), encoding)
    work = {student: [problem(name, student) for name in names] for student in students}

    out = Path(out)
    answers, key, together = out / f"answers.{sheet}", out / f"key.{sheet}", out / "statements.html"
    pages = {student: out / "statements" / _file_name(student) for student in students}
    refuse_to_overwrite([answers, key, together, *pages.values()], Path(roster), overwrite)
    if answers.exists():
        _protect_answers(answers)

    rows = [(student, students[student], item) for student, items in work.items() for item in items]
    key_rows = [
        (s, name, p.name, format_number(from_si(p.answer, p._kind, p.unit), 5), p.unit, p.statement)
        for s, name, p in rows
    ]
    blank_rows = [(student, name, item.name, "", item.unit, sheet_code(student)) for student, name, item in rows]
    write_sheet(answers, ("student", "name", "problem", "answer", "unit", "code"), blank_rows)
    write_sheet(key, ("student", "name", "problem", "answer", "unit", "statement"), key_rows)
    sections = {student: _section(student, students[student], items) for student, items in work.items()}
    together.write_text(PAGE.format("".join(sections.values())), encoding="utf-8")
    (out / "statements").mkdir(exist_ok=True)
    for student, path in pages.items():
        path.write_text(PAGE.format(sections[student]), encoding="utf-8")

    files = [
        ("statements/", "One page for each student, to send"),
        (together.name, "All the pages together, to print"),
        (answers.name, "The blank answer sheet"),
        (key.name, "The answers; keep this one"),
    ]
    return Table(
        f"{len(students)} students, {len(names)} problems each, in {out}",
        ("File", "Holds"),
        files,
        (*notes, NOT_FOR_EXAMS),
    )


def _protect_answers(sheet: Path) -> None:
    if any(row.cells["answer"] for row in read_table(sheet, {"answer": ("answer",)}).rows):
        raise ValueError(f"{sheet} holds answers, so it is not overwritten. Move it, or choose another output.")


def _read_roster(path: Path, encoding: str | None) -> tuple[dict[str, str], tuple[str, ...]]:
    """Each student's name, by id."""
    parts = {"first": ("first name", "given name", "forename"), "last": ("last name", "surname", "family name")}
    table = read_table(
        path, {"student": (*STUDENT, "email", "email address", *NAME)}, {"name": NAME, **parts}, encoding
    )
    students: dict[str, str] = {}
    seen: dict[str, int] = {}
    faults = []
    for row in table.rows:
        student = row.cells["student"]
        if row.fault:
            faults.append(f"Row {row.number}: {row.fault}")
        elif not student or len(student) > MAX_ID_LENGTH:
            faults.append(f"Row {row.number}: the student's id must have 1 to {MAX_ID_LENGTH} characters.")
        elif (earlier := seen.setdefault(student_key(student), row.number)) != row.number:
            faults.append(
                f"Row {row.number}: {student!r} is already in row {earlier}. Each student needs their own id."
            )
        students[student] = row.cells["name"] or f"{row.cells['first']} {row.cells['last']}".strip()
    table.refuse(faults, "Nothing was written.")
    return students, table.notes


def _file_name(student: str) -> str:
    """Safe on every system, and different for every id."""
    letters = unicodedata.normalize("NFKD", student).encode("ascii", "ignore").decode()
    return f"{re.sub(r'[^A-Za-z0-9]+', '-', letters).strip('-')[:40] or 'student'}_{sheet_code(student)[-6:]}.html"


def _section(student: str, name: str, items: list[Problem]) -> str:
    heading = html.escape(f"{name} ({student})" if name and name != student else student)
    tasks = "".join(f"<li><b>{item.name}</b><br>{html.escape(item.statement)}</li>\n" for item in items)
    return f"<section><h1>Homework for {heading}</h1>\n<p>Give four figures.</p>\n<ol>\n{tasks}</ol></section>\n"

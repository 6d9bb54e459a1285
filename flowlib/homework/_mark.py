"""Mark a class's answer sheet."""

from collections import Counter
from dataclasses import astuple, dataclass, fields, replace
from os import PathLike
from pathlib import Path

from .._display import Table
from .._inputs import positive, require
from .._tables import Row, UserTable, read_table
from ._catalogue import problem
from ._problem import student_key
from ._sheets import NAME, SHEET_FORMAT, STUDENT, refuse_to_overwrite, sheet_code, write_sheet
from ._verdict import CAUSES

REQUIRED = {
    "student": (*STUDENT, *NAME),
    "problem": ("problem", "exercise", "question"),
    "answer": ("answer", "value", "result"),
}
OPTIONAL = {"name": NAME, "unit": ("unit", "units"), "code": ("code",)}
VERDICTS = ("right", "wrong", "blank", "unreadable")


@dataclass(frozen=True)
class Mark:
    """One row of the sheet. `verdict` is "right", "wrong", "blank" or "unreadable"; `cause` lists the slips."""

    row: int
    student: str
    name: str
    problem: str
    answer: str
    unit: str
    verdict: str
    cause: str = ""
    message: str = ""


@dataclass(frozen=True, repr=False)
class Marks:
    """A marked sheet. It displays as the class's summary."""

    rows: tuple[Mark, ...]
    path: Path
    notes: tuple[str, ...] = ()

    @property
    def slips(self) -> list[tuple[str, int]]:
        """Each slip with the number of answers that it fits, the most common first."""
        return Counter(cause for mark in self.rows for cause in mark.cause.split()).most_common()

    def _summary(self) -> Table:
        counts = Counter(mark.verdict for mark in self.rows)
        title = f"{len(self.rows)} answers: " + ", ".join(f"{counts[verdict]} {verdict}" for verdict in VERDICTS)
        rows = [(cause, str(count), CAUSES[cause]) for cause, count in self.slips]
        if unexplained := sum(mark.verdict == "wrong" and not mark.cause for mark in self.rows):
            rows.append(("(none)", str(unexplained), "no usual slip fits"))
        faults = [f"Row {mark.row}: {mark.message}" for mark in self.rows if mark.verdict == "unreadable"]
        more = [f"... and {len(faults) - 20} more unreadable rows."] if len(faults) > 20 else []
        notes = (*faults[:20], *more, *self.notes, f"Every row's verdict is in {self.path}.")
        return Table(title, ("Slip", "Answers", "What happens"), rows, notes)

    def __repr__(self) -> str:
        return repr(self._summary())

    def _repr_html_(self) -> str:
        return self._summary()._repr_html_()


def mark(
    answers: str | PathLike[str],
    out: str | PathLike[str] | None = None,
    *,
    tolerance: float | None = None,
    decimal: str | None = None,
    encoding: str | None = None,
    overwrite: bool = False,
    progress: bool = True,
) -> Marks:
    """Write a verdict and a cause for each row, to `out` (by default beside the sheet, with "_marked" in its name).

    The sheet needs the columns student, problem and answer. A row that cannot be read is reported; the rest are marked.
    """
    from tqdm import tqdm

    if tolerance is not None:
        require(
            positive("tolerance", tolerance) < 1, "tolerance", positive("tolerance", tolerance), "a fraction below 1"
        )
    table, source = read_table(answers, REQUIRED, OPTIONAL, encoding), Path(answers)
    suffix = ".xlsx" if source.suffix.lower() == ".xlsx" else ".csv"
    path = Path(out) if out is not None else source.with_name(f"{source.stem}_marked{suffix}")
    refuse_to_overwrite([path], source, overwrite)
    stated, decimal = decimal, table.decimal_mark(("answer",), decimal)

    marks, notes = [], list(table.notes)
    if decimal == "," and stated is None:
        notes.append("The answers use decimal commas, so a comma was read as the decimal sign throughout.")
    elif stated is None:
        decimal = None  # One student's decimal point says nothing of what another meant by 1,500.
    seen: dict[tuple[str, str], int] = {}
    for row in tqdm(table.rows, "Marking", unit=" answers", disable=not progress, delay=0.5):
        marks.append(item := _mark_row(table, row, decimal, tolerance))
        if item.student != row.cells["student"]:
            notes.append(
                f"The id {row.cells['student']} had lost its leading zeros; its code shows it to be {item.student}."
            )
        if (earlier := seen.setdefault((student_key(item.student), item.problem), row.number)) != row.number:
            notes.append(f"Row {row.number} repeats the student and problem of row {earlier}. Both were marked.")
    write_sheet(path, [column.name for column in fields(Mark)], ([*map(str, astuple(item))] for item in marks))
    return Marks(tuple(marks), path, tuple(dict.fromkeys(notes)))


def _mark_row(table: UserTable, row: Row, decimal: str | None, tolerance: float | None) -> Mark:
    cells = row.cells
    unit = cells["unit"] or table.units["answer"]
    name = student_key(cells["problem"]).replace(" ", "_")
    item = Mark(row.number, str(cells["student"]), cells["name"], name, str(cells["answer"]), unit, "unreadable")
    try:
        if row.fault:
            raise ValueError(row.fault)
        item = replace(item, student=_true_id(item.student, cells["code"].lower()))
        task = problem(name, item.student)
        if not item.answer:
            return replace(item, verdict="blank")
        answer = row.quantity("answer", unit, decimal, needs_unit=bool(task.unit))
    except ValueError as error:
        return replace(item, message=str(error).partition(" Choose from")[0])
    verdict = task.check(answer, tolerance=tolerance)
    word = {True: "right", False: "wrong", None: "unreadable"}[verdict.correct]
    return replace(item, verdict=word, cause=" ".join(verdict.causes), message=verdict.message)


def _true_id(student: str, code: str) -> str:
    if not code or not student:
        return student
    if not code.startswith(SHEET_FORMAT + "-"):
        raise ValueError(f"The code {code[:20]!r} is not one that this release writes. Is the sheet from a later one?")
    for zeros in range(20 if student.isdigit() else 1):
        if sheet_code(padded := "0" * zeros + student) == code:
            return padded
    raise ValueError(f"The id {student[:40]!r} is not the one that this row was made for. Restore it from the key.")

"""From a roster to each student's statements, a blank answer sheet and the key."""

import re
from collections.abc import Mapping, Sequence
from os import PathLike
from pathlib import Path

from ..._core import Table, choose, flag
from ..._sheets import read_table
from .._exercises import PosedProblem, problem_names
from . import pages
from .assignment import RECORD, Assignment
from .drawing import Drawing
from .gradebook import gradebook_warnings
from .ids import Roster
from .issued import Issued, Numbers
from .letters import MADE_BY, MAIL, Letter, page, write_mail
from .lookup import LOOKUP, lookup_page
from .notes import arranged, counted, listed
from .overrides import COLUMNS as OVERRIDE_COLUMNS, OVERRIDES
from .problem_set import ProblemSet, read_problem_set
from .roster import read_roster
from .sheets import all_or_nothing, page_name, refuse_to_overwrite, sheet_code, write_sheet

DEFAULT_PROBLEMS = (
    "methane_capacity",
    "air_exit_pressure",
    "fanno_exit_pressure",
    "nozzle_mass_flow",
    "droplet_distance",
)
NOT_FOR_EXAMS = "Anyone with flowlib can compute these answers: this is for homework, not for exams."
TOGETHER, QUESTIONS = "statements.html", "questions.txt"
FORMATS = ("csv", "xlsx")
HEADERS = {
    "answers": ("student", "name", "problem", "answer", "unit", "code"),
    "key": ("student", "name", "problem", "answer", "unit", "statement"),
}
MOST_ROWS = 100_000  # Of the answer sheet, which could not be read back if it had more.


def assign(
    roster: str | PathLike[str],
    out: str | PathLike[str] = "assignment",
    *,
    problems: Sequence[str] = DEFAULT_PROBLEMS,
    problem_set: str | PathLike[str] | None = None,
    sheet: str = "csv",
    id_column: str | None = None,
    encoding: str | None = None,
    overwrite: bool = False,
    redraw: bool = False,
    progress: bool = True,
) -> Table:
    """Write statements, a form's questions, a blank answer sheet ("csv" or "xlsx") and the key into the folder `out`.

    Give the workbook's `problems` by name, or a `problem_set` file in TOML. The result says which column of the roster
    gave the ids; `id_column` names another by its header. Anyone with flowlib can compute the answers: this is for
    homework, not for exams.

    Setting a folder again, with `overwrite`, keeps every number that has been issued. A change that cannot keep them,
    such as a new range or seed, is refused unless you pass `redraw`, which draws them as for a new folder.
    """
    choose("sheet format", sheet, FORMATS)
    chosen = _chosen(problems, problem_set)
    students, notes = read_roster(Path(roster), encoding, id_column)
    _refuse_too_many_rows(students, chosen)

    out, sources = Path(out), [Path(source) for source in (roster, problem_set) if source is not None]
    answers, key = out / f"answers.{sheet}", out / f"key.{sheet}"
    shared_files = [answers, key, *(out / name for name in (TOGETHER, LOOKUP, MAIL, QUESTIONS, RECORD))]
    refuse_to_overwrite(shared_files, sources, overwrite)
    if answers.exists() and _holds_answers(answers):
        raise ValueError(f"{answers} holds answers, so it is not overwritten. Move it, or choose another output.")
    issued = Issued(out, flag("redraw", redraw))
    students, on_ids = issued.with_their_first_ids(students)
    own_pages = {student: out / "statements" / page_name(student) for student in students.names}
    refuse_to_overwrite(own_pages.values(), sources, overwrite)

    papers = _Papers(chosen)
    papers.draw(students, issued, progress)
    record, on_numbers = issued.record(chosen, students, papers.numbers)
    with all_or_nothing() as staged:
        write_sheet(staged(answers), HEADERS["answers"], papers.blank_rows(record.fingerprint))
        write_sheet(staged(key), HEADERS["key"], papers.key_rows)
        write_mail(staged(out / MAIL), students, papers.letters)
        if not (out / OVERRIDES).exists():
            write_sheet(staged(out / OVERRIDES), OVERRIDE_COLUMNS, [], quote_all=False)
        for path, text in _texts(out, own_pages, papers, record).items():
            staged(path).write_text(text, encoding="utf-8")

    notes += [*on_ids, *on_numbers, *gradebook_warnings(record), *_about_addresses(students), *papers.notes]
    if overwrite:
        notes += _clear_stale(out, {answers, key, *own_pages.values()}, Path(roster))
    title = f"{counted(len(students.names), 'student')}, {counted(len(chosen.entries), 'problem')} each, in {out}"
    warnings, others = arranged(notes)
    return Table(title, ("File", "Holds"), _what_each_file_holds(answers, key), (*others, NOT_FOR_EXAMS), warnings)


class _Papers:
    """Each student's numbers, statement and right answers. The solved problems are not kept, to save memory."""

    def __init__(self, problems: ProblemSet) -> None:
        self._problems = problems
        self._drawings = {entry.name: Drawing(entry, problems) for entry in problems.entries}
        self.numbers: Numbers = {}
        self.letters: dict[str, Letter] = {}
        self.key_rows: list[tuple[str, ...]] = []
        self.questions = ""  # For a form. They are the same for every student.

    def draw(self, roster: Roster, issued: Issued, progress: bool) -> None:
        """Numbers that have been issued are kept, unless their problem has changed."""
        from tqdm import tqdm

        kept = issued.to_keep(self._problems)

        def draw_for(student: str, problem: str) -> tuple[str, Mapping[str, str] | None]:
            """The id that their numbers are drawn from, and the numbers that they keep, if any."""
            theirs = issued.numbers.get(student, {}).get(problem) if problem in kept else None
            return roster.as_written.get(student, student), theirs

        for problem, drawing in self._drawings.items():
            drawing.expect([draw_for(student, problem) for student in roster.names])
        for student, name in tqdm(roster.names.items(), "Setting", unit=" students", disable=not progress, delay=0.5):
            tasks = [drawing.for_student(*draw_for(student, problem)) for problem, drawing in self._drawings.items()]
            self._add(student, name, tasks)
        self.questions = pages.questions(self._problems, tasks)

    def _add(self, student: str, name: str, tasks: Sequence[PosedProblem]) -> None:
        self.numbers[student] = {task.name: dict(task.givens) for task in tasks}
        self.letters[student] = pages.statement(self._problems, student, name, tasks)
        for entry, task in zip(self._problems.entries, tasks, strict=True):
            for title, value, unit in pages.asked_of(entry, task):
                self.key_rows.append((student, name, title, value, unit, task.statement))

    def blank_rows(self, fingerprint: str) -> list[tuple[str, ...]]:
        """The key's rows with no answers, and with a code in place of the statement."""
        codes = {student: sheet_code(student, fingerprint) for student in self.letters}
        return [(student, name, title, "", unit, codes[student]) for student, name, title, _, unit, _ in self.key_rows]

    @property
    def notes(self) -> list[str]:
        return [note for drawing in self._drawings.values() for note in drawing.notes]


def _refuse_too_many_rows(roster: Roster, problems: ProblemSet) -> None:
    count = len(roster.names) * sum(1 + len(entry.steps) for entry in problems.entries)
    if count >= MOST_ROWS:
        raise ValueError(f"That is {count:,} answers and steps, and the limit is {MOST_ROWS - 1:,}. Split the class.")


def _texts(out: Path, own_pages: Mapping[str, Path], papers: _Papers, record: Assignment) -> dict[Path, str]:
    """The contents of each file that is not a sheet."""
    title, letters = record.problems.title, papers.letters
    texts = {own_pages[student]: page(title, letter.as_html()) for student, letter in letters.items()}
    texts[out / TOGETHER] = page(title, "".join(letter.as_html() for letter in letters.values()))
    texts[out / LOOKUP] = lookup_page(letters, record.problems.seed)
    texts[out / QUESTIONS] = papers.questions
    texts[out / RECORD] = record.as_json()
    return texts


def _what_each_file_holds(answers: Path, key: Path) -> list[tuple[str, str]]:
    return [
        (LOOKUP, "One page to post for the class: each student types their id"),
        (MAIL, "Each student's address and statement, for a mail merge"),
        ("statements/", "One page for each student"),
        (TOGETHER, "All the pages together, to print"),
        (QUESTIONS, "The questions, to paste into a form"),
        (answers.name, "A blank answer sheet, if you use no form"),
        (key.name, "The answers; keep this one to yourself"),
        (OVERRIDES, "Yours to fill in, for appeals and later deadlines"),
        (RECORD, "All that marking needs"),
    ]


def _about_addresses(roster: Roster) -> list[str]:
    without = [student for student in roster.names if not roster.address_of(student)]
    if len(without) == len(roster.names):
        return [f"The roster has no email addresses, so that column of {MAIL} is empty."]
    return [f"{MAIL} has no address for {listed(without)}."] if without else []


def _chosen(problems: Sequence[str], problem_set: str | PathLike[str] | None) -> ProblemSet:
    if problem_set is not None:
        if problems is not DEFAULT_PROBLEMS:
            raise ValueError("Give either problems or a problem set, and not both.")
        return read_problem_set(Path(problem_set))
    if not (names := list(dict.fromkeys([problems] if isinstance(problems, str) else problems))):
        raise ValueError(f"Give at least one problem. Choose from: {', '.join(problem_names())}.")
    return ProblemSet.of_the_workbook(names)


def _holds_answers(sheet: Path) -> bool:
    try:
        return any(row.cells["answer"] for row in read_table(sheet, {"answer": ("answer",)}).rows)
    except ValueError:
        return True  # It cannot be shown to be blank.


def _has_header(sheet: Path, header: Sequence[str]) -> bool:
    try:
        return read_table(sheet, {name: (name,) for name in header}).header == list(header)
    except ValueError:
        return False


def _clear_stale(out: Path, written: set[Path], roster: Path) -> list[str]:
    """Remove what an earlier assignment left here. Anything that may be the user's own is only named."""
    removed, left = [], []
    for path in sorted(_named_as_ours(out) - written):
        name = path.relative_to(out).as_posix()
        if _is_as_we_wrote_it(path) and not path.samefile(roster):
            path.unlink()
            removed.append(name)
        else:
            left.append(name)
    notes = []
    if removed:
        notes.append(f"Removed, from an earlier assignment: {', '.join(removed)}.")
    if left:
        notes.append(f"Left alone, but not part of this assignment: {', '.join(left)}.")
    return notes


def _named_as_ours(out: Path) -> set[Path]:
    """The sheets, in either format, and the students' pages."""
    paths = [out / f"{name}.{kind}" for name in HEADERS for kind in FORMATS]
    paths += [path for path in (out / "statements").iterdir() if re.fullmatch(r"[\w-]+_[0-9a-f]{6}\.html", path.name)]
    return {path for path in paths if path.is_file()}


def _is_as_we_wrote_it(path: Path) -> bool:
    """An answer sheet that has been filled in is the user's own."""
    if path.suffix == ".html":
        # The first release's pages do not say what made them, but they all have this title.
        return any(mark.encode() in path.read_bytes() for mark in (MADE_BY, "<title>Homework</title>"))
    return _has_header(path, HEADERS[path.stem]) and (path.stem == "key" or not _holds_answers(path))

"""The marks of a whole class on an assignment, and the folder that they are written to."""

from collections.abc import Callable, Sequence
from datetime import datetime
from pathlib import Path

from .._exercises import PosedProblem
from . import doubts, reports
from .assignment import Assignment
from .earlier_runs import HANDED_IN, EarlierRuns
from .feedback import feedback_letter, feedback_on
from .gradebook import gradebook, gradebook_warnings, how_to_import
from .letters import MAIL, Item, page, write_mail
from .marks import Mark
from .notes import listed
from .overrides import OVERRIDES, read_overrides
from .responses import Response
from .results import Result, with_override
from .sheets import page_name, write_sheet
from .times import is_after


class ClassMarks:
    def __init__(self, folder: Path, assignment: Assignment, date_order: str | None) -> None:
        self._folder, self._assignment = folder / "marks", assignment
        self._entries = {entry.name: entry for entry in assignment.problems.entries}
        self._overrides = read_overrides(folder, assignment, date_order)
        self._earlier = EarlierRuns(self._folder, assignment)
        self._now = datetime.now().astimezone()
        self._responses: list[Response] = []
        self._marks: dict[tuple[str, str], Mark] = {}
        self._feedback: dict[tuple[str, str], Item] = {}
        self._handed_in: set[str] = set()

    @property
    def paths(self) -> list[Path]:
        names = ("totals.csv", "gradebook.csv", "summary.html", MAIL, HANDED_IN)
        return [*(self._folder / name for name in names), *map(self._feedback_path, self._assignment.roster.names)]

    def _feedback_path(self, student: str) -> Path:
        return self._folder / "feedback" / page_name(student)

    def due_for(self, student: str) -> datetime | None:
        return self._overrides.due.get(student, self._assignment.problems.due)

    def _may_see_answers(self, student: str) -> bool:
        due = self.due_for(student)
        return due is None or is_after(self._now, due)

    def with_earlier_responses(self, new: Sequence[Response]) -> list[Response]:
        self._responses = [*self._earlier.not_in(new), *new]
        answered = {(response.student, response.problem) for response in self._responses if response.text}
        self._earlier.refuse_to_lose_marks(answered | self._overrides.points.keys())
        return self._responses

    def add(self, result: Result, task: PosedProblem) -> Result:
        """Its feedback is written at once, while the problem is solved, so that a class need not be held in memory."""
        key = student, name = result.mark.student, result.mark.problem
        if key in self._overrides.points:
            result = with_override(result, self._overrides.points[key])
        if result.work and not result.work.is_blank:
            self._handed_in.add(student)
        self._marks[key] = result.mark
        notes = self._overrides.notes.get(key, [])
        self._feedback[key] = feedback_on(result, self._entries[name], task, notes, self._may_see_answers(student))
        return result

    def add_the_unanswered(self) -> list[Result]:
        """Gives the results of those among them for which the lecturer has set points."""
        overridden = []
        for student, name in self._assignment.roster.names.items():
            for problem, entry in self._entries.items():
                if (student, problem) not in self._marks:
                    nothing = Result(Mark(0, student, name, problem, "", "", "blank"))
                    result = self.add(nothing, self._assignment.task(entry, student))
                    if (student, problem) in self._overrides.points:
                        overridden.append(result)
        return overridden

    @property
    def totals(self) -> dict[str, float]:
        return {
            student: round(sum(self._marks[student, problem].points for problem in self._entries), 2) + 0.0
            for student in self._assignment.roster.names
        }

    @property
    def _absent(self) -> list[str]:
        return [student for student in self._assignment.roster.names if student not in self._handed_in]

    def notes(self, results: Sequence[Result], new: Sequence[Response]) -> list[str]:
        assignment, totals = self._assignment, self.totals
        notes = [
            *doubts.about_missing_questions(assignment, [*new, *self._responses]),
            *doubts.about_the_deadline(assignment.problems.due, self._responses),
            *doubts.about_earlier_runs(results, self._earlier),
            *gradebook_warnings(assignment),
        ]
        if with_nothing := [student for student in self._absent if not totals[student]]:
            notes.append(f"Handed in nothing, and so have 0: {listed(with_nothing)}.")
        if self._overrides.points or self._overrides.due:
            students = [*(student for student, _ in self._overrides.points), *self._overrides.due]
            notes.append(f"{OVERRIDES} sets points or a later deadline for {listed(students)}.")
        if waiting := [student for student in totals if not self._may_see_answers(student)]:
            whose = "" if len(waiting) == len(totals) else f" for {listed(waiting)}"
            notes.append(f"The deadline has not passed{whose}, so the feedback holds no answers. Mark again after it.")
        notes.append(f"{self._folder} has the totals, the gradebook file, each student's feedback and a summary.")
        return notes + how_to_import(assignment)

    def write(self, staged: Callable[[Path], Path], marks: Sequence[Mark], notes: Sequence[str]) -> None:
        assignment, totals, absent = self._assignment, self.totals, self._absent
        write_sheet(staged(self._folder / "totals.csv"), *reports.totals_sheet(assignment, self._marks, totals, absent))
        write_sheet(staged(self._folder / "gradebook.csv"), *gradebook(assignment, totals), quote_all=False)

        letters = {}
        for student, total in totals.items():
            items = [self._feedback[student, problem] for problem in self._entries]
            own_notes = self._overrides.notes.get((student, ""), [])
            due, may_see = self.due_for(student), self._may_see_answers(student)
            letters[student] = letter = feedback_letter(assignment, student, total, items, own_notes, due, may_see)
            staged(self._feedback_path(student)).write_text(page(letter.title, letter.as_html()), encoding="utf-8")
        write_mail(staged(self._folder / MAIL), assignment.roster, letters)

        faults = [mark for mark in marks if mark.verdict == "unreadable"]
        summary = reports.summary(assignment, self._marks, totals, absent, faults, notes)
        staged(self._folder / "summary.html").write_text(page(assignment.problems.title, summary), encoding="utf-8")

        given_out = self._earlier.answers_given_out
        if given_out is None and any(map(self._may_see_answers, totals)):
            given_out = self._now
        staged(self._folder / HANDED_IN).write_text(self._earlier.as_json(self._responses, given_out), encoding="utf-8")

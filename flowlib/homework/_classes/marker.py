"""Whose each response is, and what one piece of work earns."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from ..._core import cause_of, choose, convert
from .._exercises import PosedProblem, posed, problem, student_key
from .._judging import Verdict, with_step_labels, without_remarks
from .assignment import Assignment
from .attempts import Work
from .ids import proved_by_code, restored
from .marks import Mark
from .problem_set import Entry
from .responses import Response
from .titles import unit_in

VERDICT_WORDS = {True: "right", False: "wrong", None: "unreadable"}
MOST_WIDTHS = 3  # Of ids with leading zeros. Trying a wrong answer at each width means solving its problem again.
FINGERPRINT_STARTS = 10  # In a sheet's code, after "v2-" and the id's checksum.


@dataclass
class Identified:
    responses: list[Response] = field(default_factory=list)  # Each with its student's id as the roster has it.
    strays: list[tuple[int, Mark]] = field(default_factory=list)  # The others, each with the count of those before it.
    notes: list[str] = field(default_factory=list)


class Marker:
    def __init__(self, assignment: Assignment | None, decimal: str | None, tolerance: float | None) -> None:
        self.assignment, self._decimal, self._tolerance = assignment, decimal, tolerance
        self._entries = {entry.name: entry for entry in assignment.problems.entries} if assignment else {}
        self._padded_widths: list[int] = []

    # Whose it is.

    def identify(self, responses: Sequence[Response]) -> Identified:
        padded = {len(each.student) for each in responses if re.fullmatch(r"0\d+", each.student)}
        self._padded_widths = sorted(padded)[-MOST_WIDTHS:]
        found = Identified()
        spellings: dict[str, str] = {}
        for response in responses:
            typed = response.student
            try:
                student = self._student(response)
            except ValueError as error:
                if not response.step:
                    message = _on_its_sheet(response) + cause_of(error)
                    stray = replace(self.blank_mark(response), verdict="unreadable", message=message)
                    found.strays.append((len(found.responses), stray))
                continue
            if student_key(student) != student_key(typed):
                how = "had lost its leading zeros, and is" if typed.isdigit() else "was read as"
                found.notes.append(f"The id {typed} {how} {student}.")
            student = spellings.setdefault(student_key(student), student)
            found.responses.append(replace(response, student=student, decimal=self._decimal, tolerance=self._tolerance))
        return found

    def _student(self, response: Response) -> str:
        typed, code = response.student, response.row.cells["code"].lower()
        if response.row.fault:
            raise ValueError(response.row.fault)
        student = proved_by_code(typed, code) if code and typed else restored(typed)
        if self.assignment is None:
            if response.problem.isdigit():
                raise ValueError(
                    f"Problem {response.problem} is known only by its number. Give the assignment's folder."
                )
            return str(problem(response.problem, student).student)
        choose("problem", response.problem, self._entries)
        if code and not _is_from(self.assignment, code[FINGERPRINT_STARTS:], response.problem):
            raise ValueError("This row's code is from another assignment, whose numbers are different.")
        register = self.assignment.register
        return register.confirmed(register.find(student), response.row.whole)

    # What it earns.

    def entry(self, name: str) -> Entry:
        return self._entries[name] if self.assignment else Entry(posed(problem(name)).exercise)

    def task(self, student: str, name: str) -> PosedProblem:
        if self.assignment:
            return self.assignment.task(self._entries[name], student)
        return posed(problem(name, student))

    def blank_mark(self, response: Response) -> Mark:
        cells, student = response.row.cells, str(response.student)
        name = self.assignment.roster.names.get(student, "") if self.assignment else ""
        typed = str(cells["answer"]), cells["unit"]
        return Mark(
            response.row.number, student, name or cells["name"], response.problem, *typed, "blank", file=response.file
        )

    def is_readable(self, response: Response, task: PosedProblem) -> bool:
        try:
            convert(self._readings(response, task)[0], _kind_of(response, task), "It")
        except ValueError:
            return False
        return True

    def mark(self, work: Work, task: PosedProblem) -> Mark:
        """What the work would earn if it were in time."""
        response, entry = work.answer, self.entry(work.answer.problem)
        mark = self.blank_mark(response)
        mark = replace(mark, unit=mark.unit or unit_in(response.question, task.kind))
        if work.is_blank:
            return mark
        readings, message = self._answer_readings(response, task)
        tolerance = self._tolerance or response.tolerance or entry.tolerance
        verdict = task.check_readings(readings, tolerance)
        word = VERDICT_WORDS[verdict.correct] if response.text else "blank"
        if word == "wrong" and (doubt := self._lost_zeros(response, readings, tolerance)):
            return replace(mark, verdict="unreadable", message=doubt)
        if response.text and not message:
            message = verdict.message
        points = entry.points if word == "right" else 0

        steps, remarks = self._steps(work, task)
        if steps and word != "right":
            verdict = task.check_readings(readings if word == "wrong" else ("",), tolerance, steps=steps, boxed=True)
            points = self._points_for_working(entry, verdict)
            on_the_working = with_step_labels(verdict, task.subject.label).message
            message = on_the_working if word == "wrong" else f"{message}\n{on_the_working}"
        message = "\n".join([message, *remarks]).strip()
        return replace(mark, verdict=word, cause=" ".join(verdict.causes), message=message, points=points)

    def _points_for_working(self, entry: Entry, verdict: Verdict) -> float:
        """The steps and the answer share the credit equally. Each earns its share if it is right or carried."""
        earning = sum(outcome != "wrong" for outcome in verdict.steps.values())
        credit = self.assignment.problems.step_credit if self.assignment else 0
        return round(entry.points * credit * earning / (len(entry.steps) + 1), 2)

    def _answer_readings(self, response: Response, task: PosedProblem) -> tuple[tuple[str, ...], str]:
        """The readings, and why there are none."""
        try:
            return (self._readings(response, task) if response.text else ("",)), ""
        except ValueError as error:
            return ("",), _on_its_sheet(response) + cause_of(error)

    def _readings(self, response: Response, task: PosedProblem) -> tuple[str, ...]:
        """A bare number is in its column's unit. Where that is the unit we asked for, it may be right in SI too."""
        kind, decimal = _kind_of(response, task), self._decimal or response.decimal
        our_unit = task.step_unit(response.step) if response.step else task.unit
        row = response.row
        unit = row.cells["unit"] or unit_in(response.question, kind)
        text = without_remarks(response.text, kind, unit or our_unit, decimal)
        row = replace(row, cells={**row.cells, "answer": text})
        return row.quantity("answer", "" if _same_unit(unit, our_unit, kind) else unit, decimal)

    def _steps(self, work: Work, task: PosedProblem) -> tuple[dict[str, tuple[str, ...]], list[str]]:
        """A step that cannot be read earns nothing, and does not spoil the rest."""
        steps, remarks = {}, []
        for name, response in work.steps.items():
            try:
                readings = self._readings(response, task)
                convert(readings[0], _kind_of(response, task), "It")
                steps[name] = readings
            except ValueError as error:
                remarks.append(f"{task.subject.label(name)}: {cause_of(error)}")
        return steps, remarks

    def _lost_zeros(self, response: Response, readings: Sequence[str], tolerance: float | None) -> str:
        """With no roster and no code, the other ids in the file are the only evidence."""
        student = response.student
        if self.assignment is None and student.isdigit() and not response.row.cells["code"]:
            for padded in (student.zfill(width) for width in self._padded_widths if width > len(student)):
                if self.task(padded, response.problem).check_readings(readings, tolerance):
                    doubt = f"The id {student} may have lost its leading zeros: the answer is right for {padded}."
                    return f"{doubt} Correct the id, if it is that student's."
        return ""


def _is_from(assignment: Assignment, fingerprint: str, name: str) -> bool:
    if fingerprint in (assignment.fingerprint, *assignment.earlier_fingerprints):
        return True
    return not fingerprint and assignment.problems.follows_from_the_id(name)


def _kind_of(response: Response, task: PosedProblem) -> str:
    return task.subject.measure(response.step).kind if response.step else task.kind


def _on_its_sheet(response: Response) -> str:
    return f"On the worksheet {response.sheet!r}: " if response.sheet else ""


def _same_unit(theirs: str, ours: str, kind: str) -> bool:
    try:
        return convert(f"1 {theirs}", kind, "It") == convert(f"1 {ours}", kind, "It")
    except ValueError:
        return False

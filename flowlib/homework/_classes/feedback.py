"""A student's feedback: their values beside ours, what went wrong, and the worked solution."""

from collections.abc import Sequence
from datetime import datetime

from .._exercises import PosedProblem
from .._judging import NOT_YET, has_no_unit
from .._solution import worked_solution
from .assignment import Assignment
from .letters import Item, Letter
from .notes import counted
from .pages import asked_of, gas_constants, rule_for_lateness, rule_for_steps
from .problem_set import Entry
from .responses import Response
from .results import Result
from .titles import unit_in


def feedback_on(result: Result, entry: Entry, task: PosedProblem, notes: Sequence[str], may_see_answers: bool) -> Item:
    mark, work = result.mark, result.work
    points = f"{mark.points:g} of {counted(entry.points, 'point')}"
    remarks = [mark.message.replace(NOT_YET, "Wrong."), *(f"From your lecturer: {note}" for note in notes)]
    if work is None:
        return Item(entry.title, points, [task.statement], remarks=["No answer was found under your id.", *remarks])

    table = [["Quantity", "Yours", "Ours"]]
    typed = [*(work.steps.get(step) for step in entry.steps), work.answer]
    names = [*entry.steps, task.asked]
    for name, response, (_, ours, unit) in zip(names, typed, asked_of(entry, task), strict=True):
        yours = _as_typed(response, task.subject.measure(name).kind)
        table.append([task.subject.label(name), yours, f"{ours} {unit}".strip()])
    solution = ""
    if not may_see_answers:
        table = [row[:2] for row in table]
    elif mark.verdict != "right":
        solution = worked_solution(task.subject, task.system)._repr_html_()
    return Item(entry.title, points, [task.statement, gas_constants(entry, task)], table, remarks, solution)


def _as_typed(response: Response | None, kind: str) -> str:
    if response is None or not response.text:
        return "not given"
    unit = response.row.cells["unit"] or unit_in(response.question, kind)
    return f"{response.text} {unit}".strip() if has_no_unit(response.text) else response.text


def feedback_letter(
    assignment: Assignment,
    student: str,
    total: float,
    items: Sequence[Item],
    notes: Sequence[str],
    due: datetime | None,
    may_see_answers: bool,
) -> Letter:
    problems = assignment.problems
    opening = [f"You have {total:g} of {counted(problems.points, 'point')}."]
    opening += [f"From your lecturer: {note}" for note in notes]
    opening += [rule_for_lateness(due, problems.late_credit), rule_for_steps(problems)]
    if not may_see_answers:
        opening.append("The deadline has not passed, so the right answers and the worked solutions are not shown yet.")
    return Letter(f"{problems.title}: feedback", student, assignment.roster.names[student], opening, items)

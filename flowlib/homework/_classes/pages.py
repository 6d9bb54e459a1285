"""What students are given: their statements, and the questions for a form."""

from collections.abc import Iterator, Sequence
from datetime import datetime

from ..._core import format_number, measure
from ...units import from_si
from .._exercises import PosedProblem
from .letters import Item, Letter
from .notes import counted
from .problem_set import Entry, ProblemSet
from .times import time_in_words
from .titles import title_of


def asked_of(entry: Entry, task: PosedProblem) -> Iterator[tuple[str, str, str]]:
    """The name, the right value and the unit of each step that is asked for, and then of the answer."""
    subject = task.subject
    for step in entry.steps:
        value = subject.measure(step).number(subject.value(step), task.system)
        yield title_of(entry.name, step), format_number(value, 5), task.step_unit(step)
    yield entry.name, format_number(from_si(task.answer, task.kind, task.unit), 5), task.unit


def rule_for_steps(problems: ProblemSet) -> str:
    if not any(entry.steps for entry in problems.entries) or not problems.step_credit:
        return ""
    return (
        "A right answer earns all of a problem's points. Otherwise its steps can earn up to "
        f"{problems.step_credit:.0%} of them: each value asked for counts if it is right, or if it follows from your "
        "own earlier ones."
    )


def rule_for_lateness(due: datetime | None, late_credit: float) -> str:
    if due is None:
        return ""
    deadline = f"The deadline is {time_in_words(due)}."
    if not late_credit:
        return f"{deadline} A late answer earns nothing."
    return (
        f"{deadline} A late answer earns {late_credit:.0%} of its points, and counts only if that is more than your "
        "last answer in time earns."
    )


def gas_constants(entry: Entry, task: PosedProblem) -> str:
    """Those that the right answer was worked out with, so that nobody has to guess at a book's values."""
    route = task.subject.route
    used = route.quantities_behind(task.asked)
    if entry.model:  # A lecturer's own statement may not mention them at all, and another route may need either.
        used |= {"R", "gamma"}
    known = {name: value for name, value in route.known.items() if name in used}
    constants = []
    if "R" in known:
        gas_constant = f"R = {known['R']:.4g} J/(kg K)"
        if task.system == "US":
            gas_constant += f", which is {measure('specific_heat').text(known['R'], 'US', 4)}"
        constants.append(gas_constant)
    if "molar_mass" in known:
        constants.append(f"a molar mass of {known['molar_mass']:.4g} kg/kmol")
    if "gamma" in known:
        constants.append(f"γ = {known['gamma']:.4g}")
    if "viscosity" in known:
        constants.append(f"a viscosity of {format_number(known['viscosity'], 3)} Pa s")
    return f"For the gas, take {'; '.join(constants)}." if constants else ""


def statement_item(entry: Entry, task: PosedProblem) -> Item:
    wanted = f"Give the answer in {task.unit}." if task.unit else "The answer is a plain number."
    if entry.steps:
        steps = [f"{task.subject.label(step)} [{step}]{_in(task.step_unit(step), ', in {}')}" for step in entry.steps]
        wanted += f" Give these steps too: {'; '.join(steps)}."
    return Item(entry.title, counted(entry.points, "point"), [task.statement, gas_constants(entry, task), wanted])


def statement(problems: ProblemSet, student: str, name: str, tasks: Sequence[PosedProblem]) -> Letter:
    opening = [
        problems.instructions,
        rule_for_lateness(problems.due, problems.late_credit),
        f"Give four figures. {rule_for_steps(problems)}".strip(),
    ]
    items = [statement_item(entry, task) for entry, task in zip(problems.entries, tasks, strict=True)]
    return Letter(problems.title, student, name, opening, items)


def _in(unit: str, wording: str) -> str:
    return wording.format(unit) if unit else ""


def questions(problems: ProblemSet, tasks: Sequence[PosedProblem]) -> str:
    lines = ["Student ID"]
    for number, (entry, task) in enumerate(zip(problems.entries, tasks, strict=True), 1):
        lines += [f"{number}. {title}{_in(unit, ' ({})')}" for title, _, unit in asked_of(entry, task)]
    advice = (
        "Make each line below the title of one short-answer question. Keep each problem's name in its title, since "
        'that is how its column is found. "Student ID" is the id at the top of the student\'s statement.'
    )
    return "\n".join([problems.title, problems.instructions, "", advice, "", *lines, ""])

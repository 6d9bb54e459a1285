"""A solved problem written out step by step, with its own numbers."""

import ast
import re
from collections.abc import Iterator, Mapping
from typing import Any

from ..._core import KINDS, LOG_FACTOR, Equation, Quantity, Table, choose, format_number, quiet
from .from_a_result import subject_of
from .plan import Step, Trial, names_in, quantities_in
from .subject import Subject


def worked_solution(result: Any, units: str = "SI", *, slip: Quantity = 0.1, find: Any = None) -> Table:
    """The steps of any solved problem or exercise, in the order that a person would take them.

    The working is in SI, and the result in `units`. `find` names what is wanted, if that is not the usual whole.
    """
    with quiet():
        subject = subject_of(getattr(result, "_subject", result), slip)
        wanted = tuple(find.split() if isinstance(find, str) else find or subject.results)
        for name in wanted:
            choose("quantity to find", name, subject.names)
        steps = list(_steps(subject, wanted, units))
    rows = [(f"{number}. {name}", text) for number, (name, text) in enumerate(steps, 1)]
    return Table(subject.title, ("Step", "Working"), rows, subject.notes)


def _n(value: float) -> str:
    return format_number(value, 5)


def _symbol(subject: Subject, name: str) -> str:
    return re.sub(r"[_{}]|\^(?=\*)", "", subject.variable(name).symbol)


def _filled(subject: Subject, equation: Equation, values: Mapping[str, float], unknown: str = "") -> str:
    """The right-hand side with numbers for all but the unknown. With no values, in symbols."""

    def shown(match: re.Match[str]) -> str:
        name = match[0]
        if name not in equation.names or name == LOG_FACTOR:
            return {"pi": "π", "sqrt": "√", "GRAVITY": "9.807"}.get(name, name)
        text = _n(values[name]) if name in values and name != unknown else _symbol(subject, name)
        return f"({text})" if "/" in text or text[0] == "-" else text

    text = f"looked up at ({', '.join(equation.names)})" if equation.formula is None else ast.unparse(equation.formula)
    return re.sub(r"\b[A-Za-z_]\w*", shown, text.replace(" ** ", "^").replace("*", "×"))


def _stated(subject: Subject, name: str, value: float) -> str:
    kind = KINDS[subject.measure(name).kind]
    unit = kind.base.replace("^2", "²").replace("^3", "³")
    return f"{_n(value)} {unit}".strip() + f" (Darcy {_n(value)}, Fanning {_n(value / 4)})" * (name == "darcy")


def _line(subject: Subject, step: Step, values: Mapping[str, float]) -> str:
    name, equation = step
    left, value = _symbol(subject, equation.target), _stated(subject, name, values[name])
    if name == equation.target:
        sides = dict.fromkeys((left, _filled(subject, equation, {}), _filled(subject, equation, values), value))
        if equation.source in ("chart", "integration"):
            sides = dict.fromkeys((left, _filled(subject, equation, values), value))
        return " = ".join(side for side in sides if side in (left, value) or not value.startswith(side + " ")) + "."
    law = f"{left} = {_filled(subject, equation, {})}"
    if equation.source == "algebra":
        filled = f"{_n(values[equation.target])} = {_filled(subject, equation, values, name)}"
        return f"{law}, so {filled}, and {_symbol(subject, name)} = {value}."
    if equation.source == "copy":
        return f"{_symbol(subject, name)} = {left} = {value}."
    branch = ""
    if equation.turns_at and abs(values[name] / equation.turns_at(values["gamma"]) - 1) > 1e-6:
        turn = equation.turns_at(values["gamma"])
        branches = ("subsonic", "supersonic") if turn == 1 else ("slower", "faster")
        branch = f", on the {branches[values[name] > turn]} branch"
    way = "from the table, or by trial and error" if equation.source == "table" else "by trial and error"
    return f"{law} = {_n(values[equation.target])}. So {way}{branch}, {_symbol(subject, name)} = {value}."


def _trial(subject: Subject, trial: Trial, values: Mapping[str, float]) -> Iterator[tuple[str, str]]:
    guesses = " and ".join(
        f"{_symbol(subject, name)} = {_stated(subject, name, values[name])}" for name in trial.guesses
    )
    yield (
        "Trial and error",
        f"No formula gives this directly. Guess, take the next steps, and repeat. The last guess is {guesses}.",
    )
    yield from ((subject.label(step.name), _line(subject, step, values)) for step in trial.steps)
    for check in trial.checks:
        sides = f"{_symbol(subject, check.target)} = {_filled(subject, check, values)} = {_n(check.value(values))}"
        yield "Check", f"{sides}, which agrees with {_n(values[check.target])}."


def _steps(subject: Subject, wanted: tuple[str, ...], units: str) -> Iterator[tuple[str, str]]:
    route = subject.route
    numbers = [name for name in wanted if isinstance(subject.value(name), float)]
    plan, values = route.plan(numbers), route.run(numbers)
    used = quantities_in(plan)
    givens = [
        f"{_symbol(subject, name)} = {_stated(subject, name, value)}"
        for name, value in route.known.items()
        if name in used - {LOG_FACTOR}
    ]
    yield "Givens, in SI", "; ".join(givens) + "."
    for part in plan:
        yield from (
            [(subject.label(part.name), _line(subject, part, values))]
            if isinstance(part, Step)
            else _trial(subject, part, values)
        )
    if together := [name for name in numbers if name not in (*route.known, *names_in(plan))]:
        found = "; ".join(
            f"{_symbol(subject, name)} = {_stated(subject, name, subject.value(name))}" for name in together
        )
        yield "By computer", f"No short chain of formulas leads to this, so it is the solver's value. {found}."
    if subject.remark:
        yield subject.remark
    results = (
        f"{name} = {subject.measure(name).text(subject.value(name), units, 5)}"
        for name in wanted
        if subject.value(name) is not None
    )
    yield "Result", "; ".join(results) + "."

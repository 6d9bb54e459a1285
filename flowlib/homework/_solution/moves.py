"""How a person takes each step of a plan: by a formula, from a table, or by trial and error.

A plan says only which equation gives which quantity. A `Move` adds the formula, if algebra has one, and how touchy the
step is. A `Loop` is a trial and error, in the form in which it is easiest to repeat.
"""

import ast
import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from typing import NamedTuple

from ..._core import LOG_FACTOR, Equation, on_floats
from .._working import Plan, Step, Trial, direct_plan, steps_in

NUDGE = 1e-7  # The share by which a number is moved to find a slope. It stays on its own side of Mach 1.
SAME_ROOT = 1e-5  # A formula that misses the right value by more than this share has taken the wrong root.
ONLY_NOISE = 1e8  # A difference that is this much smaller than its terms is really zero.
EXACT = 1e-9  # A difference as small as this is only the noise of floating-point arithmetic.
AT_THE_TURN = 1e-6  # A Mach number this close to a table's turning point is at it.
SETTLES_FAST = 0.35  # Feeding a result back as the next guess is worth it if that leaves under this share of the error.
FAIR_CHECK = 5.0  # A check that magnifies errors by more than this is better made on another of its quantities.
STARRED = {0: ast.Constant(0), 1: ast.Constant(1)}  # What a table holds at choking.
MOST_FORMULAS = 2000  # It only bounds the memory.


@lru_cache(maxsize=MOST_FORMULAS)
def _formula(equation: Equation, name: str) -> ast.expr | None:
    return equation.formula_on_paper(name)


@dataclass
class Move:
    """Find one quantity from one equation."""

    name: str
    equation: Equation
    formula: ast.expr | None  # None if it takes a search, a chart or a computer.
    right: float  # What it gives with no rounding.
    # For each input, the share by which the result changes for each share that the input does.
    magnifies: dict[str, float] = field(default_factory=dict)
    reads_a_chart_backward: bool = False
    is_starred: bool = False  # It reads a table at choking, where each ratio is 1 and no length is left.

    @property
    def inputs(self) -> list[str]:
        names = dict.fromkeys((self.equation.target, *self.equation.names))
        return [name for name in names if name not in (self.name, LOG_FACTOR)]

    @property
    def is_a_search(self) -> bool:
        return self.formula is None and (self.name != self.equation.target or self.name in self.equation.names)

    @property
    def is_integrated(self) -> bool:
        return self.equation.source == "integration"

    @property
    def touchiness(self) -> float:
        return max(self.magnifies.values(), default=1.0)

    def is_at_the_turn(self, values: Mapping[str, float]) -> bool:
        turns_at = self.equation.turns_at
        if not (turns_at and self.is_a_search):
            return False
        return abs(self.right / turns_at(values["gamma"]) - 1) < AT_THE_TURN

    def result(self, values: Mapping[str, float]) -> float:
        """What it gives from these numbers. NaN if it gives nothing."""
        equation = self.equation
        if self.formula is not None:
            return on_floats(self.formula)(values)
        if self.is_integrated:
            return self.right
        if self.name != equation.target:
            return equation.solved_for(self.name, dict(values), self.right)
        if self.is_a_search:
            return equation.fixed_point(values, self.right)
        return equation.value(values)


class Loop(NamedTuple):
    """Guess, make the moves, and compare what each check gives with the value that its quantity already has."""

    guesses: tuple[str, ...]
    moves: tuple[Move, ...]
    checks: tuple[Move, ...]
    slope: float  # Roughly, the share by which the check fails for each share that the guess is out.

    @property
    def feeds_back(self) -> bool:
        """Whether the check gives a new value of the guess, and a better one."""
        return (self.checks[0].name,) == self.guesses and abs(self.slope + 1) < SETTLES_FAST


Part = Move | Loop


def moves_in(parts: Sequence[Part]) -> Iterator[Move]:
    for part in parts:
        yield from (*part.moves, *part.checks) if isinstance(part, Loop) else (part,)


def found_by(part: Part) -> list[str]:
    if isinstance(part, Loop):
        return [*part.guesses, *(move.name for move in part.moves)]
    return [part.name]


def used_by(parts: Sequence[Part]) -> set[str]:
    return {name for move in moves_in(parts) for name in move.equation.quantities}


def by_hand(plan: Plan, right: dict[str, float]) -> list[Part]:
    """The plan as a person works it. `right` holds the value of each of its steps, and gains any that are added."""
    parts: list[Part] = []
    for part in plan:
        if isinstance(part, Trial):
            parts.append(_loop_for(part, right))
            continue
        *leading_up, equation = _written_out(part.equation, right)
        moves = [_move(each.target, each, right) for each in leading_up]
        last = _at_choking(part.name, equation, right) or _move(part.name, equation, right)
        is_in_a_table = _is_tabulated(equation) and part.name == equation.names[0]
        if (last.is_a_search and not is_in_a_table) or part.name in used_by(moves):
            parts.append(_loop((part.name,), moves, [_check(equation, right)], right))
        else:
            parts += [*moves, last]
    return parts


def _is_tabulated(equation: Equation) -> bool:
    """A book can print a column only if it depends on nothing but the Mach number and γ."""
    return equation.source == "table" and set(equation.names[1:]) <= {"gamma", LOG_FACTOR}


def _written_out(equation: Equation, right: dict[str, float]) -> Sequence[Equation]:
    """In place of a value that is looked up, the equations that it satisfies, if it declares any."""
    equations = equation.satisfies(right) if equation.satisfies else ()
    for each in equations[:-1]:
        right[each.target] = each.value(right)
    holds = equations and math.isclose(equations[-1].value(right), right[equation.target], rel_tol=SAME_ROOT)
    return equations if holds else (equation,)


def _at_choking(name: str, equation: Equation, right: dict[str, float]) -> Move | None:
    """Nobody works out a table's formula at the starred state itself."""
    if equation.source != "table" or name != equation.target:
        return None
    choking = equation.turns_at(right["gamma"]) if equation.turns_at else 1.0
    value = round(right[name])
    if abs(right[equation.names[0]] / choking - 1) > EXACT or value not in (0, 1) or abs(right[name] - value) > EXACT:
        return None
    right[name] = float(value)
    return Move(name, equation, STARRED[value], right[name], is_starred=True)


def _move(name: str, equation: Equation, right: dict[str, float]) -> Move:
    formula = _formula(equation, name)
    if name == equation.target:
        if name in equation.names:  # It stands on both sides.
            formula = None
    elif formula is not None and not math.isclose(
        on_floats(formula)(right), right[name], rel_tol=SAME_ROOT, abs_tol=EXACT
    ):
        formula = None
    move = _measured(Move(name, equation, formula, right[name]), right)
    if formula is not None and move.touchiness > ONLY_NOISE:
        right[name] = 0.0
        return _measured(Move(name, equation, formula, 0.0), right)
    return move


def _measured(move: Move, right: dict[str, float]) -> Move:
    """Fill in how much the move magnifies an error in each input."""
    equation = move.equation
    if move.is_integrated or not move.right or move.is_at_the_turn(right):
        move.magnifies = dict.fromkeys(move.inputs, 1.0)  # No slope can be taken.
        return move

    def imbalance() -> float:
        if move.is_a_search:
            return equation.value(right) - right[equation.target]
        return move.result(right)

    def change_with(name: str) -> float:
        kept = right[name]
        right[name] = kept * (1 + NUDGE)
        change = abs(imbalance() - at_rest) / NUDGE
        right[name] = kept
        return change

    at_rest = imbalance()
    scale = change_with(move.name) if move.is_a_search else abs(move.right)
    for name in move.inputs:
        ratio = change_with(name) / scale if scale else math.nan
        move.magnifies[name] = ratio if math.isfinite(ratio) else 1.0
    return move


def _check(equation: Equation, right: dict[str, float]) -> Move:
    """Compare the two sides of the equation. If they are small differences, first turn it round."""
    target = equation.target
    plain = _measured(Move(target, equation, equation.formula, right[target]), right)
    if plain.right and plain.touchiness < FAIR_CHECK:
        return plain
    others = [_move(name, equation, dict(right)) for name in plain.inputs if right[name]]
    fair = [move for move in (plain, *others) if move.right and not move.is_a_search]
    return min(fair, key=lambda move: move.touchiness, default=plain)


def _loop_for(trial: Trial, right: dict[str, float]) -> Loop:
    """The plan's own trial, unless the same equations can be put in an order that improves the guess by itself."""
    planned = _loop_through(trial.guesses, trial.steps, trial.checks, right)
    if len(trial.guesses) > 1 or planned.feeds_back:
        return planned
    [guess] = trial.guesses
    equations = (*(step.equation for step in trial.steps), *trial.checks)
    known = {name for each in equations for name in each.quantities} - {step.name for step in trial.steps}
    for last in equations:
        if guess not in last.quantities or (guess != last.target and _formula(last, guess) is None):
            continue
        plan = direct_plan(tuple(each for each in equations if each is not last), known, last.quantities)
        if plan is None or len(plan) != len(trial.steps):
            continue
        loop = _loop_through(trial.guesses, list(steps_in(plan)), [last], right, gives_the_guess=True)
        if loop.feeds_back:
            return loop
    return planned


def _loop_through(
    guesses: tuple[str, ...],
    steps: Sequence[Step],
    closing: Sequence[Equation],
    right: dict[str, float],
    gives_the_guess: bool = False,
) -> Loop:
    moves, checks = [], []
    for name, planned in steps:
        equations = _written_out(planned, right)
        move = _move(name, equations[0] if len(equations) == 1 else planned, right)
        move.reads_a_chart_backward = planned.source == "chart" and name != planned.target
        moves.append(move)
    for planned in closing:
        *leading_up, equation = _written_out(planned, right)
        moves += [_move(each.target, each, right) for each in leading_up]
        if gives_the_guess and guesses[0] != equation.target:
            checks.append(_move(guesses[0], equation, right))
        else:
            checks.append(_check(equation, right))
    return _loop(guesses, moves, checks, right)


def _loop(guesses: tuple[str, ...], moves: Sequence[Move], checks: Sequence[Move], right: dict[str, float]) -> Loop:
    def failure(guess: float) -> float:
        values = {**right, guesses[0]: guess}
        for move in moves:
            values[move.name] = move.result(values)
        return checks[0].result(values) / (values[checks[0].name] or math.nan) - 1

    settled = right[guesses[0]]
    slope = (failure(settled * (1 + NUDGE)) - failure(settled)) / NUDGE
    return Loop(guesses, tuple(moves), tuple(checks), slope)

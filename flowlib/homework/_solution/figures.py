"""Work a route as on a calculator: each line takes the rounded numbers that the lines above it show.

So every line is true to its last figure. Rounding then builds up, and a small difference of large numbers magnifies
it. Each quantity therefore gets as many figures as the steps after it need, and more if it still strays.
"""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from .conversions import Answer, Given, rounded
from .moves import Loop, Move, Part

FIGURES = 5  # One more than an answer has.
MOST_FIGURES = 14  # A float has no more to give.
TYPED_FIGURES = 7  # A given that is as short as this, such as 101325 or 293.15, is never rounded.
ERROR_FROM_ONE_NUMBER = 1e-4  # Rounding any one number may move a later one by this share,
MOST_DRIFT = 3e-4  # and all the rounding together by this.
MORE_CARE = 5.0  # What strays is next worked this many times as closely,
MOST_ATTEMPTS = 16  # until the figures have run out.
FEEDBACKS = 3  # A guess that starts right to its last figure stops changing within this many passes.


@dataclass
class Calculator:
    figures: Mapping[str, int]
    values: dict[str, float]  # As they are printed.

    def rounded(self, name: str, value: float) -> float:
        return rounded(value, self.figures.get(name, FIGURES))

    def result(self, move: Move, values: Mapping[str, float]) -> float:
        value = move.result(values)
        is_copied = move.equation.source == "copy" and value in [values[name] for name in move.inputs]
        return value if is_copied else self.rounded(move.name, value)

    def one_pass(self, loop: Loop, guesses: Sequence[float]) -> tuple[dict[str, float], list[float]]:
        """The values that follow from these guesses, and what each check then gives."""
        values = self.values | dict(zip(loop.guesses, guesses, strict=True))
        for move in loop.moves:
            values[move.name] = self.result(move, values)
        return values, [self.result(check, values) for check in loop.checks]


def worked(
    parts: Sequence[Part], right: Mapping[str, float], givens: Sequence[Given], answers: Sequence[Answer]
) -> Calculator | None:
    """The numbers to print. None if no number of figures makes the working come out."""
    care = dict.fromkeys(right, 1.0) | {answer.name: answer.care for answer in answers}
    for _ in range(MOST_ATTEMPTS):
        needed = _care_needed(parts, care)
        calculator = Calculator({name: _figures(right[name], needed[name]) for name in right}, dict(right))
        for given in givens:
            calculator.values[given.name] = _as_written(given, calculator)
        strays = _work_through(parts, calculator, right)
        strays = strays or [each.name for each in answers if not each.follows_from(calculator.values[each.name])]
        if not strays:
            return calculator
        for name in strays:
            care[name] = needed[name] * MORE_CARE
    return None


def _care_needed(parts: Sequence[Part], care: Mapping[str, float]) -> dict[str, float]:
    """For each quantity, the most by which an error in it is magnified later. It is found by working backward."""
    needed = dict(care)
    for part in reversed(parts):
        if isinstance(part, Move):
            _pass_back([part], needed)
        else:
            _pass_back_through(part, needed)
    return needed


def _pass_back(moves: Sequence[Move], needed: dict[str, float]) -> None:
    for move in reversed(moves):
        own = needed[move.name]
        for name, factor in move.magnifies.items():
            needed[name] = max(needed[name], own * factor)


def _pass_back_through(loop: Loop, needed: dict[str, float]) -> None:
    _pass_back(loop.moves, needed)
    if len(loop.guesses) > 1 or not 0 < abs(loop.slope) < math.inf:
        _pass_back([*loop.moves, *loop.checks], needed)
        return
    # A check that hardly feels the guess must be made closely, and one that feels it keenly needs a close guess.
    guess, check = loop.guesses[0], loop.checks[0].name
    needed[check] = max(needed[check], 1 / abs(loop.slope))
    for_the_guess = max(needed[guess], needed[check] * abs(loop.slope))
    _pass_back([*loop.moves, *loop.checks], needed)
    needed[guess] = for_the_guess


def _figures(value: float, care: float) -> int:
    if not value:
        return FIGURES
    half_a_unit = care / ERROR_FROM_ONE_NUMBER / (2 * abs(value))
    enough = math.ceil(math.log10(half_a_unit)) + math.floor(math.log10(abs(value))) + 1
    return min(max(FIGURES, enough), MOST_FIGURES)


def _as_written(given: Given, calculator: Calculator) -> float:
    value = given.in_si(calculator.figures[given.name])
    short = rounded(value, TYPED_FIGURES)
    return short if short == rounded(value, MOST_FIGURES) else calculator.rounded(given.name, value)


def _work_through(parts: Sequence[Part], calculator: Calculator, right: Mapping[str, float]) -> list[str]:
    """Fill in the calculator's values. Stop at the first part that strays, and name the quantities at fault."""
    for part in parts:
        if isinstance(part, Move):
            calculator.values[part.name] = calculator.result(part, calculator.values)
            moves, strays = [part], []
        else:
            moves, strays = [*part.moves], _settle(part, calculator, right)
        strays += [move.name for move in moves if not _is_sound(move, calculator.values)]
        if strays:
            return strays
    return []


def _settle(loop: Loop, calculator: Calculator, right: Mapping[str, float]) -> list[str]:
    """Make the last trial, and name the checks that it fails."""
    guesses = [calculator.rounded(name, right[name]) for name in loop.guesses]
    values, checked = calculator.one_pass(loop, guesses)
    for _ in range(FEEDBACKS):
        if loop.feeds_back and checked != guesses:
            guesses = checked
            values, checked = calculator.one_pass(loop, guesses)
    calculator.values = values
    strays = [
        check.name for check, value in zip(loop.checks, checked, strict=True) if not _near(value, values[check.name])
    ]
    return strays + [name for name in loop.guesses if not _near(values[name], right[name])]


def _is_sound(move: Move, values: Mapping[str, float]) -> bool:
    """It is near its right value. If a search found it, it also checks out when it is put back in the equation."""
    if not _near(values[move.name], move.right):
        return False
    if move.is_a_search and not move.is_at_the_turn(values):
        return _near(move.equation.value(values), values[move.equation.target])
    return True


def _near(value: float, wanted: float) -> bool:
    return abs(value - wanted) <= MOST_DRIFT * abs(wanted)

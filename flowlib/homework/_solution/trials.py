"""The early guesses of a trial and error, made as a person would make them. Each is really worked through."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from .conversions import rounded
from .figures import Calculator
from .moves import Loop

MOST_EARLY_TRIALS = 3  # They show how it goes, and the last trial shows where it ends.
# A guess is of use if it fails by about as much as the slope at the answer foretells. Further off, it may lie beyond
# choking, or lead to another root.
FORETOLD_WITHIN = 3.0


class Attempt(NamedTuple):
    guesses: list[float]
    values: dict[str, float]
    checked: list[float]  # What each check gives.


def trials_of(loop: Loop, calculator: Calculator) -> list[Attempt]:
    """Up to three early trials, and then the last."""
    last = _attempt(loop, calculator, [calculator.values[name] for name in loop.guesses])
    early: list[Attempt] = []
    round_guesses = _round_guesses(loop, calculator, last)
    while len(early) < MOST_EARLY_TRIALS:
        if early and loop.feeds_back:
            trial = _attempt(loop, calculator, early[-1].checked)
        elif len(early) == 2 and len(loop.guesses) == 1:
            trial = _attempt(loop, calculator, [_interpolated(loop, calculator, *early)])
        else:
            trial = next(round_guesses, last)
        if trial.guesses in [each.guesses for each in (*early, last)] or not _has_values(trial):
            break
        early.append(trial)
    return [*early, last]


def _attempt(loop: Loop, calculator: Calculator, guesses: list[float]) -> Attempt:
    return Attempt(guesses, *calculator.one_pass(loop, guesses))


def _has_values(trial: Attempt) -> bool:
    return all(map(math.isfinite, (*trial.values.values(), *trial.checked)))


def _gap(loop: Loop, trial: Attempt) -> float:
    return trial.checked[0] - trial.values[loop.checks[0].name]


def _round_guesses(loop: Loop, calculator: Calculator, last: Attempt) -> Iterator[Attempt]:
    """Round numbers near the answer. Each is closer than the one before, and lies across the answer from it."""
    last_error = math.nan
    for figures in range(1, calculator.figures[loop.guesses[0]]):
        nearest = [rounded(value, figures) for value in last.guesses]
        beyond = [_on_the_other_side(value, figures) for value in last.guesses]
        for guesses in (nearest, beyond):
            error = guesses[0] - last.guesses[0]
            if not error or error * last_error > 0 or abs(error) >= abs(last_error):
                continue
            trial = _attempt(loop, calculator, guesses)
            if _has_values(trial) and _is_of_use(loop, trial, last):
                last_error = error
                yield trial
                break


def _on_the_other_side(value: float, figures: int) -> float:
    """The value rounded up if it is nearer to round down, and the other way about."""
    nearest, unit = rounded(value, figures), 10.0 ** (math.floor(math.log10(abs(value))) + 1 - figures)
    return rounded(nearest + math.copysign(unit, value - nearest), figures)


def _is_of_use(loop: Loop, trial: Attempt, last: Attempt) -> bool:
    if any(value <= 0 < last.values[name] for name, value in trial.values.items()):
        return False
    if len(loop.guesses) > 1 or not math.isfinite(loop.slope):
        return True
    foretold = loop.slope * (trial.guesses[0] / last.guesses[0] - 1) * last.checked[0]
    return bool(foretold) and 1 / FORETOLD_WITHIN < _gap(loop, trial) / foretold < FORETOLD_WITHIN


def _interpolated(loop: Loop, calculator: Calculator, one: Attempt, other: Attempt) -> float:
    """Where the straight line through two trials closes the gap."""
    change = _gap(loop, other) - _gap(loop, one)
    if not change:
        return other.guesses[0]
    guess = one.guesses[0] - _gap(loop, one) * (other.guesses[0] - one.guesses[0]) / change
    return rounded(guess, calculator.figures[loop.guesses[0]] - 1)

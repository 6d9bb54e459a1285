"""Find the root of one equation near a known value, where algebra cannot turn the equation round."""

import math
from collections.abc import Callable
from typing import NamedTuple

from scipy.optimize import brentq

# The search is in x, the logarithm of the unknown over its start. So it keeps the start's sign, and suits any unit.
ALREADY_A_ROOT = 1e-13  # A mismatch as small as this is only rounding error.
FIRST_STEP = 1e-4  # Short enough to give the slope at the start, and long enough to give it to many digits.
MOST_SECANT_STEPS = 9  # Near a simple root, five or six are enough.
LONGEST_STEP = 60  # A longer step means that the equation is all but flat here.
FLAT = 1e-14  # A slope that cannot be told from zero.
SETTLED = 1e-10  # After a step as short as this, the root is known to all its digits.
NEAR_ZERO = 1e-4  # A short step at a larger mismatch has found a jump in the equation, and not a root.
REACHES = (0.03, 0.12, 0.4, 1, 2.5, 6, 15)  # From 3% away to a factor of three million, the nearest first.
MOST_HALVINGS = 12  # They place the end of the range in which an equation has a value to 1 part in 4000.
TRUE_ROOT = 1e-5  # At a pole the sign changes too, but the mismatch stays large.


class _Point(NamedTuple):
    x: float
    mismatch: float


def mismatch(value: float, wanted: float) -> float:
    """How far a value is above the wanted one. It is a logarithm if it can be, for then a power law is straight."""
    if wanted and value / wanted > 0:  # The test is on the ratio itself, which may underflow to zero.
        return math.log(value / wanted) * math.copysign(1, wanted)
    return (value - wanted) / (abs(wanted) or 1)


def root_near(function: Callable[[float], float], start: float) -> float:
    """The root of `function` that is nearest to `start` and has its sign. NaN if there is none."""

    def at(x: float) -> _Point:
        return _Point(x, function(start * math.exp(x)))

    origin = at(0.0)
    if abs(origin.mismatch) < ALREADY_A_ROOT:
        return start
    x = _by_secant_steps(at, origin)
    if math.isnan(x):
        x = _by_walking_outward(at, origin)
    return start * math.exp(x)


def _by_secant_steps(at: Callable[[float], _Point], origin: _Point) -> float:
    """This is quick, and nearly always enough."""
    before, here = origin, at(FIRST_STEP)
    for _ in range(MOST_SECANT_STEPS):
        slope = (here.mismatch - before.mismatch) / (here.x - before.x)
        if not abs(slope) > FLAT:
            break
        step = -here.mismatch / slope
        if abs(step) < SETTLED and abs(here.mismatch) < NEAR_ZERO:
            return here.x + step
        if abs(step) > LONGEST_STEP or abs(step) < ALREADY_A_ROOT:
            break
        before, here = here, at(here.x + step)
    return math.nan


def _by_walking_outward(at: Callable[[float], _Point], origin: _Point) -> float:
    """Look further and further out on both sides, until the mismatch changes its sign."""
    furthest = {-1: origin, 1: origin}
    for reach in REACHES:
        for side in (-1, 1):
            inner, outer = furthest[side], at(side * reach)
            furthest[side] = outer
            x = _root_between(at, inner, outer)
            if not math.isnan(x):
                return x
    return math.nan


def _root_between(at: Callable[[float], _Point], one: _Point, other: _Point) -> float:
    if math.isnan(one.mismatch) != math.isnan(other.mismatch):
        one, other = _up_to_the_last_value(at, one, other)
    if not one.mismatch * other.mismatch <= 0:
        return math.nan
    try:
        x = brentq(lambda x: at(x).mismatch, one.x, other.x, xtol=1e-12)
    except ValueError:
        return math.nan
    return x if abs(at(x).mismatch) < TRUE_ROOT else math.nan


def _up_to_the_last_value(at: Callable[[float], _Point], one: _Point, other: _Point) -> tuple[_Point, _Point]:
    """One end has no value, as beyond choking. Close in on where the values stop, for a root may lie just before it."""
    good, bad = (other, one) if math.isnan(one.mismatch) else (one, other)
    for _ in range(MOST_HALVINGS):
        middle = at((good.x + bad.x) / 2)
        if middle.mismatch * good.mismatch <= 0:
            return good, middle
        if math.isnan(middle.mismatch):
            bad = middle
        else:
            good = middle
    return good, bad

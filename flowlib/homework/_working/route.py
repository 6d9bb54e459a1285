"""One way through a problem: the right one, or one with a slip made. Running it gives every number on the way.

The worked solution runs the right route. The checker runs changed copies of it: with a given misread, with a formula
out by a factor, or with a student's own number in place of a step.
"""

import math
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple, cast

import numpy as np
from scipy.optimize import root

from ..._core import Equation, Guesses, Limit, mismatch, root_near
from .plan import NearbyFlow, Plan, Step, Trial, plan_for, quantities_in

# The search for two guesses at once. It works in logarithms, as does each check's mismatch.
FIRST_STRIDE = 0.5  # A short first move keeps it on the branch where it started.
MOST_PASSES = 40  # It starts near the answer, so it settles in far fewer than this, or never.
NO_FLOW = 9.0  # The mismatch that stands in for NaN. It is far larger than a real one, so the search turns back.
SETTLED = 1e-7  # A search that ends with a larger mismatch than this has found nothing.


class Settled(NamedTuple):
    """A route in the regime that holds for its numbers, and those numbers."""

    route: "Route"
    values: dict[str, float]


@dataclass(frozen=True)
class Route:
    equations: tuple[Equation, ...]
    known: Mapping[str, float]  # The givens and the constants, in SI.
    near: Mapping[str, float]  # The right values, from which each search starts and takes its branch.
    limit: Limit | None = None  # Where other equations take over, as when a slip chokes the flow.
    factors: Mapping[str, float] = field(default_factory=dict)  # Scale the right-hand side of a quantity's equation.
    taken: Mapping[str, float] = field(default_factory=dict)  # Stand in place of a step's own result.
    guesses: Guesses = Guesses()

    def __post_init__(self) -> None:
        if not isinstance(self.near, NearbyFlow):
            object.__setattr__(self, "near", NearbyFlow(self.near))

    def changed(
        self,
        *,
        known: Mapping[str, float] = {},
        near: Mapping[str, float] = {},
        factors: Mapping[str, float] = {},
        taken: Mapping[str, float] = {},
    ) -> "Route":
        """A copy with these entries added, or put in place of its own."""
        nearby_flow = self.near  # Left as it is, it keeps the plans that were made for it.
        if near:
            nearby_flow = {**self.near, **near}
        return replace(
            self,
            known={**self.known, **known},
            near=nearby_flow,
            factors={**self.factors, **factors},
            taken={**self.taken, **taken},
        )

    def plan(self, wanted: Collection[str]) -> Plan:
        return plan_for(self.equations, self.known, wanted, cast(NearbyFlow, self.near), self.guesses)

    def quantities_behind(self, name: str) -> set[str]:
        """Every given and every step that this quantity rests on."""
        return quantities_in(self.plan([name])) - {name}

    def result(self, name: str) -> float:
        """What this route gives for one quantity, in the regime that holds. NaN if it gives nothing."""
        return self.settled([name]).values.get(name, math.nan)

    def settled(self, wanted: Collection[str]) -> Settled:
        """Run it as a person would: assume one regime, test that, and start again in the other if the test fails."""
        if self.limit is None:
            return Settled(self, self.run(wanted))
        values = self.run((*wanted, *self.limit.names))
        if values.get(self.limit.lower, math.nan) <= values.get(self.limit.higher, math.nan):
            return Settled(self, values)
        other = replace(self, equations=self.limit.beyond, limit=None)
        return Settled(other, other.run(wanted))

    def run(self, wanted: Collection[str], nudged: str = "", by: float = 1.0) -> dict[str, float]:
        """The values on the way to what is wanted. They are NaN past a step that has no answer.

        The `nudged` quantity is multiplied `by` a factor as soon as it is found, as rounding it would do.
        """
        calculation = _Calculation(self, nudged, by)
        for part in self.plan(wanted):
            if isinstance(part, Step):
                calculation.take_step(part)
            else:
                calculation.settle_trial(part)
        return calculation.values


class _Calculation:
    """One run of a route, with the values that it has found so far."""

    def __init__(self, route: Route, nudged: str, by: float) -> None:
        self.route, self.nudged, self.by = route, nudged, by
        self.values = dict(route.known)
        if nudged in self.values:
            self.values[nudged] *= by

    def take_step(self, step: Step) -> None:
        name, equation = step
        route = self.route
        if name in route.taken:
            value = route.taken[name]
        elif name == equation.target and name not in route.factors:
            value = equation.value(self.values)  # Most steps are of this kind, so it pays to skip the general case.
        else:
            factor = route.factors.get(equation.target, 1.0)
            value = equation.solved_for(name, self.values, route.near.get(name, 1.0), factor)
        if name == self.nudged:
            value *= self.by
        self.values[name] = value

    def settle_trial(self, trial: Trial) -> None:
        """Find the guesses that pass the checks, and leave the values as a last pass with them gives."""
        guesses = self._final_guesses(trial)
        if self.nudged in trial.guesses:
            guesses[trial.guesses.index(self.nudged)] *= self.by
        self._one_pass(trial, guesses)

    def _final_guesses(self, trial: Trial) -> list[float]:
        route = self.route
        starts = [route.taken.get(name, route.near[name]) for name in trial.guesses]
        if any(name in route.taken for name in trial.guesses):
            return starts  # The student has stopped at this guess, whether or not it passes the check.
        if len(starts) == 1:
            return [root_near(lambda guess: self._one_pass(trial, [guess])[0], starts[0])]
        return self._search_together(trial, starts)

    def _search_together(self, trial: Trial, starts: list[float]) -> list[float]:
        """The search is for the logarithm of each guess over its start, so that no guess can change its sign."""

        def guesses_at(logarithms: np.ndarray) -> list[float]:
            return (starts * np.exp(logarithms)).tolist()

        def mismatches(logarithms: np.ndarray) -> np.ndarray:
            return np.nan_to_num(self._one_pass(trial, guesses_at(logarithms)), nan=NO_FLOW)

        found = root(mismatches, np.zeros(len(starts)), options={"factor": FIRST_STRIDE, "maxfev": MOST_PASSES})
        if np.abs(found.fun).max() < SETTLED:
            return guesses_at(found.x)
        return [math.nan for _ in starts]

    def _one_pass(self, trial: Trial, guesses: Sequence[float]) -> list[float]:
        """Take the trial's steps from these guesses, and return how far out each check is."""
        self.values.update(zip(trial.guesses, guesses, strict=True))
        for step in trial.steps:
            self.take_step(step)
        return [self._mismatch(check) for check in trial.checks]

    def _mismatch(self, check: Equation) -> float:
        factor = self.route.factors.get(check.target, 1.0)
        return mismatch(factor * check.value(self.values), self.values[check.target])

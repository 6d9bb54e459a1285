"""A droplet whose size, or whose stream's speed, changes along the duct: the equation of motion, integrated."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from types import SimpleNamespace
from typing import Any

import numpy as np
from scipy.optimize import brentq

from .._core import Floats, positive
from .._relations import drag

MOST_EVALUATIONS = 200_000
SURVEYED = 2000  # The duct is looked over in this many cells. A feature shorter than one may be missed.


@dataclass(frozen=True)
class Passage:
    gas_velocity: Callable[[float], Any] | float
    diameter: Callable[[float], Any] | float
    v0: float
    length: float
    density: float
    gas_density: float
    viscosity: float
    law: str

    def conditions(self, x: float) -> tuple[float, float]:
        """The gas's velocity and the droplet's diameter at x."""
        x = min(max(float(x), 0.0), self.length)
        return _at(x, self.gas_velocity, "gas_velocity", "velocity"), _at(x, self.diameter, "diameter", "length")

    def reference(self, x: float) -> float:
        """What the slip is measured against: the gas's speed, or in still gas the droplet's first."""
        return self.conditions(x)[0] or self.v0

    def _stretches(self) -> list[tuple[float, float | None]]:
        """Where each stretch of the duct ends, and for one with an abrupt change, the fastest that its gas goes."""
        x = np.linspace(0, self.length, SURVEYED + 1)
        speed, size = np.transpose([self.conditions(position) for position in x.tolist()])
        abrupt = np.abs(np.diff(np.log([speed + 1e-300, size]), 2)).max(axis=0) > 1e-4
        abrupt = np.convolve(abrupt, np.ones(4))[1:-1] > 0  # For each cell, with its neighbours.
        ends = [0, *np.flatnonzero(np.diff(abrupt)) + 1, SURVEYED]
        return [(x[end], speed[start : end + 1].max() if abrupt[start] else None) for start, end in pairwise(ends)]

    @cached_property
    def solution(self) -> Any:
        from scipy.integrate import OdeSolution, solve_ivp

        budget = iter(range(MOST_EVALUATIONS))

        def motion(t: float, state: Any) -> tuple[float, float]:
            if next(budget, None) is None:
                raise ValueError("The droplet does not reach the end of the duct: does the gas nearly stop on the way?")
            speed, diameter = self.conditions(state[0])
            reynolds = self.gas_density * abs(speed - state[1]) * diameter / self.viscosity
            rate = 18 * self.viscosity / (self.density * diameter**2)
            return state[1], rate * drag.stokes_factor(np.log(reynolds + 1e-300), self.law) * (speed - state[1])

        def stopped(t: float, state: Any) -> float:
            return state[1] - 1e-6 * self.v0 if self.gas_velocity == 0 else 1.0

        slowest = min(map(self.reference, np.linspace(0, self.length, 9)))
        pieces: list[Any] = []
        times, states = [0.0], np.array([[0.0], [self.v0]])
        for end, fastest in self._stretches():
            # LSODA turns implicit when a small droplet makes the equation stiff. Its steps grow long where nothing
            # happens, so they are held to half a cell of the survey where something does.
            longest = self.length / (100 * slowest if fastest is None else 2 * SURVEYED * max(fastest, states[1, -1]))
            events: list[Any] = [lambda t, state, end=end: state[0] - end, stopped]
            for event in events:
                event.terminal = True
            tolerances = {"rtol": 1e-7, "atol": (1e-11 * self.length, 1e-9 * self.reference(0.0))}
            found = solve_ivp(
                motion,
                (times[-1], np.inf),
                states[:, -1],
                "LSODA",
                events=events,
                dense_output=True,
                max_step=longest,
                **tolerances,
            )
            if found.status != 1:
                raise ValueError(f"The droplet's motion could not be integrated: {found.message}")
            times, pieces = [*times, *found.sol.ts[1:]], pieces + found.sol.interpolants
            states = np.hstack([states, found.y[:, 1 : len(found.sol.ts)]])
            if found.t_events[1].size:
                break
        return SimpleNamespace(t=np.array(times), states=states, sol=OdeSolution(times, pieces))

    def at_every_step(self) -> tuple[Floats, Floats]:
        """The relative speed and the diameter at the integrator's own steps, which crowd round any jump."""
        x, v = self.solution.states
        speed, size = np.transpose([self.conditions(position) for position in x])
        return np.abs(speed - v), size

    def sample(self, points: int) -> tuple[Floats, ...]:
        """t, x, v, gas velocity and diameter; closest together where the integrator's own steps were."""
        steps = self.solution.t
        along = np.arange(steps.size) / (steps.size - 1) + 3 * steps / steps[-1]
        t = np.interp(np.linspace(0, 4, points), along, steps)
        x, v = self.solution.sol(t)
        x[0], v[0], x[-1] = 0.0, self.v0, self.length if x[-1] > self.length * (1 - 1e-9) else x[-1]
        return t, x, v, *np.transpose([self.conditions(position) for position in x])

    def reach(self, slip: float) -> tuple[float, float]:
        """The time and distance at which the slip first falls to this size."""

        def lead(t: float) -> float:
            x, v = self.solution.sol(t)
            return (v - self.conditions(x)[0]) / self.reference(x)

        if abs(start := lead(0.0)) <= slip:
            return 0.0, 0.0
        steps, side = self.solution.t, np.sign(start)
        for before, after, x, v in zip(steps, steps[1:], *self.solution.states[:, 1:], strict=False):
            # The stored state is quick to look at, and agrees with the interpolated one to rounding error.
            if side * (v - self.conditions(x)[0]) <= 1.001 * slip * self.reference(x) and side * lead(after) <= slip:
                t = brentq(lambda t: side * lead(t) - slip, before, after, xtol=1e-14 * after)
                return t, float(self.solution.sol(t)[0])
        raise ValueError(
            f"The slip never falls to {slip:g} in this duct: it is still {abs(lead(steps[-1])):.3g} at the end. "
            "Ask for a larger slip, or give a longer length."
        )


def _at(x: float, value: Callable[[float], Any] | float, name: str, kind: str) -> float:
    if not callable(value):
        return value
    found = value(x)
    return (
        found
        if isinstance(found, float) and 1e-20 < found < 1e20
        else positive(f"{name} at x = {x:.4g} m", found, kind)
    )

"""A droplet whose size, or whose stream's speed, changes along the duct: the equation of motion, integrated."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import count, pairwise
from typing import Any, NamedTuple

import numpy as np
from scipy.optimize import brentq

from .._core import Floats, positive
from .._relations import drag
from . import _sphere

MOST_EVALUATIONS = 200_000
SURVEYED = 2000  # The duct is looked over in this many cells. A feature shorter than one may be missed.
ABRUPT = 1e-4  # A larger second difference in the logarithm of the speed or the size marks a feature.
STEPS_IN_A_SMOOTH_DUCT = 100
AS_GOOD_AS_STOPPED = 1e-6  # A share of the droplet's first speed.


class Stretch(NamedTuple):
    end: float
    fastest_gas: float | None  # None where the duct changes smoothly.


class Steps(NamedTuple):
    """The integrator's own steps, and the state at any time between them."""

    t: Floats
    states: Floats  # The distance and the droplet's speed.
    at: Callable[[Floats], Floats]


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

    def _stretches(self) -> list[Stretch]:
        """Divide the duct into stretches that change smoothly, and stretches with an abrupt change."""
        x = np.linspace(0, self.length, SURVEYED + 1)
        speed, size = np.transpose([self.conditions(position) for position in x.tolist()])
        bends = np.abs(np.diff(np.log([speed + 1e-300, size]), 2)).max(axis=0) > ABRUPT
        is_abrupt = np.convolve(bends, np.ones(4))[1:-1] > 0  # A cell is, if there is a bend in it or beside it.
        boundaries = [0, *np.flatnonzero(np.diff(is_abrupt)) + 1, SURVEYED]
        return [
            Stretch(x[end], speed[start : end + 1].max() if is_abrupt[start] else None)
            for start, end in pairwise(boundaries)
        ]

    def _rates_of_change(self, x: float, v: float) -> tuple[float, float]:
        speed, diameter = self.conditions(x)
        reynolds = _sphere.reynolds_number(self.gas_density, speed - v, diameter, self.viscosity)
        relaxation_time = _sphere.relaxation_time(self.density, diameter, self.viscosity)
        return v, drag.stokes_factor(np.log(reynolds + 1e-300), self.law) * (speed - v) / relaxation_time

    def _longest_step(self, stretch: Stretch, v: float) -> float:
        """The integrator's steps grow long where nothing happens, so at a feature they are held to half a cell."""
        if stretch.fastest_gas is not None:
            return self.length / (2 * SURVEYED * max(stretch.fastest_gas, v))
        slowest_gas = min(map(self.reference, np.linspace(0, self.length, 9)))
        return self.length / (STEPS_IN_A_SMOOTH_DUCT * slowest_gas)

    def _integrate(self, stretch: Stretch, t: float, state: Floats, evaluations: Iterator[int]) -> Any:
        from scipy.integrate import solve_ivp

        def motion(t: float, state: Any) -> tuple[float, float]:
            if next(evaluations) > MOST_EVALUATIONS:
                raise ValueError("The droplet does not reach the end of the duct: does the gas nearly stop on the way?")
            return self._rates_of_change(*state)

        def leaves_the_stretch(t: float, state: Any) -> float:
            return state[0] - stretch.end

        def stops_in_still_gas(t: float, state: Any) -> float:
            return state[1] - AS_GOOD_AS_STOPPED * self.v0 if self.gas_velocity == 0 else 1.0

        events = [leaves_the_stretch, stops_in_still_gas]
        for event in events:
            vars(event)["terminal"] = True
        # LSODA turns implicit when a small droplet makes the equation stiff.
        found = solve_ivp(
            motion,
            (t, np.inf),
            state,
            "LSODA",
            events=events,
            dense_output=True,
            max_step=self._longest_step(stretch, state[1]),
            rtol=1e-7,
            atol=(1e-11 * self.length, 1e-9 * self.reference(0.0)),
        )
        if found.status != 1:
            raise ValueError(f"The droplet's motion could not be integrated: {found.message}")
        return found

    @cached_property
    def solution(self) -> Steps:
        from scipy.integrate import OdeSolution

        evaluations, interpolants = count(1), []
        times, states = [0.0], np.array([[0.0], [self.v0]])
        for stretch in self._stretches():
            found = self._integrate(stretch, times[-1], states[:, -1], evaluations)
            times += [*found.sol.ts[1:]]
            interpolants += found.sol.interpolants
            states = np.hstack([states, found.y[:, 1 : len(found.sol.ts)]])
            has_stopped = found.t_events[1].size > 0
            if has_stopped:
                break
        return Steps(np.array(times), states, OdeSolution(times, interpolants))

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
        x, v = self.solution.at(t)
        # The interpolation is a little out at the ends, which are known exactly.
        x[0], v[0] = 0.0, self.v0
        if x[-1] > self.length * (1 - 1e-9):
            x[-1] = self.length
        return t, x, v, *np.transpose([self.conditions(position) for position in x])

    def reach(self, slip: float) -> tuple[float, float]:
        """The time and distance at which the slip first falls to this size."""

        def lead(t: float) -> float:
            x, v = self.solution.at(t)
            return (v - self.conditions(x)[0]) / self.reference(x)

        if abs(start := lead(0.0)) <= slip:
            return 0.0, 0.0
        steps, side = self.solution.t, np.sign(start)
        for before, after, x, v in zip(steps, steps[1:], *self.solution.states[:, 1:], strict=False):
            # The stored state is quick to look at, and agrees with the interpolated one to rounding error.
            if side * (v - self.conditions(x)[0]) <= 1.001 * slip * self.reference(x) and side * lead(after) <= slip:
                t = brentq(lambda t: side * lead(t) - slip, before, after, xtol=1e-14 * after)
                return t, float(self.solution.at(t)[0])
        raise ValueError(
            f"The slip never falls to {slip:g} in this duct: it is still {abs(lead(steps[-1])):.3g} at the end. "
            "Ask for a larger slip, or give a longer length."
        )


def _at(x: float, value: Callable[[float], Any] | float, name: str, kind: str) -> float:
    if not callable(value):
        return value
    found = value(x)
    if isinstance(found, float) and 1e-20 < found < 1e20:
        return found  # The full check would take longer than the rest of an integration step.
    return positive(f"{name} at x = {x:.4g} m", found, kind)

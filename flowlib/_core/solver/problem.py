"""A problem as the solver sees it: a forward function, the regimes in which it may run, and the givens.

A model's parameters are of two sorts. Its *scales*, such as p1 or the bore, are free positive numbers. Its *shape*, the
Mach numbers, comes from shares between 0 and 1, so that a search can never leave its regime or cross Mach 1.
"""

import inspect
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import product
from typing import Any, NamedTuple

import numpy as np

from ..inputs import Floats

AGREEMENT = 0.01  # Books round, so a given too many may be out by this much.
NEARLY = 1e-9  # How close a share comes to an end that it cannot reach.


class Edge(NamedTuple):
    """Where a regime ends, and the physical reason. A share of exactly 0 or 1 is a flow that can happen."""

    share: str
    value: float
    reason: str
    chokes: bool = False


class Rule(NamedTuple):
    """`low` must be below `high`; each is a given's name or a number. It only words a refusal."""

    low: str | float
    high: str | float
    reason: str


AT_REST = (
    "a gas at rest does not flow through a section. If the gas comes from a reservoir, leave {name} out, and give the "
    "reservoir's pressure and temperature as {p} and {T}"
)
STATIC_RULES = [
    *(Rule(p, p0, "a moving gas is below its stagnation pressure") for p, p0 in (("p1", "p0"), ("p2", "p02"))),
    *(Rule(T, T0, "a moving gas is cooler than at rest") for T, T0 in (("T1", "T0"), ("T2", "T02"))),
    Rule("dp", "p1", "the pressure cannot fall below zero"),
    *(
        Rule(0, name, "with nothing flowing, nothing fixes the rest")
        for name in ("mass_flow", "mass_flux", "molar_flow", "volume_flow")
    ),
    *(Rule(0, name, AT_REST.format(name=name, p="p0", T="T0")) for name in ("v1", "mach1")),
]


@dataclass(frozen=True)
class Regime:
    name: str
    shape: Callable[..., dict[str, Floats]]
    edges: Sequence[Edge] = ()
    held: Mapping[str, float] = field(default_factory=dict)
    bound: str = ""  # A given that fixes nothing here, such as a back pressure that the flow does not feel.
    allows: Callable[[Any], bool] | None = None  # Whether a solved state keeps within that bound.
    if_forced: bool = False  # Tried only when no earlier regime fits, and passed over if the givens are too few for it.
    note: str = ""

    @cached_property
    def shares(self) -> tuple[str, ...]:
        return tuple(name for name in inspect.signature(self.shape).parameters if name not in self.held)

    def holding(self, share: str, value: float, **changes: Any) -> "Regime":
        return replace(self, held={**self.held, share: value}, **changes)

    def may_have(self, given: Mapping[str, float]) -> bool:
        """False where a given Mach number lies outside this regime."""
        corners = np.array([*product((NEARLY, 1 - NEARLY), repeat=len(self.shares))]).T
        for name, values in self.shape(**dict(zip(self.shares, corners, strict=True)), **self.held).items():
            low, high = np.min(values), np.max(values)
            if name in given and not (low <= given[name] <= high or high - low < NEARLY):
                return False
        return True


@dataclass(frozen=True)
class Problem:
    forward: Callable[..., Mapping[str, Any]]  # From a shape and the scales.
    scales: Mapping[str, float]  # A typical value of each.
    names: Sequence[str]  # The quantities. Of givens that say the same thing, the later gives way.
    given: Mapping[str, float]
    wanted: Sequence[str]
    regimes: Sequence[Regime]  # In order of preference.
    show: Callable[[str, float], str]
    rules: Sequence[Rule] = ()
    balances: Mapping[str, str] = field(default_factory=dict)  # A given that holds where some other quantity is 1.

    def targets(self, regime: Regime) -> dict[str, float]:
        """The value that each quantity must have, the firmest first."""
        targets = {quantity: 1.0 for name, quantity in self.balances.items() if name in self.given}
        ignored = {*self.balances, regime.bound}
        return targets | {name: self.given[name] for name in self.names if name in self.given and name not in ignored}

    def state(self, regime: Regime, point: Sequence[Floats]) -> Mapping[str, Any]:
        """At a point made of each share's logit, then each scale's logarithm."""
        shares = {name: 1 / (1 + np.exp(-x)) for name, x in zip(regime.shares, point, strict=False)}
        scales = dict(zip(self.scales, map(np.exp, point[len(shares) :]), strict=True))
        return self.forward(**regime.shape(**shares, **regime.held), **scales)

"""A solved problem as a marker sees it: its right values, the route to them, and the other models one might take."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

from ..._core import NUMBER, Measure
from .equation import Equation
from .plan import names_in, steps_in
from .route import Route
from .symbols import FIXED, WORKING


@dataclass
class Subject:
    title: str
    right: dict[str, Any]  # In SI. None for what the problem does not fix.
    rows: Mapping[str, tuple[str, Measure]]  # The label and the measure of each of those.
    route: Route
    typed: Mapping[str, Any]  # The givens as they were written.
    results: tuple[str, ...]  # What a whole solution would find.
    other_models: Callable[[], list[tuple[str, Route]]] = list  # Each with the slip that it is.
    other_ends: Mapping[str, str] = field(default_factory=dict)  # For a pressure, the one from which its drop is taken.
    regime: str = ""  # A sentence on choking or the shock.
    notes: tuple[str, ...] = ()
    log_term_is_often_dropped: bool = False
    worked_out: dict[object, Any] = field(default_factory=dict, init=False)  # What the checker need not do twice.

    @cached_property
    def names(self) -> list[str]:
        """All that can be asked: the result's quantities, and the steps on the way to them."""
        lines = (name for equation in self.route.equations for name in sorted(equation.quantities))
        return [*dict.fromkeys((*self.rows, *(name for name in lines if name not in FIXED), "R"))]

    def label(self, name: str) -> str:
        return (self.rows.get(name) or WORKING.get(name) or [name.replace("_", " ").capitalize()])[0]

    def measure(self, name: str) -> Measure:
        return self.rows[name][1] if name in self.rows else WORKING[name][2] if name in WORKING else NUMBER

    def steps_to(self, name: str) -> list[str]:
        """What a person works out on the way, in order."""
        plan = self.route.plan([name])
        copies = {step.name for step in steps_in(plan) if step.equation.source == "copy"}
        return [step for step in names_in(plan) if step not in (name, *copies)]

    def value(self, name: str) -> Any:
        if name not in self.right:
            self.right[name] = self.route.run([name]).get(name, self.route.near.get(name))
        return self.right[name]() if callable(self.right[name]) else self.right[name]


def route_through(equations: tuple[Equation, ...], known: Mapping[str, float], right: Mapping[str, Any]) -> Route:
    """With `near` filled in for every step, from the values that the solver found."""
    near = {name: float(value) for name, value in right.items() if isinstance(value, float) and math.isfinite(value)}
    near = {"ln": 1.0, **known, **near}
    missing = list(equations)
    while usable := [each for each in missing if each.target not in near and near.keys() >= set(each.names)]:
        for equation in usable:
            if equation.target not in near:
                near[equation.target] = equation.value(near)
        missing = [each for each in missing if each not in usable]
    return Route(equations, {"ln": 1.0, **known}, near)


def in_model(route: Route, equations: tuple[Equation, ...], **changes: Any) -> Route:
    """The same givens, taken through another model's equations."""
    # An isothermal pipe's equations hold the heat, and a search can start only if every quantity has a value.
    near = route_through(equations, route.known, {"heat": 0.0, **route.near}).near
    return replace(replace(route, equations=equations, near=near, otherwise=None), **changes)

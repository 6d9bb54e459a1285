"""What to tell someone whose givens are too few, at odds with each other, or beyond what a flow can do."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from ..display import format_number
from .newton import Fit
from .problem import AGREEMENT, Edge, Problem


class Miss(NamedTuple):
    """A given that was left out, and the value that the others give it."""

    name: str
    value: float
    target: float

    @property
    def share(self) -> float:
        if not self.target:
            return 0.0 if abs(self.value) < 1e-8 else math.inf
        return abs(self.value / self.target - 1) if math.isfinite(self.value) else math.inf

    @property
    def distance(self) -> float:
        return abs(math.log(self.value / self.target)) if self.value * self.target > 0 else 20.0

    def words(self, problem: Problem) -> str:
        value, target = (problem.show(self.name, number) for number in (self.value, self.target))
        size = f" ({format_number(100 * self.share, 2)}% apart)" if self.share < math.inf else ""
        return f"{self.name} is {value}, against the {target} given{size}"


def _listed(names: Sequence[str], word: str = "and") -> str:
    return f" {word} ".join(filter(None, (", ".join(names[:-1]), names[-1])))


def too_few(fit: Fit) -> str:
    problem, fixed = fit.problem, fit.fixed()
    wanted = fit.gradients.keys() & problem.wanted
    free = [name for name in dict.fromkeys((*problem.wanted, *problem.names)) if name in fit.gradients.keys() - fixed]
    message = f"The givens are too few: they leave {_listed([name for name in free if name in wanted][:6])} open"
    message += (
        f", and a range of answers fits, each {fit.regime.name}."
        if fit.regime.if_forced and not fit.regime.bound
        else "."
    )
    if len(sought := wanted - fixed) == 1 and fit.fixed(*(others := [n for n in free if n not in sought])) >= wanted:
        free = others  # It is no help to be told to give the very thing that is sought.
    needed: list[str] = []
    while not (last := [name for name in free if fit.fixed(*needed, name) >= wanted]):
        still_free = (name for name in free if name not in fit.fixed(*needed))
        needed.append(max(still_free, key=lambda name: (len(fit.fixed(*needed, name) & wanted), name in wanted)))
    last += ["roughness"] * ("darcy" in last and "roughness" not in problem.given)
    if needed:
        message += f" Give {len(needed) + 1} more: for example {_listed(needed)}, with one of {_listed(last, 'or')}."
    else:
        message += f" Give one more: {_listed(last, 'or')}."
    if known := [name for name in problem.names if name in fixed and name not in problem.given]:
        message += f" As they stand they fix {_listed(known[:10])}: ask for any of those with find=."
    return message


def _bound_up_with(fit: Fit, used: Sequence[str], name: str) -> list[str]:
    """The givens without any one of which `name` would be free."""
    named = {quantity: given for given, quantity in fit.problem.balances.items()}
    others = ([other for other in used if other != one] for one in used)
    return [
        named.get(one, one) for one, rest in zip(used, others, strict=True) if name in fit.independent([*rest, name])
    ]


def conflict(fit: Fit, used: Sequence[str], misses: Sequence[Miss]) -> str:
    parts = []
    for miss in (miss for miss in misses if miss.share > AGREEMENT):
        others = _bound_up_with(fit, used, miss.name)
        parts.append(f"{f'from {_listed(others)}' if others else 'in this model'}, {miss.words(fit.problem)}")
    return f"The givens conflict: {'; and '.join(parts)}. That is more than rounding. Correct one, or leave one out."


def limit(problem: Problem, edge: Edge, miss: Miss) -> str:
    value, target = (problem.show(miss.name, number) for number in (miss.value, miss.target))
    side = "at most" if miss.target > miss.value else "at least"
    if edge.value not in (0, 1) and abs(miss.value) < 1e-4 * abs(miss.target):
        value, side = "zero", "below" if miss.target > 0 else "above"
    bound = f"With the others as they are, {miss.name} must be {side} {value}; got {target}."
    return f"No flow has these givens: {edge.reason}. {bound}"


def broken_rule(problem: Problem) -> str:
    given = problem.given
    for low, high, reason in problem.rules:
        if all(end in given for end in (low, high) if isinstance(end, str)):
            small, large = (given[end] if isinstance(end, str) else end for end in (low, high))
            if small >= large:
                name, value, other, bound = (
                    (low, small, high, large) if isinstance(low, str) else (high, large, low, small)
                )
                text = problem.show(str(name), bound)
                side = "below" if name is low else "above"
                text = f"{other} = {text}" if isinstance(other, str) else text
                return f"{name} must be {side} {text}: {reason}. Got {problem.show(str(name), value)}."
    return ""


def no_flow(problem: Problem, fits: Sequence[Fit]) -> str:
    givens = _listed([f"{name} = {problem.show(name, value)}" for name, value in problem.given.items()])
    regimes = [fit.regime for fit in fits] or problem.regimes
    reasons = [*dict.fromkeys(edge.reason for regime in regimes for edge in regime.edges)][:3]
    return f"No flow has {givens} together. The limits are that {'; that '.join(reasons)}."

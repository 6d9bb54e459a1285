"""Run a model's equations forward: from a few quantities that are known to any other."""

from collections.abc import Mapping
from functools import lru_cache
from typing import Any

from .equation import LOG_FACTOR, Equation


class State(dict[str, Any]):
    """The quantities of one flow. Each is worked out when it is first asked for, so that nothing is worked out in vain.

    A quantity is None if the equations cannot give it from what is known without a search.
    """

    def __init__(self, equations: tuple[Equation, ...], known: Mapping[str, Any]) -> None:
        super().__init__(known)
        self._equation_for = _which_equation_gives_what(equations, frozenset(known))

    def __missing__(self, name: str) -> Any:
        equation = self._equation_for.get(name)
        evaluate = equation and equation.on_arrays(name)
        value = evaluate(self) if evaluate else None
        self[name] = value
        return value

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_"):
            raise AttributeError(name)
        return self[name]


@lru_cache(maxsize=1000)
def _which_equation_gives_what(equations: tuple[Equation, ...], known: frozenset[str]) -> dict[str, Equation]:
    """Again and again, take the first equation that has just one unknown and that algebra can solve for it."""
    reached = {*known, LOG_FACTOR}
    chosen: dict[str, Equation] = {}
    while step := _next_step(equations, reached):
        name, equation = step
        chosen[name] = equation
        reached.add(name)
    return chosen


def _next_step(equations: tuple[Equation, ...], reached: set[str]) -> tuple[str, Equation] | None:
    for equation in equations:
        unknowns = equation.quantities - reached
        if len(unknowns) == 1:
            [name] = unknowns
            if name == equation.target or equation.formula_for(name) is not None:
                return name, equation
    return None

"""An exercise that no one call solves, and that therefore brings its own equations."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace

from ..._core import SHARED, Equation, Measure, Mistake, Variable, Variables
from ...gas import Gas
from ...units import to_si
from .._working import ANSWER, Route, Subject, route_through, wrong_route


def answer(symbol: str, shown: Measure) -> Variable:
    return Variable(ANSWER, "Answer", symbol, shown)


def by_equations(
    equations: tuple[Equation, ...],
    quantities: Variables,
    gas: Gas,
    constants: Mapping[str, float] = {},
    starts: Mapping[str, float] = {},
    mistakes: Sequence[Mistake] = (),
) -> Callable[..., Subject]:
    """The function that solves the exercise from its givens.

    `quantities` holds the answer's record, and any others that are not shared. `starts` puts a search on its branch.
    """

    def solve(**typed: str) -> Subject:
        records = SHARED | quantities
        given = {name: to_si(text, records[name].measure.kind) for name, text in typed.items()}
        route = route_through(equations, {"R": gas.R, "gamma": gas.gamma, **constants, **given}, starts)
        right = route.run([ANSWER])
        route = replace(route, near={**route.near, **right})

        def other_models() -> list[tuple[str, Route]]:
            return [(mistake.cause, wrong_route(route, mistake)) for mistake in mistakes]

        return Subject("Worked solution", {ANSWER: right[ANSWER]}, quantities, route, typed, (ANSWER,), other_models)

    return solve

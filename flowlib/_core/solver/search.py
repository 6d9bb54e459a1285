"""Find every root of some givens in one regime."""

from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from ..lockstep import SolveAlone, Swept, current_lockstep
from .layout import Layout
from .newton import QUICK, Effort, newton
from .starts import SAME_TWIN, may_have_twins, starts_at_twins, starts_on_grid
from .sweep_search import SweepSearch
from .system import Equations, System

THE_ONE_ELEMENT = np.array([0])


class Root:
    """A point at which the givens hold, for each element. Any quantity there is read as `root["p2"]`."""

    def __init__(self, system: System, points: Any, stands_for_others: bool = False) -> None:
        self.system = system
        self.points = points
        # Where the givens leave a share free, a sweep keeps just one of the endless roots.
        self.stands_for_others = stands_for_others

    def __getitem__(self, name: str) -> Any:
        value = self._state[name]
        if isinstance(value, np.ndarray) and value.ndim:
            return Swept(value)
        return float(value)

    __getattr__ = __getitem__

    @cached_property
    def _state(self) -> Any:
        coordinates = self.points.T if self.system.is_swept else self.points[0]
        return self.system.state(coordinates, np.arange(len(self.points)))


def roots_of(system: System, givens: Sequence[str], effort: Effort = QUICK) -> Iterator[Root]:
    """The points at which these independent givens hold. What they leave free keeps its starting value."""
    if system.is_swept:
        return _roots_in_sweep(system, givens)  # That search has only one effort, which is a high one.
    return iter(system.remembered((*givens, effort), lambda: _roots_alone(system, givens, effort)))


def _roots_alone(system: System, givens: Sequence[str], effort: Effort) -> list[Root]:
    equations = Equations(system, givens)
    starts = starts_on_grid(equations, THE_ONE_ELEMENT)
    if not equations.names:
        return [Root(system, start[None]) for start in starts.points]
    roots = newton(equations, starts, effort)
    if may_have_twins(equations):
        for root in roots.points[0]:
            twins = newton(equations, starts_at_twins(equations, root[None], THE_ONE_ELEMENT), QUICK)
            roots.add(*twins.listed(), same_within=SAME_TWIN)
    return [Root(system, root[None]) for root in roots.points[0]]


def _roots_in_sweep(system: System, givens: Sequence[str]) -> Iterator[Root]:
    # The equations are in logarithms, so elements whose givens differ in sign cannot share a search.
    signs = tuple((bool(number > 0), bool(number < 0)) for number in system.swept_numbers)
    found = system.remembered((*givens, system.dependence, signs), lambda: _search_sweep(system, givens))
    if found.unsure:
        raise SolveAlone
    for place, root in enumerate(found.roots):
        if found.counts <= place:
            return
        yield root


class _Found(NamedTuple):
    roots: list[Root]  # Each element's first, then each one's second, and so on.
    counts: Swept
    unsure: Swept


def _search_sweep(system: System, givens: Sequence[str]) -> _Found:
    """One search for all the unsolved elements whose givens have the leader's signs. Later passes use it too."""
    lockstep, numbers = current_lockstep(), system.table_of(system.swept_numbers)
    has_leaders_signs = (np.sign(numbers) == np.sign(numbers[lockstep.leader])).all(axis=1)
    members = np.flatnonzero(lockstep.unsolved & has_leaders_signs)
    layout = lockstep.remembered(("layout", numbers[members].tobytes()), lambda: Layout(numbers[members]))
    outcome = SweepSearch(Equations(system, givens).for_elements(members), layout).outcome()

    def for_whole_sweep(rows: Any, elsewhere: Any) -> Any:
        whole = np.full((system.element_count, *rows.shape[1:]), elsewhere)
        whole[members] = rows
        return whole

    by_place = for_whole_sweep(outcome.points, np.nan).transpose(1, 0, 2)
    return _Found(
        [Root(system, points, outcome.stand_for_others) for points in by_place],
        counts=Swept(for_whole_sweep(outcome.counts, 0)),
        unsure=Swept(for_whole_sweep(outcome.unsure, True)),
    )

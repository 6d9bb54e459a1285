"""Solve as one sweep the single problems that some other code is about to ask for one by one.

An explorer draws a frame for each position of a slider, and setting a class solves an exercise for each student. Each
of those *jobs* calls a model with plain numbers, and does much else besides, so it cannot be handed an array. Instead
we run every job as far as its call of the general solver, and stop it there. Those problems are solved together. When
the jobs are then run in earnest, their answers are waiting.
"""

from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from typing import Any, NamedTuple

import numpy as np

from .solver import FEWEST_TOGETHER, Solution, SweepSolver


class Request(NamedTuple):
    """A single problem for the general solver."""

    kind: Hashable  # All else that its solution depends on, such as the model and the gas.
    given: Mapping[str, Any]
    solve: Callable[[Mapping[str, Any]], Solution]  # Solves any problem of its kind, from the givens.
    names: Sequence[str]  # Of the quantities in a solution.

    @property
    def key(self) -> Hashable:
        return self.kind, *self.given.values()


class _JobStopped(BaseException):
    """It is no Exception, so that a job which handles its own errors lets it through."""

    def __init__(self, request: Request) -> None:
        self.request = request


_HANDLER: ContextVar[Callable[[Request], Solution] | None] = ContextVar("solving ahead", default=None)


def handler_of_requests() -> Callable[[Request], Solution] | None:
    """What a single problem must be passed to, while solving ahead is in use."""
    return _HANDLER.get()


class SolvingAhead:
    """Nothing is done until a job does need the general solver, so jobs that take a direct route pay nothing."""

    def __init__(self, jobs: Iterable[Callable[[], Any]]) -> None:
        self._jobs = iter(jobs)
        self._solutions: dict[Hashable, Solution] = {}

    @contextmanager
    def in_use(self) -> Iterator[None]:
        with _handled_by(self._solution_of):
            yield

    def _solution_of(self, request: Request) -> Solution:
        with _handled_by(None):
            for alike in self._requests_of_jobs():
                self._solve_together(alike)
            return self._solutions.get(request.key) or request.solve(request.given)

    def _requests_of_jobs(self) -> list[list[Request]]:
        """A list for each kind. The jobs are used up, so there are none after the first time."""

        def stop(request: Request) -> Solution:
            raise _JobStopped(request)

        by_kind: dict[Hashable, dict[Hashable, Request]] = {}
        for job in self._jobs:
            try:
                # A job that fails will fail again when it is run in earnest, and will be dealt with then.
                with _handled_by(stop), suppress(Exception):
                    job()
            except _JobStopped as stopped:
                by_kind.setdefault(stopped.request.kind, {})[stopped.request.key] = stopped.request
        return [[*alike.values()] for alike in by_kind.values() if len(alike) >= FEWEST_TOGETHER]

    def _solve_together(self, requests: Sequence[Request]) -> None:
        first = requests[0]
        given = dict(first.given)
        for name in given:
            column = np.array([request.given[name] for request in requests])
            if np.any(column != column[0]):
                given[name] = column

        def solve_or_leave(given: Mapping[str, Any]) -> Solution:
            try:
                return first.solve(given)
            except ValueError:
                return {}, []  # It will be solved alone, and then raise its own error.

        solver = SweepSolver(given, (len(requests),), solve_or_leave, first.names)
        for request, (values, notes) in zip(requests, solver.one_by_one(), strict=True):
            if any(value is not None for value in values.values()):
                self._solutions[request.key] = values, notes


@contextmanager
def _handled_by(handler: Callable[[Request], Solution] | None) -> Iterator[None]:
    token = _HANDLER.set(handler)
    try:
        yield
    finally:
        _HANDLER.reset(token)

"""The ways into the solver."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import Any

import numpy as np

from ..errors import GivensError, quiet
from .answers import FittedFlow, answers_in
from .newton import QUICK
from .no_answer import look_harder_or_refuse
from .notes import TWO_ANSWERS, notes_on_others, with_notes
from .problem import InverseProblem
from .regimes import try_regimes
from .system import System


def solve(problem: InverseProblem) -> FittedFlow:
    """The preferred answer, with notes on any other. Otherwise an error that says what is wrong with the givens."""
    systems = _systems(problem)
    with _searching():
        findings = try_regimes(systems, QUICK)
        if not findings.answers:
            findings.answers = look_harder_or_refuse(problem, systems, findings)
    return with_notes(problem, findings)


def solve_if_plain(problem: InverseProblem) -> FittedFlow | None:
    """As `solve`, but None at once where the first search finds nothing. Working out why costs far more."""
    with _searching():
        try:
            findings = try_regimes(_systems(problem), QUICK)
        except GivensError:
            return None
    return with_notes(problem, findings) if findings.answers else None


def exact_answers(problem: InverseProblem) -> list[FittedFlow]:
    """All that fit exactly: in the first regime, and in those that need no forcing."""
    first, *later = _systems(problem)
    answers = []
    with _searching():
        for system in (first, *(system for system in later if not system.regime.is_last_resort)):
            if system.applies and system.is_determined:
                answers += answers_in(system, other_choices=False)
    return [answer for answer in answers if answer.is_exact]


def also_fitting(problem: InverseProblem, values: Mapping[str, Any], wording: str = TWO_ANSWERS) -> list[str]:
    """Notes on exact answers other than these values."""
    return notes_on_others(problem, values, exact_answers(problem), wording)


def _systems(problem: InverseProblem) -> list[System]:
    return [System(problem, regime) for regime in problem.regimes]


@contextmanager
def _searching() -> Iterator[None]:
    """A search passes through states that overflow or fall outside a correlation. Only its answer is judged."""
    with np.errstate(all="ignore"), quiet():
        yield

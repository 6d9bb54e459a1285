"""Try each regime in turn, in order of preference."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from ..errors import GivensError
from .answers import FittedFlow, answers_in
from .newton import Effort
from .problem import AGREEMENT
from .refusals import too_few
from .system import System


@dataclass
class Findings:
    answers: list[FittedFlow] = field(default_factory=list)  # The preferred one first.
    conflicts: list[FittedFlow] = field(
        default_factory=list
    )  # The nearest flows in earlier regimes, which miss a given.
    underdetermined: list[System] = field(default_factory=list)  # The regimes for which the givens are too few.


def try_regimes(systems: Sequence[System], effort: Effort) -> Findings:
    """Raises GivensError if the preferred regime that fits the givens fits them in endless ways."""
    findings = Findings()
    for system in systems:
        if system.regime.is_last_resort and findings.answers:
            _prefer_if_exact(system, findings, effort)
        elif system.applies and system.is_determined:
            _add_answers(system, findings, effort)
        elif system.applies:
            findings.underdetermined.append(system)
            if not findings.answers and not system.regime.is_last_resort:
                require_no_range_of_answers(system)
    return findings


def require_no_range_of_answers(underdetermined: System) -> None:
    """Givens that are too few for a regime are at fault only if some flow in that regime fits them."""
    if any(answer.miss <= AGREEMENT for answer in answers_in(underdetermined)):
        raise GivensError(too_few(underdetermined))


def _add_answers(system: System, findings: Findings, effort: Effort) -> None:
    for answer in answers_in(system, effort):
        if answer.miss <= AGREEMENT:
            findings.answers.append(answer)
        elif not findings.answers:
            findings.conflicts.append(answer)


def _prefer_if_exact(last_resort: System, findings: Findings, effort: Effort) -> None:
    """Givens that agree only roughly may be a shock's exact ones, unless they state the edge that they are on."""
    best = findings.answers[0]
    if best.is_exact or best.regime.held_shares or last_resort.regime.ignored_given:
        return
    if not (last_resort.applies and last_resort.is_determined):
        return
    for answer in answers_in(last_resort, effort):
        if not answer.misses:
            findings.answers.insert(0, answer)

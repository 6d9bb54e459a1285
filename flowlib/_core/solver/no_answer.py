"""What to do when no regime fits. The answer may lie on an edge, or be hard to find; otherwise say why there is none.

To find the reason, we hold the flow at each edge of each regime, such as a sonic exit. That takes away one unknown, so
one given must be left out. The value that it has there is its limit.
"""

import math
from collections.abc import Sequence
from itertools import islice
from typing import NamedTuple

from ..errors import GivensError, choked_at_limit
from .answers import FittedFlow, answers_in, for_ranking
from .newton import THOROUGH
from .problem import AGREEMENT, EXACT, Edge, InverseProblem
from .refusals import beyond_limit, broken_rule, conflict, no_flow, too_few
from .regimes import Findings, require_no_range_of_answers, try_regimes
from .search import roots_of
from .system import System

# Each of these costs a search, and the later ones hardly ever change the outcome.
REGIMES_SEARCHED_THOROUGHLY = 2
LIMITS_EXAMINED = 4
ROOTS_EXAMINED = 2
STEP_INSIDE = 2e-3  # Of the way from an edge to the middle: clear of rounding error, but short of any peak.


class FlowAtEdge(NamedTuple):
    """The flow at one edge of a regime that keeps all the givens but one."""

    system: System
    edge: Edge
    answer: FittedFlow

    @property
    def fits_every_given(self) -> bool:
        """Then it is no limit but the answer, as when the givens describe a pipe that just chokes."""
        return self.answer.is_exact and self.edge.can_be_reached and self.system.is_determined


def look_harder_or_refuse(problem: InverseProblem, systems: Sequence[System], findings: Findings) -> list[FittedFlow]:
    systems = [system for system in systems if system.applies]
    _require_enough_for_last_resorts(systems, findings)
    rule = broken_rule(problem)

    limits = [] if rule else _nearest_limits(problem, systems, findings.conflicts)
    on_an_edge = [limit.answer for limit in limits if limit.fits_every_given]
    if on_an_edge:
        return on_an_edge

    # A given that lies beyond an edge may still fit further in, past a peak, so search hard before refusing it.
    # A broken rule all but settles the matter, and then one regime will do.
    most = 1 if rule else REGIMES_SEARCHED_THOROUGHLY
    second_findings = try_regimes(_with_nothing_found(systems, findings)[:most], THOROUGH)
    if second_findings.answers:
        return second_findings.answers

    if rule:
        raise ValueError(rule)
    _refuse_at_a_true_limit(limits[:LIMITS_EXAMINED])
    if findings.conflicts:
        nearest = min(findings.conflicts + second_findings.conflicts, key=lambda answer: for_ranking(answer.miss))
        system = next(system for system in systems if system.regime is nearest.regime)
        raise GivensError(conflict(system, nearest))
    if systems and not systems[0].is_determined:
        raise GivensError(too_few(systems[0]))
    raise ValueError(no_flow(problem, systems))


def _require_enough_for_last_resorts(systems: Sequence[System], findings: Findings) -> None:
    """The first search passed over these regimes. Now that nothing else fits, their range of answers is the reason."""
    for system in findings.underdetermined:
        # A regime that ignores a given is one short by design. That is no fault if the givens do for the first regime.
        is_short_by_design = system.regime.ignored_given and systems[0].is_determined
        if system.regime.is_last_resort and not is_short_by_design:
            require_no_range_of_answers(system)


def _with_nothing_found(systems: Sequence[System], findings: Findings) -> list[System]:
    def has_conflict(system: System) -> bool:
        return any(answer.regime is system.regime for answer in findings.conflicts)

    return [system for system in systems if system.is_determined and not has_conflict(system)]


def _nearest_limits(
    problem: InverseProblem, systems: Sequence[System], conflicts: Sequence[FittedFlow]
) -> list[FlowAtEdge]:
    """The nearest first. Two regimes may meet at one edge, and then the preferred regime gives the reason."""
    limits = _limits_of_back_pressure(problem, systems, conflicts) if conflicts else _limits(systems)
    return sorted(limits, key=lambda limit: for_ranking(limit.answer.distance))


def _limits_of_back_pressure(
    problem: InverseProblem, systems: Sequence[System], conflicts: Sequence[FittedFlow]
) -> list[FlowAtEdge]:
    """A back pressure above a supersonic flow's exit pressure is no conflict, for a shock would take up the difference.

    If no shock can, the reason is the edge at which the shock leaves. Empty for any other conflict.
    """
    back_pressures = {system.regime.ignored_given for system in systems}

    def back_pressure_is_too_high(answer: FittedFlow) -> bool:
        if not answer.misses:
            return False
        worst = answer.misses[0]
        return worst.name in back_pressures and worst.target > worst.value

    for answer in conflicts:
        inlet_mach, _ = problem.speeds(answer.values)
        if not (inlet_mach > 1 and back_pressure_is_too_high(answer)):
            return []
    with_a_shock = [system for system in systems if system.regime.is_last_resort]
    return [limit for limit in _limits(with_a_shock) if back_pressure_is_too_high(limit.answer)]


def _limits(systems: Sequence[System]) -> list[FlowAtEdge]:
    limits = []
    for system in _one_of_each_name(systems):
        for edge in system.regime.edges:
            if edge.share in system.regime.shares:
                answers = answers_in(system.holding(edge.share, edge.value), tolerance=math.inf)
                if answers:
                    limits.append(FlowAtEdge(system, edge, answers[0]))
    return limits


def _one_of_each_name(systems: Sequence[System]) -> list[System]:
    """A regime shares its name with its own parts, such as its choked end. Take the first that the givens determine."""
    with_every_given = [system for system in systems if not system.regime.ignored_given]
    chosen: dict[str, System] = {}
    for system in with_every_given:
        name = system.regime.name
        if name not in chosen or (system.is_determined and not chosen[name].is_determined):
            chosen[name] = system
    return [*chosen.values()]


def _refuse_at_a_true_limit(limits: Sequence[FlowAtEdge]) -> None:
    for place, limit in enumerate(limits):
        if limit.answer.is_exact or any(_disproves(nearer, limit) for nearer in limits[:place]):
            continue
        if _given_lies_beyond(limit):
            raise _refusal_at(limit)


def _disproves(other: FlowAtEdge, limit: FlowAtEdge) -> bool:
    """Whether the flow at another edge keeps the same givens, and yet lies between this limit and what was given."""
    missed = [miss for miss in other.answer.misses if miss.error > EXACT]
    ours = limit.answer.misses[0]
    if [miss.name for miss in missed] != [ours.name]:
        return False
    theirs = missed[0]
    is_the_same_limit = abs(theirs.value - ours.value) <= AGREEMENT * abs(ours.value)
    lies_between = (theirs.value - ours.value) * (ours.target - theirs.value) > 0
    return bool(not is_the_same_limit and lies_between)


def _given_lies_beyond(limit: FlowAtEdge) -> bool:
    """Whether a step from the edge into the regime takes the given that was left out further from its value."""
    system, edge, answer = limit
    miss = answer.misses[0]
    inside = system.holding(edge.share, edge.value + (0.5 - edge.value) * STEP_INSIDE)
    for root in islice(roots_of(inside, inside.dependence.independent(answer.used)), ROOTS_EXAMINED):
        if (root[miss.name] - miss.value) * (miss.target - miss.value) < 0:
            return True
    return False


def _refusal_at(limit: FlowAtEdge) -> ValueError:
    miss = limit.answer.misses[0]
    message = beyond_limit(limit.system.problem, limit.edge, miss)
    if not limit.edge.chokes:
        return ValueError(message)
    return choked_at_limit(message, miss.name, miss.value)

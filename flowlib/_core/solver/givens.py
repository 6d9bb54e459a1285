"""Solve a problem from any givens: find the regime that they fit, and say what else they might mean."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from itertools import islice
from typing import Any

import numpy as np

from ..errors import ChokedFlowError, GivensError, quiet
from .newton import Fit
from .problem import AGREEMENT, Edge, Problem, Regime
from .refusals import Miss, broken_rule, conflict, limit, no_flow, too_few

EXACT = 1e-6
TWO_ANSWERS = (
    "Two answers fit these givens. The other is {regime}, with {values}. Give one of those to settle it{flag}."
)


@dataclass
class Answer:
    regime: Regime
    values: dict[str, Any]  # None for what the givens do not fix.
    misses: list[Miss]  # The givens that were left out, the worst first.
    used: list[str]
    point: Any
    notes: list[str] = field(default_factory=list)

    @property
    def miss(self) -> float:
        return self.misses[0].share if self.misses else 0.0

    @property
    def distance(self) -> float:
        return self.misses[0].distance if self.misses else 0.0


def solve(problem: Problem) -> Answer:
    """The preferred answer, with notes on any other. Otherwise an error that says what is wrong with the givens."""
    with np.errstate(all="ignore"), quiet():
        fits = [Fit(problem, regime) for regime in problem.regimes]
        answers, conflicts, loose = _in_regimes(fits, thorough=False)
        if not answers:
            answers = _settle(problem, [fit for fit in fits if fit.applies], conflicts, loose)
    return _with_notes(problem, answers, conflicts)


def solve_if_plain(problem: Problem) -> Answer | None:
    """As `solve`, but None at once where the first search finds nothing. Working out why costs far more."""
    with np.errstate(all="ignore"), quiet():
        try:
            answers, conflicts, _ = _in_regimes([Fit(problem, regime) for regime in problem.regimes], thorough=False)
        except GivensError:
            return None
    return _with_notes(problem, answers, conflicts) if answers else None


def _with_notes(problem: Problem, answers: list[Answer], conflicts: list[Answer]) -> Answer:
    """The first answer, with notes on how well it fits and on the others."""
    best, *others = answers
    if best.regime.note:
        best.notes.append(best.regime.note)
    if best.miss > EXACT:
        agree = ", ".join(miss.words(problem) for miss in best.misses if miss.share > EXACT)
        best.notes.append(f"There are more givens than needed, and they agree within 1%. From the others, {agree}.")
    if conflicts and max(_speed(conflicts[0].values)) <= 1 < max(_speed(best.values)):
        subsonic = conflicts[0]
        best.notes.append(f"As {subsonic.regime.name} the givens conflict: {subsonic.misses[0].words(problem)}.")
    close = [other for other in others if other.miss <= max(EXACT, 3 * best.miss) or best.regime.if_forced]
    best.notes += _other_answers(problem, best.values, close, TWO_ANSWERS)
    return best


def exact_answers(problem: Problem) -> list[Answer]:
    """All that fit exactly: in the first regime, and in those that need no forcing."""
    regimes = [regime for regime in problem.regimes if regime is problem.regimes[0] or not regime.if_forced]
    with np.errstate(all="ignore"), quiet():
        fits = [Fit(problem, regime) for regime in regimes]
        answers = [answer for fit in fits if fit.applies and _is_determined(fit) for answer in answers_in(fit, most=1)]
    return [answer for answer in answers if answer.miss <= EXACT]


def also_fitting(problem: Problem, values: Mapping[str, Any], wording: str = TWO_ANSWERS) -> list[str]:
    """Notes on exact answers other than these values."""
    return _other_answers(problem, values, exact_answers(problem), wording)


def answers_in(fit: Fit, thorough: bool = False, enough: float = AGREEMENT, most: int = 3) -> list[Answer]:
    """Those that agree within `enough`, from the first choice of givens that has any. Failing that, the nearest one."""
    fixed = fit.fixed()
    found = next(filter(None, ([*_checked(fit, names, fixed, thorough)] for names in islice(fit.choices(), most))), [])
    nearest = min(found, key=lambda answer: answer.miss, default=None)
    if nearest is None:
        return []
    is_supersonic = max(_speed(nearest.values)) > 1
    mach_is_given = any(name.startswith("mach") for name in fit.targets)
    if is_supersonic and fit.shares > 1 and not (thorough or mach_is_given):
        # Supersonic flows are crowded into a narrow range of shares, where a quick search can pass over a second one.
        return answers_in(fit, thorough=True, enough=enough, most=most)
    if nearest.miss > enough and most > 1:
        # The givens agree if leaving out any one of them gives it back, so try those to which the rest are touchiest.
        for names in fit.kinder_choices(nearest.point, nearest.used):
            if found := [answer for answer in _checked(fit, names, fixed, thorough) if answer.miss <= enough]:
                break
    agreeing = [answer for answer in found if answer.miss <= enough]
    return sorted(agreeing, key=lambda answer: (answer.miss > EXACT, _speed(answer.values))) or [nearest]


def _speed(values: Mapping[str, Any]) -> list[float]:
    return [values.get(name) or 0 for name in ("mach1", "mach2", "mach")]


def _checked(fit: Fit, names: list[str], fixed: set[str], thorough: bool) -> Iterator[Answer]:
    problem, regime = fit.problem, fit.regime
    seen: list[dict[str, Any]] = []
    for point in fit.roots(names, thorough):
        state = problem.state(regime, point)
        if not state["possible"] or (regime.allows and not regime.allows(state)):
            continue
        misses = {name: Miss(name, float(state[name]), target) for name, target in fit.targets.items()}
        if any(misses[name].share > EXACT for name in names):
            continue
        values = {name: float(state[name]) if name in fixed else None for name in problem.names}
        if any(not _differences(values, other) for other in seen):
            break  # The rest differ only in what the givens leave free.
        seen.append(values)
        values |= {name: misses[name].target for name in values if name in misses and misses[name].share <= EXACT}
        left_out = sorted((miss for name, miss in misses.items() if name not in names), key=lambda miss: -miss.share)
        yield Answer(regime, values, left_out, names, point)


def _in_regimes(fits: list[Fit], thorough: bool) -> tuple[list[Answer], list[Answer], list[Fit]]:
    """The answers, the nearest misses, and the regimes for which the givens are too few."""
    answers: list[Answer] = []
    conflicts, loose = [], []
    for fit in fits:
        # Givens that agree only roughly may be a shock's exact ones, unless they state the edge that they are on.
        rounded = len(answers) > 0 and answers[0].miss > EXACT and not answers[0].regime.held and not fit.regime.bound
        if (answers and fit.regime.if_forced and not rounded) or not fit.applies:
            continue
        if not _is_determined(fit):
            loose.append(fit)
            if not (answers or fit.regime.if_forced) and _holds(fit):
                raise GivensError(too_few(fit))
            continue
        for answer in answers_in(fit, thorough):
            if rounded and fit.regime.if_forced:
                answers[:0] = [answer] * (not answer.misses)
            elif answer.miss <= AGREEMENT:
                answers.append(answer)
            elif not answers:
                conflicts.append(answer)
    return answers, conflicts, loose


def _is_determined(fit: Fit) -> bool:
    return fit.fixed() >= fit.gradients.keys() & set(fit.problem.wanted)


def _holds(fit: Fit) -> bool:
    return any(answer.miss <= AGREEMENT for answer in answers_in(fit))


def _settle(problem: Problem, fits: list[Fit], conflicts: list[Answer], loose: list[Fit]) -> list[Answer]:
    """Nothing fitted. The answer may lie on an edge, or be hard to find; otherwise say why there is none."""
    for fit in loose:
        if fit.regime.if_forced and (not fit.regime.bound or loose[0] is fits[0]) and _holds(fit):
            raise GivensError(too_few(fit))
    rule = broken_rule(problem)
    reached = [] if conflicts or rule else sorted(_at_edges(fits), key=lambda found: found[2].distance)
    if conflicts and not rule:
        reached = _at_the_highest_back_pressure(fits, conflicts)
    for fit, edge, answer in reached:
        if answer.miss <= EXACT and edge.value in (0, 1) and fit not in loose:
            return [answer]

    # A given that lies beyond an edge may still fit further in, past a peak, so search hard before refusing it.
    unsettled = [fit for fit in fits if fit not in loose and all(fit.regime is not each.regime for each in conflicts)]
    answers, more_conflicts, _ = _in_regimes(unsettled[: 1 if rule else 2], thorough=True)
    if answers:
        return answers
    for fit, edge, answer in reached[:4]:
        if answer.miss > EXACT and _lies_beyond(fit, edge, answer):
            miss = answer.misses[0]
            if edge.chokes:
                limits = (miss.value if miss.name == name else None for name in ("mass_flow", "length"))
                raise ChokedFlowError(limit(problem, edge, miss), *limits)
            raise ValueError(limit(problem, edge, miss))
    if rule:
        raise ValueError(rule)
    if conflicts:
        nearest = min(conflicts + more_conflicts, key=lambda answer: answer.miss)
        fit = next(fit for fit in fits if fit.regime is nearest.regime)
        raise GivensError(conflict(fit, nearest.used, nearest.misses))
    raise GivensError(too_few(loose[0])) if loose and loose[0] is fits[0] else ValueError(no_flow(problem, fits))


def _at_the_highest_back_pressure(fits: list[Fit], conflicts: list[Answer]) -> list[tuple[Fit, Edge, Answer]]:
    """A back pressure above a supersonic flow's exit pressure is no conflict, for a shock would take up the difference.

    If no shock can, the reason is the edge at which the shock leaves. Empty for any other conflict.
    """
    back_pressures = {fit.regime.bound for fit in fits}

    def is_too_high(answer: Answer) -> bool:
        return any(miss.name in back_pressures and miss.target > miss.value for miss in answer.misses[:1])

    if not all(_speed(answer.values)[0] > 1 and is_too_high(answer) for answer in conflicts):
        return []
    with_a_shock = [fit for fit in fits if fit.regime.if_forced]
    reached = [found for found in _at_edges(with_a_shock) if is_too_high(found[2])]
    return sorted(reached, key=lambda found: found[2].distance)


def _at_edges(fits: list[Fit]) -> Iterator[tuple[Fit, Edge, Answer]]:
    """The flows at each regime's edges that keep all the givens but one."""
    # Of a regime and its own edges, such as its choked end, only the first that the givens determine.
    ranked = sorted((fit for fit in fits if not fit.regime.bound), key=lambda fit: not _is_determined(fit))
    for fit in {fit.regime.name: fit for fit in reversed(ranked)}.values():
        for edge in (edge for edge in fit.regime.edges if edge.share in fit.regime.shares):
            on_edge = Fit(fit.problem, fit.regime.holding(edge.share, edge.value))
            yield from ((fit, edge, answer) for answer in answers_in(on_edge, enough=np.inf)[:1])


def _lies_beyond(fit: Fit, edge: Edge, answer: Answer) -> bool:
    """Whether a step from this edge into the regime takes the given that was left out further from its value."""
    inside = Fit(fit.problem, fit.regime.holding(edge.share, edge.value + (0.5 - edge.value) * 2e-3))
    miss, names = answer.misses[0], [*inside.independent(answer.used)]
    moved = [float(fit.problem.state(inside.regime, point)[miss.name]) for point in inside.roots(names)[:2]]
    return any((value - miss.value) * (miss.target - miss.value) < 0 for value in moved)


def _differences(one: Mapping[str, Any], other: Mapping[str, Any]) -> list[str]:
    both = (name for name in one if one[name] is not None and other.get(name) is not None)
    return [name for name in both if abs(one[name] - other[name]) > 1e-4 * abs(one[name])]


def describe_difference(problem: Problem, values: Mapping[str, Any], other: Mapping[str, Any]) -> str:
    """Up to three of the other answer's values that set it apart, those that were asked for first. Empty if none."""
    differing = [name for name in _differences(values, other) if name not in problem.given]
    telling = sorted(differing, key=[*problem.wanted, *differing].index)[:3]
    return ", ".join(f"{name} = {problem.show(name, other[name])}" for name in telling)


def _other_answers(problem: Problem, values: Mapping[str, Any], others: list[Answer], wording: str) -> list[str]:
    notes = []
    for other in others:
        difference = describe_difference(problem, values, other.values)
        if not difference:
            continue
        ours, theirs = _supersonic_sections(values), _supersonic_sections(other.values)
        flag = f", or pass supersonic={theirs > ours}" if theirs != ours else ""
        notes.append(wording.format(regime=other.regime.name, values=difference, flag=flag))
    return notes[:3]


def _supersonic_sections(values: Mapping[str, Any]) -> int:
    return sum(float(mach) > 1 for mach in _speed(values))

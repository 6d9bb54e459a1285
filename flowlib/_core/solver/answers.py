"""The answers in one regime: solve for enough of the givens, and see how well the others come back."""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import islice
from typing import Any, NamedTuple

import numpy as np

from ..lockstep import SolveAlone
from .newton import QUICK, THOROUGH, Effort, largest, solve_each
from .problem import AGREEMENT, EXACT, SAME_VALUE, Regime
from .search import Root, roots_of
from .system import System, slopes_and_values

AS_GOOD_AS_ZERO = 1e-8  # Beside zero there is no relative error. In SI, hardly anything real is as small as this.
OPPOSITE_SIGNS = 20.0  # Counts as the logarithm of a ratio that has none. It is further than any real miss.

# With givens to spare, there is a choice of which to solve for. Each choice that is tried costs a search.
CHOICES_TRIED = 3
CHOICES_FORECAST = 60  # A forecast is cheap, but many spare givens make thousands of choices.
PROMISING = 4 * AGREEMENT  # A forecast is only a straight line, so it is allowed some error.


class Miss(NamedTuple):
    """A given, and the value that it has in an answer."""

    name: str
    value: float
    target: float

    @property
    def error(self) -> float:
        """As a fraction of the given."""
        if not self.target:
            return 0.0 if abs(self.value) < AS_GOOD_AS_ZERO else math.inf
        error = abs(self.value / self.target - 1)
        return error if error < math.inf else math.inf  # NaN is no nearer than infinity.

    @property
    def distance(self) -> float:
        """For ranking large misses: half and double are equally far."""
        if self.value * self.target > 0:
            return abs(np.log(self.value / self.target))
        # Such misses must be ranked too. Otherwise a given of zero is refused with a limit that other flows go beyond.
        return OPPOSITE_SIGNS + np.log1p(abs(self.value - self.target))


@dataclass
class FittedFlow:
    """A flow that meets enough of the givens to fix it. It is an answer if it meets the rest too."""

    regime: Regime
    values: dict[str, Any]  # None for what the givens do not fix.
    used: list[str]  # The givens that were solved for.
    misses: list[Miss]  # The givens that were left out, the worst first.
    root: Root
    notes: list[str] = field(default_factory=list)

    @property
    def miss(self) -> float:
        """The largest error in a given."""
        return self.misses[0].error if self.misses else 0.0

    @property
    def is_exact(self) -> bool:
        return self.miss <= EXACT

    @property
    def distance(self) -> float:
        return self.misses[0].distance if self.misses else 0.0


def answers_in(
    system: System, effort: Effort = QUICK, tolerance: float = AGREEMENT, other_choices: bool = True
) -> list[FittedFlow]:
    """Those that give every given back within the tolerance, the exact and the slowest first.

    Failing that, the one that comes nearest, if there is any.
    """
    choices = islice(system.dependence.choices(), CHOICES_TRIED if other_choices else 1)
    found = _from_first_choice_with_any(system, choices, effort, tolerance=math.inf)
    if not found:
        return []
    nearest = min(found, key=lambda answer: for_ranking(answer.miss))
    if effort is QUICK and _may_hide_another(system, nearest):
        return answers_in(system, THOROUGH, tolerance, other_choices)

    agreeing = [answer for answer in found if answer.miss <= tolerance]
    if not agreeing and other_choices:
        # The givens agree if leaving out any one of them gives it back, and some are less sensitive than others.
        agreeing = _from_first_choice_with_any(system, _promising_choices(system, nearest), effort, tolerance)
    if not agreeing:
        return [nearest]

    def preference(answer: FittedFlow) -> tuple[bool, list[float]]:
        return not answer.is_exact, [for_ranking(mach) for mach in system.problem.speeds(answer.values)]

    return sorted(agreeing, key=preference) if len(agreeing) > 1 else agreeing


def for_ranking(number: float) -> float:
    """Rounded, so that numbers which are really equal are ranked by what comes next, and not by rounding error."""
    return np.rint(number / EXACT)


def differences(one: Mapping[str, Any], other: Mapping[str, Any], names: Iterable[str]) -> Iterator[str]:
    """Those of the names that have different values in two answers."""
    for name in names:
        ours, theirs = one.get(name), other.get(name)
        if ours is None or theirs is None:
            continue
        if abs(ours - theirs) > SAME_VALUE * abs(ours) + AS_GOOD_AS_ZERO:
            yield name


def _may_hide_another(system: System, answer: FittedFlow) -> bool:
    """Supersonic flows are crowded into a narrow range of shares, where a quick search can pass over a second one."""
    if system.is_swept:
        return False  # A sweep's search has starts enough.
    if system.share_count < 2 or any(map(system.is_mach_number, system.targets)):
        return False
    return system.problem.supersonic_sections(answer.values) > 0


def _from_first_choice_with_any(
    system: System, choices: Iterable[list[str]], effort: Effort, tolerance: float
) -> list[FittedFlow]:
    for used in choices:
        answers = [answer for answer in _answers_from(system, used, effort) if answer.miss <= tolerance]
        if answers:
            return answers
    return []


def _answers_from(system: System, used: list[str], effort: Effort) -> list[FittedFlow]:
    """An answer for each root of these givens that is a real flow."""
    answers: list[FittedFlow] = []
    for root in roots_of(system, used, effort):
        answer = _answer_at(system, used, root)
        if answer is None and root.stands_for_others:
            raise SolveAlone
        if answer is None:
            continue
        if any(not any(differences(answer.values, earlier.values, answer.values)) for earlier in answers):
            break  # The remaining roots differ only in what the givens leave free.
        answers.append(answer)
    return answers


def _answer_at(system: System, used: list[str], root: Root) -> FittedFlow | None:
    regime = system.regime
    if not root["possible"] or (regime.may_ignore and not regime.may_ignore(root)):
        return None
    values = {name: root[name] if name in system.dependence.fixed else None for name in system.problem.names}
    exact, inexact = [], []
    for name, target in system.targets.items():
        miss = Miss(name, root[name], target)
        if miss.error <= EXACT:
            exact.append(miss)
        elif name in used:
            return None
        else:
            inexact.append(miss)
    # A given that holds is reported as it was typed, and not with the search's rounding error.
    values |= {miss.name: miss.target for miss in exact if miss.name in values}
    inexact.sort(key=lambda miss: -for_ranking(miss.error))
    left_out = [miss for miss in (*inexact, *exact) if miss.name not in used]
    return FittedFlow(regime, values, used, left_out, root)


def _promising_choices(system: System, nearest: FittedFlow) -> Sequence[list[str]]:
    """Other choices of givens under which those left out would nearly come back, the nearest first."""
    choices = [used for used in islice(system.dependence.choices(), CHOICES_FORECAST) if used != nearest.used]
    if not choices:
        return []
    promising = []
    for used, misses in zip(choices, _forecast_misses(system, nearest, choices), strict=True):
        miss = system.number_from(misses)
        if miss < PROMISING:
            promising.append((for_ranking(miss), used))
    promising.sort(key=lambda forecast: forecast[0])
    return [used for _, used in promising[:CHOICES_TRIED]]


def _forecast_misses(system: System, nearest: FittedFlow, choices: Sequence[list[str]]) -> Iterator[Any]:
    """The worst miss under each choice, if the equations were as straight as their slopes at this answer say.

    For each spare given there is a blend of the residuals that no step can change. A choice brings its own residuals to
    zero, so the givens that it leaves out must make up each blend between them.
    """
    names = [*nearest.used, *(name for name in system.dependence.equations if name not in nearest.used)]
    used_count, elements = len(nearest.used), np.arange(system.element_count)
    parameters = system.dependence.unknowns(nearest.used, range(nearest.root.points.shape[1])[::-1])
    slopes, values = slopes_and_values(system, nearest.root.points, elements, names, parameters)
    residuals = np.log(values / system.table_of([system.targets[name] for name in names]))

    blends = np.zeros((len(elements), len(names) - used_count, len(names)))
    for row, spare in enumerate(range(used_count, len(names))):
        blends[:, row, :used_count] = -solve_each(slopes[:, :used_count].transpose(0, 2, 1), slopes[:, spare])
        blends[:, row, spare] = 1
    totals = (blends * residuals[:, None, :]).sum(axis=2)
    for used in choices:
        left_out = [column for column, name in enumerate(names) if name not in used]
        yield largest(solve_each(blends[:, :, left_out], totals))

"""The answers in one regime: solve for enough of the givens, and see how well the others come back."""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import islice
from typing import Any, NamedTuple

import numpy as np

from .newton import QUICK, THOROUGH, Effort
from .problem import AGREEMENT, EXACT, Regime
from .search import roots_of
from .system import System

AS_GOOD_AS_ZERO = 1e-8  # A given of zero has no relative error. In SI, nothing real is as small as this.
OPPOSITE_SIGNS = 20.0  # Counts as the logarithm of a ratio that has none. It is further than any real miss.
SAME_VALUE = 1e-4  # Two answers that agree to four figures are one answer to a reader.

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
        if not math.isfinite(self.value):
            return math.inf
        return abs(self.value / self.target - 1)

    @property
    def distance(self) -> float:
        """For ranking large misses: half and double are equally far."""
        if self.value * self.target > 0:
            return abs(math.log(self.value / self.target))
        return OPPOSITE_SIGNS


@dataclass
class Answer:
    regime: Regime
    values: dict[str, Any]  # None for what the givens do not fix.
    used: list[str]  # The givens that were solved for.
    misses: list[Miss]  # The givens that were left out, the worst first.
    point: Any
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
) -> list[Answer]:
    """Those that give every given back within the tolerance, the exact and the slowest first.

    Failing that, the one that comes nearest, if there is any.
    """
    choices = islice(system.dependence.choices(), CHOICES_TRIED if other_choices else 1)
    found = _from_first_choice_with_any(system, choices, effort, tolerance=math.inf)
    if not found:
        return []
    nearest = min(found, key=lambda answer: answer.miss)
    if effort is QUICK and _may_hide_another(system, nearest):
        return answers_in(system, THOROUGH, tolerance, other_choices)

    agreeing = [answer for answer in found if answer.miss <= tolerance]
    if not agreeing and other_choices:
        # The givens agree if leaving out any one of them gives it back, and some are less sensitive than others.
        agreeing = _from_first_choice_with_any(system, _promising_choices(system, nearest), effort, tolerance)
    if not agreeing:
        return [nearest]
    return sorted(agreeing, key=lambda answer: (not answer.is_exact, system.problem.speeds(answer.values)))


def differences(one: Mapping[str, Any], other: Mapping[str, Any], names: Iterable[str]) -> Iterator[str]:
    """Those of the names that have different values in two answers."""
    for name in names:
        ours, theirs = one.get(name), other.get(name)
        if ours is not None and theirs is not None and abs(ours - theirs) > SAME_VALUE * abs(ours):
            yield name


def _may_hide_another(system: System, answer: Answer) -> bool:
    """Supersonic flows are crowded into a narrow range of shares, where a quick search can pass over a second one."""
    if system.share_count < 2 or any(map(system.is_mach_number, system.targets)):
        return False
    return system.problem.supersonic_sections(answer.values) > 0


def _from_first_choice_with_any(
    system: System, choices: Iterable[list[str]], effort: Effort, tolerance: float
) -> list[Answer]:
    for used in choices:
        answers = [answer for answer in _answers_from(system, used, effort) if answer.miss <= tolerance]
        if answers:
            return answers
    return []


def _answers_from(system: System, used: list[str], effort: Effort) -> list[Answer]:
    """An answer for each root of these givens that is a real flow."""
    problem, fixed = system.problem, system.dependence.fixed
    answers: list[Answer] = []
    for point in roots_of(system, used, effort):
        state = problem.state(system.regime, point)
        if not _is_allowed(system.regime, state):
            continue
        misses = [Miss(name, float(state[name]), target) for name, target in system.targets.items()]
        if any(miss.error > EXACT for miss in misses if miss.name in used):
            continue
        values = {name: float(state[name]) if name in fixed else None for name in problem.names}
        # A given that holds is reported as it was typed, and not with the search's rounding error.
        values |= {miss.name: miss.target for miss in misses if miss.name in values and miss.error <= EXACT}
        if any(not any(differences(values, earlier.values, problem.names)) for earlier in answers):
            break  # The remaining roots differ only in what the givens leave free.
        left_out = [miss for miss in misses if miss.name not in used]
        left_out.sort(key=lambda miss: -miss.error)
        answers.append(Answer(system.regime, values, used, left_out, point))
    return answers


def _is_allowed(regime: Regime, state: Mapping[str, Any]) -> bool:
    return bool(state["possible"] and (regime.allows is None or regime.allows(state)))


def _promising_choices(system: System, nearest: Answer) -> Sequence[list[str]]:
    """Other choices of givens under which, by the slopes at this answer, those left out would nearly come back."""
    equations, parameters = system.dependence.equations, range(len(nearest.point))
    [slopes], [residuals] = system.linearised(nearest.point[None], equations, parameters)
    if not np.isfinite(residuals).all():
        return []
    slopes = np.nan_to_num(slopes)
    forecasts = []
    for used in islice(system.dependence.choices(), CHOICES_FORECAST):
        rows = [equations.index(name) for name in used]
        step = np.linalg.lstsq(slopes[rows], residuals[rows], rcond=1e-13)[0]
        worst_miss = np.abs(residuals - slopes @ step).max()
        if worst_miss < PROMISING and used != nearest.used:
            forecasts.append((worst_miss, used))
    return [used for _, used in sorted(forecasts)[:CHOICES_TRIED]]

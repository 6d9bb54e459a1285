"""Newton's method, from many starts at once.

Each start begins a *trial*. In one round every trial takes a step. A trial ends when it reaches a root, or is dropped
because it is getting nowhere, or because another is going the same way. Distances and steps are measured in logits.

Every trial belongs to an *element*, which says whose givens it is to meet. A single problem has only element 0.
"""

from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from .system import Equations

# A trial has converged when its step and its residuals are this small. It still takes that step, which squares them.
CONVERGED = 1e-5
# Where the givens hardly fix a flow, rounding error alone makes a sizeable step. Then residuals this small must do.
ROUNDING_ERROR = 2e-14
SAME_ROOT = 1e-2  # Such a root is found no more sharply than this.
BOUND_FOR_A_ROOT = 0.05  # A trial this near a known root would only find it again.
SAME_TRIAL = 0.25  # Trials in one cell of this size would go the same way.

LONGEST_STEP = 1.5  # The logistic curve bends within about this distance, so a slope says little beyond it.
SHORT_STEP = 0.5  # A trial whose step is this short is closing in, and its setbacks are forgiven.
FURTHEST = 28.0  # A share is then within 1e-12 of its end, and has few digits left.
SHARE_DAMPING = 0.01  # Holds back a move along which the equations change less than a tenth as fast as they can.
SCALE_DAMPING = 1e-12  # Only keeps the matrix regular. The equations are nearly straight in the scales.

# Where a given changes like an exponential, Newton's steps stay near 1. A run of such steps is lengthened.
NEAR_ONE = 0.1
MOST_STRETCH = 4

# Where the givens fix a flow only through their last digits, the root lies in a narrow valley, and a Newton step from
# its side points anywhere. So a thorough search takes damped steps down into the valley, and a Newton step along it
# only once in each cycle of rounds, until that step is short.
VALLEY_CYCLE = 3
IN_THE_VALLEY = 0.05
VALLEY_FLOOR = 0.01  # Residuals this small may be all that is left along a valley, so slow progress means nothing.
SLOWEST_PROGRESS = 0.7  # Above that, a trial that is bound for a root cuts its residuals to this fraction in a cycle.


class Effort(NamedTuple):
    """How long a search goes on, and how many trials it keeps. The most promising are kept."""

    rounds: int
    rounds_after_a_root: int  # A second root is seldom far behind the first.
    setbacks: int  # A trial is dropped after this many.
    trials_after_first_round: int
    trials: int
    follows_valleys: bool
    drops_stalled_trials: bool = False


# Nearly every root takes under ten rounds. The few that the quick search misses are worth several times the work.
QUICK = Effort(20, rounds_after_a_root=4, setbacks=3, trials_after_first_round=40, trials=24, follows_valleys=False)
THOROUGH = Effort(
    40, rounds_after_a_root=20, setbacks=8, trials_after_first_round=150, trials=150, follows_valleys=True
)
# For many elements at once, most of which have no root. It ends at an element's first one.
PATIENT = THOROUGH._replace(rounds_after_a_root=1, drops_stalled_trials=True)


class Starts(NamedTuple):
    points: Any
    elements: Any

    @staticmethod
    def joined(*several: "Starts") -> "Starts":
        points, elements = zip(*several, strict=True)
        return Starts(np.concatenate(points), np.concatenate(elements))


@dataclass
class Trials:
    """Each array has a row for each trial."""

    points: Any
    elements: Any
    last_move: Any
    last_length: Any  # Of the full Newton step, whether or not it was taken in full.
    stretch: Any
    setbacks: Any
    last_error: Any  # The largest residual at the end of the last cycle.

    @classmethod
    def starting_at(cls, starts: Starts, unknowns: int) -> "Trials":
        count = len(starts.points)
        return cls(
            starts.points.copy(),
            starts.elements,
            last_move=np.zeros((count, unknowns)),
            last_length=np.full(count, np.inf),
            stretch=np.ones(count),
            setbacks=np.zeros(count),
            last_error=np.full(count, np.inf),
        )

    def only(self, rows: Any) -> "Trials":
        return Trials(*(array[rows] for array in vars(self).values()))


class Roots:
    """The roots that are known for each element, in the order in which they were found."""

    def __init__(self, equations: Equations) -> None:
        elements, parameters = equations.ordinary_points.shape
        self.share_count = equations.share_count
        self.counts = np.zeros(elements, int)
        self.points = np.empty((elements, 0, parameters))  # Padded with NaN, where an element has fewer than others.

    def listed(self, elements: Any = None) -> tuple[Any, Any]:
        """Every root of these elements, or of all; and for each root, its element's place among them."""
        if elements is None:
            elements = np.arange(len(self.counts))
        rows, places = np.nonzero(np.arange(self.points.shape[1]) < self.counts[elements, None])
        return self.points[elements[rows], places], rows

    def distances(self, points: Any, elements: Any) -> Any:
        """From each point to the nearest root of its element."""
        if not self.share_count:
            return np.where(self.counts[elements] > 0, 0.0, np.inf)
        gaps = largest(self.points[elements, :, : self.share_count] - points[:, None, : self.share_count])
        return np.fmin.reduce(gaps, axis=1, initial=np.inf)

    def add(self, points: Any, elements: Any, same_within: float) -> None:
        """Keep those that are new, one for each element at a time, since they may also repeat each other."""
        while True:
            is_new = self.distances(points, elements) >= same_within
            points, elements = points[is_new], elements[is_new]
            if not len(points):
                return
            gaining, rows = np.unique(elements, return_index=True)
            if self.counts[gaining].max() == self.points.shape[1]:
                room = np.full((len(self.counts), 1, points.shape[1]), np.nan)
                self.points = np.concatenate([self.points, room], axis=1)
            self.points[gaining, self.counts[gaining]] = points[rows]
            self.counts[gaining] += 1


class Steps:
    """The full Newton step of each trial."""

    def __init__(self, equations: Equations, trials: Trials) -> None:
        self.shares = equations.unknown_shares
        self.jacobians, self.residuals = equations.linearised(trials.points, trials.elements)
        self.full = -solve_each(self.jacobians, self.residuals)
        # A long step in a scale does no harm, so only the shares count, if any is sought.
        self.length = largest(self.full[:, : self.shares or None])
        self.is_outside = ~np.isfinite(self.length)  # Of the model, as with a negative length.

    def have_converged(self) -> Any:
        error = largest(self.residuals)
        sharply = (self.length < CONVERGED) & (error < CONVERGED)
        as_far_as_rounding_allows = (self.length < SAME_ROOT) & (error < ROUNDING_ERROR)
        return sharply | as_far_as_rounding_allows

    def damped(self, rows: Any) -> Any:
        """Levenberg's step: it settles what the equations pin down from here, and holds back on the rest."""
        jacobians, residuals = self.jacobians[rows], self.residuals[rows]
        # Scale each equation so that its residual is a distance.
        weights = 1 / np.sqrt((jacobians**2).sum(axis=2, keepdims=True))
        scaled = jacobians * weights
        transposed = scaled.transpose(0, 2, 1)
        damping = np.full(jacobians.shape[2], SCALE_DAMPING)
        damping[: self.shares] = SHARE_DAMPING
        downhill = -(transposed @ (residuals[:, :, None] * weights))[:, :, 0]
        steps = solve_each(transposed @ scaled + np.diag(damping), downhill)
        steps[:, : self.shares] = np.clip(steps[:, : self.shares], -LONGEST_STEP, LONGEST_STEP)
        return steps


def newton(equations: Equations, starts: Starts, effort: Effort) -> Roots:
    """The distinct roots that these starts lead to."""
    roots = Roots(equations)
    trials = Trials.starting_at(starts, len(equations.unknowns))
    last_rounds = np.full(len(roots.counts), effort.rounds)
    round_number = 0
    while len(trials.points):
        round_number += 1
        steps = Steps(equations, trials)
        converged = steps.have_converged()
        if converged.any():
            points, finders = trials.points[converged], trials.elements[converged]
            points[:, equations.unknowns] += steps.full[converged]
            roots.add(points, finders, same_within=SAME_ROOT)
            last_rounds[finders] = np.minimum(last_rounds[finders], round_number + effort.rounds_after_a_root)

        into_valley = effort.follows_valleys and round_number % VALLEY_CYCLE != 0
        _move(trials, steps, equations.unknowns, into_valley)

        going_on = ~converged & (trials.setbacks < effort.setbacks) & (round_number < last_rounds[trials.elements])
        going_on &= _is_unexplored(trials, roots)
        if effort.drops_stalled_trials and not into_valley:
            going_on &= ~_have_stalled(trials, steps)
        most = effort.trials
        if round_number == 1:
            going_on &= ~steps.is_outside  # A start outside the model has nowhere to go back to.
            most = effort.trials_after_first_round
        rows = _most_promising_first(steps, going_on)
        rows = rows[one_from_each_cell(trials.points[rows, : equations.share_count], trials.elements[rows], SAME_TRIAL)]
        trials = trials.only(rows[first_of_each_element(trials.elements[rows], most)])
    return roots


def _move(trials: Trials, steps: Steps, unknowns: list[int], into_valley: bool) -> None:
    """Take one step with each trial, and keep count of how it is getting on."""
    is_creeping = (np.abs(steps.length - 1) < NEAR_ONE) & (np.abs(trials.last_length - 1) < NEAR_ONE)
    trials.stretch = np.where(is_creeping, np.minimum(2 * trials.stretch, MOST_STRETCH), 1.0)
    moves = steps.full * trials.stretch[:, None]
    if steps.shares:
        _rein_in(moves, steps, into_valley)

    # A trial that has left the model goes back half way. If it is still outside, it will go back half of the rest.
    outside = steps.is_outside
    moves[outside] = -trials.last_move[outside] / 2
    trials.points[:, unknowns] += moves
    trials.last_move = np.where(outside[:, None], -moves, moves)

    is_setback = outside | (steps.length > np.maximum(trials.last_length, LONGEST_STEP))
    trials.setbacks = np.where(steps.length <= SHORT_STEP, 0, trials.setbacks + is_setback)
    trials.last_length = steps.length


def _rein_in(moves: Any, steps: Steps, into_valley: bool) -> None:
    """Replace the moves that are too long to trust."""
    too_long = steps.length > (IN_THE_VALLEY if into_valley else LONGEST_STEP)
    if not too_long.any():
        return
    if into_valley:
        moves[too_long] = steps.damped(too_long)
    else:
        # Cut the step short, but settle in full whatever the givens do pin down from here.
        part = LONGEST_STEP / steps.length[too_long, None]
        moves[too_long] = part * steps.full[too_long] + (1 - part) * steps.damped(too_long)


def _have_stalled(trials: Trials, steps: Steps) -> Any:
    """Whether a whole cycle has left each trial about as far from its givens as it was."""
    before, trials.last_error = trials.last_error, largest(steps.residuals)
    return trials.last_error > np.maximum(VALLEY_FLOOR, SLOWEST_PROGRESS * before)


def _is_unexplored(trials: Trials, roots: Roots) -> Any:
    """Whether each trial is still within bounds, and away from the roots that are known."""
    unexplored = largest(trials.points[:, : roots.share_count]) < FURTHEST
    if roots.points.size:
        unexplored &= roots.distances(trials.points, trials.elements) > BOUND_FOR_A_ROOT
    return unexplored


def _most_promising_first(steps: Steps, going_on: Any) -> Any:
    """The rows of the trials that go on, those with the shortest steps first."""
    # A trial that has just left the model has no step. It ranks as middling, so that it has the chance to come back.
    rows = np.argsort(np.where(steps.is_outside, 1.0, steps.length))
    return rows[going_on[rows]]


def one_from_each_cell(logits: Any, elements: Any, size: float) -> Any:
    """The rows that are the first of their element in their cell."""
    # There are fewer than a thousand cells along each share, so this gives every cell a number of its own.
    cells = elements
    for along_one_share in np.round(logits / size).T:
        cells = 1000 * cells + along_one_share
    _, rows = np.unique(cells, return_index=True)
    return np.sort(rows)


def first_of_each_element(elements: Any, most: int) -> Any:
    """The rows that are among the first `most` of their element."""
    if len(elements) <= most:
        return slice(None)
    by_element = np.argsort(elements, kind="stable")
    in_order = elements[by_element]
    ranks = np.arange(len(elements)) - np.searchsorted(in_order, in_order)
    return np.sort(by_element[ranks < most])


def largest(vectors: Any) -> Any:
    """The largest magnitude along the last axis. On so short an axis, a loop is several times as fast as `max`."""
    magnitudes = np.abs(vectors)
    found = np.zeros(vectors.shape[:-1])
    for column in range(vectors.shape[-1]):
        found = np.maximum(found, magnitudes[..., column])
    return found


def solve_each(matrices: Any, vectors: Any) -> Any:
    """Solve each linear system. A singular one gives NaN, where NumPy would give up on them all."""
    try:
        return np.linalg.solve(matrices, vectors[:, :, None])[:, :, 0]
    except np.linalg.LinAlgError:
        singular = np.linalg.det(matrices) == 0
        regular = np.where(singular[:, None, None], np.eye(vectors.shape[1]), matrices)
        solutions = np.linalg.solve(regular, vectors[:, :, None])[:, :, 0]
        solutions[singular] = np.nan
        return solutions

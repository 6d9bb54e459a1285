"""Newton's method, from many starts at once.

Each start begins a *trial*. In one round every trial takes a step. A trial ends when it reaches a root, or is dropped
because it is getting nowhere, or because another is going the same way. Distances and steps are measured in logits.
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


class Effort(NamedTuple):
    """How long a search goes on, and how many trials it keeps. The most promising are kept."""

    rounds: int
    rounds_after_a_root: int  # A second root is seldom far behind the first.
    setbacks: int  # A trial is dropped after this many.
    trials_after_first_round: int
    trials: int
    follows_valleys: bool


# Nearly every root takes under ten rounds. The few that the quick search misses are worth several times the work.
QUICK = Effort(20, rounds_after_a_root=4, setbacks=3, trials_after_first_round=40, trials=24, follows_valleys=False)
THOROUGH = Effort(
    40, rounds_after_a_root=20, setbacks=8, trials_after_first_round=150, trials=150, follows_valleys=True
)


@dataclass
class Trials:
    """Each array has a row for each trial."""

    points: Any
    last_move: Any
    last_length: Any  # Of the full Newton step, whether or not it was taken in full.
    stretch: Any
    setbacks: Any

    @classmethod
    def starting_at(cls, points: Any, unknowns: int) -> "Trials":
        count = len(points)
        return cls(points.copy(), np.zeros((count, unknowns)), np.full(count, np.inf), np.ones(count), np.zeros(count))

    def only(self, rows: Any) -> "Trials":
        return Trials(*(array[rows] for array in vars(self).values()))


class Steps:
    """The full Newton step from each of some points."""

    def __init__(self, equations: Equations, points: Any) -> None:
        self.shares = equations.unknown_shares
        self.jacobians, self.residuals = equations.linearised(points)
        self.full = -solve_each(self.jacobians, self.residuals)
        # A long step in a scale does no harm, so only the shares count, if any is sought.
        self.length = np.abs(self.full[:, : self.shares or None]).max(axis=1)
        self.is_outside = ~np.isfinite(self.length)  # Of the model, as with a negative length.

    def have_converged(self) -> Any:
        error = np.abs(self.residuals).max(axis=1)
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


def newton(equations: Equations, starts: Any, effort: Effort) -> list[Any]:
    """The distinct roots that these starts lead to, in the order in which they are reached."""
    roots: list[Any] = []
    trials = Trials.starting_at(starts, len(equations.unknowns))
    round_number, last_round = 0, effort.rounds
    while len(trials.points) and round_number < last_round:
        round_number += 1
        steps = Steps(equations, trials.points)
        converged = steps.have_converged()
        for point, step in zip(trials.points[converged], steps.full[converged], strict=True):
            point[equations.unknowns] += step
            if not is_among(point, roots, equations.share_count, within=SAME_ROOT):
                roots.append(point)
                last_round = min(last_round, round_number + effort.rounds_after_a_root)

        into_valley = effort.follows_valleys and round_number % VALLEY_CYCLE != 0
        _move(trials, steps, equations.unknowns, into_valley)

        logits = trials.points[:, : equations.share_count]
        going_on = ~converged & (trials.setbacks < effort.setbacks) & _is_unexplored(logits, roots)
        most = effort.trials
        if round_number == 1:
            going_on &= ~steps.is_outside  # A start outside the model has nowhere to go back to.
            most = effort.trials_after_first_round
        trials = trials.only(_most_promising(logits, steps, going_on)[:most])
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


def _is_unexplored(logits: Any, roots: list[Any]) -> Any:
    """Whether each trial is still within bounds, and away from the roots that are known."""
    unexplored = np.abs(logits).max(axis=1, initial=0) < FURTHEST
    for root in roots:
        unexplored &= np.abs(logits - root[: logits.shape[1]]).max(axis=1, initial=0) > BOUND_FOR_A_ROOT
    return unexplored


def _most_promising(logits: Any, steps: Steps, going_on: Any) -> Any:
    """The rows of the trials that go on, those with the shortest steps first, and only one from each cell."""
    # A trial that has just left the model has no step. It ranks as middling, so that it has the chance to come back.
    rows = np.argsort(np.where(steps.is_outside, 1.0, steps.length))
    rows = rows[going_on[rows]]
    # There are fewer than a thousand cells along each share, so this gives every cell a number of its own.
    cells = np.round(logits[rows] / SAME_TRIAL) @ 1000.0 ** np.arange(logits.shape[1])
    _, first_in_cell = np.unique(cells, return_index=True)
    return rows[np.sort(first_in_cell)]


def is_among(point: Any, roots: list[Any], share_count: int, within: float) -> bool:
    return any(np.abs(point - root)[:share_count].max(initial=0) < within for root in roots)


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

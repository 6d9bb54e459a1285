"""Fit a regime's parameters to the givens: Newton's method in logarithms, from many starts at once."""

from collections.abc import Callable, Collection, Iterator, Sequence
from functools import cache, cached_property
from itertools import combinations, islice, product
from typing import Any

import numpy as np

from ..inputs import Floats
from .problem import Problem, Regime

STEP = 1e-30  # An imaginary step gives a derivative with no cancellation, which a tiny pressure drop needs.
NEGLIGIBLE = 1e-6
ORDINARY = (0.31, 0.83, -0.47)  # Logits at which nothing special happens.
STARTS = {
    0: (),
    1: (-12, -9, -7, -5, -3.5, -2.5, -1.7, -1, -0.4, 0.2, 0.8, 1.5, 2.3, 3.3, 4.5, 6, 8, 10, 13, 16),
    2: (-14, -10, -7, -4.5, -2.6, -1.3, -0.2, 0.9, 2.2, 4, 6.5, 10),
    3: (-4.5, -1.6, -0.3, 0.9, 2.6, 5, 8.5),
}
LONGEST_STEP, FURTHEST, DAMPING = 1.5, 28.0, 0.01
# These are distances between logits.
SAME_ROOT = 1e-2  # An ill-conditioned root is found no more sharply than this.
SAME_TWIN = 1e-4  # Twins that are closer than this agree to all the digits that anyone reads.
FURTHEST_TWIN = 1.5  # Roots that are further apart than this have a start between them.
CURVATURE_STEP = 1e-3
# Where the givens fix a flow only through their last digits, the root lies in a narrow valley, and a Newton step from
# its side points anywhere. So a thorough search takes damped steps down into the valley, and a Newton step along it
# only once in each cycle of rounds, until that step is short.
SETTLING_CYCLE, SETTLED = 3, 0.05


def with_slope(function: Callable[..., Floats], *arguments: Floats) -> Floats:
    """Call a function of real numbers, such as a viscosity law, in the middle of an imaginary step."""
    value = function(*map(np.real, arguments))
    if not any(map(np.iscomplexobj, arguments)):
        return value
    nudged = function(*(np.real(x) + np.imag(x) * (1e-7 / STEP) for x in arguments))
    return value + (nudged - value) * (1j * STEP / 1e-7)


@cache
def _starts(shares: int) -> Any:
    return np.array([*product(STARTS[shares], repeat=shares)])


def _reduced(row: Any, basis: Sequence[Any]) -> Any:
    """What is left of a row once an orthonormal basis is taken out, as a unit vector. None if nothing is."""
    for unit in basis:
        row = row - (row @ unit) * unit
    size = np.sqrt(row @ row)
    return row / size if size > NEGLIGIBLE else None


class Fit:
    """What the givens fix in one regime, and the points at which they hold.

    A quantity is fixed if its gradient lies in the span of the givens' gradients. That is read at an ordinary point,
    where it does not depend on the rounding of an extreme one.
    """

    def __init__(self, problem: Problem, regime: Regime) -> None:
        self.problem, self.regime, self.shares = problem, regime, len(regime.shares)
        typical = [problem.given.get(name) or value for name, value in problem.scales.items()]
        self.ordinary = np.array([*ORDINARY[: self.shares], *np.log(typical)])
        self.targets = problem.targets(regime)

    @cached_property
    def gradients(self) -> dict[str, Any]:
        """Of each quantity's logarithm. A quantity that this regime lacks, such as a shock's position, is left out."""
        state, column = self._stepped(self.ordinary[None], range(len(self.ordinary))), np.zeros((len(self.ordinary), 1))
        names = [name for name in dict.fromkeys((*self.targets, *self.problem.names)) if state[name] is not None]
        values = np.array([state[name] + column for name in names], complex)[..., 0]
        return dict(zip(names, values.imag / (STEP * np.where(values.real == 0, np.inf, values.real)), strict=True))

    @cached_property
    def applies(self) -> bool:
        return self.regime.may_have(self.problem.given) and self.targets.keys() <= self.gradients.keys()

    @cached_property
    def equations(self) -> list[str]:
        """A given of zero has no logarithm. It holds only at an edge, and is checked afterwards."""
        return [name for name, value in self.targets.items() if value and name in self.gradients]

    @cached_property
    def basis(self) -> dict[str, Any]:
        return self.independent(self.equations)

    def independent(self, names: Collection[str], known: dict[str, Any] | None = None) -> dict[str, Any]:
        """Those of the names that say something new, in order, each with its new direction."""
        basis = dict(known or {})
        for name in names:
            if (unit := _reduced(self.gradients[name], [*basis.values()])) is not None:
                basis[name] = unit
        return basis

    def fixed(self, *added: str) -> set[str]:
        rows = np.array([*self.gradients.values()])
        basis = np.array([*self.independent(added, self.basis).values()]).reshape(-1, len(self.ordinary))
        left = np.abs(rows - rows @ basis.T @ basis).max(axis=1)
        return {name for name, size in zip(self.gradients, left, strict=True) if size < NEGLIGIBLE}

    def choices(self) -> Iterator[list[str]]:
        """The sets of givens that say all that the rest do, with the least firm left out first."""
        yield (firmest := [*self.basis])
        spare = [name for name in reversed(self.equations) if name not in self.problem.balances.values()]
        for left_out in combinations(spare, len(self.equations) - len(firmest)):
            kept = [name for name in self.equations if name not in left_out]
            if kept != firmest and len(self.independent(kept)) == len(kept):
                yield kept

    def kinder_choices(self, point: Any, used: Sequence[str]) -> list[list[str]]:
        """Other choices whose left-out givens, by the slopes at this point, would come back within a few percent."""
        state = self._stepped(point[None], range(len(point)))
        values = np.array([np.broadcast_to(state[name], (len(point), 1))[:, 0] for name in self.equations])
        slopes = np.nan_to_num(values.imag / (STEP * values.real))
        errors = np.log(values.real[:, 0] / [self.targets[name] for name in self.equations])
        forecasts = []
        for names in islice(self.choices(), 60 * bool(np.isfinite(errors).all())):
            rows = [self.equations.index(name) for name in names]
            shift = np.linalg.lstsq(slopes[rows], errors[rows], rcond=1e-13)[0]
            forecasts.append((np.abs(errors - slopes @ shift).max(), names))
        return [names for miss, names in sorted(forecasts) if miss < 0.04 and names != used][:3]

    def roots(self, names: Sequence[str], thorough: bool = False) -> list[Any]:
        """The points at which these independent givens hold. What they leave free keeps its starting value."""
        # A scale that is itself given needs no search.
        scales = dict(zip(self.problem.scales, range(self.shares, len(self.ordinary)), strict=True))
        settled = [scales[name] for name in names if name in scales]
        names = [name for name in names if name not in scales]
        columns = self._columns(names, settled)
        points = np.tile(self.ordinary, (len(STARTS[self.shares]) ** self.shares, 1))
        points[:, : self.shares] = _starts(self.shares)
        if not names:
            return [*points]
        found = self._search(points, names, columns, thorough)
        only_mach_numbers = all(name.startswith("mach") for name in names)  # Which give their shares in one way.
        if self.shares and columns[0] < self.shares and not only_mach_numbers:
            for root in [*found]:
                twins = self._search(self._guesses_at_twin(root, names, columns), names, columns, thorough=False)
                found += [twin for twin in twins if not self._is_among(twin, found, within=SAME_TWIN)]
        return found

    def _guesses_at_twin(self, root: Any, names: Sequence[str], columns: list[int]) -> Any:
        """Where a second root would be, if one lies too close to this one for the starts to have told them apart.

        Two roots come close where a given passes through a peak, as T does in a heated pipe. The equations then change
        slowly in one direction. Along that direction they are nearly a parabola, which gives its own second root.
        """
        [jacobian], _ = self._linearised(root[None], names, columns)
        if not np.isfinite(jacobian).all():
            return np.empty((0, len(root)))
        weights = 1 / np.maximum(np.linalg.norm(jacobian, axis=1), 1e-300)
        combinations_of_equations, slopes, directions = np.linalg.svd(weights[:, None] * jacobian)
        steps = np.zeros((len(columns), len(root)))
        steps[:, columns] = directions
        nearby_jacobians, _ = self._linearised(root + CURVATURE_STEP * steps, names, columns)
        nearby_slopes = np.einsum("ek,e,kec,kc->k", combinations_of_equations, weights, nearby_jacobians, directions)
        curvatures = (nearby_slopes - slopes) / CURVATURE_STEP
        distances = -2 * slopes / curvatures
        near = np.abs(distances) < FURTHEST_TWIN
        return root + distances[near, None] * steps[near]

    def _is_among(self, point: Any, roots: Sequence[Any], within: float) -> bool:
        return any(np.abs(point - root)[: self.shares].max(initial=0) < within for root in roots)

    def _columns(self, names: Sequence[str], settled: Sequence[int]) -> list[int]:
        """As many parameters as there are equations. Shares are searched before scales, which any value suits."""
        matrix = np.array([self.gradients[name] for name in names]).reshape(-1, len(self.ordinary))
        chosen: dict[int, Any] = {}
        for column in (*range(self.shares, len(self.ordinary)), *range(self.shares)):
            if column not in settled and (unit := _reduced(matrix[:, column], [*chosen.values()])) is not None:
                chosen[column] = unit
        return sorted(chosen)

    def _stepped(self, points: Any, columns: Sequence[int]) -> Any:
        """The state at each point, with an imaginary step along each column in turn."""
        steps = np.eye(len(self.ordinary))[list(columns)] * (1j * STEP)
        moving = [*columns, *range(self.shares)]
        grid = [
            points[:, i] + steps[:, i, None] if i in moving else self.ordinary[i] for i in range(len(self.ordinary))
        ]
        return self.problem.state(self.regime, grid)

    def _linearised(self, points: Any, names: Sequence[str], columns: Sequence[int]) -> tuple[Any, Any]:
        """The Jacobian and the residuals at each point, in logarithms."""
        state = self._stepped(points, columns)
        values = np.empty((len(names), len(columns), len(points)), complex)
        for row, name in enumerate(names):
            values[row] = state[name]
        values = values.transpose(2, 0, 1)
        residuals = np.log(values.real[:, :, :1] / [[self.targets[name]] for name in names])
        return values.imag / (STEP * values.real), residuals

    def _search(self, points: Any, names: Sequence[str], columns: list[int], thorough: bool) -> list[Any]:
        found: list[Any] = []
        shares = sum(column < self.shares for column in columns)
        last, boost = np.zeros((len(points), len(columns))), np.ones(len(points))
        before, worsening = np.full(len(points), np.inf), np.zeros(len(points))
        rounds, most = 0, 40 if thorough else 20
        while len(points) and (rounds := rounds + 1) <= most:
            jacobians, residuals = self._linearised(points, names, columns)
            steps = -_solved(jacobians, residuals)
            sizes = np.abs(steps[:, : shares or None]).max(axis=1)
            error = np.abs(residuals).max(axis=(1, 2))
            done = ((sizes < 1e-5) & (error < 1e-5)) | ((sizes < 1e-2) & (error < 2e-14))
            for point, step in zip(points[done], steps[done], strict=True):
                point[columns] += step
                if not self._is_among(point, found, within=SAME_ROOT):
                    found.append(point.copy())
                    most = min(most, rounds + (20 if thorough else 4))

            # Where a given changes like an exponential, Newton's steps stay near 1. Lengthen a run of those.
            boost = np.where((np.abs(sizes - 1) < 0.1) & (np.abs(before - 1) < 0.1), np.minimum(2 * boost, 4), 1.0)
            moves = steps * boost[:, None]
            if shares and thorough and rounds % SETTLING_CYCLE:
                if (far := sizes > SETTLED).any():
                    moves[far] = _cautious(jacobians[far], residuals[far], shares)
            elif shares and (far := sizes > LONGEST_STEP).any():
                # Cut a long step short, but settle in full whatever the givens do pin down from here.
                part = (LONGEST_STEP / sizes[far])[:, None]
                moves[far] = part * steps[far] + (1 - part) * _cautious(jacobians[far], residuals[far], shares)
            lost = ~np.isfinite(sizes)  # Outside the model, as with a negative length: go back half way.
            moves[lost] = -last[lost] / 2
            points[:, columns] += moves
            last = np.where(lost[:, None], -moves, moves)

            worsening = np.where(
                lost | (sizes > np.maximum(before, LONGEST_STEP)), worsening + 1, worsening * (sizes > 0.5)
            )
            going = ~done & (worsening < (8 if thorough else 3)) & (~lost | (rounds > 1))
            going &= np.abs(points[:, : self.shares]).max(axis=1, initial=0) < FURTHEST
            for root in found:
                going &= np.abs(points - root)[:, : self.shares].max(axis=1, initial=0) > 0.05
            order = np.argsort(np.where(lost, 1.0, sizes))
            order = order[going[order]]
            # Starts that have run together need only one of them.
            _, distinct = np.unique(np.round(points[order, : self.shares] * 4) @ [1e6, 1e3, 1][: self.shares], True)
            order = order[np.sort(distinct)][: 150 if thorough else 40 if rounds == 1 else 24]
            points, last, boost, before, worsening = (each[order] for each in (points, last, boost, sizes, worsening))
        return found


def _solved(matrices: Any, columns: Any) -> Any:
    """NaN for a singular matrix, where NumPy would give up on them all."""
    try:
        return np.linalg.solve(matrices, columns)[..., 0]
    except np.linalg.LinAlgError:
        singular = (np.linalg.det(matrices) == 0)[:, None, None]
        return np.linalg.solve(
            np.where(singular, np.eye(columns.shape[1]), matrices), np.where(singular, np.nan, columns)
        )[..., 0]


def _cautious(jacobians: Any, residuals: Any, shares: int) -> Any:
    """Levenberg's step, with each equation scaled to a distance, and only the shares damped."""
    weights = 1 / np.sqrt((jacobians**2).sum(axis=2, keepdims=True))
    scaled = jacobians * weights
    damping = np.diag([DAMPING] * shares + [1e-12] * (jacobians.shape[1] - shares))
    across = scaled.transpose(0, 2, 1)
    steps = -_solved(across @ scaled + damping, across @ (residuals * weights))
    steps[:, :shares] = np.clip(steps[:, :shares], -LONGEST_STEP, LONGEST_STEP)
    return steps

"""Find every root in a regime: start Newton's method from a grid of shares, then look for a twin beside each root."""

from collections.abc import Sequence
from functools import cache
from itertools import product
from typing import Any

import numpy as np

from .newton import QUICK, Effort, is_among, newton
from .system import Equations, System

# The logits along each side of the grid, by the number of shares. They are closest in the middle, where the equations
# bend most, and they are fewer where there are more shares, to keep the grid to a few hundred points.
GRID_LINES = {
    0: (),
    1: (-12, -9, -7, -5, -3.5, -2.5, -1.7, -1, -0.4, 0.2, 0.8, 1.5, 2.3, 3.3, 4.5, 6, 8, 10, 13, 16),
    2: (-14, -10, -7, -4.5, -2.6, -1.3, -0.2, 0.9, 2.2, 4, 6.5, 10),
    3: (-4.5, -1.6, -0.3, 0.9, 2.6, 5, 8.5),
}
# These are distances between logits.
SAME_TWIN = 1e-4  # Twins that are closer than this agree to all the digits that anyone reads.
FURTHEST_TWIN = 1.5  # Roots that are further apart than this have a start between them.
CURVATURE_STEP = 1e-3  # Short beside any bend, yet long enough for the slopes to differ by more than rounding.


def roots_of(system: System, givens: Sequence[str], effort: Effort = QUICK) -> list[Any]:
    """The points at which these independent givens hold. What they leave free keeps its starting value."""
    equations = Equations(system, givens)
    logits = grid(system.share_count)
    starts = np.tile(system.ordinary_point, (len(logits), 1))
    starts[:, : system.share_count] = logits
    if not equations.names:
        return [*starts]
    roots = newton(equations, starts, effort)
    if may_have_twins(equations):
        for root in roots.copy():
            twins = newton(equations, _guesses_at_twin(equations, root), QUICK)
            roots += [twin for twin in twins if not is_among(twin, roots, system.share_count, within=SAME_TWIN)]
    return roots


@cache
def grid(share_count: int) -> Any:
    return np.array([*product(GRID_LINES[share_count], repeat=share_count)])


def may_have_twins(equations: Equations) -> bool:
    """Mach numbers give their shares in only one way."""
    return equations.unknown_shares > 0 and not all(map(equations.system.is_mach_number, equations.names))


def _guesses_at_twin(equations: Equations, root: Any) -> Any:
    """Where a second root would be, if one lies too close to this one for the starts to have told them apart.

    Two roots come close where a given passes through a peak, as T does in a heated pipe. The equations then change
    slowly in one direction. Along that direction they are nearly a parabola, which gives its own second root.
    """
    [jacobian], _ = equations.linearised(root[None])
    if not np.isfinite(jacobian).all():
        return np.empty((0, len(root)))

    # The singular value decomposition gives directions in which to move, and for each one the blend of the equations
    # that changes along it, with its slope.
    weights = 1 / np.maximum(np.linalg.norm(jacobian, axis=1), np.finfo(float).tiny)
    blends, slopes, directions = np.linalg.svd(weights[:, None] * jacobian)
    moves = np.zeros((len(directions), len(root)))
    moves[:, equations.unknowns] = directions

    # The subscripts are e for an equation, d for a direction and u for an unknown.
    nearby_jacobians, _ = equations.linearised(root + CURVATURE_STEP * moves)
    nearby_slopes = np.einsum("ed,e,deu,du->d", blends, weights, nearby_jacobians, directions)
    curvatures = (nearby_slopes - slopes) / CURVATURE_STEP

    distances = -2 * slopes / curvatures  # Where slope × x + curvature × x²/2 is zero again.
    near = np.abs(distances) < FURTHEST_TWIN
    return root + distances[near, None] * moves[near]

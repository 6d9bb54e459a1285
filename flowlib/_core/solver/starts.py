"""Where to start Newton's method: on a grid of shares, and then where a root may have a twin."""

from functools import cache
from itertools import product
from typing import Any

import numpy as np

from .newton import Starts
from .system import Equations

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


def starts_on_grid(equations: Equations, elements: Any) -> Starts:
    """The whole grid, for each of these elements."""
    logits = _grid(equations.share_count)
    points = np.repeat(equations.ordinary_points[elements], len(logits), axis=0)
    points[:, : equations.share_count] = np.tile(logits, (len(elements), 1))
    return Starts(points, np.repeat(elements, len(logits)))


@cache
def _grid(share_count: int) -> Any:
    return np.array([*product(GRID_LINES[share_count], repeat=share_count)])


def may_have_twins(equations: Equations) -> bool:
    """Mach numbers give their shares in only one way."""
    return equations.unknown_shares > 0 and not all(map(equations.system.is_mach_number, equations.names))


def starts_at_twins(equations: Equations, roots: Any, elements: Any) -> Starts:
    """Where a second root would be, if one lies too close to one of these for the grid to have told them apart.

    Two roots come close where a given passes through a peak, as T does in a heated pipe. The equations then change
    slowly in one direction. Along that direction they are nearly a parabola, which gives its own second root.
    """
    jacobians, _ = equations.linearised(roots, elements)
    usable = np.isfinite(jacobians).all(axis=(1, 2))
    roots, elements, jacobians = roots[usable], elements[usable], jacobians[usable]
    count, size = len(roots), len(equations.unknowns)

    # The singular value decomposition gives directions in which to move, and for each one the blend of the equations
    # that changes along it, with its slope.
    weights = 1 / np.maximum(np.linalg.norm(jacobians, axis=2), np.finfo(float).tiny)
    blends, slopes, directions = np.linalg.svd(weights[:, :, None] * jacobians)
    roots, elements = np.repeat(roots, size, axis=0), np.repeat(elements, size)  # One for each direction.
    moves = np.zeros_like(roots)
    moves[:, equations.unknowns] = directions.reshape(-1, size)

    # The subscripts are r for a root, e for an equation, d for a direction and u for an unknown.
    nearby, _ = equations.linearised(roots + CURVATURE_STEP * moves, elements)
    nearby = nearby.reshape(count, size, size, size)
    nearby_slopes = np.einsum("red,re,rdeu,rdu->rd", blends, weights, nearby, directions)
    curvatures = (nearby_slopes - slopes) / CURVATURE_STEP

    distances = np.ravel(-2 * slopes / curvatures)  # Where slope × x + curvature × x²/2 is zero again.
    near = np.abs(distances) < FURTHEST_TWIN
    return Starts(roots[near] + distances[near, None] * moves[near], elements[near])

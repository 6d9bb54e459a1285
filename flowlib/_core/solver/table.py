"""A table of one regime, in which every element of a sweep looks up its givens, as one would in a gas table.

The table has a *node* for each combination of some values of the shares. It tells an element two things: near which
nodes it cannot have a root, and from which of the others one step of Newton's method lands close to a root.
"""

from functools import cache, cached_property
from itertools import product
from typing import Any, NamedTuple

import numpy as np

from .dependence import NEGLIGIBLE, independent_rows
from .newton import Starts, first_of_each_element, one_from_each_cell
from .starts import GRID_LINES
from .system import Equations

# The table has the lines of the grid from which a single problem starts, and goes on to where a search gives up.
OUTER_LINES = (-27, -20, -14, -9, 14, 20, 27)
# A quantity may peak between two nodes. A parabola's peak is higher than they are by an eighth of its range, at most.
PEAK_MARGIN = 0.25
WIDEST_MARGIN = 1.0  # A wider range than a few times this comes from a steep slope, and not from a peak.
REACH = 0.75  # Of the gap between nodes. A longer step is better taken from the next node, which is half a gap away.
STARTS_PER_ELEMENT = 4  # Three roots in one regime are the most that any model has shown.
SAME_START = 0.75  # Steps from several nodes to one root land within about this distance of each other.
OTHER_POINT = 0.9  # How far to move, in every parameter, to see whether a slope changes. Any ordinary number will do.


class Nodes(NamedTuple):
    shape: tuple[int, ...]
    logits: Any
    gaps: Any  # From each node to the next, along each share.


@cache
def _nodes(share_count: int) -> Nodes:
    lines = np.array(GRID_LINES[share_count], float)
    if share_count < 3:  # Then we can afford a line between each two.
        lines = np.union1d(lines, (lines[1:] + lines[:-1]) / 2)
    lines = np.union1d(lines, [line for line in OUTER_LINES if not lines[0] <= line <= lines[-1]])
    logits, gaps = (np.array([*product(each, repeat=share_count)]) for each in (lines, np.gradient(lines)))
    return Nodes((len(lines),) * share_count, logits, gaps)


class Table:
    """It is worked out for one element, the `reference`. Each given must have the same sign in all of them."""

    def __init__(self, equations: Equations, reference: int) -> None:
        self._equations, self._reference = equations, reference
        nodes = _nodes(equations.share_count)
        points = np.tile(equations.ordinary_points[reference], (len(nodes.logits), 1))
        points[:, : equations.share_count] = nodes.logits
        # How each element differs from the reference, in logarithms.
        self._target_changes = np.log(equations.targets / equations.targets[reference])
        self._scale_changes = equations.ordinary_points - equations.ordinary_points[reference]

        kept, self._may_be_near = self._not_ruled_out(points, nodes.shape)  # By node, then by element.
        self._points, self._gaps = points[kept], nodes.gaps[kept]
        self.may_have_root = self._may_be_near.any(axis=0)

    def nodes_for(self, element: int) -> Any:
        """Those that are not ruled out."""
        return self._points[self._may_be_near[:, element]] + self._scale_changes[element]

    def best_starts(self) -> Starts:
        """For each element, the ends of its shortest Newton steps from the nodes."""
        equations = self._equations
        responses, causes = self._steps_from_nodes
        lengths = self._step_lengths(units=self._gaps)
        nodes, elements = np.nonzero(lengths < REACH)
        shortest_first = np.argsort(lengths[nodes, elements])
        nodes, elements = nodes[shortest_first], elements[shortest_first]

        points = self._points[nodes]
        points[:, equations.unknowns] += np.einsum("nuc,nc->nu", responses[nodes], causes[elements])
        points += self._changes_in_known_scales()[elements]
        rows = one_from_each_cell(points[:, : equations.share_count], elements, SAME_START)
        rows = rows[first_of_each_element(elements[rows], STARTS_PER_ELEMENT)]
        return Starts(points[rows], elements[rows])

    def likeliest_nodes(self, elements: Any, most: int) -> Starts:
        """For each of these elements, the nodes from which its Newton step is shortest, however long that is."""
        may_be_near = self._may_be_near[:, elements]
        lengths = self._step_lengths(units=np.ones_like(self._gaps))[:, elements]
        # A node may be outside the model for the reference, and so have no step, and yet be inside for another element.
        lengths = np.where(may_be_near, np.fmin(lengths, np.finfo(float).max), np.inf)
        nodes = np.argsort(lengths, axis=0)[:most]
        columns = np.broadcast_to(np.arange(len(elements)), nodes.shape)
        usable = may_be_near[nodes, columns]
        nodes, elements = nodes[usable], elements[columns[usable]]
        return Starts(self._points[nodes] + self._scale_changes[elements], elements)

    def _step_lengths(self, units: Any) -> Any:
        """By node, then by element. They are infinite where the node is ruled out."""
        equations = self._equations
        responses, causes = self._steps_from_nodes
        lengths = np.where(self._may_be_near, 0.0, np.inf)
        for row, share in enumerate(equations.unknowns[: equations.unknown_shares]):
            lengths = np.maximum(lengths, np.abs(responses[:, row] / units[:, share, None] @ causes.T))
        return lengths

    def _changes_in_known_scales(self) -> Any:
        changes = self._scale_changes.copy()
        changes[:, self._equations.unknowns] = 0
        return changes

    @cached_property
    def _steps_from_nodes(self) -> tuple[Any, Any]:
        """A Newton step is linear in the givens, so the step from a node for an element is `responses @ causes`.

        The causes are 1, for the reference's own step, and the element's change in each given that is swept.
        """
        equations, size = self._equations, len(self._equations.unknowns)
        scale_changes = self._changes_in_known_scales()
        targets, scales = np.flatnonzero(self._target_changes.any(axis=0)), np.flatnonzero(scale_changes.any(axis=0))
        causes = np.column_stack(
            [np.ones(len(scale_changes)), self._target_changes[:, targets], scale_changes[:, scales]]
        )

        slopes, residuals = equations.linearised(
            self._points, np.full(len(self._points), self._reference), [*equations.unknowns, *scales]
        )
        jacobians, by_scales = slopes[:, :, :size], slopes[:, :, size:]
        by_targets = np.broadcast_to(np.eye(size)[:, targets], (len(slopes), size, len(targets)))
        shortfalls = np.concatenate([-residuals[:, :, None], by_targets, -by_scales], axis=2)
        responses = np.full_like(shortfalls, np.nan)
        regular = np.abs(np.linalg.det(jacobians)) > 0
        responses[regular] = np.linalg.solve(jacobians[regular], shortfalls[regular])
        return responses, causes

    def _not_ruled_out(self, points: Any, shape: tuple[int, ...]) -> tuple[Any, Any]:
        """The nodes near which some element may have a root, and which elements those are.

        Some products of the givens, such as p2/p1, depend only on the shares. A root can be near a node only if the
        element's value of each such *group* lies within the range that the group has around that node.
        """
        residuals = self._equations.residuals(points, np.full(len(points), self._reference)).T
        slopes, is_power_law = self._slopes_in_scales()
        # Where such a quantity has the wrong sign for one element, it has the wrong sign for them all.
        kept = np.isfinite(residuals[is_power_law]).all(axis=0)
        bounds = []
        for powers, by_scales in self._groups(slopes, is_power_law):
            values = self._target_changes @ powers - self._scale_changes @ by_scales
            lowest, highest = _range_around_nodes(powers, residuals, shape)
            kept &= (lowest <= values.max()) & (values.min() <= highest)
            bounds.append((lowest, values, highest))

        may_be_near = np.ones((np.count_nonzero(kept), len(self._target_changes)), bool)
        for lowest, values, highest in bounds:
            may_be_near &= (lowest[kept, None] <= values) & (values <= highest[kept, None])
        needed = may_be_near.any(axis=1)
        return np.flatnonzero(kept)[needed], may_be_near[needed]

    def _groups(self, slopes: Any, is_power_law: Any) -> list[tuple[Any, Any]]:
        """For each group: the power of each given in it, and its slopes in the scales that are known."""
        equations = self._equations
        unknown = slopes[:, equations.unknowns[equations.unknown_shares :]]
        usable = np.flatnonzero(is_power_law).tolist()
        fixing = independent_rows(unknown, usable)  # These givens fix the unknown scales, and cancel them in the rest.
        cancelling = np.linalg.pinv(unknown[fixing])
        groups = []
        for row in usable:
            if row not in fixing:
                powers = np.zeros(len(slopes))
                powers[row], powers[fixing] = 1, -unknown[row] @ cancelling
                powers[np.abs(powers) < NEGLIGIBLE] = 0
                groups.append((powers, powers @ slopes))
        return groups

    def _slopes_in_scales(self) -> tuple[Any, Any]:
        """Of each equation; and whether it is a plain product of powers of the scales, the same for every element."""
        equations, shares = self._equations, self._equations.share_count
        point = equations.ordinary_points[self._reference]
        two_points = np.array([point, point + OTHER_POINT])
        (here, there), _ = equations.linearised(two_points, np.full(2, self._reference), range(len(point)))
        here[:, :shares] = there[:, :shares] = 0
        is_power_law = np.abs(here - there).max(axis=1) < NEGLIGIBLE
        # A balance such as the friction law may be made of pieces, and both points may lie on one straight piece.
        is_power_law &= [name not in equations.system.problem.balances.values() for name in equations.names]
        if equations.system.has_swept_constants:
            everyone = np.arange(len(equations.targets))
            values = equations.residuals(np.tile(point, (len(everyone), 1)), everyone) + self._target_changes
            is_power_law &= np.ptp(values, axis=0) < NEGLIGIBLE**2
        return np.nan_to_num(here), is_power_law


def _range_around_nodes(powers: Any, residuals: Any, shape: tuple[int, ...]) -> tuple[Any, Any]:
    """The least and the most that a group's logarithm can be, between each node and those next to it."""
    involved = powers != 0
    at_nodes = powers[involved] @ residuals[involved]
    at_nodes[np.isinf(at_nodes)] = np.nan
    lowest, highest = _around(np.fmin, at_nodes, shape), _around(np.fmax, at_nodes, shape)
    margin = np.minimum(PEAK_MARGIN * (highest - lowest), WIDEST_MARGIN) + NEGLIGIBLE
    lowest, highest = lowest - margin, highest + margin

    # On the way to a node where a quantity has the wrong sign, it passes through zero, and its logarithm has no bound.
    for power, residual in zip(powers[involved], residuals[involved], strict=True):
        wrong_sign = ~np.isfinite(residual)
        if not wrong_sign.any():
            continue
        if power > 0:
            lowest[_around(np.logical_or, wrong_sign, shape)] = -np.inf
        else:
            highest[_around(np.logical_or, wrong_sign, shape)] = np.inf
    return lowest, highest


def _around(combine: Any, values: Any, shape: tuple[int, ...]) -> Any:
    """Combine each node's value with those of the nodes next to it, diagonals included."""
    combined = values.reshape(shape).copy()
    for axis in range(len(shape)):
        along = combined.swapaxes(0, axis)
        pairs = combine(along[:-1], along[1:])
        along[:-1] = pairs
        along[1:] = combine(along[1:], pairs)
    return combined.ravel()

"""Find the roots for all the elements of a sweep, at a small part of the cost of searching for each.

Starts come from four sources, each of which covers what the others might miss.

1. Every element looks its givens up in a table of the regime.
2. A few elements, the *scouts*, start from every node of that table that it cannot rule out.
3. An element that has fewer roots than another, or other roots than its neighbour, borrows those as starts. This goes
   on, in *waves*, until nothing new is found.
4. An element that still has no root, though the table does not rule one out, gets a patient search of its own. Its root
   may lie in a narrow valley, and exist for so narrow a range of the givens that no neighbour has one.
"""

from typing import Any, NamedTuple

import numpy as np

from .layout import Layout
from .newton import PATIENT, QUICK, SAME_ROOT, THOROUGH, Roots, Starts, newton
from .problem import SAME_VALUE
from .starts import SAME_TWIN, may_have_twins, starts_at_twins, starts_on_grid
from .system import Equations
from .table import Table

SCOUTS = 3  # The two ends of a sweep, and its middle.
STARTS_IN_DOUBT = 4  # Three found the root in nearly every hard case that was tried, and six found no more.
OTHER_ROOT = 0.5  # In logits. A neighbour's root that is further than this from all of ours may be on another branch.
EXTREME = 20.0  # A share this near its end has seven digits left, so rounding decides whether a root is exact.
MOST_WAVES = 8  # Two are usual. If new roots keep turning up, something is amiss.


class Outcome(NamedTuple):
    """Each array has a row for each element."""

    points: Any  # Its roots, padded with NaN.
    counts: Any
    unsure: Any  # Whether it must be solved alone.
    stand_for_others: bool = False  # Whether each root is one of many, of which another might do if it does not.


class SweepSearch:
    def __init__(self, equations: Equations, layout: Layout) -> None:
        self._equations, self._layout = equations, layout
        self._everyone = np.arange(len(equations.targets))
        self._unsure = np.zeros(len(self._everyone), bool)
        self._roots = Roots(equations)
        if not equations.names:
            self._roots.add(equations.ordinary_points, self._everyone, SAME_ROOT)
        elif not equations.unknown_shares:
            self._roots = newton(equations, Starts(equations.ordinary_points, self._everyone), QUICK)
        else:
            self._search(Table(equations, reference=layout.middle))

    def outcome(self) -> Outcome:
        points, counts = self._roots.points, self._roots.counts
        if self._equations.has_free_shares and counts.any():
            return self._with_one_root_each()
        if points.shape[1] > 1:
            # Elements that are alike then meet their roots in the same order, and so stay in step.
            order = np.argsort(points[:, :, 0], axis=1)
            points = np.take_along_axis(points, order[:, :, None], axis=1)
        return Outcome(points, counts, self._unsure | self._has_extreme_root())

    def _has_extreme_root(self) -> Any:
        if self._equations.system.regime.is_only_a_limit:
            return False  # Such a flow is extreme by design, and only words a refusal.
        return (np.abs(self._roots.points[:, :, : self._equations.share_count]) > EXTREME).any(axis=(1, 2))

    def _search(self, table: Table) -> None:
        if not table.may_have_root.any():
            return
        scouts = self._layout.spread_out(np.flatnonzero(table.may_have_root), SCOUTS)
        starts = Starts.joined(table.best_starts(), self._starts_for(scouts, table))
        self._roots = newton(self._equations, starts, QUICK)
        self._share_roots(table, scouts, gained=self._roots.counts > 0)
        self._search_where_in_doubt(table)

    def _search_where_in_doubt(self, table: Table) -> None:
        in_doubt = np.flatnonzero(table.may_have_root & (self._roots.counts == 0))
        if not len(in_doubt):
            return
        found = newton(self._equations, table.likeliest_nodes(in_doubt, STARTS_IN_DOUBT), PATIENT)
        gained = self._keep(*found.listed())
        if gained.any():
            # Where one root was so hard to find, there may be a second. So some of these elements become scouts.
            scouts = self._layout.spread_out(np.flatnonzero(gained), SCOUTS)
            found = newton(self._equations, starts_on_grid(self._equations, scouts), THOROUGH)
            self._share_roots(table, scouts, gained | self._keep(*found.listed()))

    def _starts_for(self, scouts: Any, table: Table) -> Starts:
        each = []
        for scout in scouts:
            nodes, grid = table.nodes_for(scout), starts_on_grid(self._equations, np.array([scout]))
            # Where the table rules out little, it is cheaper to start as a single problem does.
            each.append(Starts(nodes, np.full(len(nodes), scout)) if len(nodes) < len(grid.points) else grid)
        return Starts.joined(*each)

    def _share_roots(self, table: Table, scouts: Any, gained: Any) -> None:
        """`gained` says which elements have a root that the others have not yet tried."""
        for _ in range(MOST_WAVES):
            if not gained.any():
                return
            points, elements = Starts.joined(self._borrowed(gained), self._twins(scouts, gained))
            hopeful = table.may_have_root[elements]
            points, elements = points[hopeful], elements[hopeful]
            # Each start counts as an element of its own, or two that lead to close roots would be taken for one.
            separately = Starts(points, np.arange(len(points)))
            found, rows = newton(self._equations.for_elements(elements), separately, QUICK).listed()
            gained = self._keep(found, elements[rows])
        if gained.any():
            self._unsure[:] = True

    def _keep(self, points: Any, elements: Any) -> Any:
        """Add these roots, and say which elements have gained one."""
        before = self._roots.counts.copy()
        if not self._equations.has_free_shares:
            # So near a known root, we cannot tell a twin from the same root found less sharply.
            distances = self._roots.distances(points, elements)
            self._unsure[elements[(distances > SAME_TWIN) & (distances < SAME_ROOT)]] = True
        self._roots.add(points, elements, SAME_ROOT)
        return self._roots.counts > before

    def _borrowed(self, gained: Any) -> Starts:
        if self._equations.has_free_shares:  # Then there are endless roots, and one is enough.
            return self._lend(gained, *self._layout.nearest_with_more(self._roots.counts > 0))
        from_richer = self._lend(gained, *self._layout.nearest_with_more(self._roots.counts))
        points, elements = self._lend(gained, *self._layout.neighbours)
        is_other = self._roots.distances(points, elements) > OTHER_ROOT
        return Starts.joined(from_richer, Starts(points[is_other], elements[is_other]))

    def _lend(self, gained: Any, borrowers: Any, lenders: Any) -> Starts:
        """Each lender's roots, if it has any new, as starts for its borrower."""
        equations = self._equations
        borrowers, lenders = borrowers[gained[lenders]], lenders[gained[lenders]]
        roots, rows = self._roots.listed(lenders)
        points = equations.ordinary_points[borrowers[rows]]  # The borrower keeps its own given scales.
        borrowed = sorted({*range(equations.share_count), *equations.unknowns})
        points[:, borrowed] = roots[:, borrowed]
        return Starts(points, borrowers[rows])

    def _twins(self, scouts: Any, gained: Any) -> Starts:
        """Twins are sought beside the scouts' roots, and where a run of roots ends, as it does when twins meet."""
        counts = self._roots.counts
        elements, neighbours = self._layout.neighbours
        chosen = np.union1d(scouts, elements[counts[elements] > counts[neighbours]])
        roots = self._lend(gained, chosen, chosen)
        if not len(roots.points) or not may_have_twins(self._equations):
            return Starts(roots.points[:0], roots.elements[:0])
        return starts_at_twins(self._equations, *roots)

    def _with_one_root_each(self) -> Outcome:
        """Where a share is free, one root stands for the rest, provided that they agree in all that the givens fix."""
        points, elements = self._roots.listed()
        state = self._equations.state(points, elements)
        first_of_same_element = np.searchsorted(elements, elements)
        unsure = self._unsure.copy()
        for name in self._equations.system.dependence.fixed:
            values = np.broadcast_to(state[name], len(points))
            if (np.abs(values - values[first_of_same_element]) > SAME_VALUE * np.abs(values)).any():
                unsure[:] = True
        chosen = self._roots.points[:, :1].copy()
        possible = np.broadcast_to(state["possible"], len(points))
        chosen[elements[possible], 0] = points[possible]
        return Outcome(chosen, np.minimum(self._roots.counts, 1), unsure, stand_for_others=bool(possible.any()))

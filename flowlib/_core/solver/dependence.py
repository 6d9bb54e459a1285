"""Which quantities the givens fix, and which givens only repeat the others.

Each quantity has a gradient: how its logarithm changes with each parameter. A quantity is fixed if its gradient is a
combination of the givens' gradients, for then no move that keeps the givens can change it.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cached_property
from itertools import combinations
from typing import Any

import numpy as np

# The slope of a logarithm is about 1, or is zero but for rounding error. This lies well between the two.
NEGLIGIBLE = 1e-6


class Dependence:
    """`equations` names the givens, the most trusted first. Those in `essential` are never left out by choice."""

    def __init__(self, gradients: Mapping[str, Any], equations: Sequence[str], essential: Iterable[str]) -> None:
        self.gradients = gradients
        self.equations = equations
        self._essential = set(essential)
        self._matrix = np.array([*gradients.values()])
        self._independent: dict[tuple[str, ...], list[str]] = {}  # Each pass of a sweep asks the same again.

    @cached_property
    def _basis(self) -> dict[str, Any]:
        return _extended({}, self.equations, self.gradients)

    @cached_property
    def fixed(self) -> set[str]:
        """The quantities that the givens fix."""
        return self.fixed_with()

    def fixed_with(self, *added: str) -> set[str]:
        """The quantities that would be fixed if these were given too."""
        directions = _extended(self._basis, added, self.gradients).values()
        basis = np.array([*directions]).reshape(-1, self._matrix.shape[1])
        left_over = np.abs(self._matrix - self._matrix @ basis.T @ basis).max(axis=1)
        return {name for name, size in zip(self.gradients, left_over, strict=True) if size < NEGLIGIBLE}

    def independent(self, names: Iterable[str]) -> list[str]:
        """Those of the names that say something that the earlier ones do not."""
        names = tuple(names)
        if names not in self._independent:
            self._independent[names] = [*_extended({}, names, self.gradients)]
        return self._independent[names]

    def choices(self) -> Iterator[list[str]]:
        """Each set of givens that says all that the rest do. The least trusted givens are left out first."""
        most_trusted = [*self._basis]
        yield most_trusted
        dispensable = [name for name in reversed(self.equations) if name not in self._essential]
        for left_out in combinations(dispensable, len(self.equations) - len(most_trusted)):
            kept = [name for name in self.equations if name not in left_out]
            if kept != most_trusted and self.independent(kept) == kept:
                yield kept

    def unknowns(self, names: Sequence[str], parameters: Sequence[int]) -> list[int]:
        """One parameter to solve for with each of these equations: the first of `parameters` that will do."""
        rows = np.array([self.gradients[name] for name in names]).reshape(-1, self._matrix.shape[1])
        unknowns = independent_rows(rows.T, parameters)
        if len(unknowns) < len(names):
            # Near an edge, givens may be only just independent. What is new in each shows once it has unit length.
            directions = np.array([*_extended({}, names, self.gradients).values()])
            unknowns = independent_rows(directions.T, parameters)
        return sorted(unknowns)


def independent_rows(matrix: Any, rows: Iterable[int]) -> list[int]:
    """Those of the rows that are not combinations of the earlier ones."""
    return [*_extended({}, rows, matrix)]


def _extended(basis: Mapping[Any, Any], keys: Iterable[Any], vectors: Any) -> dict[Any, Any]:
    """Gram and Schmidt's method: add to an orthonormal basis whatever is new in each `vectors[key]`, in turn."""
    extended = dict(basis)
    for key in keys:
        left_over = vectors[key]
        for direction in extended.values():
            left_over = left_over - (left_over @ direction) * direction
        size = np.sqrt(left_over @ left_over)
        if size > NEGLIGIBLE:
            extended[key] = left_over / size
    return extended

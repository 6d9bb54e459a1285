"""Which elements of a sweep are near which. It goes by their givens, whatever the order and the shape of the arrays."""

from functools import cached_property
from typing import Any

import numpy as np


class Layout:
    """`givens` has a row for each element, and a column for each given that is swept."""

    def __init__(self, givens: Any) -> None:
        # We go by rank, so that equal steps and equal ratios are alike, and every given counts the same.
        self._places = np.empty(givens.shape, np.float32)
        for column, values in enumerate(givens.T):
            distinct, ranks = np.unique(values, return_inverse=True)
            self._places[:, column] = (ranks + 0.5) / len(distinct)
        self.middle = int(((self._places - 0.5) ** 2).sum(axis=1).argmin())

    @cached_property
    def _distances(self) -> Any:
        """Squared, between every two elements."""
        return sum((places[:, None] - places) ** 2 for places in self._places.T)

    @cached_property
    def neighbours(self) -> tuple[Any, Any]:
        """Pairs of an element and a neighbour. Each has itself, and two more for each given that is swept."""
        elements, givens = self._places.shape
        count = min(1 + 2 * givens, elements)
        nearest = np.argpartition(self._distances, count - 1, axis=1)[:, :count]
        return np.repeat(np.arange(elements), count), nearest.ravel()

    def spread_out(self, among: Any, most: int) -> Any:
        """Some of these elements, each as far as can be from those before it."""
        chosen = [among[self._distances[among[0], among].argmax()]]
        for _ in range(most - 1):
            chosen.append(among[self._distances[chosen][:, among].min(axis=0).argmax()])
        return np.unique(chosen)

    def nearest_with_more(self, counts: Any) -> tuple[Any, Any]:
        """Pairs of an element and the nearest one that has a higher count, where there is any."""
        poorer = np.flatnonzero(counts < counts.max())
        distances = np.where(counts > counts[poorer, None], self._distances[poorer], np.inf)
        return poorer, distances.argmin(axis=1)

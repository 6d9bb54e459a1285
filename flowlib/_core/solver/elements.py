"""Solve every element of a sweep with a solver of single problems: together where that is sure, and otherwise alone."""

import math
from collections.abc import Callable, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from ..lockstep import Lockstep, SolveAlone, Swept
from .sweep_notes import Index, at_elements, folded_notes

Solution = tuple[Mapping[str, Any], list[str]]  # The value of each quantity, and the notes.

FEWEST_TOGETHER = 3  # Solving together costs about as much as two or three elements alone.
MOST_TOGETHER = 600  # The search compares every element with every other, so a longer sweep is solved in batches.


class Group(NamedTuple):
    """Elements that were solved together. Each value is an array over them, or one value for them all."""

    elements: Any  # Their places in the flattened arrays.
    values: Mapping[str, Any]
    notes: Sequence[Sequence[str]]  # For each element.


class SweepSolver:
    """`solve_one` takes one element's numbers, and gives a value for each of `names`, and notes.

    If it raises an error for any element, that of the first such element is raised here.
    """

    def __init__(
        self,
        numbers: Mapping[str, Any],
        shape: tuple[int, ...],
        solve_one: Callable[[Mapping[str, Any]], Solution],
        names: Sequence[str] = (),
    ) -> None:
        self._shape, self._solve_one, self._names = shape, solve_one, names
        self._numbers = {
            name: np.broadcast_to(number, shape).ravel() if np.ndim(number) else np.asarray(number).item()
            for name, number in numbers.items()
        }
        self.groups: list[Group] = []

    def solved(self) -> Solution:
        """An array for each name, or None where no element has a value; and the notes."""
        self._solve(np.arange(math.prod(self._shape)))
        return {name: self._array_of(name) for name in self._names}, folded_notes(self.notes_by_element())

    def one_by_one(self) -> list[Solution]:
        """Each element's solution, in plain numbers."""
        count = math.prod(self._shape)
        self._solve(np.arange(count))
        solutions: dict[int, Solution] = {}
        for group in self.groups:
            columns = [np.broadcast_to(value, len(group.elements)).tolist() for value in group.values.values()]
            for element, notes, *values in zip(group.elements, group.notes, *columns, strict=True):
                solutions[element] = dict(zip(group.values, values, strict=True)), list(notes)
        return [solutions[element] for element in range(count)]

    def notes_at(self, elements: Any) -> list[str]:
        """The notes of these elements. The others are not solved."""
        self._solve(elements)
        return folded_notes(self.notes_by_element())

    def notes_by_element(self) -> dict[Index, Sequence[str]]:
        notes: dict[Index, Sequence[str]] = {}
        for group in self.groups:
            notes.update(zip(self._indices(group.elements), group.notes, strict=True))
        return dict(sorted(notes.items()))

    def _solve(self, elements: Any) -> None:
        if len(elements) < FEWEST_TOGETHER:
            self._solve_alone(elements)
            return
        for batch in np.array_split(elements, math.ceil(len(elements) / MOST_TOGETHER)):
            self._solve_in_lockstep(batch)

    def _solve_in_lockstep(self, batch: Any) -> None:
        numbers = {name: Swept(number[batch]) if np.ndim(number) else number for name, number in self._numbers.items()}
        lockstep = Lockstep(len(batch))
        waiting = np.zeros(len(batch), bool)  # To be solved alone.
        while lockstep.unsolved.any():
            with lockstep.next_pass():
                group = self._one_pass(lockstep, numbers, batch)
            if group:
                self.groups.append(group)
                continue
            # Every element before the leader has had its pass. So an error that is raised now is the first.
            waiting |= lockstep.in_step
            due = np.flatnonzero(waiting[: lockstep.leader + 1])
            self._solve_alone(batch[due])
            waiting[due] = False
        self._solve_alone(batch[waiting])

    def _one_pass(self, lockstep: Lockstep, numbers: Mapping[str, Any], batch: Any) -> Group | None:
        """None if the elements that kept with the leader must be solved alone."""
        try:
            state, notes = self._solve_one(numbers)
            values = self._values_in(state)
        except (SolveAlone, TypeError, ValueError):
            return None  # If it is a real error, the leader will raise it again, with its own numbers in the message.
        rows = np.flatnonzero(lockstep.in_step)
        values = {name: value.values[rows] if isinstance(value, Swept) else value for name, value in values.items()}
        texts = [lockstep.filled_in(note, rows) for note in notes]
        return Group(batch[rows], values, [[each[row] for each in texts] for row in range(len(rows))])

    def _solve_alone(self, elements: Any) -> None:
        for element in elements:
            numbers = {name: each[element].item() if np.ndim(each) else each for name, each in self._numbers.items()}
            try:
                state, notes = self._solve_one(numbers)
            except ValueError as error:
                error.args = (at_elements(self._indices([element]), str(error)),)
                raise
            self.groups.append(Group([element], self._values_in(state), [notes]))

    def _values_in(self, state: Mapping[str, Any]) -> dict[str, Any]:
        values = {}
        for name in self._names:
            # Not `state.get`, which would pass over a quantity that the state works out only when it is asked for.
            try:
                values[name] = state[name]
            except KeyError:
                values[name] = None
        return values

    def _array_of(self, name: str) -> Any:
        values = [group.values[name] for group in self.groups]
        if all(value is None for value in values):
            return None
        missing = "" if any(isinstance(value, str) for value in values) else np.nan
        parts = [np.asarray(missing if value is None else value) for value in values]
        flat = np.empty(math.prod(self._shape), np.result_type(*{part.dtype for part in parts}))
        for group, part in zip(self.groups, parts, strict=True):
            flat[group.elements] = part
        return flat.reshape(self._shape)

    def _indices(self, elements: Any) -> list[Index]:
        along_each_axis = np.unravel_index(elements, self._shape)
        return list(zip(*(positions.tolist() for positions in along_each_axis), strict=True))

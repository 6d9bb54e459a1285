"""Put the results and the notes of an array's elements together."""

import re
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import numpy as np

Index = tuple[int, ...]

# A long sweep often has the same note at most of its elements, each time with other numbers. Beyond this many of one
# sort, only the first is written out.
MOST_NOTES_OF_ONE_SORT = 8
MOST_ELEMENTS_NAMED = 8
_NUMBER = re.compile(r"(?<!\w)-?\d[\d.,]*(?:e[-+]?\d+)?")


def stacked(states: Sequence[Mapping[str, Any]], names: Iterable[str], shape: tuple[int, ...]) -> dict[str, Any]:
    """An array for each name, from one state for each element. It is None where no element has a value."""
    columns: dict[str, Any] = {}
    for name in names:
        column = [_value_of(state, name) for state in states]
        if all(value is None for value in column):
            columns[name] = None
            continue
        missing = "" if any(isinstance(value, str) for value in column) else np.nan
        columns[name] = np.reshape([missing if value is None else value for value in column], shape)
    return columns


def _value_of(state: Mapping[str, Any], name: str) -> Any:
    # Not `state.get`, which would pass over a quantity that the state works out only when it is asked for.
    try:
        return state[name]
    except KeyError:
        return None


def at_elements(indices: Sequence[Index], text: str) -> str:
    """The text, headed by the elements that it is about. A single problem has no elements to name."""
    if indices == [()]:
        return text
    return f"At {_named(indices)}: {text}"


def wherever(where: Any, shape: tuple[int, ...], text: str) -> str:
    """The text, headed by the elements at which `where` holds."""
    if not shape:
        return text
    return f"At {_named(np.argwhere(np.broadcast_to(where, shape)))}: {text}"


def _named(indices: Any) -> str:
    def name(index: Any) -> str:
        return str([int(position) for position in index])

    if len(indices) > MOST_ELEMENTS_NAMED:
        return f"{len(indices)} elements, from {name(indices[0])} to {name(indices[-1])}"
    names = [name(index) for index in indices]
    if len(names) == 1:
        return f"element {names[0]}"
    return f"elements {', '.join(names[:-1])} and {names[-1]}"


def folded_notes(notes: Mapping[Index, Sequence[str]]) -> list[str]:
    """Every element's notes, with those that repeat said once."""
    sorts: dict[str, dict[str, list[Index]]] = {}
    for index, texts in notes.items():
        for text in texts:
            without_numbers = _NUMBER.sub("#", text)
            sorts.setdefault(without_numbers, {}).setdefault(text, []).append(index)

    folded = []
    for elements_by_text in sorts.values():
        lines = [at_elements(indices, text) for text, indices in elements_by_text.items()]
        if len(lines) <= MOST_NOTES_OF_ONE_SORT:
            folded += lines
            continue
        _, *others = elements_by_text.values()
        elsewhere = sorted(index for indices in others for index in indices)
        folded.append(f"{lines[0]} The same holds, with other numbers, at {_named(elsewhere)}.")
    return folded


def some_elements(where: Any, shape: tuple[int, ...], most: int) -> list[Index]:
    """The elements at which `where` holds. If they are too many, an even spread from the first to the last."""
    found = np.argwhere(np.broadcast_to(where, shape))
    if len(found) > most:
        found = found[np.linspace(0, len(found) - 1, most).round().astype(int)]
    return [tuple(index.tolist()) for index in found]


def element_of(value: Any, shape: tuple[int, ...], index: Index) -> Any:
    return np.broadcast_to(value, shape)[index].item()

"""Put the notes of a sweep's elements together, and say which elements each is about."""

import re
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

Index = tuple[int, ...]

# A long sweep often has the same note at most of its elements, each time with other numbers. Beyond this many of one
# sort, only the first is written out.
MOST_NOTES_OF_ONE_SORT = 8
MOST_ELEMENTS_NAMED = 8
_NUMBER = re.compile(r"(?=[-\d])(?<!\w)-?\d[\d.,]*(?:e[-+]?\d+)?")


def at_elements(indices: Sequence[Index], text: str) -> str:
    """The text, headed by the elements that it is about."""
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
    elements_with: dict[str, list[Index]] = {}
    for index, texts in notes.items():
        for text in texts:
            elements_with.setdefault(text, []).append(index)
    sorts: dict[str, list[str]] = {}
    for text in elements_with:
        without_numbers = _NUMBER.sub("#", text)
        sorts.setdefault(without_numbers, []).append(text)

    folded = []
    for texts in sorts.values():
        if len(texts) <= MOST_NOTES_OF_ONE_SORT:
            folded += [at_elements(elements_with[text], text) for text in texts]
            continue
        first, *others = texts
        elsewhere = sorted(index for text in others for index in elements_with[text])
        written_out = at_elements(elements_with[first], first)
        folded.append(f"{written_out} The same holds, with other numbers, at {_named(elsewhere)}.")
    return folded

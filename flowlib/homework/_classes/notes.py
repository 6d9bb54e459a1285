"""Notes for the lecturer: the warnings first, and those that say the same thing folded into one."""

import re
from collections.abc import Iterable, Sequence

WARNING = "Warning: "
MOST_LISTED = 20
FOLD_FROM = 3  # Two notes that are alike are still quick to read.
_PARTICULAR = re.compile(r"'[^']*'|[^\s,:]*[\d@][^\s,:]*?(?=[.,:]?(?:\s|$))")  # A quoted text, an id or a number.


def listed(words: Iterable[str]) -> str:
    distinct = list(dict.fromkeys(words))
    shown = ", ".join(distinct[:MOST_LISTED])
    return shown if len(distinct) <= MOST_LISTED else f"{shown} and {len(distinct) - MOST_LISTED} more"


def counted(number: float, noun: str) -> str:
    return f"{number:g} {noun}" if number == 1 else f"{number:g} {noun}s"


def arranged(notes: Iterable[str]) -> tuple[list[str], list[str]]:
    """The warnings, and the other notes."""
    alike: dict[str, list[str]] = {}
    for note in dict.fromkeys(notes):
        alike.setdefault(_PARTICULAR.sub("\0", note), []).append(note)
    lines = [line for group in alike.values() for line in _folded(group)]
    warnings = [line for line in lines if line.startswith(WARNING)]
    others = [line for line in lines if not line.startswith(WARNING)]
    return warnings, others


def _folded(notes: Sequence[str]) -> Sequence[str]:
    """The first note in full, and each of the others by the first two particulars that set it apart."""
    if len(notes) < FOLD_FROM:
        return notes
    # A row for each note, and a column for each of its particulars.
    columns = zip(*map(_PARTICULAR.findall, notes), strict=False)
    differing = [column for column in columns if len(set(column)) > 1][:2]
    rows = list(zip(*differing, strict=True))
    others = [row[0] if len(row) == 1 else f"{row[0]} ({row[1]})" for row in rows[1:]]
    return [f"{notes[0]} There are {len(others)} more like this: {listed(others)}."]

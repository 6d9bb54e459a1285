"""Errors for what was mistyped."""

import difflib
import re
from collections.abc import Iterable

ALIKE = 0.75  # The share of letters that two names must have in common. "lenght" and "length" have 0.83.


class AdvisedError(ValueError):
    """`cause` is the message without its advice, for where there is little room."""

    def __init__(self, cause: str, advice: str = "") -> None:
        super().__init__(f"{cause} {advice}".strip())
        self.cause = cause


def _could_be_misspelling(typed: str, known: str) -> bool:
    """Another digit or another word makes another name. So density0 is not density2, and heat_rate is not heat."""
    same_digits = re.findall(r"\d", typed) == re.findall(r"\d", known)
    typed_words, known_words = (set(re.findall(r"[^\W\d_]+", name)) for name in (typed, known))
    adds_a_word = typed_words > known_words
    theirs, ours = "".join(sorted(typed_words - known_words)), "".join(sorted(known_words - typed_words))
    shares_a_word = bool(typed_words & known_words)
    swaps_a_word = shares_a_word and theirs and ours and difflib.SequenceMatcher(None, theirs, ours).ratio() < ALIKE
    return same_digits and not adds_a_word and not swaps_a_word


def _misspelt(what: str, name: object, known: Iterable[str]) -> AdvisedError:
    known, typed = list(known), str(name)[:60].lower()
    options = {option.lower(): option for option in known if _could_be_misspelling(typed, option.lower())}
    close = difflib.get_close_matches(typed, options, n=1, cutoff=ALIKE)
    guess = f" Did you mean {options[close[0]]!r}?" if close else ""
    return AdvisedError(f"Unknown {what} {name!r:.60}.{guess}", f"Choose from: {', '.join(known)}.")


def unknown_name(what: str, name: object, known: Iterable[str]) -> str:
    """The message for a misspelt name, with the nearest known one."""
    return str(_misspelt(what, name, known))


def choose(what: str, name: object, known: Iterable[str]) -> None:
    if not isinstance(name, str) or name not in known:
        raise _misspelt(what, name, known)


def cause_of(error: Exception) -> str:
    return error.cause if isinstance(error, AdvisedError) else str(error)

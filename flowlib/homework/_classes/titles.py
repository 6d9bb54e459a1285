"""Which problem, step and unit the title of a form's question is about."""

import re
from collections.abc import Mapping, Sequence
from functools import lru_cache

from ..._core import read_unit

Title = tuple[str, str]  # A problem's name, and a step's or "".

_NUMBER = re.compile(r"(?:(?:problem|question|exercise|response|answer|task|q|p|no) )?(\d{1,2})(?: |$)")
_BRACKETS = re.compile(r"\(((?:[^()]|\([^()]*\))*)\)|\[([^\]]*)\]")
_NO_ANSWER = re.compile(r" (steps?|working|work|upload|comments?|explain|explanation|units?) ")
MOST_LETTERS = 1000


def words(text: str) -> str:
    """Case, spacing and punctuation do not make another title."""
    return " ".join(re.findall(r"[^\W\d_]+|\d+", re.sub(r"^(\d+)\.0$", r"\1", text[:MOST_LETTERS]).casefold()))


def title_of(name: str, step: str = "") -> str:
    return f"{name}, step {step}" if step else name


class Titles:
    """`steps` has each problem's, in the set's order. Problems have numbers only in an assignment."""

    def __init__(self, steps: Mapping[str, Sequence[str]], numbered: bool, headings: Mapping[str, str] = {}) -> None:
        """`headings` holds the words that stand over each problem on a student's page."""
        self.steps, self.numbered = steps, numbered
        self.lines = [(name, step) for name in steps for step in (*steps[name], "")]  # As in questions.txt.
        self._ours = {words(title_of(headings.get(name, name), step)): (name, step) for name, step in self.lines}
        self._ours |= {words(title_of(name, step)): (name, step) for name, step in self.lines}

    def names_one(self, text: str) -> bool:
        """Whether the text says which problem it is about by more than a number."""
        title = self.meant_by(text)
        return title is not None and (bool(self.exactly(text)) or f" {words(title[0])} " in f" {words(text)} ")

    def exactly(self, text: str) -> Title | None:
        """For a title as we write it, with or without its number and its unit."""
        bare = words(_BRACKETS.sub(" ", text[:MOST_LETTERS]))
        number = _NUMBER.match(bare)
        return self._ours.get(bare) or (self._ours.get(bare[number.end() :]) if number else None)

    def meant_by(self, text: str) -> Title | None:
        """For a title in the lecturer's own words, which holds the problem's name or starts with its number."""
        if title := self.exactly(text):
            return title
        # Each word has a space on both sides, so that `in` finds only whole words.
        about_problem, has_step, about_step = f" {words(text)} ".partition(" step ")
        name = self._problem_in(about_problem, text)
        if name is None:
            return None
        if has_step:
            steps = [step for step in self.steps[name] if f"{about_step} ".startswith(f"{words(step)} ")]
            return (name, max(steps, key=len)) if steps else None
        other_words = f" {words(_BRACKETS.sub(' ', text[:MOST_LETTERS]))} ".replace(f" {words(name)} ", " ", 1)
        return None if _NO_ANSWER.search(other_words) else (name, "")

    def _problem_in(self, spaced_words: str, text: str) -> str | None:
        """One name may be part of another, so the longest that is there is taken."""
        names = [name for name in self.steps if f" {words(name)} " in f"{spaced_words} "]
        number = _NUMBER.match(spaced_words.strip()) if self.numbered else None
        if number and 1 <= int(number[1]) <= len(self.steps):
            # In a question that is written out, a name such as "nozzle" may be no more than a word.
            unmistakable = [name for name in names if "_" in name and name in text]
            names = unmistakable or [list(self.steps)[int(number[1]) - 1]]
        return max(names, key=len, default=None)


@lru_cache(maxsize=500)
def unit_in(title: str, kind: str) -> str:
    """In brackets, or after a last "in" or comma. Brackets may also hold something else, such as the points."""
    title = title[:MOST_LETTERS]
    bracketed = [re.sub(r"^in (?=\S)", "", "".join(found).strip()) for found in _BRACKETS.findall(title)]
    last = re.search(r".*(?:\bin |, ?| / )(.{1,20}?)[.?:* ]*$", title)
    candidates = bracketed[::-1]
    if last:
        candidates.append(last[1])
    for text in candidates:
        if text and not re.match(r"\d+(?!/)", text):
            try:
                read_unit(text, kind)
            except ValueError:
                continue
            return text
    return ""

"""An exercise, and one student's version of it."""

import hashlib
import html
import re
import unicodedata
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from functools import cached_property
from types import MappingProxyType
from typing import Any

from ..._core import Printable, Quantity, choose, printable, quiet
from .._judging import Verdict, checked_tolerance, judge, readings_of, the_answer_for
from .._working import Subject, subject_of

PLACEHOLDER = re.compile(r"\{(\w+)\}")


@dataclass(frozen=True)
class Given:
    """`text` is the workbook's own value with its unit. A student gets one of low, low + step, ... high."""

    text: str
    span: str = ""  # "low high step", in decimal so that every machine writes the same digits.
    choices: tuple[str, ...] = ()  # Or one of these.

    @cached_property
    def _options(self) -> list[str]:
        if not self.span:
            return [*self.choices] or [self.text]
        low, high, step = map(Decimal, self.span.split())
        unit = self.text.partition(" ")[2]
        return [f"{low + step * index} {unit}".strip() for index in range(int((high - low) / step) + 1)]

    def options(self) -> list[str]:
        return self._options


@dataclass(frozen=True)
class Exercise:
    """Released exercises never change their name, givens or spans: answer sheets depend on them."""

    name: str
    statement: str
    givens: Mapping[str, Given]
    solve: Callable[..., Any]  # From the givens as text, to something that `check` takes.
    asked: str
    unit: str
    tolerance: float = 0.01
    title: str = ""  # It stands over the problem on a student's page.

    def draw(self, student: str, *salt: str) -> dict[str, str]:
        """With no salt, these are the numbers that the student has had since the first release."""
        options = {name: given.options() for name, given in self.givens.items()}
        key = student_key(student)
        return {name: each[digest(self.name, key, name, *salt) % len(each)] for name, each in options.items()}


def student_key(student: str) -> str:
    """Case, spacing and the way an accent was typed do not make a different student. Leading zeros do."""
    return " ".join(unicodedata.normalize("NFKC", student).casefold().split())


def digest(*words: str) -> int:
    return int.from_bytes(hashlib.sha256("\n".join(words).encode("utf-8", "replace")).digest()[:8], "big")


@dataclass(frozen=True, eq=False)
class PosedProblem:
    """An exercise with one set of numbers: its right answer, and the judging of anyone else's.

    This is what setting, marking and the forms work with. `Problem` wraps it, and shows users only what they need.
    """

    exercise: Exercise
    givens: Mapping[str, str]  # Each as text, with its unit.

    @property
    def name(self) -> str:
        return self.exercise.name

    @property
    def statement(self) -> str:
        template = " ".join(self.exercise.statement.split())
        return Printable(PLACEHOLDER.sub(lambda name: self.givens[name[1]], template))

    @property
    def asked(self) -> str:
        """The name of the quantity to find, such as "p2"."""
        return self.exercise.asked

    @property
    def unit(self) -> str:
        """The unit in which the statement asks for it."""
        return self.exercise.unit

    @cached_property
    def subject(self) -> Subject:
        """The solved problem. Solving is slow, so it waits until something needs it."""
        with quiet():
            subject = subject_of(self.exercise.solve(**self.givens))
        subject.results, subject.asked_units = (self.asked,), {self.asked: self.unit}
        return subject

    @property
    def answer(self) -> float:
        """The right answer, in SI."""
        with quiet():
            return float(self.subject.value(self.asked))

    @property
    def steps(self) -> Mapping[str, str]:
        """The label of each intermediate value, by its name and in working order."""
        return {name: self.subject.label(name) for name in self.subject.steps_to(self.asked)}

    @property
    def kind(self) -> str:
        """The answer's kind of quantity, such as "pressure"."""
        return self.subject.measure(self.asked).kind

    @property
    def system(self) -> str:
        """The units of the steps and of the worked solution: "US" if the answer is asked for in those, or else "SI"."""
        shown = self.subject.measure(self.asked)
        return "US" if self.unit == shown.US and self.unit != shown.SI else "SI"

    def step_unit(self, name: str) -> str:
        """The unit that stands beside this step's box, on a form or a sheet."""
        return self.subject.measure(name).unit(self.system)

    def check_boxes(self, answer: str, steps: Mapping[str, str]) -> Verdict:
        """Judge what was typed into a form's boxes."""
        return self.check_readings(readings_of(answer), None, steps=steps, boxed=True)

    def check_readings(
        self,
        readings: Sequence[Quantity],
        tolerance: float | None,
        reveal: bool = False,
        steps: Mapping[str, Quantity] = {},
        boxed: bool = False,
    ) -> Verdict:
        """Judge an answer, given as each thing that it can mean: 1,548 has two readings.

        Steps are `boxed` on a form or a sheet, where a bare number is in the unit that stands beside its box.
        """
        subject = self.subject
        if tolerance is not None:
            tolerance = checked_tolerance(tolerance)
        for name in steps:
            choose("step", name, subject.names)
        answers = _readings_of_steps(steps) | {self.asked: readings}
        units = self._units_of_bare_numbers(answers, boxed)
        try:
            verdict = judge(subject, answers, tolerance, reveal, units, {self.asked: self.exercise.tolerance})
        except (ValueError, TypeError) as error:
            # The statement asks in words, so the student has never seen our name for the answer.
            return Verdict(None, str(error).replace(the_answer_for(self.asked), "The answer"))
        if verdict.correct is None and not reveal and len(answers) == 1:
            example = f"12.3 {self.unit}" if self.unit else "0.123"
            return Verdict(None, f'{verdict.message} Put your answer between the quotes, as in "{example}".')
        return verdict

    def _units_of_bare_numbers(self, names: Iterable[str], boxed: bool) -> dict[str, str]:
        """With no box to say otherwise, a step of the same kind as the answer is in the answer's unit."""
        units = {}
        for name in names:
            if boxed and name != self.asked:
                units[name] = self.step_unit(name)
            elif self.subject.measure(name).kind == self.kind:
                units[name] = self.unit
        return units


def _readings_of_steps(steps: Mapping[str, Quantity]) -> dict[str, Sequence[Quantity]]:
    """Blank steps are left out. A tuple holds a step's readings already."""
    return {
        name: value if isinstance(value, tuple) else readings_of(value)
        for name, value in steps.items()
        if value is not None and value != ""
    }


@dataclass(frozen=True, repr=False)
class Problem:
    """An exercise with its numbers filled in. Get one from `homework.problem`."""

    name: str
    student: str | None
    lesson: int | str
    _exercise: Exercise = field(compare=False)

    @cached_property
    def _posed(self) -> PosedProblem:
        if self.student is None:
            givens = {name: given.text for name, given in self._exercise.givens.items()}
        else:
            givens = self._exercise.draw(self.student)
        return PosedProblem(self._exercise, MappingProxyType(givens))

    @property
    def _subject(self) -> Subject:
        """`worked_solution` finds the solved problem under this name."""
        return self._posed.subject

    @property
    def givens(self) -> Mapping[str, str]:
        """Each given as text, with its unit."""
        return self._posed.givens

    @property
    def statement(self) -> str:
        return self._posed.statement

    @property
    def unit(self) -> str:
        """The unit that the statement asks for. Any other of the same kind will do."""
        return self._posed.unit

    @property
    def answer(self) -> float:
        """The right answer, in SI."""
        return self._posed.answer

    @property
    def steps(self) -> Mapping[str, str]:
        """The intermediate values that `check` can follow, in working order: each one's name, and its words."""
        return self._posed.steps

    def check(
        self, answer: Quantity = None, *, tolerance: float | None = None, reveal: bool = False, **steps: Quantity
    ) -> Verdict:
        """Judge an answer, with any intermediate values as name=value; `steps` lists the usual ones.

        One that is missing or unreadable gets a verdict with `correct` None, and no error. A Python number is in SI. An
        answer as text with no unit is in the statement's unit, and is still right if it is right in SI.
        """
        return self._posed.check_readings(readings_of(answer), tolerance, reveal, steps)

    def __repr__(self) -> str:
        return printable(self.statement)

    def _repr_html_(self) -> str:
        return f'<p style="font-size:1.08em;line-height:1.5">{html.escape(self.statement)}</p>'


def posed(problem: Problem) -> PosedProblem:
    """What a public `Problem` wraps. This is the way in for the rest of flowlib."""
    return problem._posed

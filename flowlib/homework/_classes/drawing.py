"""Choose each student's numbers, and draw again where they make a poor problem."""

import math
from collections import Counter
from collections.abc import Mapping

import numpy as np

from ..._core import cause_of, choose, quiet
from .._exercises import PosedProblem
from .._judging import slips_that_pass, slips_too_close
from .problem_set import Entry, ProblemSet, about

TRIALS, MOST_TRIALS, MOST_DRAWS = 30, 150, 40
HOPELESS = 0.85  # A slip that passes in more of the draws than this cannot be kept apart by drawing again.
# These are fair approximations until a pipe nearly chokes. To insist would crowd the whole class against that limit.
LENIENT = dict.fromkeys(("dropped_log_term", "log10_for_ln", "stopped_early", "wrong_model"), 1 / 3)


class _Chokes(ValueError):
    """It has an answer, but by another method than the rest of the class needs."""


class Drawing:
    """One problem of a set. Making it tries the ranges, so that a fault shows before anything is written."""

    def __init__(self, entry: Entry, problems: ProblemSet) -> None:
        self._entry, self._seed = entry, problems.seed
        self._tolerance = entry.tolerance or entry.exercise.tolerance
        self._as_released = problems.follows_from_the_id(entry.name)
        self._hopeless: set[str] = set()
        self._spare: list[PosedProblem] = []
        self._usable: dict[tuple[str, ...], bool] = {}
        self._choking_is_meant = "pipe" not in entry.model  # It is how a nozzle usually runs.
        self._fallen_back = 0
        self._notes: list[str] = []
        with about(f"Problem {entry.name}"):
            if not self._as_released:
                self._try_the_ranges()
            task = self._spare[0] if self._spare else self._drawn("trial", 0)
            with about("key 'steps'"):
                for step in entry.steps:
                    choose("step", step, task.steps if step not in task.subject.names else [step])
                    if step == entry.exercise.asked or not isinstance(task.subject.value(step), float):
                        raise ValueError(f"{step} is not a step of this problem. Choose from: {', '.join(task.steps)}.")

    @property
    def notes(self) -> list[str]:
        crowded = (
            f"{self._entry.name}: so few draws work that {self._fallen_back} students share a few sets of numbers."
        )
        return self._notes + [crowded] * bool(self._fallen_back)

    def for_student(self, student: str, issued: Mapping[str, str] | None = None) -> PosedProblem:
        """`issued` holds the numbers that the student already has, if any."""
        if issued is not None:
            return PosedProblem(self._entry.exercise, issued)
        if self._as_released:
            return self._drawn(student, 0)
        for attempt in range(MOST_DRAWS):
            task = self._drawn(student, attempt)
            if (numbers := tuple(task.givens.values())) not in self._usable:
                try:
                    self._usable[numbers] = self._close_slips(task) <= self._hopeless
                except (ValueError, TypeError):
                    self._usable[numbers] = False
            if self._usable[numbers]:
                return task
        self._fallen_back += 1
        return self._spare[self._fallen_back % len(self._spare)]

    def _drawn(self, student: str, attempt: int) -> PosedProblem:
        exercise = self._entry.exercise
        salt = () if self._as_released else (self._seed, str(attempt))
        return PosedProblem(exercise, exercise.draw(student, *salt))

    def _close_slips(self, task: PosedProblem) -> set[str]:
        """Raises ValueError where the draw has no answer."""
        with quiet(), np.errstate(all="ignore"):
            if not all(math.isfinite(task.subject.value(name) or math.nan) for name in self._asked(task)):
                raise ValueError("the answer is zero, or there is none.")
            if not self._choking_is_meant and task.subject.right.get("choked"):
                raise _Chokes("The pipe chokes.")
            return slips_too_close(task.subject, task.asked, self._tolerance)

    def _asked(self, task: PosedProblem) -> list[str]:
        return [task.asked, *(step for step in self._entry.steps if step in task.steps)]

    def _try_the_ranges(self) -> None:
        good: list[tuple[PosedProblem, set[str]]] = []
        faults: list[tuple[PosedProblem, Exception]] = []
        seen = set()
        for attempt in range(MOST_TRIALS):
            task = self._drawn("trial", attempt)
            if (numbers := tuple(task.givens.values())) not in seen and len(good) < TRIALS:
                seen.add(numbers)
                try:
                    good.append((task, self._close_slips(task)))
                except (ValueError, TypeError) as error:
                    faults.append((task, error))
        if not good and any(isinstance(fault, _Chokes) for _, fault in faults):
            self._choking_is_meant = True
            self._notes.append(f"{self._entry.name}: the pipe chokes in every draw.")
            return self._try_the_ranges()
        if not good:
            task, fault = faults[0]
            example = ", ".join(f"{name} = {text}" for name, text in task.givens.items())
            raise ValueError(
                f"key 'givens': none of the {len(faults)} different draws that were tried has an answer. "
                f"For example, with {example}: {cause_of(fault)}"
            )
        counts = Counter(cause for _, causes in good for cause in causes)
        self._hopeless = {cause for cause, count in counts.items() if count > LENIENT.get(cause, HOPELESS) * len(good)}
        self._hopeless |= min((causes - self._hopeless for _, causes in good), key=len)
        self._spare = [task for task, causes in good if causes <= self._hopeless]
        with quiet(), np.errstate(all="ignore"):
            passing = [slips_that_pass(task.subject, task.asked, self._tolerance) for task in self._spare]
        if slips := ", ".join(sorted(set().union(*passing))):
            self._notes.append(f"{self._entry.name}: these slips hardly change the answer, and so pass: {slips}.")
        others = (note for task, _ in good for note in task.subject.notes if note.startswith("Two answers"))
        if self._entry.model and (other := next(others, "")):
            self._notes.append(f"{self._entry.name}: only one answer is marked right, so state which is meant. {other}")
        if len(faults) > len(good):
            self._notes.append(f"{self._entry.name}: most draws do not work, and were drawn again. {faults[0][1]}")
        return None

"""One student's result on one problem: the better of their work in time and their late work, or an override."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import datetime
from functools import partial

from .._exercises import PosedProblem
from .attempts import Work, cannot_be_ordered, work_to_mark
from .marker import Marker
from .marks import Mark
from .responses import Response

IN_TIME, LATE = "in time", "late"


class DoubtfulTimesError(ValueError):
    """The times can be read in more than one way, and the readings give different marks."""


@dataclass(frozen=True)
class Result:
    mark: Mark
    work: Work | None = None  # None where nothing was handed in.
    responses: Sequence[Response] = ()  # All that the student handed in for this problem.
    superseded: Sequence[Mark] = ()
    had_late_work: bool = False

    @property
    def is_in_doubt(self) -> bool:
        """Another answer differs, and nothing says which of the two came later."""
        return self.work is not None and cannot_be_ordered(self.responses, self.work.answer)


def result_of(responses: Sequence[Response], task: PosedProblem, marker: Marker, due: datetime | None) -> Result:
    readable = partial(marker.is_readable, task=task)
    works = work_to_mark(responses, due, 0, readable)
    work, mark = _better_of(works, task, marker, due)
    for reading in range(1, max(len(response.hand_in.times) for response in responses)):
        others = work_to_mark(responses, due, reading, readable)
        is_other_work = [each.contents for each in others] != [each.contents for each in works]
        if is_other_work and _better_of(others, task, marker, due)[1].points != mark.points:
            raise DoubtfulTimesError(f"That decides the mark of {mark.student} for {mark.problem}.")

    superseded = [
        replace(marker.blank_mark(response), verdict="superseded", message=f"See {work.answer.place}.")
        for response in responses
        if response.text and not response.step and response is not work.answer
    ]
    return Result(mark, work, responses, superseded, had_late_work=any(each.is_late for each in works))


def _better_of(works: Sequence[Work], task: PosedProblem, marker: Marker, due: datetime | None) -> tuple[Work, Mark]:
    """Where the two earn the same, the work in time counts."""
    share = marker.assignment.problems.late_credit if marker.assignment else 0
    marks = [marker.mark(work, task) for work in works]
    if due is not None:
        marks = [_with_timing(mark, work, share) for mark, work in zip(marks, works, strict=True)]
    work, mark = max(zip(works, marks, strict=True), key=lambda pair: pair[1].points)

    if work.is_late:
        remark = f"This answer was late, so it earns {share:.0%} of its points."
        if len(works) > 1:
            remark += " That is more than the answer that was in time earns, so the late one counts."
    elif len(works) > 1:
        remark = "This answer was in time, and it counts. A late one was handed in too, but it would earn no more."
    else:
        return work, mark
    return work, replace(mark, message=f"{mark.message}\n{remark}".strip())


def _with_timing(mark: Mark, work: Work, late_credit: float) -> Mark:
    if work.is_late:
        return replace(mark, timing=LATE, points=round(mark.points * late_credit, 2))
    return mark if work.is_blank else replace(mark, timing=IN_TIME)


def with_override(result: Result, points: float) -> Result:
    remark = f"The lecturer set the points for this problem to {points:g}, in place of {result.mark.points:g}."
    return replace(result, mark=replace(result.mark, points=points, message=f"{result.mark.message}\n{remark}".strip()))

"""Of all that a student handed in for one problem, the work that counts."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from datetime import datetime

from .responses import Response
from .times import is_after

IsReadable = Callable[[Response], bool]


@dataclass(frozen=True)
class Work:
    """One answer, which may be blank, with the steps that belong to it."""

    answer: Response
    steps: dict[str, Response] = field(default_factory=dict)
    is_late: bool = False

    @property
    def is_blank(self) -> bool:
        return not self.answer.text and not self.steps

    @property
    def contents(self) -> tuple[object, ...]:
        return self.answer.text, self.is_late, *sorted((name, step.text) for name, step in self.steps.items())


def work_to_mark(responses: Sequence[Response], due: datetime | None, reading: int, readable: IsReadable) -> list[Work]:
    """The last work in time and the last late work, as far as there are any. `reading` says how times are read."""
    finished = [response for response in responses if response.hand_in.finished]
    ordered = in_order(finished or responses, reading)
    in_time = [response for response in ordered if not is_late(response, due, reading)]
    late = [response for response in ordered if is_late(response, due, reading)]
    works = []
    if in_time:
        works.append(_last_work(in_time, readable))
    if late:
        works.append(replace(_last_work(late, readable), is_late=True))
    return [work for work in works if not work.is_blank] or [replace(works[0], is_late=False)]


def is_late(response: Response, due: datetime | None, reading: int = 0) -> bool:
    """With no time, a response gets the benefit of the doubt."""
    time = response.time(reading)
    return due is not None and time is not None and is_after(time, due)


def in_order(responses: Sequence[Response], reading: int) -> list[Response]:
    """By their times, or else by the export's count of attempts. One with neither keeps its place among the others."""
    ordered = list(responses)
    if all(response.hand_in.number for response in ordered):
        ordered.sort(key=lambda response: response.hand_in.number)
    times = {index: time for index, response in enumerate(ordered) if (time := response.time(reading))}
    if not all(time.tzinfo for time in times.values()):
        times = {index: time.replace(tzinfo=None) for index, time in times.items()}
    # Those that have times are sorted among their own places.
    earliest_first = [ordered[index] for index in sorted(times, key=lambda index: times[index])]
    for index, response in zip(times, earliest_first, strict=True):
        ordered[index] = response
    return ordered


def cannot_be_ordered(responses: Sequence[Response], counted: Response) -> bool:
    """Whether a different answer might have been handed in after the one that counts."""
    for other in responses:
        differs = other.text and other.text != counted.text and not other.step
        if differs and other.hand_in.finished == counted.hand_in.finished:
            by_time = other.time() and counted.time() and other.time() != counted.time()
            by_count = other.hand_in.number and counted.hand_in.number not in (0, other.hand_in.number)
            if not (by_time or by_count):
                return True
    return False


def _last_work(ordered: Sequence[Response], readable: IsReadable) -> Work:
    """Neither an empty box nor one that says "same as before" replaces an answer."""
    answer = _last_readable([response for response in ordered if not response.step], readable)
    steps = [response for response in ordered if response.step]
    if answer is None:
        first = ordered[0]
        answer = replace(first, step="", row=replace(first.row, cells={**first.row.cells, "answer": "", "unit": ""}))
    elif own_steps := [step for step in steps if step.attempt == answer.attempt]:
        steps = own_steps  # One attempt's steps do not belong to another attempt's answer.

    last_steps = {}
    for name in dict.fromkeys(step.step for step in steps):
        if last := _last_readable([step for step in steps if step.step == name], readable):
            last_steps[name] = last
    return Work(answer, last_steps)


def _last_readable(responses: Sequence[Response], readable: IsReadable) -> Response | None:
    filled = [response for response in responses if response.text]
    if len(filled) > 1:
        return next(filter(readable, reversed(filled)), filled[-1])
    return filled[0] if filled else None

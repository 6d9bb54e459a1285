"""Judge an answer, and the steps that led to it."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from ..._core import Quantity, positive, quiet, require, unknown_name
from ...units import from_si
from .._working import Subject, subject_of
from .answer import readings_of
from .entry import Entry, read_entry
from .one_answer import USUAL_TOLERANCE, Rules
from .steps import in_working_order
from .verdict import Verdict
from .whole_working import MarkedWorking, mark_working


def check(
    result: Any, *, tolerance: float | None = None, reveal: bool = False, slip: Quantity = 0.1, **answers: Quantity
) -> Verdict:
    """Judge answers, given as name=value in any units, against a solved problem of any model.

    Give intermediate values too, and the verdict names the first wrong one and follows your own number onward. An
    answer is right within 1%, or within what careful hand work can do here; a `tolerance` that you state is kept to.
    A droplet's `distance` and `time` are to `slip`. The right numbers are shown only with `reveal=True`.

    >>> from flowlib import pipe
    >>> flow = pipe.isothermal("air", p1="300 kPa", T1=290, mass_flux=170, length=50, diameter=0.1, fanning=0.004)
    >>> verdict = check(flow, resistance="2.0", p2="291.6 kPa")
    >>> verdict.cause, verdict.first_wrong, verdict.steps["p2"]
    ('fanning_as_darcy', 'resistance', 'carried')
    """
    with quiet():
        subject = subject_of(result, slip)
    if not answers:
        raise TypeError(f"Give at least one answer, as name=value. The names are: {', '.join(subject.names)}.")
    return judge(subject, {name: readings_of(answer) for name, answer in answers.items()}, tolerance, reveal)


def checked_tolerance(tolerance: Quantity) -> float:
    tolerance = positive("tolerance", tolerance)
    require(tolerance < 1, "tolerance", tolerance, "a fraction below 1 (0.02 for 2%)")
    return tolerance


def judge(
    subject: Subject,
    answers: Mapping[str, Sequence[Quantity]],
    tolerance: float | None,
    reveal: bool,
    units: Mapping[str, str] = {},
    usual: Mapping[str, float] = {},
) -> Verdict:
    """Each answer comes with its possible readings.

    `units` holds the unit that a bare number is in. `usual` holds the tolerance of what an exercise asks for.
    """
    stated = None if tolerance is None else checked_tolerance(tolerance)
    for name in answers:
        if name not in subject.names:
            raise TypeError(unknown_name("answer", name, subject.names))
    with quiet(), np.errstate(all="ignore"):
        entries = []
        for name in in_working_order(subject, answers):
            least = stated or usual.get(name, USUAL_TOLERANCE)
            rules = Rules(least, strict=stated is not None, is_exercise=name in usual)
            entries.append(read_entry(subject, name, answers[name], rules, units.get(name, "")))
        marked = mark_working(subject, entries)
        remarks = {}
        for entry in entries:
            remarks[entry.name] = marked.verdicts[entry.name].message + entry.how_it_was_read
            if reveal:
                remarks[entry.name] += _right_answer(subject, entry)
    return _together(marked, remarks)


def _right_answer(subject: Subject, entry: Entry) -> str:
    right, shown = subject.value(entry.name), subject.measure(entry.name)
    if isinstance(right, bool):
        return ""
    if entry.judgement and entry.judgement.answer.unit:
        unit = entry.judgement.answer.unit
        return f" The answer is {from_si(right, shown.kind, unit):.5g} {unit}."
    return f" The answer is {shown.text(right, digits=5)}."


def _together(marked: MarkedWorking, remarks: Mapping[str, str]) -> Verdict:
    """One verdict on the whole working."""
    first_wrong = next(iter(marked.wrong_steps), None)
    correct, causes = _all_correct(marked), _causes(marked)
    if len(remarks) == 1:
        (message,) = remarks.values()
        return Verdict(correct, message, causes, first_wrong, marked.outcomes)
    message = "\n".join(f"{name}: {remark}" for name, remark in remarks.items())
    return Verdict(correct, message, causes, first_wrong, marked.outcomes, _on_each=remarks)


def _all_correct(marked: MarkedWorking) -> bool | None:
    """None if nothing is wrong so far, but a value is still missing."""
    marks = [verdict.correct for verdict in marked.verdicts.values()]
    if False in marks:
        return False
    if None in marks:
        return None
    return True


def _causes(marked: MarkedWorking) -> tuple[str, ...]:
    causes = [cause for name in marked.wrong_steps for cause in marked.verdicts[name].causes]
    if not causes:  # A slip may show only in a later step, which the wrong one was carried into.
        causes = [cause for verdict in marked.verdicts.values() for cause in verdict.causes if cause != "rounding"]
    return tuple(dict.fromkeys(causes))

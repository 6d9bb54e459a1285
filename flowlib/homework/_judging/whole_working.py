"""Judge the values of a working together: each is right, wrong, or carried from an earlier wrong one."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from .._working import Subject
from . import shortcuts
from .diagnosis import OtherSteps
from .entry import Entry
from .one_answer import Judgement
from .steps import follows
from .verdict import CAUSES, NOT_YET, Verdict

UPSIDE_DOWN = Verdict(
    True,
    "Right, but upside down: your number is 1 over this ratio. You went on to use it the right way up.",
    ("inverted_ratio",),
)
FAIR_TO_DROP = Verdict(True, "Right. The term is not quite zero, but it is small enough here to drop.")
TOO_LARGE_TO_DROP = Verdict(False, f"{NOT_YET} Here {CAUSES['dropped_log_term']}.", ("dropped_log_term",))
NO_WORKING = Verdict(False, f"{NOT_YET} Every value is zero, so there is no working to follow.")
FROM_ROUNDED_NUMBERS = Verdict(True, "Right, from your rounded numbers.")


@dataclass
class MarkedWorking:
    """The verdict on each value, and its outcome in one word. A blank has no outcome."""

    verdicts: dict[str, Verdict] = field(default_factory=dict)
    outcomes: dict[str, str] = field(default_factory=dict)

    @property
    def wrong_steps(self) -> list[str]:
        return [name for name, outcome in self.outcomes.items() if outcome == "wrong"]

    def mark(self, name: str, verdict: Verdict) -> None:
        self.verdicts[name] = verdict
        if verdict.correct is not None:
            self.outcomes[name] = "right" if verdict.correct else "wrong"

    def mark_as_carried(self, name: str, from_step: str, causes: tuple[str, ...]) -> None:
        self.verdicts[name] = Verdict(False, f"Carried. It follows from your {from_step}.", causes)
        self.outcomes[name] = "carried"


def mark_working(subject: Subject, entries: Sequence[Entry]) -> MarkedWorking:
    """Go down the page as a marker does. The entries are in the order of the working."""
    judgements = [entry.judgement for entry in entries if entry.judgement]
    marked = MarkedWorking()
    earlier: dict[str, float] = {}  # The student's own numbers so far.
    for entry in entries:
        name, judgement = entry.name, entry.judgement
        if judgement is None:
            marked.mark(name, entry.verdict)
            continue

        verdict = _verdict_among(judgement, judgements)
        wrong = [step for step in marked.wrong_steps if step in earlier]
        # A touchy step may stray from the right value only because the right steps before it were rounded.
        may_be_rounding = bool(earlier) and entry is not entries[-1] and not judgement.rules.strict
        if verdict.correct:
            marked.mark(name, verdict)
        elif wrong and _follows(subject, judgement, earlier, wrong):
            marked.mark_as_carried(name, wrong[0], verdict.causes)
        elif not wrong and may_be_rounding and _follows(subject, judgement, earlier, wrong):
            marked.mark(name, FROM_ROUNDED_NUMBERS)
        else:
            marked.mark(name, verdict)

        earlier[name] = judgement.answer.value
        if verdict is UPSIDE_DOWN:
            earlier[name] = 1 / judgement.answer.value
    return marked


def _follows(subject: Subject, judgement: Judgement, earlier: Mapping[str, float], wrong: Sequence[str]) -> bool:
    return follows(subject, judgement.name, judgement.answer.value, earlier, wrong, judgement.rules.tolerance)


def _verdict_among(judgement: Judgement, everything: Sequence[Judgement]) -> Verdict:
    """The verdict on one number, in the light of the student's other numbers."""
    others = [each for each in everything if each is not judgement]
    later = everything[everything.index(judgement) + 1 :]
    if _is_a_dropped_log_term(judgement):
        return _verdict_on_dropping_it(judgement, others)
    if _is_upside_down(judgement) and any(each.is_right for each in later if not _is_a_ratio(each)):
        return UPSIDE_DOWN
    earlier = [each for each in others if each not in later]
    right = {each.name: each.answer.value for each in others if each.is_right}
    wrong = {each.name: each.answer.value for each in earlier if not each.is_right}
    return judgement.verdict(OtherSteps(right, wrong), given_steps=[each.name for each in earlier])


def _is_a_dropped_log_term(judgement: Judgement) -> bool:
    return judgement.subject.is_the_log_term(judgement.name) and judgement.answer.value == 0 and not judgement.is_right


def _verdict_on_dropping_it(judgement: Judgement, others: Sequence[Judgement]) -> Verdict:
    if others and not any(each.answer.number for each in others):
        return NO_WORKING
    return FAIR_TO_DROP if shortcuts.may_drop_log_term(judgement.subject) else TOO_LARGE_TO_DROP


def _is_a_ratio(judgement: Judgement) -> bool:
    return judgement.subject.variable(judgement.name).is_a_ratio


def _is_upside_down(judgement: Judgement) -> bool:
    """Many books tabulate T0/T where we have T/T0, so such a step is no mistake in itself."""
    if judgement.is_right or not _is_a_ratio(judgement):
        return False
    return math.isclose(judgement.answer.value * judgement.right, 1, rel_tol=judgement.rules.tolerance)

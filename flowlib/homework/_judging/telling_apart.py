"""Which slips a problem's numbers can tell from the right method, for choosing those numbers."""

from .._working import Subject, trials_in
from .margin import margin_around, other_end_of
from .slips import COMMON
from .suspects import Suspect, usual_suspects

# These decide students' numbers. They repeat some of the constants of marking, so that those are free to change.
SAFETY = 1.1  # A slip must miss by a tenth more than the tolerance, so that rounding seldom brings it back in.
SHARE_OF_THE_DROP = 0.05  # A pressure is judged by its drop too, to this share.
FOUR_FIGURES = 5e-4  # The most by which rounding to four figures moves a number, as a share of it.
FLOAT_ERROR = 1e-12
NO_EFFECT = 1e-6  # A slip that moves the answer by less than this share does not enter the problem.


def slips_that_pass(subject: Subject, name: str, tolerance: float) -> set[str]:
    """The usual slips that change this answer, but too little for it to be marked wrong."""
    right = subject.value(name)
    allowed = margin_around(subject, name, right, tolerance).allowed
    return {slip.causes[0] for slip in _common_slips(subject, name) if abs(slip.value - right) <= allowed}


def slips_too_close(subject: Subject, name: str, tolerance: float) -> set[str]:
    """The slips that come so near the right answer that a student's numbers should be drawn again.

    This rule decides which numbers a problem set gives each student. It is kept apart from the rules of marking, and
    must not change, so that the same set and seed always give the same numbers.
    """
    right, share = subject.value(name), SAFETY * tolerance
    allowed = (share + FLOAT_ERROR) * abs(right)
    other_end = other_end_of(subject, name)
    if other_end:
        drop = abs(other_end.value - right)
        rounding = max(min(FOUR_FIGURES * abs(right), drop / 2), FLOAT_ERROR * abs(right))
        allowed = min(allowed, max(SHARE_OF_THE_DROP, share) * drop + rounding)
    close = [slip for slip in _common_slips(subject, name) if abs(slip.value - right) <= allowed]
    return {slip.causes[0] for slip in close if not _is_outside_the_rule(subject, name, slip)}


def _is_outside_the_rule(subject: Subject, name: str, slip: Suspect) -> bool:
    """Whether this slip is to be ignored when numbers are drawn.

    One slip is: taking a pipe as isothermal, where that has to be solved by trial and the problem's own result has
    no heat. Marking recognises it, but counting it here would change the numbers that existing sets give out.
    """
    if slip.causes != ("wrong_model",) or slip.route is None or "heat" in subject.route.near:
        return False
    route = slip.route.settled([name]).route
    is_isothermal = any("heat" in equation.quantities for equation in route.equations)
    return is_isothermal and bool(trials_in(route.plan([name])))


def _common_slips(subject: Subject, name: str) -> list[Suspect]:
    right = subject.value(name)
    return [
        slip
        for slip in usual_suspects(subject, name)
        if slip.weight == COMMON and abs(slip.value - right) > NO_EFFECT * abs(right)
    ]

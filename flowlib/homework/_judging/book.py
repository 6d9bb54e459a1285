"""Tell a book's rounding from a real difference."""

from collections.abc import Mapping

from ..._core import Quantity, format_number
from ...units import from_si
from .._working import Subject
from .answer import WrittenAnswer
from .checking import check
from .one_answer import USUAL_TOLERANCE, Judgement, Rules
from .verdict import CAUSES, Verdict, reworded

BOOKS_REACH = 0.06  # Printed answers that rest on charts and rounded Mach numbers are often this far out.
WORTH_TRACING = 0.01  # Within the usual tolerance, nobody needs to know which step was rounded.


def compare_with_book(subject: Subject, name: str, answers: Mapping[str, Quantity]) -> Verdict:
    """`answers` holds the printed answer, and any printed steps."""
    verdict = check(subject, **answers)
    right, kind = subject.value(name), subject.measure(name).kind
    printed = WrittenAnswer.read(name, answers[name], kind)
    ours = f"{format_number(from_si(right, kind, printed.unit), 5)} {printed.unit}".strip()
    error = abs(printed.value - right)
    if printed.value and error <= printed.resolution and verdict.first_wrong in (None, name):
        return reworded(verdict, f"The book agrees, to the digits that it prints: {ours}.", correct=True)

    share = error / abs(right or 1)
    side = "above" if printed.value > right else "below"
    gap = f"The book is {format_number(100 * share, 2)}% {side} {ours}."
    if verdict.correct or verdict.cause == "rounding":
        return reworded(verdict, f"{gap} {_blame_rounding(subject, name, printed, share)}", correct=True)
    advice = "Check the givens, the gas's properties and the model against the book's."
    return reworded(verdict, f"{gap} {_why_it_differs(subject, name, verdict, share)} {advice}", verdict.correct)


def _blame_rounding(subject: Subject, name: str, printed: WrittenAnswer, share: float) -> str:
    rules = Rules(USUAL_TOLERANCE, strict=False, is_exercise=False)
    scatter = Judgement(subject, name, printed, rules).scatter
    if scatter and share > WORTH_TRACING:
        return f"Its rounding can explain that, above all at the step “{subject.label(scatter.touchiest)}”."
    return "Its rounding can explain that."


def _why_it_differs(subject: Subject, name: str, verdict: Verdict, share: float) -> str:
    if verdict.first_wrong != name:
        return f"Its first step that differs is “{subject.label(verdict.first_wrong or name)}”."
    if verdict.cause:
        return f"That is a real difference. It is near what comes out when {CAUSES[verdict.cause]}."
    if share <= BOOKS_REACH:
        return "That is more than rounding usually does here. A coarse chart, or a slip in the book, could do it."
    return "That is a real difference, and not rounding."

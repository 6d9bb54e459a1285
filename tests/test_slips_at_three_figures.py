"""Every exercise with every common slip, for 100 ids, typed to three figures.

`python run.py test -n 0 -s tests/test_slips_at_three_figures.py` prints the table in docs/validation.md. The slips'
answers come from the checker's own routes, which `test_check_statistics.py` compares with separate solutions.
"""

import math
from collections import Counter

import numpy as np
import pytest

from flowlib import homework, units
from flowlib._core import quiet
from flowlib.homework._judging.entry import read_entry
from flowlib.homework._judging.one_answer import Rules
from flowlib.homework._judging.shortcuts import without_small_log_term
from flowlib.homework._judging.slips import COMMON
from flowlib.homework._judging.suspects import general_suspects, usual_suspects

IDS = [str(20250100 + index) for index in range(100)]


def slips_of(task):
    """Each slip that changes the answer. A fair shortcut is no slip, nor is a trial that is within 1% of settling."""
    subject, asked = task._subject, task._exercise.asked
    with quiet(), np.errstate(all="ignore"):
        fair = without_small_log_term(subject, asked)
        suspects = (*usual_suspects(subject, asked), *general_suspects(subject, asked))
    for slip in suspects:
        shift = abs(slip.value / task.answer - 1)
        is_fair = math.isclose(slip.value, fair, rel_tol=1e-6) or (slip.causes == ("stopped_early",) and shift < 0.01)
        if slip.weight == COMMON and 1e-6 < shift < math.inf and not is_fair:
            yield slip, shift


def outcome(task, slip):
    typed = f"{units.from_si(slip.value, task._posed.kind, task.unit):.3g} {task.unit}"
    rules = Rules(task._exercise.tolerance, strict=False, is_exercise=True)
    with quiet(), np.errstate(all="ignore"):
        entry = read_entry(task._subject, task._exercise.asked, [typed], rules, task.unit)
        if not entry.judgement.is_right:  # Finding each one's cause as well would take many minutes.
            return "marked wrong"
    verdict = task.check(typed)
    return "passes, and the verdict says so" if slip.words in verdict.message else "passes in silence"


@pytest.mark.slow
@pytest.mark.parametrize("name", homework.problem_names())
def test_no_slip_passes_in_silence(name):
    tally, passing, largest = Counter(), {}, Counter()
    for student in IDS:
        task = homework.problem(name, student)
        for slip, shift in slips_of(task):
            tally[result := outcome(task, slip)] += 1
            if result != "marked wrong":
                passing.setdefault(slip.causes[0], set()).add(student)
                largest[slip.causes[0]] = max(largest[slip.causes[0]], shift)
    print(f"\n{name}: {dict(tally)}")
    for cause, students in passing.items():
        print(f"| `{name}` | `{cause}` | {len(students)} | {largest[cause]:.1%} |")
    assert tally.keys() <= {"marked wrong", "passes, and the verdict says so"}
    # Beyond the tolerance, only rounding to three figures can bring a slip back in, and that is worth 0.5% at most.
    assert max(largest.values(), default=0) <= task._exercise.tolerance + 0.005

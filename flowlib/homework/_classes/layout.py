"""Which question each answer belongs to, where a quiz only numbers them, as in "Response 2".

The number may count the problems, or the lines of questions.txt, with or without the line that asks for the id. So the
count of the questions suggests a layout, and the answers themselves must bear it out.
"""

import re
from collections import Counter
from collections.abc import Collection, Mapping, Sequence

from ..._core import convert, read_number
from .assignment import Assignment
from .titles import Title, Titles, title_of

SAMPLE = 12  # This many students' answers are enough to show what a question asked.
CLOSE = 0.02  # An answer within this share of a right value is evidence that it was meant for that.
SKIP = "-"

Cells = Sequence[tuple[str, str]]  # The student and what they typed.


def stated_layout(labels: Sequence[str], questions: Sequence[str], titles: Titles, file: str) -> dict[str, Title]:
    """The layout that the lecturer gave."""
    if len(questions) != len(labels):
        raise ValueError(
            f"{file} has {len(labels)} numbered questions ({', '.join(labels)}), but {len(questions)} were named. "
            f"Name each in turn, with {SKIP} for one that is not to be marked."
        )
    layout: dict[str, Title] = {}
    for label, question in zip(labels, questions, strict=True):
        if question != SKIP:
            title = titles.meant_by(question)
            if title is None or title in layout.values():
                raise ValueError(f"The question {question[:60]!r} is not a line of questions.txt, or is named twice.")
            layout[label] = title
    return layout


def numbered_layout(
    answers: Mapping[str, Cells], named: Collection[Title], assignment: Assignment, titles: Titles, file: str
) -> dict[str, Title]:
    """`answers` holds each numbered question's, in order. `named` holds what has been found by name."""
    lines = [title for title in titles.lines if title not in named]
    has_steps = any(step for _, step in lines)
    labels = [label for label, cells in answers.items() if not _holds_ids(cells)]
    suggested = _by_count(labels, lines, titles, is_whole=len(labels) == len(answers))
    evidence = {label: _matches(answers[label], lines, assignment) for label in labels}

    contradicted = any(_contradicts(found, suggested.get(label)) for label, found in evidence.items())
    borne_out = any(evidence[label][title] for label, title in suggested.items())
    if suggested and not contradicted and (borne_out or not has_steps):
        return suggested
    if shown := _by_evidence(evidence, answers, lines):
        return shown
    example = " ".join(f'"{title_of(*title)}"' for title in lines[:3])
    raise ValueError(
        f"In {file} the questions are only numbered ({', '.join(answers)}), and the answers do not show which is "
        "which. Nothing was written. Export it with the questions' text, or name them in order with questions= or "
        f"--questions, as in --questions {example}. Put {SKIP} for one that is not to be marked, such as the id."
    )


def _contradicts(matches: Counter[Title], suggested: Title | None) -> bool:
    """Whether more of a question's answers fit some other line than fit the suggested one."""
    for_suggested = matches[suggested] if suggested else 0
    return any(count > for_suggested for count in matches.values())


def _holds_ids(cells: Cells) -> bool:
    filled = [(student, cell) for student, cell in cells if cell]
    return (
        sum(cell.casefold().lstrip("0") == student.casefold().lstrip("0") for student, cell in filled) > len(filled) / 2
    )


def _by_count(labels: Sequence[str], lines: Sequence[Title], titles: Titles, is_whole: bool) -> dict[str, Title]:
    problems = [title for title in lines if not title[1]]
    for layout in (lines, problems):
        if len(labels) == len(layout):
            return dict(zip(labels, layout, strict=True))
    by_number = {label: titles.meant_by(label) for label in labels}
    found = {label: title for label, title in by_number.items() if title in problems}
    # With no steps and no id among them, a number is that of the problem, and any further question is the form's own.
    if is_whole and (len(found) == len(labels) or len(problems) == len(lines)):
        return {label: title for label, title in found.items() if title}
    return {}


def _matches(cells: Cells, lines: Sequence[Title], assignment: Assignment) -> Counter[Title]:
    """For each line, how many of these answers are close to their student's right value."""
    found: Counter[Title] = Counter()
    entries = {entry.name: entry for entry in assignment.problems.entries}
    for student, cell in _sample(cells):
        if student not in assignment.roster.names:
            continue
        for name, step in lines:
            task = assignment.solved_task(entries[name], student)
            asked = step or task.asked
            unit = task.step_unit(step) if step else task.unit
            try:
                number = read_number(cell, ".")
                value = convert(f"{number.plain} {number.unit or unit}", task.subject.measure(asked).kind, "It")
            except ValueError:
                continue
            right = task.subject.value(asked)
            if abs(value - right) <= CLOSE * abs(right):
                found[name, step] += 1
    return found


def _sample(cells: Cells) -> Cells:
    return [(student, cell) for student, cell in cells if re.search(r"\d", cell)][:SAMPLE]


def _by_evidence(
    evidence: Mapping[str, Counter[Title]], answers: Mapping[str, Cells], lines: Sequence[Title]
) -> dict[str, Title]:
    """The layout that the answers show by themselves, or nothing if any question with numbers in it is in doubt."""
    layout: dict[str, Title] = {}
    in_doubt = False
    for label, found in evidence.items():
        count = len(_sample(answers[label]))
        likely = [title for title, matches in found.items() if matches >= count / 2]
        if len(likely) == 1 and likely[0] not in layout.values():
            layout[label] = likely[0]
        elif count:
            in_doubt = True
    if in_doubt and len(layout) < len(lines):
        return {}
    return layout

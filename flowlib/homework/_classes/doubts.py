"""What the lecturer should know about a marking before the marks go out."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from datetime import datetime, timedelta

from .assignment import Assignment
from .attempts import Work
from .earlier_runs import EarlierRuns
from .id_column import HOW_TO_CHOOSE, candidates
from .ids import addresses_in
from .marker import Marker
from .marks import Mark
from .notes import WARNING, listed
from .responses import Export, Response
from .results import LATE, Result
from .times import is_after
from .titles import title_of

MOSTLY_WRONG = 0.8  # By chance, about one answer in ten is right for a stranger's numbers.
FEWEST_JUDGED = 3  # Fewer answers than this can all be wrong by chance.
SAMPLE = 20  # This many answers are marked again, to try another column of ids.
WIDEST_ZONE = timedelta(hours=14)  # No clock is further from UTC than this.


def _about(students: Sequence[str], words: str) -> list[str]:
    return [words.format(listed(students))] if students else []


def about_attempts(results: Sequence[Result]) -> list[str]:
    def students(test: Callable[[Result, Work], object]) -> list[str]:
        return [each.mark.student for each in results if each.work and not each.work.is_blank and test(each, each.work)]

    return [
        *_about(
            students(lambda result, _: result.is_in_doubt),
            WARNING + "attempts differ, and have no times to put them in order, for {}. "
            "The later row or file was taken as the later attempt.",
        ),
        *_about(
            students(lambda _, work: not work.answer.hand_in.finished),
            WARNING + "no attempt was ever finished by {}. What they had typed was marked.",
        ),
        *(note for result in results for note in _two_senders(result)),
        *_about(
            students(lambda result, _: result.superseded),
            "Of several attempts the latest counts, if it was finished and can be read. Others were set aside for {}.",
        ),
        *_about(
            students(lambda result, _: result.mark.timing == LATE),
            "A late answer counts, at the late credit, for {}.",
        ),
        *_about(
            students(lambda result, _: result.had_late_work and result.mark.timing != LATE),
            "The answer in time counts, and not the late one, for {}.",
        ),
        *_about(
            students(lambda _, work: work.answer.is_kept),
            "Answers that are not in these exports were kept from an earlier run, for {}.",
        ),
    ]


def _two_senders(result: Result) -> list[str]:
    """A classmate who mistypes their id as this one would otherwise replace its answers unseen."""
    senders = [found for each in result.responses if each.text and (found := addresses_in(each.row.whole))]
    other = next((found for found in senders if set(found).isdisjoint(senders[0])), None)
    if other is None:
        return []
    student = result.mark.student
    return [
        f"{WARNING}attempts under the id {student} came from {senders[0][0]} and then from {other[0]}. Check whose."
    ]


def about_the_deadline(due: datetime | None, responses: Sequence[Response]) -> list[str]:
    if due is None:
        return []
    filled = [response for response in responses if response.text]
    return _about_missing_times(filled) + _about_time_zones(due, filled)


def _about_missing_times(responses: Sequence[Response]) -> list[str]:
    notes = []
    for file in dict.fromkeys(response.file for response in responses):
        own = [response for response in responses if response.file == file]
        untimed = [response.student for response in own if response.time() is None]
        if len(untimed) == len(own):
            notes.append(f"{WARNING}the set has a deadline, but {file} has no times. All of it counts as in time.")
        else:
            notes += _about(untimed, WARNING + "some answers have no time, and count as in time, for {}.")
    return notes


def _about_time_zones(due: datetime, responses: Sequence[Response]) -> list[str]:
    def zone_could_decide(time: datetime) -> bool:
        is_near = abs(time.replace(tzinfo=None) - due.replace(tzinfo=None)) < WIDEST_ZONE
        return is_near and (time.tzinfo is None) != (due.tzinfo is None)

    near = [response.student for response in responses if (time := response.time()) and zone_could_decide(time)]
    if due.tzinfo is None:
        words = (
            WARNING + "the export's times have a time zone and the deadline has none, so it was taken to be in theirs. "
            "Another zone could change what is late for {}. Add yours to due, as in 2027-02-05T17:00:00+01:00."
        )
    else:
        words = "The export's times have no time zone, and were taken to be in the deadline's. That matters for {}."
    return _about(near, words)


def about_earlier_runs(results: Sequence[Result], earlier: EarlierRuns) -> list[str]:
    before: dict[str, float] = {}
    now: dict[str, float] = {}
    for (student, _), points in earlier.points.items():
        before[student] = before.get(student, 0) + points
    for result in results:
        now[result.mark.student] = now.get(result.mark.student, 0) + result.mark.points
    fallen = [
        f"{student} (from {points:g} to {now.get(student, 0):g})"
        for student, points in before.items()
        if now.get(student, 0) < points - 1e-6
    ]
    copied = [result.mark.student for result in results if _may_follow_the_feedback(result, earlier)]
    return [
        *earlier.notes,
        *_about(fallen, WARNING + "the total is lower than the last run gave for {}."),
        *_about(
            copied,
            WARNING + "answers that are newer than the feedback, which gave out the right ones, count for {}. "
            "To stop that, give the set a due date, or set the points in overrides.csv.",
        ),
    ]


def _may_follow_the_feedback(result: Result, earlier: EarlierRuns) -> bool:
    if earlier.answers_given_out is None or result.work is None or not result.work.answer.text:
        return False
    if result.mark.timing == LATE and not result.mark.points:
        return False
    answer = result.work.answer
    if time := answer.time():
        return is_after(time, earlier.answers_given_out)
    return earlier.has_a_record and not earlier.has_seen(answer)


def about_missing_questions(assignment: Assignment, responses: Sequence[Response]) -> list[str]:
    found = {(response.problem, response.step) for response in responses}
    missing = [title_of(*title) for title in assignment.titles.lines if title not in found]
    if not missing:
        return []
    return [
        f"{WARNING}no column or row was found for {'; '.join(missing)}, so nobody has points for that. "
        "questions.txt has the titles that are looked for."
    ]


def about_the_ids(marker: Marker, export: Export, marks: Sequence[Mark]) -> list[str]:
    """Each student's numbers follow from the id, so the wrong ids make nearly every answer wrong."""
    judged = [mark for mark in marks if mark.verdict in ("right", "wrong")]
    wrong = [mark for mark in judged if mark.verdict == "wrong"]
    unexplained = [mark for mark in wrong if not mark.cause]
    if len(judged) < FEWEST_JUDGED or len(wrong) < MOSTLY_WRONG * len(judged) or len(unexplained) < len(wrong) / 2:
        return []
    count = f"{WARNING}{len(wrong)} of {len(judged)} answers are wrong."
    if marker.assignment:
        return [f"{count} The likely cause is that they belong to another assignment, or to an earlier seed."]
    doubt = (
        f"{count} The likely cause is the ids: they must be the ones that the homework was set with, leading zeros and "
        "all. If it was set from a problem set, give its folder as the assignment."
    )
    return [f"{doubt} {_about_a_better_column(marker, export)}".strip()]


def _about_a_better_column(marker: Marker, export: Export) -> str:
    """Names a column by whose ids most of the answers are right, if there is one."""
    table, id_position = export.tables[0]
    sample = [each for each in export.responses if each.text and each.sheet in ("", table.sheet)][:SAMPLE]
    for column in candidates(table, [each.row for each in sample]):
        if column.position == id_position:
            continue
        others = marker.identify([replace(each, student=each.row.whole[column.position]) for each in sample])
        marks = [marker.mark(Work(each), marker.task(each.student, each.problem)) for each in others.responses]
        right = sum(mark.verdict == "right" for mark in marks)
        if right > len(sample) / 2:
            return f"By {column.header!r}, {right} of the first {len(sample)} are right. {HOW_TO_CHOOSE}"
    return ""

"""Mark a class's answers."""

from collections.abc import Mapping, Sequence
from dataclasses import asdict, fields, replace
from os import PathLike
from pathlib import Path

from ..._core import choose
from ..._sheets import check_decimal
from .._exercises import problem_names
from .._judging import checked_tolerance
from . import doubts
from .assignment import RECORD, Assignment
from .class_marks import ClassMarks
from .marker import Identified, Marker
from .marks import Mark, Marks
from .notes import arranged
from .responses import Export, ReadingOptions, Response, read_export
from .results import DoubtfulTimesError, Result, result_of
from .sheets import all_or_nothing, refuse_to_overwrite, write_sheet
from .times import DAY_FIRST, MONTH_FIRST
from .titles import Titles

FileName = str | PathLike[str]


def mark(
    answers: FileName | Sequence[FileName],
    out: FileName | None = None,
    *,
    assignment: FileName | None = None,
    id_column: str | None = None,
    time_column: str | None = None,
    date_order: str | None = None,
    questions: Sequence[str] | None = None,
    tolerance: float | None = None,
    decimal: str | None = None,
    encoding: str | None = None,
    overwrite: bool = False,
    progress: bool = True,
) -> Marks:
    """Write a verdict and a cause for each answer, to `out` (by default beside the sheet, with "_marked" in its name).

    `answers` is one export, or a list of them. Each has a column of ids, and either a column for each problem or the
    columns problem and answer. Of several attempts the latest counts. A row that cannot be read is reported; the rest
    are marked. Give the folder that `assign` wrote as `assignment`, and its folder `marks` gets the totals, a gradebook
    file, feedback and a summary. Answers that an earlier run marked there are kept.

    Where an export can be read in two ways, and that decides a mark, an error names the option that settles it:
    `id_column` or `time_column` (a header), `date_order` ("day-first" or "month-first"), or `questions` (the title of
    each question that the export only numbers, in order).
    """
    tolerance = None if tolerance is None else checked_tolerance(tolerance)
    check_decimal(decimal)
    options = _checked(ReadingOptions(id_column, encoding, time_column, date_order, questions))
    sources = _sources(answers)
    record = None if assignment is None else Assignment.read(Path(assignment))
    exports = _read_exports(sources, record, options)

    path = _marked_sheet(sources[0]) if out is None else Path(out)
    class_marks, outputs, inputs = None, [path], list(sources)
    if assignment is not None and record is not None:
        class_marks = ClassMarks(Path(assignment), record, date_order)
        outputs += class_marks.paths
        inputs += filter(Path.is_file, Path(assignment).iterdir())
    refuse_to_overwrite(outputs, inputs, overwrite)

    marker = Marker(record, decimal, tolerance)
    in_the_exports = [response for export in exports for response in export.responses]
    identified = marker.identify(in_the_exports)
    responses = class_marks.with_earlier_responses(identified.responses) if class_marks else identified.responses
    groups, notes = _by_student_and_problem(responses, is_a_class=class_marks is not None)
    results = _results(groups, marker, class_marks, exports, progress)

    marks = _marks_of_the_rows(results, identified, marker)
    for export in exports:
        notes += export.notes
    notes += identified.notes
    notes += doubts.about_the_ids(marker, exports[0], marks)
    notes += doubts.about_attempts(results)
    if class_marks:
        notes += class_marks.notes(results, in_the_exports)
    warnings, others = arranged(notes)

    with all_or_nothing() as staged:
        _write_marked_sheet(staged(path), marks, results)
        if class_marks:
            class_marks.write(staged, marks, [*warnings, *others])
    totals = class_marks.totals if class_marks else _totals(results)
    return Marks(tuple(marks), path, (*warnings, *others), totals)


def _checked(options: ReadingOptions) -> ReadingOptions:
    if options.date_order is not None:
        choose("date order", options.date_order, (DAY_FIRST, MONTH_FIRST))
    if not isinstance(options.time_column, str | None):
        raise TypeError(f"time_column must be a column's header, as text; got {options.time_column!r:.40}.")
    questions = options.questions
    if questions is not None and not (isinstance(questions, list | tuple) and all(type(q) is str for q in questions)):
        raise TypeError(f"questions must be a list of titles, as in questions.txt; got {questions!r:.40}.")
    return options


def _sources(answers: FileName | Sequence[FileName]) -> list[Path]:
    names = answers if isinstance(answers, list | tuple) else [answers]
    if not names or not all(isinstance(name, str | PathLike) for name in names):
        raise TypeError(f"Give the table as the name of a file, or a list of such names; got {answers!r:.60}.")
    return [*dict.fromkeys(Path(name) for name in names if isinstance(name, str | PathLike))]


def _marked_sheet(source: Path) -> Path:
    suffix = ".xlsx" if source.suffix.lower() == ".xlsx" else ".csv"
    return source.with_name(f"{source.stem}_marked{suffix}")


def _read_exports(sources: Sequence[Path], record: Assignment | None, options: ReadingOptions) -> list[Export]:
    """With no assignment, an export may name any of the workbook's problems."""
    titles = record.titles if record else Titles(dict.fromkeys(problem_names(), ()), numbered=False)
    exports = [read_export(source, titles, record, options) for source in sources]
    if record is None:
        _refuse_sheets_of_a_problem_set(sources, exports)
    return exports


def _refuse_sheets_of_a_problem_set(sources: Sequence[Path], exports: Sequence[Export]) -> None:
    for source, export in zip(sources, exports, strict=True):
        if any(response.row.cells["code"].lower().startswith("v2-") for response in export.responses):
            beside = f", which may be {str(source.parent)!r}" if (source.parent / RECORD).exists() else ""
            raise ValueError(f"{source.name} is from a problem set. Give its folder as the assignment{beside}.")


def _results(
    groups: Sequence[Sequence[Response]],
    marker: Marker,
    class_marks: ClassMarks | None,
    exports: Sequence[Export],
    progress: bool,
) -> list[Result]:
    """Each group holds all that one student handed in for one problem."""
    from tqdm import tqdm

    results = []
    for group in tqdm(groups, "Marking", unit=" answers", disable=not progress, delay=0.5):
        student = group[0].student
        task = marker.task(student, group[0].problem)
        due = class_marks.due_for(student) if class_marks else None
        try:
            result = result_of(group, task, marker, due)
        except DoubtfulTimesError as error:
            raise ValueError(f"{_doubt_of_time(exports)} {error} Nothing was written.") from None
        results.append(class_marks.add(result, task) if class_marks else result)
    if class_marks:
        results += class_marks.add_the_unanswered()
    return results


def _doubt_of_time(exports: Sequence[Export]) -> str:
    from_an_earlier_run = "The times of an earlier export can be read in two ways. Give it again, with --date-order."
    return " ".join(doubt for export in exports for doubt in export.doubts_of_time) or from_an_earlier_run


def _by_student_and_problem(responses: Sequence[Response], is_a_class: bool) -> tuple[list[list[Response]], list[str]]:
    groups: dict[object, list[Response]] = {}
    notes, seen = [], set()
    for index, response in enumerate(responses):
        key: object = response.student, response.problem
        if time := response.time():
            # A form's second export repeats the rows of its first.
            if (same := (key, response.step, time, response.text)) in seen:
                continue
            seen.add(same)
        elif key in groups and not (is_a_class or response.whole_form):
            # A plain list has no attempts, and programs rely on a verdict for each of its rows.
            repeat = f"Row {response.row.number} repeats the student and problem of row {groups[key][0].row.number}."
            notes.append(f"{repeat} Both were marked, and the later one counts in the total.")
            key = index
        groups.setdefault(key, []).append(response)
    return [*groups.values()], notes


def _marks_of_the_rows(results: Sequence[Result], identified: Identified, marker: Marker) -> list[Mark]:
    """The marks for what these exports hold, in their order, with the rows that are nobody's among them."""
    places = {id(response): place for place, response in enumerate(identified.responses)}
    placed = [(place - 0.5, mark) for place, mark in identified.strays]  # Just before the row that follows it.
    for result in results:
        new = [response for response in result.responses if id(response) in places]
        if not new:
            continue
        mark = result.mark
        if result.work and result.work.answer.is_kept and not any(response.text for response in new):
            mark = replace(marker.blank_mark(new[0]), message=f"The answer in {result.work.answer.place} still counts.")
        placed.append((places[id(new[0])], mark))
    return [mark for _, mark in sorted(placed, key=lambda pair: pair[0])]


def _totals(results: Sequence[Result]) -> Mapping[str, float]:
    """With no assignment. Where a plain list repeats a problem, its last answer counts."""
    totals = {result.mark.student: 0.0 for result in results}
    answered = {(each.mark.student, each.mark.problem): each.mark for each in results if each.mark.answer}
    for mark in answered.values():
        totals[mark.student] += mark.points
    return totals


def _write_marked_sheet(path: Path, counting: Sequence[Mark], results: Sequence[Result]) -> None:
    """The attempts that were set aside come last. A column that would say nothing is left out."""
    marks = [*counting, *(mark for result in results for mark in result.superseded)]
    rows = [asdict(mark) | {"points": f"{mark.points:g}"} for mark in marks]
    header = [column.name for column in fields(Mark)]
    if not any(mark.timing for mark in marks):
        header.remove("timing")
    if len({mark.file for mark in marks if mark.file}) < 2:
        header.remove("file")
    write_sheet(path, header, ([str(row[column]) for column in header] for row in rows))

"""The record in an assignment's folder: the set as it was, the class, and every student's numbers."""

import json
import re
from dataclasses import asdict, dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Any

from ..._sheets import read_table
from .._exercises import PosedProblem, student_key
from .ids import Register, Roster, proved_by_code
from .problem_set import Entry, ProblemSet
from .titles import Titles, words

RECORD, FORMAT = "assignment.json", 2
READABLE_FORMATS = (1, 2)
MOST_SOLVED = 1000
OTHER_IDS = "0000"  # The fingerprint where only the ids are not those that the numbers were drawn from.


@dataclass(frozen=True)
class Assignment:
    problems: ProblemSet
    roster: Roster
    # By student and problem: all that was ever issued, to those who have left too. Empty where the id alone gives them.
    numbers: dict[str, dict[str, dict[str, str]]]
    # By problem: checksums of what its numbers were drawn from, and of what it asks. See `issued.py`.
    definitions: dict[str, dict[str, str]] = field(default_factory=dict)
    earlier_fingerprints: list[str] = field(default_factory=list)  # Of answer sheets whose numbers still hold.

    @property
    def fingerprint(self) -> str:
        """What ties an answer sheet to this folder. Empty where a student's id alone gives all that marking needs."""
        return self.problems.fingerprint or (OTHER_IDS if self.roster.as_written else "")

    def task(self, entry: Entry, student: str) -> PosedProblem:
        issued = self.numbers[student][entry.name] if self.numbers else None
        return PosedProblem(entry.exercise, issued or entry.exercise.draw(student))

    def solved_task(self, entry: Entry, student: str) -> PosedProblem:
        """The same problem each time that it is asked for, so that it is solved only once."""
        if len(self._solved) > MOST_SOLVED:
            self._solved.clear()
        return self._solved.setdefault((entry.name, student), self.task(entry, student))

    @cached_property
    def _solved(self) -> dict[tuple[str, str], PosedProblem]:
        return {}

    @cached_property
    def register(self) -> Register:
        return Register(self.roster)

    @cached_property
    def titles(self) -> Titles:
        entries = self.problems.entries
        return Titles({each.name: each.steps for each in entries}, True, {each.name: each.title for each in entries})

    @cached_property
    def students_by_column(self) -> dict[str, dict[str, str]]:
        """For each column of the roster in which every student has a cell of their own, whose each cell is."""
        found = {}
        for position, header in enumerate(self.roster.columns):
            cells = {student: student_key(cells[position]) for student, cells in self.roster.cells.items()}
            owners = {cell: student for student, cell in cells.items() if cell}
            if len(owners) == sum(map(bool, cells.values())) and any(re.search(r"\d", cell) for cell in owners):
                found[words(header)] = owners
        return found

    def as_json(self) -> str:
        record = {
            "format": FORMAT,
            "set": self.problems.source,
            "roster": asdict(self.roster),
            "numbers": self.numbers,
            "definitions": self.definitions,
            "earlier_fingerprints": self.earlier_fingerprints,
        }
        return json.dumps(record, ensure_ascii=False, indent=1)

    @classmethod
    def read(cls, folder: Path) -> "Assignment":
        if not (path := folder / RECORD).is_file():
            return cls._of_the_first_release(folder)
        try:
            record = json.loads(path.read_text(encoding="utf-8-sig"))
            if record["format"] in READABLE_FORMATS:
                return cls._of_record(record)
        except (ValueError, KeyError, TypeError, AttributeError) as error:
            raise ValueError(f"{path} is damaged ({error}). Restore it from a copy.") from None
        raise ValueError(f"{path} has the format {record['format']!r:.20}, of a later release. Update the workbook.")

    @classmethod
    def _of_record(cls, record: Any) -> "Assignment":
        problems, roster = ProblemSet.of(record["set"]), Roster(**record["roster"])
        names = {entry.name for entry in problems.entries}
        if not all(record["numbers"][student].keys() >= names for student in roster.names):
            raise ValueError("a student's numbers are missing")
        if record["format"] == 1:
            return cls(problems, roster, record["numbers"])
        return cls(problems, roster, record["numbers"], dict(record["definitions"]), [*record["earlier_fingerprints"]])

    @classmethod
    def _of_the_first_release(cls, folder: Path) -> "Assignment":
        """That wrote no record, but its sheets name the class and the problems."""
        sheets = (folder / f"{name}.{kind}" for name in ("answers", "key") for kind in ("csv", "xlsx"))
        if not (path := next(filter(Path.is_file, sheets), None)):
            raise ValueError(f"{folder} is not a folder that assign wrote: it has no {RECORD}.")
        columns = {"student": ("student",), "problem": ("problem",)}
        rows = [row.cells for row in read_table(path, columns, {"name": ("name",), "code": ("code",)}).rows]
        proved = all(row["code"].startswith("v1") for row in rows)
        if any(row["code"].startswith("v2") for row in rows) or (not proved and (folder / "questions.txt").exists()):
            raise ValueError(f"{folder} has lost its {RECORD}, which holds the students' numbers.")
        names = {
            proved_by_code(row["student"], row["code"]) if row["code"] else str(row["student"]): str(row["name"])
            for row in rows
        }
        cells = {student: [student, name] for student, name in names.items()}
        problems = ProblemSet.of_the_workbook(list(dict.fromkeys(row["problem"] for row in rows)))
        return cls(problems, Roster(names, ["student", "name"], cells, []), {})

"""Whose id this is: undo what a spreadsheet does to one, where that is certain, and find it in the roster."""

import re
from collections.abc import Collection, Iterable
from contextlib import suppress
from dataclasses import dataclass, field
from decimal import Decimal
from difflib import get_close_matches

from ..._sheets import Stored
from .._exercises import student_key
from .id_column import is_a_login_header
from .sheets import sheet_code

MOST_ZEROS = 20
MOST_GUESSES = 200  # Finding the nearest id is slow, and a file with more strangers than this is the wrong file.


def restored(cell: str, column: Collection[str] = ()) -> str:
    """5123.0, 5,123 and '0042 come back as 5123 and 0042. An id that has lost digits raises ValueError."""
    if re.fullmatch(r"['’`]\w*\d[\w-]*", cell):
        return cell[1:]
    if whole := re.fullmatch(r"(\d+)[.,]0{1,2}|(\d+)\.0{4,}", cell):
        decimals = any(re.fullmatch(r"\d+[.,]\d?[1-9]", other) for other in column)  # Then 12.0 is like 12.1.
        return cell if decimals else whole[1] or whole[2]
    if re.fullmatch(r"[1-9]\d{0,2}(,\d{3})+(\.0+)?", cell):
        return cell.partition(".")[0].replace(",", "")
    if re.fullmatch(r"\d([.,]\d+)?[eE]\+\d\d?|\d[.,]\d+[eE]\d\d?", cell):
        number = Decimal(cell.replace(",", "."))
        if int(number.as_tuple().exponent) <= 0 and number == int(number):
            return str(int(number))
        fault = "was rounded by a spreadsheet, and has lost its last digits"
    elif isinstance(cell, Stored) and re.fullmatch(r"\d{16,}", cell):
        fault = "was stored as a number, of which a spreadsheet keeps only 15 digits"
    elif re.fullmatch(r"\d{4}-\d\d-\d\d 00:00:00|\d\d?-(Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec)(-\d+)?", cell):
        fault = "was turned into a date by a spreadsheet"
    elif re.fullmatch(r"#+|#N/A|#[A-Z/0]+[!?]|Err:\d+|nan|NaN|<NA>", cell):
        fault = "is a spreadsheet's error value"
    else:
        return str(cell)
    raise ValueError(f"The id {cell[:40]!r} {fault}. Export the file again, with the ids as text.")


def proved_by_code(cell: str, code: str) -> str:
    """The id that a row of our own answer sheet was made for."""
    if not re.match("v[12]-", code):
        raise ValueError(f"The code {code[:20]!r} is not one that this release writes. Is the sheet from a later one?")
    if code.startswith("v2"):  # Only the id's checksum matters here, and a v1 code is that alone.
        code = "v1" + code[len("v2") : len("v2-000000")]
    if sheet_code(cell) == code:
        return str(cell)
    student = restored(cell)
    for zeros in range(MOST_ZEROS if student.isdigit() else 1):
        padded = student.rjust(len(student) + zeros, "0")
        # A roster's own "5123.0" was set as it stood by the first release.
        for spelling in (padded, f"{student}.0", f"'{padded}"):
            if sheet_code(spelling) == code:
                return spelling
    raise ValueError(f"The id {cell[:40]!r} is not the one that this row was made for. Restore it from the key.")


@dataclass(frozen=True)
class Roster:
    names: dict[str, str]  # By id.
    columns: list[str]  # The headers that say who a student is. Marks and the like are not kept.
    cells: dict[str, list[str]]  # Under those, by id.
    header: list[str]
    points: dict[str, float] = field(default_factory=dict)  # What each of its columns of marks is out of, if it says.
    # Brightspace writes # before an id. Numbers are drawn from the id as it is written, so that a roster always gives
    # the same ones.
    as_written: dict[str, str] = field(default_factory=dict)

    def address_of(self, student: str) -> str:
        """Their email address, or nothing if the roster has none."""
        return next((cell for cell in self.cells[student] if addresses_in([cell])), "")


class Register:
    """Finds a student by the id that they were set, or by the roster's email address or login for them."""

    def __init__(self, roster: Roster) -> None:
        self.exact = {student_key(student): student for student in roster.names}
        self._unpadded: dict[str, list[str]] = {}
        for student in filter(str.isdigit, roster.names):
            self._unpadded.setdefault(student.lstrip("0"), []).append(student)
        others: dict[str, set[str]] = {}
        for student, cells in roster.cells.items():
            for header, cell in zip(roster.columns, cells, strict=True):
                # Never a number, which could be a mistyped id.
                if (is_a_login_header(header) or "@" in cell) and re.search(r"[^\W\d]", cell):
                    others.setdefault(student_key(cell).lstrip("#"), set()).add(student)
            if student.startswith("#"):  # Brightspace's mark, which a folder of format 1 may have kept in the id.
                others.setdefault(student_key(student).lstrip("#"), set()).add(student)
        self.exact = {key: min(owners) for key, owners in others.items() if len(owners) == 1} | self.exact
        self._guesses: dict[str, str] = {}

    def guess(self, typed: str) -> str:
        """The one student whom this can be, or nothing."""
        key = student_key(typed)
        if student := self.exact.get(key) or self.exact.get(key.lstrip("#")):
            return student
        with suppress(ValueError):
            key = student_key(restored(typed))
        if key in self.exact:
            return self.exact[key]
        fitting = self._with_more_zeros(key)
        return fitting[0] if len(fitting) == 1 else ""

    def _with_more_zeros(self, key: str) -> list[str]:
        return [each for each in self._unpadded.get(key.lstrip("0"), ()) if key and len(each) > len(key)]

    def find(self, typed: str) -> str:
        if student := self.guess(typed):
            return student
        key = student_key(typed)
        fitting = self._with_more_zeros(key)
        if fitting:
            raise ValueError(f"The id {typed} has lost its zeros, and could be {' or '.join(fitting)}. Not marked.")
        if key not in self._guesses and len(self._guesses) < MOST_GUESSES:
            self._guesses[key] = self.exact[get_close_matches(key[:100], self.exact, 1, 0)[0]]
        nearest = f" The nearest is {self._guesses[key]}." if key and key in self._guesses else ""
        raise ValueError(f"The id {typed[:40]!r} is not in the roster, so it was not marked.{nearest}")

    def confirmed(self, student: str, cells: Iterable[str]) -> str:
        """A mistyped id can be a classmate's. The address that the form recorded shows it, if the roster knows that."""
        owners = {self.exact[address]: address for address in addresses_in(cells) if address in self.exact}
        if owners and student not in owners:
            other, address = owners.popitem()
            raise ValueError(f"The id {student} was handed in from {address}, which is {other}'s. Not marked.")
        return student


def addresses_in(cells: Iterable[str]) -> list[str]:
    return [student_key(cell) for cell in cells if "@" in cell and re.fullmatch(r"[^\s@]+@[^\s@]+", cell)]

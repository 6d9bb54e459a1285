"""The one reader of users' tables: it finds the header, and names the columns."""

import re
import unicodedata
from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from os import PathLike
from pathlib import Path
from typing import NamedTuple

from .._core import TwoReadingsError, decimal_mark, read_number
from .files import Grid, Merge, Stored, grids

HEADER_WITHIN = 50  # Rows of title that may stand above the header.
MOST_FAULTS = 10  # That are listed in one error.
FORMULA_START = re.compile(r"'*[=+\-@\t\r]")


class NoHeaderError(ValueError):
    """The file has no row with the headers that were asked for."""


class NoRowsError(ValueError):
    """The file has its header, and nothing under it."""


@dataclass(frozen=True)
class Row:
    number: int
    cells: Mapping[str, str]
    whole: Sequence[str]  # Every cell, under `UserTable.header`.
    fault: str = ""  # Why the cells may not be under their headers.

    def quantity(self, column: str, unit: str, decimal: str | None) -> tuple[str, ...]:
        """The cell as unambiguous text, with `unit` if it has none of its own. 1,500 has two such readings."""
        if self.fault:
            raise ValueError(self.fault)
        if not (text := self.cells[column]):
            raise ValueError(f"The {column} is empty.")
        try:
            numbers = [read_number(text, "." if isinstance(text, Stored) else decimal)]
        except TwoReadingsError as error:
            numbers = [read_number(reading) for reading in error.readings]
        except ValueError as error:
            raise ValueError(f"The {column} {text[:40]!r} cannot be read: {error}.") from None
        return tuple(f"{number.plain} {number.unit or unit}".strip() for number in numbers)


@dataclass(frozen=True)
class UserTable:
    name: str
    rows: list[Row]
    units: Mapping[str, str]  # From each column's header; "" where it has none.
    notes: tuple[str, ...]
    header: Sequence[str]
    positions: Mapping[str, int]  # Of the columns that were found.
    sheet: str  # The worksheet's name, or "" in a text file.

    def refuse(self, faults: Sequence[str], consequence: str) -> None:
        """Raise one error for all the rows that cannot be used, if there are any."""
        if not faults:
            return
        lines = [f"{self.name} has rows that cannot be used. {consequence}", *faults[:MOST_FAULTS]]
        if len(faults) > MOST_FAULTS:
            lines.append(f"... and {len(faults) - MOST_FAULTS} more.")
        raise ValueError("\n".join(lines))

    def decimal_mark(self, columns: Sequence[str]) -> str | None:
        """The decimal sign that the table's own numbers prove. Only for a table that one person typed."""
        cells = [row.cells[column] for row in self.rows for column in columns]
        return decimal_mark([cell for cell in cells if not isinstance(cell, Stored)])


class _Place(NamedTuple):
    """Where a column is, and the unit in its header."""

    position: int
    unit: str


@dataclass(frozen=True)
class _Header:
    """A row that has all the headers that are needed. A file may have several, and only one is the real header."""

    grid: Grid
    index: int  # Among the grid's rows.
    columns: Mapping[str, list[_Place]]

    @property
    def cells(self) -> list[str]:
        return self.grid.rows[self.index][1]

    @property
    def next_row(self) -> list[str]:
        """The first that is filled, among the five under it. Empty if there is none."""
        below = self.grid.rows[self.index + 1 : self.index + 6]
        return next((cells for _, cells in below if any(cells)), [])

    @property
    def likelihood(self) -> tuple[bool, bool, int, int]:
        """To sort by. The real header is visible, has rows under it, has the most of our columns, and is the widest."""
        width, evidence = _filled(self.cells), len(self.columns)
        # A title that happens to read "Student" is narrower than the row after it.
        if self.next_row and _filled(self.next_row) <= width:
            evidence += 1
        return not self.grid.hidden, bool(self.next_row), evidence, width


def _filled(cells: Sequence[str]) -> int:
    return sum(1 for cell in cells if cell)


def check_decimal(decimal: str | None) -> None:
    if decimal not in (None, ".", ","):
        raise ValueError(f"decimal must be '.' or ','; got {decimal!r:.20}.")


def read_table(
    path: str | PathLike[str],
    required: Mapping[str, Sequence[str]],
    optional: Mapping[str, Sequence[str]] | None = None,
    encoding: str | None = None,
    also: tuple[str, Callable[[str], bool]] | None = None,
) -> UserTable:
    """Each column is asked for by name, with the headers that it may have, best first.

    `also` is a further column that the caller will pick out: its description, and a test of its header.
    """
    return read_tables(path, required, optional, encoding, also, every=False)[0]


def read_tables(
    path: str | PathLike[str],
    required: Mapping[str, Sequence[str]],
    optional: Mapping[str, Sequence[str]] | None = None,
    encoding: str | None = None,
    also: tuple[str, Callable[[str], bool]] | None = None,
    every: bool = True,
) -> list[UserTable]:
    """The table of every visible worksheet that has one, in their order; or only the likeliest."""
    if not isinstance(path, str | PathLike):
        raise TypeError(f"Give the table as the name of a file; got {path!r:.60}.")
    path, wanted = Path(path), {**required, **(optional or {})}
    headers = _possible_headers(path, encoding, required, wanted, also)
    if all(header.grid.hidden for header in headers):
        sheet = headers[0].grid.sheet
        raise ValueError(f"{path.name} has its table only in the hidden worksheet {sheet!r}. Unhide that.")
    chosen = _one_for_each_sheet(headers) if every else []
    if not chosen:
        chosen = [_likeliest(headers)]
    notes = _about_sheets_left_out(headers, chosen)
    return [_table(path, wanted, notes, header) for header in chosen]


def _possible_headers(
    path: Path,
    encoding: str | None,
    required: Mapping[str, Sequence[str]],
    wanted: Mapping[str, Sequence[str]],
    also: tuple[str, Callable[[str], bool]] | None,
) -> list[_Header]:
    """In every worksheet, or by every delimiter. Raises NoHeaderError if there is none."""
    headers, fullest = [], [""]
    for grid in grids(path, encoding):
        for index, (_, cells) in enumerate(grid.rows[:HEADER_WITHIN]):
            columns = _match(cells, wanted)
            if required.keys() <= columns.keys() and (also is None or _has_header(cells, also[1])):
                headers.append(_Header(grid, index, columns))
            fullest = max(fullest, [cell for cell in cells if cell.strip()], key=len)
    if not headers:
        raise NoHeaderError(_about_no_header(path, required, also[0] if also else "", fullest))
    return headers


def _has_header(cells: Sequence[str], is_the_one: Callable[[str], bool]) -> bool:
    return any(is_the_one(_tidy(cell, delimited=False)) for cell in cells if _may_be_header(cell))


def _about_no_header(path: Path, required: Mapping[str, Sequence[str]], also: str, fullest: Sequence[str]) -> str:
    needs = [f"{name!r} (or {', '.join(map(repr, names[1:4]))})" for name, names in required.items()]
    if also:
        needs.append(also)
    message = f"{path.name} has no header row with {' and '.join(needs)} in its first {HEADER_WITHIN} rows."
    if fullest[0]:
        message += f" Its fullest row there has {', '.join(repr(cell[:30]) for cell in fullest[:12])}."
    return message


def _likeliest(headers: Sequence[_Header]) -> _Header:
    return max(headers, key=lambda header: header.likelihood)


def _one_for_each_sheet(headers: Sequence[_Header]) -> list[_Header]:
    """For each visible worksheet that has rows under a header. A text file is one sheet."""
    by_sheet: dict[str, list[_Header]] = {}
    for header in headers:
        if not header.grid.hidden and header.next_row:
            by_sheet.setdefault(header.grid.sheet, []).append(header)
    return [_likeliest(group) for group in by_sheet.values()]


def _about_sheets_left_out(headers: Sequence[_Header], chosen: Sequence[_Header]) -> tuple[str, ...]:
    read = [header.grid.sheet for header in chosen]
    left_out = set()
    for grid in (header.grid for header in headers):
        if grid.sheet not in read:
            left_out.add(f"{grid.sheet!r} (hidden)" if grid.hidden else repr(grid.sheet))
    if not left_out:
        return ()
    which = f"the worksheet {read[0]!r} was" if len(read) == 1 else f"{len(read)} worksheets were"
    return (f"Only {which} read, and not {', '.join(sorted(left_out))}.",)


def _table(path: Path, wanted: Mapping[str, Sequence[str]], notes: tuple[str, ...], header: _Header) -> UserTable:
    positions, units = {}, dict.fromkeys(wanted, "")
    for name, places in header.columns.items():
        if len(places) > 1:
            raise ValueError(f"{path.name} has {len(places)} columns for {name!r}. Rename or remove all but one.")
        positions[name], units[name] = places[0]
    grid = header.grid
    rows = _rows(grid, header.index, positions, wanted)
    if not rows:
        raise NoRowsError(f"{path.name} has a header but no rows under it.")
    titles = [" ".join(_tidy(cell, delimited=False).split()) for cell in header.cells]
    return UserTable(path.name, rows, units, grid.notes + notes, titles, positions, grid.sheet)


def _may_be_header(cell: str) -> bool:
    # A cell with a delimiter in it was split by the wrong one: "student;name" is not "student name".
    return len(cell) <= 200 and not re.search(r"[;|\t]", cell.strip())


def _key(header: str) -> str:
    letters = unicodedata.normalize("NFKD", header.casefold())
    return "".join(character for character in letters if character.isalnum() or character == ",")


def _match(cells: list[str], wanted: Mapping[str, Sequence[str]]) -> dict[str, list[_Place]]:
    """For each wanted column that is present, every place that has the best of its headers."""
    places: dict[str, list[_Place]] = {}
    for position, cell in enumerate(cells):
        if _may_be_header(cell):
            for title, unit in _titles_and_units(cell):
                places.setdefault(_key(title), []).append(_Place(position, unit))
    columns = {}
    for name, headers in wanted.items():
        present = [key for key in map(_key, headers) if key in places]
        if present:
            columns[name] = places[present[0]]
    return columns


def _titles_and_units(cell: str) -> Iterator[tuple[str, str]]:
    """Each way to read a header: as a title alone, or as a title and then a unit."""
    cell = " ".join(unicodedata.normalize("NFKC", cell).split())
    yield cell, ""
    if bracketed := re.fullmatch(r"(.+?) ?[(\[](.+)[)\]]", cell):
        yield bracketed[1], bracketed[2].strip()
        return
    for split in re.finditer(" in | ?[,/] ?|[ _]", cell):  # As in "dp_psi", "p / kPa" or "flow in L/min".
        unit = cell[split.end() :].replace("_", " ")
        if _looks_like_unit(unit):
            yield cell[: split.start()], unit


def _looks_like_unit(text: str) -> bool:
    pressure = r"[kmh]?pa[ga]?|psi[ga]?|m?bar[ga]?|(?:in|mm|cm) ?(?:h2o|hg)"
    flow = r"s?cf[msh]|lpm|[^ /]+(?: per | ?/ ?)(?:s|sec|min|h|hr)"
    return bool(re.fullmatch(f"{pressure}|{flow}", text, re.I))


def _rows(grid: Grid, index: int, positions: Mapping[str, int], wanted: Mapping[str, Sequence[str]]) -> list[Row]:
    header = [cell.strip() for cell in grid.rows[index][1]]
    rows = []
    for number, cells in _with_merged_cells_filled(grid.rows[index + 1 :], grid.merged):
        cells = [cell if isinstance(cell, Stored) else _tidy(cell, bool(grid.delimiter)) for cell in cells]
        if not any(cells) or cells == header:
            continue
        fault = ""
        if grid.delimiter and any(cells[len(header) :]):
            fault = (
                f"It has more cells than the header. Put quotation marks around a value that holds {grid.delimiter!r}."
            )
        named = {name: cells[position] for name, position in positions.items() if position < len(cells)}
        whole = cells + [""] * (len(header) - len(cells))
        rows.append(Row(number, dict.fromkeys(wanted, "") | named, whole, fault))
    return rows


def _with_merged_cells_filled(
    rows: list[tuple[int, list[str]]], merged: Sequence[Merge]
) -> list[tuple[int, list[str]]]:
    """A workbook stores a cell that is merged over several rows in the first of them only, but it belongs to each."""
    if not merged:
        return rows
    numbers = [number for number, _ in rows]
    filled = [[*cells] for _, cells in rows]
    for column, first_row, last_row in merged:
        start, end = bisect_left(numbers, first_row), bisect_right(numbers, last_row)
        if start < end and numbers[start] == first_row and column < len(filled[start]):
            for cells in filled[start + 1 : end]:
                cells += [""] * (column + 1 - len(cells))
                cells[column] = filled[start][column]
    return [*zip(numbers, filled, strict=True)]


def _tidy(cell: str, delimited: bool) -> str:
    cell = unicodedata.normalize("NFC", re.sub("[\u200b\u200e\u200f\u202a-\u202e\u2060\ufeff]", "", cell))
    cell = cell.replace("\xa0", " ").strip()
    if match := re.fullmatch(r'="([^"]*)"', cell):  # How some exports keep leading zeros.
        return match[1]
    guarded = delimited and cell.startswith("'") and FORMULA_START.match(cell)  # So that it is not run as a formula.
    return cell[1:] if guarded else cell

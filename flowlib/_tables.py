"""The one reader of users' tables: it finds the header, and names the columns."""

import re
import unicodedata
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from os import PathLike
from pathlib import Path

from ._table_files import Grid, Stored, grids
from ._typed_number import decimal_mark, read_number

HEADER_WITHIN = 50  # Rows of title that may stand above the header.
FORMULA_START = re.compile(r"'*[=+\-@\t\r]")


@dataclass(frozen=True)
class Row:
    number: int
    cells: Mapping[str, str]
    fault: str = ""  # Why the cells may not be under their headers.

    def quantity(self, column: str, unit: str, decimal: str | None, *, needs_unit: bool = True) -> str:
        """The cell as unambiguous text, with the digits typed, and with `unit` if it has none of its own."""
        if self.fault:
            raise ValueError(self.fault)
        if not (text := self.cells[column]):
            raise ValueError(f"The {column} is empty.")
        try:
            number = read_number(text, "." if isinstance(text, Stored) else decimal)
        except ValueError as error:
            raise ValueError(f"The {column} {text[:40]!r} cannot be read: {error}.") from None
        if needs_unit and not (number.unit or unit):
            raise ValueError(f"The {column} {text[:40]!r} has no unit, in its cell or in the header.")
        return f"{number.plain} {number.unit or unit}".strip()


@dataclass(frozen=True)
class UserTable:
    name: str
    rows: list[Row]
    units: Mapping[str, str]  # From each column's header; "" where it has none.
    notes: tuple[str, ...]

    def refuse(self, faults: Sequence[str], consequence: str) -> None:
        """Raise one error for all the rows that cannot be used, if there are any."""
        if faults:
            more = [f"... and {len(faults) - 10} more."] if len(faults) > 10 else []
            raise ValueError(
                "\n".join([f"{self.name} has rows that cannot be used. {consequence}", *faults[:10], *more])
            )

    def decimal_mark(self, columns: Sequence[str], stated: str | None) -> str | None:
        """The stated decimal sign, or the one that the table's own numbers prove."""
        if stated not in (None, ".", ","):
            raise ValueError(f"decimal must be '.' or ','; got {stated!r:.20}.")
        cells = [row.cells[column] for row in self.rows for column in columns]
        return stated or decimal_mark([cell for cell in cells if not isinstance(cell, Stored)])


def read_table(
    path: str | PathLike[str],
    required: Mapping[str, Sequence[str]],
    optional: Mapping[str, Sequence[str]] | None = None,
    encoding: str | None = None,
) -> UserTable:
    """Each column is asked for by name, with the headers that it may have, best first. Other columns are ignored."""
    if not isinstance(path, str | PathLike):
        raise TypeError(f"Give the table as the name of a file; got {path!r:.60}.")
    path, wanted = Path(path), {**required, **(optional or {})}
    found = []
    for grid in grids(path, encoding):
        for index, (_, cells) in enumerate(grid.rows[:HEADER_WITHIN]):
            columns = _match(cells, wanted)
            if required.keys() <= columns.keys():
                found.append((grid, index, columns))
    if not found:
        needs = " and ".join(f"{name!r} (or {', '.join(map(repr, names[1:4]))})" for name, names in required.items())
        raise ValueError(f"{path.name} has no header row with {needs} in its first {HEADER_WITHIN} rows.")
    grid, index, columns = max(found, key=lambda item: (len(item[2]), _fits(*item[:2])))
    for name, places in columns.items():
        if len(places) > 1:
            raise ValueError(f"{path.name} has {len(places)} columns for {name!r}. Rename or remove all but one.")
    rows = _rows(grid, index, {name: places[0][0] for name, places in columns.items()}, wanted)
    if not rows:
        raise ValueError(f"{path.name} has a header but no rows under it.")
    notes = grid.notes
    if others := sorted({other.sheet for other, _, _ in found} - {grid.sheet}):
        notes += (f"Only the worksheet {grid.sheet!r} was read, and not {', '.join(map(repr, others))}.",)
    units = {name: columns[name][0][1] if name in columns else "" for name in wanted}
    return UserTable(path.name, rows, units, notes)


def _fits(grid: Grid, index: int) -> bool:
    """Whether the row after this one is as wide: a title that happens to read "Student" is not the header."""
    below = [cells for _, cells in grid.rows[index + 1 : index + 6] if any(cells)]
    return bool(below) and len(below[0]) <= len(grid.rows[index][1])


def _key(header: str) -> str:
    letters = unicodedata.normalize("NFKD", header.casefold())
    return "".join(character for character in letters if character.isalnum() or character == ",")


def _match(cells: list[str], wanted: Mapping[str, Sequence[str]]) -> dict[str, list[tuple[int, str]]]:
    """For each column that is present, its position and the unit in its header."""
    readings: dict[str, list[tuple[int, str]]] = {}
    for position, cell in enumerate(cells):
        # A cell with a delimiter in it was split by the wrong one: "student;name" is not "student name".
        if len(cell) > 80 or re.search(r"[;|\t]", cell.strip()):
            continue
        cell = " ".join(unicodedata.normalize("NFKC", cell).split())
        readings.setdefault(_key(cell), []).append((position, ""))
        if match := re.fullmatch(r"(.+?) ?[(\[](.+)[)\]]", cell):
            readings.setdefault(_key(match[1]), []).append((position, match[2].strip()))
        else:
            for split in re.finditer(" in | ?[,/] ?|[ _]", cell):  # As in "dp_psi", "p / kPa" or "flow in L/min".
                if _looks_like_unit(unit := cell[split.end() :].replace("_", " ")):
                    readings.setdefault(_key(cell[: split.start()]), []).append((position, unit))
    matches = {name: [readings[_key(h)] for h in headers if _key(h) in readings] for name, headers in wanted.items()}
    return {name: places[0] for name, places in matches.items() if places}


def _looks_like_unit(text: str) -> bool:
    pressure = r"[kmh]?pa[ga]?|psi[ga]?|m?bar[ga]?|(?:in|mm|cm) ?(?:h2o|hg)"
    flow = r"s?cf[msh]|lpm|[^ /]+(?: per | ?/ ?)(?:s|sec|min|h|hr)"
    return bool(re.fullmatch(f"{pressure}|{flow}", text, re.I))


def _rows(grid: Grid, index: int, positions: Mapping[str, int], wanted: Mapping[str, Sequence[str]]) -> list[Row]:
    header = [cell.strip() for cell in grid.rows[index][1]]
    width = max(position for position, cell in enumerate(header) if cell) + 1
    rows = []
    for number, cells in grid.rows[index + 1 :]:
        cells = [cell if isinstance(cell, Stored) else _tidy(cell, bool(grid.delimiter)) for cell in cells]
        if not any(cells) or cells == header:
            continue
        fault = ""
        if grid.delimiter and any(cells[max(width, len(header)) :]):
            fault = (
                f"It has more cells than the header. Put quotation marks around a value that holds {grid.delimiter!r}."
            )
        named = {name: cells[position] for name, position in positions.items() if position < len(cells)}
        rows.append(Row(number, dict.fromkeys(wanted, "") | named, fault))
    return rows


def _tidy(cell: str, delimited: bool) -> str:
    cell = unicodedata.normalize("NFC", cell.replace("\u200b", "").replace("\ufeff", "").replace("\xa0", " ")).strip()
    if match := re.fullmatch(r'="([^"]*)"', cell):  # How some exports keep leading zeros.
        return match[1]
    guarded = delimited and cell.startswith("'") and FORMULA_START.match(cell)  # So that it is not run as a formula.
    return cell[1:] if guarded else cell

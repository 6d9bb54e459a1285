"""Cells of text from a CSV, TSV or .xlsx file, however it was saved."""

import codecs
import csv
import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from itertools import takewhile
from pathlib import Path
from typing import Any, NamedTuple

MAX_BYTES = 10_000_000
MAX_UNPACKED_BYTES = 100_000_000
MAX_ROWS = 100_000
MAX_COLUMNS = 200
EXCEL_ROWS = 1_048_576  # No worksheet has more, though a damaged one may claim to.
ZIP_START, OLD_OFFICE_START = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"  # The first bytes of an .xlsx, and of an .xls.
# A part of a cell's number format: quoted text, an escaped letter or padding, a code in brackets, or one sign.
_FORMAT_PART = re.compile(r'"[^"]*"|[\\_*].|\[[^]]*\]|(?i:general|e[+-])|.')


class Merge(NamedTuple):
    """Cells of one column that are merged over several rows. The column counts from 0, and the rows from 1."""

    column: int
    first_row: int
    last_row: int


class Grid(NamedTuple):
    """One way to read the file: a delimiter, or a worksheet. Each row has its number in the file."""

    rows: list[tuple[int, list[str]]]
    sheet: str = ""
    delimiter: str = ""
    notes: tuple[str, ...] = ()
    hidden: bool = False
    merged: tuple[Merge, ...] = ()


class Stored(str):
    """A number that a workbook stored as a number, so that its point is a decimal point."""


def grids(path: Path, encoding: str | None) -> Iterator[Grid]:
    if not path.is_file():
        raise ValueError(f"There is no file called {str(path)!r}. Check the name and the folder.")
    if path.stat().st_size > MAX_BYTES:
        raise ValueError(f"{path.name} is larger than the limit of {MAX_BYTES // 1_000_000} MB.")
    content = path.read_bytes()
    if content.startswith(ZIP_START):
        yield from map(_without_garbled_mark, _worksheets(content, path.name))
    elif content.startswith(OLD_OFFICE_START):
        raise ValueError(f"{path.name} is an old .xls file, or has a password. Save it as .xlsx or CSV.")
    else:
        text, notes = _decode(content, encoding, path.name)
        yield from map(_without_garbled_mark, _delimited(text, notes, path.name))


def _without_garbled_mark(grid: Grid) -> Grid:
    """A spreadsheet that opens UTF-8 as a Western code page turns the byte-order mark, and each accent, into noise."""
    number, cells = grid.rows[0] if grid.rows else (0, [])
    page = _page_that_garbled(cells[0]) if cells else None
    if page is None:
        return grid
    first_cell = cells[0][len(codecs.BOM_UTF8) :].strip('"')
    rows = [(number, [first_cell, *cells[1:]]), *grid.rows[1:]]
    mended = [(number, [_ungarbled(cell, page) for cell in cells]) for number, cells in rows]
    note = "The file was once opened in the wrong encoding. Its first header and its accents were restored."
    return grid._replace(rows=mended, notes=(*grid.notes, note))


def _page_that_garbled(first_cell: str) -> str | None:
    """The code page in which UTF-8's byte-order mark looks like the start of this cell."""
    for page in ("cp1252", "mac_roman", "cp1250", "cp1251"):
        if first_cell.startswith(codecs.BOM_UTF8.decode(page)):
            return page
    return None


def _ungarbled(cell: str, page: str) -> str:
    """Back to the bytes that were misread, and from those to UTF-8."""
    if cell.isascii():
        return cell
    try:
        # A byte that the page has no letter for was kept as the control character with its number.
        raw = b"".join(letter.encode("latin-1" if "\x80" <= letter < "\xa0" else page) for letter in cell)
        return raw.decode("utf-8")
    except UnicodeError:
        return cell  # Typed after the file was opened.


def _decode(content: bytes, encoding: str | None, name: str) -> tuple[str, tuple[str, ...]]:
    """The text, and notes on how it was read. A byte-order mark outranks the encoding that the user gave."""
    encoding = _encoding_by_mark(content) or encoding
    if encoding is None:
        encoding = _unmarked_utf16(content)
    try:
        return content.decode(encoding or "utf-8").lstrip("\ufeff"), ()
    except LookupError:
        raise ValueError(f"Unknown encoding {encoding!r:.40}. Windows code pages have names like cp1250.") from None
    except UnicodeError:
        if encoding:
            raise ValueError(f"{name} is not valid {encoding}. Save it again as CSV UTF-8 or .xlsx.") from None

    _refuse_damaged_utf8(content, name)
    advice = "give its code page as the encoding (such as cp1250 or cp1251), or save it as CSV UTF-8."
    try:
        text = content.decode("cp1252")
    except UnicodeError:
        raise ValueError(f"{name} is neither UTF-8 nor Windows-1252: {advice}") from None
    return text, (f"{name} is not UTF-8 and was read as Windows-1252. If letters look wrong, {advice}",)


def _encoding_by_mark(content: bytes) -> str | None:
    if content.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        return "utf-32"
    if content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return "utf-16"
    return "utf-8" if content.startswith(codecs.BOM_UTF8) else None


def _unmarked_utf16(content: bytes) -> str | None:
    """In UTF-16 every other byte of Western text is zero. Which of the two it is gives the byte order."""
    start = content[:200]
    if start.count(0) <= len(start) // 4:
        return None
    return "utf-16-le" if start[1::2].count(0) > start[::2].count(0) else "utf-16-be"


def _refuse_damaged_utf8(content: bytes, name: str) -> None:
    """If most of its accents are good UTF-8, reading it in a code page would spoil them all."""
    text = content.decode("utf-8", "replace")
    damaged = text.count("\ufffd")
    sound = sum(not letter.isascii() for letter in text) - damaged
    if sound > damaged:
        row = text[: text.index("\ufffd")].count("\n") + 1
        raise ValueError(f"{name} is UTF-8 with a damaged character in row {row}. Retype it, and save the file again.")


def _delimited(text: str, notes: tuple[str, ...], name: str) -> Iterator[Grid]:
    if "\0" in text:
        raise ValueError(f"{name} is not a table of text. Save it as CSV or .xlsx.")
    text = text.rstrip("\x1a")
    for delimiter in ",;\t|":
        reader = csv.reader(io.StringIO(text, newline=""), delimiter=delimiter, skipinitialspace=True)
        rows: list[tuple[int, list[str]]] = []
        try:
            start = 1
            for cells in reader:
                if any("\n" in cell or "\r" in cell for cell in cells) and _swallows_rows(cells, delimiter):
                    # A stray quotation mark would swallow the rows after it; keep each line as a row instead.
                    lines = re.split(r"\r\n|\r|\n", text)[start - 1 : reader.line_num]
                    rows += [(start + i, line.split(delimiter)) for i, line in enumerate(lines)]
                else:
                    rows.append((start, cells))
                start = reader.line_num + 1
                _check_size(len(rows), name)
        except csv.Error:
            raise ValueError(f"{name} has an overlong cell or an unclosed quotation mark at row {start}.") from None
        yield Grid(rows, delimiter=delimiter, notes=notes)


def _swallows_rows(cells: list[str], delimiter: str) -> bool:
    later_lines = [line for cell in cells for line in cell.splitlines()[1:]]
    return any(line.count(delimiter) >= max(len(cells) - 1, 1) for line in later_lines)


def _check_size(rows: int, name: str) -> None:
    if rows > MAX_ROWS:
        raise ValueError(f"{name} has more rows than the limit of {MAX_ROWS}.")


def _worksheets(content: bytes, name: str) -> list[Grid]:
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            is_too_large = sum(item.file_size for item in archive.infolist()) > MAX_UNPACKED_BYTES
        found = [] if is_too_large else _read_workbook(content)
    except ImportError:  # That is no fault of the workbook.
        raise
    except Exception as error:  # A damaged workbook can fail in the zip, the XML or openpyxl, each in its own way.
        raise ValueError(f"{name} cannot be opened as an .xlsx workbook. Save it again as .xlsx or CSV.") from error
    if is_too_large:
        raise ValueError(f"{name} unpacks to more than the limit of {MAX_UNPACKED_BYTES // 1_000_000} MB.")
    last_row = max((grid.rows[-1][0] for grid in found if grid.rows), default=0)
    _check_size(last_row, name)
    return found


def _read_workbook(content: bytes) -> list[Grid]:
    """It is opened twice, because openpyxl gives either the formulas or their stored results."""
    import openpyxl

    found = []
    with warnings.catch_warnings(action="ignore"):  # openpyxl warns of styles that it drops.
        with_values = openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=True)
        with_formulas = openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=False)
        for values, formulas in zip(with_values.worksheets, with_formulas.worksheets, strict=True):
            hidden = values.sheet_state != "visible"
            found.append(Grid(_sheet_rows(values, formulas), values.title, hidden=hidden, merged=_merges(values)))
    return found


def _merges(sheet: Any) -> tuple[Merge, ...]:
    """openpyxl's reader for large files passes over merged cells, so they are taken from the worksheet's own XML."""
    from openpyxl.utils import column_index_from_string

    with sheet._get_source() as source:
        ranges = re.findall(rb'mergeCell ref="([A-Z]{1,2})(\d{1,7}):[A-Z]+(\d{1,7})"', source.read())
    merges = (Merge(column_index_from_string(column.decode()) - 1, int(top), int(end)) for column, top, end in ranges)
    return tuple(merge for merge in merges if merge.first_row < merge.last_row)[:MAX_ROWS]


def _sheet_rows(values: Any, formulas: Any) -> list[tuple[int, list[str]]]:
    rows = []
    for sheet in (values, formulas):
        sheet.reset_dimensions()  # Some programs store a wrong size, which would hide rows.
    for number, (cells, sources) in enumerate(zip(values.iter_rows(), formulas.iter_rows(), strict=True), 1):
        texts = [_cell_text(cell, source) for cell, source in zip(cells[:MAX_COLUMNS], sources, strict=False)]
        if any(texts):
            rows.append((number, texts))
        if (any(texts) and number > MAX_ROWS) or number > EXCEL_ROWS:
            break
    return rows


def _cell_text(cell: Any, source: Any) -> str:
    value = cell.value
    if value is None:  # A formula with no stored result stays text, and is reported where it is used.
        return "" if cell.data_type == "str" else str(source.value or "")
    if isinstance(value, bool) or not isinstance(value, int | float):
        return str(value)
    return _as_shown(value, cell.number_format or "General")


def _as_shown(value: float, number_format: str) -> str:
    """The number with what its format adds: a unit, a percent sign, an id's zeros. Hidden decimals are kept."""
    parts = _format_parts(number_format)
    digit_places = [index for index, part in enumerate(parts) if re.fullmatch(r"(?i)[0#?]|general", part)]
    if not digit_places:
        return Stored(f"{value:.15g}" if isinstance(value, float) else value)
    first, last = digit_places[0], digit_places[-1]
    texts = [_text_of(part) for part in parts]

    # Each % multiplies the number by 100, and each comma just after its digits divides it by 1000.
    after_digits = "".join(texts[last + 1 :])
    suffix = after_digits.lstrip(",")
    commas = len(after_digits) - len(suffix)
    value = value * 100 ** parts.count("%") / 1000**commas

    if value == int(value) and value >= 0 and _pads_with_zeros(parts[first : last + 1]):
        return _with_digits(texts[: last + 1], digit_places, int(value)).lstrip() + suffix.rstrip()
    return Stored(f"{value:.15g} {suffix.lstrip('.').strip()}".strip())


def _format_parts(number_format: str) -> list[str]:
    """Those for a positive number, which come before any semicolon. Parts that only add padding are left out."""
    parts = [part for part in _FORMAT_PART.findall(number_format) if part[0] not in "_*"]
    return list(takewhile(lambda part: part != ";", parts))


def _text_of(part: str) -> str:
    """What a part of a format shows: "kPa" without its quotes, € for [$€-407], and nothing for [Red]."""
    return re.sub(r'^"|"$|^\\|^\[\$|(-\w+)?\]$|^\[[^$].*', "", part)


def _pads_with_zeros(parts: list[str]) -> bool:
    """Whether it is a format for ids, such as 000000 or 00-0000."""
    return parts.count("0") > 1 and {".", ",", "#", "?", "E+", "e+"}.isdisjoint(parts)


def _with_digits(texts: list[str], digit_places: list[int], number: int) -> str:
    """The places are filled from the right, and the first takes all the digits that are left."""
    digits, filled = list(str(number).zfill(len(digit_places))), list(texts)
    for index in reversed(digit_places[1:]):
        filled[index] = digits.pop()
    filled[digit_places[0]] = "".join(digits)
    return "".join(filled)

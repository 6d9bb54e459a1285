"""Read an answer that has words beside it, such as "0.3252 (subsonic)" or "54.24 psia = 374 kPa".

Words are passed over, except those that say whether a pressure is gauge. A second value of the same kind must agree
with the first, because nobody may hedge.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import combinations

from ..._core import ATMOSPHERE, KINDS, TwoReadingsError, TypedNumber, read_number, read_unit
from .answer import WrittenAnswer
from .givens import is_gauge
from .margin import ROUNDED_ZERO

MOST_LETTERS = 200  # Longer text is an essay and not an answer, and is slow to search.
LONGEST_SYMBOL = 3  # An unknown word of up to this many letters is more likely a misspelt unit than a remark.
ONE_BAR = 1e5  # Pa. Some take the atmosphere for this.
ROUNDED_FACTOR = 1e-3  # The share by which a rounded conversion factor may part two values that are meant to agree.

# A value may end at a space or at a mark of punctuation, but not at the comma or the point inside a number.
_END_OF_VALUE = re.compile(r"(?=[\s;=≈()\[\]!?±→]|[,.:](?!\d))|$")
# The digits in a name or a unit, as in p2 or m^2, start no number.
_START_OF_NUMBER = re.compile(r"(?<![\w^.])(?:(?<![\w)])[-−])?\.?\d")
_FIRST_WORD = re.compile(r"\s*([^\W\d_]+)")
_ALL_IN_BRACKETS = re.compile(r"\s*[(\[](.+)[)\]]\s*")
_JOINS_UNITS = re.compile(r"\s*[/^*·×]")
_DATUM_OF_A_UNIT = re.compile(r"(?<=psi|bar|kPa)[ag]$| (gauge|abs\w*)$")
# A remark that starts with one of these is plainly no unit.
_OPENING_WORDS = set(
    """
    a after and approx approximately as assuming at because before but by choked for from i if is isentropic isothermal
    adiabatic not or since so sonic subsonic supersonic the to unchoked using when where which with
    """.split()
)
_CHANGES_THE_VALUE = re.compile(
    r"\b(thousand|million|billion|vacuum|below atm\w*|at (least|most)|or (more|less|higher|lower|above|below))\b", re.I
)
_GAUGE = re.compile(r"\b(gauge|guage|gage|g|above atm\w*|overpressure)\b", re.I)
_ABSOLUTE = re.compile(r"\babs(olute)?\b", re.I)
_DENIED = re.compile(r"\b(not|rather than) \w+", re.I)
# A bare number is about something else where it follows "f =" or "Mach", or where it counts figures.
_NAMES_ANOTHER_THING = re.compile(r"(\b[^\W\d]\w{0,5} ?[=≈]|\b(mach|eq|equation|table|fig|figure|page)\.?) ?$", re.I)
_ALWAYS_ANOTHER_THING = re.compile(r"\b(eq|equation|table|fig|figure|page|gamma|γ|k)\.? ?=? ?$", re.I)
_COUNTS_FIGURES = re.compile(r"\s*(s\.? ?f\b|sig|d\.? ?p\b|decimal|figures)", re.I)


@dataclass(frozen=True)
class _Value:
    text: str  # A number and its unit, and nothing more.
    unit: str
    remark: str = ""  # The words between it and the next value.


def without_remarks(text: str, kind: str, usual_unit: str = "", decimal: str | None = None) -> str:
    """The number and the unit in an answer. `usual_unit` is that of a number with none.

    Text that does not start with a value comes back as it is, so that reading it gives the usual message.
    """
    if len(text) > MOST_LETTERS or _unit_of(text, kind, decimal) is not None:
        return text
    values = list(_values_in(text, kind, decimal))
    if not values:
        return text
    if any(_CHANGES_THE_VALUE.search(value.remark) for value in values):
        raise ValueError(f"The words in {text[:60]!r} change its number. Give one number, with its unit.")

    if len(values) > 1:
        usual_unit = usual_unit or next((value.unit for value in values if value.unit), "")
    texts = [_with_datum(value, kind, usual_unit) for value in values]
    if len(texts) == 1:
        return texts[0]
    readings = [_readings(each, kind, usual_unit, decimal) for each in texts]
    for first, second in combinations(readings, 2):
        if not any(_agree(one, other, kind) for one in first for other in second):
            raise ValueError(f"There are two values in {text[:60]!r}, and they disagree. Give one answer.")
    most_precise = min(range(len(texts)), key=lambda index: readings[index][0].resolution)
    return _with_unit(texts[most_precise], usual_unit, decimal)


def _unit_of(text: str, kind: str, decimal: str | None) -> str | None:
    """The unit, if the text is just a number with a unit of this kind or with none."""
    try:
        unit = _number_in(text, decimal).unit
        read_unit(unit, kind)
    except ValueError:
        return None
    return unit


def _number_in(text: str, decimal: str | None) -> TypedNumber:
    try:
        return read_number(text, decimal)
    except TwoReadingsError as error:
        return read_number(error.readings[0])


def _spellings(text: str, decimal: str | None) -> tuple[str, ...]:
    """What the text can mean, written so that each has one meaning. A number like 1,548 has two."""
    try:
        number = read_number(text, decimal)
    except TwoReadingsError as error:
        return error.readings
    return (f"{number.plain} {number.unit}".strip(),)


def _leading_value(text: str, kind: str, decimal: str | None) -> _Value | None:
    """The longest start of the text that is a value of this kind, with all the rest as its remark."""
    for end in sorted({match.start() for match in _END_OF_VALUE.finditer(text)}, reverse=True):
        unit = _unit_of(text[:end], kind, decimal)
        if unit is not None and text[end - 1] not in ",;" and not _goes_on_as_a_unit(text[end:], has_unit=bool(unit)):
            return _Value(text[:end].strip(), unit, text[end:])
    return None


def _goes_on_as_a_unit(rest: str, has_unit: bool) -> bool:
    """A misspelt or mistaken unit must be reported, and not passed over as a remark."""
    bracketed = _ALL_IN_BRACKETS.fullmatch(rest)
    if bracketed:
        return not has_unit and _is_a_unit(bracketed[1])
    if _JOINS_UNITS.match(rest):
        return True
    word = _FIRST_WORD.match(rest)
    if word is None or word[1].lower() in _OPENING_WORDS or _GAUGE.match(word[1]) or _ABSOLUTE.match(word[1]):
        return False
    return not has_unit or _is_a_unit(word[1]) or len(word[1]) <= LONGEST_SYMBOL


def _is_a_unit(text: str) -> bool:
    return any(_unit_of(f"1 {text}", kind, None) for kind in KINDS)


def _values_in(text: str, kind: str, decimal: str | None) -> Iterator[_Value]:
    """The value that the text starts with, and then each later one that could be an answer too."""
    value = _leading_value(text, kind, decimal)
    searched = 0
    while value is not None:
        number = _START_OF_NUMBER.search(value.remark, searched)
        if number is None:
            yield value
            return
        before, onward = value.remark[: number.start()], value.remark[number.start() :]
        later = _leading_value(onward, kind, decimal)
        if _is_about_something_else(before, onward, later, kind, decimal):
            searched = number.end()
        elif later is None:
            raise ValueError(f"The second number in {text[:60]!r} cannot be read. Give one answer.")
        else:
            yield replace(value, remark=before)
            value, searched = later, 0


def _is_about_something_else(before: str, onward: str, later: _Value | None, kind: str, decimal: str | None) -> bool:
    if later is not None and later.unit:
        return False
    if _ALWAYS_ANOTHER_THING.search(before) or _COUNTS_FIGURES.match(onward.lstrip("0123456789")):
        return True
    for other_kind in KINDS.keys() - {kind, "number"}:
        other = _leading_value(onward, other_kind, decimal)
        if other and other.unit:
            return True
    return kind != "number" and bool(_NAMES_ANOTHER_THING.search(before))


def _with_datum(value: _Value, kind: str, usual_unit: str) -> str:
    """The value, with the word gauge or absolute if its remark says which it is."""
    remark = _DENIED.sub("", value.remark)
    said = {datum for datum, words in (("gauge", _GAUGE), ("absolute", _ABSOLUTE)) if words.search(remark)}
    if kind != "pressure" or not said:
        return value.text
    own_datum = read_unit(value.unit, kind).datum
    if len((said | {own_datum}) - {None}) > 1:
        raise ValueError(f"{value.text!r} is called both gauge and absolute. Give one number, with its unit.")
    if own_datum:
        return value.text
    (datum,) = said
    if value.unit:
        return f"{value.text} {datum}"
    unit = _DATUM_OF_A_UNIT.sub("", usual_unit or "Pa")  # The student's own word overrules the a of psia.
    return f"{value.text} {unit} {datum}"


def _with_unit(text: str, usual_unit: str, decimal: str | None) -> str:
    has_unit = bool(_number_in(text, decimal).unit)
    return text if has_unit else f"{text} {usual_unit}".strip()


def _readings(text: str, kind: str, usual_unit: str, decimal: str | None) -> list[WrittenAnswer]:
    return [WrittenAnswer.read("it", each, kind) for each in _spellings(_with_unit(text, usual_unit, decimal), decimal)]


def _agree(first: WrittenAnswer, second: WrittenAnswer, kind: str) -> bool:
    slack = first.resolution + second.resolution
    if kind == "temperature":
        slack += ROUNDED_ZERO
    else:
        slack += ROUNDED_FACTOR * abs(first.value)
    if is_gauge(read_unit(first.unit, kind)) != is_gauge(read_unit(second.unit, kind)):
        slack += ATMOSPHERE - ONE_BAR
    return abs(first.value - second.value) <= slack

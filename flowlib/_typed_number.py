"""Read a number as people type it: 4.6e-5, 4.6×10^-5, 1,5, 1 000, 1 1/2. Nothing is evaluated."""

import math
import re
from dataclasses import dataclass

MAX_LENGTH = 100

_SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺", "0123456789-+")
_LOOKALIKES = str.maketrans("−–’′″”º˚μ", "--''\"\"°°µ")
_LOOKALIKES |= {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)}  # Full-width letters and digits.
_FRACTIONS = {"½": " 1/2", "¼": " 1/4", "¾": " 3/4", "⅛": " 1/8", "⅜": " 3/8", "⅝": " 5/8", "⅞": " 7/8"}
_FRACTION = re.compile(r"(?:(\d+)[ -])?(\d+)/([1-9]\d*)(?![\d.,])", re.ASCII)
_POWER = r"10 ?(?:\^|\*\*) ?[({]?([+-]?\d+)[)}]?"
_NUMBER = re.compile(rf"([+-]?) ?((?:[.,]?\d|[ ']\d{{3}}(?!\d))+\.?)(?:[eE]([+-]?\d+)| ?[x×*·⋅X] ?{_POWER})?", re.ASCII)
_GROUPED = r"[1-9]\d{{0,2}}(?:{0}\d{{3}})+"


@dataclass(frozen=True)
class TypedNumber:
    value: float
    resolution: float  # Half a unit of the last digit typed.
    unit: str
    plain: str  # The same digits, written so that they have one meaning.


def _normalise(text: str) -> str:
    text = re.sub("[⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺]+", lambda match: "^" + match[0].translate(_SUPERSCRIPTS), text)
    for glyph, spelt in _FRACTIONS.items():
        text = text.replace(glyph, spelt)
    text = " ".join(text.translate(_LOOKALIKES).replace("℃", "°C").replace("℉", "°F").split())
    return "1x" + text if re.match(_POWER, text) else text


def _either_way(digits: str, mark: str) -> bool:
    """Whether `mark` could be a decimal sign or a thousands separator, as in 1,500."""
    return bool(re.fullmatch(rf"[1-9]\d{{0,2}}{re.escape(mark)}\d{{3}}", digits))


def decimal_mark(texts: list[str]) -> str | None:
    """The decimal sign that these numbers prove to be in use, or None if they prove neither or both."""
    marks = set()
    for text in texts:
        if match := _NUMBER.match(_normalise(text[:MAX_LENGTH])):
            digits = match[2]
            last = max(".,", key=digits.rfind)
            if digits.count(last) == 1 and (match[3] or match[4] or not _either_way(digits, last)):
                marks.add(last)
    return marks.pop() if len(marks) == 1 else None


def _split_digits(digits: str, decimal: str | None, scientific: bool) -> tuple[str, str]:
    doubtful = "." if decimal == "," else "," if decimal is None else ""
    if doubtful and not scientific and _either_way(digits, doubtful):
        plain, pointed = digits.replace(doubtful, ""), digits.replace(",", ".")
        raise ValueError(f"{digits} could mean {plain} or {pointed}; write {plain} or {pointed}0")
    last = max(".,", key=digits.rfind)
    thousands = decimal == "." and not scientific and _either_way(digits, ",")
    whole, fraction = digits.split(last) if digits.count(last) == 1 and not thousands else (digits, "")
    grouped = any(re.fullmatch(_GROUPED.format(mark), whole) for mark in (" ", "'", ",", r"\."))
    if not (grouped or re.fullmatch(r"\d*", whole)) or not re.fullmatch(r"[\d ]*", fraction):
        raise ValueError(f"{digits} is not a number")
    return re.sub(r"\D", "", whole), fraction.replace(" ", "")


def read_number(text: str, decimal: str | None = None) -> TypedNumber:
    """Split text into its number and the unit after it. `decimal` is the decimal sign, where that is known."""
    if len(text) > MAX_LENGTH:
        raise ValueError(f"it is longer than the limit of {MAX_LENGTH} characters")
    text = _normalise(text)
    if match := _FRACTION.match(text):
        value = int(match[1] or 0) + int(match[2]) / int(match[3])
        return TypedNumber(value, 0.0, text[match.end() :].strip(), match[0])
    if not (match := _NUMBER.match(text)):
        raise ValueError("it does not start with a number")
    power = match[3] or match[4]
    whole, fraction = _split_digits(match[2], decimal, scientific=bool(power))
    exponent = int(power or 0)
    if abs(exponent) > 200 or not math.isfinite(value := float(f"{match[1]}{whole}.{fraction}e{exponent}")):
        raise ValueError("its exponent is too large")
    # Zeros that end a whole number may only hold the place, but at least four figures are taken as meant.
    padding = 0 if fraction else min(len(whole) - len(whole.rstrip("0")), max(len(whole) - 4, 0))
    plain = f"{match[1]}{whole}{'.' if fraction else ''}{fraction}{f'e{exponent}' if power else ''}"
    return TypedNumber(value, 0.5 * 10.0 ** (exponent - len(fraction) + padding), text[match.end() :].strip(), plain)

"""Read a number as people type it: 4.6e-5, 4.6×10^-5, 1,5, 1 000, 1 1/2. Nothing is evaluated."""

import math
import re
import unicodedata
from dataclasses import dataclass
from functools import lru_cache

MAX_LENGTH = 100

_SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺", "0123456789-+")
_LOOKALIKES = str.maketrans("−–‐‑’′″”º˚ᵒμ₀₁₂₃", "----''\"\"°°°µ0123")
_LOOKALIKES |= {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)}  # Full-width letters and digits.
_FRACTIONS = {"½": " 1/2", "¼": " 1/4", "¾": " 3/4", "⅛": " 1/8", "⅜": " 3/8", "⅝": " 5/8", "⅞": " 7/8"}
_FRACTION = re.compile(r"(?:(\d+)[ -])?(\d+)/([1-9]\d*)(?![\d.,])", re.ASCII)
_POWER = r"10 ?(?:\^|\*\*) ?[({]?([+-]?\d+)[)}]?"
_DIGITS = r"(?:[.,]?\d|[ ']\d{3}(?!\d))+\.?"
_NUMBER = re.compile(rf"([+-]?) ?({_DIGITS})(?: ?[eE] ?([+-]? ?\d+)| ?[x×*·⋅X] ?{_POWER})?", re.ASCII)
# A name such as "p2", "exit pressure (kPa)" or "the answer", with no number or comparison of its own.
_LABEL = re.compile(r"(?=[^\W\d])((?:[^\d=≈≃≅~:<>≤≥!≠]|(?<=[\w^{])\d)+?) ?(?:[=≈≃≅~:]+|\b(?:is|equals)\b) ?(?=\S)")
_ROUGHLY = r"(?:about|approx(?:imately|\.)?|around|roughly|ca\.|circa)"
_GROUPED = r"[1-9]\d{{0,2}}(?:{0}\d{{3}})+"


@dataclass(frozen=True)
class TypedNumber:
    value: float
    resolution: float  # Half a unit of the last digit typed.
    unit: str
    plain: str  # The same digits, written so that they have one meaning.


class TwoReadingsError(ValueError):
    """A number such as 1,500. `readings` holds the text with a thousands separator, then with a decimal sign."""

    def __init__(self, message: str, readings: tuple[str, ...] = ()) -> None:
        super().__init__(message)
        self.readings = readings


def _without_words(text: str) -> str:
    """The number and unit in "p2 ≈ 352 kPa." What the label says of the unit goes after the number."""
    text = re.sub(r"(?<=[^\d.])[.;,]$", "", text.strip("$ "))
    label = ""
    while match := _LABEL.match(text):
        label, text = f"{label} {match[1]}", text[match.end() :]
    text = re.sub(rf"(?i)^[=≈≃≅~∼ ]*(?:{_ROUGHLY} ?)?| ?\(?\b{_ROUGHLY}\)?$", "", text)
    text = re.sub(r"(?i)^mach(?: number| no\.?)? ?([\d.].*)", r"\1 Mach", text)
    named = re.search(r"[(\[](?!gauge|gage|abs)(\D.*)[)\]]$|\bin (\S+)$", label)
    if named and _NUMBER.fullmatch(text):
        text += f" {named[1] or named[2]}"
    if re.search(r"(?i)\b(gauge|gage)\b|_g\b|\(g\)", label) and not re.search(r"(?i)g(auge|age)?\)?$", text):
        text += " gauge"
    return text


def _normalise(text: str) -> str:
    text = "".join(letter for letter in text if unicodedata.category(letter) != "Cf")  # Zero-width spaces and the like.
    text = re.sub("⁰ ?(?=[CFRK]$)", "°", text)
    text = re.sub("[⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺]+", lambda match: "^" + match[0].translate(_SUPERSCRIPTS), text)
    for glyph, spelt in _FRACTIONS.items():
        text = text.replace(glyph, spelt)
    text = " ".join(text.translate(_LOOKALIKES).replace("℃", "°C").replace("℉", "°F").split())
    if not text[:1].isdigit() or not text[-1:].isalnum() or re.search(_ROUGHLY, text):
        text = _without_words(text)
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


def _split_digits(match: re.Match[str], decimal: str | None) -> tuple[str, str]:
    digits, scientific = match[2], bool(match[3] or match[4])
    doubtful = "." if decimal == "," else "," if decimal is None else ""
    if doubtful and not scientific and _either_way(digits, doubtful):
        plain, pointed = digits.replace(doubtful, ""), digits.replace(",", ".")
        readings = tuple(match.string.replace(digits, reading, 1) for reading in (plain, pointed))
        raise TwoReadingsError(f"{digits} could mean {plain} or {pointed}; write {plain} or {pointed}0", readings)
    last = max(".,", key=digits.rfind)
    thousands = decimal == "." and not scientific and _either_way(digits, ",")
    whole, fraction = digits.split(last) if digits.count(last) == 1 and not thousands else (digits, "")
    grouped = any(re.fullmatch(_GROUPED.format(mark), whole) for mark in (" ", "'", ",", r"\."))
    if not (grouped or re.fullmatch(r"\d*", whole)) or not re.fullmatch(r"[\d ]*", fraction):
        raise ValueError(f"{digits} is not a number")
    return re.sub(r"\D", "", whole), fraction.replace(" ", "")


@lru_cache(maxsize=2048)  # Marking reads the same givens again for every slip that it tries.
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
    whole, fraction = _split_digits(match, decimal)
    exponent = int((power or "0").replace(" ", ""))
    if abs(exponent) > 200 or not math.isfinite(value := float(f"{match[1]}{whole}.{fraction}e{exponent}")):
        raise ValueError("its exponent is too large")
    # Zeros that end a whole number may only hold the place, but at least four figures are taken as meant.
    padding = 0 if fraction else min(len(whole) - len(whole.rstrip("0")), max(len(whole) - 4, 0))
    plain = f"{match[1]}{whole}{'.' if fraction else ''}{fraction}{f'e{exponent}' if power else ''}"
    return TypedNumber(value, 0.5 * 10.0 ** (exponent - len(fraction) + padding), text[match.end() :].strip(), plain)

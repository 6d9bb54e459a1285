"""What each kind of quantity is measured in, and what a typed unit is worth in SI.

A unit is read in every way that its words allow. Of the readings that fit the kind, the one that takes the fewest
liberties wins, and a tie is refused with both.
"""

import re
from functools import lru_cache
from typing import Literal, NamedTuple

from .typed_number import read_number
from .words import ONE, Meaning, meaning_of, meanings


class Kind(NamedTuple):
    base: str  # The unit of a bare number.
    SI: str  # The units that tables and plots show.
    US: str
    usual: tuple[float, float] = (1e-9, 1e9)  # The sizes of the units that people use, in the base unit.


KINDS = {
    "pressure": Kind("Pa", "kPa", "psia", (0.05, 2e9)),
    "pressure_difference": Kind("Pa", "kPa", "psi", (0.05, 2e9)),
    "temperature": Kind("K", "K", "°R"),
    "length": Kind("m", "m", "ft", (1e-9, 2e3)),
    "area": Kind("m^2", "m²", "ft²", (1e-12, 3e6)),
    "per_length": Kind("1/m", "1/m", "1/ft"),
    "time": Kind("s", "s", "s", (1e-9, 1e5)),
    "velocity": Kind("m/s", "m/s", "ft/s", (1e-7, 2e3)),
    "mass_flow": Kind("kg/s", "kg/s", "lb/s", (1e-11, 1e6)),
    "mass_flux": Kind("kg/(m^2 s)", "kg/(m² s)", "lb/(ft² s)"),
    "molar_flow": Kind("mol/s", "mol/s", "scfm", (1e-10, 1e5)),
    "volume_flow": Kind("m^3/s", "m³/s", "ft³/min", (1e-13, 3e4)),
    "molar_mass": Kind("kg/kmol", "kg/kmol", "lb/lbmol"),
    "density": Kind("kg/m^3", "kg/m³", "lb/ft³", (1e-6, 3e4)),
    "viscosity": Kind("Pa s", "Pa s", "lb/(ft s)", (1e-7, 1e2)),
    "surface_tension": Kind("N/m", "N/m", "lbf/ft", (1e-4, 1e3)),
    "specific_energy": Kind("J/kg", "kJ/kg", "Btu/lb", (0.05, 5e6)),
    "specific_heat": Kind("J/(kg K)", "J/(kg K)", "Btu/(lb °R)"),
    "number": Kind("", "", ""),
}


class Unit(NamedTuple):
    scale: float
    offset: float = 0.0
    datum: Literal["gauge", "absolute", None] = None
    remark: str = ""  # The convention followed, where people differ.


_TEMPERATURES = {
    "k|kelvins?": Unit(1.0),
    "c|cel[sc]ius|centigrade": Unit(1.0, 273.15),
    "f|fah?renheit": Unit(5 / 9, 459.67 * 5 / 9),
    "ra?|rankine": Unit(5 / 9),
}
_DATUMS = r"g|ga?uge|guage|gage|a|abs|absolute"
_DATUM = re.compile(rf"(.+?) ?(?:[ ,_-] ?({_DATUMS})\.?|[(\[]({_DATUMS})\.?[)\]])", re.I)
_JOINED_DATUM = re.compile(r"(psi|psf|m?bar|[kmh]?pa|at|atm|ksc|.*(?:2|hg|h2o))(g|a|abs|ü)", re.I)
_TOKEN = re.compile(
    r" ?(?:(/|per\b)|([(\[])|([)\]])|[*·⋅•.-]|([A-Za-zµ_]+)(?: ?(?:\^|\*\*) ?| (?=-\d))?([({][+-]?\d[)}]|[+-]?\d)?)"
)
_HEAD = r"(?<![a-z_])(inch|inches|in|ft|feet|foot|[mc]?m|(?:milli|centi)?met(?:re|er)s?)\.?[ _]?(?:of )?"
_PHRASES = (
    (r"(\"|'') ?", "inch "),
    (r"' ?", "ft "),
    (_HEAD + r"(?:hg|mercury)\b", r"\1 head_of_mercury"),
    (_HEAD + r"(?:h2o|h20|water(?: column)?|w\.? ?c|aq|ws)\b", r"\1 head_of_water"),
    (r"\b(k|mm?)?([sn])(?:\.|td\.? ?)?m\^?3", r"\1\2cm"),
    (r"\bgrs?\b(?!.*(?:ft|cf|gal|lb))", "g"),  # It means grains only beside other US units, as in gr/ft³.
    (r"\b(kg|lb|g)[ -](mole?s?)\b", r"\1\2"),
    (r"\b(us|uk|imp|imperial)\.? (g\w+)", r"\1\2"),
    (r"\b(?:cu|cubic)\b\.? ?([a-z]+)", r"\g<1>3"),
    (r"\b(?:sq|square)\b\.? ?([a-z]+)", r"\g<1>2"),
    (r"(?<=[a-z]) squared\b", "2"),
    (r"(?<=[a-z]) cubed\b", "3"),
    (r"^ml ?/ ?(d|day)$", lambda match: match[0] if match[0][0] == "m" else "MLD"),  # The water trade's megalitres.
    (r"^1 ?/", "/"),
)
_STANDARDS = {r"\bs(\.|td\.? ?)?m\^?3|scm": ("15 °C", 288.15), r"\bsl(pm|m)?\b|sccm": ("0 °C", 273.15)}
_MOST_READINGS = 5000


def _readings(text: str) -> list[Meaning]:
    """All that follows a slash is below the line, as in kg/m²s and lb/ft s."""
    for phrase, spelt in _PHRASES:
        text = re.sub(phrase, spelt, text, flags=re.I).strip()
    readings, sign, position, outer = [ONE], 1, 0, [1]
    while position < len(text):
        token = _TOKEN.match(text, position)
        if not token or (token[3] and len(outer) == 1) or len(readings) > _MOST_READINGS:
            raise ValueError(f"{text!r} is not a unit (arithmetic is not worked out)")
        if token[1]:
            sign = -outer[-1]
        elif token[2]:
            outer.append(sign)
        elif token[3]:
            sign = outer.pop()
        elif token[4]:
            if not (found := meanings(token[4], int((token[5] or "1").strip("(){}")), sign)):
                raise ValueError(f"{token[4]!r} is not a unit that flowlib knows")
            readings = [reading.times(meaning) for reading in readings for meaning in found]
        position = token.end()
    return readings


def _scale(text: str, kind: str) -> float:
    base, (smallest, largest) = meaning_of(KINDS[kind].base) or ONE, KINDS[kind].usual
    if kind == "volume_flow" and (bulk := re.match(r"(k|M|MM|Mm?)m\^?3", text)) and not text.isupper():
        many = "thousand" if bulk[1] == "k" else "thousand or a million"
        raise ValueError(f"{text!r} could mean a {many} m³, or the cube of a {bulk[1]}m; write it in m³")
    try:
        fitting = [reading for reading in _readings(text) if reading.dimensions == base.dimensions]
    except ArithmeticError:
        fitting = []
    sizes = {reading: reading.scale / base.scale for reading in fitting}
    literal = [reading for reading in fitting if not reading.liberties and 1e-30 < sizes[reading] < 1e30]
    usual = [reading for reading in fitting if smallest <= sizes[reading] <= largest]
    fewest = min((reading.liberties for reading in usual), default=0)
    usual = [reading for reading in usual if reading.liberties == fewest]
    # A mega that makes the unit absurdly large is more often a capital typed for milli, as in Mbar.
    slipped = literal and sizes[literal[0]] > largest and "M" in text and text != "Mm"
    choices = {f"{sizes[reading]:.9e}": reading for reading in (literal + usual if slipped else literal or usual)}
    if not choices:
        raise ValueError(f"{text!r} is not a unit of {kind.replace('_', ' ')}")
    if len(choices) > 1:
        small, *_, large = sorted(choices.values())
        one, other = (set(reading.spelling.split()) for reading in (small, large))
        raise ValueError(
            f"{text!r} could mean {' '.join(one - other)} or {' '.join(other - one)}, which is "
            f"{large.scale / small.scale:,.0f} times as large; write one of those, or another unit"
        )
    return sizes[choices.popitem()[1]]


def _temperature(text: str) -> Unit:
    for names, unit in _TEMPERATURES.items():
        if re.fullmatch(rf"(?:°|o|\^[o0]|[*']|degrees?|degs?\.?)?[ _]?(?:{names})(?: abs\w*)?\.?", text, re.I):
            return unit
    raise ValueError(f"{text!r} is not a unit of temperature (K, °C, °F or °R)")


def _specific_heat(text: str) -> Unit:
    """An energy for unit mass, over a degree: as in kJ/kg K, Btu/(lb °R) and J kg⁻¹ K⁻¹."""
    degree = re.fullmatch(r"(.+?)[ /*·⋅.-]*(?:°|deg\.? ?|(?<![a-z])o)?([KCFR]|k(?:elvin)?)(?:\^?-1)?\)?", text)
    if not degree:
        raise ValueError(f"{text!r} is not a unit of heat capacity or entropy, such as J/(kg K)")
    return Unit(_scale(degree[1], "specific_energy") / _temperature(degree[2]).scale)


def _pressure(text: str, kind: str) -> Unit:
    datum: Literal["gauge", "absolute", None] = None
    text = re.sub(r"(?i)(?<=[a-z\"]) ?(?:w\.? ?g\.?|water ga?uge)$", " H2O gauge", text)
    if match := _DATUM.fullmatch(text) or _JOINED_DATUM.fullmatch(text):
        text, datum = match[1], "absolute" if match[match.lastindex or 0][0] in "aA" else "gauge"
        if datum == "absolute" and kind == "pressure_difference":
            raise ValueError("this is a pressure difference, so it cannot be an absolute pressure")
    remark = "ata and atg are read as technical atmospheres, of 98.0665 kPa." if text.lower() == "at" else ""
    return Unit(_scale(text, kind), 0.0, datum, remark)


def _molar_flow(text: str) -> Unit:
    """A standard volume may name its own temperature, as in "Sm3/h at 20 °C"."""
    stated = re.fullmatch(r"(.+?) ?(?:\bat\b|@|\((?:at )?) ?(\d[^)]*)\)?", text)
    text = stated[1] if stated else text
    scale = _scale(text, "molar_flow")
    for names, (words, kelvin) in _STANDARDS.items():
        if re.search(names, text, re.I):
            if not stated:
                return Unit(
                    scale, remark=f"{text} is taken at {words} and 1 atm. For another, write '{text} at 20 °C'."
                )
            number = read_number(stated[2])
            unit = _temperature(number.unit)
            return Unit(scale * kelvin / max(number.value * unit.scale + unit.offset, 1e-300))
    if stated:
        raise ValueError(f"{text} has its own reference state; for another temperature, use Sm3 or SLPM")
    return Unit(scale)


@lru_cache(maxsize=512)
def read_unit(text: str, kind: str) -> Unit:
    if not text:
        return Unit(1.0)
    if kind == "number":
        if text.lower() not in ("%", "percent", "per cent", "-", "mach"):
            raise ValueError("it is a plain number, and takes no unit (arithmetic is not worked out)")
        return Unit(1.0 if text.lower() in ("-", "mach") else 0.01)
    if kind == "temperature":
        return _temperature(text)
    if kind == "specific_heat":
        return _specific_heat(text)
    if kind.startswith("pressure"):
        return _pressure(text, kind)
    return _molar_flow(text) if kind == "molar_flow" else Unit(_scale(text, kind))

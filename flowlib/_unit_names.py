"""What each kind of quantity is measured in, and what a typed unit is worth in SI.

Pint supplies the factors. It is only ever handed single unit names, because its own parser evaluates arithmetic.
"""

import re
from functools import cache, lru_cache
from typing import Any, Literal, NamedTuple

ATMOSPHERE = 101325.0
GAS_CONSTANT = 8314.46261815324  # J/(kmol K), exact since 2019.


class Kind(NamedTuple):
    base: str  # The unit of a bare number.
    SI: str  # The units that tables and plots show.
    US: str


KINDS = {
    "pressure": Kind("Pa", "kPa", "psia"),
    "pressure_difference": Kind("Pa", "kPa", "psi"),
    "temperature": Kind("K", "K", "°R"),
    "length": Kind("m", "m", "ft"),
    "area": Kind("m^2", "m²", "ft²"),
    "per_length": Kind("1/m", "1/m", "1/ft"),
    "time": Kind("s", "s", "s"),
    "velocity": Kind("m/s", "m/s", "ft/s"),
    "mass_flow": Kind("kg/s", "kg/s", "lb/s"),
    "mass_flux": Kind("kg/(m^2 s)", "kg/(m² s)", "lb/(ft² s)"),
    "molar_flow": Kind("mol/s", "mol/s", "scfm"),
    "volume_flow": Kind("m^3/s", "m³/s", "ft³/min"),
    "molar_mass": Kind("kg/kmol", "kg/kmol", "lb/lbmol"),
    "density": Kind("kg/m^3", "kg/m³", "lb/ft³"),
    "viscosity": Kind("Pa s", "Pa s", "lb/(ft s)"),
    "surface_tension": Kind("N/m", "N/m", "lbf/ft"),
    "number": Kind("", "", ""),
}


class Unit(NamedTuple):
    scale: float
    offset: float = 0.0
    datum: Literal["gauge", "absolute", None] = None


_TEMPERATURES = {
    "k|kelvins?": Unit(1.0),
    "c|celsius|centigrade": Unit(1.0, 273.15),
    "f|fahrenheit": Unit(5 / 9, 459.67 * 5 / 9),
    "r|rankine": Unit(5 / 9),
}
_DATUM = re.compile(
    r"(.+?) ?(?:[ ,_-] ?(g|gauge|gage|a|abs|absolute)\.?|[(\[](g|gauge|gage|a|abs|absolute)[)\]])", re.I
)
_JOINED_DATUM = re.compile(r"(psi|psf|bar|mbar|[kmh]?pa)(g|a)", re.I)
_TOKEN = re.compile(
    r" ?(?:(/|per\b)|([(])|([)])|[*·⋅.-]|(\w*[hH]2[oO]|[A-Za-zµ_]+)(?: ?(?:\^|\*\*) ?)?(\([+-]?\d\)|[+-]?\d)?)"
)

# Spellings that Pint lacks or reads otherwise, matched in any case.
_ALIASES = {
    **{name.lower(): name for name in ("Pa", "kPa", "hPa", "MPa", "cP", "inHg", "mmHg", "inH2O", "mmH2O", "cmH2O")},
    **{"psf": "lbf/ft**2", "lbm": "lb", "pas": "Pa*s", "mpas": "mPa*s", "fps": "ft/s", "fpm": "ft/min", "kph": "km/h"},
    **{"cfm": "ft**3/min", "acfm": "ft**3/min", "cfs": "ft**3/s", "cfh": "ft**3/h", "lpm": "L/min", "mil": "thou"},
    **{"kgmol": "kmol", "kgmole": "kmol", "gmol": "mol", "lbmole": "lbmol", "cu_ft": "ft**3"},
    **{"scfm": "scf/min", "scfh": "scf/h", "scfd": "scf/day", "mscfd": "Mscf/day", "mmscfd": "MMscf/day"},
    **{
        "mscf": "Mscf",
        "mmscf": "MMscf",
        "normal_m": "normal_cubic_metre",
        "nl": "millinormal_cubic_metre",
        "min": "minute",
        "cc": "cm**3",
    },
}


@cache
def _registry() -> Any:
    import pint

    registry: Any = pint.UnitRegistry()
    moles_per_cubic_metre_kelvin = 1000 * ATMOSPHERE / GAS_CONSTANT
    for definition in (
        "lbmol = 453.59237 mol",
        f"scf = {moles_per_cubic_metre_kelvin / (519.67 * 5 / 9) * 0.3048**3!r} mol",  # 60 °F and 1 atm
        "Mscf = 1000 scf",  # The gas industry's M is the Roman thousand.
        "MMscf = 1000000 scf",
        f"normal_cubic_metre = {moles_per_cubic_metre_kelvin / 273.15!r} mol",  # 0 °C and 1 atm
    ):
        registry.define(definition)
    return registry


def _named(name: str) -> Any:
    registry = _registry()
    if name.lower() in ("ton", "tons"):
        raise ValueError("a ton has several sizes, so write t or short_ton")
    # Case is honoured where it matters (mPa, Mm); a name in capitals is taken as typed with Caps Lock on.
    spellings = [name.lower(), name] if name.isupper() and name not in ("N", "P") else [name, name.lower()]
    if name not in ("mPa", "Mm") and name.lower() in _ALIASES:
        spellings = [_ALIASES[name.lower()]]
    for spelling in spellings:
        try:
            unit = registry.Unit(spelling)
        except (AttributeError, ValueError, TypeError):
            continue
        if not unit.dimensionless:  # Pint takes pi, angles and bytes for plain numbers.
            return unit
    raise ValueError(f"{name!r} is not a unit that flowlib knows")


def _compound(text: str) -> Any:
    """All that follows a slash is below the line, as in kg/m²s and lb/ft s."""
    text = re.sub(r"(?i)\bNm\^?3", "normal_m", text).replace('"', "inch").replace("''", "inch").replace("'", "ft")
    text = re.sub(r"(?i)\b(kg|lb)[ -](mole?)\b", r"\1\2", text)
    text = re.sub(r"(?i)\b(in|mm|cm) (h2o|hg)\b", r"\1\2", text)
    text = re.sub(r"^1 ?/", "/", text)
    unit, sign, position, outer = _registry().Unit(""), 1, 0, [1]
    while position < len(text):
        token = _TOKEN.match(text, position)
        if not token or (token[3] and len(outer) == 1):
            raise ValueError(f"{text!r} is not a unit (arithmetic is not worked out)")
        if token[1]:
            sign = -outer[-1]
        elif token[2]:
            outer.append(sign)
        elif token[3]:
            sign = outer.pop()
        elif token[4]:
            unit *= _named(token[4]) ** (sign * int((token[5] or "1").strip("()")))
        position = token.end()
    return unit


@lru_cache(maxsize=512)
def read_unit(text: str, kind: str) -> Unit:
    if not text:
        return Unit(1.0)
    if kind == "number":
        if text not in ("%", "percent", "-"):
            raise ValueError("it is a plain number, and takes no unit (arithmetic is not worked out)")
        return Unit(1.0 if text == "-" else 0.01)
    if kind == "temperature":
        for names, unit in _TEMPERATURES.items():
            if re.fullmatch(rf"(?:°|degrees?|deg\.?)?[ _]?(?:{names})", text, re.I):
                return unit
        raise ValueError(f"{text!r} is not a unit of temperature (K, °C, °F or °R)")
    datum: Literal["gauge", "absolute", None] = None
    if kind.startswith("pressure") and (match := _DATUM.fullmatch(text) or _JOINED_DATUM.fullmatch(text)):
        text, datum = match[1], "gauge" if match[match.lastindex or 0][0] in "gG" else "absolute"
        if datum == "absolute" and kind == "pressure_difference":
            raise ValueError("this is a pressure difference, so it cannot be an absolute pressure")
    if kind.startswith("pressure"):
        text = re.sub(r"(?i)^kg ?/ ?cm\^?2$", "kgf/cm2", text)  # Gauges are marked so.
    compound = _compound(text)
    try:
        scale = float(_registry().Quantity(1.0, compound).m_as(KINDS[kind].base))
    except (TypeError, ArithmeticError, AttributeError):
        scale = 0.0
    if not 1e-30 < scale < 1e30:
        raise ValueError(f"{text!r} is not a unit of {kind.replace('_', ' ')}")
    return Unit(scale, 0.0, datum)

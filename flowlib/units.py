"""Convert quantities to SI and back.

>>> round(to_si("65 psig", "pressure"))
549484
>>> round(from_si(293.15, "temperature", "°F"), 6)
68.0
"""

from typing import Any

import numpy as np

from ._errors import choose
from ._typed_number import read_number
from ._unit_names import ATMOSPHERE, KINDS, Unit, read_unit

__all__ = ["ATMOSPHERE", "from_si", "to_si"]


def to_si(value: Any, kind: str, *, atmosphere: Any = ATMOSPHERE) -> Any:
    """A number, text such as "20 °C", a Pint quantity or a list of them, as an SI float or array.

    `kind` is "pressure", "temperature", "length" and so on. A gauge pressure is taken against `atmosphere`.
    """
    choose("kind of quantity", kind, KINDS)
    return _convert(value, kind, f"The {kind.replace('_', ' ')}", _atmosphere(atmosphere))


def from_si(value: Any, kind: str, unit: str, *, atmosphere: Any = ATMOSPHERE) -> Any:
    """An SI value as a number in `unit`."""
    choose("kind of quantity", kind, KINDS)
    scale, offset = _scale_and_offset(_unit(unit, kind), kind, _atmosphere(atmosphere))
    converted = (np.asarray(value, dtype=float) - offset) / scale
    return converted if converted.ndim else float(converted)


def _atmosphere(value: Any) -> float:
    pressure = _convert(value, "pressure", "atmosphere", ATMOSPHERE)
    if not isinstance(pressure, float) or pressure <= 0:
        raise ValueError(f"atmosphere must be one pressure above zero; got {value!r}.")
    return pressure


def _unit(text: str, kind: str) -> Unit:
    return read_unit(read_number(f"0; {text}").unit.removeprefix(";").strip(), kind)


def _scale_and_offset(unit: Unit, kind: str, atmosphere: float = ATMOSPHERE) -> tuple[float, float]:
    return unit.scale, atmosphere if unit.datum == "gauge" and kind == "pressure" else unit.offset


def _from_text(text: str, kind: str, name: str, atmosphere: float) -> float:
    try:
        number = read_number(text)
        scale, offset = _scale_and_offset(read_unit(number.unit, kind), kind, atmosphere)
    except ValueError as error:
        example = f"2.5 {KINDS[kind].SI}".strip()
        raise ValueError(f"{name} {text[:40]!r} cannot be read: {error}. An example that works: {example!r}.") from None
    return number.value * scale + offset


def _convert(value: Any, kind: str, name: str, atmosphere: float = ATMOSPHERE) -> Any:
    """`to_si`, with the argument's own name in every error."""
    if type(value) is float and -1e300 < value < 1e300:
        return value
    if isinstance(value, str):
        value = _from_text(value, kind, name, atmosphere)
    elif hasattr(value, "m_as"):
        if not value.is_compatible_with(KINDS[kind].base) or "delta_" in str(value.units):
            raise ValueError(f"{name} needs a unit of {kind.replace('_', ' ')}; got {value}.")
        value = value.m_as(KINDS[kind].base)
    elif isinstance(value, list | tuple) or (isinstance(value, np.ndarray) and value.dtype.kind in "UO" and value.ndim):
        value = [_convert(item, kind, name, atmosphere) for item in value]
        if len({np.shape(item) for item in value}) > 1:
            raise ValueError(f"{name} has rows of different lengths; give a rectangular array.")
    try:
        if value is None or np.asarray(value).dtype.kind not in "iufO":
            raise TypeError
        array = np.array(value, dtype=float)
    except (TypeError, ValueError, OverflowError):
        raise TypeError(f"{name} must be a number, an array or text with a unit; got {value!r:.60}.") from None
    if not array.size:
        raise ValueError(f"{name} is empty; give at least one value.")
    if not np.isfinite(array).all():
        raise ValueError(f"{name} must be a finite number; got {array[~np.isfinite(array)].flat[0]}.")
    return array if array.ndim else float(array)

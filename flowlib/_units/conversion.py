"""Numbers, text, Pint quantities and containers of them, to SI and back."""

from typing import Any

import numpy as np

from .names import KINDS, Unit, read_unit
from .spelling import AdvisedError, choose
from .typed_number import read_number
from .words import ATMOSPHERE


def to_si(value: Any, kind: str, *, atmosphere: Any = ATMOSPHERE) -> Any:
    """A number, text such as "20 °C", a Pint quantity or a list of them, as an SI float or array.

    `kind` is "pressure", "temperature", "length" and so on. A gauge pressure is taken against `atmosphere`.
    """
    choose("kind of quantity", kind, KINDS)
    return convert(value, kind, f"The {kind.replace('_', ' ')}", _atmosphere(atmosphere))


def from_si(value: Any, kind: str, unit: str, *, atmosphere: Any = ATMOSPHERE) -> Any:
    """An SI value as a number in `unit`. A value with a unit of its own is converted from that. A mask is kept."""
    choose("kind of quantity", kind, KINDS)
    scale, offset = _scale_and_offset(_unit(unit, kind), kind, _atmosphere(atmosphere))
    if hasattr(value, "m_as"):
        value = _from_pint(value, kind, "The value")
    elif _has_foreign_unit(value) or isinstance(value, list | tuple) or np.asarray(value).dtype.kind not in "biuf":
        value = convert(value, kind, "The value", _atmosphere(atmosphere), finite=False)
    converted = ((value if np.ma.isMaskedArray(value) else np.asarray(value, dtype=float)) - offset) / scale
    return converted if converted.ndim else float(converted)


def _atmosphere(value: Any) -> float:
    pressure = convert(value, "pressure", "atmosphere", ATMOSPHERE)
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
        raise AdvisedError(
            f"{name} {text[:40]!r} cannot be read: {error}.", f"An example that works: {example!r}."
        ) from None
    return number.value * scale + offset


def _from_pint(value: Any, kind: str, name: str) -> Any:
    if not value.is_compatible_with(KINDS[kind].base) or "delta_" in str(value.units):
        raise ValueError(f"{name} needs a unit of {kind.replace('_', ' ')}; got {value}.")
    return value.m_as(KINDS[kind].base)


def _has_foreign_unit(value: Any) -> bool:
    """Whether another library has tied a unit to these numbers, which NumPy would drop."""
    holders = (value, getattr(value, "dtype", None), getattr(value, "data", None))
    tagged = any(getattr(holder, name, None) is not None for holder in holders for name in ("unit", "units"))
    return tagged or "units" in getattr(value, "attrs", ())


def convert(value: Any, kind: str, name: str, atmosphere: float = ATMOSPHERE, finite: bool = True) -> Any:
    """`to_si`, with the argument's own name in every error."""
    if type(value) is float and -1e300 < value < 1e300:
        return value
    if isinstance(value, str):
        value = _from_text(value, kind, name, atmosphere)
    elif hasattr(value, "m_as"):
        value = _from_pint(value, kind, name)
    elif type(value) not in (int, np.ndarray, np.float64) and _has_foreign_unit(value):
        raise TypeError(f"{name} carries a unit that would be lost. Give plain SI numbers, text or a Pint quantity.")
    if np.ma.is_masked(value):
        raise ValueError(f"{name} has masked elements, which cannot be solved. Drop them, as with .compressed().")
    if hasattr(value, "__array__") and np.asarray(value).dtype.kind in "UOT":  # Such as a pandas column of text.
        return convert(np.asarray(value).tolist(), kind, name, atmosphere, finite)
    if isinstance(value, list | tuple):
        value = [convert(item, kind, name, atmosphere, finite) for item in value]
        if len({np.shape(item) for item in value}) > 1:
            raise ValueError(f"{name} has rows of different lengths; give a rectangular array.")
    try:
        if value is None or np.asarray(value).dtype.kind not in "iufO":
            raise TypeError
        array = np.array(value, dtype=float)
    except (TypeError, ValueError, OverflowError):
        raise TypeError(f"{name} must be a number, an array or text with a unit; got {value!r:.60}.") from None
    if finite and not array.size:
        raise ValueError(f"{name} is empty; give at least one value.")
    if finite and not np.isfinite(array).all():
        raise ValueError(f"{name} must be a finite number; got {array[~np.isfinite(array)].flat[0]}.")
    return array if array.ndim else float(array)


def remarks(typed: Any, kind: str) -> list[str]:
    """The conventions by which this text was read, where people differ."""
    remark = read_unit(read_number(typed).unit, kind).remark if isinstance(typed, str) else ""
    return [remark] if remark else []

"""Check arguments once, at the door, so that the equations can stay plain."""

from collections.abc import Mapping
from typing import Any, TypeAlias

import numpy as np

from .._units import KINDS, convert

Quantity: TypeAlias = Any  # A number in SI, an array, text with a unit, or a Pint quantity.
Floats: TypeAlias = Any  # A float, or an array of them.

# Far beyond any real problem, and near enough that no equation overflows.
SMALLEST, LARGEST = 1e-20, 1e20


def anywhere(condition: Any) -> bool:
    """`np.any`, without its cost on a scalar."""
    return bool(condition.any() if isinstance(condition, np.ndarray) else condition)


def first(value: Floats, where: Any) -> float:
    """The first element of `value` at which `where` holds, for a message."""
    value, where = np.broadcast_arrays(value, where)
    return float(value[where][0])


def plain(value: Any) -> Any:
    """A Python scalar in place of a NumPy one."""
    return value.item() if isinstance(value, np.ndarray | np.generic) and not value.ndim else value


def require(good: Any, name: str, value: Floats, expected: str, unit: str = "") -> None:
    if good is not True and anywhere(bad := np.logical_not(good)):
        raise ValueError(f"{name} must be {expected}; got {f'{first(value, bad):.6g} {unit}'.strip()}.")


def finite(name: str, value: Quantity, kind: str = "number") -> Floats:
    number = convert(value, kind, name)
    require(abs(number) <= LARGEST, name, number, "smaller than 1e20", KINDS[kind].base)
    return number


def positive(name: str, value: Quantity, kind: str = "number", *, or_zero: bool = False) -> Floats:
    number = finite(name, value, kind)
    expected = "zero or more" if or_zero else "above zero"
    if kind in ("pressure", "temperature"):
        expected += f" (it is an absolute {kind})"
    require(number >= 0 if or_zero else number > 0, name, number, expected, KINDS[kind].base)
    require((number >= SMALLEST) | (number == 0), name, number, "larger than 1e-20", KINDS[kind].base)
    return number


def heat_ratio(gamma: Quantity) -> Floats:
    number = finite("gamma", gamma)
    require((number >= 1.001) & (number <= 3), "gamma", number, "from 1.001 to 3 (air has 1.4)")
    return number


def common_shape(values: Mapping[str, Floats]) -> tuple[int, ...]:
    shapes = {name: value.shape for name, value in values.items() if isinstance(value, np.ndarray)}
    try:
        return np.broadcast_shapes(*shapes.values()) if shapes else ()
    except ValueError:
        sizes = ", ".join(f"{name} has shape {shape}" for name, shape in shapes.items())
        raise ValueError(f"These arrays do not match: {sizes}. Give them one length, or single values.") from None


def with_gamma(name: str, value: Quantity, gamma: Quantity, *, or_zero: bool = False) -> tuple[Floats, Floats]:
    """The two arguments that nearly every relation takes."""
    number, gamma = positive(name, value, or_zero=or_zero), heat_ratio(gamma)
    common_shape({name: number, "gamma": gamma})
    return number, gamma


def mach_and_gamma(mach: Quantity, gamma: Quantity, *, or_zero: bool = False) -> tuple[Floats, Floats]:
    mach, gamma = with_gamma("mach", mach, gamma, or_zero=or_zero)
    # Ratios grow like M to the power 2γ/(γ−1), which overflows when γ is near 1.
    exponent = np.log1p((gamma - 1) / 2 * mach**2) * gamma / (gamma - 1)
    require(exponent < 600, "mach", mach, "small enough for its ratios to fit in a float")
    return mach, gamma


def one_of(given: Mapping[str, Any], names: tuple[str, ...], what: str, *, required: bool = False) -> str | None:
    """Which of several ways to state one quantity was used."""
    found = [name for name in names if name in given]
    if len(found) > 1:
        raise TypeError(f"Give {what} only once; got {' and '.join(found)}.")
    if required and not found:
        raise TypeError(f"Give {what}, as one of {', '.join(names)}.")
    return found[0] if found else None


def point_count(points: int) -> int:
    if not isinstance(points, int | np.integer) or not 2 <= points <= 1_000_000:
        raise ValueError(f"points must be a whole number from 2 to 1000000; got {points!r:.40}.")
    return int(points)


def flag(name: str, value: Any) -> bool:
    """Python would take a list, or the text "False", for True."""
    if not (value is None or (np.ndim(value) == 0 and np.asarray(value).dtype.kind in "biu")):
        raise TypeError(
            f"{name} must be one True or False for the whole call; got {value!r:.40}. Make a call for each."
        )
    return bool(value)

"""Axis limits that hold still while a slider moves, and the ticks between them."""

import math
from collections.abc import Iterable
from functools import lru_cache
from typing import Any

import numpy as np

from ..._core import format_number

Span = tuple[float, float]  # On a logarithmic axis, in powers of ten.
LEAST_FILL = 0.18  # A curve that moves teaches more than an axis that does, so put up with a small one.
PADDING = 0.05  # Left free at each end of an axis, as a share of what the data covers.


def extent(values: Any, log: bool) -> Span:
    """What the values cover, widened if need be."""
    values = values[np.isfinite(values)]
    if log:
        values = values[values > 0]
    if not values.size:
        return 0.1, 1.0
    low, high = (math.log10(end) if log else float(end) for end in (values.min(), values.max()))
    spare = max(_least_width(low, high, log) - (high - low), 0) / 2
    if low == 0 and not log:
        return low, high + spare
    return low - spare, high + spare


def _least_width(low: float, high: float, log: bool) -> float:
    """Wide enough to hold two labelled ticks."""
    if log:
        return 0.7  # A factor of five.
    if low == high == 0:
        return 1.0
    return 1e-4 * abs(high)


def holds(limits: Span, data: Span) -> bool:
    return limits[0] <= data[0] and data[1] <= limits[1]


def suits(limits: Span, data: Span) -> bool:
    return holds(limits, data) and data[1] - data[0] >= LEAST_FILL * (limits[1] - limits[0])


def limits_for(data: Span, log: bool, ahead: Iterable[Span | None] = ()) -> Span:
    """Room for the data, and for as much of what lies ahead as can share the axis with it."""

    def padded(low: float, high: float) -> Span:
        padding = PADDING * (high - low)
        if low >= 0 and not log:  # Padding alone must not bring negative numbers onto the axis.
            return max(low - padding, 0.0), high + padding
        return low - padding, high + padding

    spans, limits = [data], padded(*data)
    for span in filter(None, ahead):
        spans.append(span)
        wider = padded(min(low for low, _ in spans), max(high for _, high in spans))
        if not all(suits(wider, each) for each in spans):
            break
        limits = wider
    return limits


@lru_cache(maxsize=256)
def ticks(low: float, high: float, log: bool, most: int) -> tuple[tuple[float, str], ...]:
    """About `most` round numbers between the limits, each with its text."""
    values = _round_on_a_log_axis(low, high, most) if log else _round_on_a_linear_axis(low, high, most)
    slack = 1e-9 * (low if log else high - low)  # A tick at the very end must survive rounding errors.
    return tuple((value, _text(value, log)) for value in values if low - slack <= value <= high * (1 + 1e-9) + slack)


def _round_on_a_log_axis(low: float, high: float, most: int) -> list[float]:
    """1, 2 and 5 in each decade where there is room. Otherwise powers of ten, some skipped if need be."""
    decades = math.log10(high / low)
    factors = (1, 2, 5) if decades < min(most / 2.2, 3.5) else (1,)
    powers = range(math.floor(math.log10(low)), math.ceil(math.log10(high)) + 1)
    stride = math.ceil(decades / (most + 1))
    return [factor * 10.0**power for power in powers if power % stride == 0 for factor in factors]


def _round_on_a_linear_axis(low: float, high: float, most: int) -> list[float]:
    """In steps of 1, 2 or 5 times a power of ten."""
    least_step = (high - low) / most
    unit = 10.0 ** math.floor(math.log10(least_step))
    step = unit * next(factor for factor in (1, 2, 5, 10) if factor * unit >= least_step * (1 - 1e-9))
    return [index * step for index in range(math.floor(low / step), math.ceil(high / step) + 1)]


def _text(value: float, log: bool) -> str:
    if log and not 1e-3 <= value < 1e4:
        mantissa, exponent = f"{value:.0e}".split("e")
        power = str(int(exponent)).translate(str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹"))
        return f"10{power}" if mantissa == "1" else f"{mantissa}×10{power}"
    return format_number(value, 7).replace("-", "−")

"""A student's number, with the precision to which it was typed."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from .._inputs import Quantity
from .._typed_number import read_number
from .._unit_names import Unit, read_unit
from ..units import _convert


@dataclass(frozen=True)
class Answer:
    value: float  # In SI.
    resolution: float  # Half a unit of the last digit typed, in SI.
    four_figures: float  # The same, had it been typed to four figures.
    unit: str

    @classmethod
    def read(cls, name: str, answer: Quantity, kind: str) -> "Answer":
        value = _convert(answer, kind, f"The answer for {name},")
        if not isinstance(value, float):
            raise ValueError(f"Give one answer for {name}; got {np.size(value)}.")
        magnitude: Any = getattr(answer, "magnitude", answer)
        number = read_number(answer if isinstance(answer, str) else f"{magnitude:.15g}")
        unit = read_unit(number.unit, kind)
        if hasattr(answer, "m_as"):
            unit = Unit(abs(_convert(type(answer)(magnitude + 1, answer.units), kind, name) - value))
        fourth = 0.5 * 10 ** (math.floor(math.log10(abs(number.value) or 1)) - 3)
        return cls(value, number.resolution * unit.scale * 1.000001, fourth * unit.scale * 1.000001, number.unit)

    def near(self, target: float, other_end: float | None, share: float, drop_share: float, digits: float = 0) -> bool:
        error = abs(self.value - target)
        if not error <= share * abs(target) + min(self.resolution, max(digits * abs(target), self.four_figures)):
            return False
        if other_end is None:
            return True
        # Few digits are no excuse for repeating the other end's pressure.
        rounding = min(self.resolution, self.four_figures) if self.repeats(other_end) else self.resolution
        return error <= drop_share * abs(other_end - target) + rounding

    def repeats(self, other_end: float | None) -> bool:
        return other_end is not None and abs(self.value - other_end) <= min(self.resolution, self.four_figures) * 0.999

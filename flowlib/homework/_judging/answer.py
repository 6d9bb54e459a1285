"""A student's number, with the precision to which it was typed."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..._core import Quantity, TwoReadingsError, convert, read_number, read_unit

FOUR_FIGURES = 5e-4  # The most by which rounding to four figures moves a number, as a share of it.
OTHER_CONSTANTS = 1e-4  # The share by which a book's own constants, such as 287 for R, move an exact answer.
FEWEST_FIGURES = 3  # "300" is taken to mean 299.5 to 300.5, and not 250 to 350.
FLOAT_FIGURES = 15  # All that a Python number holds.
A_HAIR_MORE = 1.000001  # So that a value exactly half a unit away is not shut out by floating-point error.


def half_unit_of_figure(figure: int, value: float) -> float:
    """The most by which rounding to this many significant figures moves the value."""
    if not value or not math.isfinite(value):
        return 0.0
    return 0.5 * 10.0 ** (math.floor(math.log10(abs(value))) + 1 - figure)


def the_answer_for(name: str) -> str:
    """How a message about an unreadable answer begins."""
    return f"The answer for {name},"


@dataclass(frozen=True)
class WrittenAnswer:
    """One number, as a student typed it or a book printed it."""

    value: float  # In SI.
    resolution: float  # Half a unit of the last digit typed, in SI.
    unit: str
    may_lack_a_unit: bool  # Not so a Pint quantity.
    number: float  # As it was typed, in its own unit.
    scale: float  # The size of that unit, in SI.

    @classmethod
    def read(cls, name: str, answer: Quantity, kind: str) -> "WrittenAnswer":
        value = convert(answer, kind, the_answer_for(name))
        if not isinstance(value, float):
            raise ValueError(f"Give one answer for {name}; got {np.size(value)}.")
        magnitude: Any = getattr(answer, "magnitude", answer)  # A Pint quantity's number, without its unit.
        typed = read_number(answer if isinstance(answer, str) else f"{magnitude:.{FLOAT_FIGURES}g}")
        is_pint = hasattr(answer, "m_as")
        if is_pint:  # The size of its unit is the difference that one more of them makes, even for °C.
            one_more = type(answer)(magnitude + 1, answer.units)
            scale = abs(convert(one_more, kind, name) - value)
        else:
            scale = read_unit(typed.unit, kind).scale
        resolution = typed.resolution * scale * A_HAIR_MORE
        return cls(value, resolution, typed.unit, may_lack_a_unit=not is_pint, number=typed.value, scale=scale)

    def is_rounded_from(self, value: float) -> bool:
        """Whether rounding `value` to three figures or more gives this answer. Zeros at its end make no difference."""
        half_unit = half_unit_of_figure(self._figures(), self.number) * self.scale
        return abs(self.value - value) <= half_unit + OTHER_CONSTANTS * abs(value)

    def _figures(self) -> int:
        """The fewest significant figures that hold the whole of the number."""
        for figures in range(FEWEST_FIGURES, FLOAT_FIGURES):
            if float(f"{self.number:.{figures}g}") == self.number:
                return figures
        return FLOAT_FIGURES


def readings_of(answer: Quantity) -> tuple[Quantity, ...]:
    """The answer as it is, or the two things that a number like 1,548 can mean."""
    try:
        if isinstance(answer, str):
            read_number(answer)
    except TwoReadingsError as error:
        return error.readings
    except ValueError:
        pass  # Judging it gives the message.
    return (answer,)


def has_no_unit(answer: Quantity) -> bool:
    try:
        return isinstance(answer, str) and not read_number(answer).unit
    except ValueError:
        return False

"""Isothermal flow in a pipe with friction. Starred values are those at choking, which comes at Mach 1/√γ."""

import numpy as np

from .._core import Floats, equation, invert_log_gap, ln, log_gap, sqrt, table


@equation("mach", source="copy")
def choking_mach(gamma: Floats) -> Floats:
    """An isothermal pipe that is choked has its exit at Mach 1/√γ."""
    return 1 / sqrt(gamma)


def at_choking(gamma: float) -> float:
    """Where the isothermal table turns round."""
    return float(choking_mach(gamma))


def pressure_ratio(mach: Floats, gamma: Floats) -> Floats:
    """p/p*."""
    return 1 / (mach * gamma**0.5)


mach_from_pressure_ratio = pressure_ratio  # The relation is its own inverse.


def _friction_length_to_all_digits(mach: Floats, gamma: Floats) -> Floats:
    """Near choking, the two terms of the textbook's form all but cancel."""
    squared = 1 / (gamma * mach**2)  # (p/p*)²
    return log_gap(squared - 1, np.log(squared))


@table("friction_length", turns_at=at_choking, numerical_form=_friction_length_to_all_digits)
def friction_length(mach: Floats, gamma: Floats) -> Floats:
    """The isothermal table links fL*/D, the resistance that is left before choking, to the Mach number."""
    return (1 - gamma * mach**2) / (gamma * mach**2) + ln(gamma * mach**2)


def mach_from_friction_length(value: Floats, gamma: Floats, supersonic: bool = False) -> Floats:
    return 1 / np.sqrt(gamma * invert_log_gap(value, supersonic))

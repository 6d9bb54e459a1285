"""Fanno flow: an insulated pipe with friction. Starred values are those at Mach 1."""

from dataclasses import replace

import numpy as np

from .._core import Floats, equation, invert_log_gap, ln, log_gap, sqrt, table
from . import isentropic
from .isentropic import at_mach_1


@table("T_over_star")
def temperature_ratio(mach: Floats, gamma: Floats) -> Floats:
    """The Fanno table links T/T* to the Mach number."""
    return (gamma + 1) / (2 + (gamma - 1) * mach**2)


@equation("mach")
def _mach_from_p_over_star(value: Floats, gamma: Floats) -> Floats:
    """Squared, the formula for p/p* is a quadratic in M²."""
    return sqrt((sqrt(1 + (gamma**2 - 1) / value**2) - 1) / (gamma - 1))


@table("p_over_star", inverse=_mach_from_p_over_star)
def pressure_ratio(mach: Floats, gamma: Floats) -> Floats:
    """The Fanno table links p/p* to the Mach number."""
    return 1 / mach * sqrt(temperature_ratio(mach, gamma))


# It has the same formula as the isentropic A/A*.
stagnation_pressure_ratio = replace(
    isentropic.area_ratio, target="p0_over_star", reason="The Fanno table links p0/p0* to the Mach number."
)


def _friction_length_to_all_digits(mach: Floats, gamma: Floats) -> Floats:
    """Near Mach 1, the two terms of the textbook's form all but cancel."""
    u = 2 * (1 - mach) * (1 + mach) / ((gamma + 1) * mach**2)  # (V*/V)² − 1
    return (gamma + 1) / (2 * gamma) * log_gap(u, np.log1p(u))


@table("friction_length", turns_at=at_mach_1, numerical_form=_friction_length_to_all_digits)
def friction_length(mach: Floats, gamma: Floats) -> Floats:
    """The Fanno table links fL*/D, the resistance that is left before choking, to the Mach number."""
    return (1 - mach**2) / (gamma * mach**2) + (gamma + 1) / (2 * gamma) * ln(
        (gamma + 1) * mach**2 / (2 + (gamma - 1) * mach**2)
    )


@equation("resistance_to_shock")
def resistance_to_shock(friction_length1: Floats, friction_length_before: Floats) -> Floats:
    """Between the inlet and the shock, friction uses up the difference of their fL*/D."""
    return friction_length1 - friction_length_before


def mach_from_pressure_ratio(value: Floats, gamma: Floats) -> Floats:
    return ((gamma + 1) / (value * (value + (value**2 + gamma**2 - 1) ** 0.5))) ** 0.5


def mach_from_friction_length(value: Floats, gamma: Floats, supersonic: bool = False) -> Floats:
    slowness = invert_log_gap(2 * gamma / (gamma + 1) * value, supersonic)  # (V*/V)²
    return 1 / np.sqrt(1 + (gamma + 1) / 2 * (slowness - 1))

"""Rayleigh flow: a pipe with heat and no friction. Starred values are those at Mach 1."""

import numpy as np

from .._core import Floats, table
from .isentropic import at_mach_1


def hottest_mach(gamma: float) -> float:
    """The static temperature peaks here, a little before choking."""
    return gamma**-0.5


@table("p_over_star")
def pressure_ratio(mach: Floats, gamma: Floats) -> Floats:
    """The Rayleigh table links p/p* to the Mach number."""
    return (1 + gamma) / (1 + gamma * mach**2)


@table("T_over_star", turns_at=hottest_mach)
def temperature_ratio(mach: Floats, gamma: Floats) -> Floats:
    """The Rayleigh table links T/T* to the Mach number."""
    return ((1 + gamma) * mach / (1 + gamma * mach**2)) ** 2


@table("T0_over_star", turns_at=at_mach_1)
def stagnation_temperature_ratio(mach: Floats, gamma: Floats) -> Floats:
    """The Rayleigh table links T0/T0* to the Mach number."""
    return (gamma + 1) * mach**2 * (2 + (gamma - 1) * mach**2) / (1 + gamma * mach**2) ** 2


@table("p0_over_star", turns_at=at_mach_1)
def stagnation_pressure_ratio(mach: Floats, gamma: Floats) -> Floats:
    """The Rayleigh table links p0/p0* to the Mach number."""
    return pressure_ratio(mach, gamma) * ((2 + (gamma - 1) * mach**2) / (gamma + 1)) ** (gamma / (gamma - 1))


def mach_from_velocity_ratio(value: Floats, gamma: Floats) -> Floats:
    return (value / (1 + gamma - gamma * value)) ** 0.5


def mach_from_stagnation_temperature_ratio(value: Floats, gamma: Floats, supersonic: bool) -> Floats:
    """V/V* = 1 ± √(1 − T0/T0*). The lower root is written so that it keeps its digits at low speed."""
    gap = np.sqrt(np.maximum(1 - value, 0))
    velocity_ratio = 1 + gap if supersonic else value / (1 + gap)
    return mach_from_velocity_ratio(velocity_ratio, gamma)

"""Isentropic flow: static over stagnation values, and the area over the sonic area."""

import numpy as np

from .._core import Floats, anywhere, equation, sqrt, table


def at_mach_1(gamma: float) -> float:
    """Where most tables turn round."""
    return 1.0


@table("T_over_T0")
def temperature_ratio(mach: Floats, gamma: Floats) -> Floats:
    """The isentropic table links T/T0 to the Mach number."""
    return 1 / (1 + (gamma - 1) / 2 * mach**2)


@table("p_over_p0")
def pressure_ratio(mach: Floats, gamma: Floats) -> Floats:
    """The isentropic table links p/p0 to the Mach number."""
    return (1 + (gamma - 1) / 2 * mach**2) ** (-gamma / (gamma - 1))


def log_area_ratio(mach: Floats, gamma: Floats) -> Floats:
    """ln(A/A*), which keeps its digits near Mach 1 and does not overflow when γ is near 1."""
    return (gamma + 1) / (2 * (gamma - 1)) * np.log1p((gamma - 1) / (gamma + 1) * (mach**2 - 1)) - np.log(mach)


@table("area_over_star", turns_at=at_mach_1, numerical_form=lambda mach, gamma: np.exp(log_area_ratio(mach, gamma)))
def area_ratio(mach: Floats, gamma: Floats) -> Floats:
    """The isentropic table links A/A* to the Mach number."""
    return 1 / mach * ((2 + (gamma - 1) * mach**2) / (gamma + 1)) ** ((gamma + 1) / (2 * (gamma - 1)))


@equation("choking_pressure")
def critical_pressure(p0: Floats, gamma: Floats) -> Floats:
    """Gas from a reservoir reaches Mach 1 at the critical pressure."""
    return p0 * (2 / (gamma + 1)) ** (gamma / (gamma - 1))


@equation("choked_flux")
def choked_flux(p0: Floats, T0: Floats, gamma: Floats, R: Floats) -> Floats:
    """At Mach 1, the mass flux depends only on the stagnation state."""
    return p0 * sqrt(gamma / (R * T0)) * (2 / (gamma + 1)) ** ((gamma + 1) / (2 * (gamma - 1)))


@equation("mass_flow")
def flow_through_a_sonic_throat(choked_flux: Floats, throat_area: Floats) -> Floats:
    """The whole flow passes through the sonic area, where its mass flux is G*."""
    return choked_flux * throat_area


def mach_from_static_ratio(ratio: Floats, power: Floats, gamma: Floats) -> Floats:
    """The Mach number at which a static over stagnation ratio, raised to this power, is T/T0."""
    return np.sqrt(2 / (gamma - 1) * np.abs(np.expm1(-power * np.log(ratio))))


LARGEST_LOG_MACH = 300  # Beyond this, M² overflows.


def mach_from_area_ratio(value: Floats, gamma: Floats, supersonic: bool = False) -> Floats:
    """By Newton's method in x = ln M. ln(A/A*) is convex in x, so it cannot leave the branch that it starts on."""
    target = np.log(value)
    x = np.sqrt((gamma + 1) / 2 * target) * (1 if supersonic else -1)  # From the parabola at Mach 1.
    for _ in range(200):
        square = np.expm1(2 * np.minimum(x, LARGEST_LOG_MACH))  # M² − 1, to all its digits.
        log_area = (gamma + 1) / (2 * (gamma - 1)) * np.log1p((gamma - 1) / (gamma + 1) * square) - x
        # At Mach 1 itself the error is zero too, and adding 1 to the divisor there makes the step zero.
        step = (log_area - target) * (gamma + 1 + (gamma - 1) * square) / (2 * square + (square == 0))
        if not anywhere(np.abs(step) > 1e-12 * (1 + np.abs(x))):
            break
        x = np.minimum(x - step, LARGEST_LOG_MACH)
    return np.exp(np.where(x < LARGEST_LOG_MACH, x - step, np.nan)[()])

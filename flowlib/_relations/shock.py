"""The normal shock. `mach` is the Mach number before it, and ratios are after over before."""

import numpy as np

from .._core import Floats, equation, sqrt, table
from . import isentropic
from .isentropic import at_mach_1


def _mach_after_to_all_digits(mach: Floats, gamma: Floats) -> Floats:
    """This gives exactly 1 at Mach 1."""
    excess = mach**2 - 1
    return ((gamma + 1 + (gamma - 1) * excess) / (gamma + 1 + 2 * gamma * excess)) ** 0.5


@equation("mach")
def _mach_before(value: Floats, gamma: Floats) -> Floats:
    """The relation between the two Mach numbers is the same either way round."""
    return sqrt((2 + (gamma - 1) * value**2) / (2 * gamma * value**2 - (gamma - 1)))


@table("mach_after_shock", numerical_form=_mach_after_to_all_digits, inverse=_mach_before)
def mach_after(mach: Floats, gamma: Floats) -> Floats:
    """The shock table links the Mach numbers on the two sides of the shock."""
    return sqrt((2 + (gamma - 1) * mach**2) / (2 * gamma * mach**2 - (gamma - 1)))


@table("p_ratio")
def pressure_ratio(mach: Floats, gamma: Floats) -> Floats:
    """The shock table links the jump in pressure to the Mach number before the shock."""
    return 1 + 2 * gamma * (mach**2 - 1) / (gamma + 1)


@table("density_ratio")
def density_ratio(mach: Floats, gamma: Floats) -> Floats:
    """The shock table links the jump in density to the Mach number before the shock."""
    return (gamma + 1) * mach**2 / (2 + (gamma - 1) * mach**2)


@table("T_ratio")
def temperature_ratio(mach: Floats, gamma: Floats) -> Floats:
    """The shock table links the jump in temperature to the Mach number before the shock."""
    return pressure_ratio(mach, gamma) * (2 + (gamma - 1) * mach**2) / ((gamma + 1) * mach**2)


def entropy_rise(mach: Floats, gamma: Floats) -> Floats:
    """Δs/R. The sonic area grows across a shock by the factor by which the stagnation pressure falls."""
    return isentropic.log_area_ratio(mach, gamma) - isentropic.log_area_ratio(mach_after(mach, gamma), gamma)


@table("shock_p0_ratio", turns_at=at_mach_1, numerical_form=lambda mach, gamma: np.exp(-entropy_rise(mach, gamma)))
def stagnation_pressure_ratio(mach: Floats, gamma: Floats) -> Floats:
    """The shock table links the loss of stagnation pressure to the Mach number before the shock."""
    return density_ratio(mach, gamma) ** (gamma / (gamma - 1)) / pressure_ratio(mach, gamma) ** (1 / (gamma - 1))


@table(
    "pitot_ratio",
    turns_at=at_mach_1,
    numerical_form=lambda mach, gamma: stagnation_pressure_ratio(mach, gamma) / isentropic.pressure_ratio(mach, gamma),
)
def pitot_ratio(mach: Floats, gamma: Floats) -> Floats:
    """Rayleigh's Pitot formula, which is the shock table's last column, links p02/p1 to the Mach number."""
    return ((gamma + 1) / 2 * mach**2) ** (gamma / (gamma - 1)) / pressure_ratio(mach, gamma) ** (1 / (gamma - 1))


@equation("p02")
def stagnation_pressure_behind(shock_p0_ratio: Floats, p0: Floats) -> Floats:
    """Behind the shock, the gas keeps only this share of the reservoir's stagnation pressure."""
    return shock_p0_ratio * p0


@equation("area_over_star")
def area_over_star_behind(area_ratio: Floats, shock_p0_ratio: Floats) -> Floats:
    """The product p0 A* is the same on both sides of a shock, so behind it A* is larger than the throat."""
    return area_ratio * shock_p0_ratio

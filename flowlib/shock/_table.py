"""The shock table, with its arguments checked."""

import numpy as np

from .._core import Floats, Quantity, bracketed_root, described, mach_and_gamma, plain, require, with_gamma
from .._relations import shock as unchecked

_described = described(
    "a standing normal shock in an ideal gas with constant γ, which for air is up to about Mach 5",
    "Ames Research Staff, Equations, Tables, and Charts for Compressible Flow, NACA Report 1135, 1953",
)


@_described
def mach_after(mach: Quantity, gamma: Quantity = 1.4) -> Floats:
    """M2² = (2 + (γ−1)M²)/(2γM² − (γ−1)).

    >>> round(mach_after(2), 4)
    0.5774
    """
    return unchecked.mach_after(*_upstream(mach, gamma))


@_described
def pressure_ratio(mach: Quantity, gamma: Quantity = 1.4) -> Floats:
    """p2/p1 = 1 + 2γ(M² − 1)/(γ+1).

    >>> round(pressure_ratio(2), 1)
    4.5
    """
    return unchecked.pressure_ratio(*_upstream(mach, gamma))


@_described
def density_ratio(mach: Quantity, gamma: Quantity = 1.4) -> Floats:
    """ρ2/ρ1 = V1/V2 = (γ+1)M²/(2 + (γ−1)M²).

    >>> round(density_ratio(2), 4)
    2.6667
    """
    return unchecked.density_ratio(*_upstream(mach, gamma))


@_described
def temperature_ratio(mach: Quantity, gamma: Quantity = 1.4) -> Floats:
    """T2/T1 = (p2/p1)/(ρ2/ρ1).

    >>> round(temperature_ratio(2), 4)
    1.6875
    """
    return unchecked.temperature_ratio(*_upstream(mach, gamma))


@_described
def stagnation_pressure_ratio(mach: Quantity, gamma: Quantity = 1.4) -> Floats:
    """p02/p01 = A1*/A2*, which is exp(−Δs/R).

    >>> round(stagnation_pressure_ratio(2), 4)
    0.7209
    """
    return plain(np.minimum(unchecked.stagnation_pressure_ratio(*_upstream(mach, gamma)), 1))


@_described
def mach_before(mach: Quantity, gamma: Quantity = 1.4) -> Floats:
    """The Mach number before a shock, from the one after it: M1² = (2 + (γ−1)M²)/(2γM² − (γ−1)).

    >>> round(mach_before(0.5774), 3)
    2.0
    """
    mach, gamma = mach_and_gamma(mach, gamma)
    possible = (mach <= 1 + 1e-14) & (2 * gamma * mach**2 > gamma - 1)
    require(possible, "The Mach number after a shock", mach, "between √((γ−1)/(2γ)) and 1")
    return unchecked.mach_after(mach, gamma)  # The relation is its own inverse.


@_described
def mach_from_pressure_ratio(value: Quantity, gamma: Quantity = 1.4) -> Floats:
    """The upstream Mach number at which p2/p1 = value: M² = 1 + (value − 1)(γ+1)/(2γ).

    >>> round(mach_from_pressure_ratio(4.5), 3)
    2.0
    """
    value, gamma = _rise("p2/p1", value, gamma)
    return (1 + (value - 1) * (gamma + 1) / (2 * gamma)) ** 0.5


@_described
def mach_from_density_ratio(value: Quantity, gamma: Quantity = 1.4) -> Floats:
    """The upstream Mach number at which ρ2/ρ1 = (γ+1)M²/(2 + (γ−1)M²) = value.

    >>> round(mach_from_density_ratio(2.6667), 3)
    2.0
    """
    value, gamma = _rise("ρ2/ρ1", value, gamma)
    require((gamma - 1) * value < gamma + 1, "ρ2/ρ1", value, "below (γ+1)/(γ−1)")
    return (2 * value / (gamma + 1 - (gamma - 1) * value)) ** 0.5


@_described
def mach_from_temperature_ratio(value: Quantity, gamma: Quantity = 1.4) -> Floats:
    """The upstream Mach number at which T2/T1 = (p2/p1)/(ρ2/ρ1) = value.

    >>> round(mach_from_temperature_ratio(1.6875), 3)
    2.0
    """
    value, gamma = _rise("T2/T1", value, gamma)
    half = (gamma + 1) / (gamma - 1) * (value - 1) / 2  # p2/p1 solves x² − 2·half·x − T2/T1 = 0.
    return mach_from_pressure_ratio(half + (half**2 + value) ** 0.5, gamma)


@_described
def mach_from_stagnation_pressure_ratio(value: Quantity, gamma: Quantity = 1.4) -> Floats:
    """The upstream Mach number at which p02/p01 = A1*/A2* = value.

    >>> round(mach_from_stagnation_pressure_ratio(0.7209), 3)
    2.0
    """
    value, gamma = with_gamma("p02/p01", value, gamma)
    require(value <= 1, "p02/p01", value, "1 or less")
    return plain(np.exp(bracketed_root(lambda x: unchecked.entropy_rise(np.exp(x), gamma) + np.log(value), 0.0, 100.0)))


def _upstream(mach: Quantity, gamma: Quantity) -> tuple[Floats, Floats]:
    mach, gamma = mach_and_gamma(mach, gamma)
    require(mach >= 1, "mach", mach, "1 or more: a shock stands only in supersonic flow")
    return mach, gamma


def _rise(name: str, value: Quantity, gamma: Quantity) -> tuple[Floats, Floats]:
    value, gamma = with_gamma(name, value, gamma)
    require(value >= 1 - 1e-14, name, value, "1 or more across a shock")
    return plain(np.maximum(value, 1.0)), gamma

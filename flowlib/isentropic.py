"""Isentropic flow of an ideal gas: static over stagnation ratios, and area over sonic area.

>>> round(pressure_ratio(1.0), 4), round(mach_from_area_ratio(1.6875, supersonic=True), 4)
(0.5283, 2.0)
"""

import numpy as np

from ._core import Floats, Quantity, described, flag, mach_and_gamma, plain, require, with_gamma
from ._relations import isentropic as unchecked

__all__ = [
    "area_ratio",
    "density_ratio",
    "mach_from_area_ratio",
    "mach_from_density_ratio",
    "mach_from_pressure_ratio",
    "mach_from_temperature_ratio",
    "pressure_ratio",
    "temperature_ratio",
]
_described = described(
    "steady flow of an ideal gas with constant γ, with no friction, heat or shock",
    "Ames Research Staff, Equations, Tables, and Charts for Compressible Flow, NACA Report 1135, 1953",
)


@_described
def temperature_ratio(mach: Quantity, gamma: Quantity = 1.4) -> Floats:
    """T/T0 = 1/(1 + (γ−1)/2 M²).

    >>> round(temperature_ratio(2), 4)
    0.5556
    """
    return unchecked.temperature_ratio(*mach_and_gamma(mach, gamma, or_zero=True))


@_described
def pressure_ratio(mach: Quantity, gamma: Quantity = 1.4) -> Floats:
    """p/p0 = (T/T0)^(γ/(γ−1)).

    >>> round(pressure_ratio(2), 4)
    0.1278
    """
    return unchecked.pressure_ratio(*mach_and_gamma(mach, gamma, or_zero=True))


@_described
def density_ratio(mach: Quantity, gamma: Quantity = 1.4) -> Floats:
    """ρ/ρ0 = (T/T0)^(1/(γ−1)).

    >>> round(density_ratio(0.5), 4)
    0.8852
    """
    return pressure_ratio(mach, gamma) / temperature_ratio(mach, gamma)


@_described
def area_ratio(mach: Quantity, gamma: Quantity = 1.4) -> Floats:
    """A/A* = (T*/T)^((γ+1)/(2(γ−1))) / M.

    >>> round(area_ratio(2), 4)
    1.6875
    """
    return plain(unchecked.area_ratio(*mach_and_gamma(mach, gamma)))


@_described
def mach_from_temperature_ratio(value: Quantity, gamma: Quantity = 1.4) -> Floats:
    """The Mach number at which T/T0 = value: M² = 2 (T0/T − 1)/(γ−1).

    >>> round(mach_from_temperature_ratio(0.5556), 3)
    2.0
    """
    value, gamma = with_gamma("T/T0", value, gamma)
    return _mach_from("T/T0", value, 1.0, gamma)


@_described
def mach_from_pressure_ratio(value: Quantity, gamma: Quantity = 1.4) -> Floats:
    """The Mach number at which p/p0 = value: M² = 2 ((p0/p)^((γ−1)/γ) − 1)/(γ−1).

    >>> round(mach_from_pressure_ratio(0.1278), 3)
    2.0
    """
    value, gamma = with_gamma("p/p0", value, gamma)
    return _mach_from("p/p0", value, (gamma - 1) / gamma, gamma)


@_described
def mach_from_density_ratio(value: Quantity, gamma: Quantity = 1.4) -> Floats:
    """The Mach number at which ρ/ρ0 = value: M² = 2 ((ρ0/ρ)^(γ−1) − 1)/(γ−1).

    >>> round(mach_from_density_ratio(0.8852), 3)
    0.5
    """
    value, gamma = with_gamma("ρ/ρ0", value, gamma)
    return _mach_from("ρ/ρ0", value, gamma - 1, gamma)


@_described
def mach_from_area_ratio(value: Quantity, gamma: Quantity = 1.4, supersonic: bool = False) -> Floats:
    """The Mach number at which A/A* = (T*/T)^((γ+1)/(2(γ−1)))/M = value.

    >>> round(mach_from_area_ratio(1.6875, supersonic=True), 3)
    2.0
    """
    value, gamma = with_gamma("A/A*", value, gamma)
    require(value >= 1 - 1e-14, "A/A*", value, "1 or more")
    return plain(unchecked.mach_from_area_ratio(np.maximum(value, 1), gamma, flag("supersonic", supersonic)))


def _mach_from(name: str, value: Floats, power: Floats, gamma: Floats) -> Floats:
    require(value <= 1, name, value, "1 or less (static over stagnation)")
    return plain(unchecked.mach_from_static_ratio(value, power, gamma))

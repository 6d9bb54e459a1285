"""Adiabatic flow with friction in a pipe of constant area. Starred values are those at Mach 1.

>>> round(friction_length(0.5), 4), round(mach_from_friction_length(0.305, supersonic=True), 3)
(1.0691, 2.0)
"""

import numpy as np

from . import isentropic
from ._core import (
    Floats,
    Quantity,
    described,
    first,
    flag,
    mach_and_gamma,
    plain,
    require,
    with_gamma,
)
from ._relations import fanno as unchecked, isentropic as unchecked_isentropic

__all__ = [
    "density_ratio",
    "entropy_to_choking",
    "friction_length",
    "impulse_ratio",
    "mach_from_density_ratio",
    "mach_from_friction_length",
    "mach_from_impulse_ratio",
    "mach_from_pressure_ratio",
    "mach_from_stagnation_pressure_ratio",
    "mach_from_temperature_ratio",
    "mach_from_velocity_ratio",
    "pressure_ratio",
    "stagnation_pressure_ratio",
    "temperature_ratio",
    "velocity_ratio",
]
_described = described(
    "steady, adiabatic flow of an ideal gas with constant γ, with friction in a pipe of constant area",
    "Shapiro, The Dynamics and Thermodynamics of Compressible Fluid Flow, vol. 1, 1953, chapter 6",
)


@_described
def friction_length(mach: Quantity, gamma: Quantity = 1.4) -> Floats:
    """Darcy fL*/D = (1 − M²)/(γM²) + (γ+1)/(2γ) ln[(γ+1)M²/(2 + (γ−1)M²)], the length left before choking.

    >>> round(friction_length(0.5), 4)
    1.0691
    """
    return plain(unchecked.friction_length(*mach_and_gamma(mach, gamma)))


@_described
def temperature_ratio(mach: Quantity, gamma: Quantity = 1.4) -> Floats:
    """T/T* = (γ+1)/(2 + (γ−1)M²).

    >>> round(temperature_ratio(2), 4)
    0.6667
    """
    return unchecked.temperature_ratio(*mach_and_gamma(mach, gamma, or_zero=True))


@_described
def pressure_ratio(mach: Quantity, gamma: Quantity = 1.4) -> Floats:
    """p/p* = √(T/T*)/M.

    >>> round(pressure_ratio(0.5), 4)
    2.1381
    """
    return plain(unchecked.pressure_ratio(*mach_and_gamma(mach, gamma)))


@_described
def velocity_ratio(mach: Quantity, gamma: Quantity = 1.4) -> Floats:
    """V/V* = M √(T/T*).

    >>> round(velocity_ratio(0.5), 4)
    0.5345
    """
    mach, gamma = mach_and_gamma(mach, gamma, or_zero=True)
    return mach * unchecked.temperature_ratio(mach, gamma) ** 0.5


@_described
def density_ratio(mach: Quantity, gamma: Quantity = 1.4) -> Floats:
    """ρ/ρ* = V*/V.

    >>> round(density_ratio(0.5), 4)
    1.8708
    """
    return pressure_ratio(mach, gamma) / temperature_ratio(mach, gamma)


@_described
def stagnation_pressure_ratio(mach: Quantity, gamma: Quantity = 1.4) -> Floats:
    """p0/p0* = (T*/T)^((γ+1)/(2(γ−1)))/M, the same form as the isentropic A/A*.

    >>> round(stagnation_pressure_ratio(2), 4)
    1.6875
    """
    return isentropic.area_ratio(mach, gamma)


@_described
def impulse_ratio(mach: Quantity, gamma: Quantity = 1.4) -> Floats:
    """F/F* = (p/p*) (1 + γM²)/(1 + γ), where F = pA + ρAV².

    >>> round(impulse_ratio(0.5), 4)
    1.2027
    """
    mach, gamma = mach_and_gamma(mach, gamma)
    return plain(unchecked.pressure_ratio(mach, gamma) * (1 + gamma * mach**2) / (1 + gamma))


@_described
def entropy_to_choking(mach: Quantity, gamma: Quantity = 1.4) -> Floats:
    """(s* − s)/R = ln(p0/p0*), the entropy that friction has yet to make.

    >>> round(entropy_to_choking(2), 4)
    0.5232
    """
    return plain(unchecked_isentropic.log_area_ratio(*mach_and_gamma(mach, gamma)))


@_described
def mach_from_friction_length(value: Quantity, gamma: Quantity = 1.4, supersonic: bool = False) -> Floats:
    """The Mach number at which (1 − M²)/(γM²) + (γ+1)/(2γ) ln[(γ+1)M²/(2 + (γ−1)M²)] = value, the Darcy fL*/D.

    >>> round(mach_from_friction_length(1.0691), 3)
    0.5
    """
    value, gamma = with_gamma("fL*/D", value, gamma, or_zero=True)
    if flag("supersonic", supersonic):
        _require_below("A supersonic fL*/D", value, unchecked.friction_length(1e100, gamma) * (1 - 1e-14))
    return plain(unchecked.mach_from_friction_length(value, gamma, supersonic))


@_described
def mach_from_temperature_ratio(value: Quantity, gamma: Quantity = 1.4) -> Floats:
    """The Mach number at which T/T* = (γ+1)/(2 + (γ−1)M²) = value.

    >>> round(mach_from_temperature_ratio(0.6667), 3)
    2.0
    """
    value, gamma = with_gamma("T/T*", value, gamma)
    _require_below("T/T*", value, (gamma + 1) / 2 * (1 + 1e-15))
    return plain(np.sqrt(np.maximum((gamma + 1) / value - 2, 0) / (gamma - 1)))


@_described
def mach_from_pressure_ratio(value: Quantity, gamma: Quantity = 1.4) -> Floats:
    """The Mach number at which p/p* = √((γ+1)/(2 + (γ−1)M²))/M = value.

    >>> round(mach_from_pressure_ratio(2.1381), 3)
    0.5
    """
    return unchecked.mach_from_pressure_ratio(*with_gamma("p/p*", value, gamma))


@_described
def mach_from_velocity_ratio(value: Quantity, gamma: Quantity = 1.4) -> Floats:
    """The Mach number at which V/V* = M √((γ+1)/(2 + (γ−1)M²)) = value.

    >>> round(mach_from_velocity_ratio(0.5345), 3)
    0.5
    """
    value, gamma = with_gamma("V/V*", value, gamma, or_zero=True)
    _require_below("V/V*", value, ((gamma + 1) / (gamma - 1)) ** 0.5 * (1 - 1e-15))
    return value * (2 / (gamma + 1 - (gamma - 1) * value**2)) ** 0.5


@_described
def mach_from_density_ratio(value: Quantity, gamma: Quantity = 1.4) -> Floats:
    """The Mach number at which ρ/ρ* = V*/V = value.

    >>> round(mach_from_density_ratio(1.8708), 3)
    0.5
    """
    value, gamma = with_gamma("ρ/ρ*", value, gamma)
    require(value**2 > (gamma - 1) / (gamma + 1), "ρ/ρ*", value, "above √((γ−1)/(γ+1))")
    return mach_from_velocity_ratio(1 / value, gamma)


@_described
def mach_from_stagnation_pressure_ratio(value: Quantity, gamma: Quantity = 1.4, supersonic: bool = False) -> Floats:
    """The Mach number at which p0/p0* = (T*/T)^((γ+1)/(2(γ−1)))/M = value.

    >>> round(mach_from_stagnation_pressure_ratio(1.6875, supersonic=True), 3)
    2.0
    """
    value, gamma = with_gamma("p0/p0*", value, gamma)
    require(value >= 1 - 1e-14, "p0/p0*", value, "1 or more")
    return isentropic.mach_from_area_ratio(value, gamma, supersonic)


@_described
def mach_from_impulse_ratio(value: Quantity, gamma: Quantity = 1.4, supersonic: bool = False) -> Floats:
    """The subsonic or supersonic Mach number at which F/F* = (V/V* + V*/V)/2 = value.

    >>> round(mach_from_impulse_ratio(1.2027), 3)
    0.5
    """
    value, gamma = with_gamma("F/F*", value, gamma)
    require(value >= 1 - 1e-14, "F/F*", value, "1 or more")
    if flag("supersonic", supersonic):
        _require_below("A supersonic F/F*", value, gamma / (gamma**2 - 1) ** 0.5)
    faster = value + np.sqrt(np.maximum(value**2 - 1, 0))
    return mach_from_velocity_ratio(faster if supersonic else 1 / faster, gamma)


def _require_below(name: str, value: Floats, limit: Floats) -> None:
    if np.any(over := value >= limit):
        require(False, name, first(value, over), f"below {first(limit, over):.5g} for this gamma")

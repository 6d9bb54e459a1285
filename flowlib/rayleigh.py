"""Flow with heat and no friction in a pipe of constant area. Starred values are those at Mach 1.

>>> round(stagnation_temperature_ratio(0.5), 4)
0.6914
"""

import numpy as np

from ._core import Floats, Quantity, bracketed_root, described, flag, mach_and_gamma, plain, require, with_gamma
from ._relations import rayleigh as unchecked

__all__ = [
    "density_ratio",
    "mach_from_density_ratio",
    "mach_from_pressure_ratio",
    "mach_from_stagnation_pressure_ratio",
    "mach_from_stagnation_temperature_ratio",
    "mach_from_temperature_ratio",
    "mach_from_velocity_ratio",
    "pressure_ratio",
    "stagnation_pressure_ratio",
    "stagnation_temperature_ratio",
    "temperature_ratio",
    "velocity_ratio",
]
_described = described(
    "steady flow of an ideal gas with constant γ, heated or cooled in a pipe of constant area, with no friction",
    "Shapiro, The Dynamics and Thermodynamics of Compressible Fluid Flow, vol. 1, 1953, chapter 7",
    supersonic="True for the faster of the two answers",
)


@_described
def pressure_ratio(mach: Quantity, gamma: Quantity = 1.4) -> Floats:
    """p/p* = (1 + γ)/(1 + γM²).

    >>> round(pressure_ratio(0.5), 4)
    1.7778
    """
    return unchecked.pressure_ratio(*mach_and_gamma(mach, gamma, or_zero=True))


@_described
def temperature_ratio(mach: Quantity, gamma: Quantity = 1.4) -> Floats:
    """T/T* = (M p/p*)², which is largest at M = 1/√γ.

    >>> round(temperature_ratio(0.5), 4)
    0.7901
    """
    return unchecked.temperature_ratio(*mach_and_gamma(mach, gamma, or_zero=True))


@_described
def velocity_ratio(mach: Quantity, gamma: Quantity = 1.4) -> Floats:
    """V/V* = M² p/p*.

    >>> round(velocity_ratio(0.5), 4)
    0.4444
    """
    mach, gamma = mach_and_gamma(mach, gamma, or_zero=True)
    return mach**2 * unchecked.pressure_ratio(mach, gamma)


@_described
def density_ratio(mach: Quantity, gamma: Quantity = 1.4) -> Floats:
    """ρ/ρ* = V*/V.

    >>> round(density_ratio(0.5), 4)
    2.25
    """
    return 1 / velocity_ratio(*mach_and_gamma(mach, gamma))


@_described
def stagnation_temperature_ratio(mach: Quantity, gamma: Quantity = 1.4) -> Floats:
    """T0/T0* = (T/T*) (2 + (γ−1)M²)/(γ+1).

    >>> round(stagnation_temperature_ratio(2), 4)
    0.7934
    """
    return unchecked.stagnation_temperature_ratio(*mach_and_gamma(mach, gamma, or_zero=True))


@_described
def stagnation_pressure_ratio(mach: Quantity, gamma: Quantity = 1.4) -> Floats:
    """p0/p0* = (p/p*) [(2 + (γ−1)M²)/(γ+1)]^(γ/(γ−1)).

    >>> round(stagnation_pressure_ratio(2), 4)
    1.5031
    """
    return unchecked.stagnation_pressure_ratio(*mach_and_gamma(mach, gamma, or_zero=True))


@_described
def mach_from_pressure_ratio(value: Quantity, gamma: Quantity = 1.4) -> Floats:
    """The Mach number at which p/p* = value: M² = ((1 + γ)/value − 1)/γ.

    >>> round(mach_from_pressure_ratio(0.3636), 3)
    2.0
    """
    value, gamma = with_gamma("p/p*", value, gamma)
    require(value <= 1 + gamma, "p/p*", value, "at most 1 + γ")
    return (((1 + gamma) / value - 1) / gamma) ** 0.5


@_described
def mach_from_velocity_ratio(value: Quantity, gamma: Quantity = 1.4) -> Floats:
    """The Mach number at which V/V* = value: M² = value/(1 + γ − γ value).

    >>> round(mach_from_velocity_ratio(1.4545), 3)
    2.0
    """
    value, gamma = with_gamma("V/V*", value, gamma, or_zero=True)
    require(gamma * value < 1 + gamma, "V/V*", value, "below (1 + γ)/γ")
    return unchecked.mach_from_velocity_ratio(value, gamma)


@_described
def mach_from_density_ratio(value: Quantity, gamma: Quantity = 1.4) -> Floats:
    """The Mach number at which ρ/ρ* = V*/V = value.

    >>> round(mach_from_density_ratio(2.25), 3)
    0.5
    """
    value, gamma = with_gamma("ρ/ρ*", value, gamma)
    require(value * (1 + gamma) > gamma, "ρ/ρ*", value, "above γ/(1 + γ)")
    return unchecked.mach_from_velocity_ratio(1 / value, gamma)


@_described
def mach_from_temperature_ratio(value: Quantity, gamma: Quantity = 1.4, supersonic: bool = False) -> Floats:
    """The Mach number at which T/T* = (M (1 + γ)/(1 + γM²))² = value: below 1/√γ, or above it.

    >>> round(mach_from_temperature_ratio(0.5289, supersonic=True), 3)
    2.0
    """
    value, gamma = with_gamma("T/T*", value, gamma)
    spare = (1 + gamma) ** 2 - 4 * gamma * value
    require(spare > -1e-13, "T/T*", value, "at most (1 + γ)²/(4γ)")
    slow = 2 * np.sqrt(value) / (1 + gamma + np.sqrt(np.maximum(spare, 0)))
    return plain(1 / (gamma * slow) if flag("supersonic", supersonic) else slow)


@_described
def mach_from_stagnation_temperature_ratio(value: Quantity, gamma: Quantity = 1.4, supersonic: bool = False) -> Floats:
    """The Mach number at which T0/T0* = value, from V/V* = 1 ± √(1 − value).

    >>> round(mach_from_stagnation_temperature_ratio(0.6914), 3)
    0.5
    """
    value, gamma = with_gamma("T0/T0*", value, gamma, or_zero=True)
    require(value <= 1 + 1e-14, "T0/T0*", value, "1 or less")
    if flag("supersonic", supersonic):
        require(value > 1 - gamma**-2 + 1e-14, "A supersonic T0/T0*", value, "above 1 − 1/γ²")
    return plain(unchecked.mach_from_stagnation_temperature_ratio(value, gamma, supersonic))


@_described
def mach_from_stagnation_pressure_ratio(value: Quantity, gamma: Quantity = 1.4, supersonic: bool = False) -> Floats:
    """The Mach number at which p0/p0* = (p/p*) [(2 + (γ−1)M²)/(γ+1)]^(γ/(γ−1)) = value.

    >>> round(mach_from_stagnation_pressure_ratio(1.5031, supersonic=True), 3)
    2.0
    """
    value, gamma = with_gamma("p0/p0*", value, gamma)
    require(value >= 1 - 1e-14, "p0/p0*", value, "1 or more")
    if not flag("supersonic", supersonic):
        require(
            value <= unchecked.stagnation_pressure_ratio(0.0, gamma),
            "A subsonic p0/p0*",
            value,
            "at most its value at rest",
        )

    def excess(x: Floats) -> Floats:
        growth = np.log1p((gamma - 1) / (gamma + 1) * (x - 1)) * gamma / (gamma - 1)
        return growth + np.log(unchecked.pressure_ratio(np.sqrt(x), gamma) / np.maximum(value, 1))

    far = 100.0 if supersonic else -100.0
    return plain(np.exp(np.nan_to_num(bracketed_root(lambda x: excess(np.exp(x)), 0.0, far), nan=far) / 2))

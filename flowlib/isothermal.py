"""Isothermal flow with friction in a pipe of constant area. Starred values are those at choking, M = 1/√γ.

>>> round(choking_mach(), 3), round(friction_length(0.5), 4)
(0.845, 0.8073)
"""

from ._core import (
    Floats,
    Quantity,
    described,
    flag,
    heat_ratio,
    mach_and_gamma,
    plain,
    require,
    with_gamma,
)
from ._relations import isothermal as unchecked

__all__ = [
    "choking_mach",
    "friction_length",
    "mach_from_friction_length",
    "mach_from_pressure_ratio",
    "mach_from_velocity_ratio",
    "pressure_ratio",
    "velocity_ratio",
]
_described = described(
    "steady flow of an ideal gas at one temperature, with friction in a pipe of constant area",
    "Shapiro, The Dynamics and Thermodynamics of Compressible Fluid Flow, vol. 1, 1953, chapter 6",
    supersonic="True for the answer above 1/√γ",
)


@_described
def choking_mach(gamma: Quantity = 1.4) -> Floats:
    """M = 1/√γ, at which the pressure gradient becomes infinite.

    >>> round(choking_mach(1.4), 4)
    0.8452
    """
    return plain(unchecked.choking_mach(heat_ratio(gamma)))


@_described
def friction_length(mach: Quantity, gamma: Quantity = 1.4) -> Floats:
    """Darcy fL*/D = (1 − γM²)/(γM²) + ln(γM²), the length left before choking.

    >>> round(friction_length(0.5), 4)
    0.8073
    """
    return plain(unchecked.friction_length(*mach_and_gamma(mach, gamma)))


@_described
def velocity_ratio(mach: Quantity, gamma: Quantity = 1.4) -> Floats:
    """V/V* = M √γ.

    >>> round(velocity_ratio(0.5), 4)
    0.5916
    """
    mach, gamma = mach_and_gamma(mach, gamma, or_zero=True)
    return mach * gamma**0.5


@_described
def pressure_ratio(mach: Quantity, gamma: Quantity = 1.4) -> Floats:
    """p/p* = ρ/ρ* = V*/V.

    >>> round(pressure_ratio(0.5), 4)
    1.6903
    """
    return unchecked.pressure_ratio(*mach_and_gamma(mach, gamma))


@_described
def mach_from_friction_length(value: Quantity, gamma: Quantity = 1.4, supersonic: bool = False) -> Floats:
    """The Mach number at which (1 − γM²)/(γM²) + ln(γM²) = value, the Darcy fL*/D.

    >>> round(mach_from_friction_length(0.8073), 3)
    0.5
    """
    value, gamma = with_gamma("fL*/D", value, gamma, or_zero=True)
    if flag("supersonic", supersonic):
        require(value < 700, "fL*/D", value, "below 700 on the branch above the choking Mach number")
    return plain(unchecked.mach_from_friction_length(value, gamma, supersonic))


@_described
def mach_from_velocity_ratio(value: Quantity, gamma: Quantity = 1.4) -> Floats:
    """The Mach number at which V/V* = M √γ = value.

    >>> round(mach_from_velocity_ratio(0.5916), 3)
    0.5
    """
    value, gamma = with_gamma("V/V*", value, gamma, or_zero=True)
    return value / gamma**0.5


@_described
def mach_from_pressure_ratio(value: Quantity, gamma: Quantity = 1.4) -> Floats:
    """The Mach number at which p/p* = 1/(M √γ) = value.

    >>> round(mach_from_pressure_ratio(1.6903), 3)
    0.5
    """
    return unchecked.mach_from_pressure_ratio(*with_gamma("p/p*", value, gamma))

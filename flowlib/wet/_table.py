"""Wall friction with the droplets at the gas's speed: the dry relations at Me = M √(1 + loading)."""

from typing import NamedTuple

import numpy as np

from .. import fanno, isentropic, shock
from .._core import (
    Floats,
    Quantity,
    common_shape,
    described,
    heat_ratio,
    plain,
    positive,
    require,
)
from .._relations import wet

HOLDS_FOR = "fine droplets that move with the gas and do not evaporate, in an insulated pipe of constant area"
BOOTH = "Booth, One-dimensional analysis of steady-flow air-water mixtures in pipes, MIT thesis, 1953"
_described = described(HOLDS_FOR, BOOTH)


class FrictionRatios(NamedTuple):
    """Over the choking state. Both stagnation pressures are over the mixture's p0*, so `p0_gas` is below 1 there."""

    friction_length: Floats
    p0: Floats
    p0_gas: Floats
    p: Floats
    T: Floats
    v: Floats
    impulse: Floats


def _heaviness(loading: Quantity, **others: Floats) -> Floats:
    """1 + loading: the mixture's mass over the gas's."""
    loading = positive("loading", loading, or_zero=True)
    common_shape(others | {"loading": loading})
    return 1 + loading


def _effective(mach: Quantity, loading: Quantity) -> tuple[Floats, Floats]:
    mach = positive("mach", mach)
    heaviness = _heaviness(loading, mach=mach)
    return plain(wet.effective_mach(mach, heaviness - 1)), heaviness


@_described
def choking_mach(loading: Quantity) -> Floats:
    """M = 1/√(1 + loading), at which the wet stream chokes.

    >>> round(choking_mach(0.21), 4)
    0.9091
    """
    return _heaviness(loading) ** -0.5


@_described
def friction_length(mach: Quantity, loading: Quantity, gamma: Quantity = 1.4) -> Floats:
    """(Darcy f/D + K) L* = (1 + loading) × the Fanno fL*/D at Me.

    >>> round(friction_length(0.5, 0.2), 3)
    0.889
    """
    effective, heaviness = _effective(mach, loading)
    return fanno.friction_length(effective, gamma) * heaviness


@_described
def mach_from_friction_length(
    value: Quantity, loading: Quantity, gamma: Quantity = 1.4, supersonic: bool = False
) -> Floats:
    """The Mach number, below or above choking, at which `friction_length` = value.

    >>> round(mach_from_friction_length(0.889, 0.2), 3)
    0.5
    """
    value = positive("The friction length", value, or_zero=True)
    heaviness = _heaviness(loading, value=value)
    return fanno.mach_from_friction_length(value / heaviness, gamma, supersonic) / heaviness**0.5


@_described
def friction_ratios(mach: Quantity, loading: Quantity, gamma: Quantity = 1.4) -> FrictionRatios:
    """The seven quantities of Booth's charts: the Fanno ratios at Me = M √(1 + loading).

    >>> round(friction_ratios(1, 3).T, 4)
    0.6667
    """
    effective, _ = _effective(mach, loading)
    p = fanno.pressure_ratio(effective, gamma)
    return FrictionRatios(
        friction_length(mach, loading, gamma),
        fanno.stagnation_pressure_ratio(effective, gamma),
        p * isentropic.pressure_ratio(1.0, gamma) / isentropic.pressure_ratio(mach, gamma),
        p,
        fanno.temperature_ratio(effective, gamma),
        fanno.velocity_ratio(effective, gamma),
        fanno.impulse_ratio(effective, gamma),
    )


@_described
def mach_after_shock(mach: Quantity, loading: Quantity, gamma: Quantity = 1.4) -> Floats:
    """The Mach number behind a shock, once the droplets have slowed: the dry relation at Me = M √(1 + loading).

    >>> round(mach_after_shock(1, 3), 4)
    0.2887
    """
    effective, heaviness = _effective(mach, loading)
    require(effective >= 1 - 1e-14, "mach", effective / heaviness**0.5, "at least 1/√(1 + loading) for a shock")
    return shock.mach_after(np.maximum(effective, 1.0), heat_ratio(gamma)) / heaviness**0.5

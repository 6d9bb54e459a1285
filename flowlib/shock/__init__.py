"""The normal shock in an ideal gas. `mach` is the Mach number before it; ratios are after over before.

>>> round(mach_after(2), 4), round(pressure_ratio(2), 4)
(0.5774, 4.5)
"""

from ._normal import Shock, normal
from ._table import (
    density_ratio,
    mach_after,
    mach_before,
    mach_from_density_ratio,
    mach_from_pressure_ratio,
    mach_from_stagnation_pressure_ratio,
    mach_from_temperature_ratio,
    pressure_ratio,
    stagnation_pressure_ratio,
    temperature_ratio,
)

__all__ = [
    "Shock",
    "density_ratio",
    "mach_after",
    "mach_before",
    "mach_from_density_ratio",
    "mach_from_pressure_ratio",
    "mach_from_stagnation_pressure_ratio",
    "mach_from_temperature_ratio",
    "normal",
    "pressure_ratio",
    "stagnation_pressure_ratio",
    "temperature_ratio",
]

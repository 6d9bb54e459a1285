"""Gas that carries water, without evaporation (Booth, 1953). `loading` is the water's mass flow over the gas's.

Mach numbers are the gas's own, V/√(γRT). With the droplets at the gas's speed, the stream chokes at 1/√(1 + loading).
"""

from ._injection import Injection, InjectionRatios, forbidden_band, inject, injection_ratios
from ._pipe import WetFlow, pipe
from ._table import (
    FrictionRatios,
    choking_mach,
    friction_length,
    friction_ratios,
    mach_after_shock,
    mach_from_friction_length,
)

__all__ = [
    "FrictionRatios",
    "Injection",
    "InjectionRatios",
    "WetFlow",
    "choking_mach",
    "forbidden_band",
    "friction_length",
    "friction_ratios",
    "inject",
    "injection_ratios",
    "mach_after_shock",
    "mach_from_friction_length",
    "pipe",
]

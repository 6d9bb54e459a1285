"""The viscosity behind a pipe's Reynolds number, and the roughness that its friction factor implies."""

from typing import Any

import numpy as np

from .._core import Floats, anywhere, looked_up, with_slope
from .._relations import friction, gas_flow


@looked_up("viscosity")
def viscosity_at_the_inlet(gas: Any, T1: Floats) -> Floats:
    return with_slope(lambda T: gas_flow.viscosity_of(gas, T), T1)


@looked_up("relative_roughness")
def implied_relative_roughness(darcy: Floats | None, reynolds: Floats | None) -> Floats | None:
    """None where no turbulent flow has this friction factor."""
    if darcy is None or reynolds is None:
        return None
    found = friction.relative_roughness(darcy, reynolds)
    return found if anywhere(~np.isnan(found)) else None


@looked_up("roughness")
def implied_roughness(relative_roughness: Floats | None, diameter: Floats | None) -> Floats | None:
    if relative_roughness is None or diameter is None:
        return None
    return relative_roughness * diameter

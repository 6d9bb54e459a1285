"""Readings reduced to flow coefficients, and the friction laws to compare them with."""

from dataclasses import dataclass

import numpy as np

from .. import fanno, friction, isothermal
from .._core import (
    Floats,
    Quantity,
    Result,
    Variable,
    choose,
    common_shape,
    described,
    display as shown,
    positive,
    relabelled,
    variables,
)

LAWS = ("laminar", "blasius", "fanno", "isothermal")
_ENTRANCE = {"chen": (0.72, 0.04, 0.061), "friedmann": (0.60, 0.035, 0.056), "langhaar": (0.0, 0.0, 0.06)}


@described(
    "laminar flow into a round pipe",
    "Boutros, Determination of the exit velocity of the jet nozzle of a co-flowing jet sensor, 1975",
    correlation="'chen' (1973), 'friedmann' (1968) or 'langhaar' (1942)",
)
def entrance_length(reynolds: Quantity, correlation: str = "chen") -> Floats:
    """The diameters that laminar flow needs to develop: L/D = a/(b Re + 1) + c Re.

    >>> entrance_length(1000, "langhaar")
    60.0
    """
    choose("correlation", correlation, _ENTRANCE)
    reynolds = positive("reynolds", reynolds)
    creeping, fading, slope = _ENTRANCE[correlation]
    return creeping / (fading * reynolds + 1) + slope * reynolds


@dataclass(frozen=True, kw_only=True, repr=False, eq=False)
class Reduction(Result):
    """One element for each reading. Section 1 is the supply tube, and section 2 the nozzle's exit.

    The Mach numbers and T2 belong to the ideal nozzle. `reynolds` uses the measured velocity, `flow_number` the ideal.
    """

    model: str
    dp: Floats
    mach1: Floats
    mach2: Floats
    T2: Floats
    density: Floats
    ideal_velocity: Floats
    velocity: Floats
    cq: Floats
    reynolds: Floats
    flow_number: Floats
    _entry_mach: Floats
    _slenderness: float
    _gamma: float

    _ROWS = variables(
        relabelled("dp", "Δp"),
        relabelled("mach2", "Ideal M2"),
        Variable("ideal_velocity", "Ideal V2", "V_i", shown.VELOCITY),
        Variable("velocity", "Cq × ideal V2", "V_2", shown.VELOCITY),
        Variable("cq", "Cq", "C_q"),
        relabelled("reynolds", "Re"),
        Variable("flow_number", "λ", "λ"),
    )

    def table(self, units: str = "SI") -> shown.Table:
        """One row for each reading, in "SI" or "US" units."""
        header = [variable.label for variable in self._ROWS.values()]
        columns = [
            [variable.measure.text(value, units) for value in getattr(self, name)]
            for name, variable in self._ROWS.items()
        ]
        return shown.Table(
            f"Readings reduced as {self.model} flow", header, list(zip(*columns, strict=True)), self.notes
        )

    def wall_resistance(self, law: str) -> Floats:
        """Darcy fL/D by "laminar", "blasius", or the "fanno" or "isothermal" length between the ideal Mach numbers."""
        choose("friction law", law, LAWS)
        if law in ("laminar", "blasius"):
            darcy = friction.darcy_laminar if law == "laminar" else friction.darcy_blasius
            return darcy(self.reynolds) * self._slenderness
        length = fanno.friction_length if law == "fanno" else isothermal.friction_length
        end = np.minimum(self.mach2, 1.0 if law == "fanno" else isothermal.choking_mach(self._gamma))
        return length(self._entry_mach, self._gamma) - length(end, self._gamma)

    def pressure_drop(self, law: str, K: Quantity = 1.39) -> Floats:
        """Δp = (Darcy fL/D + K) ρ2V2²/2. K = 1.39 is one velocity head, and 0.39 lost at the sudden entry."""
        K = positive("K", K, or_zero=True)
        common_shape({"K": K, "the readings": self.dp})
        return (self.wall_resistance(law) + K) * self._velocity_head

    def entrance_factor(self, law: str) -> Floats:
        """The K with which `pressure_drop` would equal the measured drop."""
        return self.dp / self._velocity_head - self.wall_resistance(law)

    @property
    def _velocity_head(self) -> Floats:
        return self.density * self.velocity**2 / 2

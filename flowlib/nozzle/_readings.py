"""Laboratory readings of supply pressure and flow."""

from dataclasses import dataclass
from os import PathLike

import numpy as np

from .. import _display as shown
from .. import data
from .._inputs import Quantity, positive
from .._result import frozen
from .._tables import read_table

SUPPLY = ("dp", "Δp", "pressure", "supply pressure", "gauge pressure", "supply gauge pressure", "pressure drop", "p")
FLOW = ("flow", "flow rate", "flowrate", "volume flow", "volume flow rate", "q")
SMALL_FLOW = shown.measure("volume_flow", "L/min", "ft³/s")
RECOVERED = "The scan of Boutros (1975) lost the flow column. It was recovered from her Table 3; Table 4 confirms it."


@dataclass(frozen=True, repr=False, eq=False)
class Readings:
    """Supply gauge pressures `dp` (Pa), and flows (m³/s) measured at ambient pressure and supply temperature."""

    dp: Quantity
    flow: Quantity
    note: str = ""

    def __post_init__(self) -> None:
        dp = np.atleast_1d(positive("dp", self.dp, "pressure_difference"))
        flow = np.atleast_1d(positive("flow", self.flow, "volume_flow"))
        if dp.ndim != 1 or dp.shape != flow.shape:
            raise ValueError(f"Give one flow for each pressure; got {dp.size} pressures and {flow.size} flows.")
        object.__setattr__(self, "dp", frozen(dp))
        object.__setattr__(self, "flow", frozen(flow))

    def table(self, units: str = "SI") -> shown.Table:
        """The readings in "SI" or "US" units."""
        pairs = zip(self.dp, self.flow, strict=True)
        rows = [(shown.PRESSURE_DIFFERENCE.text(dp, units), SMALL_FLOW.text(flow, units)) for dp, flow in pairs]
        return shown.Table(
            f"{len(rows)} readings", ("Supply gauge pressure", "Flow"), rows, [self.note] if self.note else []
        )

    def __repr__(self) -> str:
        return repr(self.table())

    def _repr_html_(self) -> str:
        return self.table()._repr_html_()


def published_readings() -> Readings:
    table = data.table("jet_sensor_readings")
    return Readings(table["dp_psi"] * PSI, table["flow_ft3_per_s"] * FOOT**3, RECOVERED)


# Written out, so that importing flowlib does not load Pint.
FOOT, INCH, POUND_FORCE = 0.3048, 0.0254, 4.4482216152605
PSI = POUND_FORCE / INCH**2


def read_readings(path: str | PathLike[str], *, decimal: str | None = None, encoding: str | None = None) -> Readings:
    """Read a CSV, TSV or .xlsx file with columns such as "pressure (psi)" and "flow (L/min)".

    The pressure is the supply's gauge pressure. `decimal` ("." or ",") and `encoding` settle a file that is ambiguous.
    """
    table = read_table(path, {"pressure": SUPPLY, "flow": FLOW}, encoding=encoding)
    decimal = table.decimal_mark(("pressure", "flow"), decimal)
    columns: dict[str, list[float]] = {"pressure": [], "flow": []}
    faults = []
    for row in table.rows:
        try:
            for name, kind in (("pressure", "pressure_difference"), ("flow", "volume_flow")):
                columns[name].append(positive(f"The {name}", row.quantity(name, table.units[name], decimal), kind))
        except ValueError as error:
            faults.append(f"Row {row.number}: {error}")
    table.refuse(faults, "Correct or remove them.")
    return Readings(columns["pressure"], columns["flow"], " ".join(table.notes))

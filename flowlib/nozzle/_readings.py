"""Laboratory readings of supply pressure and flow."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from os import PathLike

import numpy as np

from .. import data
from .._core import FOOT, PSI, Quantity, display as shown, finite, frozen, positive
from .._sheets import Row, UserTable, check_decimal, read_table

# Best first: a bare "pressure" beside a named one is usually the room's.
_PLACES = ("supply", "supply gauge", "gauge", "inlet", "upstream", "nozzle", "line", "differential")
SUPPLY = ("dp", "Δp", *(f"{place} pressure" for place in _PLACES), "p supply", "pressure drop", "pressure", "p")
FLOW = ("flow", "flow rate", "flowrate", "volume flow", "volume flow rate", "air flow", "q")
COLUMNS = {"pressure": "pressure_difference", "flow": "volume_flow"}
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


def read_readings(path: str | PathLike[str], *, decimal: str | None = None, encoding: str | None = None) -> Readings:
    """Read a CSV, TSV or .xlsx file with columns such as "pressure (psi)" and "flow (L/min)".

    The pressure is the supply's gauge pressure. `decimal` ("." or ",") and `encoding` settle a file that is ambiguous.
    """
    check_decimal(decimal)
    table = read_table(path, {"pressure": SUPPLY, "flow": FLOW}, encoding=encoding)
    units, rows = _units_and_rows(table)
    notes = list(table.notes)
    if sum(map(_is_a_pressure_header, table.header)) > 1:
        notes.append(f"The supply pressure was read from the column {table.header[table.positions['pressure']]!r}.")
    decimal = decimal or table.decimal_mark(tuple(COLUMNS))

    readings, faults = [], []
    for row in rows:
        try:
            dp = _value(row, "pressure", units["pressure"], decimal)
            flow = _value(row, "flow", units["flow"], decimal)
            if dp or flow:
                readings.append((positive("The pressure", dp), positive("The flow", flow)))
            else:
                notes.append(f"Row {row.number}, with no pressure and no flow, gives no coefficient and was left out.")
        except ValueError as error:
            faults.append(f"Row {row.number}: {error}")
    if not readings and not faults:
        faults.append("It has no reading above zero.")
    table.refuse(faults, "Correct or remove them.")
    pressures, flows = np.transpose(readings)
    return Readings(pressures, flows, " ".join(notes))


def _units_and_rows(table: UserTable) -> tuple[Mapping[str, str], list[Row]]:
    """Where the header has no units, they may have a row of their own under it."""
    top = table.rows[0].cells
    starts_with_words = all(re.match(r"[(\[]?[^\W\d]", top[name]) for name in COLUMNS)
    if starts_with_words and not any(table.units.values()):
        return {name: top[name].strip("()[] ") for name in COLUMNS}, table.rows[1:]
    return table.units, table.rows


def _is_a_pressure_header(header: str) -> bool:
    return "press" in header.lower() or header.lower().startswith(("dp", "δp"))


def _value(row: Row, name: str, unit: str, decimal: str | None) -> float:
    text, *others = row.quantity(name, unit, decimal)
    if others:
        either = " or ".join(reading.partition(" ")[0] for reading in (text, *others))
        raise ValueError(f"The {name} {row.cells[name]!r} could mean {either}. Give the decimal sign as decimal=.")
    if " " not in text:
        raise ValueError(f"The {name} {text!r} has no unit, in its cell, in the header or under it.")
    return finite(f"The {name}", text, COLUMNS[name])

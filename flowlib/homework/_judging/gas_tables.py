"""The gas tables from the back of a textbook, for any γ."""

from collections.abc import Callable

import numpy as np

from ... import fanno, isentropic, isothermal, rayleigh, shock
from ..._core import Floats, Quantity, Table, choose, heat_ratio, positive

MOST_ROWS = 1000  # More than this is a mistake in the step, and would be slow to show.
COLUMNS: dict[str, dict[str, Callable[[Floats, Floats], Floats]]] = {
    "isentropic": {
        "T/T0": isentropic.temperature_ratio,
        "p/p0": isentropic.pressure_ratio,
        "ρ/ρ0": isentropic.density_ratio,
        "A/A*": isentropic.area_ratio,
    },
    "isothermal": {
        "Darcy fL*/D": isothermal.friction_length,
        "p/p*": isothermal.pressure_ratio,
        "V/V*": isothermal.velocity_ratio,
    },
    "fanno": {
        "Darcy fL*/D": fanno.friction_length,
        "T/T*": fanno.temperature_ratio,
        "p/p*": fanno.pressure_ratio,
        "V/V*": fanno.velocity_ratio,
        "p0/p0*": fanno.stagnation_pressure_ratio,
    },
    "rayleigh": {
        "T0/T0*": rayleigh.stagnation_temperature_ratio,
        "T/T*": rayleigh.temperature_ratio,
        "p/p*": rayleigh.pressure_ratio,
        "V/V*": rayleigh.velocity_ratio,
        "p0/p0*": rayleigh.stagnation_pressure_ratio,
    },
    "shock": {
        "M2": shock.mach_after,
        "p2/p1": shock.pressure_ratio,
        "T2/T1": shock.temperature_ratio,
        "ρ2/ρ1": shock.density_ratio,
        "p02/p01": shock.stagnation_pressure_ratio,
    },
}


def gas_table(kind: str, gamma: Quantity = 1.4, mach: Quantity = None) -> Table:
    """The "isentropic", "isothermal", "fanno", "rayleigh" or "shock" table, at these Mach numbers or every 0.1."""
    choose("table", kind, COLUMNS)
    gamma = heat_ratio(gamma)
    if np.ndim(gamma):
        raise ValueError("A table has one gamma; got an array.")
    if mach is None:
        mach = _usual_machs(kind)
    mach = np.ravel(positive("mach", mach))
    if mach.size > MOST_ROWS:
        raise ValueError(f"A table has at most {MOST_ROWS} rows; these Mach numbers would give {mach.size}.")
    columns = [_printed(relation(mach, gamma)) for relation in COLUMNS[kind].values()]
    rows = list(zip((f"{value:.6g}" for value in mach), *columns, strict=True))
    title = "Normal shock" if kind == "shock" else f"{kind.capitalize()} flow"
    return Table(f"{title}, γ = {gamma:.5g}", ("M", *COLUMNS[kind]), rows)


def _usual_machs(kind: str) -> Floats:
    machs = np.arange(1, 31) / 10
    if kind == "shock":  # Only a supersonic flow can have one.
        return machs[machs >= 1]
    if kind == "isothermal":  # It chokes a little below Mach 1, and nobody uses the faster branch.
        return machs[machs <= 1]
    return machs


def _printed(column: Floats) -> list[str]:
    """Rounding first makes an exact zero, such as fL*/D at Mach 1, print as one and not as 1e-17."""
    return [f"{value:#.5g}" for value in column.round(14)]

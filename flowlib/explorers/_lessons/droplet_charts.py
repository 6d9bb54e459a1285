"""The drag curve and Booth's four charts."""

from functools import cache
from typing import Any

import numpy as np

from ... import data, drag, droplet, isentropic
from ..._core import measure
from ...gas import Gas
from .._engine import BLACK, GREEN, GREY, ORANGE, RED, Axis, Curve, Panel

MICRONS = measure("length", "µm", "µm")
DISTANCE = measure("length", "mm", "in")
STAGNATION = {"cold": 529.67 / 1.8, "hot": 1500 / 1.8}
DIAMETERS = np.geomspace(1e-6, 2e-4, 24)
SLIPS = np.union1d(np.geomspace(0.01, 0.8, 30), 1 - np.geomspace(0.01, 0.2, 8))[::-1]


def air_at(mach: Any, p0: float, T0: float) -> dict[str, Any]:
    """The static state, as keywords of `droplet.trajectory`."""
    T = T0 * isentropic.temperature_ratio(mach)
    return {"p": p0 * isentropic.pressure_ratio(mach), "T": T, "gas_velocity": mach * Gas.named("air").sound_speed(T)}


@cache
def _drag_laws() -> list[Curve]:
    table, reynolds = data.table("sphere_drag"), np.geomspace(0.05, 2e5, 120)
    return [
        Curve(reynolds[:70], drag.coefficient(reynolds[:70], "stokes"), "Stokes", "dotted", GREEN),
        Curve(reynolds, drag.coefficient(reynolds, "schiller-naumann"), "Schiller-Naumann", "dashed", ORANGE),
        Curve(table["reynolds"], table["drag_coefficient"], "Table", "dots", BLACK),
    ]


def drag_curve(reynolds: Any, law: str) -> Panel:
    reynolds = np.geomspace(max(reynolds.min(), 1e-3), max(reynolds.max(), 2e-3), 40)
    curves = [*_drag_laws(), Curve(reynolds, drag.coefficient(reynolds, law), "This droplet")]
    return Panel(Axis("Reynolds number", log=True), Axis("Drag coefficient", log=True), curves)


@cache
def _table_curves(faster: bool) -> list[Curve]:
    table, column = data.table("droplet_distance"), "z_faster" if faster else "z_slower"
    curves = []
    for reynolds in np.unique(table["reynolds"]):
        tag = f"{reynolds:g}" if reynolds in (5, 10, 20, 100, 500, 2000) else ""
        z = droplet.distance_number(reynolds, SLIPS, faster)
        curves.append(Curve(z, SLIPS, "Ri", "guide", GREY, tag, tag_side="below", name=f"Ri = {reynolds:g}"))
    sound = np.array([column not in cell.split() for cell in table["suspect"]])
    return [*curves, Curve(table[column][sound], table["slip"][sound], "Booth's table", "dots", ORANGE)]


def distance_chart(reynolds: float, faster: bool, law: str) -> Panel:
    table = _table_curves(faster)
    own = Curve(droplet.distance_number(reynolds, SLIPS, faster, drag=law), SLIPS, "This droplet's Ri")
    x = Axis(f"Z = (x/d)(ρa/ρw), starting at {'2 Va' if faster else 'rest'}", log=True, limits=(0.01, 200))
    return Panel(x, Axis("Slip |Va − Vw|/Va", log=True, limits=(0.006, 1)), [*table, own], background=len(table))


@cache
def _size_curves(state: str, slip: float) -> list[Curve]:
    curves = []
    for mach, label, style, colour in (
        (0.1, "M 0.1", "dotted", GREEN),
        (0.3, "M 0.3", "dashed", ORANGE),
        (0.9, "M 0.9", "limit", GREY),
    ):
        paths = droplet.trajectory("air", diameter=DIAMETERS, points=2, **air_at(mach, 101325, STAGNATION[state]))
        curves.append(Curve(DIAMETERS, paths.distance_to(slip), label, style, colour))  # type: ignore[arg-type]
    return curves


def size_charts(state: str, mach: float, diameter: float) -> list[Panel]:
    """From rest, at Booth's stagnation state. Only the Mach number and the diameter come from the controls."""
    diameters = np.append(DIAMETERS, diameter)
    paths = droplet.trajectory("air", diameter=diameters, points=2, **air_at(mach, 101325, STAGNATION[state]))
    breaks_at = diameters[0] * droplet.BREAK_UP_WEBER / paths.weber[0]  # The Weber number goes as the diameter.
    panels = []
    for slip in (0.5, 0.1):
        distance = paths.distance_to(slip)
        curves = [
            *_size_curves(state, slip),
            Curve(diameters[:-1], distance[:-1], "This Mach"),
            Curve(diameter, distance[-1], "", "point", BLACK),
        ]
        if breaks_at < DIAMETERS[-1]:
            curves.append(Curve(breaks_at, None, "Its break-up", "limit", RED))
        y = Axis(f"Distance to slip {slip}", DISTANCE, log=True, limits=(1e-5, 10))
        panels.append(Panel(Axis("Diameter", MICRONS, log=True), y, curves))
    return panels

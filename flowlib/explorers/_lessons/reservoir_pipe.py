"""Lesson 3c: a tank that blows down through an insulated pipe."""

from typing import Any

import numpy as np

from ... import pipe
from ..._core import BORE, LENGTH, MASS_FLOW, NUMBER, PRESSURE, TEMPERATURE
from ...gas import Gas
from .._engine import BLACK, ORANGE, RED, Axis, Curve, Panel, Slider, Spec, View
from .common import GAMMA, MOLAR_MASS, along, pipe_apparatus


def calculate(back: float, molar_mass: float, gamma: float, chart: str, units: str, **line: Any) -> View:
    gas, p0 = Gas(molar_mass, gamma), line["p0"]
    flow = pipe.adiabatic(gas, p2=back * p0, supersonic=False, **line)
    most = pipe.adiabatic(gas, p2=0, supersonic=False, **line)
    # Stepping the flow gives the curve without a search at every point.
    others = pipe.adiabatic(gas, mach1=most.mach1 * np.sin(np.linspace(0.01, np.pi / 2, 50)), **line)
    curves = [
        Curve(np.append(others.p2, 0), np.append(others.mass_flow, most.mass_flow), "What flows"),
        Curve(most.p2, None, "Choking", "limit", RED),
        Curve(back * p0, flow.mass_flow, "This setting", "point", BLACK),
    ]
    ends = Curve(0, p0, "Tank", "point", BLACK), Curve(None, back * p0, "Back pressure", "dashed", ORANGE)
    profile, tank = flow.profile(), {"tank": p0, "beyond": back * p0, "inlet": ("Tank:", (p0, PRESSURE))}
    drawn = pipe_apparatus(profile, flow.length, flow.diameter, flow.choked, waves=flow.choked, **tank)
    panels = [
        along({"In the pipe": profile}, "p", flow.length, *ends),
        Panel(Axis("Back pressure", PRESSURE), Axis("Mass flow", MASS_FLOW), curves),
    ]
    readout = [
        ("Mass flow", flow.mass_flow, MASS_FLOW),
        ("Inlet Mach", flow.mach1, NUMBER),
        ("Exit Mach", flow.mach2, NUMBER),
        ("Exit pressure", flow.p2, PRESSURE),
        ("Back pressure", back * p0, PRESSURE),
    ]
    if flow.choked:
        message = "The exit is at Mach 1. Lowering the back pressure changes nothing inside the pipe."
        return View(panels, readout, "Choked", message, apparatus=drawn)
    return View(panels, readout, "Not choked", apparatus=drawn)


SPEC = Spec(
    "Pipe fed from a reservoir",
    {"along": "Pressure and flow"},
    [
        Slider("back", "Back pressure ÷", "p₀", 0.7, 0.01, 0.99),
        Slider("length", "Length", "L", 5, 0.05, 500, LENGTH, log=True),
        Slider("diameter", "Bore", "D", 0.05, 0.005, 0.5, BORE, log=True),
        Slider("darcy", "Darcy factor", "", 0.02, 0.005, 0.08, log=True),
        Slider("p0", "Tank pressure", "p₀", 5e5, 1e5, 1e7, PRESSURE, log=True),
        Slider("T0", "Tank temp.", "T₀", 300, 150, 1200, TEMPERATURE),
        GAMMA,
        MOLAR_MASS,
    ],
    {
        "Choked": {"back": 0.2},
        "Almost a nozzle": {"length": 0.05, "back": 0.2},
        "Long line": {"length": 200, "back": 0.2},
    },
    calculate,
    ["back", "length"],
)

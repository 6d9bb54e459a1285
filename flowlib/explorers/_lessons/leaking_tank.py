"""Lesson 2a: a tank that leaks through a converging nozzle."""

from dataclasses import replace
from typing import Any

import numpy as np

from ... import isentropic, nozzle
from ..._core import BORE, MASS_FLOW, NUMBER, PRESSURE, TEMPERATURE, VELOCITY, measure
from ...gas import Gas
from .._engine import BLACK, GREEN, GREY, ORANGE, RED, Apparatus, Axis, Curve, Panel, Slider, Spec, View
from .common import GAMMA, MOLAR_MASS

SMALL_FLOW = measure(MASS_FLOW.kind, "g/s", "lb/min")
X = np.linspace(0, 1, 61)
AREA = 1 + 1.6 * np.cos(X * np.pi / 2) ** 2  # Over the exit's. Any smooth shape gives the same jet.


def _flows(gas: Gas, jet: nozzle.Jet, back: float, hole: dict[str, Any]) -> Panel:
    p0, gamma = jet.p0, gas.gamma
    critical = p0 * isentropic.pressure_ratio(1.0, gamma)
    backs = np.append(p0 - (p0 - critical) * np.linspace(0, 1, 40) ** 2, 0)
    flows = nozzle.ideal(gas, back_pressure=backs, **hole).mass_flow
    # Below the critical pressure the equation alone has a supersonic jet, and a flow that falls again.
    supersonic = isentropic.mach_from_pressure_ratio(np.linspace(critical / p0, 1e-3, 40), gamma)
    false_backs = p0 * isentropic.pressure_ratio(supersonic, gamma)
    false_flows = flows[-1] / isentropic.area_ratio(supersonic, gamma)
    liquid = jet.discharge_coefficient * jet.area * np.sqrt(2 * gas.density(p0, jet.T0) * (p0 - backs[:-1]))
    curves = [
        Curve(backs[:-1], liquid, "Bernoulli", "dotted", GREEN),
        Curve(false_backs, false_flows, "Equation alone", "dashed", GREY),
        Curve(backs, flows, "What flows"),
        Curve(critical, None, "Choking", "limit", RED),
        Curve(back, jet.mass_flow, "", "point", BLACK, name="This setting"),
    ]
    return Panel(Axis("Back pressure", PRESSURE), Axis("Mass flow", SMALL_FLOW), curves)


def calculate(back: float, molar_mass: float, gamma: float, chart: str, units: str, **hole: Any) -> View:
    gas, p0 = Gas(molar_mass, gamma), hole["p0"]
    jet = nozzle.ideal(gas, back_pressure=min(back, p0), **hole)
    mach = 0 * X
    if jet.mach:
        mach = isentropic.mach_from_area_ratio(AREA * isentropic.area_ratio(jet.mach, gamma), gamma)
    p = p0 * isentropic.pressure_ratio(mach, gamma)
    v = mach * gas.sound_speed(jet.T0 * isentropic.temperature_ratio(mach, gamma))
    inside = [Curve(X, p, "In the nozzle"), Curve(None, back, "Back pressure", "dashed", ORANGE)]
    panels = [
        Panel(Axis("Share of the nozzle's length"), Axis("Pressure", PRESSURE, include=(0, p0)), inside),
        _flows(gas, jet, back, hole),
    ]
    drawn = Apparatus(
        x=X,
        p=p,
        v=v,
        length=1.0,
        inlet=("Tank:", (p0, PRESSURE)),
        outlet=("Choked:" if jet.choked else "Jet:", (jet.p, PRESSURE), ",", (jet.velocity, VELOCITY)),
        measure=None,
        area=AREA,
        width=0.92,
        tank=p0,
        beyond=min(back, p0),
        waves=jet.choked,
        choked=jet.choked,
        marks=[(1.0, "Mach 1")] if jet.choked else [],
    )
    readout = [
        ("Mass flow", jet.mass_flow, SMALL_FLOW),
        ("Exit Mach", jet.mach, NUMBER),
        ("Exit pressure", jet.p, PRESSURE),
        ("Exit temperature", jet.T, TEMPERATURE),
        ("Exit velocity", jet.velocity, VELOCITY),
    ]
    if back >= p0:
        message = "The pressure outside is not below the tank's, so nothing leaks out."
        return View(panels, readout, "No leak", message, alert=True, apparatus=drawn)
    if jet.choked:
        message = "The jet leaves at the speed of sound, so news of a lower pressure cannot get in."
        return View(panels, readout, "Choked", message, apparatus=drawn)
    return View(panels, readout, "Not choked", apparatus=drawn)


SPEC = Spec(
    "A leak from a tank",
    {"along": "Pressure and flow"},
    [
        Slider("back", "Back pressure", "", 4e5, 0, 5e5, PRESSURE),
        Slider("p0", "Tank pressure", "p₀", 5e5, 1e5, 1.1e6, PRESSURE),
        Slider("T0", "Tank temp.", "T₀", 300, 200, 1200, TEMPERATURE),
        Slider("diameter", "Hole", "D", 0.004, 5e-4, 0.05, BORE, log=True),
        Slider("discharge_coefficient", "Discharge coeff.", "Cd", 1, 0.5, 1),
        GAMMA,
        replace(MOLAR_MASS, default=28.97),  # So that R is the lesson's 287.
    ],
    {
        "Into the atmosphere": {"back": 101325},
        "Into a vacuum": {"back": 0},
        "Helium": {"back": 101325, "molar_mass": 4, "gamma": 5 / 3},
        "Nearly empty": {"p0": 3e5},
    },
    calculate,
    ["back", "p0"],
)

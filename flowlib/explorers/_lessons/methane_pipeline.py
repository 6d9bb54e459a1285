"""Lesson 1: the inlet pressure of a long isothermal line."""

from functools import cache
from typing import Any

import numpy as np

from ... import friction, pipe
from ..._core import BORE, NUMBER, PERCENT, PRESSURE, TEMPERATURE, VELOCITY, measure
from ...gas import Gas
from .._engine import BLACK, GREY, RED, Axis, Choice, Curve, Panel, Slider, Spec, View
from .common import along, flow_regime, pipe_apparatus

LONG = measure("length", "km", "mi")
REYNOLDS = np.union1d(np.geomspace(600, 1e8, 70), [friction.LAMINAR_BELOW, friction.TURBULENT_ABOVE])


@cache
def _moody_curves() -> list[Curve]:
    tags = {0: "smooth", 1e-5: "10⁻⁵", 1e-4: "10⁻⁴", 1e-3: "10⁻³", 1e-2: "0.01", 0.05: "0.05"}
    return [
        Curve(REYNOLDS, friction.darcy(REYNOLDS, rough), "", "guide", GREY, tag, name=f"ε/D = {rough:g}")
        for rough, tag in tags.items()
    ]


def _moody(flow: pipe.PipeFlow, roughness: float) -> Panel:
    own = Curve(REYNOLDS, friction.darcy(REYNOLDS, roughness / flow.diameter), "This pipe's ε/D")
    curves = [*_moody_curves(), own, Curve(flow.reynolds, flow.darcy, "Operating point", "point", BLACK)]
    return Panel(
        Axis("Reynolds number", log=True, include=(2e9,)),
        Axis("Darcy friction factor", log=True),
        curves,
        background=len(_moody_curves()),
    )


def _log_share(flow: pipe.PipeFlow) -> Any:
    return 2 * np.log(flow.p1 / flow.p2) / flow.resistance


def _log_term(gas: Gas, flow: pipe.PipeFlow) -> Panel:
    """How the two terms in the bracket compare, for this flow in a line of any length."""
    p1 = flow.p2 * (1 + np.geomspace(1e-3, 3, 60) * (flow.p1 / flow.p2 - 1))
    lines = pipe.isothermal(
        gas, p1=p1, p2=flow.p2, T1=flow.T1, mass_flux=flow.mass_flux, diameter=flow.diameter, darcy=flow.darcy
    )
    share, shares = _log_share(flow), _log_share(lines)
    curves = [Curve(lines.length, shares, "Other lengths"), Curve(flow.length, share, "This line", "point", BLACK)]
    return Panel(Axis("Length", LONG, log=True), Axis("Log term ÷ friction term", PERCENT, log=True), curves)


def calculate(
    molar_mass: float, viscosity: float, roughness: float, fanning: float, law: str, chart: str, units: str, **line: Any
) -> View:
    gas = Gas(molar_mass, 1.31, viscosity)
    wall: dict[str, Any] = {"roughness": roughness} if law == "colebrook" else {"fanning": fanning}
    flow = pipe.isothermal(gas, **line, **wall)
    profile = flow.profile()
    line_drawn = pipe_apparatus(profile, flow.length, flow.diameter, flow.choked, measure=LONG)
    if chart == "moody":
        panels = [_moody(flow, roughness), _log_term(gas, flow)]
    else:
        same = {"darcy": flow.darcy, "p2": flow.p2}
        profiles = {"Isothermal": profile, "Incompressible": pipe.incompressible(gas, **line | same).profile()}
        limit = [Curve(None, flow.v2, "Speed limit √(RT)", "limit", RED)] if flow.choked else []
        panels = [along(profiles, "p", flow.length, unit=LONG), along(profiles, "v", flow.length, *limit, unit=LONG)]
    readout = [
        ("Inlet pressure", flow.p1, PRESSURE),
        ("Outlet velocity", flow.v2, VELOCITY),
        ("Reynolds number", flow.reynolds, NUMBER),
        ("Darcy factor", flow.darcy, NUMBER),
        ("Fanning factor", flow.fanning, NUMBER),
        ("Log ÷ friction", _log_share(flow), PERCENT),
    ]
    if flow.choked:
        message = f"The exit cannot fall below {PRESSURE.text(flow.p2, units)} at this flow, whatever lies beyond it."
        return View(panels, readout, "Choked", message, alert=True, apparatus=line_drawn)
    doubts = list(flow.notes)
    if flow.p1 > 2e6:
        doubts.append("Above 20 bar a real gas departs from the ideal one.")
    message = doubts[0] if doubts else ""  # There is room for only one.
    return View(panels, readout, flow_regime(flow.reynolds), message, alert=bool(doubts), apparatus=line_drawn)


SPEC = Spec(
    "Methane pipeline",
    {"along": "Along the line", "moody": "Moody chart and log term"},
    [
        Slider("molar_flow", "Flow", "ṅ", 2000, 0.1, 20000, measure("molar_flow", "kmol/s", "MMscfd"), log=True),
        Slider("length", "Length", "L", 1e5, 10, 5e5, LONG, log=True),
        Slider("diameter", "Bore", "D", 1, 0.1, 2, BORE, log=True),
        Slider("p2", "Exit pressure", "p₂", 2e5, 2e4, 7e6, PRESSURE, log=True),
        Slider("T1", "Temperature", "T", 290, 230, 400, TEMPERATURE),
        Slider("roughness", "Roughness", "ε", 4.6e-5, 1e-6, 5e-3, BORE, log=True),
        Slider("viscosity", "Viscosity", "μ", 1.05e-5, 5e-6, 5e-5, measure("viscosity", "µPa s", "cP"), log=True),
        Slider("molar_mass", "Molar mass", "", 16, 2, 60, measure("molar_mass")),
        Choice("law", "Friction factor", {"colebrook": "From Colebrook", "given": "Given: the next slider"}),
        Slider("fanning", "Given Fanning", "", 0.0028, 0.001, 0.02, log=True),
    ],
    {
        "The lecture's factor": {"law": "given"},
        "Old, rusty line": {"roughness": 1e-3},
        "Hydrogen": {"molar_mass": 2.016, "viscosity": 8.7e-6},
        "Short and fast": {"length": 200, "diameter": 0.5, "p2": 1e5},
        "Choked": {"diameter": 0.5, "p2": 3e4},
        "Laminar trickle": {"molar_flow": 0.5, "diameter": 0.5},
    },
    calculate,
    ["length", "molar_flow", "diameter"],
)

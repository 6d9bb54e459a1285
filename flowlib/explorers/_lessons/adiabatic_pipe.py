"""Lesson 3: Giacobbe's chart, with the student's own pipe on it."""

from dataclasses import replace
from typing import Any

import numpy as np

from ... import pipe
from ..._core import BORE, FOOT, INCH, LENGTH, NUMBER, PRESSURE, TEMPERATURE, measure
from ...gas import Gas
from .._engine import BLACK, Curve, Panel, Slider, Spec, View
from .adiabatic_charts import FAMILIES, chart_background, mach_curve, model_map
from .common import GAMMA, MOLAR_MASS, along, choking_rule, fanno_line, pipe_apparatus

BORE_4_IN = 4.026 * INCH


def _chart(flow: pipe.PipeFlow, family: str, passes: bool) -> tuple[Panel, str]:
    panel = chart_background(family, flow.gas.gamma)
    x, y = flow.resistance / 4, flow.p2 / flow.p1
    own = Curve(x, y, "This pipe", "point", BLACK) if passes else Curve(x, None, "This pipe", "dotted", BLACK)
    left, right = FAMILIES[family].x_limits
    bottom, _ = FAMILIES[family].y_limits
    is_off_the_chart = not left <= x <= right or y < bottom
    remark = "This pipe lies off the edge of this chart." if is_off_the_chart else ""
    return replace(panel, curves=[*panel.curves, Curve(*mach_curve(flow.mach1, flow.gas.gamma), "Its M₁"), own]), remark


def _three_models(gas: Gas, line: dict[str, Any]) -> dict[str, pipe.Profile]:
    """Each as far as it can go. An isothermal pipe cannot even start above Mach 1/√γ."""
    profiles = {}
    for solve in (pipe.adiabatic, pipe.isothermal, pipe.incompressible):
        just_short_of_choking = solve(gas, on_choke="nan", **line).max_length * (1 - 1e-9)
        if reach := min(just_short_of_choking, line["length"]):
            profiles[solve.__name__.capitalize()] = solve(gas, **line | {"length": reach}).profile()
    return profiles


def _panels(chart: str, flow: pipe.PipeFlow, profile: pipe.Profile, line: dict[str, Any]) -> tuple[list[Panel], str]:
    """The chosen chart, and a remark on it."""
    gamma, limit = flow.gas.gamma, choking_rule(flow.max_length, flow.length)
    if chart in FAMILIES:
        panel, remark = _chart(flow, chart, passes=not np.isnan(flow.p2))
        return [panel], remark
    if chart == "map":
        panels = [model_map(model, flow.mach1, flow.resistance, gamma) for model in ("incompressible", "isothermal")]
        return panels, "Colours: the error in the pressure drop, against the adiabatic pipe. White: cannot pass."
    if chart == "along":
        return [along({"Adiabatic": profile}, quantity, flow.length, *limit) for quantity in ("p", "mach")], ""
    if chart == "models":
        profiles = _three_models(flow.gas, line)
        panels = [along(profiles, quantity, flow.length, *limit) for quantity in ("p", "T")]
        if "Isothermal" not in profiles or profiles["Isothermal"].x[-1] < 0.999999 * profiles["Adiabatic"].x[-1]:
            return panels, "The isothermal model chokes first, at Mach 1/√γ."
        return panels, ""
    return [along({"Adiabatic": profile}, "mach", flow.length, *limit), fanno_line(profile.mach, gamma)], ""


def calculate(molar_mass: float, gamma: float, chart: str, units: str, **line: Any) -> View:
    gas = Gas(molar_mass, gamma)
    flow = pipe.adiabatic(gas, on_choke="nan", **line)
    passes = not np.isnan(flow.p2)
    as_far_as_it_gets = flow if passes else pipe.adiabatic(gas, **line | {"length": flow.max_length})
    profile = as_far_as_it_gets.profile()
    drawn = pipe_apparatus(profile, flow.length, flow.diameter, passes and flow.choked)
    panels, message = _panels(chart, flow, profile, line)
    readout = [
        ("γ", gamma, NUMBER),
        ("Fanning fL/D", flow.resistance / 4, NUMBER) if chart in FAMILIES else ("Darcy fL/D", flow.resistance, NUMBER),
        ("Inlet flow", flow.volume_flow, measure("volume_flow")),
        ("Longest pipe", flow.max_length, LENGTH),
    ]
    if not passes:
        message = "The gas would reach Mach 1 before the end of the pipe. Lower M₁, or shorten the pipe."
        return View(panels, readout, "Cannot pass", message, alert=True, full_page=chart in FAMILIES, apparatus=drawn)
    outlet = [
        ("Exit pressure", flow.p2, PRESSURE),
        ("Exit temperature", flow.T2, TEMPERATURE),
        ("Exit Mach", flow.mach2, NUMBER),
    ]
    regime = f"{flow.length / flow.max_length:.0%} of choking length"
    return View(panels, outlet + readout, regime, message, full_page=chart in FAMILIES, apparatus=drawn)


SPEC = Spec(
    "Adiabatic pipe",
    {
        "chart": "Chart, M₁ 0.05 to 0.9",
        "giacobbe": "Giacobbe's range, 0.3 to 0.7",
        "straub": "Straub's range, 0.05 to 0.3",
        "models": "Three models",
        "map": "Which model may I use?",
        "entropy": "Mach number and T-s",
        "along": "Along the pipe",
    },
    [
        Slider("mach1", "Inlet Mach", "M₁", 0.5, 0.02, 0.98),
        Slider("length", "Length", "L", 20 * FOOT, 0.03, 3000, LENGTH, log=True),
        Slider("diameter", "Bore", "D", BORE_4_IN, 0.005, 1, BORE, log=True),
        # 0.0043, adjusted in its fourth figure so that N is the 1.026 of the sample problem.
        Slider("fanning", "Fanning factor", "", 1.026 / 4 * BORE_4_IN / (20 * FOOT), 0.001, 0.02, log=True),
        GAMMA,
        Slider("p1", "Inlet pressure", "p₁", 14 * 6894.757293168, 1e4, 1e7, PRESSURE, log=True),
        Slider("T1", "Inlet temp.", "T₁", 535 / 1.8, 150, 1200, TEMPERATURE),
        MOLAR_MASS,
    ],
    {
        "γ = 1.1": {"gamma": 1.1},
        "γ = 1.67, shorter pipe": {"gamma": 1.67, "length": 4},
        "Long and slow": {"mach1": 0.05, "length": 1200},
        "Short and fast": {"mach1": 0.8, "length": 0.35},
        "Too long": {"length": 9},
    },
    calculate,
    ["mach1", "length", "fanning"],
)

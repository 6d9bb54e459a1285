"""Lesson 3b: heat drives a flow toward Mach 1, and near there it lowers the temperature."""

from functools import partial
from typing import Any

import numpy as np

from ... import pipe, rayleigh
from ..._core import NUMBER, PRESSURE, TEMPERATURE, measure
from ...gas import Gas
from .._engine import BLACK, GREY, ORANGE, RED, Apparatus, Axis, Curve, Panel, Reading, Slider, Spec, View
from .common import GAMMA, pipe_apparatus

HEAT = measure("specific_energy")
MOST_HEAT = 5e6


def _temperatures(gas: Gas, flow: pipe.HeatedFlow, heat: float, most: float) -> Panel:
    """Against the heat, as far as choking."""
    start, gamma = flow.mach1, gas.gamma
    mach = np.union1d(np.linspace(start, 1, 60), [flow.mach2])
    T = flow.T1 * rayleigh.temperature_ratio(mach, gamma) / rayleigh.temperature_ratio(start, gamma)
    T0 = T * (1 + (gamma - 1) / 2 * mach**2)
    added = gas.cp * (T0 - flow.T0)
    curves = [
        Curve(added, T0, "Stagnation", "dashed", ORANGE),
        Curve(added, T, "Static"),
        Curve(most, None, "Chokes", "limit", RED),
    ]
    if heat <= most:
        curves.append(Curve(heat, flow.T2, "Outlet", "point", BLACK))
    else:
        curves.append(Curve(heat, None, "Asked for", "dotted", BLACK))
    return Panel(Axis("Heat added", HEAT), Axis("Temperature", TEMPERATURE), curves)


def _line(profile: pipe.Profile, gamma: float) -> Panel:
    mach = np.linspace(0.02, max(2.0, 1.1 * profile.mach.max()), 120)
    peak = gamma**-0.5
    curves = [
        Curve(mach, rayleigh.temperature_ratio(mach, gamma), "Any flow", "guide", GREY),
        Curve(peak, None, "Mach 1/√γ", "dotted", BLACK),
        Curve(1.0, None, "Mach 1", "limit", RED),
        Curve(profile.mach, rayleigh.temperature_ratio(profile.mach, gamma), "This pipe"),
        Curve(profile.mach[-1], rayleigh.temperature_ratio(profile.mach[-1], gamma), "", "point", BLACK, name="Outlet"),
    ]
    return Panel(Axis("Mach number", include=(0,)), Axis("Temperature T/T*", include=(0, 1.1)), curves, background=3)


def _coldest_outlet(inlet_ratio: float, mach1: float, gamma: float) -> float:
    """The least T0/T0* that is shown. Cooling could go a little further, but only toward absolute zero."""
    if mach1 > 1:
        return 1.05 * (1 - gamma**-2)  # At 1 − 1/γ² the Mach number would be infinite.
    return 0.05 * inlet_ratio


def _apparatus(
    profile: pipe.Profile, inlet: tuple[float, float], outlet: tuple[float, float], heat: float, most: float
) -> Apparatus:
    """Each end is a temperature and a Mach number. The heat goes in evenly, so too much chokes the pipe part way."""

    def reading(words: str, T: float, mach: float) -> tuple[Reading, ...]:
        return words, (T, TEMPERATURE), ", Mach", (mach, NUMBER)

    ends: dict[str, Any] = {"inlet": reading("In:", *inlet)}
    if heat > most:
        profile = profile._replace(x=profile.x * (most / heat))
    else:
        ends["outlet"] = reading("Out:", *outlet)
    glow = np.sign(heat) * min(abs(heat) / 2e6, 1)
    return pipe_apparatus(profile, length=1.0, diameter=0.01, measure=None, heat=glow, width=0.48, **ends)


def calculate(heat: float, mach1: float, gamma: float, chart: str, units: str, **inlet: Any) -> View:
    gas = Gas(R=287, gamma=gamma)
    mach1 = mach1 if abs(mach1 - 1) > 1e-3 else 0.999  # A sonic inlet has no branch to follow.
    T0 = inlet["T1"] * (1 + (gamma - 1) / 2 * mach1**2)
    inlet_ratio = rayleigh.stagnation_temperature_ratio(mach1, gamma)  # T0/T0*

    def heat_to_reach(ratio: float) -> float:
        return gas.cp * T0 * (ratio / inlet_ratio - 1)

    most = heat_to_reach(1)
    least = min(heat_to_reach(_coldest_outlet(inlet_ratio, mach1, gamma)), 0)
    taken = min(max(heat, least), most)
    outlet_ratio = min(inlet_ratio * (1 + taken / (gas.cp * T0)), 1)
    mach2 = rayleigh.mach_from_stagnation_temperature_ratio(outlet_ratio, gamma, supersonic=mach1 > 1)
    flow = pipe.heated(gas, mach1=mach1, mach2=mach2, **inlet)

    profile = flow.profile()
    panels = [_temperatures(gas, flow, max(heat, taken), most), _line(profile, gamma)]
    shown = partial(View, apparatus=_apparatus(profile, (flow.T1, mach1), (flow.T2, mach2), heat, most))
    limit = [("Most heat", most, HEAT)]
    if heat > most:
        message = "The gas would reach Mach 1 before it had taken all this heat. The flow upstream must change."
        return shown(panels, limit, "Chokes", message, alert=True)
    if heat < taken:
        message = "Taking this much heat away would bring the gas near absolute zero. Less is shown."
        return shown(panels, limit, "Too much heat removed", message, alert=True)
    readout = [
        ("Exit Mach", flow.mach2, NUMBER),
        ("Exit temperature", flow.T2, TEMPERATURE),
        ("Exit pressure", flow.p2, PRESSURE),
        ("Exit's p₀ ÷ inlet's", flow.p0_ratio, NUMBER),
        *limit,
    ]
    if gamma**-0.5 < mach2 <= 1:
        return shown(panels, readout, "Temperature falls", "Past Mach 1/√γ, more heat lowers the static temperature.")
    return shown(panels, readout, "Supersonic" if mach1 > 1 else "Subsonic")


SPEC = Spec(
    "Heated pipe",
    {"heat": "Temperature"},
    [
        Slider("heat", "Heat added", "q", 1.05e6, -5e5, MOST_HEAT, HEAT),
        Slider("mach1", "Inlet Mach", "M₁", 80 / (1.4 * 287 * 550) ** 0.5, 0.05, 3),
        Slider("T1", "Inlet temp.", "T₁", 550, 200, 1200, TEMPERATURE),
        Slider("p1", "Inlet pressure", "p₁", 4.8e5, 5e4, 3e6, PRESSURE, log=True),
        GAMMA,
    ],
    {
        "Near choking": {"heat": 3.7e6},
        "Too much heat": {"heat": 4.5e6},
        "Heat removed": {"heat": -2e5},
        "Supersonic": {"mach1": 2.5, "heat": 3e5},
    },
    calculate,
    ["heat", "mach1"],
)

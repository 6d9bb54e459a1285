"""Lesson 7: friction in a wet pipe, along the pipe and on Booth's seven charts."""

from dataclasses import replace
from functools import lru_cache, partial
from typing import Any

import numpy as np

from ... import data, wet
from ..._core import BORE, LENGTH, NUMBER, PERCENT, PRESSURE, TEMPERATURE, ChokedFlowError, measure
from ...gas import Gas
from .._engine import BLACK, GREEN, GREY, ORANGE, RED, Axis, Curve, Panel, Slider, Spec, View
from .common import GAMMA, MACH, along, choking_rule, pipe_apparatus

CHARTS = {
    "friction_length": "(Darcy f/D + K) L*",
    "p0": "Mixture p₀/p₀*",
    "p0_gas": "Gas-only p₀/p₀*",
    "p": "Pressure p/p*",
    "T": "Temperature T/T*",
    "v": "Velocity V/V*",
    "impulse": "Impulse F/F*",
}
LIMITS = {"friction_length": (1e-3, 100), "impulse": (0.98, 1.5)}


@lru_cache(maxsize=16)
def _ratios(loading: float, gamma: float) -> tuple[Any, wet.FrictionRatios]:
    mach = np.union1d(np.geomspace(0.1, 2, 90), wet.choking_mach(loading) * (1 + np.linspace(-0.1, 0.1, 30)))
    return mach, wet.friction_ratios(mach, loading, gamma)


def _curve(name: str, loading: float, gamma: float) -> tuple[Any, Any]:
    """The Mach numbers, and this ratio at each."""
    mach, ratios = _ratios(loading, gamma)
    return mach, getattr(ratios, name)


def _guides(name: str, gamma: float) -> list[Curve]:
    """The ratio at round loadings. The two outermost curves are tagged, each on its outer side."""
    points = {w: _curve(name, w, gamma) for w in (0, 0.1, 0.2, 0.3, 0.4)}
    ends = {w: ratios[-1] for w, (_, ratios) in points.items()}
    sides: dict[float, Any] = {0: "above", 0.4: "below"} if ends[0] > ends[0.4] else {0: "below", 0.4: "above"}
    curves = []
    for w, (mach, ratios) in points.items():
        curve = Curve(mach, ratios, "Loading 0 to 0.4", "guide", GREY, name=f"w = {w:g}")
        if w in sides:
            curve = replace(curve, tag=f"{w:g}", tag_side=sides[w])
        curves.append(curve)
    return curves


def _published_points(name: str, gamma: float) -> list[Curve]:
    """Booth's tables are for γ = 1.4, and do not have every ratio. Entries that are suspect are left out."""
    table = data.table("wet_friction")
    column = name if name == "friction_length" else f"{name}_ratio"
    if column not in table or gamma != 1.4:
        return []
    sound = np.array([column not in cell.split() for cell in table["suspect"]])
    return [Curve(table["mach"][sound], table[column][sound], "Booth's tables", "dots", ORANGE)]


def _shock(mach_before: float, loading: float, gamma: float) -> tuple[Curve, Curve]:
    """A shock keeps the impulse, so on that chart it is a level line. This gives the line, and a ring at its end."""
    machs = [mach_before, wet.mach_after_shock(mach_before, loading, gamma)]
    impulses = wet.friction_ratios(machs, loading, gamma).impulse
    ring = Curve(machs[1], impulses[1], "", "ring", GREEN, tag="behind the shock", tag_at=0, tag_side="corner")
    return Curve(machs, impulses, "Shock", "dashed", GREEN), ring


def _booth_chart(name: str, flow: wet.WetFlow, loading: float, gamma: float) -> Panel:
    inlet, outlet = getattr(wet.friction_ratios([flow.mach1, flow.mach2], loading, gamma), name)
    curves = [
        *_guides(name, gamma),
        *_published_points(name, gamma),
        Curve(*_curve(name, loading, gamma), "This loading"),
        Curve(wet.choking_mach(loading), None, "Choking", "limit", RED),
        Curve(flow.mach1, inlet, "Inlet, exit", "point", BLACK, name="This pipe"),
        Curve(flow.mach2, outlet, "", "point", BLACK, name="This pipe"),
    ]
    if name == "impulse" and flow.shock_position is not None:
        jump, ring = _shock(flow.mach_before_shock, loading, gamma)
        curves = [jump, *curves, ring]
    _, wettest = _curve(name, 0.4, gamma)
    room_for_its_tag = (0.85 * wettest.min(),)
    y = Axis(CHARTS[name], log=name not in ("T", "v", "impulse"), limits=LIMITS.get(name), include=room_for_its_tag)
    return Panel(Axis(MACH.label, include=(0, 2.1)), y, curves)


def _as_far_as_it_gets(gas: Gas, length: float, **line: Any) -> tuple[wet.WetFlow, float]:
    """The flow in as much of the pipe as the stream can get through, and that length."""
    try:
        return wet.pipe(gas, length=length, **line), length
    except ChokedFlowError as error:
        reach = max(error.max_length, 1e-12)
        return wet.pipe(gas, length=reach, **line), reach


def calculate(loading: float, gamma: float, length: float, chart: str, units: str, **line: Any) -> View:
    gas = Gas(29, gamma)
    flow, reach = _as_far_as_it_gets(gas, length, loading=loading, **line)
    passes, fast = reach == length, flow.mach1 > wet.choking_mach(loading)
    profile = flow.profile()
    drawn = pipe_apparatus(
        profile, length, line["diameter"], flow.choked, flow.shock_position, remark="Water is amber."
    )
    shown = partial(View, apparatus=replace(drawn, droplets=drawn.v, crowd=2.5 * loading))
    if chart in CHARTS:
        panels = [_booth_chart(chart, flow, loading, gamma)]
    else:
        dry, _ = _as_far_as_it_gets(gas, length, **line | {"K": 0.0, "loading": 0.0})
        profiles = {"Wet": profile, "Dry": dry.profile()}
        limit = [] if passes else choking_rule(reach, length)
        slow = [] if fast else [Curve([0, reach], [flow.p1, flow.low_speed_p2], "Low-speed rule", "dotted", GREEN)]
        sonic = Curve(None, wet.choking_mach(loading), "Wet limit", "guide", BLACK)
        panels = [along(profiles, "p", length, *slow, *limit), along(profiles, "mach", length, sonic, *limit)]
    limits = [
        ("Chokes at Mach", wet.choking_mach(loading), NUMBER),
        ("Longest with no shock" if fast else "Length to choking", flow.max_length, LENGTH),
    ]
    if not passes:
        message = "The wet stream would choke before the end of the pipe. Lower M₁ or the loading, or shorten the pipe."
        if fast:
            message = "The shock is pushed out of the inlet, which cannot stay this fast. Shorten the pipe."
        return shown(panels, limits, "Cannot pass", message, alert=True)
    readout = [
        ("Exit pressure", flow.p2, PRESSURE),
        ("Exit temperature", flow.T2, TEMPERATURE),
        ("Exit Mach", flow.mach2, NUMBER),
        *limits,
    ]
    if flow.shock_position is not None:
        return shown(panels, [*readout, ("Shock at", flow.shock_position, LENGTH)], "Shock, choked exit")
    if fast:
        return shown(panels, readout, "Above the wet limit", "Friction slows this stream, and its pressure rises.")
    share = (flow.p1 - flow.low_speed_p2) / (flow.p1 - flow.p2)
    return shown(panels, [*readout, ("Low-speed ÷ true Δp", share, PERCENT)], "Choked" if flow.choked else "Not choked")


SPEC = Spec(
    "Friction in a wet pipe",
    {"along": "Along the pipe", **{name: f"Booth: {label}" for name, label in CHARTS.items()}},
    [
        Slider("loading", "Loading", "w", 0.2, 0, 1),
        Slider("mach1", "Inlet Mach", "M₁", 0.4, 0.02, 2),
        Slider("length", "Length", "L", 4, 0.05, 500, LENGTH, log=True),
        Slider("K", "Wall term", "K", 0, 0, 1, measure("per_length")),
        Slider("diameter", "Bore", "D", 0.05, 0.01, 0.5, BORE, log=True),
        Slider("darcy", "Darcy factor", "", 0.02, 0.005, 0.08, log=True),
        Slider("p1", "Inlet pressure", "p₁", 2e5, 5e4, 2e6, PRESSURE, log=True),
        Slider("T1", "Inlet temp.", "T₁", 300, 275, 600, TEMPERATURE),
        GAMMA,
    ],
    {
        "Dry": {"loading": 0},
        "Low speed": {"mach1": 0.05},
        "Droplets hit the wall": {"K": 0.1},
        "Too wet": {"loading": 0.8},
        "Supersonic, with a shock": {"mach1": 2, "length": 2},
    },
    calculate,
    ["loading", "mach1", "length"],
)

"""Lesson 6: the state after injected water has caught up, on Booth's six charts."""

from dataclasses import replace
from functools import lru_cache, partial
from typing import Any, NamedTuple

import numpy as np

from ... import wet
from ..._core import NUMBER, Floats
from .._engine import BLACK, BLUE, GREY, ORANGE, Apparatus, Axis, Curve, Panel, Slider, Spec, Style, View
from .common import GAMMA

FASTEST = 3.0
CHARTS = {
    "mach2": "Mach number M₂",
    "p0_ratio": "Mixture p₀₂/p₀₁",
    "p0_gas_ratio": "Gas-only p₀₂/p₀₁",
    "p_ratio": "Pressure p₂/p₁",
    "T_ratio": "Temperature T₂/T₁",
    "v_ratio": "Velocity V₂/V₁",
}
SYMBOLS = {
    "mach2": "M₂",
    "p0_ratio": "p₀ ratio, mixture",
    "p0_gas_ratio": "p₀ ratio, gas only",
    "p_ratio": "p₂/p₁",
    "T_ratio": "T₂/T₁",
    "v_ratio": "V₂/V₁",
}
LINES: dict[str, tuple[str, Style, str]] = {  # How each branch of the answer is labelled and drawn.
    "subsonic": ("This loading", "solid", BLUE),
    "shock": ("With a shock", "solid", BLUE),
    "no shock": ("Without", "dashed", ORANGE),
}
GUIDE_LOADINGS = (0.1, 0.2, 0.3, 0.4)
CROWDED = np.linspace(1, 0, 40) ** 2  # The curves turn sharply at the band's edge.
SOUND_SPEED = 340  # m/s. It sets only the pace of the drawing.


class _Mixture(NamedTuple):
    """All that a curve on the charts depends on."""

    loading: float
    gamma: float
    velocity_ratio1: float
    velocity_ratio2: Floats  # An array, for the stations of the drawing.

    def forbidden_band(self) -> tuple[float, float]:
        return wet.forbidden_band(**self._asdict())

    def inject(self, mach1: Any, supersonic: bool = False) -> wet.Injection:
        return wet.inject(mach1, supersonic=supersonic, on_choke="nan", **self._asdict())


@lru_cache(maxsize=16)
def _branches(mixture: _Mixture) -> dict[str, wet.Injection]:
    """By their names in LINES. The forbidden band may reach beyond the chart, and leave only the subsonic one."""
    low, high = mixture.forbidden_band()
    branches = {"subsonic": mixture.inject(low + (0.01 - low) * CROWDED)}
    if high < FASTEST:
        fast = high + (FASTEST - high) * CROWDED
        branches["shock"] = mixture.inject(fast)
        branches["no shock"] = mixture.inject(fast, supersonic=True)
    return branches


def _guides(branch: str, chart: str, mixture: _Mixture) -> list[Curve]:
    """The same branch at round loadings. The outermost are tagged, on one branch to a panel."""
    lightest, heaviest = GUIDE_LOADINGS[0], GUIDE_LOADINGS[-1]
    curves = []
    for loading in GUIDE_LOADINGS:
        flows = _branches(mixture._replace(loading=loading)).get(branch)
        if flows is None:
            continue
        tag = f"{loading}" if branch != "no shock" and loading in (lightest, heaviest) else ""
        curve = Curve(flows.mach1, getattr(flows, chart), "", "guide", GREY, tag, tag_side="on", name=f"w = {loading}")
        if branch == "subsonic":
            curve = replace(curve, label="Loading 0.1 to 0.4", tag_side="right" if loading == lightest else "left")
        curves.append(curve)
    return curves


def _own_curve(branch: str, chart: str, mixture: _Mixture) -> Curve:
    flows = _branches(mixture).get(branch)
    if flows is None:
        return Curve([], [], *LINES[branch])  # It keeps its place in the legend.
    return Curve(flows.mach1, getattr(flows, chart), *LINES[branch])


def _this_inlet(chart: str, mach1: float, answers: list[wet.Injection]) -> list[Curve]:
    if not answers:
        return [Curve(mach1, None, "", "dotted", BLACK, name="This inlet")]
    return [Curve(mach1, getattr(answer, chart), "", "point", BLACK, name="This inlet") for answer in answers]


def _panel(supersonic: bool, chart: str, mach1: float, answers: list[wet.Injection], mixture: _Mixture) -> Panel:
    """The half of the chart for subsonic inlets, or that for supersonic ones."""
    if supersonic:
        branches, limits = ["shock", "no shock"], (1.0, FASTEST)
    else:
        branches, limits = ["subsonic"], (0.0, 1.0)
    low, high = mixture.forbidden_band()
    curves = [Curve([low, min(high, FASTEST)], None, "Chokes", "fill", "#f9e0d0")]
    for branch in branches:
        curves += _guides(branch, chart, mixture)
    curves += [_own_curve(branch, chart, mixture) for branch in branches]
    if (mach1 >= 1) == supersonic:
        curves += _this_inlet(chart, mach1, answers)
    return Panel(Axis("Inlet Mach number M₁", limits=limits), Axis(CHARTS[chart]), curves)


def _apparatus(mach1: float, mixture: _Mixture) -> Apparatus:
    """Each station is a true state, part of the way through the catching up. Only their spacing is a sketch."""
    x = np.linspace(0, 1, 41)
    before, after = mixture.velocity_ratio1, mixture.velocity_ratio2
    velocity_ratio = before + (after - before) * (1 - (1 - x) ** 2.5)
    flow = mixture._replace(velocity_ratio2=velocity_ratio).inject(mach1)

    # Keep the stations before the first that has no state, and the inlet in any case.
    choked_at = np.flatnonzero(np.isnan(flow.mach2))
    passes = not choked_at.size
    reached = x.size if passes else max(choked_at[0], 1)
    x, velocity_ratio = x[:reached], velocity_ratio[:reached]
    p = np.nan_to_num(flow.p_ratio[:reached], nan=1)
    v = np.nan_to_num(flow.v_ratio[:reached], nan=1)

    marks = []
    if flow.shock[0]:  # It stands before any catching up, so the first tenth of the drawing is the inlet's state.
        x = np.append([0, 0.1], 0.1 + 0.9 * x)
        p, v = np.append([1, 1], p), np.append([1, 1], v)
        velocity_ratio = np.append([before, before], velocity_ratio)
        marks.append((0.1, "Shock"))
    if not passes:
        marks.append((x[-1], "Chokes here"))
    gas_speed = SOUND_SPEED * mach1 * v
    return Apparatus(
        x,
        p,
        gas_speed,
        length=1.0,
        inlet=("In: Mach", (mach1, NUMBER)),
        outlet=("Out: Mach", (flow.mach2[-1], NUMBER)) if passes else ("This flow cannot get through",),
        measure=None,
        width=0.8,
        choked=not passes,
        marks=marks,
        droplets=gas_speed * np.maximum(velocity_ratio, 0.1),  # Water at rest would never leave the inlet.
        crowd=2.5 * mixture.loading,
        remark="Water is amber.",
    )


def calculate(mach1: float, chart: str, units: str, **controls: float) -> View:
    mixture = _Mixture(**controls)
    low, high = mixture.forbidden_band()
    both = [mixture.inject(mach1), mixture.inject(mach1, supersonic=True)]
    answers = [answer for answer in both if not np.isnan(answer.mach2)]
    panels = [_panel(supersonic, chart, mach1, answers, mixture) for supersonic in (False, True)]
    shown = partial(View, panels, apparatus=_apparatus(mach1, mixture))
    if not answers:
        limits = [
            ("Largest subsonic M₁", low, NUMBER),
            ("Least supersonic M₁", high if high < np.inf else "none", NUMBER),
        ]
        message = (
            "In the shaded band no state downstream conserves mass, momentum and energy. The flow upstream must change."
        )
        return shown(limits, "Chokes", message, alert=True)

    readout = []
    for name, label in SYMBOLS.items():
        readout.append((label, " or ".join(f"{getattr(answer, name):.4g}" for answer in answers), NUMBER))
    if answers[-1].notes:
        return shown(readout, "Entropy falls", answers[-1].notes[0], alert=True)
    if answers[0].shock:
        message = "The first value is with a shock, the second without." if len(answers) > 1 else ""
        return shown(readout, "Supersonic inlet", message)
    message = f"The duct chokes from M₁ = {low:.4f}." if low < high else ""
    return shown(readout, "Subsonic", message)


SPEC = Spec(
    "Water injection",
    CHARTS,
    [
        Slider("mach1", "Inlet Mach", "M₁", 0.5, 0.05, FASTEST),
        Slider("loading", "Loading", "w", 0.2, 0, 1),
        GAMMA,
        Slider("velocity_ratio1", "Vw/Va before", "s₁", 0, 0, 1.2),
        Slider("velocity_ratio2", "Vw/Va after", "s₂", 1, 0, 1.2),
    ],
    {
        "Nearly choked": {"mach1": 0.61},
        "In the forbidden band": {"mach1": 0.8},
        "Supersonic": {"mach1": 2, "loading": 0.1},
        "Halfway caught up": {"velocity_ratio2": 0.5},
        "No water": {"loading": 0},
    },
    calculate,
    ["loading", "mach1"],
)

"""The curves of Giacobbe's chart, and the map of where the three pipe models differ."""

from dataclasses import replace
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np

from ... import fanno, pipe
from ...gas import Gas
from .._engine import BLACK, GREY, ORANGE, RED, Axis, Curve, Panel


class Family(NamedTuple):
    """One version of the chart: the inlet Mach numbers that get a curve, and the ends of its axes."""

    machs: Any
    x_limits: tuple[float, float]
    y_limits: tuple[float, float]


FAMILIES = {
    "chart": Family([0.05, 0.1, 0.15, 0.2, 0.25, 0.3, 0.35, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9], (1e-3, 250), (0, 1)),
    "giacobbe": Family(np.arange(12, 29) / 40, (0.01, 2.5), (0.18, 1)),
    "straub": Family(np.arange(2, 13) / 40, (0.3, 200), (0, 1)),
}
# On a chart that starts at a low speed, the first temperature curves are labelled at these inlet Mach numbers.
TEMPERATURE_TAGS_AT = (0.123, 0.175, 0.275)


def chart_point(mach1: Any, mach2: Any, gamma: float) -> tuple[Any, Any]:
    """Fanning fL/D and p2/p1."""
    resistance = fanno.friction_length(mach1, gamma) - fanno.friction_length(mach2, gamma)
    return np.maximum(resistance / 4, 1e-9), fanno.pressure_ratio(mach2, gamma) / fanno.pressure_ratio(mach1, gamma)


def mach_curve(mach1: float, gamma: float) -> tuple[Any, Any]:
    """One inlet Mach number, in pipes of every length up to choking. The points crowd toward both ends."""
    share_used = np.union1d(np.geomspace(1e-5, 0.5, 60), 1 - np.linspace(0, 0.95, 50) ** 3)
    mach2 = fanno.mach_from_friction_length((1 - share_used) * fanno.friction_length(mach1, gamma), gamma)
    return chart_point(mach1, mach2, gamma)


def _temperature_curves(gamma: float, slowest: float) -> list[Curve]:
    """About eight curves of constant T2/T1, each from the slowest inlet to the one whose exit is sonic."""
    coldest = 2 / (gamma + 1)
    step = next(step for step in (0.005, 0.01, 0.02, 0.04) if (1 - coldest) / step < 8.5)
    curves, last_tagged = [], np.inf
    for index, ratio in enumerate(np.arange(1 - step, coldest + step / 2, -step)):
        if (fastest := fanno.mach_from_temperature_ratio(1 / ratio, gamma)) <= slowest:
            continue
        mach1 = np.geomspace(slowest, fastest, 50)
        mach2 = fanno.mach_from_temperature_ratio(ratio * fanno.temperature_ratio(mach1, gamma), gamma)
        x, y = chart_point(mach1, mach2, gamma)
        curve = Curve(x, y, "T₂/T₁", "guide", ORANGE, name=f"T2/T1 = {ratio:.3g}")
        # The curves crowd together toward choking, so only those with room get a label. They are evenly spaced.
        if slowest >= 0.3 and last_tagged - y[0] > 0.045:
            curve, last_tagged = replace(curve, tag=f"{ratio:.3g}", tag_at=0), y[0]
        elif slowest < 0.3 and index < len(TEMPERATURE_TAGS_AT):
            at = int(np.abs(mach1 - TEMPERATURE_TAGS_AT[index]).argmin())
            curve = replace(curve, tag=f"{ratio:.3g}", tag_at=at, tag_side="on")
        curves.append(curve)
    return curves


@lru_cache(maxsize=8)
def chart_background(family: str, gamma: float) -> Panel:
    machs, x_limits, y_limits = FAMILIES[family]
    curves = _temperature_curves(gamma, machs[0])
    for index, mach in enumerate(machs):
        tag = f"{mach:g}" if family == "chart" or index % 2 == 0 else ""
        side: Any = "right" if mach < 0.06 else "corner"
        curves.append(Curve(*mach_curve(mach, gamma), "M₁", "guide", GREY, tag, tag_side=side, name=f"M1 = {mach:g}"))
    curves.append(Curve(*chart_point(np.geomspace(0.05, 0.99, 80), 1.0, gamma), "Choking limit", "limit", RED))
    x = Axis("Fanning fL/D", log=True, limits=x_limits)
    return Panel(x, Axis("Pressure ratio p₂/p₁", limits=y_limits), curves, background=len(curves))


@lru_cache(maxsize=8)
def _map_regions(model: str, gamma: float) -> list[Curve]:
    """Where a simpler model's pressure drop is more than 1% and 5% from the adiabatic one, or it chokes first."""
    # A row for each inlet Mach number, and a column for each share of the resistance that would choke it.
    mach1 = np.geomspace(0.01, 0.98, 110)
    choking = fanno.friction_length(mach1, gamma)
    shares = 1 / (1 + np.geomspace(1e6, 1e-5, 160))
    errors = _errors_in_the_drop(model, mach1[:, None], choking[:, None] * shares, gamma)

    def region_above(resistance: Any, label: str, colour: str) -> Curve:
        """Its outline runs out along these resistances, and back along the choking limit."""
        return Curve(np.append(mach1, mach1[::-1]), np.append(resistance, choking[::-1]), label, "fill", colour)

    regions = [region_above(np.full(mach1.size, 1e-9), "Within 1%", "#d5ecf7")]
    for level, label, colour in ((0.01, "1 to 5%", "#f5d58c"), (0.05, "Over 5%", "#e08a4d")):
        share_at_level = np.array([np.interp(level, row, shares) for row in errors])
        regions.append(region_above(choking * share_at_level, label, colour))
    return [*regions, Curve(mach1, choking, "", "solid", BLACK, name="Choking limit")]


def _errors_in_the_drop(model: str, mach1: Any, resistance: Any, gamma: float) -> Any:
    """The worst so far along each row, as a share of the adiabatic drop. A model that has choked is wholly wrong."""
    gas = Gas(29, gamma)
    line: dict[str, Any] = {"p1": 1.0, "T1": 300.0, "mach1": mach1, "length": resistance, "diameter": 1.0, "darcy": 1.0}
    true_drop = 1 - pipe.adiabatic(gas, on_choke="nan", **line).p2
    simple_drop = 1 - getattr(pipe, model)(gas, on_choke="nan", **line).p2
    errors = np.nan_to_num(np.abs(simple_drop / true_drop - 1), nan=1.0)
    return np.maximum.accumulate(errors, axis=1)


def model_map(model: str, mach1: float, resistance: float, gamma: float) -> Panel:
    x = Axis(f"M₁ ({model} model)", log=True, limits=(0.01, 1))
    regions = _map_regions(model, gamma)
    point = Curve(mach1, resistance, "This pipe", "point", BLACK)
    return Panel(x, Axis("Darcy fL/D", log=True, limits=(1e-2, 1e4)), [*regions, point], background=len(regions))

"""Lesson 5a: a droplet catching up with the air."""

from typing import Any, NamedTuple

import numpy as np

from ... import droplet
from ..._core import NUMBER, PRESSURE, TEMPERATURE, VELOCITY, measure
from .._engine import BLACK, BLUE, ORANGE, Apparatus, Axis, Choice, Curve, Panel, Slider, Spec, View
from .droplet_charts import DISTANCE, MICRONS, STAGNATION, air_at, distance_chart, drag_curve, size_charts

TIME = measure("time", "ms", "ms")


def _path(speeding: float, shrinking: float, length: float, **steady: Any) -> droplet.Trajectory:
    if speeding == shrinking == 1:
        return droplet.trajectory("air", **steady, points=120)
    speed, size = steady.pop("gas_velocity"), steady.pop("diameter")
    return droplet.trajectory(
        "air",
        gas_velocity=lambda x: speed * (1 + (speeding - 1) * x / length),
        diameter=lambda x: size * (1 + (shrinking - 1) * x / length),
        length=length,
        points=120,
        **steady,
    )


class _Reach(NamedTuple):
    """Where and when the slip falls to 0.1."""

    distance: float
    time: float


def _velocities(path: droplet.Trajectory, axis: Axis, x: Any, reached_at: float | None) -> Panel:
    """Against the distance, or against the time."""
    if x[-1]:
        air = Curve(x, path.gas_velocity, "Air", "dashed", BLUE)
    else:  # The droplet starts at the air's speed, so its path has no length.
        air = Curve(None, path.v[0], "Air", "dashed", BLUE)
    curves = [air, Curve(x, path.v, "Droplet", "solid", ORANGE)]
    if reached_at is not None:
        curves.append(Curve(reached_at, np.interp(reached_at, x, path.v), "Slip 0.1", "point", BLACK))
    return Panel(axis, Axis("Velocity", VELOCITY, include=(0,)), curves)


def _motion(path: droplet.Trajectory, reach: _Reach | None) -> list[Panel]:
    return [
        _velocities(path, Axis("Distance", DISTANCE), path.x, reach.distance if reach else None),
        _velocities(path, Axis("Time", TIME), path.t, reach.time if reach else None),
    ]


def _apparatus(path: droplet.Trajectory, p: float, reach: _Reach | None) -> Apparatus:
    """Air that speeds up at constant density is in a duct that narrows."""
    steady = not (np.ptp(path.gas_velocity) or np.ptp(path.diameter))
    end, marks = path.x[-1] or 0.1, []
    if reach and reach.distance:
        marks.append((reach.distance, "Slip 0.1"))
        if steady:  # Little happens after that.
            end = min(1.4 * reach.distance, path.x[-1])
    x = end * np.linspace(0, 1, 50) ** 2  # Crowded at the start, where the droplets gain most of their speed.
    air, v, size = (
        np.interp(x, path.x, np.broadcast_to(values, path.x.shape))
        for values in (path.gas_velocity, path.v, path.diameter)
    )
    return Apparatus(
        x=x,
        p=p,
        v=air,
        length=x[-1],
        inlet=("Air:", (air[0], VELOCITY), ",", "droplets:", (v[0], VELOCITY)),
        outlet=("Droplets would break up",) if path.breaks_up else ("Droplets:", (v[-1], VELOCITY)),
        measure=DISTANCE,
        area=1 / air,
        width=0.85,
        choked=bool(path.breaks_up),
        marks=marks,
        droplets=v,
        droplet_size=np.clip(1.2 * (size / 1e-6) ** 0.3, 1, 7),
        remark="Droplets are amber.",
    )


def calculate(mach: float, p0: float, T0: float, start: float, chart: str, units: str, **rest: Any) -> View:
    air = air_at(mach, p0, T0)
    path = _path(v0=start * air["gas_velocity"], **air, **rest)
    reach = _Reach(path.distance_to(0.1), path.time_to(0.1)) if path.slip.min() <= 0.1 else None
    message = ""
    if chart == "motion":
        panels = _motion(path, reach)
    elif chart == "drag":
        reynolds = path.gas_density * path.slip * path.gas_velocity * path.diameter / path.viscosity
        panels = [drag_curve(reynolds, path.drag)]
    elif chart in STAGNATION:
        panels = size_charts(chart, mach, rest["diameter"])
        message = "The chart is for water at rest, 1 atm and its own T₀. The readout follows the controls."
    else:
        panels = [distance_chart(path.reynolds, chart == "faster", path.drag)]
    readout = [
        ("Distance to slip 0.1", reach.distance, DISTANCE) if reach else ("Distance to slip 0.1", "beyond L", NUMBER),
        ("Time to slip 0.1", reach.time, TIME) if reach else ("Time to slip 0.1", "beyond L", NUMBER),
        ("Air speed", air["gas_velocity"], VELOCITY),
        ("Reynolds Ri", path.reynolds, NUMBER),
        ("Weber number", path.weber, NUMBER),
        ("Terminal velocity", path.terminal_velocity, VELOCITY),
    ]
    drawn = _apparatus(path, air["p"], reach)
    if path.breaks_up:
        message = "Above a Weber number of about 12 the air tears the droplet apart."
        return View(panels, readout, "Breaks up", message, alert=True, apparatus=drawn)
    if path.notes:
        return View(panels, readout, "Beyond the model", path.notes[0], alert=True, apparatus=drawn)
    if path.x[-1] == 0:
        message = "The droplet starts at the air's speed, so nothing changes."
    return View(panels, readout, "Stays whole", message, apparatus=drawn)


SPEC = Spec(
    "Droplet trajectory",
    {
        "motion": "Velocity",
        "drag": "Drag curve",
        "slower": "Booth: starting at rest",
        "faster": "Booth: starting at 2 Va",
        "cold": "Booth: cold air, 70 °F",
        "hot": "Booth: hot air, 1500 °R",
    },
    [
        Slider("diameter", "Diameter", "d", 2e-5, 1e-6, 5e-3, MICRONS, log=True),
        Slider("mach", "Air Mach", "M", 0.5, 0.02, 0.95),
        Slider("start", "Start speed ÷", "Va", 0, 0, 3),
        Choice("drag", "Drag law", {"table": "Table", "schiller-naumann": "Schiller-Naumann", "stokes": "Stokes"}),
        Slider("p0", "Stagnation", "p₀", 101325, 2e4, 2e6, PRESSURE, log=True),
        Slider("T0", "Stagnation", "T₀", STAGNATION["cold"], 250, 900, TEMPERATURE),
        Slider("density", "Liquid density", "ρw", 998, 500, 3000, measure("density")),
        Slider("surface_tension", "Surface tension", "σ", 0.072, 0.01, 0.1, measure("surface_tension")),
        Slider("speeding", "End ÷ start of", "Va", 1, 0.4, 2.4),
        Slider("shrinking", "End ÷ start of", "d", 1, 0.1, 1),
        Slider("length", "... over a length", "L", 0.3, 0.01, 10, measure("length"), log=True),
    ],
    {
        "Thrown forward": {"start": 2},
        "Fine mist": {"diameter": 2e-6},
        "Breaks up": {"diameter": 1e-4},
        "Hot air": {"T0": STAGNATION["hot"]},
        "Converging duct": {"speeding": 1.6},
        "Evaporating": {"shrinking": 0.3},
    },
    calculate,
    ["diameter", "mach", "start"],
)

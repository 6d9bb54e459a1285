"""Lesson 5: a droplet sprayed downward into a wind."""

import numpy as np

from ... import droplet
from ..._core import LENGTH, NUMBER, VELOCITY, measure
from .._engine import BLACK, BLUE, GREEN, ORANGE, Apparatus, Axis, Curve, Panel, Slider, Spec, View
from .droplet_charts import MICRONS

SECONDS, SHORT = measure("time"), measure("time", "ms", "ms")


def calculate(
    diameter: float, wind: float, throw: float, height: float, density: float, chart: str, units: str
) -> View:
    start = {"diameter": diameter, "density": density, "height": height}
    path = droplet.flight(
        "air", p=101325, T=293.15, velocity=(0, -throw), wind=(wind, 0), drag="schiller-naumann", points=70, **start
    )
    falling, drift = path.terminal_velocity or 0.0, path.x[-1]
    course = [Curve(path.x, path.y, "Droplet", colour=ORANGE), Curve(drift, 0, "Lands", "point", BLACK)]
    speeds = [
        Curve(None, wind, "Wind", "dashed", BLUE),
        Curve(None, falling, "Terminal", "dotted", GREEN),
        Curve(path.t[1:], path.vx[1:], "Level", colour=BLUE),
        Curve(path.t[1:], -path.vy[1:], "Downward", colour=GREEN),
    ]
    time = Axis("Time", SECONDS, log=True, limits=(1e-3, 300))
    panels = [
        Panel(Axis("Distance downwind", LENGTH, include=(0,)), Axis("Height", LENGTH, include=(0,)), course),
        Panel(time, Axis("Velocity", VELOCITY, include=(0,)), speeds),
    ]
    span = next(span for span in (1, 3, 10, 30, 100, 300, 1e3, 3e3, 1e4, 1e5) if span >= drift)
    drawn = Apparatus(
        x=np.array([0, span]),
        p=101325.0,
        v=wind,
        length=span,
        inlet=("Wind:", (wind, VELOCITY)),
        outlet=("Lands", (drift, LENGTH), "downwind"),
        width=0.95,
        spray=(path.t, path.x, path.y / height),
        droplet_size=float(np.clip(0.7 * (diameter / 1e-6) ** 0.3, 1, 7)),
        remark="Heights are not to scale.",
    )
    readout = [
        ("Drift", drift, LENGTH),
        ("Time to land", path.t[-1], SECONDS),
        ("Terminal velocity", falling, VELOCITY),
        ("Relaxation time", path.relaxation_time, SHORT),
        ("Stokes number", path.relaxation_time * throw / height, NUMBER),
        ("Weber number", path.weber, NUMBER),
    ]
    if path.weber > droplet.BREAK_UP_WEBER:
        message = "Above a Weber number of about 12 the air tears the droplet apart."
        return View(panels, readout, "Breaks up", message, alert=True, apparatus=drawn)
    regime = "Glides with the wind" if abs(path.vy[-1] / falling + 1) < 0.1 else "Lands before it glides"
    return View(panels, readout, regime, apparatus=drawn)


SPEC = Spec(
    "A spray in a wind",
    {"path": "Path and velocity"},
    [
        Slider("diameter", "Diameter", "d", 1e-4, 2e-5, 2e-3, MICRONS, log=True),
        Slider("wind", "Wind", "U", 3, 0.2, 10, VELOCITY),
        Slider("throw", "Thrown down at", "", 10, 0, 30, VELOCITY),
        Slider("height", "Height", "h", 0.5, 0.1, 5, LENGTH, log=True),
        Slider("density", "Density", "ρw", 998, 500, 3000, measure("density")),
    ],
    {
        "Fine mist": {"diameter": 3e-5},
        "Coarse spray": {"diameter": 4e-4},
        "From a drone": {"height": 3},
        "Breaks up": {"diameter": 2e-3, "throw": 25},
    },
    calculate,
    ["diameter", "wind", "throw"],
)

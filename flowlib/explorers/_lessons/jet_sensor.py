"""Lesson 4: the jet sensor's readings, reduced and compared with theory."""

from collections.abc import Callable
from dataclasses import replace
from functools import lru_cache, partial
from typing import Any

import numpy as np

from ... import nozzle
from ..._core import BORE, NUMBER, PRESSURE, PRESSURE_DIFFERENCE, PSI, TEMPERATURE, VELOCITY, measure
from ...nozzle import JET_SENSOR, JetSensor, Readings
from .._engine import (
    BLACK,
    BLUE,
    GREEN,
    GREY,
    ORANGE,
    PURPLE,
    RED,
    Apparatus,
    Axis,
    Choice,
    Curve,
    Panel,
    Slider,
    Spec,
    Style,
    View,
)
from .common import width_of

LINES: tuple[tuple[Style, str], ...] = (("solid", BLUE), ("dashed", ORANGE), ("dotted", GREEN), ("limit", PURPLE))
MODELS = {"adiabatic": "Adiabatic", "isothermal": "Isothermal", "incompressible": "Incompressible"}
TEMPERATURES = {
    "energy": "From energy",
    "adiabatic": "Ideal jet's T",
    "isothermal": "Supply's T",
    "incompressible": "Bernoulli",
}
LAWS = {"laminar": "64/Re", "blasius": "Blasius", "fanno": "Fanno", "isothermal": "Isothermal"}
SUPPLY = Axis("Supply gauge pressure", PRESSURE_DIFFERENCE)
FLOW = Axis("Flow", measure("volume_flow", "L/min", "ft³/s"))
REYNOLDS, CQ = Axis("Reynolds number"), Axis("Flow coefficient Cq")
SUPPLY_WIDTH = 0.97  # As wide as a tank is drawn, so that its walls do not curve in toward the nozzle.


def _family(labels: dict[str, str], points_of: Callable[[str], Any]) -> list[Curve]:
    """A curve for each name, in a style of its own. `points_of` gives a name's x and y."""
    curves = []
    for (name, label), (style, colour) in zip(labels.items(), LINES, strict=False):
        x, y = points_of(name)
        curves.append(Curve(x, y, label, style, colour))
    return curves


def _coefficients(sensor: JetSensor, model: str, dp: float) -> list[Panel]:
    reduced = {name: sensor.reduce(name) for name in MODELS}
    order = np.argsort(sensor.readings.dp)
    panels = []
    for x, axis in (("reynolds", REYNOLDS), ("flow_number", Axis("Flow number λ"))):
        points = {name: (getattr(item, x)[order], item.cq[order]) for name, item in reduced.items()}
        here = [np.interp(dp, sensor.readings.dp[order], values) for values in points[model]]
        dots = Curve(*points[model], "", "dots", BLACK, name="Readings")
        panels.append(
            Panel(axis, CQ, [*_family(MODELS, points.get), dots, Curve(here[0], here[1], "This Δp", "ring", BLACK)])
        )
    return panels


@lru_cache(maxsize=4)
def _velocity_curves(sensor: JetSensor, highest: float) -> list[Curve]:
    grid = np.union1d(sensor.readings.dp, np.linspace(0.01, 1, 50) * highest)
    return _family(TEMPERATURES, lambda name: (grid, sensor.exit_velocity(grid, name)))


def _velocities(sensor: JetSensor, dp: float) -> list[Panel]:
    curves = _velocity_curves(sensor, max(sensor.readings.dp.max(), dp))
    return [Panel(SUPPLY, Axis("Exit velocity", VELOCITY), [*curves, Curve(dp, None, "This Δp", "guide", BLACK)])]


def _entrance(sensor: JetSensor, model: str, K: float) -> list[Panel]:
    reduced = sensor.reduce(model)
    order = np.argsort(reduced.reynolds)
    reynolds = reduced.reynolds[order]
    names = {name: name.capitalize() for name in ("chen", "friedmann", "langhaar")}
    lengths = _family(names, lambda name: (reynolds, nozzle.entrance_length(reynolds, name)))
    lengths.append(Curve(None, sensor.length / sensor.bore, "The nozzle", "limit", RED))
    factors = _family(LAWS, lambda law: (reynolds, reduced.entrance_factor(law)[order]))
    factors.append(
        Curve(np.quantile(reynolds, [0, 0.4, 1]), [K] * 3, "", "guide", BLACK, "K assumed", tag_at=1, tag_side="above")
    )
    return [
        Panel(REYNOLDS, Axis("Laminar entrance ÷ bore", log=True), lengths),
        Panel(REYNOLDS, Axis("Entrance factor K"), factors),
    ]


def _drops(sensor: JetSensor, model: str, K: float) -> list[Panel]:
    reduced, order = sensor.reduce(model), np.argsort(sensor.readings.dp)
    dp = reduced.dp[order]
    drops = {law: reduced.pressure_drop(law, K)[order] for law in LAWS}
    x = Axis("Measured drop", PRESSURE_DIFFERENCE)
    left = [Curve(dp, dp, "", "guide", BLACK, name="Agreement"), *_family(LAWS, lambda law: (dp, drops[law]))]
    right = [Curve(None, 1.0, "", "guide", BLACK, name="Agreement"), *_family(LAWS, lambda law: (dp, drops[law] / dp))]
    return [
        Panel(x, Axis("Calculated drop", PRESSURE_DIFFERENCE), left),
        Panel(x, Axis("Calculated ÷ measured"), right),
    ]


@lru_cache(maxsize=4)
def _predicted(sensor: JetSensor, K: float) -> Any:
    """The flow at each reading's pressure, as the flow meter would show it."""
    return sensor.predict(sensor.readings.dp, K - 1).mass_flow / sensor.gas.density(sensor.ambient_pressure, sensor.T1)


def _prediction(sensor: JetSensor, K: float, dp: float) -> list[Panel]:
    order = np.argsort(sensor.readings.dp)
    x, measured, predicted = sensor.readings.dp[order], sensor.readings.flow[order], _predicted(sensor, K)[order]
    rule = Curve(dp, None, "", "guide", GREY, name="This Δp")
    flows = [rule, Curve(x, predicted, "Predicted"), Curve(x, measured, "Measured", "dots", BLACK)]
    gap = [rule, Curve(None, 1.0, "Agreement", "dashed", ORANGE), Curve(x, measured / predicted, "Readings", "steps")]
    return [Panel(SUPPLY, FLOW, flows), Panel(SUPPLY, Axis("Measured ÷ predicted"), gap)]


def _apparatus(sensor: JetSensor, dp: float, K: float) -> Apparatus:
    flow, room = sensor.predict(dp, K - 1), sensor.ambient_pressure
    profile, jet = flow.profile(41), (sensor.exit_velocity(dp, "energy"), VELOCITY)
    # The supply tube is one more station at x = 0. The wall then steps straight down to the bore: a sharp entry.
    # These widths are only for the drawing. `width_of` is made for pipes, so the bore is scaled up to the size of
    # a pipe, and then drawn narrower so that the step stands out.
    drawn_bore = width_of(30 * sensor.bore) - 0.25
    widening = SUPPLY_WIDTH / drawn_bore
    return Apparatus(
        x=np.append(0, profile.x),
        p=np.append(room + dp, profile.p),
        v=np.append(profile.v[0] / widening, profile.v),
        length=sensor.length,
        inlet=("Supply:", (dp, PRESSURE_DIFFERENCE), "above the room"),
        outlet=("Jet, from the readings:", jet),
        measure=BORE,
        area=np.append(widening, np.ones_like(profile.x)),
        width=SUPPLY_WIDTH,
        tank=room + dp,
        beyond=room,
        waves=flow.choked,
        marks=[(sensor.length, "Choked")] if flow.choked else [],
        remark="The inside is drawn from first principles.",
    )


def calculate(readings: Readings, dp: float, model: str, K: float, chart: str, units: str, **apparatus: Any) -> View:
    published = readings is JET_SENSOR.readings
    sensor = JetSensor(readings=readings, rounded_constants=published, **apparatus)
    draw = {
        "velocity": partial(_velocities, sensor, dp),
        "coefficient": partial(_coefficients, sensor, model, dp),
        "entrance": partial(_entrance, sensor, model, K),
        "drop": partial(_drops, sensor, model, K),
        "prediction": partial(_prediction, sensor, K, dp),
    }
    cq, drawn = sensor.reduce(model).cq.max(), _apparatus(sensor, dp, K)
    readout = [
        ("V₂: From energy", sensor.exit_velocity(dp, "energy"), VELOCITY),
        (f"V₂: {TEMPERATURES[model]}", sensor.exit_velocity(dp, model), VELOCITY),
        ("Largest Cq", cq, NUMBER),
        ("Length ÷ bore", sensor.length / sensor.bore, NUMBER),
    ]
    if chart == "prediction":
        gap = readings.flow / _predicted(sensor, K)
        readout.append(("Meas. ÷ pred.", f"{gap.min():.2f} to {gap.max():.2f}", NUMBER))
    credit = "Boutros's flows were lost in the scan, and recovered from her Reynolds numbers." if published else ""
    if cq > 1:
        regime = "Cq above 1"
        message = "No nozzle beats the ideal one, so these readings cannot belong to this apparatus."
    elif not readings.dp.min() * 0.999 <= dp <= readings.dp.max() * 1.001:
        regime, message = "Beyond the readings", "Cq is held at the nearest reading, so this velocity is a guess."
    else:
        regime = "Ideal nozzle choked" if dp > sensor.choking_dp else "Not choked"
        return View(draw[chart](), readout, regime, credit, apparatus=drawn)
    return View(draw[chart](), readout, regime, f"{message} {credit}", alert=True, apparatus=drawn)


def with_readings(readings: Readings) -> Spec:
    readings = JetSensor(readings=readings).readings  # Refuses anything else, in plain words.
    low, middle, high = np.quantile(readings.dp, [0, 0.8, 1]).tolist()
    supply = Slider("dp", "Supply gauge", "Δp", middle, low / 2, high * 1.5, PRESSURE_DIFFERENCE)
    return replace(SPEC, controls=[supply, *SPEC.controls[1:]], presets={}, calculate=partial(calculate, readings))


SPEC = Spec(
    "Jet-sensor nozzle",
    {
        "velocity": "Exit velocity",
        "coefficient": "Flow coefficient",
        "entrance": "Entrance length and K",
        "drop": "Pressure drop",
        "prediction": "From first principles",
    },
    [
        Slider("dp", "Supply gauge", "Δp", 10 * PSI, 0.05 * PSI, 20 * PSI, PRESSURE_DIFFERENCE),
        Slider("bore", "Nozzle bore", "D", JET_SENSOR.bore, 3e-4, 2e-3, BORE, log=True),
        Slider("length", "Nozzle length", "L", JET_SENSOR.length, 1e-3, 0.1, BORE, log=True),
        Slider("K", "Entrance factor", "K", 1.39, 1, 2.5),
        Choice("model", "Ideal nozzle", MODELS),
        Slider("supply_bore", "Supply bore", "", JET_SENSOR.supply_bore, 2.2e-3, 0.02, BORE, log=True),
        Slider("T1", "Supply temp.", "T₁", JET_SENSOR.T1, 250, 400, TEMPERATURE),
        Slider("ambient_pressure", "Room pressure", "p₂", JET_SENSOR.ambient_pressure, 7e4, 1.2e5, PRESSURE),
    ],
    {
        "The last reading": {"dp": float(JET_SENSOR.readings.dp[-1])},
        "Low pressure": {"dp": PSI},
        "A 0.026 in bore": {"bore": 0.026 * 0.0254, "chart": "prediction"},
        "Too fine a bore": {"bore": 0.021 * 0.0254},
        "No entrance loss": {"K": 1, "chart": "prediction"},
    },
    partial(calculate, JET_SENSOR.readings),
    ["dp", "bore"],
)

"""Controls and panels that several explorers share."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from ... import fanno, friction
from ..._core import LENGTH, PRESSURE, TEMPERATURE, VELOCITY, Measure, measure
from ...pipe import Profile
from .._engine import BLACK, BLUE, GREEN, GREY, ORANGE, RED, Apparatus, Axis, Curve, Panel, Reading, Slider, Style

GAMMA = Slider("gamma", "Heat ratio", "γ", 1.4, 1.05, 1.67)
MOLAR_MASS = Slider("molar_mass", "Molar mass", "", 29, 2, 60, measure("molar_mass"))
MACH = Axis("Mach number")
_ALONG = {
    "p": Axis("Pressure", PRESSURE),
    "v": Axis("Velocity", VELOCITY, include=(0,)),
    "T": Axis("Temperature", TEMPERATURE),
    "mach": MACH,
}
_LINES: tuple[tuple[Style, str], ...] = (("solid", BLUE), ("dashed", ORANGE), ("dotted", GREEN))


def along(
    profiles: Mapping[str, Profile], quantity: str, length: float, *extra: Curve, unit: Measure = LENGTH
) -> Panel:
    """One quantity along the pipe. The first profile is the subject, and the others are for comparison."""
    curves = [
        Curve(profile.x, getattr(profile, quantity), label, *line)
        for (label, profile), line in zip(profiles.items(), _LINES, strict=False)
    ]
    return Panel(Axis("Distance", unit, include=(0, length)), _ALONG[quantity], [*curves, *extra])


def width_of(diameter: float) -> float:
    """A wider pipe is drawn wider, though far from in proportion."""
    return float(np.clip(0.78 + 0.12 * np.log10(diameter / 0.1), 0.5, 0.92))


def with_shock(profile: Profile, position: float) -> tuple[Profile, int]:
    """With a station on each side of the shock, and the index of the one behind it."""
    at = int(np.clip(np.searchsorted(profile.x, position, side="right"), 1, profile.x.size - 1))
    columns = (np.insert(column, at, column[at - 1 : at + 1]) for column in profile[1:])
    return Profile(np.insert(profile.x, at, [position] * 2), *columns), at + 1


def pipe_apparatus(
    profile: Profile, length: float, diameter: float, choked: Any = False, shock: float | None = None, **more: Any
) -> Apparatus:
    """`profile` runs as far as the flow can get, which may be short of `length`. `more` overrides any field."""
    reach = profile.x[-1]
    inlet = ("In:", *_pressure_and_speed(profile, 0))
    outlet = ("Choked:" if choked else "Out:", *_pressure_and_speed(profile, -1))
    marks = []
    if shock is not None:
        profile, _ = with_shock(profile, shock)
        marks.append((shock, "Shock"))
    if reach < length * (1 - 1e-6):
        outlet, choked = ("This flow cannot get through",), True
        marks.append((reach, "Chokes here"))
    elif choked:
        marks.append((reach, ""))
    width = width_of(diameter)
    if "tank" in more:
        width *= 0.7  # So that the tank is plainly wider than its pipe.
    drawn = Apparatus(
        profile.x, profile.p, profile.v, length, inlet, outlet, width=width, choked=bool(choked), marks=marks
    )
    return replace(drawn, **more)


def _pressure_and_speed(profile: Profile, station: int) -> tuple[Reading, ...]:
    return (profile.p[station], PRESSURE), ",", (profile.v[station], VELOCITY)


def choking_rule(max_length: float, length: float) -> list[Curve]:
    """Where a pipe that is too long would have to end."""
    return [Curve(max_length, None, "Chokes here", "limit", RED)] if length > max_length else []


def flow_regime(reynolds: float) -> str:
    if reynolds <= friction.LAMINAR_BELOW:
        return "Laminar"
    return "Transitional" if reynolds < friction.TURBULENT_ABOVE else "Turbulent"


def fanno_line(mach: Any, gamma: float, shock_at: int | None = None) -> Panel:
    """The T-s diagram, with the stretch that the pipe covers. `shock_at` is the index just behind a shock."""

    def place(mach: Any) -> tuple[Any, Any]:
        return -fanno.entropy_to_choking(mach, gamma), fanno.temperature_ratio(mach, gamma) * 2 / (gamma + 1)

    # Both branches are drawn back to the same entropy, a little before the inlet's.
    reach = max(1.25 * fanno.entropy_to_choking(mach[0], gamma), 0.4)
    slow = fanno.mach_from_stagnation_pressure_ratio(np.exp(reach), gamma)
    fast = fanno.mach_from_stagnation_pressure_ratio(np.exp(reach), gamma, supersonic=True)
    curves = [Curve(*place(np.geomspace(slow, fast, 120)), "Fanno line", "guide", GREY)]
    for end, words in ((slow, "subsonic"), (fast, "supersonic")):
        curves.append(Curve(*place(np.array([end])), "", "guide", GREY, tag=words, tag_at=0, tag_side="under-right"))
    s, T = place(mach)
    if shock_at is not None:
        curves.append(Curve(s[shock_at - 1 : shock_at + 1], T[shock_at - 1 : shock_at + 1], "Shock", "dotted", RED))
        s, T = np.insert(s, shock_at, np.nan), np.insert(T, shock_at, np.nan)
    curves += [Curve(s, T, "Pipe"), Curve(s[0], T[0], "Inlet", "point", BLACK)]
    return Panel(Axis("Entropy (s − s*)/R"), Axis("Temperature T/T₀", include=(place(fast)[1] - 0.08,)), curves)

"""Lesson 3e: a supersonic inlet, and the shock that moves upstream as the pipe lengthens."""

from functools import partial
from typing import Any

from ... import fanno, pipe, shock
from ..._core import BORE, LENGTH, NUMBER
from ...gas import Gas
from .._engine import GREY, RED, Curve, Slider, Spec, View
from .common import GAMMA, along, fanno_line, pipe_apparatus, with_shock

LONGEST = 4.0  # m: the end of the slider, and of the ruler.
INLET = 1e5  # Pa. Only ratios to it are shown.


def _longest(mach1: float, back: float, gamma: float, diameter: float, darcy: float) -> tuple[float, float]:
    """The length that pushes the shock to the inlet, and the exit's Mach number behind a shock."""
    # p* is the same on both sides of a shock, and the exit cannot fall below it.
    exit_over_sonic = max(back * fanno.pressure_ratio(mach1, gamma), 1)
    exit_mach = fanno.mach_from_pressure_ratio(exit_over_sonic, gamma)
    behind_shock = shock.mach_after(mach1, gamma)
    resistance = fanno.friction_length(behind_shock, gamma) - fanno.friction_length(exit_mach, gamma)
    if exit_mach >= 1 - 1e-9:  # Sonic, but for rounding.
        exit_mach = 1
    return max(resistance * diameter / darcy, 1e-9), exit_mach


def _as_far_as_it_gets(
    length: float, back: float, mach1: float, gamma: float, **line: Any
) -> tuple[pipe.PipeFlow, float]:
    """The flow in as much of the pipe as keeps the inlet supersonic, and the longest pipe that would."""
    solve = partial(pipe.adiabatic, Gas(29, gamma), p1=INLET, T1=300, mach1=mach1, **line)
    longest, exit_mach = _longest(mach1, back, gamma, **line)
    if exit_mach == 1 or longest < 1e-6:  # The back pressure plays no part, or leaves no pipe to solve.
        return solve(length=min(length, longest)), longest
    reach = min(length, longest * (1 - 1e-6))
    # Past the sonic length there must be a shock, and the exit's Mach number is the quicker way to place it.
    if reach * line["darcy"] / line["diameter"] > 1.01 * fanno.friction_length(mach1, gamma):
        return solve(length=reach, mach2=exit_mach), longest
    return solve(length=reach, p2=back * INLET), longest


def calculate(length: float, back: float, mach1: float, gamma: float, chart: str, units: str, **line: Any) -> View:
    flow, longest = _as_far_as_it_gets(length, back, mach1, gamma, **line)
    passes = length <= longest
    profile = flow.profile()
    position = None if flow.shock_position is None else max(flow.shock_position, 0.0)
    ends: dict[str, Any] = {"inlet": ("In: Mach", (mach1, NUMBER))}
    if passes:
        ends["outlet"] = ("Choked: Mach" if flow.choked else "Out: Mach", (flow.mach2, NUMBER))
    drawn = pipe_apparatus(profile, length, flow.diameter, flow.choked, position, span=LONGEST, **ends)

    readout, regime, behind = [("Exit Mach", flow.mach2, NUMBER)], "No shock", None
    if position is not None:
        before = flow.mach_before_shock
        profile, behind = with_shock(profile, position)
        profile.mach[behind - 1] = before
        profile.mach[behind] = shock.mach_after(max(before, 1.0), gamma)
        readout += [("Shock at", round(position, 9), LENGTH), ("Mach before it", before, NUMBER)]
        regime = "Shock, sonic exit" if flow.choked else "Shock, subsonic exit"

    rules = [Curve(None, 1.0, "Mach 1", "guide", GREY)]
    if not passes:
        rules.append(Curve(longest, None, "Longest pipe", "limit", RED))
    panels = [along({"Pipe": profile}, "mach", LONGEST, *rules), fanno_line(profile.mach, gamma, behind)]
    limits = [("Sonic length", flow.max_length, LENGTH), ("Longest pipe", longest, LENGTH)]
    if passes:
        return View(panels, readout + limits, regime, apparatus=drawn)
    message = "The shock has been pushed out of the inlet, into the nozzle upstream. The inlet cannot stay supersonic."
    return View(panels, limits, "Cannot pass", message, alert=True, apparatus=drawn)


SPEC = Spec(
    "Pipe with a supersonic inlet",
    {"along": "Mach number and T-s"},
    [
        Slider("length", "Length", "L", 2, 0.05, LONGEST, LENGTH),
        Slider("back", "Back pressure ÷", "p₁", 0, 0, 10),
        Slider("mach1", "Inlet Mach", "M₁", 3, 1.1, 5),
        Slider("diameter", "Bore", "D", 0.05, 0.01, 0.3, BORE, log=True),
        Slider("darcy", "Darcy factor", "", 0.02, 0.005, 0.05, log=True),
        GAMMA,
    ],
    {
        "No shock": {"length": 1},
        "Shock near the inlet": {"length": 3.1},
        "Too long": {"length": 3.8},
        "Forced into a short pipe": {"length": 1, "back": 8},
    },
    calculate,
    ["length", "back", "mach1"],
)

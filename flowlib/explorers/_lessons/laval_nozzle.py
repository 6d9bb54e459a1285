"""Lessons 3a and 3d: the back pressure takes a converging-diverging nozzle through every regime."""

from functools import lru_cache
from typing import Any

import numpy as np

from ... import isentropic, nozzle
from ..._core import NUMBER, PRESSURE
from ...gas import Gas
from .._engine import BLACK, GREY, ORANGE, Apparatus, Axis, Curve, Panel, Slider, Spec, View
from .common import GAMMA

THROAT = 0.3  # As a share of the length.
X = np.union1d(np.linspace(0, THROAT, 25), np.linspace(THROAT, 1, 57))
ALONG = Axis("Share of the nozzle's length", limits=(0, 1.12))
REGIMES = {
    "subsonic": ("Subsonic throughout", "The throat is not choked: this is a venturi."),
    "shock": (
        "Shock in the nozzle",
        "The throat is choked. The shock stands where it brings the exit to the back pressure.",
    ),
    "overexpanded": (
        "Overexpanded",
        "The exit is below the back pressure. Slanting shocks outside make up the difference.",
    ),
    "design": ("At its design pressure", "The jet leaves at the back pressure, with no waves."),
    "underexpanded": ("Underexpanded", "The exit is above the back pressure. The jet goes on expanding outside."),
}


def _area(x: Any, area_ratio: float) -> Any:
    """Over the throat's. Any smooth shape gives the same exit."""
    return np.where(x < THROAT, 1 + 1.6 * (1 - x / THROAT) ** 2, 1 + (area_ratio - 1) * _opening(x))


def _opening(x: Any) -> Any:
    return np.sin(np.pi / 2 * (x - THROAT) / (1 - THROAT)) ** 2


@lru_cache(maxsize=4)
def _without_shock(area_ratio: float, gamma: float) -> tuple[Any, Any]:
    """The Mach numbers of the two flows that are sonic in the throat."""
    slow, fast = (isentropic.mach_from_area_ratio(_area(X, area_ratio), gamma, branch) for branch in (False, True))
    return slow, np.where(X > THROAT, fast, slow)


def _profile(flow: nozzle.NozzleFlow, gamma: float) -> tuple[Any, Any, Any, float | None]:
    """x, the Mach number and p/p0, and where the shock stands."""
    if flow.regime == "shock":
        return _profile_with_shock(flow, gamma)
    if flow.regime == "subsonic":
        over_sonic_area = _area(X, flow.area_ratio) * isentropic.area_ratio(flow.throat_mach, gamma)
        mach = isentropic.mach_from_area_ratio(over_sonic_area, gamma)
    else:
        _, mach = _without_shock(flow.area_ratio, gamma)
    return X, mach, isentropic.pressure_ratio(mach, gamma), None


def _profile_with_shock(flow: nozzle.NozzleFlow, gamma: float) -> tuple[Any, Any, Any, float]:
    opening = np.clip((flow.shock_area_ratio - 1) / (flow.area_ratio - 1), 0, 1)
    shock = THROAT + (1 - THROAT) * float(np.arcsin(opening**0.5)) * 2 / np.pi  # The inverse of `_opening`.
    ahead, behind = np.append(X[shock > X], shock), np.append(shock, X[shock < X])
    x = np.append(ahead, behind)
    is_ahead = np.arange(x.size) < ahead.size

    # The shock lowers the stagnation pressure, and the sonic area grows in the same proportion.
    p0_kept = np.where(is_ahead, 1, flow.p02 / flow.p0)
    over_sonic_area = np.maximum(_area(x, flow.area_ratio) * p0_kept, 1)
    slow = isentropic.mach_from_area_ratio(over_sonic_area, gamma)
    fast = isentropic.mach_from_area_ratio(over_sonic_area, gamma, supersonic=True)
    mach = np.where((x > THROAT) & is_ahead, fast, slow)
    return x, mach, p0_kept * isentropic.pressure_ratio(mach, gamma), shock


def _marks(choked: bool, shock: float | None) -> list[tuple[float, str]]:
    marks = []
    if choked:
        has_room = shock is None or shock > 0.45  # Any nearer, and the two labels would overlap.
        marks.append((THROAT, "Mach 1" if has_room else ""))
    if shock:
        marks.append((shock, "Shock"))
    return marks


def calculate(back: float, area_ratio: float, p0: float, gamma: float, chart: str, units: str) -> View:
    gas = Gas(29, gamma)
    flow = nozzle.converging_diverging(
        gas, p0=p0, T0=300, throat_area=1, area_ratio=area_ratio, back_pressure=back * p0
    )
    x, mach, p, shock = _profile(flow, gamma)
    limits = _without_shock(area_ratio, gamma)
    pressures = [Curve(X, isentropic.pressure_ratio(each, gamma), "With no shock", "guide", GREY) for each in limits]
    pressures += [Curve(x, p, "This flow"), Curve([1, 1.12], [back] * 2, "Back pressure", "solid", ORANGE)]
    machs = [
        *(Curve(X, each, "With no shock", "guide", GREY) for each in limits),
        Curve(None, 1, "Mach 1", "dotted", BLACK),
    ]
    panels = [
        Panel(ALONG, Axis("Pressure p/p₀", limits=(0, 1.02)), pressures, background=2),
        Panel(ALONG, Axis("Mach number", include=(0,)), [*machs, Curve(x, mach, "This flow")], background=3),
    ]
    drawn = Apparatus(
        x=x,
        p=p0 * p,
        v=mach * gas.sound_speed(300 * isentropic.temperature_ratio(mach, gamma)),
        length=1.0,
        inlet=("Tank:", (p0, PRESSURE)),
        outlet=("Exit:", (flow.p, PRESSURE), ", Mach", (flow.mach, NUMBER)),
        measure=None,
        area=_area(x, area_ratio),
        width=0.85,
        tank=p0,
        beyond=back * p0,
        waves=flow.mach > 1,
        marks=_marks(flow.choked, shock),
    )
    readout = [
        ("Exit Mach", flow.mach, NUMBER),
        ("Exit p/p₀", flow.p / p0, NUMBER),
        ("Flow ÷ choked flow", 1 / isentropic.area_ratio(flow.throat_mach, gamma), NUMBER),
        ("Exit's p₀ ÷ tank's", flow.p02 / p0, NUMBER),
    ]
    if shock:
        readout.append(("Mach before shock", flow.mach_before_shock, NUMBER))
    return View(panels, readout, *REGIMES[flow.regime], apparatus=drawn)


SPEC = Spec(
    "Converging-diverging nozzle",
    {"along": "Pressure and Mach number"},
    [
        Slider("back", "Back pressure ÷", "p₀", 0.8, 0.01, 0.995),
        Slider("area_ratio", "Exit ÷ throat area", "", 2.5, 1.1, 6),
        Slider("p0", "Tank pressure", "p₀", 1e6, 1e5, 1e7, PRESSURE, log=True),
        GAMMA,
    ],
    {
        "A venturi": {"back": 0.98},
        "Shock near the exit": {"back": 0.45},
        "Overexpanded": {"back": 0.2},
        "Design": {"back": 0.064},
        "Underexpanded": {"back": 0.02},
    },
    calculate,
    ["back", "area_ratio"],
)

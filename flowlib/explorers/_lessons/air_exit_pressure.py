"""Lesson 2: the exit pressure of an isothermal pipe, its two roots and its choking."""

from typing import Any

import numpy as np

from ... import isothermal, pipe
from ..._core import BORE, LENGTH, MASS_FLUX, NUMBER, PRESSURE, TEMPERATURE, VELOCITY, measure
from ...gas import Gas
from .._engine import BLACK, GREY, ORANGE, RED, Axis, Curve, Panel, Slider, Spec, View
from .common import MOLAR_MASS, along, choking_rule, flow_regime, pipe_apparatus

RATIOS = np.union1d(np.geomspace(1e-9, 0.01, 12), np.linspace(0.01, 1, 120))
TRIALS = 10


def _roots(flow: pipe.PipeFlow, most: pipe.PipeFlow) -> Panel:
    """The length that each exit pressure asks for. The pipe's own length cuts the curve twice, or not at all."""
    gamma, mach1 = flow.gas.gamma, flow.mach1
    turn = min(mach1 * gamma**0.5, 1)  # The p2/p1 at which the pipe chokes, and the curve turns back.

    def branch(ratios: Any, mach1: float = mach1) -> tuple[Any, Any]:
        mach2 = mach1 / ratios  # At one temperature, pM is the same all along the pipe.
        resistance = isothermal.friction_length(mach1, gamma) - isothermal.friction_length(mach2, gamma)
        length = resistance * flow.diameter / flow.darcy
        # The length plunges without limit toward zero pressure, so only the start of that is drawn.
        return flow.p1 * ratios, np.where(length > -0.5 * flow.length, length, np.nan)

    curves = [
        Curve(*branch(np.linspace(turn, 1, 80)), "Real branch"),
        Curve(*branch(RATIOS * turn), "Never reached", "dashed", GREY),
        Curve(None, flow.length, "This pipe", "dotted", BLACK),
    ]
    if flow.length <= flow.max_length:
        # The false root is as far from choking as the true one, on the other side. Far out, its Mach number overflows.
        to_choking = min(isothermal.friction_length(flow.mach2, gamma), 600)
        false_root = flow.p1 * mach1 / isothermal.mach_from_friction_length(to_choking, gamma, supersonic=True)
        curves.append(Curve(false_root, flow.length, "", "ring", BLACK, name="False root"))
        curves.append(Curve(flow.p2, flow.length, "Answer", "point", BLACK))
    else:
        curves.append(Curve(*branch(np.linspace(most.p2 / most.p1, 1, 80), most.mach1), "Largest G", "limit", RED))
    return Panel(Axis("Exit pressure", PRESSURE, include=(-1,)), Axis("Length", LENGTH, include=(0,)), curves)


def _plateau(flow: pipe.PipeFlow, most: pipe.PipeFlow) -> Panel:
    def flux(p2: Any) -> Any:
        return np.sqrt((flow.p1**2 - p2**2) / (flow.gas.R * flow.T1 * (flow.resistance + 2 * np.log(flow.p1 / p2))))

    above = flow.p1 - (flow.p1 - most.p2) * np.linspace(1, 0, 60) ** 2
    curves = [
        Curve(np.append(0, above), np.append(most.mass_flux, flux(above)), "What flows"),
        Curve(RATIOS * most.p2, flux(RATIOS * most.p2), "Equation alone", "dashed", GREY),
        Curve(None, flow.mass_flux, "Asked for", "dotted", BLACK),
        Curve(most.p2, None, "Largest G's p*", "limit", RED),
        Curve(flow.p2, flow.mass_flux, "", "point", BLACK, name="Answer"),
    ]
    return Panel(Axis("Back pressure", PRESSURE), Axis("Mass flux", MASS_FLUX), curves)


def _trials(flow: pipe.PipeFlow) -> Panel:
    """Each guess for p2 goes into the logarithm, and the equation gives the next."""
    G2RT = flow.mass_flux**2 * flow.gas.R * flow.T1
    guesses = [flow.p1]
    while len(guesses) <= TRIALS and guesses[-1] > 0:
        p2_squared = flow.p1**2 - G2RT * (flow.resistance + 2 * np.log(flow.p1 / guesses[-1]))
        guesses.append(max(p2_squared, 0) ** 0.5)
    curves = [Curve(np.arange(len(guesses)), guesses, "Substitution", "steps")]
    if flow.length <= flow.max_length:
        curves.insert(0, Curve(None, flow.p2, "Answer", "dashed", ORANGE))
    else:
        curves.append(Curve(None, G2RT**0.5, "Choking pressure", "limit", RED))
    return Panel(Axis("Trial", limits=(-0.3, TRIALS + 0.3)), Axis("Guess for p₂", PRESSURE), curves)


def calculate(molar_mass: float, viscosity: float, mass_flux: float, chart: str, units: str, **line: Any) -> View:
    gas = Gas(molar_mass, 1.4, viscosity)
    flow = pipe.isothermal(gas, mass_flux=mass_flux, on_choke="nan", **line)
    most = pipe.isothermal(gas, p2=1e-3, **line)  # Into a vacuum, the pipe carries all that it can.
    passes = flow.length <= flow.max_length
    if passes:
        profile = flow.profile()
    elif flow.max_length:
        profile = pipe.isothermal(gas, mass_flux=mass_flux, **line | {"length": flow.max_length}).profile()
    else:  # It gets nowhere, so the profile starts and ends at the inlet.
        inlet = (0.0, flow.p1, flow.T1, flow.v1, flow.mach1)
        profile = pipe.Profile(*(np.array([value, value]) for value in inlet))
    drawn = pipe_apparatus(profile, flow.length, flow.diameter, passes and flow.choked)
    if chart == "roots":
        panels = [_roots(flow, most), _plateau(flow, most)]
    else:
        profiles = {"Isothermal": profile} if flow.max_length else {"At the largest flow": most.profile()}
        panels = [_trials(flow), along(profiles, "p", flow.length, *choking_rule(flow.max_length, flow.length))]
    limits = [
        ("This flow's p*", mass_flux * (gas.R * flow.T1) ** 0.5, PRESSURE),
        ("Longest pipe", flow.max_length, LENGTH),
        ("Largest G", most.mass_flux, MASS_FLUX),
        ("Reynolds number", flow.reynolds, NUMBER),
    ]
    if passes:
        readout = [("Exit pressure", flow.p2, PRESSURE), ("Exit velocity", flow.v2, VELOCITY), *limits]
        regime = f"{flow_regime(flow.reynolds)}, {'choked' if flow.choked else 'not choked'}"
        return View(panels, readout, regime, apparatus=drawn)
    reason = "The gas would reach its speed limit, √(RT), before the end of the pipe."
    if flow.max_length == 0:
        reason = "At the inlet the gas would already be beyond its speed limit, √(RT)."
    return View(
        panels, limits, "Cannot pass", f"{reason} No exit pressure gives this flow.", alert=True, apparatus=drawn
    )


SPEC = Spec(
    "Air through an isothermal pipe",
    {"roots": "Two roots, and the plateau", "trials": "Trial and error"},
    [
        Slider("mass_flux", "Mass flux", "G", 170, 20, 2000, MASS_FLUX, log=True),
        Slider("length", "Length", "L", 50, 1, 1000, LENGTH, log=True),
        Slider("diameter", "Bore", "D", 0.1, 0.01, 0.5, BORE, log=True),
        Slider("p1", "Inlet pressure", "p₁", 3e5, 5e4, 3e6, PRESSURE, log=True),
        Slider("T1", "Temperature", "T", 290, 200, 800, TEMPERATURE),
        Slider("fanning", "Fanning factor", "", 0.004, 0.001, 0.02, log=True),
        MOLAR_MASS,
        Slider("viscosity", "Viscosity", "μ", 2e-5, 5e-6, 5e-5, measure("viscosity", "µPa s", "cP"), log=True),
    ],
    {
        "Nearly choked": {"mass_flux": 307.5},
        "Too long": {"length": 206},
        "G = 1700": {"mass_flux": 1700},
        "G = 1700 at 20 bar": {"mass_flux": 1700, "p1": 2e6},
    },
    calculate,
    ["mass_flux", "length"],
)

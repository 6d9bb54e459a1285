"""From each kind of result to its subject."""

import math
from collections.abc import Mapping
from dataclasses import replace
from functools import cache, partial
from typing import Any

import numpy as np

from ... import droplet, fanno, isentropic, isothermal, nozzle, pipe, shock, wet
from ..._core import PRESSURE, Quantity, Solved, format_number
from . import nozzles, pipes
from .equation import Equation
from .route import Otherwise, Route
from .spray_subjects import flight_subject, injection_subject, trajectory_subject, wet_pipe_subject
from .subject import Subject, in_model, route_through

RESULTS = {"inlet pressure": ("p1", "p0"), "outlet": ("p2", "T2", "v2", "mach2"), "flow": pipe._FIVE["flow"]}
PIPE_ENDS = {"p1": "p2", "p0": "p2", "p2": "p1"}


def subject_of(result: Any, slip: Quantity = 0.1) -> Subject:
    if isinstance(result, Subject):
        return result
    makers: dict[type, Any] = {
        pipe.PipeFlow: _pipe,
        pipe.HeatedFlow: _heated,
        nozzle.Jet: _jet,
        nozzle.DuctFlow: _duct,
        nozzle.NozzleFlow: _converging_diverging,
        shock.Shock: _shock,
        droplet.Trajectory: partial(trajectory_subject, slip=slip),
        droplet.Flight: flight_subject,
        wet.Injection: injection_subject,
        wet.WetFlow: wet_pipe_subject,
    }
    if isinstance(result, int | float | np.ndarray):
        raise TypeError(
            f"This needs a solved problem, and {result!r:.40} is a bare number, which does not hold the givens. "
            "For a terminal velocity, check the result of droplet.flight or droplet.trajectory, with "
            "terminal_velocity= for your answer. For a ratio from a gas table, check the result of nozzle.duct, "
            "shock.normal, pipe.adiabatic or pipe.heated."
        )
    if type(result) not in makers:
        raise TypeError(
            "This needs a solved problem, such as the result of pipe.isothermal, nozzle.ideal or droplet.trajectory; "
            f"got {result!r:.60}."
        )
    if not isinstance(result, droplet.Flight) and any(np.ndim(value) for value in result.inputs.values()):
        raise ValueError("This result holds an array of problems. Solve one problem, and use that.")
    return makers[type(result)](result)


def _subject(
    result: Solved,
    equations: tuple[Equation, ...],
    usual: tuple[str, ...],
    back_pressure: bool = False,
    extra: Mapping[str, Any] = {},
    **parts: Any,
) -> Subject:
    gas, right = result.gas, {name: getattr(result, name) for name in result._QUANTITIES if name != "regime"}
    # A given too many keeps the value that the others give it, so that every route agrees.
    known = {
        name: right[name] if isinstance(right[name], float) else value
        for name, value in result.inputs.items()
        if name != "choked"
    }
    typed = dict(result._typed)
    if back_pressure:
        known["back_pressure"], typed["back_pressure"] = result.inputs["p2"], typed.get("p2")
        del known["p2"]
    known |= {"gamma": gas.gamma, "R": gas.R, "molar_mass": gas.molar_mass}
    if gas.viscosity is not None and right.get("T1"):
        known["viscosity"] = float(gas._viscosity(right["T1"]))
    route = route_through(equations, known, {**right, **extra})
    results = (
        result._asked
        or tuple(name for name in usual if name not in result.inputs and right[name] is not None)
        or usual[:1]
    )
    rows = {name: row for name, row in result._QUANTITIES.items() if name != "regime"}
    return Subject(result._title(), right, rows, route, typed, results, notes=result.notes, **parts)


def _pipe(flow: pipe.PipeFlow) -> Subject:
    given, back = flow.inputs, pipe._has_back_pressure(flow.inputs)
    if flow.p2 is not None and math.isnan(flow.p2):
        raise ValueError("This flow cannot pass, so it has no solution.")
    shock_in = (
        ""
        if flow.mach_before_shock is None
        else "pipe"
        if flow.shock_position is not None or "area_ratio" not in given
        else "nozzle"
    )
    felt = back and flow.p2 is not None and abs(flow.p2 - given["p2"]) <= 1e-9 * flow.p2
    sonic = bool(flow.choked) and "mach2" not in given and (flow.unknown != "outlet" or bool(shock_in))
    outlet = (
        "choked"
        if sonic and not (felt and flow.unknown == "inlet pressure" and "mach1" in given)
        else "back"
        if felt
        else ""
    )
    back = back and not (felt and sonic)
    options: dict[str, Any] = {
        "fittings": bool(given.get("minor_loss")) or "minor_loss" in flow._asked,
        "rough": any("roughness" in name for name in (*given, *flow._asked)),
        "real": "Z" in given,
        "by_table": not given.keys().isdisjoint(
            ("mach1", "mach2", "friction_length1", "friction_length2", "max_length")
        ),
        "shock_in": shock_in,
        "fed": flow.area_ratio is not None and "not choked" not in " ".join(flow.notes),
    }
    equations = partial(pipes.with_friction, **options)
    usual = RESULTS.get(flow.unknown) or (
        (flow.unknown,)
        if flow.unknown != "rest"
        else ("mach1", "mach2", "p1", "p2", "T1", "T2", "mass_flow", "length", "diameter", "darcy", "shock_position")
    )
    subject = _subject(
        flow,
        equations(flow.model, "back" if back and outlet == "back" else outlet * (outlet == "choked")),
        usual,
        back,
        other_ends=PIPE_ENDS,
    )
    subject.log_term_is_often_dropped = flow.model == "isothermal"
    subsonic = (flow.mach1 or 0) < 1

    def route_in(model: str) -> Route:
        """With a back pressure, a slip may choke the flow or free it."""
        if model == "incompressible" or not (back and subsonic):
            known = dict(subject.route.known)
            if flow.choked and "mach2" in known and model != "incompressible":
                known["mach2"] = pipe._LAWS[model].choking_mach(flow.gas.gamma)
            return in_model(
                subject.route,
                equations(model, "back" if back else "choked" * (sonic and model != "incompressible")),
                known=known,
            )
        first, second = (equations(model, end) for end in (("choked", "back") if flow.choked else ("back", "choked")))
        near = in_model(in_model(subject.route, first), second).near
        margin = (lambda star, back: star >= back) if flow.choked else (lambda star, back: star <= back)
        return in_model(
            subject.route, first, near=near, otherwise=Otherwise(("choking_pressure", "back_pressure"), margin, second)
        )

    def other_models() -> list[tuple[str, Route]]:
        found = [
            ("wrong_model", route_in(model))
            for model in ("isothermal", "adiabatic")
            if model != flow.model and subsonic
        ]
        if flow.model == "incompressible":
            return found
        found += [("incompressible", route) for route in _incompressible_routes(route_in("incompressible"))] * subsonic
        if flow.choked and back and subsonic:
            onward = in_model(subject.route, equations(flow.model, "back"))
            found += [("missed_choking", onward.changed(near=past)) for past in _past_choking(onward.near)]
        if shock_in == "pipe":
            found += _without_shock(flow, subject.route, partial(equations, "adiabatic", shock_in=""))
        return found + _other_root(flow, subject.route)

    if back and subsonic and flow.model != "incompressible":
        subject.route = route_in(flow.model)
    subject.other_models, subject.regime = other_models, _pipe_regime(flow, subject.route.near)
    return subject


def _past_choking(near: Mapping[str, float]) -> list[dict[str, float]]:
    """Where to start the search. At the choking point itself the flow is at its peak, and shows no way on."""
    return [{"mach1": 0.97 * near["mach1"], "mach2": 1.3}] if "mach1" in near else [{}]


def _incompressible_routes(route: Route) -> list[Route]:
    """With the inlet's density, or with the outlet's where that is the one that the student knows."""
    if "p1" in route.known or "density2" not in route.near:
        return [route]
    return [route, replace(route, taken={"density1": route.near["p2"] / (route.near["R"] * route.near["T1"])})]


def _other_root(flow: pipe.PipeFlow, route: Route) -> list[tuple[str, Route]]:
    if (
        flow.choked
        or flow.shock_position is not None
        or None in (flow.friction_length2, flow.mach1)
        or "mach2" in flow.inputs
    ):
        return []
    relations: Any = fanno if flow.model == "adiabatic" else isothermal
    slow = flow.mach2 < pipe._LAWS[flow.model].choking_mach(flow.gas.gamma)
    with np.errstate(all="ignore"):
        mach2 = float(relations._mach_from_friction_length(flow.friction_length2, flow.gas.gamma, slow))
    near = {**route.near, "mach2": mach2 if math.isfinite(mach2) else 3.0}
    found = [("wrong_root", replace(route, near={**route.near, "mach1": 1 / flow.mach1, "mach2": 1 / flow.mach2}))] * (
        "p1" not in flow.inputs and flow.model == "adiabatic"
    )
    if flow.unknown == "outlet" and flow.model == "isothermal":
        return [("wrong_root", replace(route, taken={"p2": flow.p1 * flow.mach1 / mach2}))]
    return [*found, ("wrong_root", replace(route, near=near, otherwise=None))]


def _without_shock(flow: pipe.PipeFlow, route: Route, equations: Any) -> list[tuple[str, Route]]:
    """Supersonic to the end, whatever the back pressure; or a shock's stagnation loss, or its whole jump, left out."""
    known = {name: value for name, value in route.known.items() if "shock" not in name}
    near = {**route.near, "mach2": 1.5}
    return [
        ("missed_shock", replace(in_model(route, equations(outlet)), known=known, near=near))
        for outlet in ("", "choked")
    ]


def _pipe_regime(flow: pipe.PipeFlow, near: Mapping[str, float]) -> str:
    if flow.model == "incompressible":
        return "This model cannot choke." + (f" The drop is {1 - flow.p_ratio:.1%} of p1." if flow.p_ratio else "")
    if flow.friction_length1 is None:
        return ""
    limits = f"From M1 the flow chokes after N = {format_number(flow.friction_length1, 5)}"
    limits += f", at p* = {format_number(near['choking_pressure'], 5)} Pa." if "choking_pressure" in near else "."
    if flow.mach_before_shock is not None:
        return (
            f"{limits} No flow without a shock fits these givens, so there is one"
            + ", and the exit is sonic." * bool(flow.choked)
            + "." * (not flow.choked)
        )
    return (
        f"{limits} "
        + {True: "The pipe is choked, so p2 = p*.", False: "The pipe has less, so it is not choked.", None: ""}[
            flow.choked
        ]
    )


def _heated(flow: pipe.HeatedFlow) -> Subject:
    back = pipe._has_back_pressure(flow.inputs) and bool(flow.choked)
    equations = pipes.heated("choked" * bool(flow.choked and "mach2" not in flow.inputs))
    subject = _subject(
        flow,
        equations,
        ("mach1", "mach2", "T1", "T2", "p1", "p2", "p02", "heat"),
        back,
        other_ends=PIPE_ENDS,
    )
    subject.other_models = partial(_flipped, subject.route, "mach2")
    return subject


def _flipped(route: Route, *machs: str) -> list[tuple[str, Route]]:
    return [
        ("wrong_root", replace(route, near={**route.near, name: 1 / route.near[name]}))
        for name in machs
        if name in route.near and name not in route.known
    ]


def _shock(flow: shock.Shock) -> Subject:
    subject = _subject(
        flow,
        pipes.normal_shock(),
        ("mach1", "mach2", "p1", "p2", "T1", "T2", "v2", "p02"),
    )
    subject.other_models = lambda: [("missed_shock", replace(subject.route, taken={"p0_ratio": 1.0}))]
    return subject


def _duct(flow: nozzle.DuctFlow) -> Subject:
    usual = ("mach1", "mach2", "p1", "p2", "T1", "T2", "v2", "area1", "area2", "mass_flow")
    subject = _subject(
        flow,
        nozzles.duct(),
        usual,
        other_ends={"p2": "p1"},
    )
    subject.other_models = partial(_flipped, subject.route, "mach1", "mach2")
    return subject


def _jet(jet: nozzle.Jet) -> Subject:
    coefficient = "discharge_coefficient" in (*jet.inputs, *jet._asked)
    own, other = (nozzles.converging(choked, coefficient) for choked in (bool(jet.choked), not jet.choked))
    usual = ("mass_flow", "mach", "velocity", "p", "T", "p0", "diameter", "back_pressure")
    subject = _subject(jet, own, usual, other_ends={"p": "p0"})
    route = subject.route
    if "back_pressure" in jet.inputs and jet.p0 is not None:
        holds = (lambda star, back: star >= back) if jet.choked else (lambda star, back: star <= back)
        subject.route = replace(route, otherwise=Otherwise(("choking_pressure", "back_pressure"), holds, other))
        outcome = "is not above it, so the nozzle is choked" if jet.choked else "is above it, so it is not choked"
        subject.regime = f"p* is {format_number(route.near['choking_pressure'], 5)} Pa. The back pressure {outcome}."

    def other_models() -> list[tuple[str, Route]]:
        if not {"p0", "T0", "back_pressure"} <= route.near.keys():
            return []
        found = [("missed_choking", in_model(route, other))] * bool(jet.choked)
        return found + [
            (cause, in_model(route, _bernoulli(own, way)))
            for cause, way in (("incompressible", "p0"), ("incompressible", "back_pressure"), ("wrong_model", ""))
        ]

    subject.other_models = other_models
    return subject


@cache
def _bernoulli(equations: tuple[Equation, ...], density_at: str) -> tuple[Equation, ...]:
    """A jet of constant density, taken at one end; or with no end named, an isothermal one, which chokes at p0/√e."""

    def exit_pressure(p0: float, back_pressure: float) -> float:
        return back_pressure if density_at else max(back_pressure, p0 / math.sqrt(math.e))

    def velocity(p0: float, p: float, density: float) -> float:
        return math.sqrt(2 * (p0 - p) / density if density_at else 2 * p / density * math.log(p0 / p))

    density = Equation("density", "", lambda p, R, T: p / (R * T), ("p0" if density_at == "p0" else "p", "R", "T"))
    own = (
        Equation("p", "", exit_pressure),
        Equation("T", "", lambda T0: T0),
        density,
        Equation("velocity", "", velocity),
    )
    return (*own, *(each for each in equations if each.target in ("area", "mass_flow", "sound_speed", "velocity")))


def _converging_diverging(flow: nozzle.NozzleFlow) -> Subject:
    given = flow.inputs
    regime = "shock" if flow.regime == "shock" else "choked" if flow.choked else "subsonic"
    matched = flow.p is not None and flow.back_pressure is not None and abs(flow.p - flow.back_pressure) < 1e-9 * flow.p
    extra = (
        {}
        if flow.area_ratio is None
        else {"subsonic_mach": isentropic.mach_from_area_ratio(max(flow.area_ratio, 1), flow.gas.gamma)}
    )
    usual = (
        "mach",
        "p",
        "T",
        "velocity",
        "mass_flow",
        "throat_area",
        "exit_area",
        "back_pressure",
        "mach_before_shock",
        "shock_area_ratio",
    )
    subject = _subject(flow, nozzles.converging_diverging(regime, matched), usual, extra=extra)
    route = subject.route
    if flow.choking_pressure is not None:
        marks = (
            PRESSURE.text(p, digits=5) for p in (flow.choking_pressure, flow.exit_shock_pressure, flow.design_pressure)
        )
        subject.regime = (
            "The throat chokes below {}, a shock reaches the exit at {}, and the design pressure is {}.".format(*marks)
        )
        subject.regime += f" Here the regime is: {flow.regime}."

    def other_models() -> list[tuple[str, Route]]:
        if regime != "shock":
            ignored = [
                (
                    "missed_choking",
                    replace(
                        in_model(route, nozzles.converging_diverging("subsonic", True)),
                        near={**route.near, "area_over_star1": 1.1},
                    ),
                )
            ]
            return _flipped(route, "mach") + ignored * ("back_pressure" in given and not matched)
        known = {name: value for name, value in route.known.items() if "shock" not in name}
        smooth = replace(in_model(route, nozzles.converging_diverging("choked", False)), known=known)
        routes = [replace(smooth, near={**smooth.near, "mach": mach}) for mach in (2.0, 0.5)]
        return [
            ("missed_shock", each)
            for each in (
                *routes,
                replace(route, taken={"p02": route.near.get("p0", math.nan)}),
                replace(in_model(route, nozzles.converging_diverging("subsonic", True)), known=known),
            )
        ]

    subject.other_models = other_models
    return subject

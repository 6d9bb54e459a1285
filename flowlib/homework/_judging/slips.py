"""The usual slips, each as a changed route, with how common it is."""

import math
from collections.abc import Iterator
from itertools import combinations
from typing import Any, NamedTuple

from ..._core import ATMOSPHERE, GAS_CONSTANT, Unit
from .._working import Equation, Route, Subject, Trial, names_in, steps_in
from .givens import gauge_readings, lost_prefixes, offset_temperatures

COMMON, RARE, PAIR = 1.0, 0.2, 0.17
PAIRED = ("fanning_as_darcy", "darcy_as_fanning", "gauge_as_absolute", "celsius_as_kelvin", "radius_as_diameter")
TWINS = {"p1": ("p0",), "p2": ("p02",), "T1": ("T0",), "T2": ("T02", "T0"), "p": ("p02", "p0"), "T": ("T0",)}
TWINS |= {"p0": ("p1",), "p02": ("p2", "p"), "T0": ("T1",), "T02": ("T2",)}


class Slip(NamedTuple):
    causes: tuple[str, ...]
    weight: float
    route: Route


def _is_area_of_a_circle(subject: Subject, equation: Equation) -> bool:
    return subject.measure(equation.target).kind == "area" and any("diameter" in name for name in equation.names)


def _in_the_working(subject: Subject, name: str) -> Iterator[tuple[str, float, dict[str, Any]]]:
    route = subject.route
    known, plan = route.known, route.plan([name])
    equations = [
        *(step.equation for step in steps_in(plan)),
        *(check for part in plan for check in getattr(part, "checks", ())),
    ]
    used = {quantity for equation in equations for quantity in equation.quantities}
    if route.otherwise:  # A given that only decides the regime can be misread too.
        used |= {
            quantity for step in steps_in(route.plan(route.otherwise.names)) for quantity in step.equation.quantities
        }

    for cause, factor in (("fanning_as_darcy", 0.25), ("darcy_as_fanning", 4.0)):
        if "darcy" in known and "darcy" in used:
            yield cause, COMMON, {"known": {"darcy": known["darcy"] * factor}}
        elif "darcy" in used and any(equation.target == "darcy" for equation in equations):
            yield cause, COMMON, {"factors": {"darcy": factor}}
            if any(isinstance(part, Trial) and "darcy" in names_in([part]) for part in plan):
                yield cause, RARE, {"taken": {"darcy": route.near["darcy"] * factor}}
    for cause, changes in (
        ("gauge_as_absolute", gauge_readings),
        ("celsius_as_kelvin", offset_temperatures),
        ("unit_prefix", lost_prefixes),
    ):
        yield from (
            (cause, COMMON if invited else RARE, {"known": change})
            for change, invited in changes(subject)
            if used & change.keys()
        )
    for size in (each for each in known if "diameter" in each and each in used):
        yield from (
            ("radius_as_diameter", weight, {"known": {size: known[size] * factor}})
            for factor, weight in ((0.5, COMMON), (2, COMMON))
        )
    if areas := [equation.target for equation in equations if _is_area_of_a_circle(subject, equation)]:
        yield from (
            ("radius_as_diameter", weight, {"factors": dict.fromkeys(areas, factor)})
            for factor, weight in ((4, COMMON), (0.25, RARE))
        )
        if "resistance" in used:
            yield "radius_as_diameter", RARE, {"factors": {"resistance": 2.0}}
    if "ln" in used:
        yield "log10_for_ln", COMMON, {"known": {"ln": 1 / math.log(10)}}
        if "log_term" in used or subject.log_term_is_often_dropped:
            yield "dropped_log_term", COMMON, {"known": {"ln": 0.0}}
    if "R" in used:
        yield from (
            ("universal_gas_constant", COMMON, {"known": {"R": R}}) for R in (GAS_CONSTANT, GAS_CONSTANT / 1000)
        )
    if "gamma" in used:
        others = [(1.4, COMMON)] if abs(known["gamma"] - 1.4) > 0.01 else [(1.3, RARE), (5 / 3, RARE)]
        yield from (("wrong_gamma", weight, {"known": {"gamma": gamma}}) for gamma, weight in others)
    ratios = [
        step.name
        for step in steps_in(plan)
        if "_over_T0" in step.name or "_over_p0" in step.name
        if step.name == step.equation.target
    ]
    for chosen in dict.fromkeys((tuple(ratios), *((ratio,) for ratio in ratios))) if ratios else ():
        yield (
            "static_for_stagnation",
            COMMON if len(chosen) == len(ratios) or chosen[0][0] == "T" else RARE,
            {"taken": dict.fromkeys(chosen, 1.0)},
        )
    if "dp" in known and "p2" in names_in(plan):
        yield "drop_for_pressure", RARE, {"taken": {"p2": known["dp"]}}


def _stopped_early(route: Route, name: str) -> Iterator[Slip]:
    """The first passes of the two iterations that people do by substitution."""
    for trial in (part for part in route.plan([name]) if isinstance(part, Trial)):
        equations = (*(step.equation for step in trial.steps), *trial.checks)
        for equation in (
            each
            for each in equations
            if each.target == "log_term" or (each.target == "darcy" and each.source == "chart")
        ):
            guess = 0.0 if equation.target == "log_term" else 0.02
            for weight in (COMMON, COMMON, RARE):
                yield Slip(
                    ("stopped_early",),
                    weight if guess != 0.02 else RARE,
                    early := route.changed(taken={equation.target: guess}),
                )
                guess = equation.value(early.run([name]))


def single_slips(subject: Subject, name: str) -> Iterator[Slip]:
    for cause, weight, change in _in_the_working(subject, name):
        yield Slip((cause,), weight, subject.route.changed(**change))
    yield from (Slip((cause,), COMMON, route) for cause, route in subject.other_models())
    yield from _stopped_early(subject.route, name)


def paired_slips(subject: Subject, name: str) -> Iterator[Slip]:
    likely = [slip for slip in _in_the_working(subject, name) if slip[0] in PAIRED and slip[1] == COMMON]
    for (first, _, one), (second, _, other) in combinations(likely, 2):
        if {first, second} != {"fanning_as_darcy", "darcy_as_fanning"} and first != second:
            yield Slip((first, second), PAIR, subject.route.changed(**one).changed(**other))


def miswritten(subject: Subject, name: str, right: float, unit: Unit) -> Iterator[tuple[str, float, float]]:
    """Slips in writing down a right result: the cause, how common it is, and the number."""
    kind, near = subject.measure(name).kind, subject.route.near
    if kind == "pressure":
        yield "gauge_as_absolute", COMMON, right + (ATMOSPHERE if unit.datum == "gauge" else -ATMOSPHERE)
        if (other_end := near.get(subject.other_ends.get(name, ""))) is not None:
            yield "drop_for_pressure", COMMON, abs(other_end - right)
        if name in ("p2", "p") and near.get("back_pressure", right) < 0.99 * right:
            yield "missed_choking", COMMON, near["back_pressure"]
        yield from (("unit_prefix", RARE, right * factor) for factor in (1e-5, 1e-2, 1e2, 1e5))  # A bar is 100 kPa.
    if name == "dp" and "p2" in near:
        yield "drop_for_pressure", COMMON, near["p2"]
    if kind == "temperature":
        yield "celsius_as_kelvin", COMMON, right + (unit.offset or -(273.15 if unit.scale == 1 else 459.67 * 5 / 9))
    elif kind != "number":
        yield from (("unit_prefix", COMMON, right * factor) for factor in (1e-9, 1e-6, 1e-3, 1e3, 1e6, 1e9))
    yield from (("static_for_stagnation", COMMON, near[twin]) for twin in TWINS.get(name, ()) if twin in near)
    if "diameter" in name:
        yield from (("radius_as_diameter", COMMON, right * factor) for factor in (0.5, 2))
    if name in ("darcy", "fanning"):
        yield from [("fanning_as_darcy", COMMON, right / 4), ("darcy_as_fanning", COMMON, right * 4)]

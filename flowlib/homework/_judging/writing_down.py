"""Slips in writing down the result of a working that was right."""

from collections.abc import Iterator
from typing import NamedTuple

from ..._core import ATMOSPHERE, Role, Unit
from .._working import Subject
from .givens import is_gauge, zero_of_the_everyday_scale
from .slips import COMMON, DARCY_OVER_FANNING, RARE

PREFIXES = (1e-9, 1e-6, 1e-3, 1e3, 1e6, 1e9)
BARS = (1e-5, 1e-2, 1e2, 1e5)  # A bar is 100,000 Pa, or 100 kPa.
CLEARLY_BELOW = 0.99  # A back pressure within 1% of the exit's would pass as the right answer anyway.


class Miswritten(NamedTuple):
    cause: str
    weight: float
    value: float  # In SI, as we read what the student wrote.
    detail: str = ""  # The words for this slip, where they say more than those of its cause.


def miswritten(subject: Subject, name: str, unit: Unit) -> Iterator[Miswritten]:
    """`unit` is that of the student's answer."""
    right, variable = subject.value(name), subject.variable(name)
    kind = variable.measure.kind
    twins = [subject.route.near[twin] for twin in variable.twins if twin in subject.route.near]
    if kind == "pressure":
        yield from _as_another_pressure(subject, name, unit)
    if kind == "pressure_difference":
        for twin in twins:
            yield Miswritten("drop_for_pressure", COMMON, twin)

    if kind == "temperature":
        yield _on_the_other_scale(right, unit)
    elif kind != "number":
        for factor in PREFIXES:
            yield Miswritten("unit_prefix", COMMON, right * factor)

    if kind != "pressure_difference":
        for twin in twins:
            yield Miswritten("static_for_stagnation", COMMON, twin)
    if variable.role is Role.DIAMETER:
        yield Miswritten("radius_as_diameter", COMMON, right / 2)
        yield Miswritten("radius_as_diameter", COMMON, right * 2)
    if name in ("darcy", "fanning"):
        yield Miswritten("fanning_as_darcy", COMMON, right / DARCY_OVER_FANNING)
        yield Miswritten("darcy_as_fanning", COMMON, right * DARCY_OVER_FANNING)
    if kind == "number" and right:
        yield Miswritten("inverted_ratio", COMMON, 1 / right, "this ratio is taken upside down")


def _as_another_pressure(subject: Subject, name: str, unit: Unit) -> Iterator[Miswritten]:
    right, near = subject.value(name), subject.route.near
    if is_gauge(unit):  # The absolute pressure is called gauge, so reading it adds a second atmosphere.
        yield Miswritten("gauge_as_absolute", COMMON, right + ATMOSPHERE)
    else:
        yield Miswritten("gauge_as_absolute", COMMON, right - ATMOSPHERE)

    other_end = subject.other_ends.get(name, "")
    if other_end in near:
        yield Miswritten("drop_for_pressure", COMMON, abs(near[other_end] - right))
    is_the_exits = subject.choking is not None and name == subject.choking.exit_pressure
    if is_the_exits and near.get("back_pressure", right) < CLEARLY_BELOW * right:
        yield Miswritten("missed_choking", COMMON, near["back_pressure"])
    for factor in BARS:
        yield Miswritten("unit_prefix", RARE, right * factor)


def _on_the_other_scale(right: float, unit: Unit) -> Miswritten:
    if unit.offset:  # The number of kelvins is called °C.
        return Miswritten("celsius_as_kelvin", COMMON, right + unit.offset)
    return Miswritten("celsius_as_kelvin", COMMON, right - zero_of_the_everyday_scale(unit.scale))

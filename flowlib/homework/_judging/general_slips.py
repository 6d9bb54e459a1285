"""Slips that can be made in any problem, and so need no setting up for each model."""

from collections.abc import Iterator
from dataclasses import replace

from ..._core import Role
from .._working import Route, Step, Subject
from .slips import COMMON, RARE, Slip

# To make an exit sonic, one given has to go. A student drops the one that describes the exit, or else the length.
FIXES_THE_EXIT = ("back_pressure", "p2", "p", "dp", "p_ratio", "mach2", "mach", "v2", "T2", "heat", "length")


def left_out_givens(subject: Subject, name: str) -> Iterator[Slip]:
    used = subject.route.quantities_behind(name)
    for given, value in subject.route.known.items():
        neutral = subject.variable(given).if_left_out
        if given in used and neutral is not None and value != neutral:
            route = subject.route.changed(known={given: neutral})
            words = f"the given “{subject.label(given)}” is left out, as if it were {neutral:g}"
            yield Slip(("left_out_given",), COMMON, route, words)


def inverted_ratios(subject: Subject, name: str) -> Iterator[Slip]:
    """Each ratio on the way to the answer, used upside down."""
    route = subject.route
    for step in route.plan([name]):
        if not isinstance(step, Step) or step.name == name or not subject.variable(step.name).is_a_ratio:
            continue
        ratio = route.near.get(step.name)
        if ratio:
            # Books print the starred ratios one way up, but they differ on the others.
            weight = RARE if subject.variable(step.name).role is Role.STARRED_RATIO else COMMON
            words = f"the ratio “{subject.label(step.name)}” is used upside down"
            yield Slip(("inverted_ratio",), weight, route.changed(taken={step.name: 1 / ratio}), words)


def assumed_choking(subject: Subject) -> Iterator[Slip]:
    """A flow that is not choked, worked as if its narrowest section were at the choking Mach number."""
    route = subject.route
    if subject.right.get("choked") is not False:
        return
    section = next((mach for mach in ("throat_mach", "mach2", "mach") if mach in route.near), None)
    dropped = next((given for given in FIXES_THE_EXIT if given in route.known), None)
    if section and dropped:
        known = {given: value for given, value in route.known.items() if given != dropped}
        known[section] = _choking_mach(route, section)
        yield Slip(("assumed_choking",), COMMON, replace(route, known=known, limit=None))


def _choking_mach(route: Route, section: str) -> float:
    """It is 1, except in an isothermal pipe. The table of friction lengths knows, because it turns round there."""
    for equation in route.equations:
        if equation.target == "friction_length2" and equation.turns_at and equation.names[0] == section:
            return equation.turns_at(route.known["gamma"])
    return 1.0

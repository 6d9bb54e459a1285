"""Follow a student's working: put it in order, and carry their own numbers onward from a wrong step."""

import math
from collections.abc import Collection, Iterator, Mapping
from dataclasses import replace

from .._working import FIXED, Route, Subject, names_in
from .margin import margin_around
from .rounding import WORTH_A_LOOK, spread

# A carried step is allowed its rounding, out to the usual three standard deviations, but never more than 5%.
CARRIED_REACH = 3.0
MOST_CARRIED_LEEWAY = 0.05
UNCHANGED = 1e-9  # Two routes whose results agree to this share differ only by the error of their searches.


def in_working_order(subject: Subject, names: Collection[str]) -> list[str]:
    if len(names) == 1:
        return list(names)
    order = [*subject.route.known, *names_in(subject.route.plan(names)), *names]
    return sorted(names, key=order.index)


def follows(
    subject: Subject, name: str, value: float, earlier: Mapping[str, float], wrong: Collection[str], tolerance: float
) -> bool:
    """Whether right working gives this value from the true givens and the student's own earlier numbers.

    A zero or a negative number, where the flow has a positive one, means nothing and carries nothing. Nor does one
    number that was typed into every box.
    """
    if not _is_possible(subject, name, value):
        return False
    if all(value == number for number in earlier.values()):
        return False
    usable = {step: number for step, number in earlier.items() if _is_possible(subject, step, number)}
    usable_wrong = {step: usable[step] for step in wrong if step in usable}
    if wrong and not usable_wrong:
        return False
    for route in _routes_from(subject.route, usable, usable_wrong):
        # Their numbers may put the flow in another regime, and they may or may not have noticed.
        settled = route.settled([name])
        if _gives(subject, settled.route, settled.values, name, value, tolerance):
            return True
        if settled.route is not route and _gives(subject, route, route.run([name]), name, value, tolerance):
            return True
    return False


def _is_possible(subject: Subject, name: str, value: float) -> bool:
    right = subject.route.near.get(name)
    if subject.is_the_log_term(name) and value == 0:  # Dropping this term is a known approximation.
        return True
    return not right or value * right > 0


def _routes_from(route: Route, earlier: Mapping[str, float], wrong: Mapping[str, float]) -> Iterator[Route]:
    """Our own route with the student's numbers in it, and then the others that they may have taken from there."""
    miscopied = {name: value for name, value in earlier.items() if name in route.known}
    with_their_givens = route.changed(known=miscopied)
    yield replace(with_their_givens, taken=earlier)
    if not wrong:
        return
    yield replace(with_their_givens, taken=wrong)  # They kept more digits of their right steps than they wrote down.
    yield route.changed(
        known=wrong
    )  # They went on from the wrong step as if it were a given, by whatever way is shortest.

    # Once a wrong step has been found from a given, the student may never use that given again. Its equations go with
    # it, so that no other value can be worked out for it to make the answer fit.
    behind = set().union(*(route.quantities_behind(step) for step in wrong))
    for unused in sorted((behind & route.known.keys()) - FIXED - earlier.keys()):
        equations = tuple(equation for equation in route.equations if unused not in equation.quantities)
        yield replace(route, equations=equations, known={**route.known, **earlier}, limit=None)


def _gives(
    subject: Subject, route: Route, values: Mapping[str, float], name: str, value: float, tolerance: float
) -> bool:
    expected = values.get(name, math.nan)
    error = abs(value - expected)
    if not error <= WORTH_A_LOOK * abs(expected):
        return False
    if math.isclose(expected, subject.value(name), rel_tol=UNCHANGED):
        return False  # This step does not rest on any of the student's own numbers.
    on_the_way = names_in(route.plan([name]))
    if not all(_is_possible(subject, step, values[step]) or values[step] == 0 for step in on_the_way):
        return False
    margin = margin_around(subject, name, expected, tolerance)
    if error <= margin.allowed:
        return True
    leeway = min(CARRIED_REACH * spread(subject, route, name, values).careful, MOST_CARRIED_LEEWAY) * abs(expected)
    return error <= min(leeway, margin.most_forgiven)

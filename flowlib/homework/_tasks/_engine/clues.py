"""Work out what is wrong with a student's function, from nothing but what it returns.

One wrong number can have many explanations, but a function can be called as often as we like. So a slip is named only
if it gives the student's value in every case. Failing that, nudging one argument at a time shows how the function
differs from ours.
"""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from itertools import combinations
from types import FunctionType
from typing import NamedTuple

from ...._core import ATMOSPHERE, GAS_CONSTANT, format_number
from ..._judging import CAUSES
from .definition import Case, Definition, Function
from .student_function import StudentFunction

NUDGE = 1.02  # An argument is multiplied by this, to see how the result responds.
SAME_POWER = 0.01  # Two exponents that differ by less than this are the same.
DIFFERENT_POWER = 0.08  # Two exponents that differ by less than this are not worth telling apart.
NEARLY_RIGHT = 0.02  # A miss below this share comes from a detail, and not from the form of the equation.
PREFIX_POWERS = (-6, -5, -3, 3, 5, 6)  # The powers of ten between a unit and its milli, kilo or mega; or Pa and bar.
# A slip must give the student's values this much more closely than the solution does, or it explains nothing.
MUCH_CLOSER = 10


class Clue(NamedTuple):
    words: str
    causes: tuple[str, ...] = ()


class Variant(NamedTuple):
    """The solution with one slip made."""

    value: Callable[[Case], float]
    words: str  # They complete the sentence "That is what comes out when ...".
    cause: str = ""


def clue_for(definition: Definition, student: StudentFunction, theirs: Sequence[float]) -> Clue:
    """`theirs` holds the student's value for each of the definition's cases. The most definite clue is given."""
    if student.has_parameters_in_another_order:
        order = ", ".join(definition.parameters)
        return Clue(f"Its parameters are in another order. They are passed in this one: {order}.")
    ours = [definition.value(case) for case in definition.cases]
    ignored = _ignored_parameters(definition, student)
    own = [
        Variant(partial(definition.value, function=mistake.function), mistake.words, mistake.cause)
        for mistake in definition.mistakes
    ]
    slip = _fitting(own, definition, theirs, ours) or _fitting(_usual_slips(definition), definition, theirs, ours)
    if slip and ignored:
        return Clue(f"{_not_used(ignored)} {slip.words}", slip.causes or ("left_out_given",))
    if ignored:
        return _about_ignored(definition, student, ignored, theirs)
    return (
        slip
        or _simple_relation(definition, theirs, ours)
        or _fitting(_stray_factors(definition), definition, theirs, ours)
        or _how_it_differs(definition, student, theirs, ours)
    )


def misses_of(theirs: Sequence[float], ours: Sequence[float]) -> list[float]:
    """As shares of our values."""
    return [abs(their - our) / (abs(our) or 1e-300) for their, our in zip(theirs, ours, strict=True)]


def telling_case(misses: Sequence[float]) -> int:
    """The index of the case to show: the example, with its round numbers, unless it hardly shows the fault."""
    return 0 if misses[0] > min(NEARLY_RIGHT, max(misses) / 2) else misses.index(max(misses))


def _worst_miss(values: Sequence[float], theirs: Sequence[float]) -> float:
    misses = misses_of(theirs, values)
    return math.inf if any(map(math.isnan, misses)) else max(misses)


# Slips that give the student's value in every case.


def _fitting(
    variants: Iterable[Variant], definition: Definition, theirs: Sequence[float], ours: Sequence[float]
) -> Clue | None:
    closeness = min(definition.tolerance, _worst_miss(ours, theirs) / MUCH_CLOSER)

    def fits(variant: Variant) -> bool:
        pairs = zip(definition.cases, theirs, strict=True)
        return all(abs(variant.value(case) - their) <= closeness * abs(their) for case, their in pairs)

    found = [*filter(fits, variants)]
    if not found:
        return None
    ways = "; or when ".join(dict.fromkeys(variant.words for variant in found))
    causes = tuple(dict.fromkeys(variant.cause for variant in found if variant.cause))
    return Clue(f"In every case, it gives what comes out when {ways}.", causes)


def _misread(definition: Definition, name: str, factor: float = 1.0, offset: float = 0.0) -> Callable[[Case], float]:
    return lambda case: definition.value({**case, name: case[name] * factor + offset})


def _usual_slips(definition: Definition) -> Iterator[Variant]:
    def named(cause: str, value: Callable[[Case], float]) -> Variant:
        return Variant(value, CAUSES[cause], cause)

    for name in definition.parameters:
        unit, misread = definition.units[name], partial(_misread, definition, name)
        if name == "darcy":
            yield named("fanning_as_darcy", misread(factor=0.25))
            yield named("darcy_as_fanning", misread(factor=4))
        if name.lower() in ("d", "diameter"):
            yield from (named("radius_as_diameter", misread(factor=factor)) for factor in (0.5, 2))
        if unit == "K":
            for offset in (273.15, -273.15):
                words = f"{name} is converted to or from °C. It is in kelvins already"
                yield Variant(misread(offset=offset), words, "celsius_as_kelvin")
        if unit == "Pa":
            for offset in (ATMOSPHERE, -ATMOSPHERE):
                words = f"one atmosphere is added to {name} or taken from it. Use it as it is"
                yield Variant(misread(offset=offset), words, "gauge_as_absolute")
        if name == "R":
            yield from (named("universal_gas_constant", misread(0, R)) for R in (GAS_CONSTANT, GAS_CONSTANT / 1000))

    yield named("log10_for_ln", partial(definition.value, function=_with(definition.solution, log=math.log10)))
    without_log = partial(definition.value, function=_with(definition.solution, log=lambda _: 0.0))
    yield Variant(without_log, "the term with the logarithm is left out", "dropped_log_term")
    negative_log = partial(definition.value, function=_with(definition.solution, log=lambda x: -math.log(x)))
    yield Variant(negative_log, "the ratio inside the logarithm is upside down", "inverted_ratio")
    without_root = partial(definition.value, function=_with(definition.solution, sqrt=lambda x: x))
    yield Variant(without_root, "the square root is left out")


def _with(function: Function, **replacements: Callable[[float], float]) -> Function:
    """A copy of one of our functions, in which a name such as `log` means something else."""
    return FunctionType(function.__code__, {**function.__globals__, **replacements})


def _stray_factors(definition: Definition) -> Iterator[Variant]:
    factors = {2: "doubled", 0.5: "halved", 4: "multiplied by 4", 0.25: "divided by 4", -1: "given the wrong sign"}
    for name in definition.parameters:
        for factor, words in factors.items():
            yield Variant(_misread(definition, name, factor), f"{name} is {words}")
        for factor, words in ((1000, "multiplied by 1000"), (0.001, "divided by 1000")):
            yield Variant(_misread(definition, name, factor), f"{name} is {words}, though it is in SI already")

    def swapped(first: str, second: str, case: Case) -> float:
        return definition.value({**case, first: case[second], second: case[first]})

    for first, second in combinations(definition.parameters, 2):
        yield Variant(partial(swapped, first, second), f"{first} and {second} change places")


# Arguments that make no difference.


def _ignored_parameters(definition: Definition, student: StudentFunction) -> list[str]:
    """Those that change our value in some case, and the student's in none."""

    def changes(function: Callable[[Case], float], name: str) -> bool:
        nudged = ({**case, name: case[name] * NUDGE} for case in definition.cases)
        return any(function(other) != function(case) for case, other in zip(definition.cases, nudged, strict=True))

    return [
        name for name in definition.parameters if not changes(student.probe, name) and changes(definition.value, name)
    ]


def _not_used(ignored: Sequence[str]) -> str:
    return f"Your function does not use {' or '.join(ignored)}."


def _about_ignored(
    definition: Definition, student: StudentFunction, ignored: Sequence[str], theirs: Sequence[float]
) -> Clue:
    words = _not_used(ignored)
    if len(ignored) == 1 and (constant := _constant_in_its_place(definition, ignored[0], theirs)) not in (None, 0, 1):
        words += f" It behaves as if {ignored[0]} were always {constant:.4g}, but the cases have other values too."
    if variables := student.notebook_variables():
        words += f" It takes {' and '.join(variables)} from an earlier cell. Use its own parameters instead."
    return Clue(words, ("left_out_given",))


def _constant_in_its_place(definition: Definition, name: str, theirs: Sequence[float]) -> float | None:
    """The fixed value of this parameter with which our solution gives all of the student's values, if there is one."""
    from scipy.optimize import newton

    def values_with(constant: float) -> list[float]:
        return [definition.value({**case, name: constant}) for case in definition.cases]

    example = definition.example
    try:
        found = newton(lambda x: definition.value({**example, name: x}) - theirs[0], example[name], disp=False)
    except (ArithmeticError, RuntimeWarning):
        found = math.nan
    for constant in (0.0, 1.0, float(found)):
        if _worst_miss(values_with(constant), theirs) <= definition.tolerance:
            return constant
    return None


# How the student's values relate to ours.


def _simple_relation(definition: Definition, theirs: Sequence[float], ours: Sequence[float]) -> Clue | None:
    def holds(relation: Callable[[float], float]) -> bool:
        return _worst_miss([*map(relation, ours)], theirs) <= min(definition.tolerance, 1e-4)

    if holds(lambda value: 1 / value if value else math.nan):
        return Clue("Your result is always 1 over ours, so a ratio is upside down.", ("inverted_ratio",))
    if holds(lambda value: value**2):
        return Clue("Your result is always the square of ours, so a square root is missing.")
    if holds(lambda value: abs(value) ** 0.5):
        return Clue("Your result is always the square root of ours, so there is one square root too many.")

    factor, offset = theirs[0] / ours[0], theirs[0] - ours[0]
    if holds(lambda value: -value):
        return Clue("Your result always has the right size and the wrong sign.")
    if holds(lambda value: factor * value):
        return _about_a_factor(factor, definition.result_unit)
    if holds(lambda value: value + offset):
        return _about_an_offset(offset, definition.result_unit)
    return None


def _about_a_factor(factor: float, unit: str) -> Clue:
    words = f"Your result is always {format_number(factor, 4)} times ours"
    if unit and factor > 0 and round(math.log10(factor), 3) in PREFIX_POWERS:
        return Clue(f"{words}. Return it in {unit}, with no prefix.", ("unit_prefix",))
    return Clue(f"{words}, so its form is right and a constant factor is wrong.")


def _about_an_offset(offset: float, unit: str) -> Clue:
    """The margins let in a rounded constant: 273 for 273.15, and 1 bar for an atmosphere."""
    amount = f"{format_number(abs(offset), 4)} {unit}".strip()
    words = f"Your result is always {amount} {'more' if offset > 0 else 'less'} than ours."
    if unit == "K" and abs(abs(offset) - 273.15) < 0.2:
        return Clue(f"{words} Return it in kelvins.", ("celsius_as_kelvin",))
    if unit == "Pa" and abs(abs(offset) / ATMOSPHERE - 1) < 0.02:
        return Clue(f"{words} Return an absolute pressure.", ("gauge_as_absolute",))
    return Clue(words)


def _how_it_differs(
    definition: Definition, student: StudentFunction, theirs: Sequence[float], ours: Sequence[float]
) -> Clue:
    misses = misses_of(theirs, ours)
    if max(misses) < NEARLY_RIGHT:
        return Clue(
            f"It is close, and at most {max(misses):.2%} out, but it must be within {definition.tolerance:.2%}. "
            "If it has a loop, let that run until the value stops changing. If not, look for a rounded constant or a "
            "small term that is missing."
        )
    sentences = [_where_it_is_right(definition, misses), _wrong_powers(definition, student, misses)]
    return Clue(" ".join(filter(None, sentences)) or "None of the usual slips gives its values.")


def _where_it_is_right(definition: Definition, misses: Sequence[float]) -> str:
    is_right = [miss <= definition.tolerance for miss in misses]
    if sum(is_right) < 2:
        return ""
    return (
        f"It is right in {sum(is_right)} of the {len(misses)} cases, so compare the case below with one that works. "
        "The flow may be in another regime there, or a loop may stop too soon or take too long a step."
    )


def _wrong_powers(definition: Definition, student: StudentFunction, misses: Sequence[float]) -> str:
    """The arguments on which the result depends most differently from ours, each as a local power law."""
    case = definition.cases[telling_case(misses)]

    def power(function: Callable[[Case], float], name: str) -> float:
        ratio = function({**case, name: case[name] * NUDGE}) / (function(case) or math.nan)
        return math.log(ratio) / math.log(NUDGE) if ratio > 0 else math.nan

    powers = {name: (power(student.probe, name), power(definition.value, name)) for name in definition.parameters}
    gaps = {name: abs(their - our) for name, (their, our) in powers.items() if abs(their - our) > DIFFERENT_POWER}
    if not gaps:
        return ""
    worst, *others = sorted(gaps, key=lambda name: gaps[name], reverse=True)
    their, our = powers[worst]
    sentences = [f"Near the case below, it goes as {worst} to the power {their:.2g}, and should go as {our:.2g}."]
    if others:
        sentences.append(f"It also responds wrongly to {', '.join(others)}.")
    if alike := [name for name, (their, our) in powers.items() if abs(their - our) < SAME_POWER]:
        sentences.append(f"It responds rightly to {', '.join(alike)}.")
    return " ".join(sentences)

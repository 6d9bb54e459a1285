"""Choose the route that a worked solution takes, and put the model's checks where a person makes them.

The checker's own plan is the first choice, since a student's steps are marked against it. It is left only for a route
that is clearly kinder: one that magnifies rounding less, or that has a formula in place of a search.
"""

import math
from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace

from ..._core import Equation, Guesses, Remark, on_floats
from .._working import Route, Subject, direct_plan, names_in, steps_in
from .moves import Loop, Move, Part, by_hand, found_by, moves_in, used_by

TOUCHY = 8.0  # A step that magnifies an error by more than this costs about a figure, so another way is looked for.
MOST_REPLANS = 4  # Each puts one more awkward equation last. A kind route shows itself by then, if there is one.
# What a route costs a person, counted in plain steps.
COST_OF_A_SEARCH, COST_OF_A_LOST_FIGURE, COST_OF_A_GUESS, COST_OF_A_CHART_READ_BACKWARD = 2, 4, 8, 8
WORTH_CHANGING = 1.0  # Another route must save more than this.
AGREES = 1e-5  # A route that misses the solver's value by more than this share does not describe this problem.
MOST_STEPS_FOR_A_REMARK = 5  # A check that takes more is beside the point of the question.


@dataclass
class Outline:
    parts: list[Part | Remark]  # In the order in which they are written.
    right: dict[str, float]  # The givens and every step, with no rounding.

    @property
    def working(self) -> list[Part]:
        return [part for part in self.parts if not isinstance(part, Remark)]


def outline_of(subject: Subject, wanted: Sequence[str], by_any_means: bool) -> Outline:
    """The way to as many of the wanted numbers as a person can reach.

    `by_any_means` allows any guess, and starts from whatever else the model knows to be true of this problem.
    """
    route = subject.route
    if by_any_means:
        route = route.changed(known={name: given.value for name, given in subject.other_givens.items()})
        route = replace(route, equations=(*subject.also_true, *route.equations))
        route = _guessing(route, _any_guess(route.equations))
    outline = _kindest(route, subject, wanted)
    outline.parts = [*_each_when_needed(outline.working, wanted)]
    used = used_by(outline.working)
    for remark in subject.remarks:
        if not (remark.only_with and wanted and used.isdisjoint(remark.only_with)):
            _add_remark(outline, remark, subject)
    return outline


def _kindest(route: Route, subject: Subject, wanted: Sequence[str]) -> Outline:
    best = latest = _following(route, subject, wanted)
    put_last: list[Equation] = []
    for _ in range(MOST_REPLANS):
        if guesses := _awkward_guesses(latest):
            allowed = (*route.guesses.taught, *(route.guesses.usual or sorted(used_by(latest.working))))
            route = _guessing(route, Guesses(tuple(name for name in allowed if name not in guesses)))
        elif awkward := _most_awkward(latest, put_last):
            # The planner takes the first equation that it can, so it now takes this one only if nothing else will do.
            put_last.append(awkward)
            route = replace(route, equations=(*(each for each in route.equations if each is not awkward), awkward))
        else:
            break
        latest = _following(route, subject, wanted)
        if _cost(latest, wanted) < _cost(best, wanted) - WORTH_CHANGING:
            best = latest
    return best


def _any_guess(equations: Sequence[Equation]) -> Guesses:
    """A Mach number is tried first, since then the tables are read forward."""
    mach_numbers = [each.names[0] for each in equations if each.source == "table"]
    return Guesses((*mach_numbers, *(name for each in equations for name in (each.target, *each.names))))


def _guessing(route: Route, guesses: Guesses) -> Route:
    """A trial is tested on the right values, so first any that are missing are worked out."""
    near = {**route.near, **route.known}
    for equation in route.equations:
        for name in equation.quantities - near.keys():
            if len(equation.quantities - near.keys()) == 1 and (formula := equation.formula_for(name)):
                near[name] = on_floats(formula)(near)
    return replace(route, guesses=guesses, near=near)


def _following(route: Route, subject: Subject, wanted: Sequence[str]) -> Outline:
    """This route's way to those of the wanted values that it gets right."""
    plan = route.plan(wanted)
    integrated = {name: subject.value(name) for name, equation in steps_in(plan) if equation.source == "integration"}
    right = route.changed(taken=integrated).run(wanted)
    reached = [name for name in wanted if _agree(right.get(name, math.nan), subject.value(name))]
    if len(reached) < len(wanted):
        plan = route.plan(reached)
        right = {name: right[name] for name in (*route.known, *names_in(plan))}
    right |= {name: given.value for name, given in subject.other_givens.items()}
    return Outline([*by_hand(plan, right)], right)


def _agree(one: float, other: float) -> bool:
    return math.isclose(one, other, rel_tol=AGREES, abs_tol=1e-9)


def _awkward_guesses(outline: Outline) -> tuple[str, ...]:
    """Those of a trial that swings wildly, as one does that reads a flat chart backward."""
    for part in outline.parts:
        if isinstance(part, Loop) and any(move.reads_a_chart_backward for move in part.moves):
            return part.guesses
    return ()


def _most_awkward(outline: Outline, passed_over: Collection[Equation]) -> Equation | None:
    moves = [move for move in moves_in(outline.working) if move.equation not in passed_over]
    touchy = [move for move in moves if move.touchiness > TOUCHY]
    if touchy:
        return max(touchy, key=lambda move: move.touchiness).equation
    if any(isinstance(part, Loop) for part in outline.parts):
        return None  # To plan a trial again is slow, and it would not do away with the guess.
    return next((move.equation for move in moves if move.is_a_search), None)


def _cost(outline: Outline, wanted: Sequence[str]) -> float:
    if not outline.right.keys() >= set(wanted):
        return math.inf
    moves = list(moves_in(outline.working))
    searches = sum(move.is_a_search for move in moves)
    guesses = sum(len(part.guesses) for part in outline.parts if isinstance(part, Loop))
    lost_figures = sum(math.log10(move.touchiness) for move in moves if move.touchiness > 1)
    backward = sum(move.reads_a_chart_backward for move in moves)
    effort = len(moves) + COST_OF_A_SEARCH * searches + COST_OF_A_GUESS * guesses
    return effort + COST_OF_A_LOST_FIGURE * lost_figures + COST_OF_A_CHART_READ_BACKWARD * backward


def _each_when_needed(parts: Sequence[Part], wanted: Sequence[str]) -> list[Part]:
    """The same parts, ordered so that a value is found just before it is used, and not a page earlier."""
    finder = {name: index for index, part in enumerate(parts) for name in found_by(part)}
    order: list[int] = []

    def take(index: int) -> None:
        if index in order:
            return
        earlier = {finder[name] for name in used_by([parts[index]]) if name in finder} - {index}
        for each in sorted(earlier, reverse=True):  # The later a part was planned, the longer is the way to it.
            take(each)
        order.append(index)

    for index in sorted(finder[name] for name in wanted if name in finder):
        take(index)
    return [parts[index] for index in order]


def _add_remark(outline: Outline, remark: Remark, subject: Subject) -> None:
    """Put it as early as it can come, straight after the steps that it needs."""
    names = [name for name in remark.about if isinstance(name, str)]
    if not names:
        outline.parts.append(remark)
        return
    extra = _steps_to(names, (*remark.equations, *subject.route.equations), outline, subject)
    if extra is None:
        return
    needed = set(names)
    before: list[Part | Remark] = []
    after: list[Part | Remark] = []
    for part in reversed([*outline.parts, *extra]):
        if not isinstance(part, Remark) and not needed.isdisjoint(found_by(part)):
            needed |= used_by([part])
            before.insert(0, part)
        else:
            after.insert(0, part)
    # A check that has been placed already keeps its place, and so does all that leads up to it.
    placed = [index for index, part in enumerate(outline.parts) if isinstance(part, Remark)]
    settled = outline.parts[: placed[-1] + 1] if placed else []
    outline.parts = settled + [part for part in (*before, remark, *after) if not any(part is each for each in settled)]


def _steps_to(
    names: Sequence[str], equations: tuple[Equation, ...], outline: Outline, subject: Subject
) -> list[Part] | None:
    """The further steps to these quantities. None if they are out of easy reach."""
    plan = direct_plan(equations, outline.right, names)
    if plan is None or (outline.parts and len(plan) > MOST_STEPS_FOR_A_REMARK):
        return None
    values = dict(outline.right)
    for name, equation in steps_in(plan):
        values[name] = equation.solved_for(name, values, subject.route.near.get(name, 1.0))
    solved = {name: value for name in names if isinstance(value := subject.right.get(name), float)}
    if not all(map(math.isfinite, values.values())) or not all(_agree(values[name], solved[name]) for name in solved):
        return None
    outline.right = values
    return by_hand(plan, values)


def assumptions_in(outline: Outline) -> list[Move]:
    """The steps that are taken on trust, until a later remark bears them out."""
    found = []
    for index, part in enumerate(outline.parts):
        later = [each for each in outline.parts[index:] if isinstance(each, Remark)]
        if isinstance(part, Move) and any(part.equation in remark.bears_out for remark in later):
            found.append(part)
    return found

"""Put a model's equations in the order in which a person would use them.

A person looks down the page for an equation with just one unknown in it, solves it, and looks again. When no such
equation is left, they guess a quantity, carry on as if they knew it, and use a spare equation to check the guess.
The first kind of move is a `Step` and the second a `Trial`. A plan is a list of them, and holds no numbers.
"""

from collections.abc import Collection, Iterator, Mapping, Sequence
from functools import lru_cache
from itertools import combinations
from typing import NamedTuple

from ..._core import Equation, Guesses, mismatch

TAUGHT_ADVANTAGE = 3  # Students expect a trial that the books teach, so it is taken even if this many steps longer.
MOST_GUESSES = 2  # Nobody juggles three guesses by hand.

NUDGE = 1e-4  # The share by which a guess is moved to test a check: well above rounding, and still a small change.
NO_RESPONSE = 1e-11  # A check that moves by less than this for that nudge has moved only by rounding.
INDEPENDENT = 1e-3  # Two checks whose responses are parallel to within this angle, in radians, say the same thing.

# Marking a class asks for the same few plans many thousands of times. These limits only bound the memory.
MOST_DIRECT_PLANS = 5000
MOST_CHAINS = 20_000


class Step(NamedTuple):
    """Solve this equation for this quantity."""

    name: str
    equation: Equation


class Trial(NamedTuple):
    """Guess these, take the steps, and repeat until the checks hold."""

    guesses: tuple[str, ...]
    steps: tuple[Step, ...]
    checks: tuple[Equation, ...]


Plan = tuple[Step | Trial, ...]


def steps_in(plan: Sequence[Step | Trial]) -> Iterator[Step]:
    """Every step, including those inside a trial."""
    for part in plan:
        if isinstance(part, Step):
            yield part
        else:
            yield from part.steps


def trials_in(plan: Sequence[Step | Trial]) -> list[Trial]:
    return [part for part in plan if isinstance(part, Trial)]


def names_in(plan: Sequence[Step | Trial]) -> Iterator[str]:
    """The quantities that the plan finds, in order."""
    for part in plan:
        if isinstance(part, Step):
            yield part.name
        else:
            yield from part.guesses
            yield from (step.name for step in part.steps)


def equations_in(plan: Sequence[Step | Trial]) -> Iterator[Equation]:
    """Those of its steps, and those that check its trials."""
    for part in plan:
        if isinstance(part, Step):
            yield part.equation
        else:
            yield from (step.equation for step in part.steps)
            yield from part.checks


def quantities_in(plan: Sequence[Step | Trial]) -> set[str]:
    """All that the plan uses or finds."""
    return {name for equation in equations_in(plan) for name in equation.quantities}


# Making a plan.


class _Question(NamedTuple):
    equations: tuple[Equation, ...]
    known: frozenset[str]
    wanted: frozenset[str]
    guesses: Guesses


_DIRECT_PLANS: dict[_Question, Plan] = {}  # Those with no trial in them, which hold whatever the numbers are.


class NearbyFlow(dict[str, float]):
    """The values of one flow that the equations describe, and the plans that were tested on it.

    Whether a trial can be checked depends on the numbers. So a plan with a trial is kept with the flow that it was
    made for, and is never lent to another problem.
    """

    def __init__(self, values: Mapping[str, float]) -> None:
        super().__init__(values)
        self.plans: dict[_Question, Plan] = {}
        self.trials: dict[tuple[tuple[Equation, ...], frozenset[str], Guesses], Trial | None] = {}


def plan_for(
    equations: tuple[Equation, ...], known: Collection[str], wanted: Collection[str], near: NearbyFlow, guesses: Guesses
) -> Plan:
    """The steps to what is wanted, as far as it can be reached."""
    question = _Question(equations, frozenset(known), frozenset(wanted), guesses)
    plan = _DIRECT_PLANS.get(question)
    if plan is None:
        plan = near.plans.get(question)
    if plan is not None:
        return plan

    steps = _steps_from(equations, question.known)
    if question.wanted <= question.known.union(names_in(steps)):
        plan = _leading_to(steps, wanted)
        if len(_DIRECT_PLANS) > MOST_DIRECT_PLANS:
            _DIRECT_PLANS.clear()
        _DIRECT_PLANS[question] = plan
    else:
        plan = _leading_to(_with_trials(steps, question, near), wanted)
        near.plans[question] = plan
    return plan


def direct_plan(equations: tuple[Equation, ...], known: Collection[str], wanted: Collection[str]) -> Plan | None:
    """The steps to what is wanted. None if it cannot all be reached without a guess."""
    steps = _steps_from(equations, frozenset(known))
    return _leading_to(steps, wanted) if {*known, *names_in(steps)}.issuperset(wanted) else None


@lru_cache(maxsize=MOST_CHAINS)
def _steps_from(equations: tuple[Equation, ...], known: frozenset[str]) -> tuple[Step, ...]:
    """Every step that needs no guess, whether or not it turns out to be of use."""
    reached = set(known)
    steps = []
    while step := _next_step(equations, reached):
        steps.append(step)
        reached.add(step.name)
    return tuple(steps)


def _next_step(equations: tuple[Equation, ...], known: set[str]) -> Step | None:
    """The first equation with one unknown. So a model lists first the lines that a person would try first."""
    for equation in equations:
        unknowns = equation.quantities - known
        if len(unknowns) == 1:
            (name,) = unknowns
            return Step(name, equation)
    return None


def _with_trials(first_steps: Sequence[Step], question: _Question, near: NearbyFlow) -> list[Step | Trial]:
    """Each time that the steps run out, add a trial and the steps that it opens up."""
    equations = question.equations
    plan: list[Step | Trial] = list(first_steps)
    reached = question.known.union(names_in(plan))
    while not question.wanted <= reached:
        key = equations, reached, question.guesses
        if key not in near.trials:
            near.trials[key] = _best_trial(equations, reached, near, question.guesses)
        trial = near.trials[key]
        if trial is None:
            break
        plan.append(trial)
        plan += _steps_from(equations, reached.union(names_in(plan)))
        reached = reached.union(names_in(plan))
    return plan


def _leading_to(plan: Sequence[Step | Trial], wanted: Collection[str]) -> Plan:
    """Only the parts that are needed, found by working back from the answer."""
    needed = set(wanted)
    kept = []
    for part in reversed(plan):
        if not needed.isdisjoint(names_in([part])):
            kept.append(part)
            needed |= quantities_in([part])
    return tuple(reversed(kept))


# Choosing a trial.


class _AfterGuessing(NamedTuple):
    steps: tuple[Step, ...]  # Those that the guesses open up.
    reached: frozenset[str]  # All that is known after them.
    spare: tuple[Equation, ...]  # No step has used these, and yet all their quantities now have values.


def _best_trial(
    equations: tuple[Equation, ...], known: frozenset[str], near: Mapping[str, float], allowed: Guesses
) -> Trial | None:
    """The one with the fewest guesses, and then with the least work in each pass."""

    def effort(trial: Trial) -> int:
        if trial.guesses[0] in allowed.taught:
            return len(trial.steps) - TAUGHT_ADVANTAGE
        return len(trial.steps)

    # A search moves its guess by factors, so it needs a value to start from, and one that is not zero.
    candidates = [name for name in _in_order_of_preference(allowed, equations) if name not in known and near.get(name)]
    for count in range(1, MOST_GUESSES + 1):
        attempts = [_trial_of(guesses, equations, known, near) for guesses in combinations(candidates, count)]
        trials = [trial for trial in attempts if trial is not None]
        if trials:
            return min(trials, key=effort)
    return None


def _in_order_of_preference(allowed: Guesses, equations: tuple[Equation, ...]) -> list[str]:
    usual = allowed.usual
    if usual is None:
        usual = tuple(name for equation in equations for name in (equation.target, *equation.names))
    return list(dict.fromkeys((*allowed.taught, *usual)))


def _trial_of(
    guesses: tuple[str, ...], equations: tuple[Equation, ...], known: frozenset[str], near: Mapping[str, float]
) -> Trial | None:
    """The trial that starts from these guesses, if there is a spare equation to check each."""
    after = _after_guessing(guesses, equations, known)
    if len(after.spare) < len(guesses) or not after.reached <= near.keys():
        return None
    responses = _responses(guesses, after, near)
    for checks in combinations(after.spare, len(guesses)):
        if _can_fix_the_guesses([responses[check] for check in checks]):
            checked = {name for check in checks for name in check.quantities}
            return Trial(guesses, tuple(steps_in(_leading_to(after.steps, checked))), checks)
    return None


@lru_cache(maxsize=MOST_CHAINS)
def _after_guessing(guesses: tuple[str, ...], equations: tuple[Equation, ...], known: frozenset[str]) -> _AfterGuessing:
    steps = _steps_from(equations, known.union(guesses))
    reached = known.union(guesses, names_in(steps))
    used = {step.equation for step in steps}
    complete = [each for each in equations if each.quantities <= reached and not each.quantities <= known]
    return _AfterGuessing(steps, reached, tuple(each for each in complete if each not in used))


def _responses(
    guesses: tuple[str, ...], after: _AfterGuessing, near: Mapping[str, float]
) -> dict[Equation, list[float]]:
    """How far each spare equation goes out of balance when each guess in turn is nudged.

    A model states some facts twice, in different forms. The second form then holds for any guess at all, so it
    checks nothing, and only trying it with numbers shows that.
    """
    at_rest = _imbalances(after, dict(near), near)
    nudged = [_imbalances(after, {**near, guess: near[guess] * (1 - NUDGE)}, near) for guess in guesses]
    return {check: [each[check] - at_rest[check] for each in nudged] for check in after.spare}


def _imbalances(after: _AfterGuessing, values: dict[str, float], near: Mapping[str, float]) -> dict[Equation, float]:
    """Take the steps from these values, and see by how much each spare equation then fails."""
    for step in after.steps:
        values[step.name] = step.equation.solved_for(step.name, values, near[step.name])
    return {check: mismatch(check.value(values), values[check.target]) for check in after.spare}


def _can_fix_the_guesses(responses: list[list[float]]) -> bool:
    """Each check must respond to a guess, and two checks must not respond alike. There is a row for each check."""
    sizes = [max(map(abs, row)) for row in responses]
    if not min(sizes) > NO_RESPONSE:  # Written so that a NaN fails too.
        return False
    if len(responses) == 1:
        return True
    (a, b), (c, d) = responses
    determinant = a * d - b * c
    return abs(determinant) > INDEPENDENT * sizes[0] * sizes[1]

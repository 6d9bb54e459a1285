"""The givens as a system of equations in one regime: ln(quantity / given) = 0, for each given."""

from collections.abc import Callable, Hashable, Mapping, Sequence
from copy import copy
from functools import cached_property
from typing import Any, TypeVar

import numpy as np

from ..lockstep import Swept, any_swept, current_lockstep, values_of
from .dependence import NEGLIGIBLE, Dependence
from .derivatives import IMAGINARY_STEP, logarithmic_slopes
from .problem import InverseProblem, Regime

Value = TypeVar("Value")

# Logits at which nothing special happens. What depends on what is read there, since rounding blurs it at an extreme.
ORDINARY_LOGITS = (0.31, 0.83, -0.47)


class System:
    """Its arrays have a row for each element. There is just one, unless the equations differ along a sweep."""

    def __init__(self, problem: InverseProblem, regime: Regime) -> None:
        self.problem = problem
        self.regime = regime
        self.share_count = len(regime.shares)
        self.targets = problem.targets(regime)
        self.has_swept_constants = any_swept(*problem.constants.values())
        numbers: list[Any] = [*self.targets.values(), *problem.constants.values()]
        self.swept_numbers = [number for number in numbers if isinstance(number, Swept)]
        self.is_swept = bool(self.swept_numbers)
        self.element_count = current_lockstep().count if self.is_swept else 1

    def holding(self, share: str, value: float) -> "System":
        return System(self.problem, self.regime.holding(share, value))

    @cached_property
    def dependence(self) -> Dependence:
        # A given of zero has no logarithm. It holds only at an edge, and is checked afterwards.
        nonzero = tuple(name for name, target in self.targets.items() if target)
        kind = self._kind_of_dependence()

        def work_out() -> Dependence:
            leader = current_lockstep().leader if self.is_swept else 0
            gradients = {name: each[0] for name, each in self._gradients(np.array([leader])).items()}
            equations = [name for name in nonzero if name in gradients]
            return Dependence(gradients, equations, essential=self.problem.balances.values())

        return self.remembered(("dependence", nonzero, kind), work_out)

    @cached_property
    def applies(self) -> bool:
        """False if a given rules this regime out, as a shock's position rules out a flow with no shock."""
        return self.regime.may_have(self.problem.given) and self.targets.keys() <= self.dependence.gradients.keys()

    @cached_property
    def wanted(self) -> set[str]:
        """The wanted quantities that this regime has."""
        return self.dependence.gradients.keys() & self.problem.wanted

    @property
    def is_determined(self) -> bool:
        return self.wanted <= self.dependence.fixed

    def is_mach_number(self, name: str) -> bool:
        return name in self.regime.ranges

    @cached_property
    def ordinary_points(self) -> Any:
        """Each scale has its given value, if it has one, and otherwise its typical value."""
        points = np.empty((self.element_count, self.share_count + len(self.problem.scales)))
        points[:, : self.share_count] = ORDINARY_LOGITS[: self.share_count]
        scales = [self.problem.given.get(name) or typical for name, typical in self.problem.scales.items()]
        points[:, self.share_count :] = np.log(self.table_of(scales))
        return points

    def table_of(self, numbers: Sequence[Any]) -> Any:
        """A column for each of these numbers."""
        table = np.empty((self.element_count, len(numbers)))
        for column, number in enumerate(numbers):
            if isinstance(number, Swept) and not self.is_swept:
                number = number.values[current_lockstep().leader]  # It is only a typical value, so any will do.
            table[:, column] = values_of(number)
        return table

    def number_from(self, column: Any) -> Any:
        """The other way: a value for each element, as the one number that the rest of the solver takes it for."""
        return Swept(column) if self.is_swept else column.item()

    def state(self, coordinates: Sequence[Any], elements: Any) -> Mapping[str, Any]:
        """Every quantity at some points, each of which belongs to one of `elements`."""
        constants = {}
        for name, constant in self.problem.constants.items():
            constants[name] = constant.values[elements] if isinstance(constant, Swept) else constant
        return self.problem.state(self.regime, coordinates, constants)

    def stepped_state(self, points: Any, elements: Any, parameters: Sequence[int]) -> Mapping[str, Any]:
        """The state with an imaginary step in each of these parameters: a row for each, and a column for each point."""
        coordinates = list(points.T)
        steps = np.eye(len(parameters)) * (1j * IMAGINARY_STEP)
        for parameter, step in zip(parameters, steps, strict=True):
            coordinates[parameter] = coordinates[parameter] + step[:, None]
        return self.state(coordinates, elements)

    def remembered(self, what: Hashable, work_out: Callable[[], Value]) -> Value:
        """In a sweep, every pass poses its problem anew, but what an earlier pass worked out still holds."""
        if self._identity is None:
            return work_out()
        return current_lockstep().remembered((self._identity, what), work_out)

    @cached_property
    def _identity(self) -> Hashable | None:
        problem = self.problem
        if not any_swept(*problem.given.values(), *problem.constants.values()):
            return None
        numbers = [*self.targets.items(), *problem.constants.items()]
        fingerprints = [(name, np.asarray(values_of(number)).tobytes()) for name, number in numbers]
        return problem.variant, self.regime.name, *self.regime.held_shares.items(), *problem.scales, *fingerprints

    def _gradients(self, elements: Any) -> dict[str, Any]:
        """Of each quantity's logarithm. A quantity that this regime lacks, such as a shock's position, is left out."""
        parameters = range(self.ordinary_points.shape[1])
        state = self.stepped_state(self.ordinary_points[elements], elements, parameters)
        names = [name for name in dict.fromkeys((*self.targets, *self.problem.names)) if state[name] is not None]
        values = _gathered(state, names, len(parameters), len(elements))
        # A quantity that is zero throughout the regime depends on nothing.
        gradients = np.where(values.real == 0, 0.0, logarithmic_slopes(values))
        return dict(zip(names, gradients.transpose(1, 0, 2), strict=True))

    def _kind_of_dependence(self) -> Hashable:
        """A constant can change what depends on what, as a roughness of zero does. The elements must be alike."""
        if not self.has_swept_constants:
            return None
        zeros = tuple(not constant for constant in self.problem.constants.values())

        def patterns() -> Any:
            gradients = np.hstack([*self._gradients(np.arange(self.element_count)).values()])
            return np.abs(gradients) > NEGLIGIBLE

        depends = self.remembered("patterns", patterns)
        leaders = depends[current_lockstep().leader]
        current_lockstep().follow_leader((depends == leaders).all(axis=1))
        return zeros, leaders.tobytes()


class Equations:
    """Some independent givens, and as many parameters to solve for. The other parameters keep their starting values."""

    def __init__(self, system: System, givens: Sequence[str]) -> None:
        self.system = system
        self.share_count = system.share_count
        # A scale that is itself given needs neither an equation nor a search.
        scales = system.problem.scales
        self.names = [name for name in givens if name not in scales]
        open_scales = [self.share_count + place for place, name in enumerate(scales) if name not in givens]
        # Where there is a choice, solve for a scale and leave a share free, since the starts try many values of it.
        self.unknowns = system.dependence.unknowns(self.names, [*open_scales, *range(self.share_count)])
        self.unknown_shares = len([parameter for parameter in self.unknowns if parameter < self.share_count])
        self.has_free_shares = self.unknown_shares < self.share_count

        self.ordinary_points = system.ordinary_points
        self.targets = system.table_of([system.targets[name] for name in self.names])
        self._elements_of_system = np.arange(system.element_count)

    def for_elements(self, elements: Any) -> "Equations":
        """The same equations, with these as elements 0, 1, 2 and so on. One may be listed more than once."""
        chosen = copy(self)
        chosen.ordinary_points, chosen.targets = self.ordinary_points[elements], self.targets[elements]
        chosen._elements_of_system = self._elements_of_system[elements]
        return chosen

    def state(self, points: Any, elements: Any) -> Mapping[str, Any]:
        return self.system.state(points.T, self._elements_of_system[elements])

    def residuals(self, points: Any, elements: Any) -> Any:
        state = self.state(points, elements)
        values = _gathered(state, self.names, 1, len(points)).real[:, :, 0]
        return np.log(values / self.targets[elements])

    def linearised(self, points: Any, elements: Any, parameters: Sequence[int] = ()) -> tuple[Any, Any]:
        """At each point, the Jacobian and the residuals. The slopes are in the unknowns, unless others are named."""
        slopes, values = slopes_and_values(
            self.system, points, self._elements_of_system[elements], self.names, parameters or self.unknowns
        )
        return slopes, np.log(values / self.targets[elements])


def slopes_and_values(
    system: System, points: Any, elements: Any, names: Sequence[str], parameters: Sequence[int]
) -> tuple[Any, Any]:
    """At each point, the slopes of these quantities' logarithms in these parameters, and the quantities themselves."""
    values = _gathered(system.stepped_state(points, elements, parameters), names, len(parameters), len(points))
    return logarithmic_slopes(values), values.real[:, :, 0]


def _gathered(state: Mapping[str, Any], names: Sequence[str], parameter_count: int, point_count: int) -> Any:
    """A stepped state as one array, by point, then quantity, then parameter."""
    values = np.empty((len(names), parameter_count, point_count), complex)
    for row, name in enumerate(names):
        values[row] = state[name]
    return values.transpose(2, 0, 1)

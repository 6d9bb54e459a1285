"""The givens as a system of equations in one regime: ln(quantity / given) = 0, for each given."""

from collections.abc import Mapping, Sequence
from functools import cached_property
from typing import Any

import numpy as np

from .dependence import Dependence
from .derivatives import IMAGINARY_STEP, logarithmic_slopes
from .problem import Problem, Regime

# Logits at which nothing special happens. What depends on what is read there, since rounding blurs it at an extreme.
ORDINARY_LOGITS = (0.31, 0.83, -0.47)


class System:
    def __init__(self, problem: Problem, regime: Regime) -> None:
        self.problem = problem
        self.regime = regime
        self.share_count = len(regime.shares)
        self.targets = problem.targets(regime)

    def holding(self, share: str, value: float) -> "System":
        return System(self.problem, self.regime.holding(share, value))

    @cached_property
    def ordinary_point(self) -> Any:
        scales = [self.problem.given.get(name) or typical for name, typical in self.problem.scales.items()]
        return np.array([*ORDINARY_LOGITS[: self.share_count], *np.log(scales)])

    @cached_property
    def dependence(self) -> Dependence:
        gradients = self._gradients()
        # A given of zero has no logarithm. It holds only at an edge, and is checked afterwards.
        equations = [name for name, target in self.targets.items() if target and name in gradients]
        return Dependence(gradients, equations, essential=self.problem.balances.values())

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
        return name.startswith("mach")

    def stepped_state(self, points: Any, parameters: Sequence[int]) -> Mapping[str, Any]:
        """The state with an imaginary step in each of these parameters: a row for each, and a column for each point."""
        coordinates = list(points.T)
        steps = np.eye(len(parameters)) * (1j * IMAGINARY_STEP)
        for parameter, step in zip(parameters, steps, strict=True):
            coordinates[parameter] = coordinates[parameter] + step[:, None]
        return self.problem.state(self.regime, coordinates)

    def linearised(self, points: Any, names: Sequence[str], parameters: Sequence[int]) -> tuple[Any, Any]:
        """At each point, the Jacobian of these equations in these parameters, and the equations' residuals."""
        state = self.stepped_state(points, parameters)
        values = np.empty((len(names), len(parameters), len(points)), complex)
        for row, name in enumerate(names):
            values[row] = state[name]
        values = values.transpose(2, 0, 1)
        targets = [self.targets[name] for name in names]
        return logarithmic_slopes(values), np.log(values.real[:, :, 0] / targets)

    def _gradients(self) -> dict[str, Any]:
        """Of each quantity's logarithm. A quantity that this regime lacks, such as a shock's position, is left out."""
        parameters = range(len(self.ordinary_point))
        state = self.stepped_state(self.ordinary_point[None], parameters)
        names = [name for name in dict.fromkeys((*self.targets, *self.problem.names)) if state[name] is not None]
        values = np.empty((len(names), len(parameters), 1), complex)
        for row, name in enumerate(names):
            values[row] = state[name]
        # A quantity that is zero throughout the regime depends on nothing.
        gradients = np.where(values.real == 0, 0.0, logarithmic_slopes(values))
        return dict(zip(names, gradients[:, :, 0], strict=True))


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

    def linearised(self, points: Any) -> tuple[Any, Any]:
        return self.system.linearised(points, self.names, self.unknowns)

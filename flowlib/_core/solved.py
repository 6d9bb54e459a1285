"""The result of a model that is solved from any givens."""

import inspect
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, fields
from typing import TYPE_CHECKING, Any, ClassVar, TypeVar

import numpy as np

from .call import Call
from .quantities import Variables
from .result import Result, frozen

# A result's table repeats the givens, apart from these, which seldom tell the reader anything.
NOT_REPEATED = ("minor_loss", "roughness", "T0")


class _WorkedOutLater:
    """A quantity that is worked out when it is first read, so that a long sweep pays only for what it uses."""

    def __init__(self, name: str) -> None:
        self.name = name

    def __get__(self, result: "Solved | None", _: type) -> Any:
        if result is None:
            return self
        with np.errstate(all="ignore"):
            value = frozen(result._state[self.name] if result._state else None, result._shape)
        vars(result)[self.name] = value
        return value


@dataclass(frozen=True, kw_only=True, repr=False, eq=False)
class Solved(Result):
    """A result of the solver. Each quantity is an attribute, and is None where the givens do not fix it."""

    gas: Any
    _state: Mapping[str, Any] = field(default_factory=dict)
    _shape: tuple[int, ...] = ()

    _QUANTITIES: ClassVar[Variables]

    def __init_subclass__(cls) -> None:
        for name in cls._QUANTITIES.keys() - inspect.get_annotations(cls).keys():
            setattr(cls, name, _WorkedOutLater(name))

    if TYPE_CHECKING:

        def __getattr__(self, name: str) -> Any: ...

    def _rows(self) -> Variables:
        givens = [name for name in self.inputs if name not in NOT_REPEATED or name in self._asked]
        return self._ROWS | {name: self._QUANTITIES[name] for name in (*givens, *self._asked)}

    def __getstate__(self) -> dict[str, Any]:
        return super().__getstate__() | {"_state": {name: getattr(self, name) for name in self._QUANTITIES}}


SolvedType = TypeVar("SolvedType", bound=Solved)


def result_of(
    kind: type[SolvedType], call: Call, state: Mapping[str, Any], notes: Iterable[str], **others: Any
) -> SolvedType:
    """`others` holds any fields of the result that are not quantities."""
    quantities = {
        item.name: frozen(state[item.name], call.shape) for item in fields(kind) if item.name in kind._QUANTITIES
    }
    return kind(
        gas=call.gas,
        inputs=call.given,
        notes=tuple(dict.fromkeys((*call.remarks, *notes))),
        _typed=call.typed,
        _asked=call.find,
        _model=call.model.name,
        _state=state,
        _shape=call.shape,
        **quantities,
        **others,
    )

"""What every solved problem has in common."""

from collections.abc import Mapping
from dataclasses import dataclass, field, fields
from types import MappingProxyType
from typing import Any, ClassVar, NamedTuple

import numpy as np

from .console import Printable
from .display import Table
from .inputs import plain
from .quantities import Variables


def frozen(value: Any, shape: tuple[int, ...] | None = None) -> Any:
    """A float, or a read-only array of the given shape."""
    if value is None or not (shape or (isinstance(value, np.ndarray) and value.ndim)):
        return plain(value)
    return np.broadcast_to(value, shape or value.shape)


@dataclass(frozen=True, kw_only=True, repr=False, eq=False)
class Result:
    """Frozen SI values, with the `inputs` that gave them (in SI) and any `notes` on how far to trust them."""

    inputs: Mapping[str, Any]
    notes: tuple[str, ...] = ()
    _typed: Mapping[str, Any] = field(default_factory=dict)  # The inputs as the user wrote them, units and all.
    _asked: tuple[str, ...] = ()  # What the call named with `find`.
    _model: str = ""  # The name of the model that gave it.

    _ROWS: ClassVar[Variables]  # What its table shows.

    def __post_init__(self) -> None:
        for name, value in vars(self).items():
            if isinstance(value, np.ndarray | np.generic):
                object.__setattr__(self, name, frozen(value))
        inputs = {name: frozen(value) for name, value in self.inputs.items()}
        object.__setattr__(self, "inputs", MappingProxyType(inputs))
        object.__setattr__(self, "notes", tuple(map(Printable, self.notes)))

    def __getstate__(self) -> dict[str, Any]:
        return {item.name: getattr(self, item.name) for item in fields(self)} | {"inputs": dict(self.inputs)}

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state)
        self.__post_init__()

    def _title(self) -> str:
        raise NotImplementedError

    def _rows(self) -> Variables:
        return self._ROWS

    def table(self, units: str = "SI") -> Table:
        """The result as a table, in "SI" or "US" units."""
        rows = [
            (variable.label, name, variable.measure.text(getattr(self, name), units, digits=5))
            for name, variable in self._rows().items()
            if getattr(self, name) is not None
        ]
        return Table(self._title(), ("Quantity", "Name", "Value"), rows, self.notes)

    def __repr__(self) -> str:
        return repr(self.table())

    def _repr_html_(self) -> str:
        return self.table()._repr_html_()


class AsCalled(NamedTuple):
    model: str
    title: str
    typed: Mapping[str, Any]
    asked: tuple[str, ...]


def as_called(result: Result) -> AsCalled:
    """How a result was asked for. The rest of flowlib needs to know, but it is no part of what users are promised."""
    return AsCalled(result._model, result._title(), result._typed, result._asked)

"""The door to the solver: check a call's keywords, solve each element of an array, and make the result."""

import inspect
from collections.abc import Callable, Collection, Iterable, Mapping
from dataclasses import dataclass, field, fields, replace
from typing import TYPE_CHECKING, Any, ClassVar, Self, TypeVar

import numpy as np

from .._units import KINDS, choose, from_si, read_number, unit_remarks, unknown_name
from .bad_calls import explaining_bad_calls
from .display import Measure, format_number
from .errors import ChokedFlowError, GivensError
from .inputs import Floats, anywhere, common_shape, finite, flag, positive
from .result import Result, frozen
from .solver import Index, at_elements, element_of, folded_notes, stacked

Function = TypeVar("Function", bound=Callable[..., Any])
Solution = tuple[Mapping[str, Any], list[str]]  # The value of each quantity, and the notes.
SIGNED = {"dp", "heat", "entropy_rise"}
MAY_BE_ZERO = {"p2", "back_pressure", "roughness", "relative_roughness", "minor_loss", "shock_position"}
MAY_BE_ZERO |= {
    "friction_length1",
    "friction_length2",
    "mass_flow",
    "mass_flux",
    "molar_flow",
    "volume_flow",
    "v1",
    "mach1",
}


class _Later:
    """A quantity that is worked out when it is first read, so that a long sweep pays only for what it uses."""

    def __init__(self, name: str) -> None:
        self.name = name

    def __get__(self, result: "Solved | None", _: type) -> Any:
        if result is None:
            return self
        with np.errstate(all="ignore"):
            vars(result)[self.name] = value = frozen(result._state[self.name] if result._state else None, result._shape)
        return value


@dataclass(frozen=True, kw_only=True, repr=False, eq=False)
class Solved(Result):
    """A result of the solver. Each quantity is an attribute, and is None where the givens do not fix it."""

    gas: Any
    _state: Mapping[str, Any] = field(default_factory=dict)
    _shape: tuple[int, ...] = ()
    _asked: tuple[str, ...] = ()

    _QUANTITIES: ClassVar[Mapping[str, tuple[str, Measure]]]

    def __init_subclass__(cls) -> None:
        for name in cls._QUANTITIES.keys() - inspect.get_annotations(cls).keys():
            setattr(cls, name, _Later(name))

    if TYPE_CHECKING:

        def __getattr__(self, name: str) -> Any: ...

    @classmethod
    def _of(cls, call: "Call", state: Mapping[str, Any], notes: Iterable[str], **others: Any) -> Self:
        eager = {
            item.name: frozen(state[item.name], call.shape) for item in fields(cls) if item.name in cls._QUANTITIES
        }
        notes = tuple(dict.fromkeys((*call.remarks, *notes)))
        ours = {"_typed": call.typed, "_state": state, "_shape": call.shape, "_asked": call.find}
        return cls(gas=call.gas, inputs=call.given, notes=notes, **ours, **eager, **others)  # type: ignore[arg-type]

    def _rows(self) -> Mapping[str, tuple[str, Measure]]:
        return {
            **self._ROWS,
            **{
                name: self._QUANTITIES[name]
                for name in (*self.inputs, *self._asked)
                if name not in ("minor_loss", "roughness", "T0") or name in self._asked
            },
        }

    def __getstate__(self) -> dict[str, Any]:
        return super().__getstate__() | {"_state": {name: getattr(self, name) for name in self._QUANTITIES}}


@dataclass(frozen=True)
class Call:
    """One call's arguments, checked and in SI."""

    gas: Any
    quantities: Mapping[str, tuple[str, Measure]]
    given: Mapping[str, Floats]
    typed: Mapping[str, Any] = field(default_factory=dict)
    shape: tuple[int, ...] = ()
    find: tuple[str, ...] = ()
    supersonic: bool | None = None
    on_choke: str = "raise"

    @classmethod
    def read(
        cls,
        gas: Any,
        quantities: Mapping[str, tuple[str, Measure]],
        keywords: Mapping[str, Any],
        find: Any = None,
        supersonic: Any = None,
        on_choke: str = "raise",
    ) -> "Call":
        choose("on_choke", on_choke, ("raise", "nan"))
        for name in keywords:
            if name in ("f", "fd", "friction", "friction_factor") and "darcy" in quantities:
                raise TypeError(f"Say which friction factor {name} is: darcy=..., or fanning=... (a quarter of it).")
            if name not in quantities or name == "regime":
                raise TypeError(unknown_name("keyword", name, quantities))
        typed = {name: value for name, value in keywords.items() if value is not None}
        given = {name: _read(name, value, quantities[name][1].kind) for name, value in typed.items()}
        if not (find is None or isinstance(find, Iterable)):
            raise TypeError(f"find must be a quantity's name, or several; got {find!r:.40}.")
        find = tuple(find.replace(",", " ").split() if isinstance(find, str) else find or ())
        for name in find:
            choose("quantity to find", name, quantities)
        branch = None if supersonic is None else flag("supersonic", supersonic)
        return cls(gas, quantities, given, typed, common_shape(given), find, branch, on_choke)

    @property
    def remarks(self) -> list[str]:
        return [
            note for name, typed in self.typed.items() for note in unit_remarks(typed, self.quantities[name][1].kind)
        ]

    def show(self, name: str, value: float) -> str:
        """In the unit that the user wrote it in, if they wrote one."""
        measure, typed = self.quantities[name][1], self.typed.get(name)
        if isinstance(typed, str) and (unit := read_number(typed).unit):
            return f"{format_number(from_si(value, measure.kind, unit), 5)} {unit}"
        return measure.text(value, digits=5)

    def element(self, index: Index) -> "Call":
        """The single problem at one place in the arrays."""
        given = {name: element_of(value, self.shape, index) for name, value in self.given.items()}
        return replace(self, given=given, shape=())

    def each(self, solve: Callable[["Call"], Solution], names: Iterable[str] = ()) -> Solution:
        """Run a solver of single problems on each element. `names` are any more that the result has."""
        names = [*dict.fromkeys([*self.quantities, *names])]
        states, notes = [], {}
        for index in np.ndindex(self.shape):
            element = self.element(index)
            try:
                state, notes[index] = solve(element)
                element._require_unchoked_if_stated(state)
            except ValueError as error:
                if self.on_choke == "raise" or isinstance(error, GivensError):
                    error.args = (at_elements([index], str(error)),)
                    raise
                # Givens may be impossible for other reasons than choking, such as a pressure that rises.
                marks = {"choked": isinstance(error, ChokedFlowError), "regime": ""}
                state = dict.fromkeys(names, np.nan) | dict(element.given) | marks
                notes[index] = [str(error)]
            states.append(state)
        if not self.shape:
            return states[0], notes[()]
        return stacked(states, names, self.shape), folded_notes(notes)

    def _require_unchoked_if_stated(self, state: Mapping[str, Any]) -> None:
        if self.given.get("choked") is False and state["choked"]:
            raise GivensError(
                "The givens conflict: choked=False was given, but with the others as they are the flow chokes. "
                "Correct one of them, or leave choked out."
            )


def _read(name: str, value: Any, kind: str) -> Floats:
    if name == "choked":
        return flag(name, value)
    if name in SIGNED:
        return finite(name, value, kind)
    if name in ("mach2", "v2") and anywhere(finite(name, value, kind) == 0):
        raise ValueError(
            f"{name} must be above zero. If the gas comes to rest beyond section 2, leave {name} out. Its state at "
            "rest is p02 and T02, and a tank that a pipe runs into has the back pressure, p2."
        )
    return positive(name, value, kind, or_zero=name in MAY_BE_ZERO)


def takes(
    quantities: Mapping[str, tuple[str, Measure]], without: Collection[str] = ()
) -> Callable[[Function], Function]:
    """Show a function's `**givens` as real keywords: in its signature and, with units, in its docstring."""

    def describe(function: Function) -> Function:
        signature, names = (
            inspect.signature(function),
            [name for name in quantities if name not in (*without, "regime")],
        )
        gas, *options, _ = signature.parameters.values()
        keywords = [inspect.Parameter(name, inspect.Parameter.KEYWORD_ONLY, default=None) for name in names]
        function.__signature__ = signature.replace(parameters=[gas, *keywords, *options])  # type: ignore[attr-defined]
        lines = ["gas : a Gas, or a name such as 'air'"]
        for name in names:
            label, measure = quantities[name]
            unit = "True or False" if name == "choked" else KINDS[measure.kind].base or "no unit"
            lines.append(f"{name} : {label[0].lower()}{label[1:]} [{unit}]")
        lines += [f"{option.name} : {_OPTIONS[option.name]}" for option in options]
        head = "Arguments. A bare number is in the unit shown; text such as '3 bar' may be in any."
        function.__doc__ = inspect.cleandoc(function.__doc__ or "").replace(
            "{arguments}", "\n    ".join([head, *lines])
        )
        return explaining_bad_calls(function)

    return describe


_OPTIONS = {
    "find": "the name, or names, of what is wanted, where the givens fix only a part. The rest is then None",
    "supersonic": "True asks for the supersonic answer where two fit, and False for the subsonic",
    "on_choke": "'raise', or 'nan' to mark the elements of a sweep that cannot pass",
}

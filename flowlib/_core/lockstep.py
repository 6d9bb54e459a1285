"""Run code that was written for one problem on all the elements of a sweep at once.

A given that differs between the elements is handed to that code as a `Swept`, which holds every element's value and
does arithmetic like one number. At an `if`, the elements may disagree. Then the code goes the way of the first of them,
the *leader*, and those that would go the other way drop out, to wait for a later pass. So the elements that finish a
pass have all taken the very branches that each would take alone, and a sweep needs one pass for each way through the
code: say one for the subsonic elements, one for the choked, and one for the impossible.

A `Swept` never gives up a plain number. Code that asks for one, as `math.log` does, raises `SolveAlone`, and the
elements of that pass are solved one by one. That is slower, but never wrong.
"""

from collections.abc import Callable, Hashable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import wraps
from typing import Any, NoReturn, ParamSpec, TypeVar

import numpy as np
from numpy.lib.mixins import NDArrayOperatorsMixin

Arguments = ParamSpec("Arguments")
Value = TypeVar("Value")

# Sets off the number of a blank in a text. No message holds this character.
BLANK = "\0"


class SolveAlone(Exception):
    """The elements of this pass cannot be solved together."""


class Lockstep:
    """The passes over one sweep."""

    def __init__(self, count: int) -> None:
        self.count = count
        self.unsolved = np.ones(count, bool)
        self.in_step = self.unsolved.copy()  # The elements that have kept with the leader, so far in this pass.
        self.leader = 0
        self._is_array_code = False
        self._blanks: list[tuple[Callable[..., str], tuple[Any, ...], dict[str, Any]]] = []
        self._remembered: dict[Hashable, Any] = {}

    @contextmanager
    def next_pass(self) -> Iterator[None]:
        self.in_step = self.unsolved.copy()
        self.leader = int(self.unsolved.argmax())
        token = _CURRENT.set(self)
        try:
            # Those that have dropped out are still carried through the arithmetic, where they may well overflow.
            with np.errstate(all="ignore"):
                yield
        finally:
            _CURRENT.reset(token)
            self.unsolved &= ~self.in_step

    def follow_leader(self, conditions: Any) -> bool:
        """The leader's condition. The elements whose condition differs drop out."""
        if self._is_array_code:
            return bool(conditions.any())
        outcome = bool(conditions[self.leader])
        self.in_step &= conditions.astype(bool, copy=False) == outcome
        return outcome

    @contextmanager
    def array_code(self) -> Iterator[None]:
        """For code that was written for arrays, in which an `if` only skips work that no element needs."""
        before, self._is_array_code = self._is_array_code, True
        try:
            yield
        except ValueError as error:  # It may be about any one of the elements.
            raise SolveAlone from error
        finally:
            self._is_array_code = before

    def remembered(self, key: Hashable, work_out: Callable[[], Value]) -> Value:
        """Work out something for all the unsolved elements, unless an earlier pass has done so."""
        if key not in self._remembered:
            self._remembered[key] = work_out()
        return self._remembered[key]

    def blank_for(self, write: Callable[..., str], arguments: tuple[Any, ...], keywords: dict[str, Any]) -> str:
        self._blanks.append((write, arguments, keywords))
        return f"{BLANK}{len(self._blanks) - 1}{BLANK}"

    def filled_in(self, text: str, elements: Any) -> list[str]:
        """The text as each of these elements would have it."""
        columns = []
        for place, piece in enumerate(text.split(BLANK)):
            if place % 2 == 0:
                columns.append([piece] * len(elements))
            else:
                write, arguments, keywords = self._blanks[int(piece)]
                each = zip(*(_for_each(argument, elements) for argument in arguments), strict=True)
                columns.append([write(*one, **keywords) for one in each])
        return ["".join(pieces) for pieces in zip(*columns, strict=True)]


_CURRENT: ContextVar[Lockstep] = ContextVar("lockstep")


def current_lockstep() -> Lockstep:
    return _CURRENT.get()


class Swept(NDArrayOperatorsMixin):
    """One number for each element of a sweep. It takes operators, NumPy's ufuncs and `np.where`."""

    __slots__ = ("values",)

    def __init__(self, values: Any) -> None:
        self.values = values

    def __bool__(self) -> bool:
        return current_lockstep().follow_leader(self.values)

    def __array_ufunc__(self, ufunc: Any, method: str, *inputs: Any, **keywords: Any) -> "Swept":
        if method != "__call__":
            self._refuse()
        keywords.pop("out", None)  # `x *= 2` makes a new number, and must not change the one that x was.
        return _result_of(ufunc, inputs, keywords)

    def __array_function__(self, function: Any, types: Any, arguments: Any, keywords: Any) -> "Swept":
        if function not in (np.where, np.clip, np.real):
            self._refuse()
        return _result_of(function, arguments, keywords)

    def _refuse(self, *_: Any, **__: Any) -> NoReturn:
        raise SolveAlone

    def __getattr__(self, name: str) -> NoReturn:
        if name.startswith("_"):
            raise AttributeError(name)  # NumPy asks for these to learn what we are.
        raise SolveAlone

    __array__ = __float__ = __int__ = __round__ = __format__ = __str__ = _refuse


def _result_of(function: Callable[..., Any], arguments: Any, keywords: Any) -> Swept:
    plain = []
    for argument in arguments:
        if isinstance(argument, np.ndarray) and argument.ndim:
            raise SolveAlone  # Its axis is some other than the sweep's, such as the points of a search.
        plain.append(values_of(argument))
    return Swept(function(*plain, **keywords))


def values_of(number: Any) -> Any:
    """The array in a `Swept`. Anything else is the same for every element, and is returned as it is."""
    return number.values if isinstance(number, Swept) else number


def any_swept(*numbers: Any) -> bool:
    return Swept in map(type, numbers)


def elementwise(function: Callable[Arguments, Any]) -> Callable[Arguments, Any]:
    """Let a function that already takes arrays, and treats each element separately, take a `Swept`."""

    @wraps(function)
    def on_arrays(*arguments: Any, **keywords: Any) -> Any:
        if not any_swept(*arguments):
            return function(*arguments, **keywords)
        with current_lockstep().array_code():
            return _result_of(function, map(_without_dropouts, arguments), keywords)

    return on_arrays


def _without_dropouts(number: Any) -> Any:
    """Those that have dropped out may hold nonsense, which a function could refuse. Give them the leader's value."""
    if not isinstance(number, Swept):
        return number
    lockstep = current_lockstep()
    return Swept(np.where(lockstep.in_step, number.values, number.values[lockstep.leader]))


def worded_for_each(write: Callable[Arguments, str]) -> Callable[Arguments, str]:
    """Let a function that puts numbers into words take a `Swept`. It then leaves a blank, to be filled in later."""

    @wraps(write)
    def write_or_leave_blank(*arguments: Any, **keywords: Any) -> str:
        if any_swept(*arguments):
            return current_lockstep().blank_for(write, arguments, keywords)
        return write(*arguments, **keywords)

    return write_or_leave_blank


def _for_each(argument: Any, elements: Any) -> list[Any]:
    if isinstance(argument, Swept):
        return argument.values[elements].tolist()
    return [argument] * len(elements)

"""Calling a function that a student wrote, which may be unfinished, raise an error or never return."""

import dis
import inspect
import io
import linecache
import math
import sys
import time
import traceback
import warnings
from collections.abc import Callable, Sequence
from contextlib import redirect_stdout
from numbers import Real
from types import FrameType
from typing import Any

import numpy as np

from .definition import Case

LONGEST_CALL = 5.0  # Seconds. A call that takes longer than this is taken to be a loop that never ends.
LONGEST_PROBING = 5.0  # Seconds. After this long we stop looking for clues, and report what we have.

# What an error usually means in a first attempt, by a part of Python's own message.
HINTS = {
    "for ^": "In Python a power is written with **, as in x**2, and not with ^.",
    "bitwise_xor": "In Python a power is written with **, as in x**2, and not with ^.",
    "'ln' is not defined": "The natural logarithm is called log in Python: from math import log.",
    "is not defined": "Check its spelling, and that it is a parameter or was imported: from math import sqrt.",
    "local variable": "That name is used before it has a value. A loop needs a first guess before it starts.",
    "object is not callable": "A * may be missing before a bracket, as in 2*(a + b).",
    "math domain error": "It took the root or the logarithm of a negative number, or the logarithm of zero.",
    "expected a": "It took the root or the logarithm of a negative number, or the logarithm of zero.",
    "must have different signs": "The root is not between the two ends that the search was given.",
    "division by zero": "Something that it divides by came to zero.",
}


class NotWritten(Exception):
    """The function still has its `...`."""


class Failure(Exception):
    """The function gave no number. The message is for the student."""


class _TookTooLong(BaseException):
    """It is no Exception, so that the student's own `except` does not swallow it."""


class StudentFunction:
    def __init__(self, function: Callable[..., Any], parameters: Sequence[str]) -> None:
        self._function, self._parameters = function, parameters
        self._code = getattr(inspect.unwrap(function), "__code__", None)
        self._probing_ends = math.inf
        self._own_names = self._checked_signature()

    def _checked_signature(self) -> list[str]:
        try:
            signature = inspect.signature(self._function)
        except ValueError:  # Some functions that are built into Python do not say.
            return []
        try:
            signature.bind(*self._parameters)
        except TypeError:
            raise Failure(
                f"Your function must take {len(self._parameters)} values, in this order: "
                f"{', '.join(self._parameters)}. Its first line has ({', '.join(signature.parameters)})."
            ) from None
        return [*signature.parameters]

    @property
    def has_parameters_in_another_order(self) -> bool:
        own = self._own_names[: len(self._parameters)]
        return own != [*self._parameters] and sorted(own) == sorted(self._parameters)

    def notebook_variables(self) -> list[str]:
        """The numbers that it takes from the notebook, and not from its parameters."""
        if self._code is None:
            return []
        loaded = (each.argval for each in dis.get_instructions(self._code) if each.opname == "LOAD_GLOBAL")
        notebook = getattr(self._function, "__globals__", {})
        return [name for name in dict.fromkeys(loaded) if isinstance(notebook.get(name), Real) and name != "pi"]

    def __call__(self, case: Case) -> float:
        """Raises NotWritten or Failure where there is no number."""
        try:
            result = self._run([float(case[name]) for name in self._parameters])
        except NotImplementedError:
            raise NotWritten from None
        except _TookTooLong:
            raise Failure(
                f"Your function was still running after {LONGEST_CALL:g} seconds, so it was stopped. "
                "A loop in it may never end. Check its condition, and that the guess changes inside it."
            ) from None
        except (Exception, SystemExit) as error:
            if "ellipsis" in str(error):  # Python's name for a `...` that has got into the arithmetic.
                raise NotWritten from None
            raise Failure(self._in_words(error)) from None
        return self._as_number(result)

    def probe(self, case: Case) -> float:
        """For clues and for the plot: NaN where there is no number, or no time left."""
        self._probing_ends = min(self._probing_ends, time.monotonic() + LONGEST_PROBING)
        if time.monotonic() > self._probing_ends:
            return math.nan
        try:
            return self(case)
        except (NotWritten, Failure):
            return math.nan

    def _run(self, arguments: Sequence[float]) -> Any:
        deadline = time.monotonic() + LONGEST_CALL

        def watch_line(frame: FrameType, event: str, argument: object) -> Any:
            if time.monotonic() > deadline:
                raise _TookTooLong
            return watch_line

        def watch_call(frame: FrameType, event: str, argument: object) -> Any:
            is_the_students = frame.f_globals is getattr(self._function, "__globals__", None)
            return watch_line if is_the_students else None

        debugger = sys.gettrace()
        # It is called many times, so what it prints would flood the page.
        with redirect_stdout(io.StringIO()), warnings.catch_warnings(action="ignore"), np.errstate(all="ignore"):
            sys.settrace(debugger or watch_call)
            try:
                return self._function(*arguments)
            finally:
                sys.settrace(debugger)

    def _as_number(self, result: Any) -> float:
        if result is ... or (result is None and self._is_empty()):
            raise NotWritten
        if result is None:
            raise Failure(
                "Your function returns nothing. End it with a line that starts with return; print is not enough."
            )
        if isinstance(result, np.ndarray) and result.size == 1:
            result = result.item()
        if isinstance(result, complex):
            raise Failure(
                "Your function returns a complex number. A negative number was raised to a power, so check the signs."
            )
        if not isinstance(result, Real) or isinstance(result, bool):
            raise Failure(f"Your function must return one plain number, in SI, but it returns {result!r:.60}.")
        if not math.isfinite(result):
            raise Failure(
                "Your function returns nan or infinity. "
                "Look for the square root of a negative number, or for a loop that runs away."
            )
        return float(result)

    def _is_empty(self) -> bool:
        """Whether its body is only a docstring, `...` or `pass`."""
        if self._code is None:
            return False
        does_nothing = {"RESUME", "NOP", "LOAD_CONST", "RETURN_VALUE", "RETURN_CONST", "POP_TOP"}
        return all(instruction.opname in does_nothing for instruction in dis.get_instructions(self._code))

    def _in_words(self, error: BaseException) -> str:
        """The student's own line, and none of ours."""
        notebook = getattr(self._function, "__globals__", None)
        own_lines = [
            linecache.getline(frame.f_code.co_filename, number).strip() or f"line {number}"
            for frame, number in traceback.walk_tb(error.__traceback__)
            if frame.f_globals is notebook
        ]
        message = f"Your function stopped with {type(error).__name__}: {str(error)[:200]}"
        if own_lines:
            message += f"\nThat was at: {own_lines[-1]}"
        hint = next((hint for part, hint in HINTS.items() if part in str(error)), "")
        return f"{message}\n{hint}".strip()

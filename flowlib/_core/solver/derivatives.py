"""Slopes by an imaginary step: f(x + ih) = f(x) + ih f′(x), to rounding error, if h is tiny.

Nothing is subtracted, so no digits are lost, which a tiny pressure drop needs. The price is that a forward function
must be plain algebra that takes complex numbers. Anything else goes through `with_slope`.
"""

from collections.abc import Callable
from typing import Any

import numpy as np

from ..inputs import Floats
from ..lockstep import elementwise

IMAGINARY_STEP = 1e-30  # Its square vanishes beside any real part.
REAL_STEP = 1e-7  # Near the square root of rounding error, where a plain difference is most accurate.


def logarithmic_slopes(stepped: Any) -> Any:
    """The slope of each value's logarithm, from values that were worked out with an imaginary step."""
    return stepped.imag / (IMAGINARY_STEP * stepped.real)


@elementwise
def with_slope(function: Callable[..., Floats], *arguments: Floats) -> Floats:
    """Call a function of real numbers, such as a viscosity law, in the middle of an imaginary step."""
    value = function(*map(np.real, arguments))
    if not any(map(np.iscomplexobj, arguments)):
        return value
    nudged = [np.real(argument) + np.imag(argument) * (REAL_STEP / IMAGINARY_STEP) for argument in arguments]
    change = function(*nudged) - value
    return value + change * (1j * IMAGINARY_STEP / REAL_STEP)

"""Root finding shared by the relations and the problems."""

from collections.abc import Callable
from typing import Any

import numpy as np
from scipy import optimize

from .inputs import Floats, anywhere
from .lockstep import Swept, any_swept, current_lockstep, values_of

ROOT_TOLERANCE = 1e-17  # Below rounding error, so that only the relative tolerance ends a search.
MOST_ITERATIONS = 500  # Enough to bisect the widest bracket down to that.
SERIES_BELOW = 0.02  # Where |u| is smaller, five terms of the series for u − ln(1 + u) are exact.


def bracketed_root(residual: Callable[[Floats], Floats], low: Floats, high: Floats) -> Floats:
    """The root between `low` and `high`, element by element; NaN where the residual does not change sign."""
    at_low = residual(low)
    if any_swept(at_low, low, high):
        return _roots_in_lockstep(residual, low, high)
    shape = np.broadcast_shapes(np.shape(at_low), np.shape(low), np.shape(high))
    if shape:
        return _roots_of_array(residual, low, high, shape)
    if not at_low * residual(high) <= 0:
        return np.float64("nan")
    root = optimize.brentq(lambda x: residual(np.float64(x)), low, high, xtol=ROOT_TOLERANCE, maxiter=MOST_ITERATIONS)
    return np.float64(root)


def _roots_of_array(residual: Callable[[Floats], Floats], low: Floats, high: Floats, shape: tuple[int, ...]) -> Floats:
    from scipy.optimize import elementwise

    low, high = (np.broadcast_to(end, shape).astype(float).ravel() for end in (low, high))
    trial = low.copy()

    def unfinished(x: Any, index: Any) -> Any:
        # SciPy passes only the elements that it is still working on; `residual` closes over whole arrays.
        trial[index] = x
        return np.ravel(residual(trial.reshape(shape)))[index]

    found = elementwise.find_root(
        unfinished,
        (low, high),
        args=(np.arange(low.size),),
        tolerances={"xatol": ROOT_TOLERANCE},
        maxiter=MOST_ITERATIONS,
    )
    return np.where(found.success, found.x, np.nan).reshape(shape)


def _roots_in_lockstep(residual: Callable[[Floats], Floats], low: Floats, high: Floats) -> Swept:
    lockstep = current_lockstep()

    def on_arrays(x: Floats) -> Floats:
        return values_of(residual(Swept(x)))

    with lockstep.array_code():
        return Swept(_roots_of_array(on_arrays, values_of(low), values_of(high), (lockstep.count,)))


def log_gap(u: Floats, log: Floats) -> Floats:
    """u − ln(1 + u), the form of both choking lengths. `log` is ln(1 + u), which the caller has to more digits."""
    gap = u - log
    small = abs(u) < SERIES_BELOW
    if anywhere(small):
        # Near choking the two terms cancel, so sum the series in s = u/(2 + u).
        s = u / (2 + u)
        gap = np.where(small, s * (u - 2 * s**2 * (1 / 3 + s**2 * (1 / 5 + s**2 * (1 / 7 + s**2 / 9)))), gap)
    return gap


def invert_log_gap(gap: Floats, negative: bool = False) -> Floats:
    """1 + u where u − ln(1 + u) = gap, for the root with u ≥ 0 or with u ≤ 0.

    Three Halley steps reach rounding error for every gap. The Lambert W form underflows on long pipelines.
    """
    s = np.sqrt(2 * gap) * (-1 if negative else 1)
    t = np.minimum(np.abs(s), 1.5) * np.sign(s)
    series = 1 + t * (1 + t * (1 / 3 + t * (1 / 36 + t * (-1 / 270 + t / 4320))))
    far = np.exp(-1 - np.minimum(gap, 700)) if negative else 1 + gap + np.log(1.5 + gap + np.log1p(gap))
    x = np.where(gap < 1, series, far)
    exact = gap < 1e-5  # There the series is already right, and a step would only add noise.
    if anywhere(exact):
        x, gap = np.where(exact, 2.0, x), np.where(exact, 0.3, gap)
    if negative:
        gap = np.minimum(gap, 700)
    for _ in range(3):
        u = x - 1
        step = (u - np.log(x) - gap) / u
        x = x - x * step / (1 - 0.5 * step / u)
    return np.where(exact, series, x)

"""Sweeps of 200 points, beside 100 classic pipes solved one by one; and what sweeps do for the explorers."""

import contextlib
import random
import statistics
import sys
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np

from flowlib import explorers, nozzle, pipe, shock
from flowlib._core import SolvingAhead, quiet
from flowlib.explorers._engine.explorer import BATCH_SECONDS
from flowlib.explorers._engine.state import State
from flowlib.explorers._engine.sweep import Sweep
from flowlib.explorers._engine.view import STEPS, Slider

sys.path.insert(0, str(Path(__file__).resolve().parent.parent / "tests"))
from random_givens import AIR, KINDS, draw_sweep  # noqa: E402

POINTS = 200
RANDOM_SWEEPS = 20  # Of each kind.
LAYOUTS = ("line", "shuffled", "table", "scattered")


def spread(low: float, high: float) -> Any:
    return np.linspace(low, high, POINTS)


LINE = {"length": 50, "diameter": 0.1}
OUTLET = {"p2": 2e5, "T2": 290}
FED = {"p0": 7e5, "T0": 330, "area_ratio": 2.5, "length": 0.5, "diameter": 0.025, "darcy": 0.02}
BURNER = {"p1": 4.8e5, "T1": 550, "v1": 80}
DUCT = {"p1": 2e5, "T1": 300, "mach1": 0.4, "area1": 0.01}
LAVAL = {"p0": 1e6, "T0": 300, "throat_area": 1e-3, "exit_area": 2.5e-3}
CURVES: dict[str, tuple[Callable[..., Any], dict[str, Any]]] = {
    "Isothermal pipe, from its outlet": (pipe.isothermal, OUTLET | LINE | {"darcy": 0.02, "v2": spread(5, 250)}),
    "Adiabatic pipe, from its outlet": (pipe.adiabatic, OUTLET | LINE | {"darcy": 0.02, "mass_flow": spread(0.1, 6)}),
    "The same, with roughness": (pipe.adiabatic, OUTLET | LINE | {"roughness": 5e-5, "mass_flow": spread(0.1, 6)}),
    "The same, with the Reynolds number open": (
        pipe.adiabatic,
        OUTLET | LINE | {"roughness": 5e-5, "v2": spread(5, 300)},
    ),
    "Pipe with a shock in it": (pipe.adiabatic, FED | {"p2": spread(1.8e5, 2.6e5)}),
    "Pipe behind a nozzle, every regime": (pipe.adiabatic, FED | {"p2": spread(1e4, 6.95e5)}),
    "Heated and cooled pipe": (pipe.heated, BURNER | {"heat": spread(-4e5, 3e6)}),
    "Duct": (nozzle.duct, DUCT | {"area2": spread(0.007, 0.03)}),
    "Converging nozzle, for its bore": (
        nozzle.ideal,
        {"p0": 5e5, "T0": 300, "mass_flow": 1, "back_pressure": spread(0, 4.9e5)},
    ),
    "Converging-diverging nozzle, every regime": (
        nozzle.converging_diverging,
        LAVAL | {"back_pressure": spread(1e4, 9.99e5)},
    ),
    "Normal shock": (shock.normal, {"p1": 65e3, "T1": 278, "p02": spread(1.3e5, 2e6)}),
    "Adiabatic pipe, in part impossible": (
        pipe.adiabatic,
        OUTLET | LINE | {"darcy": 0.02, "mass_flow": spread(0.1, 9)},
    ),
    "Classic pipe, in part impossible": (
        pipe.adiabatic,
        LINE | {"darcy": 0.02, "p1": 3e5, "T1": 290, "p2": spread(0, 3.3e5)},
    ),
    "Heated pipe, in part impossible": (pipe.heated, BURNER | {"heat": spread(1e4, 6e6)}),
    "Duct, in part impossible": (nozzle.duct, DUCT | {"area2": spread(0.003, 0.03)}),
}


def milliseconds(function: Callable[[], Any], repeat: int) -> float:
    """The best of several runs, in processor time."""
    times = []
    for _ in range(repeat):
        start = time.process_time()
        function()
        times.append(1e3 * (time.process_time() - start))
    return min(times)


def hundred_classic_pipes() -> None:
    """Twenty for each of the five unknowns."""
    full: dict[str, Any] = {"p1": 3e5, "p2": 2.6e5, "mass_flow": 1.3, **LINE}
    for unknown in full:
        givens = {name: value for name, value in full.items() if name != unknown}
        for _ in range(20):
            pipe.adiabatic(AIR, T1=290, darcy=0.02, **givens)


def one_by_one(solve: Callable[..., Any], givens: dict[str, Any], every: int) -> None:
    for element in range(0, POINTS, every):
        solve(AIR, on_choke="nan", **{name: np.broadcast_to(value, POINTS)[element] for name, value in givens.items()})


def curves() -> None:
    for name, (solve, givens) in CURVES.items():
        baseline = milliseconds(hundred_classic_pipes, 5)
        ours = milliseconds(partial(solve, AIR, on_choke="nan", **givens), 5)
        alone = 10 * milliseconds(partial(one_by_one, solve, givens, every=10), 1)
        print(f"{name}: {ours:.0f} against {baseline:.0f} ms, {ours / baseline:.2f} of it; one by one {alone:.0f} ms")


def random_sweeps() -> None:
    """Each swept given runs from 1/1.5 to 1.5 times its value in a real flow. A sweep that raises is left out."""
    for kind, (_, _, names, _) in KINDS.items():
        rng, baseline = random.Random(kind), milliseconds(hundred_classic_pipes, 5)
        ratios: dict[str, list[float]] = {"all possible": [], "in part impossible": []}
        for number in range(RANDOM_SWEEPS):
            solve, givens = draw_sweep(kind, rng, POINTS, LAYOUTS[number % len(LAYOUTS)], spread=1.5)
            sweep = partial(solve, AIR, on_choke="nan", **givens)
            with contextlib.suppress(ValueError):
                flow = sweep()
                sought = [getattr(flow, name) for name in names[:8] if getattr(flow, name) is not None]
                sort = "in part impossible" if np.isnan(sought).any() else "all possible"
                ratios[sort].append(milliseconds(sweep, 2) / baseline)
        figures = [
            f"{sort}: {sum(ratio <= 1 for ratio in each)} of {len(each)} within the baseline, "
            f"median {statistics.median(each):.2f} of it, worst {max(each):.1f}"
            for sort, each in ratios.items()
            if each
        ]
        print(f"Random, {kind}; {'; '.join(figures)}")


def frames_of(name: str, slider: str, solving_ahead: bool) -> tuple[float, float, float]:
    """In ms: until every fourth position of a slider is ready, until all are, and the longest batch."""
    state = State(explorers._spec(name, {}), {})
    control = state.spec.inputs[slider]
    assert isinstance(control, Slider)
    sweep = Sweep(state, control, {})
    if not solving_ahead:
        sweep._later_frames = SolvingAhead([])
    batches, until_smooth = [], 0.0
    while len(sweep.limits) <= STEPS:
        batches.append(milliseconds(partial(sweep.batch, None, BATCH_SECONDS, most_bytes=10**9), 1))
        if not until_smooth and sweep.limits.keys() >= set(range(0, STEPS + 1, 4)):
            until_smooth = sum(batches)
    return until_smooth, sum(batches), max(batches)


def sliders() -> None:
    """The main sliders of the explorers that use the general solver."""
    for name in ("laval_nozzle", "supersonic_pipe", "heated_pipe"):
        for slider in explorers._spec(name, {}).main:
            figures = []
            for words, solving_ahead in (("one by one", False), ("together", True)):
                smooth, whole, longest = min(frames_of(name, slider, solving_ahead) for _ in range(3))
                figures.append(f"{words}: smooth after {smooth:.0f} ms, all {whole:.0f}, longest batch {longest:.0f}")
            print(f"{name}, {slider}; {'; '.join(figures)}")


if __name__ == "__main__":
    with quiet():
        curves()
        random_sweeps()
        sliders()

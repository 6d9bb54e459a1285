"""Each element of a sweep gets the values, the regime and the notes that it would get alone."""

import math
import os
import random
import re
import warnings
from functools import partial

import numpy as np
import pytest
from random_givens import AIR, KINDS, draw_sweep

from flowlib import ChokedFlowError, FlowWarning, Gas, nozzle, pipe
from flowlib._core import SolvingAhead, SweepSolver, format_number

# CI tries one seed. To try more, list them: FLOWLIB_SEEDS="1 2 3".
SEEDS = [int(seed) for seed in os.environ.get("FLOWLIB_SEEDS", "10").split()]
POINTS = 60
BURNER = {"p1": 4.8e5, "T1": 550, "v1": 80}
LINE = {"T1": 290, "length": 50, "diameter": 0.1, "darcy": 0.02}
FED_PIPE = {"p0": 7e5, "T0": 330, "area_ratio": 2.5, "length": 0.5, "diameter": 0.025, "darcy": 0.02}
LAVAL = {"p0": 1e6, "T0": 300, "throat_area": 1e-3, "exit_area": 2.5e-3}


def spread(low, high):
    return np.linspace(low, high, POINTS)


ACROSS_REGIMES = {
    "nozzle": (nozzle.converging_diverging, LAVAL | {"back_pressure": spread(0, 1.1e6)}),
    "nozzle, in part": (
        nozzle.converging_diverging,
        {"p0": 1e6, "area_ratio": spread(0.9, 4), "back_pressure": 5e5, "find": "mach"},
    ),
    "pipe behind a nozzle": (pipe.adiabatic, FED_PIPE | {"p2": spread(1e4, 7.2e5)}),
    "heating and cooling": (pipe.heated, BURNER | {"heat": 1e5 * np.arange(-8, 52)}),
    "twins at the hottest": (pipe.heated, BURNER | {"T2": spread(3500, 3700)}),
    "duct": (nozzle.duct, {"p1": 2e5, "T1": 300, "mach1": 0.4, "area1": 0.01, "area2": spread(0.005, 0.03)}),
    "one section of a duct": (nozzle.duct, {"p1": 54e3, "T1": 256, "v1": spread(50, 600), "find": "p0"}),
    "classic pipe, run backward too": (pipe.adiabatic, LINE | {"p1": 3e5, "p2": spread(0, 3.3e5)}),
    "classic pipe, through Mach 1": (
        pipe.adiabatic,
        {"p1": 1e5, "T1": 300, "mach1": spread(0.2, 3), "mach2": 1} | {"diameter": 0.1, "darcy": 0.02},
    ),
    "roughness from zero": (
        pipe.isothermal,
        {"p1": 3e5, "T2": 290, "v2": 60, "dp": 2e4, "length": 40, "roughness": spread(0, 1e-3)},
    ),
    "a given too many": (pipe.heated, BURNER | {"heat": 1e6, "density1": spread(3.02, 3.06)}),
    "converging nozzle, run backward too": (
        nozzle.ideal,
        {"p0": 3e5, "T0": 300, "diameter": 0.02, "back_pressure": spread(0, 3.3e5)},
    ),
}


@pytest.fixture(autouse=True)
def sweeps(monkeypatch):
    """Every `SweepSolver` that is made, so that a test can read each element's notes before they are folded."""
    made, original = [], SweepSolver.__init__

    def record(self, *arguments):
        made.append(self)
        original(self, *arguments)

    monkeypatch.setattr(SweepSolver, "__init__", record)
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", FlowWarning)
        yield made


def solve_element(solve, givens, index, monkeypatch):
    """The element alone, and the solver's notes on it. A pipe adds remarks on its whole result, which are not those."""
    shape = np.broadcast_shapes(*map(np.shape, givens.values()))
    one = {name: np.broadcast_to(value, shape)[index].item() for name, value in givens.items()}
    with monkeypatch.context() as patch:
        patch.setattr("flowlib.pipe._solve._remarks", lambda *_: [])
        patch.setattr("flowlib.pipe._solve._doubts", lambda *_: [])
        return solve(AIR, on_choke="nan", **one)


def assert_as_alone(solve, givens, result, sweep, monkeypatch, every):
    """At every so many elements, and on each side of every change of regime or of notes."""
    notes = sweep.notes_by_element()
    indices = list(notes)
    ends = {group.elements[end] for group in sweep.groups for end in (0, -1)}
    for place in sorted(ends | set(range(0, len(indices), every))):
        index = indices[place]
        alone = solve_element(solve, givens, index, monkeypatch)
        assert list(alone.notes) == list(dict.fromkeys(notes[index])), index
        for name in alone._QUANTITIES:
            expected, column = getattr(alone, name), getattr(result, name)
            found = None if column is None else column[index]
            if isinstance(expected, str):
                assert found == expected, (name, index)
            elif expected is None or math.isnan(expected):
                assert found in (None, "") or math.isnan(found), (name, index)
            else:
                assert found == pytest.approx(expected, rel=1e-6, abs=1e-9), (name, index)


@pytest.mark.parametrize("name", ACROSS_REGIMES)
def test_a_sweep_across_regimes_is_solved_together_and_as_alone(name, sweeps, monkeypatch):
    solve, givens = ACROSS_REGIMES[name]
    result = solve(AIR, on_choke="nan", **givens)
    assert len(sweeps[0].groups) < POINTS / 4
    assert_as_alone(solve, givens, result, sweeps[0], monkeypatch, every=15)


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("layout", ["shuffled", "table"])
@pytest.mark.parametrize("kind", KINDS)
def test_a_random_sweep_is_as_alone(kind, layout, seed, sweeps, monkeypatch):
    solve, givens = draw_sweep(kind, random.Random(f"{seed} {kind} {layout}"), POINTS, layout, spread=1.5)
    try:
        result = solve(AIR, on_choke="nan", **givens)
    except ValueError as error:  # The givens of some element are too few, or conflict.
        place, _, reason = str(error).removeprefix("At element [").partition("]: ")
        with pytest.raises(type(error)) as alone:
            solve_element(solve, givens, tuple(map(int, place.split(","))), monkeypatch)
        assert str(alone.value) == reason
        return
    if sweeps and sweeps[0]._names:  # Otherwise it took a direct route.
        assert_as_alone(solve, givens, result, sweeps[0], monkeypatch, every=20)


def test_a_flow_that_the_givens_hardly_fix_is_found_among_impossible_neighbours():
    """Only a range of 0.8% in p2 has a flow at all, and its root lies in a narrow valley."""
    gas, p2 = Gas(14.929852844269464, 1.6164988419628332), 44.63260555103037
    givens = {"T0": 1093.3421236709507, "dp": 1013.663069664736, "density1": 0.0017383459466808638}
    givens |= {"molar_flow": 3.212515649182304e-05, "length": 76.49516659142236}
    flows = pipe.isothermal(gas, p2=p2 * (1 + 0.01 * np.arange(-7, 23)), on_choke="nan", **givens)
    assert np.flatnonzero(np.isfinite(flows.mach1)).tolist() == [7]
    assert flows.mach1[7] == pytest.approx(pipe.isothermal(gas, p2=p2, **givens).mach1, rel=1e-6)


def test_small_fittings_are_solved_beside_fittings_that_would_take_all_the_resistance():
    givens = {"p1": 3e5, "T1": 290, "mach1": 0.2, "v2": 90, "length": 5, "diameter": 0.1}
    flows = pipe.adiabatic(AIR, minor_loss=np.geomspace(1, 1e6, 30), on_choke="nan", **givens)
    assert flows.darcy[0] == pytest.approx(pipe.adiabatic(AIR, minor_loss=1, **givens).darcy)


def test_the_error_is_that_of_the_first_element_that_has_one():
    heats = np.array([[1e5, 2e5, 3e5], [4e5, 9e6, -9e5]])
    with pytest.raises(ValueError) as alone:
        pipe.heated("air", heat=9e6, **BURNER)
    with pytest.raises(type(alone.value)) as swept:
        pipe.heated("air", heat=heats, **BURNER)
    assert str(swept.value) == f"At element [1, 1]: {alone.value}"


def test_every_element_of_a_classic_sweep_is_searched_for_a_second_answer(sweeps, monkeypatch):
    givens = {"p0": 5e5, "T0": 300, "mass_flow": spread(1, 8), "length": 1, "diameter": 0.1, "darcy": 0.02}
    flow = pipe.adiabatic(AIR, **givens)
    notes = sweeps[0].notes_by_element()
    assert len(notes) == POINTS
    assert any("Two answers" in note for note in flow.notes)
    for index in list(notes)[::7]:
        assert list(solve_element(pipe.adiabatic, givens, index, monkeypatch).notes) == notes[index]


def test_a_long_sweep_is_solved_in_batches():
    heats = np.linspace(1e4, 2e6, 1500)
    flow = pipe.heated("air", heat=heats, **BURNER)
    np.testing.assert_allclose(flow.T02 - flow.T0, heats / AIR.cp, rtol=1e-9)


def test_each_element_takes_its_own_branch_and_gets_its_own_words():
    def solve_one(given):
        x = given["x"]
        if x < 0:
            return {"y": None}, [f"{format_number(x)} is negative."]
        return {"y": max(x, 2.0)}, []

    sweep = SweepSolver({"x": np.array([3.0, -1.0, 1.0, -2.0, 5.0])}, (5,), solve_one, ["y"])
    values, notes = sweep.solved()
    np.testing.assert_array_equal(values["y"], [3, np.nan, 2, np.nan, 5])
    assert notes == ["At element [1]: -1 is negative.", "At element [3]: -2 is negative."]
    assert len(sweep.groups) == 3


@pytest.mark.parametrize("needs_a_number", [math.sqrt, float, np.max, lambda x: len(f"{x:g}"), lambda x: x.real])
def test_code_that_needs_a_plain_number_still_gets_the_right_answer(needs_a_number):
    x = np.array([1.0, 4.0, 90.0, 160.0])
    values, _ = SweepSolver({"x": x}, x.shape, lambda given: ({"y": needs_a_number(given["x"])}, []), ["y"]).solved()
    assert values["y"].tolist() == [needs_a_number(each) for each in x.tolist()]


def test_jobs_that_are_solved_ahead_get_what_they_would_alone(sweeps):
    def job(heat, unit="kJ/kg"):
        return pipe.heated("air", heat=f"{heat} {unit}", on_choke="nan" if heat > 8000 else "raise", **BURNER)

    heats = [100, 900, 2000, 2000, 3000, 7000, 9000]  # The last two choke.
    ahead = SolvingAhead([partial(job, heat) for heat in heats])
    with ahead.in_use():
        flows = [job(heat) for heat in heats[:5]]
        with pytest.raises(ChokedFlowError) as refusal:
            job(7000)
        unforeseen, marked = job(100, "Btu/lb"), job(9000)
    assert len(sweeps) == 1
    for heat, flow in zip(heats, flows, strict=False):
        assert (type(flow.T2), flow.choked, flow.length) == (float, False, None)
        assert (flow.T2, flow.notes) == (pytest.approx(job(heat).T2, rel=1e-9), job(heat).notes)
    with pytest.raises(ChokedFlowError, match=re.escape(str(refusal.value))):
        job(7000)
    assert (unforeseen.T2, marked.notes) == (job(100, "Btu/lb").T2, job(9000).notes)


def test_jobs_that_take_a_direct_route_are_not_run_ahead():
    ran = []
    with SolvingAhead([partial(ran.append, 1)]).in_use():
        pipe.adiabatic("air", p1=3e5, p2=2e5, **LINE)
    assert not ran

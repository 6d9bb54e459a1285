"""Worked solutions: every printed line is true, and each reads as a teacher would write it."""

import math
import os
import random
import re
import subprocess
import sys
from collections import Counter

import printed
import pytest
from test_any_givens import KINDS, draw

from flowlib import Gas, droplet, homework, nozzle, pipe, shock, wet
from flowlib.homework._solution import typesetting

pytestmark = pytest.mark.filterwarnings("ignore::flowlib.FlowWarning")

SEEDS = [int(seed) for seed in os.environ.get("FLOWLIB_SEEDS", "1").split()]
AIR = Gas(R=287, gamma=1.4, viscosity=1.8e-5)
ROOM = {"p": "1 atm", "T": "20 °C"}
IN_US_UNITS = {"p1": "65 psig", "T1": "70 °F", "mass_flow": "0.5 lb/s", "length": "60 ft", "diameter": "1.5 in"}


def solved(result, units="SI", find=None):
    """Its text and its values, once every line has been found true."""
    solution = homework.worked_solution(result, units, find=find)
    return "\n".join(f"{heading}\n{working}" for heading, working in solution.rows), printed.check(solution).values


def check_all_of(result):
    for units in ("SI", "US"):
        solution = homework.worked_solution(result, units)
        printed.check(solution)
        assert not re.search(r"\b(nan|inf)\b|By computer", repr(solution))


# Every line, of every model and every exercise.


def number(rng, low, high):
    return float(f"{rng.uniform(low, high):.3g}")


def a_pipe(rng):
    wall = rng.choice([{"darcy": 0.02}, {"fanning": 0.004, "minor_loss": 1.5}, {"roughness": "0.002 in"}])
    inlet = {"p1": f"{number(rng, 30, 90)} psig", "T1": f"{number(rng, 40, 200)} °F"}
    return inlet | wall | {"mach1": number(rng, 0.03, 0.12), "length": number(rng, 5, 30), "diameter": "2 in"}


def a_reservoir(rng):
    back_pressure = f"{number(rng, 0.2, 4.95)} bar"
    return {"p0": "5 bar", "T0": f"{number(rng, 10, 300)} °C", "back_pressure": back_pressure}


def a_stream(rng, slowest, fastest):
    return {"p1": f"{number(rng, 50, 900)} kPa", "T1": number(rng, 250, 600), "mach1": number(rng, slowest, fastest)}


def a_droplet(rng):
    law = rng.choice(["table", "schiller-naumann", "stokes"])
    return ROOM | {"diameter": f"{10 ** number(rng, 1, 3.6):.0f} µm", "drag": law}


OF_A_PIPE = "p2 mass_flow v1 T0 p0 dp v2 mach2 volume_flow"
# For each model: how to draw its givens, and the quantities that may stand in for one of them.
MODELS = {
    pipe.isothermal: (lambda rng: a_pipe(rng) | rng.choice([{}, {"Z": 0.88}]), OF_A_PIPE),
    pipe.adiabatic: (a_pipe, OF_A_PIPE),
    pipe.incompressible: (a_pipe, "p2 dp mass_flow v1 volume_flow"),
    pipe.heated: (lambda rng: a_stream(rng, 0.1, 0.3) | {"heat": f"{number(rng, 20, 300)} kJ/kg"}, "T2 p2 v2 p0 T02"),
    nozzle.ideal: (lambda rng: a_reservoir(rng) | {"diameter": "20 mm"}, "mass_flow velocity T density"),
    nozzle.converging_diverging: (
        lambda rng: a_reservoir(rng) | {"throat_area": "5 cm²", "area_ratio": number(rng, 1.2, 4)},
        "mass_flow exit_area mach T",
    ),
    nozzle.duct: (
        lambda rng: a_stream(rng, 0.1, 2.5) | {"area1": "10 in²", "area_ratio": number(rng, 1.1, 2)},
        "p2 T2 mach2 p0 mass_flow v1",
    ),
    shock.normal: (lambda rng: a_stream(rng, 1.01, 4), "p2 T2 mach2 p02 v1 T0 p0_ratio"),
    wet.pipe: (
        lambda rng: (
            rng.choice([a_stream(rng, 0.1, 0.3), a_stream(rng, 1.8, 2.2)])
            | {"loading": number(rng, 0.1, 0.4), "length": number(rng, 0.3, 0.95), "diameter": 0.05, "darcy": 0.02}
        ),
        "",
    ),
    droplet.trajectory: (
        lambda rng: a_droplet(rng) | {"gas_velocity": rng.choice([0, 20, 60]), "v0": rng.choice([5, 90])},
        "",
    ),
    droplet.flight: (lambda rng: a_droplet(rng) | {"height": "6 ft", "wind": (rng.choice([0, "5 mph"]), 0)}, ""),
}


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("model", MODELS, ids=lambda model: f"{model.__module__.split('.')[1]}.{model.__name__}")
def test_every_line_is_true_for_every_model(model, seed):
    rng, (draw_givens, stand_ins), count = random.Random(seed), MODELS[model], Counter()
    for _ in range(6):
        gas, givens = rng.choice(["air", "helium", "methane"]), draw_givens(rng)
        flow = model(gas, **givens)
        check_all_of(flow)
        for name in rng.sample(stand_ins.split(), 2 if stand_ins else 0):
            del (others := dict(givens))[rng.choice(sorted(givens))]
            try:
                other_way = model(gas, **others, **{name: getattr(flow, name)})
            except ValueError:  # The new given does not make up for the one that went.
                continue
            check_all_of(other_way)
            count[name] += 1
    assert count or not stand_ins


@pytest.mark.parametrize("seed", SEEDS)
def test_every_line_is_true_for_injected_water(seed):
    rng = random.Random(seed)
    for supersonic in (False, True):
        check_all_of(wet.inject(number(rng, 0.1, 0.45), number(rng, 0.05, 0.5)))
        check_all_of(wet.inject(number(rng, 2, 3), number(rng, 0.02, 0.1), supersonic=supersonic))


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("kind", KINDS)
def test_every_line_is_true_whatever_a_pipe_is_given(kind, seed):
    rng = random.Random(seed)
    for _ in range(5):
        model, gas, _, givens = draw(kind, rng)
        printed.check(homework.worked_solution(model(gas, **givens)))


@pytest.mark.parametrize("name", homework.problem_names())
def test_every_line_of_every_exercise_is_true_and_ends_in_its_answer(name):
    for student, units in ((None, "SI"), ("0042", "US")):
        problem = homework.problem(name, student)
        solution = homework.worked_solution(problem, units)
        answer, rounding = printed.check(solution).answers[0]
        assert answer == pytest.approx(problem.answer, abs=rounding)
        assert solution.rows[-1][1].splitlines()[0].endswith(problem.unit.replace("^2", "²"))
        assert "By computer" not in repr(solution)


@pytest.mark.parametrize(
    ("piece", "corrupted"),
    [
        ("_in_brackets", lambda inner: inner),
        ("_in_hidden_brackets", lambda inner: inner._replace(text=f"({inner.text})")),
        ("_hidden", lambda text: f"<mtext>{text}</mtext>"),
    ],
)
def test_a_corrupted_renderer_is_found_out(monkeypatch, piece, corrupted):
    monkeypatch.setattr(typesetting, piece, corrupted)
    flow = pipe.adiabatic(Gas(R=287, gamma=1.37), p1=3e5, T1=290, mach1=0.2, length=9, diameter=0.05, darcy=0.02)
    try:
        with pytest.raises((AssertionError, SyntaxError, ValueError)):
            printed.check(homework.worked_solution(flow))
    finally:
        monkeypatch.undo()
        for each in vars(typesetting).values():
            getattr(each, "cache_clear", list)()


# What a teacher would write.


def test_a_real_gas_has_its_factor_in_the_entropy_line():
    flow = pipe.isothermal(Gas(16, 1.31), Z=0.88, p1=7e6, p2=5e6, T1=288, length=5e4, diameter=0.5, darcy=0.012)
    text, values = solved(flow, find="entropy_rise")
    assert "Z R ln(p2/p1)" in text
    assert values["Δs"] == pytest.approx(-0.88 * 8314.46 / 16 * math.log(5 / 7), rel=2e-4)


def test_conversions_come_first_and_the_result_is_in_the_units_asked_for():
    solution = homework.worked_solution(pipe.isothermal("air", **IN_US_UNITS, darcy=0.022), "US", find="p2")
    givens, result = solution.rows[0][1], solution.rows[-1][1]
    assert "p1 = 65 psig = 65 × 6894.757 + 101325 = 549484 Pa" in givens
    assert "T1 = 70 °F = (70 + 459.67)/1.8 = 294.26 K" in givens
    assert result.endswith("/6894.757 = 74.83 psia")


def test_a_standard_flow_says_which_standard():
    flow = pipe.isothermal("air", p1=5e5, T1=290, molar_flow="100 scfm", length=30, diameter=0.05, darcy=0.02)
    text, values = solved(flow, find="mass_flow")
    assert "60 °F" in text and values["ṅ"] == pytest.approx(100 * 453.59237 / 379.48 / 60, rel=2e-4)


def test_only_the_steps_that_are_needed():
    flow = pipe.isothermal("air", **IN_US_UNITS, darcy=0.022)
    assert not {"Re", "μ", "M1", "γ"} & solved(flow, find="p2")[1].keys()
    assert solved(flow, find="mass_flux")[1].keys() == {"ṁ", "D", "A", "G"}


@pytest.mark.parametrize(
    ("result", "find", "guess"),
    [
        (lambda: pipe.isothermal("air", **IN_US_UNITS, darcy=0.022), "p2", "p2"),
        (lambda: pipe.isothermal("air", **IN_US_UNITS, roughness="0.0018 in"), "darcy", "f"),
        (
            lambda: pipe.incompressible("air", p1=2e5, T1=290, dp=5e3, length=30, mass_flow=0.06, roughness=5e-5),
            None,
            "D",
        ),
        (lambda: droplet.flight("air", **ROOM, diameter="0.2 mm", height=1), "terminal_velocity", "Ret"),
        (lambda: homework.problem("fanno_shock_position"), None, "Mx"),
        (lambda: homework.problem("methane_looped_line"), None, "pj"),
    ],
)
def test_trial_and_error_shows_trials_that_close_in(result, find, guess):
    text, values = solved(result(), find=find)
    row = re.search(rf"^Guess {guess} +\|(.*)", text, re.MULTILINE)[1]
    *early, last = [float(cell) for cell in row.split("|")]
    errors = [abs(each - last) for each in early]
    assert len(early) in (2, 3) and errors == sorted(errors, reverse=True) and last == values[guess]


def test_a_value_with_no_formula_shows_the_equation_that_it_satisfies():
    line = {"p1": 2e5, "T1": 290, "length": 1, "diameter": 0.01, "roughness": 1e-5}
    assert "f = 64/Re" in solved(pipe.isothermal(AIR, **line, mass_flux=2), find="darcy")[0]
    assert "2.51/(Re √(f))" in solved(pipe.isothermal(AIR, **line, mass_flux=90), find="darcy")[0]
    falling = droplet.flight("air", **ROOM, diameter="0.2 mm", height=1, drag="schiller-naumann")
    assert "(1 + 0.15 Ret^0.687)" in solved(falling, find="terminal_velocity")[0]
    creeping = droplet.trajectory(AIR, p=1e5, T=300, gas_velocity=1, diameter="10 µm", drag="stokes")
    text, values = solved(creeping, find="time distance")
    relaxation_time = 998 * 1e-10 / (18 * 1.8e-5)
    assert "Read at" not in text and values["t"] == pytest.approx(relaxation_time * math.log(10), rel=3e-4)


def test_a_constant_viscosity_needs_no_temperature():
    text, _ = solved(pipe.adiabatic(AIR, mass_flux=99.3, diameter=0.085, find="reynolds"))
    assert "Re = G D/μ = 99.3 × 0.085/(1.8e-5) = 468920" in text and "Viscosity: μ = 1.8e-5 Pa s" in text


def test_a_table_says_what_is_looked_up_and_what_is_found():
    text, _ = solved(shock.normal(AIR, p02="250 kPa", p1="50 kPa", find="mach1"))
    assert "Look up: p02/p1 = 5\nRead off, on the supersonic side: M1 = 1.8706\n" in text


@pytest.mark.parametrize(
    "result",
    [
        lambda: nozzle.duct(AIR, p1=82e3, p0=1e5, find="mach1"),
        lambda: nozzle.duct(AIR, T1=280, T0=300, find="mach1"),
        lambda: shock.normal(AIR, p_ratio=4.5, find="mach1"),
        lambda: shock.normal(AIR, mach2=0.6, find="mach1"),
        lambda: pipe.adiabatic(AIR, mach2=0.8, p_ratio=0.5, find="mach1"),
        lambda: nozzle.converging_diverging(AIR, p0=1e6, back_pressure=7e5, area_ratio=2, find="mach"),
    ],
)
def test_a_ratio_that_can_be_turned_round_is(result):
    assert re.search(r"^Turned round: M1? = √", solved(result())[0], re.MULTILINE)


def test_the_least_touchy_route_is_taken():
    flow = pipe.adiabatic(AIR, T1=300, v1=80, T2=298.2, v2=100.08, find="mach2")
    text, values = solved(flow)
    assert "M2 = V2/c2" in text and values["M2"] == pytest.approx(100.08 / math.sqrt(1.4 * 287 * 298.2), rel=3e-4)


def test_the_moody_chart_is_not_read_backward_in_a_trial():
    flow = pipe.adiabatic("air", p0=3e5, T0=300, p2=101325, length=10, diameter=0.025, roughness=5e-5)
    assert "Re = G D/μ = " in solved(flow, find="mass_flow")[0]


def test_a_flight_lists_its_height_and_wind_and_estimates_its_drift():
    flight = droplet.flight("air", **ROOM, diameter="0.2 mm", height="2 m", wind=("5 mph", 0))
    text, values = solved(flight)
    assert "H = 2 m" in text and "U = 5 mph" in text and "U H/Vt" in text
    assert values["Xe"] == pytest.approx(values["X"], rel=0.02)


def test_the_choking_check_comes_where_a_person_makes_it():
    jet = homework.worked_solution(nozzle.ideal(AIR, p0=5e5, T0=400, back_pressure=1e5, diameter=0.08))
    assert [heading for heading, _ in jet.rows[1:4]] == [
        "2. Choking pressure",
        "3. Choking check",
        "4. Exit Mach number",
    ]
    assert "100000 Pa < 264140 Pa" in jet.rows[2][1]
    # A pipe's choking pressure depends on its flow, so there choking is assumed first and checked afterward.
    text, _ = solved(homework.problem("air_vent_flow"))
    assert text.index("We assume this") < text.index("Choking check")


def test_a_small_change_gets_the_figures_that_it_needs():
    flow = pipe.isothermal(AIR, p1=1e6, T1=300, mass_flux=10, length=10, diameter=0.1, darcy=0.02)
    drop = 0.02 * 100 * 10**2 * 287 * 300 / (2 * 1e6)
    assert solved(flow, find="dp")[1]["Δp"] == pytest.approx(drop, rel=3e-4)
    assert homework.worked_solution(flow, find="p2").rows[-1][1].endswith("999.99139 kPa")


def test_the_working_rounds_to_the_result():
    """V1 is 37.4947 m/s, and a working that ended at 37.495 would seem to round the wrong way."""
    flow = pipe.isothermal("air", **IN_US_UNITS | {"p1": "65 psia"}, darcy=0.022)
    text, values = solved(flow, find="v1")
    assert text.endswith("37.49 m/s") and values["V1"] < 37.495


@pytest.mark.parametrize(
    ("result", "names"),
    [
        (lambda: pipe.adiabatic("air", **IN_US_UNITS, darcy=0.022), "Z heat minor_loss roughness max_length choked"),
        (lambda: nozzle.ideal("air", p0=5e5, T0=300, mach=1, diameter=0.01), "discharge_coefficient back_pressure"),
        (lambda: nozzle.ideal("air", T=260, mach=1, diameter=0.01, back_pressure=3e5), "p0 mass_flow"),
        (lambda: nozzle.duct("air", mach1=0.3, mach2=0.6, find="p0_ratio"), "p0_ratio entropy_rise"),
        (lambda: wet.inject(2, 0.1), "p0_gas_ratio v_ratio"),
    ],
)
def test_results_that_are_seldom_asked_for_are_worked_by_hand_too(result, names):
    for name in names.split():
        assert "By computer" not in solved(result(), find=name)[0]


def test_a_pipe_with_no_flow():
    check_all_of(pipe.adiabatic("air", p1=3e5, T1=290, mass_flow=0, length=50, diameter=0.1, darcy=0.02))
    check_all_of(pipe.isothermal("air", p1=3e5, T1=290, p2=3e5, length=50, diameter=0.1, roughness=1e-5))


# How it is shown.


def test_it_is_still_a_table_of_plain_text():
    solution = homework.worked_solution(homework.problem("air_vent_flow"))
    assert (solution.title, tuple(solution.header)) == ("Isothermal pipe, solved for the flow", ("Step", "Working"))
    assert all(type(heading) is type(working) is str and "<m" not in working for heading, working in solution.rows)
    assert solution.notes[0].startswith("Choked")


def test_it_needs_no_script_and_no_network_and_a_unit_stays_text():
    flow = pipe.isothermal("air", **IN_US_UNITS | {"diameter": '1.5"', "length": "60'"}, darcy=0.022)
    page = homework.worked_solution(flow)._repr_html_()
    assert "&quot;" in page and not re.search(r"<script|<link|<style|https?:|url\(", page)
    assert "<img" not in typesetting.with_unit(typesetting.number(1.0), "<img src=x>").mathml


def test_it_prints_on_a_windows_console():
    code = "from flowlib import homework; print(homework.worked_solution(homework.problem('air_vent_flow')))"
    shown = subprocess.check_output([sys.executable, "-c", code], env=os.environ | {"PYTHONIOENCODING": "cp1252"})
    text = shown.decode("cp1252")
    assert "c1 = sqrt(gamma R T1)" in text and "\\u" not in text and "?" not in text


def test_a_result_with_no_number_is_said_to_be_endless_or_absent():
    still = pipe.adiabatic(AIR, p1=3e5, T1=290, mass_flow=0, length=50, diameter=0.1, darcy=0.02)
    assert homework.worked_solution(still, find="max_length").rows[-1][1] == "Length to choking: it has no limit."
    assert "has no shock_position" in homework.worked_solution(still, find="shock_position").rows[-1][1]

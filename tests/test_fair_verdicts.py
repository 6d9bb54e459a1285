"""Verdicts on the kinds of work that real people hand in. Expected values come from `reference` or by hand."""

import random
from math import log, sqrt
from pathlib import Path

import pytest
import reference as ref

from flowlib import Gas, droplet, homework, nozzle, pipe, shock, units
from flowlib.homework import check, problem

SHEETS = Path(__file__).parent / "data" / "sheets" / "judging"
AIR, R = Gas(R=287, gamma=1.4), 287


def static_over_stagnation(mach):
    """T/T0 and p/p0."""
    temperature = 1 / (1 + 0.2 * mach**2)
    return temperature, temperature**3.5


def insulated(T1="21 °C", length=6):
    """The pipe, its exit Mach number, and T2/T1."""
    flow = pipe.adiabatic(AIR, mach1=0.3, p1="300 kPa", T1=T1, length=length, diameter=0.05, darcy=0.02)
    mach2 = ref.fanno_mach(ref.fanno_length(0.3) - 0.02 * length / 0.05)
    return flow, mach2, static_over_stagnation(mach2)[0] / static_over_stagnation(0.3)[0]


# An answer that is close to a given.


@pytest.mark.parametrize("error", [2.5, -2.5, 1.5])
def test_a_temperature_is_judged_on_its_change(error):
    flow, _, ratio = insulated(length=8)
    assert 294.15 * (1 - ratio) < 6
    verdict = check(flow, T2=294.15 * ratio + error)
    assert verdict.correct is False and "change" in verdict.message


def test_273_and_three_figures_are_allowed_for():
    flow, _, ratio = insulated()
    for answer in (f"{294 * ratio:.1f} K", f"{294.15 * ratio:.0f} K", f"{294 * ratio - 273:.2f} °C"):
        assert check(flow, T2=answer), answer


@pytest.mark.parametrize("T1", ["5.5 °C", "4 °C"])
def test_zero_is_not_a_few_degrees(T1):
    flow, _, ratio = insulated(T1)
    assert 1 < (float(T1.split()[0]) + 273.15) * ratio - 273.15 < 3
    assert check(flow, T2="0 °C").correct is False


def test_no_given_passes_for_the_answer_that_is_close_to_it():
    flow, mach2, _ = insulated(length=0.2)
    assert abs(mach2 / 0.3 - 1) < 0.01
    for name, given in (("mach2", 0.3), ("p2", "300 kPa"), ("p_ratio", 1)):
        assert check(flow, **{name: given}).correct is False, name
    assert check(flow, mach2=round(mach2, 4))
    assert check(shock.normal(AIR, mach1=1.2, p0="500 kPa", T0=300), p02="500 kPa").correct is False
    assert check(nozzle.duct(AIR, T1=300, v1=60, find="T0"), T0=300).correct is False


# A slip that is only a little way out.


def test_a_slip_rounded_to_three_figures_is_not_a_charts_reading():
    verdict = problem("methane_rough_pipe", "20250142").check("142 psia")
    assert (verdict.correct, verdict.cause) == (False, "gauge_as_absolute")


@pytest.mark.parametrize("student", range(12))
def test_the_other_models_answer_never_gets_a_plain_right(student):
    task = problem("fanno_inlet_pressure", str(student))
    number = {name: float(text.split()[0]) for name, text in task.givens.items()}
    p2, T = number["p2"] * 1e3, number["T2"] + 273.15
    resistance = 4 * number["fanning"] * number["length"] / (number["diameter"] / 1e3)
    flux = p2 / (R * T) * number["v2"]
    p1 = ref.root(lambda p: p**2 - p2**2 - flux**2 * R * T * (resistance + 2 * log(p / p2)), 1.2 * p2, 20 * p2)
    for figures in (3, 4):
        verdict = task.check(f"{p1 / 1e3:.{figures}g} kPa")
        assert "other model" in verdict.message if verdict else "wrong_model" in verdict.causes


# Slips that any problem invites.


def test_a_given_that_was_left_out_is_named():
    jet = nozzle.ideal(AIR, p0=5e5, T0=300, back_pressure=1e5, diameter=0.01, discharge_coefficient=0.8)
    line = pipe.isothermal(AIR, p1=5e6, p2=3e6, T1=290, length=2e4, diameter=0.4, darcy=0.012, Z=0.88)
    verdicts = {
        "minor-loss": problem("air_vent_bore").check("55.11 mm"),
        "Discharge": check(jet, mass_flow=ref.ideal_nozzle(5e5, 300, 1e5, 0.01, R)[0]),
        "Compressibility": check(line, mass_flux=ref.mass_flux("isothermal", 5e6, 3e6, 290, 600, R)),
    }
    for words, verdict in verdicts.items():
        assert (verdict.correct, verdict.cause) == (False, "left_out_given")
        assert words in verdict.message and "rounding" not in verdict.causes


LAVAL = nozzle.converging_diverging(AIR, p0="1 MPa", area_ratio=2, shock_area_ratio=1.5, find="back_pressure")
MACH_AT_SHOCK = ref.root(lambda mach: ref.area_ratio(mach) - 1.5, 1, 5)
AHEAD_OF_SHOCK = 1e6 * static_over_stagnation(MACH_AT_SHOCK)[1]


@pytest.mark.parametrize(
    ("name", "answer", "words"),
    [
        ("back_pressure", "788.4 kPa", "stagnation pressure"),
        ("back_pressure", AHEAD_OF_SHOCK * (1 + 7 / 6 * (MACH_AT_SHOCK**2 - 1)), "just behind the shock"),
        ("back_pressure", AHEAD_OF_SHOCK, "just ahead of the shock"),
        ("choking_pressure", "528 kPa", "0.528 p0"),
        ("mach", round(ref.shock_mach(MACH_AT_SHOCK), 3), "after the shock"),
    ],
)
def test_the_value_of_another_quantity_is_named(name, answer, words):
    verdict = check(LAVAL, **{name: answer})
    assert verdict.cause == "other_quantity"
    assert words in verdict.message and "You were asked for" in verdict.message


def test_a_ratio_upside_down_does_not_spoil_a_right_answer():
    task = problem("leak_choked_flow")
    right = 0.8 * ref.ideal_nozzle(7e5 + ref.ATM, 298.15, ref.ATM, 0.003, R)[0]
    verdict = task.check(right, T_over_T0="1.2")
    assert (verdict.correct, verdict.causes, verdict.first_wrong) == (True, ("inverted_ratio",), None)
    alone = task.check(None, T_over_T0="1.2")
    assert (alone.correct, alone.cause) == (False, "inverted_ratio")


def test_a_ratio_used_upside_down_is_named():
    flow, mach2, _ = insulated()
    assert check(flow, p2=3e5 * ref.fanno_pressure(0.3) / ref.fanno_pressure(mach2)).cause == "inverted_ratio"
    jet = nozzle.ideal(AIR, p0=5e5, T0=300, back_pressure=1e5, diameter=0.01)
    assert check(jet, T="360 K").cause == "inverted_ratio"


def test_assumed_choking():
    def choked(p0, T0, diameter):
        return ref.ideal_nozzle(p0, T0, 1.0, diameter, R)[0]

    assert problem("leak_between_tanks").check(choked(4e5, 350, 0.025)).cause == "assumed_choking"
    venturi = nozzle.converging_diverging(AIR, p0=4e5, T0=300, throat_diameter=0.02, area_ratio=2, back_pressure=3.9e5)
    assert check(venturi, mass_flow=choked(4e5, 300, 0.02)).cause == "assumed_choking"
    for model in ("isothermal", "adiabatic"):
        flow = getattr(pipe, model)(AIR, p1=4e5, p2=3e5, T1=300, length=10, diameter=0.05, darcy=0.02)
        assert check(flow, mass_flux=ref.mass_flux(model, 4e5, 1e3, 300, 4, R)).cause == "assumed_choking"
        assert check(flow, choked=True).cause == "assumed_choking"


# Steps.


def test_a_fair_shortcut_is_right_as_a_step_too():
    flux = 12 / ref.area(0.5)
    p1 = sqrt(4e5**2 + flux**2 * ref.RU / 16.04 * 285 * 960)
    verdict = problem("methane_inlet_pressure").check(p1, log_term="0")
    assert (verdict.correct, verdict.steps["log_term"]) == (True, "right")
    steep = pipe.isothermal(AIR, p1=3e5, T1=290, mass_flux=290, length=50, diameter=0.1, darcy=0.016)
    assert check(steep, log_term=0).cause == "dropped_log_term"


def test_a_right_step_rules_out_the_slips_before_it():
    flow, mach2, _ = insulated()
    quarter_friction = ref.fanno_mach(ref.fanno_length(0.3) - 0.6)
    p2 = 3e5 * ref.fanno_pressure(quarter_friction) / ref.fanno_pressure(0.3)
    assert check(flow, p2=p2).cause == "fanning_as_darcy"
    for step in ({"resistance": 2.4}, {"mach2": mach2}):
        assert "fanning_as_darcy" not in check(flow, p2=p2, **step).causes


def test_a_wrong_step_rules_out_a_slip_that_would_have_given_another_value():
    flow, _, _ = insulated(length=3)
    p2 = 3e5 * ref.fanno_pressure(ref.fanno_mach(ref.fanno_length(0.3) - 4.8)) / ref.fanno_pressure(0.3)
    assert check(flow, p2=p2).cause == "darcy_as_fanning"
    assert check(flow, p2=p2, resistance=0.3).causes == ("fanning_as_darcy",)


@pytest.mark.parametrize("filler", ["0", "1", "-1"])
@pytest.mark.parametrize("name", homework.problem_names())
def test_one_number_in_every_box_carries_nothing(name, filler):
    task = problem(name)
    verdict = task.check(float(filler), **dict.fromkeys(task.steps, float(filler)))
    assert verdict.correct is False and "carried" not in verdict.steps.values()


def test_a_classmates_answer_is_not_carried():
    for name in ("methane_capacity", "air_vent_flow", "fanno_reservoir"):
        task = problem(name, "own")
        for classmate in range(8):
            verdict = task.check(problem(name, str(classmate)).answer, resistance="77.7")
            assert verdict.steps["mass_flow"] != "carried"


# When nothing fits.


def test_a_graphs_reading_is_rounding_and_the_verdict_asks_for_a_step():
    """Munson, Young and Okiishi print 45.15 kPa, from graphs."""
    flow = pipe.adiabatic("air", T0=288, p0="101 kPa", length=2, diameter=0.1, darcy=0.02, choked=True)
    verdict = check(flow, p2="45.15 kPa")
    assert verdict.cause == "rounding"
    assert "so could a slip" in verdict.message and "(mach1)" in verdict.message


@pytest.mark.parametrize("name", homework.problem_names())
def test_with_no_cause_the_verdict_asks_for_steps_that_the_answer_rests_on(name):
    task = problem(name)
    verdicts = (task.check(task.answer * factor) for factor in (0.613, 1.371, 1.733, 0.771))
    message = next(verdict.message for verdict in verdicts if not verdict.causes)
    assert 1 <= sum(f"({step})" in message for step in task.steps) <= 2


@pytest.mark.slow
def test_few_arbitrary_answers_get_a_cause():
    rng = random.Random(1)
    with_a_cause = []
    for name in homework.problem_names():
        for student in range(30):
            task, factor = problem(name, str(student)), rng.uniform(0.4, 1.9)
            if abs(factor - 1) > 0.05:
                typed = f"{units.from_si(task.answer * factor, task._posed.kind, task.unit):.{rng.choice([3, 4])}g}"
                with_a_cause.append(bool(task.check(typed).causes))
    print(f"\n{sum(with_a_cause)} of {len(with_a_cause)} arbitrary answers were given a cause.")
    assert sum(with_a_cause) <= 0.08 * len(with_a_cause)


def test_a_step_that_was_given_is_not_asked_for_again():
    task = problem("fanno_exit_pressure")
    message = task.check("24 psia", mach1="0.388", friction_length2="0.81").message.splitlines()[-1]
    assert "give your" in message and not any(f"({step})" in message for step in ("mach1", "resistance"))


def test_a_bare_number_is_told_which_call_gives_a_result():
    with pytest.raises(TypeError, match="droplet.trajectory"):
        check(0.71, terminal_velocity=0.7)
    path = droplet.trajectory(Gas(29, 1.4, 1.8e-5), p=1e5, T=293, diameter=1e-5, gas_velocity=1)
    assert check(path, terminal_velocity=998 * 9.81 * 1e-10 / (18 * 1.8e-5))


# Words beside an answer.

FLOW, MACH2, COOLING = insulated()
P2 = 300 * ref.fanno_pressure(MACH2) / ref.fanno_pressure(0.3)  # kPa


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("mach2", f"{MACH2:.4f} (subsonic)"),
        ("mach2", f"M2 = {MACH2:.3f}, so it is not choked"),
        ("mach2", f"{MACH2:.3f} subsonic"),
        ("mach2", f"{MACH2:.3f} (from table B.4)"),
        ("p2", f"{P2:.1f} kPa, not choked"),
        ("p2", f"{P2:.1f} kPa (absolute, not gauge)"),
        ("p2", f"{P2 / 6.894757:.2f} psia = {P2:.0f} kPa"),
        ("p2", f"p2 = {P2:.1f} kPa ≈ {P2 / 100:.1f} bar"),
        ("p2", f"{P2:.1f} kPa or {(P2 - 100) / 100:.2f} barg"),
        ("p2", f"{P2 - 101.325:.1f} kPa (this is gauge)"),
        ("p2", f"{P2:.0f} kPa (3 s.f.)"),
        ("p2", f"{P2:.1f} kPa at 291 K, with f = 0.02"),
        ("T2", f"{294.15 * COOLING - 273.15:.1f} °C ({294.15 * COOLING - 0.15:.1f} K)"),
        ("mass_flux", f"{3e5 * 0.3 * sqrt(1.4 / R / 294.15):.1f} kg/(m^2 s) (constant along the pipe)"),
    ],
)
def test_words_beside_an_answer_are_read(name, text):
    assert check(FLOW, **{name: text}).correct


@pytest.mark.parametrize(
    "text",
    [
        f"{P2:.1f} kPa or 200 kPa",
        f"{P2:.1f} kPa (or maybe 200)",
        f"200 kPa = {P2 / 100:.3f} bar",
        f"{P2:.1f} kPa to 260 kPa",
        f"{P2:.1f} kPa ± 50",
        f"{P2:.1f} kPa or more",
        f"{P2:.1f} kPa = {P2:.1f} kPa gauge",
        f"{P2:.1f} kPaz",
        f"{P2:.1f} kPa per metre",
        f"{P2:.1f} (m/s)",
    ],
)
def test_a_hedge_or_a_mistaken_unit_is_refused(text):
    with pytest.raises(ValueError, match="one answer|one number|cannot be read"):
        check(FLOW, p2=text)


# The same, in a class's sheets.


def marked(tmp_path, problem_set, sheet):
    if not problem_set.exists():
        problem_set = Path(__file__).parents[1] / "samples" / problem_set.name
    homework.assign(SHEETS / "roster.csv", tmp_path / "set", problem_set=problem_set)
    return homework.mark(SHEETS / sheet, tmp_path / "marked.csv", assignment=tmp_path / "set")


def test_a_copied_inlet_temperature_earns_nothing(tmp_path):
    marks = marked(tmp_path, SHEETS / "temperature.toml", "temperature_answers.csv")
    assert [mark.verdict for mark in marks.rows] == ["wrong"] * 3


def test_only_what_follows_from_a_students_own_numbers_earns_credit(tmp_path):
    marks = marked(tmp_path, SHEETS / "carried.toml", "false_carry.csv")
    assert marks.totals == {"1001": 0, "1002": pytest.approx(4 * 0.6 / 3), "1003": 0}


def test_zeros_throughout_earn_nothing(tmp_path):
    assert marked(tmp_path, SHEETS / "carried.toml", "zero_carry.csv").totals["1001"] == 0


def test_the_cause_is_not_one_that_the_steps_rule_out(tmp_path):
    marks = marked(tmp_path, SHEETS / "diagnosis.toml", "diagnosis_answers.csv")
    assert marks.rows[0].cause == "celsius_as_kelvin"


@pytest.mark.parametrize(("sheet", "count"), [("annotated.csv", 4), ("bare_si.csv", 2)])
def test_annotated_and_bare_si_answers_are_right(tmp_path, sheet, count):
    marks = marked(tmp_path, SHEETS / "week3.toml", sheet)
    assert [mark.verdict for mark in marks.rows if mark.answer] == ["right"] * count


# A slip may leave some of its steps with no value, and still give an answer.


def test_a_slip_with_an_impossible_step_does_not_stop_the_verdict():
    flow = nozzle.duct(AIR, v2=255.5, T1=322.8, area2=0.00205, T_ratio=0.928, density2=4.05)
    outlet_pressure = 4.05 * R * 0.928 * 322.8
    assert check(flow, p1=round(outlet_pressure, -3)).cause == "other_quantity"


# Two models may use one name for different things.


def test_a_droplet_is_not_described_as_the_exit_of_a_nozzle():
    path = droplet.trajectory("air", p=1e5, T=290, gas_velocity=100, diameter=2e-5, density=800)
    verdict = check(path, gas_density=800)
    assert verdict.cause == "other_quantity" and "Droplet density" in verdict.message
    assert "exit" not in verdict.message

    jet = nozzle.ideal(AIR, p0=3e5, T0=300, back_pressure=2e5, diameter=0.01)
    assert "the moving gas in the exit" in check(jet, p=0.5283 * 3e5).message


# A slip may give back one of the givens. Whether it is named must not hang on the last bit of its arithmetic.


@pytest.mark.parametrize("back_pressure", [101_325, 123_400, 150_000, 171_700, 200_000])
def test_the_back_pressure_for_the_reservoirs_is_static_for_stagnation(back_pressure):
    jet = nozzle.ideal(AIR, back_pressure=back_pressure, T0=300, mach=0.6, diameter=0.01)
    assert "static_for_stagnation" in check(jet, p0=back_pressure).causes


@pytest.mark.parametrize("v1", [61.3, 70, 77.7, 85, 93.1, 100])
def test_a_copied_velocity_is_given_no_cause(v1):
    flow = pipe.adiabatic(AIR, v1=v1, p1=3e5, T1=290, length=8, diameter=0.05, darcy=0.02)
    verdict = check(flow, v2=v1)
    assert (verdict.correct, verdict.causes) == (False, ())

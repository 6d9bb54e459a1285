"""A few messages are reworded for another reader: for the form, the lecturer, or a student whose mark is final."""

import pytest
from term import COLUMNS
from test_forms import type_in
from textbook import given

from flowlib import explorers, homework, wet
from flowlib.explorers._forms.problems import OWN_GAS

PIPE = "p1=3 bar, T1=290 K, v1=40 m/s, diameter=0.1 m, molar_mass=29"
DUCT = "p1=200 kPa, T1=300 K, mach1=0.3, area_ratio=0.6, molar_mass=29"
TWO_ANSWERS = """
[[problem]]
name = "duct"
statement = "Air enters at {p1}."
model = "nozzle.duct"
gas = "air"
find = "p2"
[problem.givens]
p1 = ["200 kPa", "300 kPa"]
T1 = "300 K"
mach1 = 0.3
area_ratio = 0.6
"""


@pytest.mark.parametrize(
    ("kind", "givens", "supersonic", "words"),
    [
        ("Isothermal pipe", f"{PIPE}, darcy=0.02", False, "choose any of those under Find"),
        ("Isothermal pipe", f"{PIPE}, length=5 m, roughness=0.1 mm", False, "Add it as a given"),
        ("Isentropic duct, or stagnation", DUCT, False, "or tick “Supersonic answer”"),
        ("Isentropic duct, or stagnation", DUCT, True, "or untick “Supersonic answer”"),
    ],
)
def test_the_form_speaks_of_its_controls_and_not_of_python(kind, givens, supersonic, words):
    form = explorers.homework_form()
    form._kind.value = kind
    form._empty()
    type_in(form._givens, given(givens))
    form._gas.value, form._find.value, form._supersonic.value = OWN_GAS, "p2", supersonic
    assert words in form._status.value


def test_an_exercise_does_not_use_our_name_for_its_answer():
    assert homework.problem("air_exit_pressure").check("3 kg").message.startswith("The answer '3 kg' cannot be read")


def test_the_lecturer_is_told_when_a_problem_has_two_answers(term):
    assert "duct: only one answer is marked right" in term.assign(TWO_ANSWERS)


def test_feedback_on_a_marked_answer_does_not_invite_another_try(term):
    term.mark(f"Student ID,{COLUMNS}\n1001,11.012,300,400")
    assert "Wrong. " in term.feedback("1001") and "Not yet" not in term.feedback("1001")


def test_only_a_wrong_answer_about_choking_is_put_down_to_choking():
    verdict = homework.check(wet.inject(2, 0.1), shock=False)
    assert verdict.correct is False and not verdict.causes and "limit" not in verdict.message

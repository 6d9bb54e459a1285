"""Models that the checker has never met, whose names give nothing away. All that it knows is in their records."""

from math import log, pi, sqrt

import pytest

from flowlib import Gas, homework
from flowlib._core import (
    BORE,
    DENSITY,
    PRESSURE,
    TEMPERATURE,
    VELOCITY,
    Role,
    Variable,
    circle_area,
    equation,
    ln,
    measure,
    variables,
)
from flowlib._relations import isentropic
from flowlib.homework._exercises.own_equations import answer, by_equations

AIR = Gas(R=287, gamma=1.4)


@equation("fall")
def fall_in_pressure(before, after):
    return before / after


@equation("value")
def time_to_empty(size, before, warmth, R, choked_flux, area, vena, fall):
    return size * before / (R * warmth * choked_flux * area * vena) * ln(fall)


TANK = by_equations(
    (
        circle_area.at(diameter="hole"),
        isentropic.choked_flux.at(p0="before", T0="warmth"),
        fall_in_pressure,
        time_to_empty,
    ),
    variables(
        answer("t", measure("time")),
        Variable("before", "Pressure at the start", "p_i", PRESSURE),
        Variable("after", "Pressure at the end", "p_f", PRESSURE),
        Variable("warmth", "Temperature", "T", TEMPERATURE),
        Variable("size", "Volume, in m³", "V"),
        Variable("hole", "Bore of the opening", "D", BORE, role=Role.DIAMETER),
        Variable("vena", "Discharge coefficient", "C_d", role=Role.CORRECTION),
        Variable("fall", "Ratio of the pressures", "r", role=Role.RATIO),
    ),
    AIR,
)


def seconds(before=801_325, after=301_325, T=300.15, diameter=0.005, coefficient=0.62, logarithm=log):
    """An isothermal tank of 0.5 m³ that empties through a choked opening."""
    speed = sqrt(1.4 * 287 * T) / 1.2**3
    return 0.5 / (coefficient * pi * diameter**2 / 4 * speed) * logarithm(before / after)


@pytest.mark.parametrize(
    ("slip", "cause"),
    [
        ({}, None),
        ({"before": 7e5, "after": 2e5}, "gauge_as_absolute"),
        ({"T": 27}, "celsius_as_kelvin"),
        ({"diameter": 0.01}, "radius_as_diameter"),
        ({"coefficient": 1}, "left_out_given"),
        ({"logarithm": lambda ratio: log(ratio, 10)}, "log10_for_ln"),
        ({"logarithm": lambda ratio: log(1 / ratio)}, "inverted_ratio"),
    ],
)
def test_an_emptying_tank_gets_its_slips(slip, cause):
    tank = TANK(before="7 barg", after="2 barg", warmth="27 °C", size="0.5", hole="5 mm", vena="0.62")
    verdict = homework.check(tank, value=f"{seconds(**slip):.4g} s")
    assert (verdict.correct, verdict.cause) == (cause is None, cause)


@equation("ebb")
def reynolds_number(value, grain, gas_density):
    return gas_density * value * grain / 1.8e-5


@equation("grip")
def drag_coefficient(ebb):
    return 24 / ebb * (1 + 0.15 * ebb**0.687)


@equation("value")
def settling_speed(grain, solid, gas_density, grip):
    return (4 * 9.81 * grain * solid / (3 * gas_density * grip)) ** 0.5


PARTICLE = by_equations(
    (reynolds_number, drag_coefficient, settling_speed),
    variables(
        answer("V", VELOCITY),
        Variable("grain", "Diameter", "d", BORE, role=Role.DIAMETER),
        Variable("solid", "Density", "ρ_p", DENSITY),
        Variable("ebb", "Reynolds number", "Re"),
        Variable("grip", "Drag coefficient", "C_D"),
    ),
    AIR,
    starts={"value": 1.0},
)


def settles_at(diameter):
    speed = 1.0
    for _ in range(100):
        reynolds = 1.2 * speed * diameter / 1.8e-5
        speed = 2650 * 9.81 * diameter**2 / (18 * 1.8e-5) / (1 + 0.15 * reynolds**0.687)
    return speed


def test_a_settling_particle_is_worked_by_trial_with_no_guess_declared():
    particle = PARTICLE(grain="0.2 mm", solid="2650", gas_density="1.2")
    assert particle.value("value") == pytest.approx(settles_at(2e-4))
    assert homework.check(particle, value=f"{settles_at(2e-4):.3g}")
    assert homework.check(particle, value=f"{settles_at(1e-4):.4g}").cause == "radius_as_diameter"

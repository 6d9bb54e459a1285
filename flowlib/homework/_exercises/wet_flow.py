"""Exercises of lessons 6 and 7."""

from functools import partial

from ... import wet
from ..._core import MASS_FLOW, NUMBER, PRESSURE, Floats, Mistake, equation, measure, sqrt, variables
from ..._relations import sections, shock, wet as mist
from .exercise import Exercise, Given
from .own_equations import ANSWER, answer, by_equations
from .pipes import AIR_29

FORGOT_WATER = [Mistake("forgot_water", givens={"loading": 0.0})]
INJECTED_AT_REST = {"velocity_ratio1": 0.0, "velocity_ratio2": 1.0}


@equation(ANSWER)
def most_water(mass_flow: Floats, T0_over_star1: Floats) -> Floats:
    """The stream chokes when 1 + w has risen to the inlet's T0*/T0."""
    return mass_flow * (1 / T0_over_star1 - 1)


@equation(ANSWER)
def mach_of_the_gas(effective_mach2: Floats, loading: Floats) -> Floats:
    """The gas's own Mach number is lower than the effective one."""
    return effective_mach2 / sqrt(1 + loading)


@equation("p_ratio")
def measured_ratio(p2: Floats, p1: Floats) -> Floats:
    """The two measured pressures give the pressure ratio."""
    return p2 / p1


@equation("resistance")
def measured_resistance(loading: Floats, friction_length1: Floats, friction_length2: Floats) -> Floats:
    """The mist has 1 + w times the gas's momentum, so the resistance is that many times the fall in fL*/D."""
    return (1 + loading) * (friction_length1 - friction_length2)


@equation(ANSWER)
def wall_term(resistance: Floats, length: Floats, darcy: Floats, diameter: Floats) -> Floats:
    """The resistance is (f/D + K) L, and K is what the dry wall does not account for."""
    return resistance / length - darcy / diameter


AFTER_INJECTION = by_equations(
    (*mist.INJECTION, sections.outlet_pressure.at(p2=ANSWER)),
    mist.QUANTITIES | variables(answer("p_2", PRESSURE)),
    AIR_29,
    constants=INJECTED_AT_REST,
    starts={"mach2": 0.5},
    mistakes=FORGOT_WATER,
)
MOST_WATER = by_equations(
    (mist.INJECTION[0], most_water),
    mist.QUANTITIES | variables(answer("ṁ_w", MASS_FLOW)),
    AIR_29,
    constants=INJECTED_AT_REST | {"loading": 0.0},
)
BEHIND_SHOCK = by_equations(
    (
        mist.EFFECTIVE_MACH[0],
        shock.mach_after.at(mach_after_shock="effective_mach2", mach="effective_mach1"),
        mach_of_the_gas,
    ),
    mist.QUANTITIES | variables(answer("M_2", NUMBER)),
    AIR_29,
    mistakes=FORGOT_WATER,
)
WALL_TERM = by_equations(
    (
        mist.EFFECTIVE_MACH[0],
        measured_ratio,
        *mist.FANNO_RATIOS,
        *mist.FRICTION_LENGTHS,
        measured_resistance,
        wall_term,
    ),
    mist.QUANTITIES | variables(answer("K", measure("per_length"))),
    AIR_29,
    starts={"effective_mach2": 0.5},
    mistakes=FORGOT_WATER,
)

INJECTION = (
    Exercise(
        "injection_pressure",
        """Air (γ = 1.4) at {p1} absolute and Mach {mach1} takes up water, injected at rest, at a loading of
        {loading}. Find the absolute pressure once the droplets have caught up, in kPa.""",
        {
            "p1": Given("200 kPa", "150 300 5"),
            "mach1": Given("0.45", "0.42 0.50 0.01"),
            "loading": Given("0.30", "0.25 0.38 0.01"),
        },
        AFTER_INJECTION,
        ANSWER,
        "kPa",
        title="The pressure after water is injected",
    ),
    Exercise(
        "injection_exit_mach",
        """Water is injected at rest, at a loading of {loading}, into steam (γ = 1.33) that flows at Mach {mach1}.
        Neglect evaporation and condensation. Find the Mach number once the droplets have caught up.""",
        {"loading": Given("0.25", "0.200 0.300 0.005"), "mach1": Given("0.50", "0.450 0.540 0.002")},
        partial(wet.inject, gamma=1.33),
        "mach2",
        "",
        title="The Mach number after water is injected",
    ),
    Exercise(
        "injection_supersonic",
        """Air (γ = 1.4) at Mach {mach1} takes up water, injected at rest, at a loading of {loading}. No shock forms.
        Find the Mach number once the droplets have caught up.""",
        {"mach1": Given("2.4", "2.20 2.80 0.01"), "loading": Given("0.15", "0.100 0.200 0.005")},
        partial(wet.inject, supersonic=True),
        "mach2",
        "",
        title="Water injected into a supersonic stream",
    ),
    Exercise(
        "injection_most_water",
        """A duct carries {mass_flow} of air (γ = 1.4) at Mach {mach1}. How much water, in kg/s, can be injected at
        rest before the flow upstream is forced to change?""",
        {"mass_flow": Given("2.0 kg/s", "1.0 4.0 0.1"), "mach1": Given("0.60", "0.500 0.680 0.005")},
        MOST_WATER,
        ANSWER,
        "kg/s",
        title="The most water that a stream can take",
    ),
)

WET = (
    Exercise(
        "wet_longest_pipe",
        """Air (γ = 1.4) with a water loading of {loading} enters an insulated pipe of {diameter} bore at Mach
        {mach1}. The Darcy factor is {darcy}, and K is zero. How long can the pipe be before it chokes, in m?""",
        {
            "loading": Given("0.30", "0.20 0.40 0.01"),
            "diameter": Given("50 mm", "40 80 2"),
            "mach1": Given("0.40", "0.35 0.50 0.01"),
            "darcy": Given("0.02"),
        },
        partial(wet.pipe, AIR_29, p1=1e5, T1=300, length=0.01),
        "max_length",
        "m",
        title="The longest pipe for a mist",
    ),
    Exercise(
        "wet_exit_pressure",
        """Air (γ = 1.4) at {p1} absolute and Mach {mach1}, with a water loading of {loading}, enters {length} of
        insulated pipe of {diameter} bore. The Fanning factor is {fanning}, and K is {K}. Find the absolute exit
        pressure, in kPa.""",
        {
            "p1": Given("300 kPa", "250 400 5"),
            "mach1": Given("0.30", "0.28 0.31 0.01"),
            "loading": Given("0.20", "0.15 0.30 0.01"),
            "length": Given("6.0 m", "5.0 6.5 0.1"),
            "diameter": Given("40 mm"),
            "fanning": Given("0.005"),
            "K": Given("0.1 /m"),
        },
        partial(wet.pipe, AIR_29, T1=300),
        "p2",
        "kPa",
        title="The exit pressure of a wet pipe",
    ),
    Exercise(
        "wet_shock",
        """Air (γ = 1.4) at Mach {mach1}, with a water loading of {loading}, passes through a normal shock. Find the
        air's Mach number behind it, once the droplets have slowed to the air's speed.""",
        {"mach1": Given("1.6", "1.30 2.00 0.01"), "loading": Given("0.25", "0.15 0.40 0.01")},
        BEHIND_SHOCK,
        ANSWER,
        "",
        title="A shock in a mist",
    ),
    Exercise(
        "wet_wall_term",
        """In a test, air (γ = 1.4) with a water loading of {loading} enters {length} of insulated pipe of {diameter}
        bore at Mach {mach1}. The absolute pressure falls from {p1} to {p2}. Dry, the pipe's Darcy factor is {darcy}.
        Find K, in 1/m. An answer within 3% is accepted.""",
        {
            "loading": Given("0.30", "0.20 0.40 0.01"),
            "length": Given("3.0 m", "2.6 3.0 0.1"),
            "diameter": Given("50 mm"),
            "mach1": Given("0.35", "0.32 0.35 0.01"),
            "p1": Given("250 kPa"),
            "p2": Given("190 kPa", "180 195 1"),
            "darcy": Given("0.02"),
        },
        WALL_TERM,
        ANSWER,
        "1/m",
        tolerance=0.03,
        title="The extra drag of a wet wall",
    ),
)

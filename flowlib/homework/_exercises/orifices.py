"""Exercises: jets, orifices and meters."""

from functools import partial

from ... import nozzle
from ..._core import MASS_FLOW, NUMBER, Floats, equation, relabelled, sqrt, variables
from ..._relations import gas_flow, wall
from ...gas import Gas
from .exercise import Exercise, Given
from .nozzles import METER_READINGS
from .own_equations import ANSWER, answer, by_equations

AIR = Gas(R=287, gamma=1.4)


@equation(ANSWER)
def coefficient_of_a_tube(resistance: Floats) -> Floats:
    """The pressure difference pays for the jet's one velocity head, and for N more that are lost."""
    return 1 / sqrt(1 + resistance)


@equation(ANSWER)
def flow_through_a_rotameter(flow: Floats, gas_density: Floats) -> Floats:
    """The float stands at the same mark when ρQ² is the same, and the scale was marked for 1.2 kg/m³."""
    return flow * sqrt(1.2 * gas_density)


SHORT_TUBE = by_equations(
    (wall.resistance, coefficient_of_a_tube),
    variables(answer("C_d", NUMBER), relabelled("resistance", "Resistance")),
    AIR,
)
ROTAMETER = by_equations(
    (gas_flow.gas_law.at(density="gas_density"), flow_through_a_rotameter),
    METER_READINGS | variables(answer("ṁ", MASS_FLOW)),
    AIR,
)

TESTING_THE_READINGS = (
    Exercise(
        "meter_short_tube_coefficient",
        """A tube of {diameter} bore and {length} length leads from a tank into a room. Its sharp entry has a loss
        coefficient of {minor_loss}, and its Darcy friction factor is {darcy}. The pressure difference is small. What
        discharge coefficient should a measurement give?""",
        {
            "diameter": Given("1.2 mm", "1.0 1.5 0.1"),
            "length": Given("30 mm", "24 45 1"),
            "minor_loss": Given("0.50"),
            "darcy": Given("0.038", "0.032 0.042 0.001"),
        },
        SHORT_TUBE,
        ANSWER,
        "",
        title="The discharge coefficient of a short tube",
    ),
    Exercise(
        "meter_rotameter_flow",
        """A rotameter's scale is marked for air of density 1.2 kg/m³. It is fitted in a line that carries air
        (R = 287 J/(kg K)) at {p} and {T}, and it reads {flow}. The atmosphere is at 101.325 kPa. Find the true mass
        flow, in g/s.""",
        {
            "p": Given("250 kPa gauge", "180 400 10"),
            "T": Given("25 °C", "15 35 1"),
            "flow": Given("40 L/min", "25 60 1"),
        },
        ROTAMETER,
        ANSWER,
        "g/s",
        title="A rotameter in a pressurised line",
    ),
    Exercise(
        "meter_implied_bore",
        """A fine nozzle passes {mass_flow} of air (R = 287 J/(kg K), γ = 1.4) from a supply at {p0} and {T0} into a
        room at 101.325 kPa. A nozzle of its shape should have a discharge coefficient of {discharge_coefficient}. What
        bore does the reading imply, in mm?""",
        {
            "mass_flow": Given("0.50 g/s", "0.30 0.80 0.01"),
            "p0": Given("350 kPa gauge", "300 450 10"),
            "T0": Given("22 °C", "16 28 2"),
            "discharge_coefficient": Given("0.75", "0.70 0.80 0.01"),
        },
        partial(nozzle.ideal, AIR, back_pressure=101325),
        "diameter",
        "mm",
        title="The bore that a reading implies",
    ),
)

BY_LESSON: dict[int | str, tuple[Exercise, ...]] = {"4a": TESTING_THE_READINGS}

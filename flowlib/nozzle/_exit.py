"""What the nozzles that are fed from a reservoir have in common."""

from .._core import (
    DENSITY,
    PRESSURE,
    TEMPERATURE,
    VELOCITY,
    Equation,
    Role,
    Rule,
    Variable,
    relabelled,
    same,
    variables,
)
from .._relations import gas_flow

RESERVOIR = variables(
    relabelled("p0", "Reservoir pressure"), relabelled("T0", "Reservoir temperature"), "back_pressure"
)
_IN_THE_EXIT = "is that of the moving gas in the exit itself"
EXIT = variables(
    Variable("mach", "Exit Mach number", "M", role=Role.MACH_NUMBER, meaning=_IN_THE_EXIT),
    Variable("velocity", "Exit velocity", "V", VELOCITY, meaning=_IN_THE_EXIT),
    Variable("p", "Exit pressure", "p", PRESSURE, meaning=_IN_THE_EXIT, twins=("p02", "p0")),
    Variable("T", "Exit temperature", "T", TEMPERATURE, meaning=_IN_THE_EXIT, twins=("T0",)),
    Variable("density", "Exit density", "ρ", DENSITY, meaning=_IN_THE_EXIT),
)
EXIT_STEPS = variables(
    Variable(
        "sound_speed", "Speed of sound at the exit", "c", VELOCITY, meaning="is the speed of the gas only at Mach 1"
    ),
    Variable("T_over_T0", "T/T0 at the exit", "T/T_0", role=Role.T_OVER_T0),
    Variable("p_over_p0", "p/p0 at the exit", "p/p_0", role=Role.P_OVER_P0),
)

AT_BACK_PRESSURE = same("p", "back_pressure", "The jet leaves at the back pressure.")
FIX_THE_EXIT = ("back_pressure", "p", "mach")  # A student who assumes choking drops one of these givens.

DOWNHILL = "the gas flows only toward a lower pressure"
RULES = (
    Rule("back_pressure", "p0", DOWNHILL),
    Rule("p", "p0", DOWNHILL),
    Rule("T", "T0", "a moving gas is cooler than at rest"),
    Rule(0, "mass_flow", "with nothing flowing, nothing fixes the rest"),
)


def exit_plane(p0: str = "p0") -> tuple[Equation, ...]:
    """The state in the exit, from its Mach number. `p0` names the stagnation pressure that the gas has there."""
    return (
        *gas_flow.STAGNATION_TABLES,
        gas_flow.static_pressure.at(p0=p0),
        gas_flow.static_temperature,
        gas_flow.gas_law,
        gas_flow.speed_of_sound,
        gas_flow.mach_number,
    )

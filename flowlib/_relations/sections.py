"""What holds for any steady flow of ideal gas from a section 1 to a section 2."""

from .._core import Equation, Floats, Guesses, Rule, equation, ln, same
from . import gas_flow

# The name that each quantity of a section has at the inlet and at the outlet, for `Equation.at`.
_NUMBERED = ("p", "T", "mach", "density", "sound_speed", "friction_length")
_STARRED = ("p_over_star", "T_over_star", "p0_over_star", "T0_over_star", "area_over_star")
INLET = {name: f"{name}1" for name in (*_NUMBERED, *_STARRED)}
INLET |= {"velocity": "v1", "T_over_T0": "T_over_T0_1", "p_over_p0": "p_over_p0_1"}
OUTLET = {name: f"{name}2" for name in (*_NUMBERED, *_STARRED)}
OUTLET |= {"velocity": "v2", "T_over_T0": "T_over_T0_2", "p_over_p0": "p_over_p0_2"}
OUTLET |= {"p0": "p02", "T0": "T02", "volume_flow": "volume_flow2"}


def at_both_ends(equation: Equation) -> tuple[Equation, Equation]:
    return equation.at(**INLET), equation.at(**OUTLET)


@equation("dp")
def pressure_drop(p1: Floats, p2: Floats) -> Floats:
    """The pressure drop is the difference between the two pressures."""
    return p1 - p2


@equation("dp")
def pressure_drop_from_ratio(p1: Floats, p_ratio: Floats) -> Floats:
    """The pressure drop is the share of p1 that does not reach the outlet."""
    return p1 * (1 - p_ratio)


@equation("p2")
def outlet_pressure(p_ratio: Floats, p1: Floats) -> Floats:
    """The pressure ratio links the pressures at the two sections."""
    return p_ratio * p1


@equation("T2")
def outlet_temperature(T_ratio: Floats, T1: Floats) -> Floats:
    """The temperature ratio links the temperatures at the two sections."""
    return T_ratio * T1


@equation("p02")
def outlet_stagnation_pressure(p0_ratio: Floats, p0: Floats) -> Floats:
    """This ratio links the stagnation pressures at the two sections."""
    return p0_ratio * p0


@equation("p_ratio")
def pressure_ratio_from_table(p_over_star2: Floats, p_over_star1: Floats) -> Floats:
    """Both sections have the same p*, so it cancels from their ratio."""
    return p_over_star2 / p_over_star1


@equation("T_ratio")
def temperature_ratio_from_table(T_over_star2: Floats, T_over_star1: Floats) -> Floats:
    """Both sections have the same T*, so it cancels from their ratio."""
    return T_over_star2 / T_over_star1


@equation("p0_ratio")
def stagnation_ratio_from_table(p0_over_star2: Floats, p0_over_star1: Floats) -> Floats:
    """Both sections have the same p0*, so it cancels from their ratio."""
    return p0_over_star2 / p0_over_star1


@equation("T02")
def energy_balance(T0: Floats, heat: Floats, cp: Floats) -> Floats:
    """Heat that is added raises the stagnation temperature, and heat that is taken out lowers it."""
    return T0 + heat / cp


@equation("entropy_rise")
def entropy_rise(cp: Floats, R: Floats, T_ratio: Floats, p_ratio: Floats) -> Floats:
    """The entropy of an ideal gas follows from its temperature and its pressure."""
    return cp * ln(T_ratio) - R * ln(p_ratio)


NO_HEAT_IS_ADDED = same("T02", "T0", "No heat is added, so the stagnation temperature stays the same.")


def _state_at(section: dict[str, str], has_the_flux: bool) -> list[Equation]:
    equations = [gas_flow.gas_law, gas_flow.speed_of_sound, gas_flow.mach_number]
    if has_the_flux:
        equations.append(gas_flow.mass_flux)
    equations += [*gas_flow.STAGNATION_TABLES, gas_flow.static_temperature, gas_flow.static_pressure]
    return [each.at(**section) for each in equations]


def two_sections(inlet_area: str = "area", outlet_area: str = "area", inlet_p0: str = "p0") -> tuple[Equation, ...]:
    """The equations that a person reaches for first. The mass flux is the inlet's, if the two areas differ."""
    return (
        gas_flow.mass_of_moles,
        gas_flow.flow_through_unit_area.at(area=inlet_area),
        gas_flow.volume_flow.at(**INLET, area=inlet_area),
        gas_flow.volume_flow.at(**OUTLET, area=outlet_area),
        pressure_drop,
        outlet_pressure,
        outlet_temperature,
        *_state_at(INLET | {"p0": inlet_p0}, has_the_flux=True),
        *_state_at(OUTLET, has_the_flux=outlet_area == inlet_area),
    )


# These are seldom the way into a problem, and so they come last in a model's list.
LAST_RESORTS = (
    gas_flow.heat_capacity,
    outlet_stagnation_pressure,
    entropy_rise,
    *at_both_ends(gas_flow.mass_of_volume),
    *at_both_ends(gas_flow.stagnation_temperature),
    pressure_drop_from_ratio,
)

# What a person guesses when no equation has just one unknown, in order of preference.
GUESSES = Guesses(("p2", "p1", "mach1", "mach2", "diameter", "mass_flux", "T1", "T2", "T0", "p0", "length"))

_AT_REST = (
    "a gas at rest does not flow through a section. If the gas comes from a reservoir, leave {name} out, and give the "
    "reservoir's pressure and temperature as p0 and T0"
)
_NOTHING_FLOWS = "with nothing flowing, nothing fixes the rest"
_BELOW_P0 = "a moving gas is below its stagnation pressure"
_BELOW_T0 = "a moving gas is cooler than at rest"

# What the givens of any such flow must obey. Each reads: the first is below the second, because...
RULES = (
    Rule("p1", "p0", _BELOW_P0),
    Rule("p2", "p02", _BELOW_P0),
    Rule("T1", "T0", _BELOW_T0),
    Rule("T2", "T02", _BELOW_T0),
    Rule("dp", "p1", "the pressure cannot fall below zero"),
    Rule(0, "mass_flow", _NOTHING_FLOWS),
    Rule(0, "mass_flux", _NOTHING_FLOWS),
    Rule(0, "molar_flow", _NOTHING_FLOWS),
    Rule(0, "volume_flow", _NOTHING_FLOWS),
    Rule(0, "v1", _AT_REST.format(name="v1")),
    Rule(0, "mach1", _AT_REST.format(name="mach1")),
)

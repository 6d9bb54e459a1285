"""One record for each quantity: its words, its symbol, its unit and the values that it may take.

The quantities here are those that several models share. A model declares any others in its own file.
"""

from dataclasses import dataclass, replace
from enum import Enum

from .display import (
    AREA,
    BORE,
    DENSITY,
    LENGTH,
    MASS_FLOW,
    MASS_FLUX,
    NUMBER,
    PRESSURE,
    PRESSURE_DIFFERENCE,
    SPECIFIC_ENERGY,
    SPECIFIC_HEAT,
    TEMPERATURE,
    VELOCITY,
    VOLUME_FLOW,
    Measure,
    measure,
)


class Allowed(Enum):
    """The values that a quantity may be given."""

    POSITIVE = "above zero"
    ZERO_OR_MORE = "zero or more"
    ANY_SIGN = "any number"
    TRUE_OR_FALSE = "True or False"
    WORDS = "a word"  # Such as the name of a regime, which is only ever a result.


@dataclass(frozen=True)
class Variable:
    """A quantity of a model. (`Quantity` is the type of a value that a user gives for one.)"""

    name: str  # Its keyword, its attribute in a result, and its name in the equations.
    label: str
    symbol: str  # With _ before a subscript and ^ before a superscript, and braces round more than one letter.
    measure: Measure = NUMBER
    allowed: Allowed = Allowed.POSITIVE
    is_constant: bool = False  # A property of the gas, which is never a step of a working.
    unless_given: str = ""  # What it is taken to be if it is left out, in words for a form.
    if_zero: str = ""  # Advice for someone who gives zero, where that is a common misunderstanding.
    instead: str = ""  # Advice for someone who gives a quantity that can only be a result.

    @property
    def is_a_number(self) -> bool:
        return self.allowed not in (Allowed.TRUE_OR_FALSE, Allowed.WORDS)


Variables = dict[str, Variable]


def variables(*items: str | Variable) -> Variables:
    """A table of quantities by name, in this order. A name alone stands for one of the shared quantities."""
    records = [SHARED[item] if isinstance(item, str) else item for item in items]
    return {record.name: record for record in records}


def relabelled(name: str, label: str) -> Variable:
    """A shared quantity in the words that suit one model."""
    return replace(SHARED[name], label=label)


def _at_both_ends(name: str, label: str, symbol: str, shown: Measure = NUMBER) -> list[Variable]:
    return [
        Variable(f"{name}1", f"{label} at the inlet", f"{symbol}_1", shown),
        Variable(f"{name}2", f"{label} at the outlet", f"{symbol}_2", shown),
    ]


_COMES_TO_REST = (
    "If the gas comes to rest beyond section 2, leave {name} out. Its state at rest is p02 and T02, and a tank that a "
    "pipe runs into has the back pressure, p2."
)

# Every flow from a section 1 to a section 2 has these.
SECTIONS = variables(
    Variable("p1", "Inlet pressure", "p_1", PRESSURE),
    Variable("p2", "Outlet pressure", "p_2", PRESSURE, Allowed.ZERO_OR_MORE),
    Variable("p0", "Inlet stagnation pressure", "p_0", PRESSURE),
    Variable("p02", "Outlet stagnation pressure", "p_{02}", PRESSURE),
    Variable("T1", "Inlet temperature", "T_1", TEMPERATURE),
    Variable("T2", "Outlet temperature", "T_2", TEMPERATURE),
    Variable("T0", "Inlet stagnation temperature", "T_0", TEMPERATURE),
    Variable("T02", "Outlet stagnation temperature", "T_{02}", TEMPERATURE),
    Variable("v1", "Inlet velocity", "V_1", VELOCITY, Allowed.ZERO_OR_MORE),
    Variable("v2", "Outlet velocity", "V_2", VELOCITY, if_zero=_COMES_TO_REST.format(name="v2")),
    Variable("mach1", "Inlet Mach number", "M_1", NUMBER, Allowed.ZERO_OR_MORE),
    Variable("mach2", "Outlet Mach number", "M_2", if_zero=_COMES_TO_REST.format(name="mach2")),
    Variable("density1", "Inlet density", "ρ_1", DENSITY),
    Variable("density2", "Outlet density", "ρ_2", DENSITY),
    Variable("mass_flow", "Mass flow", "ṁ", MASS_FLOW, Allowed.ZERO_OR_MORE),
    Variable("mass_flux", "Mass flux", "G", MASS_FLUX, Allowed.ZERO_OR_MORE),
    Variable("molar_flow", "Molar flow", "ṅ", measure("molar_flow"), Allowed.ZERO_OR_MORE),
    Variable("volume_flow", "Inlet volume flow", "Q_1", VOLUME_FLOW, Allowed.ZERO_OR_MORE),
    Variable("volume_flow2", "Outlet volume flow", "Q_2", VOLUME_FLOW),
    Variable("dp", "Pressure drop, p1 − p2", "Δp", PRESSURE_DIFFERENCE, Allowed.ANY_SIGN),
    Variable("p_ratio", "Pressure ratio, p2/p1", "p_2/p_1"),
    Variable("T_ratio", "Temperature ratio, T2/T1", "T_2/T_1"),
    Variable("p0_ratio", "Stagnation pressure ratio, p02/p0", "p_{02}/p_0"),
    Variable("entropy_rise", "Entropy rise", "Δs", SPECIFIC_HEAT, Allowed.ANY_SIGN),
    Variable("area", "Flow area", "A", AREA),
    Variable("diameter", "Bore", "D", BORE),
)

# The ways to describe a gas on a form or in a problem set.
GAS = variables(
    Variable("molar_mass", "Molar mass", "W", measure("molar_mass"), is_constant=True),
    Variable("R", "Gas constant", "R", SPECIFIC_HEAT, is_constant=True),
    Variable("specific_gravity", "Specific gravity", "SG"),
    Variable("gamma", "Heat ratio γ", "γ", is_constant=True),
    Variable("cp", "Heat capacity", "c_p", SPECIFIC_HEAT),
    Variable("viscosity", "Viscosity", "μ", measure("viscosity")),
)

WALL = variables(
    Variable("length", "Length", "L", LENGTH),
    Variable("darcy", "Darcy friction factor", "f"),
    Variable("fanning", "Fanning friction factor", "f_F"),
    Variable("roughness", "Roughness", "ε", BORE, Allowed.ZERO_OR_MORE),
    Variable("relative_roughness", "Relative roughness, ε/D", "ε/D", NUMBER, Allowed.ZERO_OR_MORE),
    Variable("minor_loss", "Sum of the minor-loss coefficients", "K", NUMBER, Allowed.ZERO_OR_MORE),
    Variable("resistance", "Resistance, Darcy fL/D + minor losses", "N"),
    Variable("reynolds", "Reynolds number", "Re"),
    Variable("max_length", "Length to choking", "L^*", LENGTH),
)

_CHOKING_AND_SHOCKS = variables(
    Variable("choked", "Choked", "choked", NUMBER, Allowed.TRUE_OR_FALSE),
    Variable("back_pressure", "Back pressure", "p_b", PRESSURE, Allowed.ZERO_OR_MORE),
    Variable("choking_pressure", "Choking pressure", "p^*", PRESSURE),
    Variable("choked_flux", "Mass flux at Mach 1", "G^*", MASS_FLUX),
    Variable("friction_length1", "Darcy fL*/D at the inlet", "(fL^*/D)_1", NUMBER, Allowed.ZERO_OR_MORE),
    Variable("friction_length2", "Darcy fL*/D at the outlet", "(fL^*/D)_2", NUMBER, Allowed.ZERO_OR_MORE),
    Variable("shock_position", "Distance to the shock", "x", LENGTH, Allowed.ZERO_OR_MORE),
    Variable("mach_before_shock", "Mach number before the shock", "M_x"),
    Variable("mach_after_shock", "Mach number after the shock", "M_y"),
    Variable("friction_length_before", "Darcy fL*/D before the shock", "(fL^*/D)_x"),
    Variable("friction_length_after", "Darcy fL*/D after the shock", "(fL^*/D)_y"),
    Variable("resistance_to_shock", "Resistance up to the shock", "N_x"),
    Variable("shock_p0_ratio", "Stagnation pressure kept across the shock", "p_{0y}/p_{0x}"),
)

# What a person reads from the gas tables, or works out on the way.
_STEPS = variables(
    *_at_both_ends("sound_speed", "Speed of sound", "c", VELOCITY),
    *_at_both_ends("T_over_T0_", "T/T0", "(T/T_0)"),
    *_at_both_ends("p_over_p0_", "p/p0", "(p/p_0)"),
    *_at_both_ends("T_over_star", "T/T*", "(T/T^*)"),
    *_at_both_ends("p_over_star", "p/p*", "(p/p^*)"),
    *_at_both_ends("T0_over_star", "T0/T0*", "(T_0/T_0^*)"),
    *_at_both_ends("p0_over_star", "p0/p0*", "(p_0/p_0^*)"),
    *_at_both_ends("area_over_star", "A/A*", "(A/A^*)"),
)

_OTHERS = variables(
    Variable("heat", "Heat added to unit mass", "q", SPECIFIC_ENERGY, Allowed.ANY_SIGN),
    Variable("discharge_coefficient", "Discharge coefficient, real over ideal mass flow", "C_d"),
    Variable("gas_density", "Gas density", "ρ_a", DENSITY),
    Variable("Z", "Compressibility factor", "Z", is_constant=True),
)

SHARED: Variables = SECTIONS | GAS | WALL | _CHOKING_AND_SHOCKS | _STEPS | _OTHERS

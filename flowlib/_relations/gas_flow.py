"""What holds at any one section of a flow of ideal gas."""

from collections.abc import Callable
from typing import Any

from .._core import Equation, Floats, State, equation, phrases, sqrt
from . import isentropic

AT_CHOKING = 1e-7  # A section whose Mach number is within this share of the limit is choked.
ROUNDING = 1e-9  # Two values that are closer than this share are one and the same.


@equation("cp")
def heat_capacity(gamma: Floats, R: Floats) -> Floats:
    """In an ideal gas, cp − cv = R and cp/cv = γ."""
    return gamma * R / (gamma - 1)


@equation("density")
def gas_law(p: Floats, T: Floats, R: Floats) -> Floats:
    """The gas law links the density to the pressure and the temperature."""
    return p / (R * T)


@equation("sound_speed")
def speed_of_sound(T: Floats, gamma: Floats, R: Floats) -> Floats:
    """The speed of sound depends on the static temperature."""
    return sqrt(gamma * R * T)


@equation("mach")
def mach_number(velocity: Floats, sound_speed: Floats) -> Floats:
    """The Mach number is the velocity over the speed of sound."""
    return velocity / sound_speed


@equation("T")
def static_temperature(T_over_T0: Floats, T0: Floats) -> Floats:
    """The ratio T/T0 links the static temperature to the stagnation temperature."""
    return T_over_T0 * T0


@equation("p")
def static_pressure(p_over_p0: Floats, p0: Floats) -> Floats:
    """The ratio p/p0 links the static pressure to the stagnation pressure."""
    return p_over_p0 * p0


@equation("T0")
def stagnation_temperature(T: Floats, velocity: Floats, cp: Floats) -> Floats:
    """If the gas is brought to rest, its kinetic energy warms it to the stagnation temperature."""
    return T + velocity**2 / (2 * cp)


@equation("mass_flux")
def mass_flux(density: Floats, velocity: Floats) -> Floats:
    """The mass flux is the density times the velocity."""
    return density * velocity


@equation("mass_flux")
def flow_through_unit_area(mass_flow: Floats, area: Floats) -> Floats:
    """The mass flux is the mass flow through unit area."""
    return mass_flow / area


@equation("mass_flow")
def continuity(density: Floats, velocity: Floats, area: Floats) -> Floats:
    """The mass flow is ρVA."""
    return density * velocity * area


@equation("volume_flow")
def volume_flow(velocity: Floats, area: Floats) -> Floats:
    """The volume flow is the velocity times the area."""
    return velocity * area


@equation("mass_flow")
def mass_of_volume(density: Floats, volume_flow: Floats) -> Floats:
    """The mass flow is the density times the volume flow."""
    return density * volume_flow


@equation("mass_flow")
def mass_of_moles(molar_flow: Floats, molar_mass: Floats) -> Floats:
    """A thousand moles of the gas have a mass of W kilograms."""
    return molar_flow * molar_mass / 1000


STAGNATION_TABLES = (isentropic.temperature_ratio, isentropic.pressure_ratio)


def viscosity_of(gas: Any, T: Floats) -> Floats:
    if gas.viscosity is None:
        raise ValueError(f"This needs the gas's viscosity. {phrases.GIVE_A_VISCOSITY}.")
    return gas.viscosity(T) if callable(gas.viscosity) else gas.viscosity


def constants_of(gas: Any) -> dict[str, Any]:
    """What the equations need to know of a gas."""
    return {"gamma": gas.gamma, "R": gas.R, "molar_mass": gas.molar_mass}


def forward_through(equations: tuple[Equation, ...], gas: Any, **fixed: Floats) -> Callable[..., State]:
    """The function that the solver runs: from a regime's Mach numbers and the model's scales to every quantity."""
    known = constants_of(gas) | fixed | {"possible": True}
    return lambda **parameters: State(equations, known | parameters)


def for_a_real_gas(equations: tuple[Equation, ...]) -> tuple[Equation, ...]:
    """With a constant compressibility factor, a real gas behaves as an ideal one whose gas constant is ZR."""
    return tuple(each.at(R="Z * R") for each in equations)

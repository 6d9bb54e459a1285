"""Gas that carries water (Booth, 1953). The loading w is the water's mass flow over the gas's."""

from .._core import NUMBER, Allowed, Floats, Role, Variable, equation, measure, relabelled, sqrt, table, variables
from . import fanno, sections

QUANTITIES = variables(
    Variable("loading", "Water loading", "w", NUMBER, Allowed.ZERO_OR_MORE, may_be_left_out=False),
    Variable(
        "velocity_ratio1",
        "Droplets' speed over the gas's, at 1",
        "s_1",
        NUMBER,
        Allowed.ZERO_OR_MORE,
        may_be_left_out=False,
    ),
    Variable(
        "velocity_ratio2",
        "Droplets' speed over the gas's, at 2",
        "s_2",
        NUMBER,
        Allowed.ZERO_OR_MORE,
        may_be_left_out=False,
    ),
    Variable("K", "Extra drag for unit length", "K", measure("per_length"), Allowed.ZERO_OR_MORE),
    Variable("effective_mach1", "Effective Mach number at the inlet", "M_{e1}", role=Role.MACH_NUMBER),
    Variable("effective_mach2", "Effective Mach number at the outlet", "M_{e2}", role=Role.MACH_NUMBER),
    Variable("v_ratio", "Gas velocity, V2/V1", "V_2/V_1", role=Role.RATIO),
    relabelled("resistance", "Resistance"),
    relabelled("p_ratio", "Pressure ratio"),
)

# A mist in a pipe with friction. The droplets keep up with the gas, and so the mist is a heavy gas.


@equation("effective_mach")
def effective_mach(mach: Floats, loading: Floats) -> Floats:
    """The water makes the mixture heavier and its sound slower, so it behaves as a dry gas at a higher Mach number."""
    return mach * sqrt(1 + loading)


EFFECTIVE_MACH = [effective_mach.at(effective_mach=f"effective_mach{end}", mach=f"mach{end}") for end in (1, 2)]
_ENDS = sections.INLET | {"mach": "effective_mach1"}, sections.OUTLET | {"mach": "effective_mach2"}
FRICTION_LENGTHS = [fanno.friction_length.at(**end) for end in _ENDS]
FANNO_RATIOS = (
    *(fanno.pressure_ratio.at(**end) for end in _ENDS),
    sections.pressure_ratio_from_table,
    *(fanno.temperature_ratio.at(**end) for end in _ENDS),
    sections.temperature_ratio_from_table,
)

# Water that is injected. The velocity ratio s is the droplets' speed over the gas's. Starred values are those of the
# sonic state with the droplets at rest.


@equation("energy")
def energy(mach: Floats, gamma: Floats, loading: Floats, velocity_ratio: Floats) -> Floats:
    """E = T0/T, counting the droplets' kinetic energy with the gas's."""
    return 1 + (gamma - 1) / 2 * (1 + loading * velocity_ratio**2) * mach**2


@equation("impulse")
def impulse(mach: Floats, gamma: Floats, loading: Floats, velocity_ratio: Floats) -> Floats:
    """I is the pressure plus the momentum flux of the gas and the droplets, over the pressure."""
    return 1 + gamma * (1 + loading * velocity_ratio) * mach**2


@table("T0_over_star")
def stagnation_temperature_ratio(mach: Floats, gamma: Floats, loading: Floats, velocity_ratio: Floats) -> Floats:
    """Mass, momentum and energy together keep Booth's T0/T0* the same at both sections."""
    return (
        2
        * (gamma + 1)
        * mach**2
        * energy(mach, gamma, loading, velocity_ratio)
        / impulse(mach, gamma, loading, velocity_ratio) ** 2
    )


@table("p_over_star")
def pressure_ratio(mach: Floats, gamma: Floats, loading: Floats, velocity_ratio: Floats) -> Floats:
    """The momentum balance gives Booth's p/p*."""
    return (gamma + 1) / impulse(mach, gamma, loading, velocity_ratio)


@table("T_over_star")
def temperature_ratio(mach: Floats, gamma: Floats, loading: Floats, velocity_ratio: Floats) -> Floats:
    """The energy balance gives Booth's T/T*."""
    return (gamma + 1) / (2 * energy(mach, gamma, loading, velocity_ratio))


@table("p0_over_star")
def stagnation_pressure_ratio(mach: Floats, gamma: Floats, loading: Floats, velocity_ratio: Floats) -> Floats:
    """Bringing both the gas and the droplets to rest with no losses gives Booth's p0/p0*."""
    return pressure_ratio(mach, gamma, loading, velocity_ratio) * temperature_ratio(
        mach, gamma, loading, velocity_ratio
    ) ** (-gamma / (gamma - 1))


@equation("v_ratio")
def gas_velocity_ratio(mach1: Floats, mach2: Floats, T_ratio: Floats) -> Floats:
    """The velocity is the Mach number times the speed of sound, and that goes as √T."""
    return mach2 / mach1 * sqrt(T_ratio)


_BEFORE = sections.INLET | {"velocity_ratio": "velocity_ratio1"}
_AFTER = sections.OUTLET | {"velocity_ratio": "velocity_ratio2"}
INJECTION = (
    stagnation_temperature_ratio.at(**_BEFORE),
    stagnation_temperature_ratio.at(**_AFTER | {"T0_over_star": "T0_over_star1"}),
    pressure_ratio.at(**_BEFORE),
    pressure_ratio.at(**_AFTER),
    sections.pressure_ratio_from_table,
    temperature_ratio.at(**_BEFORE),
    temperature_ratio.at(**_AFTER),
    sections.temperature_ratio_from_table,
    stagnation_pressure_ratio.at(**_BEFORE),
    stagnation_pressure_ratio.at(**_AFTER),
    sections.stagnation_ratio_from_table,
    gas_velocity_ratio,
)

"""Exercises of lessons 1 to 3."""

from dataclasses import replace
from functools import partial
from typing import Any

from ... import isothermal, pipe
from ..._core import (
    LENGTH,
    MASS_FLOW,
    PRESSURE,
    Floats,
    Role,
    Variable,
    circle_area,
    equation,
    ln,
    looked_up,
    sqrt,
    variables,
)
from ..._relations import gas_flow, sections
from ...gas import Gas
from .exercise import Exercise, Given
from .own_equations import ANSWER, answer, by_equations

CH4 = Gas(16, 1.31, 1.1e-5)
AIR_29 = Gas(29, 1.4)

# A line with a loop, which is worked upstream in two stretches.


def _inlet_pressure(p2: float, mass_flux: float, length: float, darcy: float, diameter: float, RT: float) -> float:
    line: dict[str, Any] = {"mass_flux": mass_flux, "length": length, "diameter": diameter, "darcy": darcy}
    return pipe.isothermal(CH4, p2=p2, T1=RT / CH4.R, **line).p1


@equation("p1")
def upstream_pressure(
    p1: Floats, p2: Floats, mass_flux: Floats, R: Floats, T1: Floats, darcy: Floats, length: Floats, diameter: Floats
) -> Floats:
    """The isothermal momentum balance has the upstream pressure on both sides."""
    return sqrt(p2**2 + mass_flux**2 * R * T1 * (darcy * length / diameter + 2 * ln(p1 / p2)))


IN_THE_LOOP = replace(
    upstream_pressure.at(p1="junction_pressure", mass_flux="mass_flux / 2", length="loop"),
    reason="Each of the two pipes of the loop is an isothermal pipe that carries half of the mass flux.",
)
UP_TO_THE_LOOP = replace(
    upstream_pressure.at(p1=ANSWER, p2="junction_pressure", length="length - loop"),
    reason="The rest of the line is an isothermal pipe that carries the whole mass flux to the junction.",
)


@looked_up("junction_pressure", source="algebra", satisfies=lambda _: (IN_THE_LOOP,))
def along_the_loop(
    p2: float, mass_flux: float, darcy: float, diameter: float, R: float, T1: float, loop: float
) -> float:
    """Each of the two pipes of the loop is an isothermal pipe that carries half of the mass flux."""
    return _inlet_pressure(p2, mass_flux / 2, loop, darcy, diameter, R * T1)


@looked_up(ANSWER, source="algebra", satisfies=lambda _: (UP_TO_THE_LOOP,))
def ahead_of_the_loop(
    junction_pressure: float,
    mass_flux: float,
    darcy: float,
    diameter: float,
    R: float,
    T1: float,
    length: float,
    loop: float,
) -> float:
    """The rest of the line is an isothermal pipe that carries the whole mass flux to the junction."""
    return _inlet_pressure(junction_pressure, mass_flux, length - loop, darcy, diameter, R * T1)


LOOPED = by_equations(
    (circle_area, gas_flow.flow_through_unit_area, along_the_loop, ahead_of_the_loop),
    variables(
        answer("p_1", PRESSURE),
        Variable("loop", "Length of the loop", "L_{loop}", LENGTH),
        Variable("junction_pressure", "Pressure where the loop begins", "p_j", PRESSURE),
    ),
    CH4,
)

# An insulated pipe as a flow meter.


@equation("speed_ratio")
def speed_ratio(T1: Floats, T2: Floats, p1: Floats, p2: Floats) -> Floats:
    """The mass flux is constant, so the speed rises as the density falls."""
    return T2 / T1 * p1 / p2


@equation("v1")
def speed_from_cooling(cp: Floats, T1: Floats, T2: Floats, speed_ratio: Floats) -> Floats:
    """No heat is added, so the kinetic energy that the gas gains is the enthalpy that it loses."""
    return sqrt(2 * cp * (T1 - T2) / (speed_ratio**2 - 1))


METERED = by_equations(
    (
        speed_ratio,
        gas_flow.heat_capacity,
        speed_from_cooling,
        gas_flow.gas_law.at(**sections.INLET),
        circle_area,
        gas_flow.continuity.at(**sections.INLET, mass_flow=ANSWER),
    ),
    variables(answer("ṁ", MASS_FLOW), Variable("speed_ratio", "Ratio of the speeds", "V_2/V_1", role=Role.RATIO)),
    AIR_29,
)

METHANE = (
    Exercise(
        "methane_inlet_pressure",
        """Methane (16 kg/kmol) flows at {mass_flow} through {length} of pipe of {diameter} bore, at a steady {T1}.
        The Fanning factor is {fanning}. It must arrive at {p2} absolute. Find the absolute inlet pressure, in
        kPa.""",
        {
            "mass_flow": Given("12 kg/s", "9 15 0.5"),
            "length": Given("40 km", "30 60 2"),
            "diameter": Given("0.5 m", "0.45 0.60 0.05"),
            "T1": Given("285 K", "280 300 5"),
            "fanning": Given("0.003", "0.0028 0.0034 0.0002"),
            "p2": Given("400 kPa", "300 600 25"),
        },
        partial(pipe.isothermal, CH4),
        "p1",
        "kPa",
        title="The inlet pressure of a gas main",
    ),
    Exercise(
        "methane_capacity",
        """Gauges at the ends of a methane (16 kg/kmol) main read {p1} and {p2}; the atmosphere is at 1.01325 bar. The
        main is {length} long and {diameter} in bore, lies in ground at {T1}, and has a Darcy factor of {darcy}. Find
        the mass flow, in kg/s.""",
        {
            "p1": Given("7 barg", "5.5 8.5 0.1"),
            "p2": Given("2 barg", "1.5 3.0 0.1"),
            "length": Given("15 km", "10 20 1"),
            "diameter": Given("300 mm", "250 400 50"),
            "T1": Given("10 °C", "6 16 2"),
            "darcy": Given("0.014", "0.013 0.016 0.001"),
        },
        partial(pipe.isothermal, CH4),
        "mass_flow",
        "kg/s",
        title="How much a gas main can carry",
    ),
    Exercise(
        "methane_rough_pipe",
        """A line has a bore of {diameter} and a roughness of {roughness}. It carries {molar_flow} (standard: 60 °F and
        1 atm) of methane for {length} at {T1}, and delivers it at {p2}. Take 16 kg/kmol and a viscosity of 1.1e-5 Pa s.
        Find the inlet pressure, in psia.""",
        {
            "diameter": Given("12 in", "10 14 1"),
            "roughness": Given("0.0018 in"),
            "molar_flow": Given("20 MMscfd", "14 24 0.5"),
            "length": Given("10 mi", "6 14 1"),
            "T1": Given("60 °F", "45 70 5"),
            "p2": Given("50 psig", "35 65 1"),
        },
        partial(pipe.isothermal, CH4),
        "p1",
        "psia",
        title="A rough pipeline, in US units",
    ),
    Exercise(
        "methane_looped_line",
        """A line {length} long and {diameter} in bore must deliver {mass_flow} of methane (16 kg/kmol) at {p2}
        absolute and {T1}. To spare the compressor, a second pipe of the same bore is laid beside the last {loop}, and
        the two share the flow there. The Darcy factor is {darcy} throughout. Find the absolute inlet pressure, in
        kPa.""",
        {
            "length": Given("80 km", "70 100 5"),
            "diameter": Given("0.6 m", "0.55 0.70 0.05"),
            "mass_flow": Given("18 kg/s", "14 22 0.5"),
            "p2": Given("300 kPa", "250 450 25"),
            "T1": Given("288 K"),
            "loop": Given("30 km", "20 45 1"),
            "darcy": Given("0.012"),
        },
        LOOPED,
        ANSWER,
        "kPa",
        title="A pipeline with a loop",
    ),
)

AIR = (
    Exercise(
        "air_exit_pressure",
        """Air (29 kg/kmol) enters {length} of pipe of {diameter} bore at {p1}, with a mass flux of {mass_flux}, and
        stays at {T1}. The Fanning factor is {fanning} and the atmosphere is at 101.325 kPa. Find the absolute exit
        pressure, in kPa.""",
        {
            "length": Given("60 m", "45 65 1"),
            "diameter": Given("80 mm", "75 90 5"),
            "p1": Given("300 kPa gauge", "290 350 5"),
            "mass_flux": Given("240 kg/(m² s)", "210 245 5"),
            "T1": Given("25 °C", "15 30 5"),
            "fanning": Given("0.0045"),
        },
        partial(pipe.isothermal, AIR_29),
        "p2",
        "kPa",
        title="The exit pressure of an air line",
    ),
    Exercise(
        "air_longest_pipe",
        """A process needs {mass_flow} of air (29 kg/kmol) from a main at {p1} absolute, through a hose of {diameter}
        bore with a Darcy factor of {darcy}. The air stays at {T1}. Whatever the pressure at its far end, how long can
        the hose be at most, in m?""",
        {
            "mass_flow": Given("0.30 kg/s", "0.24 0.36 0.01"),
            "p1": Given("500 kPa", "450 700 10"),
            "diameter": Given("25 mm", "25 32 1"),
            "darcy": Given("0.022", "0.020 0.026 0.001"),
            "T1": Given("295 K"),
        },
        partial(pipe.isothermal, AIR_29, mach2=isothermal.choking_mach(1.4)),
        "length",
        "m",
        title="The longest pipe that passes a flow",
    ),
    Exercise(
        "air_vent_flow",
        """A vent pipe, {length} long and {diameter} in bore with a Darcy factor of {darcy}, opens to the atmosphere
        at {p2}. Just inside its inlet the air (29 kg/kmol) is at {p1} absolute, and it stays at {T1}. Find the mass
        flow, in kg/s.""",
        {
            "length": Given("10 m", "7 13 0.5"),
            "diameter": Given("50 mm", "45 60 5"),
            "darcy": Given("0.02"),
            "p2": Given("101.3 kPa"),
            "p1": Given("900 kPa", "700 1100 10"),
            "T1": Given("300 K", "285 310 5"),
        },
        partial(pipe.isothermal, AIR_29),
        "mass_flow",
        "kg/s",
        title="The flow through a vent",
    ),
    Exercise(
        "air_vent_bore",
        """A relief line {length} long must pass {mass_flow} of air (29 kg/kmol) to the atmosphere at {p2}, while the
        pressure just inside its inlet stays at or below {p1} absolute. The air stays at {T1}. The Darcy factor is
        {darcy}, and the bends add a minor loss of {minor_loss}. Find the smallest bore that will do, in mm.""",
        {
            "length": Given("12 m", "8 16 1"),
            "mass_flow": Given("3.0 kg/s", "2.0 4.0 0.1"),
            "p2": Given("101.3 kPa"),
            "p1": Given("1000 kPa", "900 1300 20"),
            "T1": Given("300 K"),
            "darcy": Given("0.02"),
            "minor_loss": Given("1.5", "1.0 2.0 0.5"),
        },
        partial(pipe.isothermal, AIR_29),
        "diameter",
        "mm",
        title="The bore of a vent",
    ),
)

FANNO = (
    Exercise(
        "fanno_exit_mach",
        """Air (γ = 1.4) enters an insulated pipe at Mach {mach1}. The pipe is {length} long and {diameter} in bore,
        with a Darcy factor of {darcy}. Find the exit Mach number.""",
        {
            "mach1": Given("0.30", "0.270 0.305 0.005"),
            "length": Given("10.0 m", "8.0 10.5 0.1"),
            "diameter": Given("50 mm", "48 56 1"),
            "darcy": Given("0.021", "0.019 0.022 0.001"),
        },
        partial(pipe.adiabatic, AIR_29, p1=1e5, T1=300),
        "mach2",
        "",
        title="The exit Mach number of an insulated pipe",
    ),
    Exercise(
        "fanno_exit_pressure",
        """Air (29 kg/kmol, γ = 1.4) enters {length} of insulated pipe of {diameter} bore at {v1}, {p1} and {T1}. The
        Fanning factor is {fanning}. Find the exit pressure, in psia.""",
        {
            "length": Given("25 ft", "20 27 0.5"),
            "diameter": Given("3.068 in"),
            "v1": Given("450 ft/s", "410 450 5"),
            "p1": Given("40 psia", "30 60 1"),
            "T1": Given("100 °F", "90 130 5"),
            "fanning": Given("0.0045"),
        },
        partial(pipe.adiabatic, AIR_29),
        "p2",
        "psia",
        title="The exit pressure of an insulated pipe",
    ),
    Exercise(
        "fanno_flow_meter",
        """In an insulated pipe of {diameter} bore, air (29 kg/kmol, γ = 1.4) is at {p1} absolute and {T1} at one
        station, and at {p2} absolute and {T2} at a later one. Both temperatures are static. Neither the length nor
        the friction factor is known. Find the mass flow, in kg/s.""",
        {
            "diameter": Given("60 mm", "40 80 2"),
            "p1": Given("400 kPa", "380 420 5"),
            "T1": Given("320 K", "318 322 1"),
            "p2": Given("200 kPa", "180 220 5"),
            "T2": Given("300 K", "298 304 1"),
        },
        METERED,
        ANSWER,
        "kg/s",
        title="An insulated pipe as a flow meter",
    ),
    Exercise(
        "fanno_reservoir",
        """A large tank holds air (29 kg/kmol, γ = 1.4) at {p0} absolute and {T0}. It blows through a loss-free entry
        and {length} of insulated pipe of {diameter} bore, with a Darcy factor of {darcy}, into a room at {p2}. Find
        the mass flow, in kg/s.""",
        {
            "p0": Given("800 kPa", "650 1000 10"),
            "T0": Given("27 °C", "17 37 2"),
            "length": Given("4.0 m", "3.0 5.0 0.1"),
            "diameter": Given("40 mm", "36 48 2"),
            "darcy": Given("0.02"),
            "p2": Given("100 kPa"),
        },
        partial(pipe.adiabatic, AIR_29),
        "mass_flow",
        "kg/s",
        title="A pipe fed from a tank",
    ),
    Exercise(
        "fanno_shock_position",
        """Air (γ = 1.4) enters {length} of insulated pipe of {diameter} bore at Mach {mach1}, and leaves into a
        vacuum. The Darcy factor is {darcy}. How far from the inlet does the shock stand, in m?""",
        {
            "length": Given("3.00 m", "2.80 3.20 0.01"),
            "diameter": Given("50 mm"),
            "mach1": Given("2.5", "2.40 2.70 0.01"),
            "darcy": Given("0.012"),
        },
        partial(pipe.adiabatic, AIR_29, p1=1e5, T1=300),
        "shock_position",
        "m",
        tolerance=0.02,
        title="A shock in a pipe",
    ),
    Exercise(
        "fanno_inlet_pressure",
        """Air (29 kg/kmol, γ = 1.4) leaves an insulated pipe at {p2} absolute, {T2} and {v2}. The pipe is {length}
        long and {diameter} in bore, with a Fanning factor of {fanning}. Find the inlet pressure, in kPa.""",
        {
            "p2": Given("120 kPa", "105 160 1"),
            "T2": Given("12 °C", "4 30 1"),
            "v2": Given("280 m/s", "270 300 1"),
            "length": Given("6.0 m", "4.0 8.0 0.1"),
            "diameter": Given("50 mm"),
            "fanning": Given("0.005"),
        },
        partial(pipe.adiabatic, AIR_29),
        "p1",
        "kPa",
        title="The inlet pressure of an insulated pipe",
    ),
)

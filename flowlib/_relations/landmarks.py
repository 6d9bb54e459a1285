"""Values that a student meets on the way through a gas flow, although no result lists them."""

from collections.abc import Iterator, Mapping

from .._core import PRESSURE, TEMPERATURE, VELOCITY, Landmark
from . import fanno, gas_flow, isentropic, shock

AT_MACH_1 = "holds only where gas from the reservoir reaches Mach 1 with no losses, as in a choked throat"
AT_THE_SHOCK = "holds at the shock only, and the flow goes on changing between there and the exit"


def of_a_dry_gas(flow: Mapping[str, float]) -> Iterator[Landmark]:
    """`flow` holds whichever values the problem fixes."""
    yield from _critical_values(flow)
    if flow.get("mach_before_shock", 0) > 1:
        yield from _either_side_of_the_shock(flow)


def _critical_values(flow: Mapping[str, float]) -> Iterator[Landmark]:
    if "p0" in flow:
        ratio = isentropic.pressure_ratio(1.0, flow["gamma"])
        yield Landmark(f"Critical pressure, {ratio:.3f} p0", PRESSURE, ratio * flow["p0"], AT_MACH_1)
    if "T0" in flow:
        ratio = isentropic.temperature_ratio(1.0, flow["gamma"])
        yield Landmark(f"Critical temperature, {ratio:.3f} T0", TEMPERATURE, ratio * flow["T0"], AT_MACH_1)


def _either_side_of_the_shock(flow: Mapping[str, float]) -> Iterator[Landmark]:
    mach, gamma = flow["mach_before_shock"], flow["gamma"]
    p_jump, T_jump = shock.pressure_ratio(mach, gamma), shock.temperature_ratio(mach, gamma)
    if "T0" in flow:
        T = flow["T0"] * isentropic.temperature_ratio(mach, gamma)
        yield Landmark("Temperature just ahead of the shock", TEMPERATURE, T, AT_THE_SHOCK)
        yield Landmark("Temperature just behind the shock", TEMPERATURE, T * T_jump, AT_THE_SHOCK)
        velocity = mach * gas_flow.speed_of_sound(T, gamma, flow["R"])
        yield Landmark("Velocity just ahead of the shock", VELOCITY, velocity, AT_THE_SHOCK)
        yield Landmark("Velocity just behind the shock", VELOCITY, velocity * T_jump / p_jump, AT_THE_SHOCK)
    p = _pressure_ahead_of_the_shock(flow)
    if p is not None:
        yield Landmark("Pressure just ahead of the shock", PRESSURE, p, AT_THE_SHOCK)
        yield Landmark("Pressure just behind the shock", PRESSURE, p * p_jump, AT_THE_SHOCK)


def _pressure_ahead_of_the_shock(flow: Mapping[str, float]) -> float | None:
    mach, gamma = flow["mach_before_shock"], flow["gamma"]
    is_in_a_pipe = "friction_length_before" in flow
    if is_in_a_pipe and "p1" in flow:  # Friction has acted on the way to the shock.
        sonic_pressure = flow["p1"] / fanno.pressure_ratio(flow["mach1"], gamma)
        return sonic_pressure * fanno.pressure_ratio(mach, gamma)
    if not is_in_a_pipe and "p0" in flow:
        return flow["p0"] * isentropic.pressure_ratio(mach, gamma)
    return None

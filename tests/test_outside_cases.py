"""Published problems, and faults that users of similar tools have met."""

import numpy as np
import pytest
from reference import FOOT, RU, printed

from flowlib import FlowWarning, Gas, droplet, fanno, friction, isentropic, isothermal, nozzle, pipe, shock, units

AIR = Gas(RU / 287, 1.4, 1.8e-5)


def test_crane_7_18():
    line = {"diameter": "13.376 in", "length": "100 miles", "p1": "1300 psia", "p2": "300 psia", "T1": "40 °F"}
    flow = pipe.isothermal(Gas(20.06), darcy=0.0128, **line)
    assert units.from_si(flow.molar_flow, "molar_flow", "MMscfd") == printed("107.84")


def test_crane_7_22():
    line = {"p1": "19.3 psig", "p2": "0 psig", "T1": "100 °F", "length": "10 ft", "diameter": "0.546 in"}
    flow = pipe.isothermal(AIR, darcy=0.0275, minor_loss=1, **line)
    assert units.from_si(flow.molar_flow, "molar_flow", "scfh") == printed("3763")


def test_problems_in_fluid_flow_2_1():
    gas = Gas(16.04 * RU / 8314)  # The value was worked with a gas constant of 8314. With 8314.46 it is 959.88.
    flow = pipe.isothermal(gas, mass_flow=2.35, diameter=0.084, length=68.5, T1=297, p2=560e3, darcy=0.0256)
    assert flow.p1 / 1e3 == printed("959.86")


def test_textbook_fanno_example():
    assert pipe.adiabatic(AIR, v1=85, T1=450, p1=220e3, diameter=0.05, length=27, darcy=0.023).mach2 == printed("0.410")


def test_niemeyers_supersonic_pipe():
    flow = pipe.adiabatic(AIR, mach1=3.260, length=2.4, diameter=0.14, darcy=0.02, p2="1 bar", T0=300)
    assert (flow.mach2, flow.p0 / 1e5) == (printed("1.722"), printed("20.35"))


def test_cambridge_data_book():
    assert (fanno.friction_length(2), shock.mach_after(2)) == (printed("0.3050"), printed("0.5774"))
    assert (shock.pressure_ratio(2), shock.stagnation_pressure_ratio(2)) == (pytest.approx(4.5), printed("0.7209"))


def test_colebrook_in_the_fluids_documentation():
    assert f"{friction.darcy(1e5, 1e-4):.17f}".startswith("0.018513866077471")
    assert friction.fanning(1e5, 1e-4) == pytest.approx(0.018513866077471 / 4)


def test_gpsa_7_1():
    drop = {"diameter": "150 µm", "density": "31.2 lb/ft³", "gas_density": "2.07 lb/ft³", "viscosity": 1.2e-5}
    assert droplet.terminal_velocity(**drop) / FOOT == printed("0.46")
    assert droplet.terminal_velocity(**drop, drag="schiller-naumann") / FOOT == printed("0.456")


def test_shock_in_a_pipe():
    flow = pipe.adiabatic(AIR, p1=1e5, T1=300, mach1=3, length=40, diameter=1, darcy=0.02)
    assert (flow.shock_position / 40, flow.mach2, flow.choked) == (printed("0.275"), 1, True)
    along = flow.profile(20001)
    assert along.mach[along.mach > 1.01].min() == printed("1.990")


@pytest.mark.parametrize(("resistance", "ratio"), [(1e3, "0.03149836"), (1e4, "0.00999490")])
def test_long_pipes_choke_above_zero(resistance, ratio):
    assert pipe.isothermal(AIR, p1=1, p2=1e-9, T1=300, length=resistance, diameter=1, darcy=1).p2 == printed(ratio)


@pytest.mark.parametrize("gamma", [1.05, 1.3, 1.4, 1.67])
def test_every_starred_ratio_is_one_at_choking(gamma):
    ratios = [getattr(fanno, name)(1, gamma) for name in fanno.__all__ if name.endswith("ratio") and "mach" not in name]
    ratios += [relation(gamma**-0.5, gamma) for relation in (isothermal.pressure_ratio, isothermal.velocity_ratio)]
    assert [*ratios, isentropic.area_ratio(1, gamma)] == pytest.approx([1] * 9, abs=1e-14)


@pytest.mark.parametrize("solve", [pipe.isothermal, pipe.adiabatic])
@pytest.mark.parametrize("inlet", [{"p1": 1e6, "T1": 300}, {"p0": 1e6, "T0": 300}])
@pytest.mark.parametrize("resistance", np.geomspace(1e-3, 1e6, 19))
def test_the_largest_flow_given_back_lands_on_the_choking_pressure(solve, inlet, resistance):
    line = {"length": resistance, "diameter": 0.02, "darcy": 0.02, **inlet}
    most = solve(AIR, p2=1e-3, **line)
    again = solve(AIR, mass_flow=most.mass_flow, **line)
    assert (again.choked, again.p2) == (True, pytest.approx(most.p2, rel=1e-9))


def test_friction_is_continuous_through_the_transition_and_says_so():
    reynolds = np.geomspace(2000, 5000, 5000)
    for roughness in (0, 0.05):
        with pytest.warns(FlowWarning, match="transitional"):
            darcy = friction.darcy(reynolds, roughness)
        assert np.abs(np.diff(np.log(darcy))).max() < 1e-3
        assert darcy[0] == pytest.approx(64 / 2000)
    with pytest.warns(FlowWarning, match="transitional"):
        flow = pipe.isothermal(AIR, p1=1e5, p2=1e5 - 170, T1=300, length=5, diameter=0.01, roughness=0)
    assert 2300 < flow.reynolds < 4000
    assert "transitional" in flow.notes[0]


def test_ideal_nozzle_by_fliegners_formula():
    jet = nozzle.ideal(AIR, p0=5e5, T0=400, back_pressure=[0, 1e5, 4e5, 5e5], diameter=0.08)
    assert jet.mass_flow[:2] == pytest.approx([0.040418 * 5e5 / 20 * np.pi * 0.0016] * 2, rel=2e-5)
    assert list(jet.choked) == [True, True, False, False]
    assert (jet.p[1] / 5e5, jet.mach[2], jet.velocity[3]) == (printed("0.5283"), printed("0.574"), 0)


# CoolProp 8.1 (Bell and others, 2014) at 10 kPa: the two ends of each law's range, and 400 K.
VISCOSITIES = {
    "methane": {150: 5.783e-6, 400: 1.416e-5, 600: 1.934e-5},
    "N2": {150: 9.927e-6, 400: 2.212e-5, 900: 3.866e-5},
    "Oxygen": {150: 1.135e-5, 400: 2.582e-5, 900: 4.58e-5},
    "CO2": {220: 1.112e-5, 400: 1.962e-5, 1000: 4.118e-5},
    "hydrogen": {180: 6.268e-6, 400: 1.091e-5, 500: 1.274e-5},
    "He": {180: 1.41e-5, 400: 2.429e-5, 500: 2.836e-5},
    "argon": {150: 1.223e-5, 400: 2.869e-5, 1000: 5.568e-5},
    "steam": {373: 1.232e-5, 400: 1.335e-5, 1000: 3.761e-5},
    "air": {150: 1.036e-5, 400: 2.304e-5},
}


@pytest.mark.parametrize("name", VISCOSITIES)
def test_viscosity_follows_temperature(name):
    assert Gas.named(name).viscosity_at(list(VISCOSITIES[name])) == pytest.approx(
        list(VISCOSITIES[name].values()), rel=0.025
    )
    with pytest.warns(FlowWarning, match="viscosity law"):
        Gas.named(name).viscosity_at(2000)

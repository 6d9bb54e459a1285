"""The lessons' reference answers, from the sources or recomputed from their inputs."""

import numpy as np
import pytest
from reference import FOOT, PSI, printed

from flowlib import ChokedFlowError, FlowWarning, Gas, droplet, fanno, isentropic, isothermal, nozzle, pipe, wet

METHANE, AIR = Gas(16, 1.31, 1.05e-5), Gas(29, 1.4, 2e-5)
PIPELINE = {"molar_flow": "2 kmol/s", "diameter": 1, "length": "100 km", "T1": 290, "p2": "200 kPa"}
AIR_LINE = {"p1": "300 kPa", "T1": 290, "length": 50, "diameter": 0.1, "fanning": 0.004}


def test_methane_pipeline():
    chart, exact = (
        pipe.isothermal(METHANE, fanning=0.0028, **PIPELINE),
        pipe.isothermal(METHANE, roughness=4.6e-5, **PIPELINE),
    )
    assert (chart.p1 / 1e3, exact.p1 / 1e3) == (printed("566.31"), printed("565.58"))
    assert (exact.mass_flux, exact.reynolds, exact.fanning) == (
        printed("40.744"),
        printed("3.880e6"),
        printed("0.0027917"),
    )
    assert (chart.p2**2 + chart.mass_flux**2 * METHANE.R * 290 * chart.resistance) ** 0.5 / 1e3 == printed("565.85")


def test_air_exit_pressure():
    flow = pipe.isothermal(AIR, mass_flux=170, **AIR_LINE)
    assert (flow.p2 / 1e3, flow.max_length, flow.choked) == (printed("264.914"), printed("205.2"), False)
    assert flow.p1 / isothermal.pressure_ratio(flow.mach1) / 1e3 == printed("49.02")
    assert pipe.incompressible(AIR, mass_flux=170, **AIR_LINE).p2 / 1e3 == printed("267.96")
    beyond = isothermal.mach_from_friction_length(isothermal.friction_length(flow.mach2), supersonic=True)
    assert flow.p1 * flow.mach1 / beyond == printed("0.12")


def test_a_flux_of_1700_cannot_pass():
    with pytest.raises(ChokedFlowError, match="307.6") as caught:
        pipe.isothermal(AIR, mass_flux=1700, **AIR_LINE)
    assert (caught.value.max_mass_flow / (np.pi / 400), caught.value.max_length) == (printed("307.6"), 0)
    most = pipe.isothermal(AIR, p2=1000, **AIR_LINE)
    assert (most.mass_flux, most.p2 / 1e3, most.choked) == (printed("307.6"), printed("88.71"), True)


def test_giacobbes_printed_point():
    flow = pipe.adiabatic(AIR, p1=1, T1=1, mach1=0.4, p2=0.452, diameter=1, fanning=1)
    assert flow.length == printed("0.5668")
    assert (flow.T2, flow.v2 / flow.v1) == (printed("0.9040"), pytest.approx(2))


@pytest.mark.parametrize(
    ("gamma", "mach", "ratio"),
    [(1.1, 0.35, 0.3426), (1.1, 0.425, 0.4166), (1.1, 0.45, 0.4414), (1.1, 0.55, 0.5408)]
    + [(1.67, 0.325, 0.2862), (1.67, 0.375, 0.3321), (1.67, 0.4, 0.3553)],
)
def test_giacobbes_choking_limits(gamma, mach, ratio):
    assert 1 / fanno.pressure_ratio(mach, gamma) == pytest.approx(ratio, abs=1e-4)


def test_giacobbes_sample_problem():
    flow = pipe.adiabatic(AIR, p1="14 psia", T1="535 R", mach1=0.5, length=1.026, diameter=1, darcy=1)
    assert (flow.p2 / PSI, flow.T2 * 1.8) == (printed("8.007"), printed("492.5"))
    assert (flow.mach2, flow.v2 / flow.v1, flow.p2 / flow.p0) == (
        printed("0.8387"),
        printed("1.6094"),
        printed("0.4822"),
    )
    assert list(fanno.friction_length([0.5, flow.mach2])) == [printed("1.0691"), printed("0.0431")]
    stated = {"p1": "14 psia", "T1": "75 °F", "volume_flow": "3000 ft3/min", "length": "20 ft", "diameter": "4.026 in"}
    air = Gas(28.9647, 1.4, 1.78e-5)
    assert pipe.adiabatic(air, fanning=0.0043, **stated).p2 / PSI == printed("8.14")
    assert pipe.adiabatic(air, roughness="0.0457 mm", **stated).p2 / PSI == printed("8.49")


@pytest.mark.parametrize(("model", "speed"), [("isothermal", "967"), ("adiabatic", "805"), ("energy", "856")])
def test_jet_sensors_last_reading(model, speed):
    assert nozzle.JET_SENSOR.exit_velocity("13.3164 psi", model) / FOOT == printed(speed)


def test_jet_sensors_limits():
    sensor = nozzle.JET_SENSOR
    assert (sensor.choking_dp / PSI, sensor.length / sensor.bore) == (printed("13.11"), printed("21.74"))
    reduced = sensor.reduce("isothermal")
    assert reduced.dp[reduced.mach2 > 0.845].min() / PSI == printed("8.08")
    assert sensor.reduce().cq.max() == printed("0.98")
    for name in ("chen", "friedmann", "langhaar"):
        assert nozzle.entrance_length(reduced.reynolds, name).min() > 21.74
    assert nozzle.entrance_length(1000, "chen") == pytest.approx(0.72 / 41 + 61)
    assert nozzle.entrance_length(1000, "friedmann") == pytest.approx(0.6 / 36 + 56)


def test_supply_tube_loss_is_poiseuilles():
    """Boutros says at most 0.2% of the drop. That holds only above 3 psi; at the first reading it is 0.8%."""
    speed = 0.00016 / (np.pi / 4 * (0.1 / 12) ** 2) * 14.7 / 14.7828
    poiseuille = 32 * 3.807e-7 * 23 * speed / (0.1 / 12) / 144
    sensor = nozzle.JET_SENSOR
    share = sensor.supply_loss() / sensor.readings.dp
    assert share[0] == pytest.approx(poiseuille / 0.0828, rel=1e-3)
    assert share[0] == printed("0.008")
    assert share[sensor.readings.dp > 3 * PSI].max() < 0.002


@pytest.mark.parametrize(("bore", "low", "high"), [("0.023 in", "1.04", "1.47"), ("0.026 in", "0.74", "1.12")])
def test_gap_to_first_principles(bore, low, high):
    sensor = nozzle.JetSensor(bore=bore)
    measured = sensor.readings.flow * sensor.gas.density(sensor.ambient_pressure, sensor.T1)
    gap = measured / sensor.predict(sensor.readings.dp).mass_flow
    assert (gap.min(), gap.max()) == (printed(low), printed(high))


def test_exit_velocity_beyond_the_readings_warns_and_never_falls():
    for model in ("incompressible", "isothermal", "adiabatic", "energy"):
        with pytest.warns(FlowWarning, match="outside the readings"):
            speeds = nozzle.JET_SENSOR.exit_velocity(np.geomspace(9.2e4, 1e7, 50), model)
        assert np.diff(speeds).min() > -1e-9
    assert speeds[-1] == pytest.approx((2 * 1.4 / 2.4 * 287 * 530 / 1.8) ** 0.5, rel=1e-4)


def test_droplet_in_cold_air():
    T, p = 529.67 / 1.8 * isentropic.temperature_ratio(0.5), 101325 * isentropic.pressure_ratio(0.5)
    speed = 0.5 * Gas.named("air").sound_speed(T)
    assert (T, p / 1e3, speed) == (printed("280.25"), printed("85.42"), printed("167.8"))
    path = droplet.trajectory("air", p=p, T=T, gas_velocity=speed, diameter="20 um")
    assert (path.reynolds, path.weber, path.breaks_up) == (printed("203.4"), printed("8.3"), False)
    assert list(path.distance_to([0.5, 0.1]) * 1e3) == [printed("8.06"), printed("97.2")]
    assert list(path.time_to([0.5, 0.1]) * 1e3) == [printed("0.164"), printed("0.850")]


def test_injection_limits_and_branches():
    low, high = wet.forbidden_band([0.1, 0.2, 0.3, 0.4])
    assert list(low) == [printed(value) for value in ("0.7008", "0.6136", "0.5574", "0.5160")]
    assert list(high[:2]) == [printed("1.5007"), printed("1.8130")]
    assert wet.inject(2, 0.1).mach2 == printed("0.6245")
    assert wet.inject(2, 0.1, supersonic=True).mach2 == printed("1.5698")
    with pytest.raises(ChokedFlowError, match="0.7008 and 1.5007"):
        wet.inject(1.2, 0.1)

"""Ways in which a solver can mislead: an unlikely root, a lost note, a given that is ignored, a false reason."""

import random
from math import sqrt

import pytest
import reference as ref
from reference import printed

from flowlib import ChokedFlowError, FlowWarning, Gas, droplet, nozzle, pipe

AIR = Gas(R=287, gamma=1.4, viscosity=1.85e-5)
LINE = {"T1": 290, "length": 50, "darcy": 0.02}


def turbulent_inlet_pressure(diameter, length, mach1, roughness):
    """Of a pipe that ends at Mach 1. Its length fixes the friction factor, and Colebrook then fixes the flux."""
    darcy = ref.fanno_length(mach1) * diameter / length
    reynolds = ref.root(lambda guess: ref.colebrook(guess, roughness / diameter) - darcy, 4000, 1e9)
    mass_flux = reynolds * 1.85e-5 / diameter
    return mass_flux * sqrt(287 * 300 / 1.4) / mach1


def test_the_turbulent_root_is_returned_and_the_laminar_one_is_named():
    flow = pipe.adiabatic("air", diameter="8 cm", length=4, mach1=0.45, T1=300, mach2=1, roughness="0.26 mm")
    assert flow.p1 == pytest.approx(2918, rel=1e-3)
    assert flow.reynolds == pytest.approx(22_900, rel=3e-3)
    assert "laminar" in " ".join(flow.notes)


def test_the_turbulent_root_is_returned_whatever_the_pipe():
    rng = random.Random(3)
    for _ in range(20):
        diameter, mach1, relative = rng.uniform(0.02, 0.3), rng.uniform(0.2, 0.6), rng.uniform(1e-4, 3e-3)
        length = ref.fanno_length(mach1) * diameter / ref.colebrook(rng.uniform(6e3, 3e4), relative)
        roughness = relative * diameter
        flow = pipe.adiabatic(AIR, diameter=diameter, length=length, mach1=mach1, T1=300, mach2=1, roughness=roughness)
        assert flow.p1 == pytest.approx(turbulent_inlet_pressure(diameter, length, mach1, roughness), rel=1e-6)


def test_an_impossible_element_is_not_called_choked_and_a_note_gives_its_reason():
    flow = pipe.adiabatic(AIR, p1=3e5, p2=[2e5, 4e5], diameter=0.1, on_choke="nan", **LINE)
    assert flow.choked.tolist() == [False, False]
    assert "p2 must be below" in " ".join(flow.notes)


def test_a_sweep_keeps_the_note_that_two_answers_fit():
    flow = pipe.adiabatic(AIR, p0=3e5, T0=290, length=1, diameter=0.1, fanning=0.004, mass_flow=[3, 3])
    assert "Two answers" in " ".join(flow.notes)


@pytest.mark.parametrize("solve", [pipe.isothermal, pipe.adiabatic])
def test_an_area_behaves_as_its_diameter_does(solve):
    limits = []
    for size in ({"diameter": 0.1}, {"area": ref.area(0.1)}):
        assert solve(AIR, p1=3e5, mass_flow=0, **LINE, **size).p2 == 3e5
        with pytest.raises(ChokedFlowError) as refusal:
            solve(AIR, p1=3e5, mass_flow=30, **LINE, **size)
        limits.append(refusal.value.max_mass_flow)
    largest = ref.mass_flux(solve.__name__, 3e5, 1, 290, 10, 287) * ref.area(0.1)
    assert limits == pytest.approx([largest, largest])


@pytest.mark.parametrize(
    ("solve", "givens"),
    [
        (pipe.isothermal, {"p1": 3e5, "p2": 1e4, "diameter": 0.1, **LINE}),
        (pipe.adiabatic, {"p1": 3e5, "p2": 1e4, "diameter": 0.1, **LINE}),
        (pipe.adiabatic, {"p1": 3e5, "p2": [2e5, 1e4], "diameter": 0.1, **LINE}),
        (nozzle.ideal, {"p0": 5e5, "T0": 300, "back_pressure": 1e5, "diameter": 0.01}),
    ],
)
def test_choked_false_on_a_flow_that_chokes_is_a_conflict(solve, givens):
    with pytest.raises(ValueError, match="conflict"):
        solve(AIR, choked=False, **givens)


def test_wall_pressures_that_disagree_a_little_are_a_conflict():
    # An area ratio of 3 gives p1 = 0.0473 p0 on the supersonic branch.
    with pytest.raises(ValueError, match=r"conflict.*\(3% apart\)"):
        pipe.adiabatic(AIR, area_ratio=3, p0=1e6, p1=47_300 * 1.03, p2=66e3, diameter=0.05, length=0.4, find="darcy")


def test_a_droplet_that_slips_between_the_molecules_gets_a_warning():
    with pytest.warns(FlowWarning, match="slip factor, about 1.4"):
        droplet.flight("air", p="1 atm", T=293.15, diameter="0.4 um", density=2310, velocity=(0, 0), height=1e-4)
    with pytest.warns(FlowWarning, match="slip factor, about 1.4"):
        droplet.terminal_velocity("air", p="1 atm", T=293.15, diameter="0.4 um", density=2310)


def test_terminal_velocity_takes_a_gas_as_the_other_droplet_calls_do():
    stokes = (998 - 1e5 / (287 * 293)) * 9.80665 * 1e-5**2 / (18 * 1.85e-5)
    assert droplet.terminal_velocity(AIR, p=1e5, T=293, diameter=1e-5) == pytest.approx(stokes)


@pytest.mark.parametrize("given", [{"cp": 1005}, {"R": 287}, {"gamma": 1005 / 718}])
def test_a_gas_may_be_given_by_cv(given):
    gas = Gas(cv=718, **given)
    assert (gas.R, gas.gamma) == (pytest.approx(287), printed("1.3997"))


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: Gas(molar_weight=29), "Choose from: molar_mass"),
        (lambda: pipe.isothermal(p1=3e5), 'needs a gas, such as "air"'),
        (lambda: pipe.isothermal("air", 3e5), "Name each of the other values"),
        (lambda: droplet.terminal_velocity("air", diameter=1e-3), "Describe the gas"),
    ],
)
def test_a_bad_call_says_what_to_write(call, words):
    with pytest.raises(TypeError, match=words):
        call()


@pytest.mark.parametrize("name", ["density3", "mach0", "p_back", "heat_flux"])
def test_another_quantity_is_not_offered_as_a_spelling(name):
    with pytest.raises(TypeError) as refusal:
        pipe.heated(AIR, **{name: 1})
    assert "Did you mean" not in str(refusal.value)


@pytest.mark.parametrize("solve", [nozzle.duct, pipe.heated])
def test_a_gas_at_rest_is_pointed_to_p0_and_T0(solve):
    with pytest.raises(ValueError, match="p0 and T0"):
        solve(AIR, mach1=0, p1=2e5, T1=300, mach2=0.5, find="p2")


def test_two_subsonic_inlets_near_the_peak_flux_are_both_named():
    gas = Gas(12.04877988, 1.32707518)
    givens = {"fanning": 0.0102281475, "mass_flow": 151.652071455, "p2": 29914.074754, "p0": 51980.40853}
    flow = pipe.adiabatic(gas, T1=543.782006978, diameter=1.906042145607, supersonic=False, **givens)
    assert "Two answers" in " ".join(flow.notes)


# Flows drawn by `test_any_givens.py`, whose givens fix them only through their last digits.
ILL_CONDITIONED = [
    (
        "isothermal",
        Gas(13.197910121188393, 1.1943107365872834),
        {
            "T0": 1479.8809516659885,
            "dp": 1860.5548997407213,
            "molar_flow": 0.0613083754987633,
            "p1": 1938.2300213261897,
            "volume_flow2": 9.711492104126192,
            "fanning": 0.0034477337805260883,
        },
        0.017465469087747938,
    ),
    (
        "heated",
        Gas(43.68648593383053, 1.3193812662997244),
        {
            "p2": 122425.1320296441,
            "dp": -725.4392439655203,
            "density2": 2.4132444114763865,
            "p0_ratio": 1.0029566889847943,
            "diameter": 0.06981364786901724,
        },
        0.08870876622933929,
    ),
    (
        "adiabatic",
        Gas(32.062287976366825, 1.2977457426323173),
        {
            "entropy_rise": 758.753922336073,
            "length": 22749.692755548516,
            "p1": 4300.107302160108,
            "p02": 230.68822831057741,
            "T1": 1245.4141896839305,
            "volume_flow2": 913.600679554714,
        },
        0.030000870515596297,
    ),
    (
        "adiabatic",
        Gas(58.44155339034384, 1.569492255746668),
        {
            "diameter": 0.34218624955976545,
            "length": 0.04222825373979788,
            "p_ratio": 0.99997119793457,
            "dp": 3.884899430675432,
            "density2": 1.5196726238674787,
            "T1": 623.851860260301,
        },
        0.21095536162483075,
    ),
]


@pytest.mark.parametrize(("model", "gas", "givens", "mach1"), ILL_CONDITIONED)
def test_a_root_in_a_narrow_valley_is_found(model, gas, givens, mach1):
    branch = {} if model == "isothermal" else {"supersonic": False}
    assert getattr(pipe, model)(gas, **givens, **branch).mach1 == pytest.approx(mach1, rel=1e-3)


@pytest.mark.parametrize("length", [1, 2])
def test_a_back_pressure_that_no_shock_can_hold_is_given_its_limit(length):
    behind = ref.shock_mach(2.5)
    exit_mach = ref.fanno_mach(ref.fanno_length(behind) - 0.4 * length)
    highest = 100 * ref.fanno_pressure(exit_mach) / ref.fanno_pressure(2.5)
    with pytest.raises(ValueError, match=f"pushed out of the inlet.*at most {int(highest)}"):
        pipe.adiabatic("air", mach1=2.5, p1=1e5, T1=250, diameter=0.05, darcy=0.02, length=length, p2="810 kPa")


def test_answers_that_differ_only_by_rounding_error_are_one_answer():
    """At a sonic exit the root is a double one, so the search lands at several points beside it."""
    gas, length = Gas(13.99, 1.248, 2e-5), 1.3971211346148944
    inlet = {"volume_flow": 0.21758107937319565, "reynolds": 1848646.7068793643, "friction_length1": 0.872440957782446}
    flow = pipe.adiabatic(gas, length=length, max_length=length, dp=333481.5420033402, **inlet)
    assert flow.mach2 == pytest.approx(1)
    assert flow.notes == ()


@pytest.mark.parametrize("volume_flow", [0.09987345413982515, 0.17977221745168528])
def test_givens_that_are_barely_independent_at_an_edge_are_refused_in_words(volume_flow):
    givens = {"T2": 311.5479091351873, "area": 0.00039902279355113525, "entropy_rise": -297.8340256028089}
    flow = pipe.heated(Gas(33.17, 1.414), p02=605396.2181238832, volume_flow=volume_flow, on_choke="nan", **givens)
    assert all(note.startswith(("No flow", "Two answers")) for note in flow.notes)


@pytest.mark.parametrize("supersonic", [False, True])
def test_of_two_flows_that_just_choke_the_one_asked_for_is_given_and_the_other_named(supersonic):
    givens = {"T_ratio": 1.074927905809598, "T1": 439.8, "T02": 630.3377239667483, "density1": 0.1313512602561325}
    flow = pipe.heated("helium", supersonic=supersonic, **givens)
    assert flow.mach1 == pytest.approx(1.126 if supersonic else 0.53286, rel=1e-5)
    assert any(note.startswith("Two answers") for note in flow.notes)


@pytest.mark.parametrize("minor_loss", [0.2, 6, 40])
def test_large_fittings_do_not_make_the_length_to_choking_look_fixed(minor_loss):
    givens = {"p1": 3e5, "T1": 290, "length": 20, "diameter": 0.1, "darcy": 0.02, "minor_loss": minor_loss}
    max_length = (ref.fanno_length(0.1) - minor_loss) * 0.1 / 0.02
    assert pipe.adiabatic(AIR, max_length=max_length, **givens).mach1 == pytest.approx(0.1)
    with pytest.raises(ValueError, match="too few"):
        pipe.adiabatic(AIR, find="max_length", **givens)


def test_a_result_that_cannot_be_a_given_is_refused_unless_it_is_none():
    givens = {"p0": 1e6, "area_ratio": 1.6875, "find": "mach"}
    assert nozzle.converging_diverging(AIR, design_pressure=None, **givens).mach == pytest.approx(2)
    with pytest.raises(TypeError, match="design_pressure cannot be a given. Give it as the back pressure"):
        nozzle.converging_diverging(AIR, design_pressure=1e5, **givens)


@pytest.mark.parametrize(
    ("solve", "givens", "name", "possible"),
    [
        (nozzle.duct, {"mass_flow": 6.048, "p02": 532220, "T1": 300, "area2": 0.007}, "p2", 1.2e5),
        (
            nozzle.converging_diverging,
            {"velocity": 58.903, "T": 298.27, "mass_flow": 0.67419, "area_ratio": 2},
            "back_pressure",
            6e3,
        ),
    ],
)
def test_a_given_of_zero_is_not_refused_with_a_limit_that_other_flows_go_beyond(solve, givens, name, possible):
    solve(AIR, **givens, **{name: possible})
    with pytest.raises(ValueError, match="must be at least") as refusal:
        solve(AIR, **givens, **{name: 0})
    assert 1e3 * float(str(refusal.value).partition("at least ")[2].split()[0]) < possible


def test_a_flight_with_no_wind_at_all_says_what_is_wrong():
    with pytest.raises((TypeError, ValueError), match="wind"):
        droplet.flight("air", p=1e5, T=290, diameter=1e-4, wind=None)


@pytest.mark.parametrize("others", [{"mass_flow": 3.85, "p2": 485770}, {"T2": 293, "v1": 104.17}])
def test_a_duct_whose_stagnation_pressure_changes_is_not_said_to_choke(others):
    with pytest.raises(ValueError, match="p02 is the same as p0") as refusal:
        nozzle.duct(AIR, p0=481550, p02=512870, area1=0.01, **others)
    assert not isinstance(refusal.value, ChokedFlowError)


def test_a_refusal_quotes_no_limit_that_a_flow_in_another_regime_goes_beyond():
    givens = {"volume_flow2": 0.68972, "v1": 652.46, "p02": 580550, "dp": 198680}
    assert nozzle.duct(AIR, density1=1.16, **givens).mach1 > 1
    with pytest.raises(ValueError, match="No flow has") as refusal:
        nozzle.duct(AIR, density1=5.6, **givens)
    _, _, limit = str(refusal.value).partition("at most ")
    assert not limit or float(limit.split()[0]) > 1.16

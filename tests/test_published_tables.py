"""Every unsuspected cell of the sources' tables, within the accuracy to which each was worked."""

import csv
from decimal import Decimal

import numpy as np
import pytest
from reference import PSI, ROOT

from flowlib import data, drag, droplet, nozzle, wet


def compare(name, column, ours, relative=0.0, absolute=0.0, last_digit=False):
    with (ROOT / "flowlib" / "data" / f"{name}.csv").open() as file:
        rows = list(csv.DictReader(file))
    for row, value in zip(rows, ours, strict=True):
        if column not in row.get("suspect", "").split():
            digit = 10.0 ** Decimal(row[column]).as_tuple().exponent * last_digit
            assert abs(value - float(row[column])) <= max(relative * abs(value) + absolute, digit), row


def test_jet_sensor_tables():
    adiabatic, isothermal = nozzle.JET_SENSOR.reduce("adiabatic"), nozzle.JET_SENSOR.reduce("isothermal")
    columns = {
        "mach1": adiabatic.mach1,
        "mach2": adiabatic.mach2,
        "mach2_isothermal": isothermal.mach2,
        "cq_isothermal": isothermal.cq,
        "cq_adiabatic": adiabatic.cq,
        "T2_rankine": adiabatic.T2 * 1.8,
        "dp_laminar_psi": adiabatic.pressure_drop("laminar") / PSI,
        "dp_turbulent_psi": adiabatic.pressure_drop("blasius") / PSI,
        "dp_fanno_psi": adiabatic.pressure_drop("fanno") / PSI,
    }
    assert columns.keys() == data.table("jet_sensor_results").keys() - {"dp_psi", "suspect"}
    for column, ours in columns.items():
        compare("jet_sensor_results", column, ours, relative=0.005, last_digit=True)


def test_jet_sensor_flow_numbers():
    """The first and last rows of Boutros's Tables 3 and 4."""
    isothermal, adiabatic = nozzle.JET_SENSOR.reduce("isothermal"), nozzle.JET_SENSOR.reduce("adiabatic")
    assert isothermal.reynolds[[0, -1]] == pytest.approx([650.3, 11340.1], rel=0.005)
    assert isothermal.flow_number[[0, -1]] == pytest.approx([1186.8, 14601.4], rel=0.005)
    assert (adiabatic.reynolds[0], adiabatic.flow_number[0]) == pytest.approx((651.5, 1189.8), rel=0.005)


@pytest.mark.parametrize("law", ["laminar", "blasius", "fanno", "isothermal"])
def test_the_entrance_factor_explains_the_measured_drop(law):
    reduced = nozzle.JET_SENSOR.reduce("isothermal")
    assert reduced.pressure_drop(law, reduced.entrance_factor(law)) == pytest.approx(reduced.dp)


def test_drag_table():
    compare("sphere_drag", "drag_coefficient", drag.coefficient(data.table("sphere_drag")["reynolds"]), relative=1e-12)
    assert drag.coefficient([0.001, 200**0.5]) == pytest.approx([24000, (4.1 * 2.55) ** 0.5])


def test_droplet_distances():
    table, errors = data.table("droplet_distance"), []
    for column, faster in (("z_slower", False), ("z_faster", True)):
        ours = droplet.distance_number(table["reynolds"], table["slip"], faster)
        compare("droplet_distance", column, ours, relative=0.04)
        errors += list(np.abs(table[column] / ours - 1))
    assert round(np.median(errors), 3) == 0.004
    assert sum(error > 0.04 for error in errors) == 13


@pytest.mark.parametrize("name", ["T0", "p0", "p", "T"])
def test_injection_ratios(name):
    table = data.table("injection_ratios")
    ours = getattr(wet.injection_ratios(table["mach"], table["loading"]), name)
    compare("injection_ratios", f"{name}_ratio", ours, relative=0.0006, last_digit=True)


def test_injection_mach_numbers():
    table = data.table("injection_mach")
    compare("injection_mach", "mach2", wet.inject(table["mach1"], table["loading"]).mach2, absolute=0.003)


@pytest.mark.parametrize("name", ["friction_length", "p0", "p0_gas", "p", "T", "v"])
def test_wet_friction(name):
    table = data.table("wet_friction")
    ours = getattr(wet.friction_ratios(table["mach"], table["loading"]), name)
    compare(
        "wet_friction", name if name == "friction_length" else f"{name}_ratio", ours, relative=0.01, absolute=0.0003
    )

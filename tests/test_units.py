"""Quantities as people type them."""

import math

import pint
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from reference import ATM, FOOT, PSI, RU

from flowlib import units

POUND = 0.45359237
SCF = ATM * FOOT**3 / (RU / 1000 * 519.67 / 1.8)
TYPED = {
    "pressure": {
        **{"75 psig": 75 * PSI + ATM, "2 barg": 2e5 + ATM, "150 kPa(g)": 150e3 + ATM, "0.5 bar gauge": 5e4 + ATM},
        **{"14 psia": 14 * PSI, "2 bara": 2e5, "3 bar (abs)": 3e5, "-20 kPag": ATM - 2e4, "65 PSIG": 65 * PSI + ATM},
        **{
            "1,5 bar": 1.5e5,
            "1 000 kPa": 1e6,
            "1\u202f000,5 Pa": 1000.5,
            "300KPA": 3e5,
            "0,500 MPa": 5e5,
            "2 mpa": 2e6,
        },
        **{
            "1,500.5 Pa": 1500.5,
            "1.500,5 Pa": 1500.5,
            "1,500,000 Pa": 1.5e6,
            "1 atm": ATM,
            "10^5 Pa": 1e5,
            "2 ATM": 2 * ATM,
        },
        **{
            "5 N/mm2": 5e6,
            "2 lbf/in^2": 2 * PSI,
            "760 mm Hg": 760 * 133.322387415,
            "3 kN/m²": 3e3,
            "2 kg/cm² g": 196133 + ATM,
            "2 kgf/cm2": 196133,
        },
    },
    "pressure_difference": {"10 psig": 10 * PSI, "10 psi": 10 * PSI, "2 inH2O": 2 * 249.08891},
    "temperature": {
        **{"20 degF": 479.67 / 1.8, "20 °C": 293.15, "20C": 293.15, "-40 F": 233.15, "535 R": 535 / 1.8, "290k": 290},
        **{"−5 ºC": 268.15, "20℃": 293.15, "68 degrees Fahrenheit": 293.15, "530 °R": 530 / 1.8, "20° C": 293.15},
    },
    "length": {
        **{"4.6e-5": 4.6e-5, "4.6×10^-5": 4.6e-5, "4.6 x 10⁻⁵ m": 4.6e-5, "50 µm": 5e-5, "50 μm": 5e-5, "50 um": 5e-5},
        **{'4"': 0.1016, "20'": 6.096, "1 1/2 in": 0.0381, "¾ in.": 0.01905, "100 miles": 160934.4, "5 MM": 5e-3},
        **{
            "50 M": 50,
            "2 KM": 2e3,
            "3 feet": 0.9144,
            ".5 m": 0.5,
            "5. m": 5,
            "１．５ ｍ": 1.5,
            "20 microns": 2e-5,
            "2 mil": 5.08e-5,
        },
    },
    "volume_flow": {
        "3000 ft3/min": 50 * FOOT**3,
        "60 CFM": FOOT**3,
        "6 L/min": 1e-4,
        "6 L/Min": 1e-4,
        "36 m³/h": 0.01,
        "2 m^3 s^-1": 2,
    },
    "molar_flow": {
        **{
            "2 kmol/s": 2e3,
            "60 scfm": SCF,
            "3600 SCFH": SCF,
            "1 MMscfd": SCF * 1e6 / 86400,
            "1 Mscfd": SCF * 1e3 / 86400,
        },
        **{
            "3600 Nm³/h": ATM / (RU / 1000 * 273.15),
            "60 NL/min": ATM / (RU * 273.15),
            "2 kg mol/s": 2e3,
            "3600 lbmol/hr": 1000 * POUND,
        },
    },
    "mass_flux": {
        "170 kg/m2s": 170,
        "170 kg/(m² s)": 170,
        "170 kg/m^2/s": 170,
        "170 kg m-2 s-1": 170,
        "170 kg/m²·s": 170,
    },
    "mass_flow": {"3600 lbm/hr": POUND, "2 KG/S": 2, "3.6 t/h": 1, "5 g/s": 0.005},
    "viscosity": {
        "0.018 cP": 1.8e-5,
        "2e-5 Pa.s": 2e-5,
        "18 µPa·s": 1.8e-5,
        "1 mPa s": 1e-3,
        "1 lb/ft s": POUND / FOOT,
    },
    "velocity": {"36 km/h": 10, "10 ft/sec": 3.048, "5 M/S": 5},
    "molar_mass": {"29": 29, "29 g/mol": 29, "0.029 kg/mol": 29},
    "per_length": {"0.2 1/m": 0.2, "0.2 /m": 0.2, "0.2/m": 0.2, "0.2 m^-1": 0.2, "1 per ft": 1 / FOOT},
    "number": {"2%": 0.02, "5/3": 5 / 3},
}


@pytest.mark.parametrize(("kind", "text"), [(kind, text) for kind in TYPED for text in TYPED[kind]])
def test_text(kind, text):
    assert units.to_si(text, kind) == pytest.approx(TYPED[kind][text], rel=1e-9)


@pytest.mark.parametrize(
    ("text", "kind", "words"),
    [
        ("1,500 kPa", "pressure", "could mean 1500 or 1.500"),
        ("9**9**9 Pa", "pressure", "arithmetic"),
        ("2 Pa**9**9**9", "pressure", "not a unit"),
        ("2+3 Pa", "pressure", "arithmetic"),
        ("1e999 Pa", "pressure", "too large"),
        ("1" * 101, "pressure", "100 characters"),
        ("__import__('os')", "pressure", "start with a number"),
        ("5 m", "pressure", "not a unit of pressure"),
        ("5 psig", "length", "not a unit"),
        ("5 kPq", "pressure", "'kPq' is not a unit"),
        ("1.2.3 Pa", "pressure", "not a number"),
        ("12 34 Pa", "pressure", "not a unit"),
        ("5 ft 3 in", "length", "not a unit"),
        ("20 psia", "pressure_difference", "difference"),
        ("nan", "length", "start with a number"),
        ("", "length", "start with a number"),
        ("2 pi", "number", "no unit"),
        ("2 pi m", "length", "not a unit"),
        ("5 NL/min", "volume_flow", "not a unit of volume flow"),
        ("2 ton/h", "mass_flow", "several sizes"),
        ("2 k", "length", "not a unit"),
        ("5 Pa percent", "pressure", "not a unit"),
    ],
)
def test_refused_text(text, kind, words):
    with pytest.raises(ValueError, match=words):
        units.to_si(text, kind)


def test_gauge_against_a_stated_atmosphere():
    assert units.to_si("1 barg", "pressure", atmosphere="850 hPa") == pytest.approx(1.85e5)
    assert units.from_si(1.85e5, "pressure", "barg", atmosphere=85e3) == pytest.approx(1)


def test_pint_quantities_from_the_users_own_registry():
    quantity = pint.UnitRegistry().Quantity
    assert units.to_si(quantity(20, "degC"), "temperature") == pytest.approx(293.15)
    assert units.to_si([quantity(1, "ft"), "2 m", 3], "length") == pytest.approx([FOOT, 2, 3])
    with pytest.raises(ValueError, match="unit of pressure"):
        units.to_si(quantity(1, "m"), "pressure")


PIECES = [
    *"0123456789.,eE+-*/^() ×²°\"'%",
    "**",
    "10^",
    "Pa",
    "psi",
    "g",
    "m",
    "s",
    "kg",
    "degC",
    "dB",
    "nan",
    "inf",
    "Nm3",
]


@settings(max_examples=1500, derandomize=True, deadline=None, database=None)
@given(
    st.one_of(st.text(), st.lists(st.sampled_from(PIECES)).map(lambda parts: "1" + "".join(parts))),
    st.sampled_from(list(TYPED)),
)
def test_any_text_gives_a_finite_number_or_a_message(text, kind):
    try:
        assert math.isfinite(units.to_si(text, kind))
    except ValueError as error:
        assert "cannot be read" in str(error) or "finite" in str(error)

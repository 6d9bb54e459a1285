"""The kinds of problem that the homework form offers, and how its text becomes a solved problem."""

from collections.abc import Mapping
from typing import Any

from ..._core import Measure, read_number
from ...homework._exercises import GAS_ROWS, MODELS

Rows = Mapping[str, tuple[str, Measure]]
OWN_GAS = "as given below"
_PIPE = "p1=300 kPa; T1=290 K; mass_flux=170 kg/(m² s); length=50 m; diameter=0.1 m; fanning=0.004"
_DRY = f"{_PIPE}; molar_mass=29; gamma=1.4; gas={OWN_GAS}; find=p2"

# Each with the example that it opens on.
_OFFERED = {
    "Isothermal pipe": ("pipe.isothermal", _DRY),
    "Adiabatic pipe (Fanno)": ("pipe.adiabatic", _DRY),
    "Incompressible pipe": ("pipe.incompressible", _DRY),
    "Heated pipe (Rayleigh)": ("pipe.heated", "p1=400 kPa; T1=500 K; v1=70 m/s; heat=800 kJ/kg; find=T2"),
    "Isentropic duct, or stagnation": ("nozzle.duct", "p1=200 kPa; T1=300 K; mach1=0.3; area_ratio=0.6; find=p2"),
    "Converging nozzle": (
        "nozzle.ideal",
        "p0=500 kPa; T0=400 K; back_pressure=100 kPa; diameter=80 mm; find=mass_flow",
    ),
    "Converging-diverging nozzle": (
        "nozzle.converging_diverging",
        "p0=1 MPa; back_pressure=700 kPa; area_ratio=2; find=mach",
    ),
    "Normal shock": ("shock.normal", "p1=80 kPa; T1=260 K; mach1=2.2; find=p02"),
    "Droplet along a line": (
        "droplet.trajectory",
        "p=100 kPa; T=300 K; gas_velocity=40 m/s; diameter=20 µm; find=distance",
    ),
    "Droplet in a plane": ("droplet.flight", "p=1 atm; T=20 °C; diameter=0.2 mm; height=1 m; wind_x=3 m/s; find=range"),
    "Water injection": ("wet.inject", "mach1=0.3; loading=0.5; find=p_ratio"),
    "Wet pipe": (
        "wet.pipe",
        "p1=300 kPa; T1=290 K; mach1=0.2; loading=0.5; length=10 m; diameter=50 mm; darcy=0.02; find=p2",
    ),
}
KINDS = {words: MODELS[model] for words, (model, _) in _OFFERED.items()}
EXAMPLES = {words: example for words, (_, example) in _OFFERED.items()}


def with_unit(text: str, label: str, shown: Measure) -> str:
    """On a form a bare 300 could be Pa or kPa, so a unit is required."""
    try:
        number = read_number(text, ".")
    except ValueError as error:
        raise ValueError(f"{label}: {text[:40]!r} cannot be read: {error}.") from None
    if not number.unit and shown.kind not in ("number", "molar_mass") and number.value != 0:
        raise ValueError(f"{label}: type the unit after the number, as in {text.strip()} {shown.SI}.")
    return text


def posed(kind: str, gas: str, typed: list[tuple[str, str]], find: str, **options: Any) -> Any:
    rows, given = {**KINDS[kind].givens, **GAS_ROWS}, dict[str, Any]()
    for name, text in typed:
        if name not in rows or name in given:
            raise ValueError(f"{name} is {'given twice' if name in given else 'no given of this kind'}. Remove it.")
        given[name] = with_unit(text, *rows[name])
    return KINDS[kind].pose(None if gas == OWN_GAS else gas, given, find, **options)

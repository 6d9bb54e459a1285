"""Compressible flow in pipes. Bare numbers are SI and pressures are absolute; molar mass is in kg/kmol."""

import importlib
from types import ModuleType

from . import data, drag, droplet, fanno, friction, gas, isentropic, isothermal, nozzle, pipe, shock, units, wet
from ._errors import ChokedFlowError, FlowWarning
from .gas import Gas

__all__ = [
    "ChokedFlowError",
    "FlowWarning",
    "Gas",
    "data",
    "drag",
    "droplet",
    "fanno",
    "friction",
    "gas",
    "isentropic",
    "isothermal",
    "nozzle",
    "pipe",
    "shock",
    "units",
    "wet",
]


def __getattr__(name: str) -> ModuleType:
    # Loaded on first use, so that a script which only solves a pipe does not pay for widgets.
    if name in ("explorers", "homework"):
        return importlib.import_module(f"{__name__}.{name}")
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")

"""Ideal nozzles and ducts, and the measured nozzle of a jet sensor."""

from ._converging_diverging import NozzleFlow, converging_diverging
from ._duct import DuctFlow, duct
from ._ideal import Jet, ideal
from ._readings import Readings, read_readings
from ._reduction import Reduction, entrance_length
from ._sensor import JET_SENSOR, JetSensor

__all__ = [
    "JET_SENSOR",
    "DuctFlow",
    "Jet",
    "JetSensor",
    "NozzleFlow",
    "Readings",
    "Reduction",
    "converging_diverging",
    "duct",
    "entrance_length",
    "ideal",
    "read_readings",
]

"""The ideal converging nozzle, and the measured nozzle of a jet sensor."""

from ._ideal import Jet, ideal
from ._readings import Readings, read_readings
from ._reduction import Reduction, entrance_length
from ._sensor import JET_SENSOR, JetSensor

__all__ = ["JET_SENSOR", "Jet", "JetSensor", "Readings", "Reduction", "entrance_length", "ideal", "read_readings"]

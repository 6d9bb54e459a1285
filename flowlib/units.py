"""Convert quantities to SI and back.

>>> round(to_si("65 psig", "pressure"))
549484
>>> round(from_si(293.15, "temperature", "°F"), 6)
68.0
"""

from ._units import ATMOSPHERE, from_si, to_si

__all__ = ["ATMOSPHERE", "from_si", "to_si"]

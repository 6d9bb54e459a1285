"""Steady flow of an ideal gas in a pipe of constant bore, solved from whatever is given.

Any quantity of the result may be a given. A pipe with friction needs six that are independent: say the inlet's pressure
and temperature, the flow, the length, the bore and the friction factor. With fewer, `find` names the part that is
wanted. With more, they must agree within 1%.
"""

from ._flow import PipeFlow
from ._heated import HeatedFlow, heated
from ._profile import Profile
from ._with_friction import adiabatic, incompressible, isothermal

__all__ = ["HeatedFlow", "PipeFlow", "Profile", "adiabatic", "heated", "incompressible", "isothermal"]

"""How a person works a problem: the textbook's lines, put in order for any givens, and run with any numbers."""

from .equation import Equation
from .gas_flow import HEAT_CAPACITY, circle, gas_law, product, quotient
from .pipes import fanno_length, fanno_ratios, shock_mach
from .plan import Plan, Step, Trial, equations_in, names_in, quantities_in, steps_in, trials_in
from .route import Route
from .solution import worked_solution
from .spray_subjects import FLIGHT_ROWS, TRAJECTORY_ROWS
from .sprays import effective, injection
from .subject import Subject, route_through
from .subjects import subject_of
from .symbols import FIXED

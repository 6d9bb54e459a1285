"""How a person works a problem: a model's equations, put in order for any givens, and run with any numbers."""

from .from_a_result import subject_of
from .plan import Plan, Step, Trial, direct_plan, equations_in, names_in, quantities_in, steps_in, trials_in
from .route import Route
from .subject import ANSWER, FIXED, Subject, route_through, wrong_route

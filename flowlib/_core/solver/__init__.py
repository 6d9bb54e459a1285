"""The general solver: it runs a model backward, from whatever is given."""

from .givens import EXACT, Answer, also_fitting, describe_difference, exact_answers, solve, solve_if_plain
from .newton import with_slope
from .problem import AGREEMENT, NEARLY, STATIC_RULES, Edge, Problem, Regime, Rule
from .sweeps import Index, at_elements, element_of, folded_notes, some_elements, stacked, wherever

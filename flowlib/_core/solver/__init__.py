"""The general solver: it runs a model backward, from whatever is given. docs/solver.md explains how.

In the order in which to read them:

    problem      what a model hands to the solver
    solving      the ways in
    regimes      try the regimes in turn
    answers      the answers in one regime
    system       the givens as equations in one regime
    dependence   which quantities the givens fix
    search       where to start looking for roots
    newton       Newton's method
    derivatives  slopes by an imaginary step
    no_answer    what to do when no regime fits
    notes        what to say beside an answer
    refusals     what to say in place of one
    sweeps       the results and notes of an array's elements
"""

from .answers import Answer
from .derivatives import with_slope
from .notes import describe_difference
from .problem import AGREEMENT, EXACT, NEARLY, STATIC_RULES, Edge, Problem, Regime, Rule
from .solving import also_fitting, exact_answers, solve, solve_if_plain
from .sweeps import Index, at_elements, element_of, folded_notes, some_elements, stacked, wherever

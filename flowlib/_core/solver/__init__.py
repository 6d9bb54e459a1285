"""The general solver: it runs a model backward, from whatever is given. docs/solver.md explains how.

In the order in which to read them:

    problem       what a model hands to the solver
    solving       the ways in
    regimes       try the regimes in turn
    answers       the answers in one regime
    system        the givens as equations in one regime
    dependence    which quantities the givens fix
    search        every root of those equations
    starts        where to start looking for them
    newton        Newton's method
    derivatives   slopes by an imaginary step
    no_answer     what to do when no regime fits
    notes         what to say beside an answer
    refusals      what to say in place of one

And for sweeps, after `_core/lockstep.py`:

    elements      solve the elements together, or else alone
    sweep_search  the roots of all the elements
    table         a table of one regime, for them to look up
    layout        which elements are near which
    sweep_notes   their notes, put together
"""

from .answers import FittedFlow
from .derivatives import with_slope
from .elements import FEWEST_TOGETHER, Solution, SweepSolver
from .notes import describe_difference
from .problem import AGREEMENT, EXACT, NEARLY, Edge, InverseProblem, Regime, Rule
from .solving import also_fitting, exact_answers, solve, solve_if_plain
from .sweep_notes import wherever

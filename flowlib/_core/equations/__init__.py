"""Equations that are written once, as ordinary functions, and then solved, rearranged and typeset."""

from .equation import LOG_FACTOR, Equation, Source, constant, equation, looked_up, same, table
from .formula import CONSTANTS, GRAVITY, exp, ln, log10, on_floats, parsed, pi, sqrt
from .search import mismatch, root_near
from .state import State

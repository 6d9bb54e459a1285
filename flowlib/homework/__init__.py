"""Check answers and name the slip behind a wrong one; set and mark homework for a class."""

from ._assign import assign
from ._catalogue import problem, problem_names
from ._check import check
from ._gas_tables import gas_table
from ._mark import Mark, Marks, mark
from ._problem import Problem
from ._verdict import CAUSES, Verdict
from ._worked import worked_solution

__all__ = [
    "CAUSES",
    "Mark",
    "Marks",
    "Problem",
    "Verdict",
    "assign",
    "check",
    "gas_table",
    "mark",
    "problem",
    "problem_names",
    "worked_solution",
]

"""Check answers and students' functions, and name the slip behind a wrong one; set and mark homework for a class."""

# Only the public names belong here. The forms and the command line import what else they need from the sub-packages.
from ._classes import Mark, Marks, assign, mark
from ._exercises import Problem, problem, problem_names
from ._judging import CAUSES, Verdict, check, gas_table
from ._solution import worked_solution
from ._tasks import Task, task, task_names

__all__ = [
    "CAUSES",
    "Mark",
    "Marks",
    "Problem",
    "Task",
    "Verdict",
    "assign",
    "check",
    "gas_table",
    "mark",
    "problem",
    "problem_names",
    "task",
    "task_names",
    "worked_solution",
]

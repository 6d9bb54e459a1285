"""A solved problem, written out as a teacher would write it. Nothing here knows any model by name.

    outline.py      chooses the route, and puts the model's checks in their places
    moves.py        says how a person takes each step: by a formula, from a table, or by trial and error
    figures.py      works the route as on a calculator, with as many figures as each line needs
    trials.py       makes the guesses of a trial and error
    conversions.py  takes the givens into SI, and the results out of it
    writing.py      puts all that into words and lines
    typesetting.py  turns a formula into plain text and MathML
    page.py         lays the lines out, for a console and for a browser

`solution.py` calls them in that order.
"""

from .solution import worked_solution

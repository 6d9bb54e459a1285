"""Phrases that one part of flowlib writes into a message, and that another part rewords for its own reader.

Both take the words from here, so a phrase can be changed without breaking either.
"""

TWO_ANSWERS_FIT = "Two answers fit these givens."

# These speak of Python. The homework form puts the names of its own controls in their place.
USE_FIND = "ask for any of those with find="
USE_SUPERSONIC = {True: "pass supersonic=True", False: "pass supersonic=False"}
GIVE_A_VISCOSITY = "Give it as Gas(..., viscosity=1.8e-5), or name a gas"

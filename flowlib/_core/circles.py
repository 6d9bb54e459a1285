"""The cross-section of a round pipe."""

from .equations import equation, pi
from .inputs import Floats


@equation("area")
def circle_area(diameter: Floats) -> Floats:
    """The cross-section is a circle."""
    return pi * diameter**2 / 4


def circle_diameter(area: Floats) -> Floats:
    return (4 / pi * area) ** 0.5

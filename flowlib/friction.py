"""Friction factors for a round pipe. The Darcy factor is four times the Fanning factor.

Laminar up to Re 2300, Colebrook (1939) from Re 4000, and between them a straight line on the Moody chart's
logarithmic axes. The line keeps the factor continuous; real transitional flow is not predictable, so it warns.
"""

from ._core import Floats, Quantity, common_shape, described, plain, positive, warn
from ._relations import friction as unchecked

__all__ = ["LAMINAR_BELOW", "TURBULENT_ABOVE", "darcy", "darcy_blasius", "darcy_laminar", "fanning"]

LAMINAR_BELOW = unchecked.LAMINAR_BELOW
TURBULENT_ABOVE = unchecked.TURBULENT_ABOVE
_described = described(
    "fully developed flow in a round pipe, up to Re 1e8 and ε/D 0.05; it warns in transition and beyond those",
    "Colebrook, Turbulent flow in pipes, Journal of the Institution of Civil Engineers, 1939",
    relative_roughness="ε/D [no unit]",
)


@_described
def darcy(reynolds: Quantity, relative_roughness: Quantity = 0.0) -> Floats:
    """The Darcy factor. In turbulent flow, 1/√f = −2 log10(ε/(3.7 D) + 2.51/(Re √f)).

    >>> round(darcy(1e5, 1e-4), 6)
    0.018514
    """
    reynolds = positive("reynolds", reynolds)
    relative_roughness = positive("relative_roughness", relative_roughness, or_zero=True)
    common_shape({"reynolds": reynolds, "relative_roughness": relative_roughness})
    warn(*unchecked.doubts(reynolds, relative_roughness))
    return plain(unchecked.darcy(reynolds, relative_roughness))


@_described
def fanning(reynolds: Quantity, relative_roughness: Quantity = 0.0) -> Floats:
    """The Fanning factor = τ/(ρV²/2), a quarter of `darcy`.

    >>> round(fanning(1e5, 1e-4), 5)
    0.00463
    """
    return darcy(reynolds, relative_roughness) / 4


@described("fully developed laminar flow, below Re 2300", "Moody, Friction factors for pipe flow, 1944")
def darcy_laminar(reynolds: Quantity) -> Floats:
    """f = 64/Re at any Reynolds number, for comparing laws. Use `darcy` to have the regime chosen.

    >>> darcy_laminar(1000)
    0.064
    """
    return unchecked.laminar(positive("reynolds", reynolds))


@described(
    "smooth pipes, from Re 4000 to 1e5", "Blasius, Das Ähnlichkeitsgesetz bei Reibungsvorgängen in Flüssigkeiten, 1913"
)
def darcy_blasius(reynolds: Quantity) -> Floats:
    """f = 0.316 Re^−0.25 at any Reynolds number, for comparing laws.

    >>> round(darcy_blasius(1e4), 4)
    0.0316
    """
    return 0.316 * positive("reynolds", reynolds) ** -0.25

"""The wall of a pipe: its friction, and the resistance that this gives the whole pipe."""

from .._core import Floats, equation


@equation("darcy")
def darcy_from_fanning(fanning: Floats) -> Floats:
    """The Darcy factor, which these equations use, is four times the Fanning factor."""
    return 4 * fanning


@equation("relative_roughness")
def relative_roughness(roughness: Floats, diameter: Floats) -> Floats:
    """The Moody chart takes the roughness as a share of the bore."""
    return roughness / diameter


@equation("reynolds")
def reynolds_number(mass_flux: Floats, diameter: Floats, viscosity: Floats) -> Floats:
    """The Reynolds number is ρVD/μ, and ρV is the mass flux."""
    return mass_flux * diameter / viscosity


@equation("resistance")
def resistance(darcy: Floats, length: Floats, diameter: Floats, minor_loss: Floats) -> Floats:
    """The resistance counts the velocity heads that the pipe takes from the flow."""
    return darcy * length / diameter + minor_loss


@equation("friction_length2")
def friction_length_left(friction_length1: Floats, resistance: Floats) -> Floats:
    """The pipe's resistance uses up part of the inlet's fL*/D, and the outlet has what is left."""
    return friction_length1 - resistance


@equation("max_length")
def length_to_choking(friction_length1: Floats, diameter: Floats, darcy: Floats, minor_loss: Floats) -> Floats:
    """With no shock, the flow chokes once friction has used up all of the inlet's fL*/D."""
    return (friction_length1 - minor_loss) * diameter / darcy


@equation("shock_position")
def shock_position(resistance_to_shock: Floats, diameter: Floats, darcy: Floats) -> Floats:
    """The resistance up to the shock is fx/D."""
    return resistance_to_shock * diameter / darcy


@equation("shock_position")
def shock_position_by_share(resistance_to_shock: Floats, resistance: Floats, length: Floats) -> Floats:
    """The resistance is taken to be spread evenly along the pipe."""
    return resistance_to_shock / resistance * length

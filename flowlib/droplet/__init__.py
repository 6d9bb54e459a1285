"""One droplet carried along by a gas: dVw/dt = (3/4) (ρa/ρw) (CD/d) |Va − Vw| (Va − Vw)."""

from ._path import Trajectory
from ._settling import terminal_velocity
from ._trajectory import BREAK_UP_WEBER, distance_number, trajectory

__all__ = ["BREAK_UP_WEBER", "Trajectory", "distance_number", "terminal_velocity", "trajectory"]

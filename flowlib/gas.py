"""Ideal gases with constant heat capacities."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from ._core import (
    AGREEMENT,
    GAS_CONSTANT,
    Floats,
    Quantity,
    anywhere,
    common_shape,
    explaining_bad_calls,
    first,
    heat_ratio,
    plain,
    positive,
    require,
    unknown_name,
    warn,
)
from ._relations import gas_flow

__all__ = ["NAMES", "Gas", "Sutherland"]

_AIR = 28.9647  # kg/kmol
_HEAVIER_THAN_ANY_GAS = 2000  # kg/kmol. An R or a cp in kJ gives a molar mass above this.
_HEAVIER_THAN_USUAL = 150  # kg/kmol. A bare number above this is more often a gas constant.
_R_OF_AIR_IN_US_UNITS = (53.3, 53.34, 53.35)  # ft lbf/(lb °R)
_FROM_CP = "cp and gamma"
_KINDS = {
    "molar_mass": "molar_mass",
    "R": "specific_heat",
    "cp": "specific_heat",
    "cv": "specific_heat",
    "viscosity": "viscosity",
}


@dataclass(frozen=True)
class Sutherland:
    """Sutherland's law, μ = viscosity · (T/temperature)^1.5 · (temperature + constant)/(T + constant).

    Outside `valid` (K) it warns.
    """

    viscosity: Quantity
    temperature: Quantity
    constant: Quantity
    valid: tuple[float, float] = (0.0, np.inf)

    def __post_init__(self) -> None:
        for name, kind in (("viscosity", "viscosity"), ("temperature", "temperature"), ("constant", "temperature")):
            object.__setattr__(self, name, positive(name, getattr(self, name), kind))

    def __call__(self, T: Floats) -> Floats:
        low, high = self.valid
        if anywhere(outside := (low > T) | (high < T)):
            warn(
                f"This gas's viscosity law holds from {low:g} to {high:g} K; {first(T, outside):.4g} K is outside that."
            )
        return self.viscosity * (T / self.temperature) ** 1.5 * (self.temperature + self.constant) / (T + self.constant)


@dataclass(frozen=True, init=False)
class Gas:
    """An ideal gas with constant heat capacities: p = ρRT, with R = 8314.46/molar_mass and cp = γR/(γ − 1).

    >>> round(Gas(molar_mass=29, gamma=1.4, viscosity=2e-5).R, 1)
    286.7
    >>> round(Gas(R=287, cp=1005).gamma, 3), round(Gas(specific_gravity=0.6, gamma=1.3).molar_mass, 2)
    (1.4, 17.38)

    Arguments. Give one of molar_mass, R and specific_gravity, or else two of cp, cv and gamma.
        molar_mass : [kg/kmol]
        gamma : γ = cp/cv [no unit]; 1.4 unless it is given, or follows from cp or cv
        viscosity : a constant [Pa s], a function of the temperature in K such as `Sutherland`, or None
        name : what to call it
        R : the specific gas constant [J/(kg K)]
        specific_gravity : the molar mass over that of air, 28.9647 kg/kmol [no unit]
        cp : the heat capacity at constant pressure [J/(kg K)]
        cv : the heat capacity at constant volume [J/(kg K)]

    Holds for gases well below their critical pressure, over a few hundred kelvin.

    Reference: Shapiro, The Dynamics and Thermodynamics of Compressible Fluid Flow, vol. 1, 1953, chapter 2.
    """

    molar_mass: float
    gamma: float
    viscosity: Any
    name: str

    @explaining_bad_calls
    def __init__(
        self,
        molar_mass: Quantity = None,
        gamma: Quantity = None,
        viscosity: Quantity | Callable[[Floats], Floats] = None,
        name: str = "gas",
        *,
        R: Quantity = None,
        specific_gravity: Quantity = None,
        cp: Quantity = None,
        cv: Quantity = None,
    ) -> None:
        if isinstance(molar_mass, str) and molar_mass[:1].isalpha():
            raise ValueError(f"molar_mass must be a number. For a gas by name, use Gas.named({molar_mass!r:.40}).")
        typed = {
            "molar_mass": molar_mass,
            "R": R,
            "specific_gravity": specific_gravity,
            "cp": cp,
            "cv": cv,
            "gamma": gamma,
        }
        typed["viscosity"] = None if callable(viscosity) else viscosity
        given = {
            key: positive(key, value, _KINDS.get(key, "number")) for key, value in typed.items() if value is not None
        }
        for key, number in given.items():
            if not isinstance(number, float):
                raise ValueError(f"A gas has one {key}; got an array. Make one Gas for each value.")
        mass, ratio = _mass_and_ratio(given)
        vars(self).update(molar_mass=mass, gamma=ratio, viscosity=given.get("viscosity", viscosity), name=name)
        if isinstance(molar_mass, int | float | np.number):
            _warn_if_it_is_a_gas_constant(mass)

    @staticmethod
    def named(gas: "str | Gas") -> "Gas":
        """A built-in gas by name or formula, in any case. A Gas is returned as it is."""
        if isinstance(gas, Gas):
            return gas
        if not isinstance(gas, str):
            raise TypeError(f"gas must be a Gas or a name such as 'air'; got {gas!r:.60}.")
        key = " ".join(gas.lower().replace("_", " ").replace("₂", "2").replace("₄", "4").split())
        if key not in _BY_NAME:
            raise ValueError(unknown_name("gas", gas, NAMES) + " Or make your own: Gas(molar_mass=..., gamma=...).")
        return _BY_NAME[key]

    @property
    def R(self) -> float:
        """The specific gas constant, J/(kg K)."""
        return GAS_CONSTANT / self.molar_mass

    @property
    def cp(self) -> float:
        """The heat capacity at constant pressure, J/(kg K)."""
        return gas_flow.heat_capacity(self.gamma, self.R)

    def density(self, p: Quantity, T: Quantity) -> Floats:
        """p/(RT), in kg/m³."""
        p, T = positive("p", p, "pressure"), positive("T", T, "temperature")
        common_shape({"p": p, "T": T})
        return gas_flow.gas_law(p, T, self.R)

    def sound_speed(self, T: Quantity) -> Floats:
        """√(γRT), in m/s."""
        return plain(gas_flow.speed_of_sound(positive("T", T, "temperature"), self.gamma, self.R))

    def viscosity_at(self, T: Quantity) -> Floats:
        """The dynamic viscosity, in Pa s."""
        T = positive("T", T, "temperature")
        return positive("The gas's viscosity", plain(gas_flow.viscosity_of(self, T) + 0 * T), "viscosity")


def _warn_if_it_is_a_gas_constant(mass: float) -> None:
    if mass > _HEAVIER_THAN_USUAL:
        constant = f"{mass:g}"
    elif mass in _R_OF_AIR_IN_US_UNITS:
        constant = '"53.35 ft lbf/(lb R)"'
    else:
        return
    warn(
        f"A molar mass of {mass:g} kg/kmol looks like a gas constant. If it is one, write Gas(R={constant}). "
        f'If not, write "{mass:g} kg/kmol".'
    )


def _cp_and_gamma(given: Mapping[str, float]) -> tuple[float | None, float | None]:
    """cp and γ as they were given, or as they follow from cv and the other one."""
    cp, cv, gamma = given.get("cp"), given.get("cv"), given.get("gamma")
    if cv and cp:
        require(cp > cv, "cp", cp, f"above cv = {cv:.5g}", "J/(kg K)")
        if gamma and abs(gamma * cv / cp - 1) > AGREEMENT:
            raise ValueError(f"cp/cv is {cp / cv:.4g}, but gamma is {gamma:.4g}. Give two of the three.")
        return cp, gamma or cp / cv
    if cv and gamma:
        return gamma * cv, gamma
    return cp, gamma


def _molar_mass(given: Mapping[str, float], cp: float | None, gamma: float | None) -> float:
    """It may have been stated in several ways, and then they must agree."""
    by_source = {}
    if "molar_mass" in given:
        by_source["molar_mass"] = given["molar_mass"]
    if "R" in given:
        by_source["R"] = GAS_CONSTANT / given["R"]
    if "specific_gravity" in given:
        by_source["specific_gravity"] = _AIR * given["specific_gravity"]
    if gamma and cp:
        by_source[_FROM_CP] = GAS_CONSTANT / (cp * (1 - 1 / heat_ratio(gamma)))
    if not by_source:
        raise TypeError("Give a gas's molar_mass, R or specific_gravity, or two of cp, cv and gamma.")

    (source, mass), *others = by_source.items()
    for other, value in others:
        allowed = 2 * AGREEMENT if other == _FROM_CP else AGREEMENT  # γ − 1 magnifies the rounding of γ.
        if abs(value / mass - 1) > allowed:
            raise ValueError(f"By {source} the molar mass is {mass:.5g}, and by {other} it is {value:.5g}. Give one.")
    if mass < 1:
        raise ValueError(f"molar_mass is in kg/kmol (air has 29), so it must be 1 or more; got {mass:g}.")
    if mass > _HEAVIER_THAN_ANY_GAS and source != "molar_mass":
        raise ValueError(f"By {source} the molar mass is {mass:.5g} kg/kmol. R and cp are in J/(kg K), and not kJ.")
    return mass


def _mass_and_ratio(given: Mapping[str, float]) -> tuple[float, float]:
    cp, gamma = _cp_and_gamma(given)
    mass = _molar_mass(given, cp, gamma)
    R = GAS_CONSTANT / mass
    if "cv" in given and not cp:
        require(given["cv"] > R / 2, "cv", given["cv"], "in J/(kg K), and not kJ", "J/(kg K)")
        cp = given["cv"] + R
    if cp and not gamma:
        require(cp > R, "cp", cp, f"above R = {R:.5g}", "J/(kg K)")
        gamma = cp / (cp - R)
    return mass, heat_ratio(gamma or 1.4)


# γ is the textbook value near room temperature. docs/validation.md gives the origin and accuracy of the viscosities.
_BY_FORMULA = {
    "air": Gas(_AIR, 1.4, Sutherland(1.716e-5, 273, 111, (150, 900)), "air"),
    "ch4": Gas(16.043, 1.304, Sutherland(1.112e-5, 300, 173, (150, 600)), "methane"),
    "n2": Gas(28.0134, 1.4, Sutherland(1.784e-5, 300, 120, (150, 900)), "nitrogen"),
    "o2": Gas(31.9988, 1.4, Sutherland(2.063e-5, 300, 134, (150, 900)), "oxygen"),
    "co2": Gas(44.0095, 1.289, Sutherland(1.499e-5, 300, 263, (220, 1000)), "carbon dioxide"),
    "h2": Gas(2.01588, 1.405, Sutherland(8.938e-6, 300, 70, (180, 500)), "hydrogen"),
    "he": Gas(4.002602, 5 / 3, Sutherland(1.993e-5, 300, 66, (180, 500)), "helium"),
    "ar": Gas(39.948, 5 / 3, Sutherland(2.273e-5, 300, 156, (150, 1000)), "argon"),
    "h2o": Gas(18.01528, 1.33, Sutherland(1.335e-5, 400, 1053, (373, 1000)), "steam"),
}
NAMES = tuple(gas.name for gas in _BY_FORMULA.values())
_BY_NAME = _BY_FORMULA | {gas.name: gas for gas in _BY_FORMULA.values()}

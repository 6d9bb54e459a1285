"""The change of state as droplets take up the gas's speed, at constant area and without wall friction."""

from dataclasses import dataclass, replace
from typing import Any, NamedTuple

import numpy as np

from .._core import (
    NUMBER,
    Allowed,
    ChokedFlowError,
    Floats,
    Mistake,
    Model,
    Quantity,
    Remark,
    Result,
    Role,
    Variable,
    Working,
    anywhere,
    choose,
    common_shape,
    declared,
    described,
    equation,
    first,
    flag,
    frozen,
    mach_and_gamma,
    plain,
    positive,
    relabelled,
    require,
    variables,
    warn,
)
from .._relations import isentropic, wet
from ._table import BOOTH

# Its quantities. Its equations are Booth's starred ratios, `wet.INJECTION`.

RESULTS = variables(
    relabelled("mach1", "Mach number before"),
    relabelled("mach2", "Mach number after"),
    relabelled("p_ratio", "Pressure, p2/p1"),
    relabelled("T_ratio", "Temperature, T2/T1"),
    wet.QUANTITIES["v_ratio"],
    replace(relabelled("p0_ratio", "Stagnation pressure of the mixture, p02/p01"), symbol="p_{02}/p_{01}"),
    Variable("p0_gas_ratio", "Stagnation pressure of the gas alone, p02/p01", "(p_{02}/p_{01})_{gas}", role=Role.RATIO),
    Variable("shock", "Through a shock", "shock", NUMBER, Allowed.TRUE_OR_FALSE),
)
GIVENS = variables(
    RESULTS["mach1"], *(wet.QUANTITIES[name] for name in ("loading", "velocity_ratio1", "velocity_ratio2"))
)

ROUNDING = 1e-12  # A share that is only the error of floating-point arithmetic.

_described = described(
    "a short length of constant area, with no wall friction, heat or evaporation",
    BOOTH,
    mach1="the gas's Mach number before [no unit]",
    velocity_ratio="the droplets' speed over the gas's [no unit]",
    velocity_ratio1="the droplets' speed over the gas's, before [no unit]",
    velocity_ratio2="the same, after [no unit]",
)


class InjectionRatios(NamedTuple):
    """Over the sonic state with the droplets at rest. `p0` stops the droplets too; `p0_gas` stops the gas alone."""

    T0: Floats
    p0: Floats
    p0_gas: Floats
    p: Floats
    T: Floats


class _Section(NamedTuple):
    """Booth's E and I at one section, as straight lines in x = M²: E = 1 + energy·x and I = 1 + momentum·x.

    In this form the balance between two sections is a quadratic in x, and so needs no search.
    """

    energy: Floats
    momentum: Floats

    @classmethod
    def of(cls, loading: Floats, velocity_ratio: Floats, gamma: Floats) -> "_Section":
        at_mach_1 = 1.0, gamma, loading, velocity_ratio
        return cls(wet.energy(*at_mach_1) - 1, wet.impulse(*at_mach_1) - 1)

    def flow(self, x: Floats) -> Floats:
        """M²E/I², which mass, momentum and energy together keep constant."""
        return x * (1 + self.energy * x) / (1 + self.momentum * x) ** 2

    @property
    def largest_flow(self) -> Floats:
        return 1 / (4 * (self.momentum - self.energy))

    @property
    def choking(self) -> Floats:
        """The M² at which the flow is largest."""
        return 1 / (self.momentum - 2 * self.energy)

    def squared_mach(self, flow: Floats, discriminant: Floats, supersonic: bool) -> Floats:
        """Infinite where the supersonic branch does not reach this flow."""
        below = 1 - 2 * flow * self.momentum + (-1 if supersonic else 1) * np.sqrt(np.maximum(discriminant, 0))
        return np.where(below > 0, 2 * flow / np.where(below > 0, below, 1), np.inf)


@dataclass(frozen=True, kw_only=True, repr=False, eq=False)
class Injection(Result):
    """Ratios are section 2 over section 1. `p0_ratio` stops the droplets too; `p0_gas_ratio` the gas alone."""

    mach1: Floats
    mach2: Floats
    p_ratio: Floats
    T_ratio: Floats
    v_ratio: Floats
    p0_ratio: Floats
    p0_gas_ratio: Floats
    shock: Any

    _ROWS = RESULTS

    def _title(self) -> str:
        return "Water injection"


def _checked(mach: Quantity, loading: Quantity, gamma: Quantity, **velocity_ratios: Quantity) -> tuple[Floats, ...]:
    mach, gamma = mach_and_gamma(mach, gamma, or_zero=True)
    others = {
        name: positive(name, value, or_zero=True) for name, value in ({"loading": loading} | velocity_ratios).items()
    }
    common_shape({"mach": mach, "gamma": gamma} | others)
    loading = others.pop("loading")
    require(loading <= 100, "loading", loading, "at most 100 (it is the water's mass flow over the gas's)")
    for name, ratio in others.items():
        section = _Section.of(loading, ratio, gamma)
        require(
            section.momentum > 2 * section.energy, name, ratio, "smaller: droplets this fast leave no choking point"
        )
        mach_and_gamma(mach * (1 + loading * ratio**2) ** 0.5, gamma, or_zero=True)
    return mach, loading, gamma, *others.values()


def _ratios(mach: Floats, loading: Floats, velocity_ratio: Floats, gamma: Floats) -> InjectionRatios:
    section = mach, gamma, loading, velocity_ratio
    p = wet.pressure_ratio(*section)
    return InjectionRatios(
        T0=wet.stagnation_temperature_ratio(*section),
        p0=wet.stagnation_pressure_ratio(*section),
        p0_gas=p * isentropic.pressure_ratio(1.0, gamma) / isentropic.pressure_ratio(mach, gamma),
        p=p,
        T=wet.temperature_ratio(*section),
    )


@_described
def injection_ratios(
    mach: Quantity, loading: Quantity, gamma: Quantity = 1.4, velocity_ratio: Quantity = 1.0
) -> InjectionRatios:
    """Booth's starred ratios: p/p* = (γ+1)/I, T/T* = (γ+1)/(2E) and T0/T0* = 2(γ+1) M² E/I².

    Here E = 1 + (γ−1)/2 (1 + ws²) M² and I = 1 + γ (1 + ws) M², with w the loading and s the velocity ratio.

    >>> round(injection_ratios(0.5, 0).p, 4)
    1.7778
    """
    mach, loading, gamma, ratio = _checked(mach, loading, gamma, velocity_ratio=velocity_ratio)
    return _ratios(mach, loading, ratio, gamma)


@_described
def forbidden_band(
    loading: Quantity, gamma: Quantity = 1.4, *, velocity_ratio1: Quantity = 0.0, velocity_ratio2: Quantity = 1.0
) -> tuple[Floats, Floats]:
    """The largest subsonic and smallest supersonic M1 that can take this water: T0/T0* = 1/(1 + loading) at each.

    The second may be infinite.

    >>> [round(mach, 4) for mach in forbidden_band(0.1)]
    [0.7008, 1.5007]
    """
    _, loading, gamma, *ratios = _checked(
        0, loading, gamma, velocity_ratio1=velocity_ratio1, velocity_ratio2=velocity_ratio2
    )
    before, after = (_Section.of(loading, ratio, gamma) for ratio in ratios)
    flow = np.minimum(after.largest_flow, before.largest_flow)
    low, high = (before.squared_mach(flow, 1 - flow / before.largest_flow, branch) for branch in (False, True))
    return plain(np.sqrt(low)), plain(np.sqrt(high))


@equation("p0_gas_ratio")
def stagnation_ratio_of_the_gas(p_ratio: Floats, mach1: Floats, mach2: Floats, gamma: Floats) -> Floats:
    """The gas alone has the isentropic p/p0 of its own Mach number, at each section."""
    return p_ratio * ((2 + (gamma - 1) * mach2**2) / (2 + (gamma - 1) * mach1**2)) ** (gamma / (gamma - 1))


def _which_root(injection: Injection) -> list[Remark]:
    if not injection.shock:
        return []
    text = "A supersonic inlet may have two answers. This is the slow one, which the flow reaches through a shock."
    return [Remark("Which answer", text)]


def _by_hand(injection: Injection) -> Working:
    def mistakes() -> list[Mistake]:
        found = [Mistake("forgot_water", givens={"loading": 0.0})]
        is_supersonic = injection.inputs["supersonic"]
        try:
            other_mach2 = inject(**{**injection.inputs, "supersonic": not is_supersonic}).mach2
        except ValueError:  # There is only one root.
            return found
        causes = ["wrong_root"] if is_supersonic else ["wrong_root", "missed_shock"]
        return [Mistake(cause, starts={"mach2": other_mach2}) for cause in causes] + found

    return Working(
        wet.INJECTION,
        usual_results=("mach2", "p_ratio", "T_ratio", "p0_ratio"),
        mistakes=mistakes,
        remarks=_which_root(injection),
        also_true=(stagnation_ratio_of_the_gas,),
    )


MODEL = Model(
    "wet.inject",
    "Water injection",
    givens=GIVENS,
    results=RESULTS,
    by_hand=_by_hand,
    example={"mach1": "0.3", "loading": "0.5", "find": "p_ratio"},
)


@declared(MODEL)
@_described
def inject(
    mach1: Quantity,
    loading: Quantity,
    gamma: Quantity = 1.4,
    supersonic: bool = False,
    *,
    velocity_ratio1: Quantity = 0.0,
    velocity_ratio2: Quantity = 1.0,
    on_choke: str = "raise",
) -> Injection:
    """The state once the droplets have changed speed: M² E/I² is the same before and after (see `injection_ratios`).

    A supersonic inlet has two answers: through a shock, and with `supersonic=True` without one.

    >>> round(inject(2, 0.1).mach2, 4), round(inject(2, 0.1, supersonic=True).mach2, 4)
    (0.6245, 1.5698)
    """
    choose("on_choke", on_choke, ("raise", "nan"))
    supersonic = flag("supersonic", supersonic)
    speeds = {"velocity_ratio1": velocity_ratio1, "velocity_ratio2": velocity_ratio2}
    mach1, loading, gamma, ratio1, ratio2 = _checked(positive("mach1", mach1), loading, gamma, **speeds)
    given = {"mach1": mach1, "loading": loading, "gamma": gamma, "velocity_ratio1": ratio1, "velocity_ratio2": ratio2}
    mach2, is_supersonic_inlet = _mach_after(given, supersonic, on_choke)

    one, two = _ratios(mach1, loading, ratio1, gamma), _ratios(mach2, loading, ratio2, gamma)
    values = {f"{name}_ratio": getattr(two, name) / getattr(one, name) for name in ("p", "T", "p0", "p0_gas")}
    values |= {"mach1": mach1, "mach2": mach2, "v_ratio": wet.gas_velocity_ratio(mach1, mach2, values["T_ratio"])}
    values["shock"] = is_supersonic_inlet & (not supersonic) & ~np.isnan(mach2)
    notes = []
    if anywhere(values["p0_ratio"] > 1 + ROUNDING):
        notes.append("The entropy falls: drag brings droplets toward the gas's speed, and cannot make this change.")
    warn(*notes)
    shape = common_shape(given)
    values = {name: frozen(value, shape) for name, value in values.items()}
    return Injection(inputs=given | {"supersonic": supersonic}, notes=tuple(notes), _model=MODEL.name, **values)


def _mach_after(given: dict[str, Floats], supersonic: bool, on_choke: str) -> tuple[Floats, Any]:
    """M2, which is NaN where no flow has this inlet; and where the inlet is above its choking Mach number."""
    mach1, loading, gamma = given["mach1"], given["loading"], given["gamma"]
    before, after = (_Section.of(loading, given[f"velocity_ratio{end}"], gamma) for end in (1, 2))
    x1 = mach1**2
    flow = before.flow(x1)
    # 1 − flow/after.largest_flow, arranged so that no water at all gives back M1 to the last digit.
    discriminant = ((1 - x1 / before.choking) / (1 + before.momentum * x1)) ** 2
    discriminant = discriminant + flow * (1 / before.largest_flow - 1 / after.largest_flow)
    forbidden = discriminant < -ROUNDING / 100
    if on_choke == "raise" and anywhere(forbidden):
        raise _choking_error(given, forbidden)

    x2 = after.squared_mach(flow, discriminant, supersonic)
    unreachable = ((x1 < before.choking * (1 - ROUNDING)) | np.isinf(x2)) & supersonic
    if on_choke == "raise":
        require(~unreachable, "mach1", mach1, "a supersonic inlet with a shock-free answer, for supersonic=True")
    return np.where(forbidden | unreachable, np.nan, np.sqrt(x2)), x1 > before.choking


def _choking_error(given: dict[str, Floats], forbidden: Any) -> ChokedFlowError:
    limits = forbidden_band(**{name: value for name, value in given.items() if name != "mach1"})
    low, high = (first(limit, forbidden) for limit in limits)
    band = f"between {low:.4f} and {high:.4f}" if np.isfinite(high) else f"above {low:.4f}"
    return ChokedFlowError(
        f"A loading of {first(given['loading'], forbidden):.4g} chokes the duct for any inlet Mach number {band}, and "
        f"mach1 is {first(given['mach1'], forbidden):.4g}. The flow upstream would have to change. Use less water, or "
        "leave the band."
    )

"""The other quantities of a problem that an answer could be the value of, and how they differ from the one asked."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from ... import fanno, isentropic, shock
from .._working import FIXED, Subject
from .quantities import family_of

_AT_REST = "is what the gas would reach if it were brought to rest there, so it is higher than the static one"
_AT_THE_EXIT = "is that of the moving gas in the exit itself"

# Each completes a sentence that starts with the quantity's label.
MEANINGS = {
    **dict.fromkeys(("p0", "p02", "inlet_p0", "T0", "T02"), _AT_REST),
    **dict.fromkeys(("p1", "T1", "v1", "mach1", "density1"), "is that of the moving gas at the upstream section"),
    **dict.fromkeys(("p2", "T2", "v2", "mach2", "density2"), "is that of the moving gas at the downstream section"),
    **dict.fromkeys(("p", "T", "velocity", "mach", "density"), _AT_THE_EXIT),
    **dict.fromkeys(("sound_speed", "sound_speed1", "sound_speed2"), "is the speed of the gas only at Mach 1"),
    **dict.fromkeys(
        ("throat_pressure", "throat_temperature", "throat_velocity", "throat_mach", "throat_area", "throat_diameter"),
        "holds at the narrowest section only, and the flow goes on changing after it",
    ),
    "back_pressure": "is the pressure of the surroundings; a subsonic jet leaves at that pressure",
    "choking_pressure": "is the highest back pressure at which the flow is choked",
    "design_pressure": "is the exit pressure when the flow stays supersonic all the way, with no shock",
    "exit_shock_pressure": "is the pressure behind a shock that stands right in the exit",
    "design_mach": "is reached only when the flow stays supersonic all the way",
    "subsonic_mach": "is the subsonic one of the two Mach numbers that fit the area ratio",
    "mach_before_shock": "is that of the supersonic gas as it meets the shock",
    "mach_after_shock": "holds just behind the shock, and the flow goes on changing after it",
    "max_length": "is the length at which this flow would choke, whatever the pipe's own length is",
    "length": "is that of the whole pipe",
    "shock_position": "is measured from the inlet",
}


class OtherQuantity(NamedTuple):
    value: float
    label: str
    meaning: str  # It completes a sentence that starts with the label, or it is empty.


def other_quantities(subject: Subject, name: str) -> list[OtherQuantity]:
    """Those that have the same kind of unit as the one that was asked for."""
    family, near = family_of(subject, name), subject.route.near
    found = [
        OtherQuantity(near[other], subject.label(other), MEANINGS.get(other, ""))
        for other in subject.names
        if other in near and other != name and other not in FIXED and family_of(subject, other) == family
    ]
    landmarks = [landmark for kind, landmark in _landmarks(near) if kind == family]
    # Where two are one and the same number, the critical value says most about what the student was thinking.
    return landmarks + found


def why_it_is_another(subject: Subject, name: str, other: OtherQuantity) -> str:
    sentences = [f"That is the value of another quantity of this problem: “{other.label}”."]
    if other.meaning:
        sentences.append(f"It {other.meaning}.")
    if name in MEANINGS:
        sentences.append(f"You were asked for “{subject.label(name)}”, which {MEANINGS[name]}.")
    elif name != "value":  # That is the nameless answer of an exercise, whose statement says what it is.
        sentences.append(f"You were asked for “{subject.label(name)}”.")
    return " ".join(sentences)


def _landmarks(near: Mapping[str, float]) -> Iterator[tuple[str, OtherQuantity]]:
    """Values that a student meets on the way, although no result lists them. Each comes with its kind."""
    if "gamma" not in near or "loading" in near:  # The relations for a dry gas do not hold in a wet one.
        return
    yield from _critical_values(near)
    if near.get("mach_before_shock", 0) > 1:
        yield from _either_side_of_the_shock(near)


def _critical_values(near: Mapping[str, float]) -> Iterator[tuple[str, OtherQuantity]]:
    meaning = "holds only where gas from the reservoir reaches Mach 1 with no losses, as in a choked throat"
    for kind, stagnation, ratio in (
        ("pressure", "p0", isentropic.pressure_ratio(1.0, near["gamma"])),
        ("temperature", "T0", isentropic.temperature_ratio(1.0, near["gamma"])),
    ):
        if stagnation in near:
            label = f"Critical {kind}, {ratio:.3f} {stagnation}"
            yield kind, OtherQuantity(ratio * near[stagnation], label, meaning)


def _either_side_of_the_shock(near: Mapping[str, float]) -> Iterator[tuple[str, OtherQuantity]]:
    mach, gamma = near["mach_before_shock"], near["gamma"]
    ahead = {}
    if "T0" in near:
        ahead["temperature"] = near["T0"] * isentropic.temperature_ratio(mach, gamma)
        ahead["velocity"] = mach * (gamma * near["R"] * ahead["temperature"]) ** 0.5
    if "friction_length_before" in near:  # The shock stands in a pipe, so friction has acted on the way to it.
        if "p1" in near:
            sonic_pressure = near["p1"] / fanno.pressure_ratio(near["mach1"], gamma)
            ahead["pressure"] = sonic_pressure * fanno.pressure_ratio(mach, gamma)
    elif "p0" in near:
        ahead["pressure"] = near["p0"] * isentropic.pressure_ratio(mach, gamma)

    jumps = {"pressure": shock.pressure_ratio(mach, gamma), "temperature": shock.temperature_ratio(mach, gamma)}
    jumps["velocity"] = jumps["temperature"] / jumps["pressure"]
    meaning = "holds at the shock only, and the flow goes on changing between there and the exit"
    for kind, value in ahead.items():
        yield kind, OtherQuantity(value, f"{kind.capitalize()} just ahead of the shock", meaning)
        yield kind, OtherQuantity(value * jumps[kind], f"{kind.capitalize()} just behind the shock", meaning)

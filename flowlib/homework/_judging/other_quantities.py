"""The other quantities of a problem that an answer could be the value of, and how they differ from the one asked."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from ... import fanno, isentropic, shock
from .._working import ANSWER, FIXED, Subject


class OtherQuantity(NamedTuple):
    value: float
    label: str
    meaning: str  # It completes a sentence that starts with the label, or it is empty.


def other_quantities(subject: Subject, name: str) -> list[OtherQuantity]:
    """Those that have the same kind of unit as the one that was asked for."""
    family, near = subject.variable(name).family, subject.route.near
    found = [
        OtherQuantity(near[other], subject.label(other), subject.variable(other).meaning)
        for other in subject.names
        if other in near and other != name and other not in FIXED and subject.variable(other).family == family
    ]
    landmarks = [landmark for kind, landmark in _landmarks(near) if kind == family]
    # Where two are one and the same number, the critical value says most about what the student was thinking.
    return landmarks + found


def why_it_is_another(subject: Subject, name: str, other: OtherQuantity) -> str:
    sentences = [f"That is the value of another quantity of this problem: “{other.label}”."]
    if other.meaning:
        sentences.append(f"It {other.meaning}.")
    asked = subject.variable(name)
    if asked.meaning:
        sentences.append(f"You were asked for “{asked.label}”, which {asked.meaning}.")
    elif name != ANSWER:
        sentences.append(f"You were asked for “{asked.label}”.")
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

"""The pipe, nozzle or spray in section, as shapes: x runs from 0 to 1 across the strip, and y from −1 to 1.

The duct is drawn as a flat channel whose height is its area, so specks let in steadily have the gas's density.
"""

import math
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import numpy as np

from ..._core import Measure, format_number
from .scales import ticks
from .shapes import Shape, line, tag
from .view import BLACK, BLUE, GREEN, GREY, ORANGE, RED, Apparatus, Reading

ROOM = 0.09  # The share of the strip that a tank or a jet takes, at its end.
MARGIN = 0.012  # What is left free at an end that has neither.
WIDEST = 0.97  # Nothing is drawn further than this from the axis, so that its outline stays inside the strip.
BELL = np.linspace(0, 1, 12)[:-1]  # Stations through a tank's mouth, or along a jet.
SPECKS, DROPS = 340, 100  # About how many of gas, and of liquid, a full strip holds.
TINY = 1e-9  # Stands in for a speed or a pressure of zero, where that would be divided by.

Place = Callable[[Any], Any]  # From a distance along the apparatus to x on the strip.


def drawing(apparatus: Apparatus, units: str) -> Shape:
    left = MARGIN if apparatus.tank is None else ROOM
    right = MARGIN if apparatus.beyond is None else ROOM
    span = apparatus.span or apparatus.length

    def place(distance: Any) -> Any:
        return left + (1 - left - right) * distance / span

    x = place(apparatus.x)
    half = apparatus.width * _at_each(x, apparatus.area) / np.max(apparatus.area)  # Half the channel's height.
    lines = _walls(apparatus, x, half, place(apparatus.length))
    lines += _heat(apparatus.heat, x, half) + _waves(apparatus, x[-1], half[-1])
    tags = _readings(apparatus, units, place(apparatus.length) + right)

    labelled = []
    for distance, words in apparatus.marks:
        at = place(distance)
        height = float(np.interp(at, x, half))
        lines += [line([at, at], [-height, height], "solid", RED), line([at, at], [-1, -height], "guide", RED)]
        if words:
            tags.append(tag(at, -1, words, RED, _side_under(at), strong=True))
            labelled.append(at)
    if apparatus.measure:
        ruler, numbers = _ruler(apparatus.measure, units, span, place, labelled)
        lines.append(ruler)
        tags += numbers

    real_seconds = _real_seconds(apparatus, span)
    screen_seconds = _screen_seconds(apparatus, real_seconds)
    gas = _gas(apparatus, x, half)
    streams = _streams(apparatus, gas, x, half, screen_seconds)
    if apparatus.spray:
        streams.append(_spray(apparatus, place, screen_seconds / real_seconds))
    caption = _caption(apparatus, real_seconds, screen_seconds)
    return {"gas": gas, "streams": streams, "lines": lines, "tags": tags, "caption": caption}


def _at_each(x: Any, value: Any) -> Any:
    """A value at each station, whether it was given as one number or as an array."""
    return value + 0 * x


def _side_under(at: float) -> str:
    """A tag near an end of the strip runs inward from its mark, so that it is not cut off."""
    if at > 0.9:
        return "under-left"
    return "under-right" if at < 0.1 else "below"


# How the specks move.


def _times(x: Any, v: Any) -> Any:
    """When a speck reaches each station, if it goes at the mean of the speeds at the two ends of each stretch."""
    v = _at_each(x, v)
    return np.append(0, np.cumsum(2 * np.diff(x) / np.maximum(v[1:] + v[:-1], TINY)))


def _real_seconds(apparatus: Apparatus, span: float) -> float:
    """How long the gas takes to pass through. Zero if it chokes too near the inlet to be seen."""
    if apparatus.x[-1] > 1e-4 * span:
        return _times(apparatus.x, apparatus.v)[-1]
    return 0.0


def _screen_seconds(apparatus: Apparatus, real_seconds: float) -> float:
    """How long a speck takes on screen. Faster flows look faster, but none is a blur and none stands still."""
    speed = float(apparatus.x[-1] / real_seconds) if real_seconds else 100.0
    return float(np.clip(4.5 * (100 / speed) ** 0.6, 1.6, 16))


def _streams(apparatus: Apparatus, gas: Shape, x: Any, half: Any, screen_seconds: float) -> list[Shape]:
    """The specks of gas, and any droplets that it carries. The speeds are taken out of `gas`, to move them."""
    pace = screen_seconds / (_times(x, apparatus.v)[-1] or 1)

    def stream(x: Any, half: Any, v: Any, size: Any, **look: Any) -> Shape:
        """Where a speck is at each share of its journey, and how long the journey takes on screen."""
        times = _times(x, v)
        journey = {"share": times / (times[-1] or 1), "seconds": max(float(times[-1] * pace), 0.2)}
        return journey | {"x": x, "half": half, "centre": _at_each(x, 0), "size": _at_each(x, size), **look}

    specks = drops = 0
    if np.any(apparatus.v):
        specks = round(SPECKS * gas["x"][-1] * (0.4 + gas["half"].mean()))
    if apparatus.droplets is not None:
        drops = math.ceil(DROPS * apparatus.crowd * x[-1])
    strength = 0.4 if drops or apparatus.spray else 0.85  # The gas is fainter where liquid must show against it.
    streams = [stream(gas["x"], gas["half"], gas.pop("v"), 1.15, kind="gas", count=specks, strength=strength)]
    if drops:
        streams.append(
            stream(x, half, apparatus.droplets, apparatus.droplet_size, kind="liquid", count=drops, strength=1)
        )
    return streams


def _spray(apparatus: Apparatus, place: Place, pace: float) -> Shape:
    assert apparatus.spray
    t, x, height = apparatus.spray
    centre = apparatus.width * (1.86 * height - 0.93)  # From just under the top of the strip to just over the ground.
    path = {"share": t / t[-1], "x": place(x), "centre": centre, "half": _at_each(x, 0.07)}
    look = {"size": _at_each(x, apparatus.droplet_size), "kind": "liquid", "strength": 1}
    seconds = max(float(t[-1] * pace), 0.05)
    return path | look | {"seconds": seconds, "count": int(np.clip(5 * seconds, 2, 24))}


# The gas, and what holds it.


class _Stretch(NamedTuple):
    """The gas at some stations."""

    x: Any
    half: Any
    p: Any
    v: Any
    opacity: Any


def _gas(apparatus: Apparatus, x: Any, half: Any) -> Shape:
    """The computed profile, with a sketch of the tank before it and of the jet beyond it."""
    duct = _Stretch(x, half, _at_each(x, apparatus.p), _at_each(x, apparatus.v), _at_each(x, 1))
    stretches = [duct]
    if apparatus.tank is not None:
        stretches.insert(0, _tank_before(duct, apparatus.tank))
    if apparatus.beyond is not None:
        stretches.append(_jet_beyond(duct, apparatus.beyond))
    gas = _Stretch(*(np.concatenate(columns) for columns in zip(*stretches, strict=True)))
    shade = (0.04 + 0.62 * (gas.p / gas.p.max()) ** 2) if np.ptp(gas.p) else 0.12
    return {"x": gas.x, "half": gas.half, "v": gas.v, "shade": shade * gas.opacity}


def _mouth(half: float) -> Any:
    """A tank's wall, as it curves in to a duct of this half height."""
    return WIDEST - (WIDEST - half) * np.sin(BELL * np.pi / 2) ** 4


def _tank_before(duct: _Stretch, tank_pressure: float) -> _Stretch:
    """A sketch: the gas speeds up, and its pressure falls, as the mouth narrows."""
    mouth = _mouth(duct.half[0])
    share_of_drop = (duct.half[0] / mouth) ** 2 * BELL**2
    p = tank_pressure + (duct.p[0] - tank_pressure) * share_of_drop
    v = duct.v[0] * duct.half[0] / mouth * (0.6 + 0.4 * BELL)
    return _Stretch(duct.x[0] * BELL, mouth, p, v, _at_each(BELL, 1))


def _jet_beyond(duct: _Stretch, back_pressure: float) -> _Stretch:
    """A sketch: the jet swells if it leaves above the back pressure, shrinks if below, and fades as it goes."""
    out = 1 - BELL[::-1]  # The share of the way along it.
    swell = float(np.clip((duct.p[-1] / max(back_pressure, TINY)) ** 0.5, 0.7, 1.7))
    half = np.minimum(duct.half[-1] * (1 + (swell - 1) * np.sin(out * np.pi / 2) + 0.12 * out), WIDEST)
    p = duct.p[-1] + (back_pressure - duct.p[-1]) * out**0.5
    return _Stretch(duct.x[-1] + ROOM * out, half, p, _at_each(out, duct.v[-1]), 1 - out)


def _walls(apparatus: Apparatus, x: Any, half: Any, end: float) -> list[Shape]:
    if apparatus.spray:
        return [line(x, -half, "solid", GREEN)]  # The ground.
    not_reached = []
    if end > x[-1] + 1e-4:
        not_reached = [line([x[-1], end], [y, y], "ghost", GREY) for y in (half[-1], -half[-1])]
    if apparatus.tank is not None:
        x, half = np.append(x[0] * BELL, x), np.append(_mouth(half[0]), half)
    elif not np.ptp(half):  # A straight wall needs only its two ends.
        x, half = x[[0, -1]], half[[0, -1]]
    return [*not_reached, line(x, half, "solid", BLACK), line(x, -half, "solid", BLACK)]


def _heat(heat: float, x: Any, half: Any) -> list[Shape]:
    """Arrows through the walls: inward for heating, and outward for cooling."""
    if not heat:
        return []
    at = np.linspace(x[0], x[-1], 13)[1:-1, None]
    near = np.interp(at, x, half) + 0.07
    far = near + (WIDEST - near) * (0.45 + 0.55 * min(abs(heat), 1))
    tail, tip = (far, near) if heat > 0 else (near, far)
    barb = tip + 0.15 * np.sign(tail - tip)
    # All the arrows on one side are one line: a shaft, a gap, a head, and a gap again.
    gap = _at_each(at, np.nan)
    across = np.hstack([at, at, gap, at - 0.006, at, at + 0.006, gap]).ravel()
    up = np.hstack([tail, tip, gap, barb, tip, barb, gap]).ravel()
    return [line(across, side * up, "arrow", ORANGE if heat > 0 else BLUE) for side in (1, -1)]


def _waves(apparatus: Apparatus, x: float, half: float) -> list[Shape]:
    """From the lips of the exit: oblique shocks if it is below the pressure outside, and else a fan."""
    if not apparatus.waves or apparatus.beyond is None:
        return []

    def wave(reach: float, style: str, colour: str) -> Shape:
        return line([x, x + ROOM * reach, x], [half, 0, -half], style, colour)

    exit_over_outside = np.ravel(apparatus.p)[-1] / max(apparatus.beyond, TINY)
    if abs(exit_over_outside - 1) < 0.02:  # Near enough to the design pressure.
        return []
    if exit_over_outside < 1:
        return [wave(0.6, "solid", RED)]
    return [wave(reach, "guide", GREY) for reach in (0.35, 0.6, 0.85)]


# The words.


def _readings(apparatus: Apparatus, units: str, end: float) -> list[Shape]:
    inlet, outlet = _in_words(apparatus.inlet, units), _in_words(apparatus.outlet, units)
    colour = RED if apparatus.choked else BLACK
    end = max(end, 0.62)  # However short the duct, the outlet's words keep clear of the inlet's.
    return [tag(0, 1, inlet, BLACK, "start", strong=True), tag(end, 1, outlet, colour, "end", strong=True)]


def _in_words(readings: Sequence[Reading], units: str) -> str:
    words = []
    for reading in readings:
        if isinstance(reading, str):
            words.append(reading)
        else:
            value, shown = reading
            words.append(shown.text(value, units, 3))
    return " ".join(words).replace(" ,", ",")


def _ruler(shown: Measure, units: str, span: float, place: Place, labelled: list[float]) -> tuple[Shape, list[Shape]]:
    """Its line with the ticks, and its numbers. No number is put where a mark has a label."""
    whole = float(shown.number(span, units))
    x, y, numbers = [], [], []
    for index, (value, text) in enumerate(ticks(0.0, whole, False, 7)):
        at = place(span * value / whole)
        x += [at, at, np.nan]
        y += [-1, -1.08, np.nan]
        if all(abs(at - mark) > _room_for_label(mark) for mark in labelled):
            words = text if index == 0 else f"{text} {shown.unit(units)}"
            numbers.append(tag(at, -1, words, GREY, "under-left" if at > 0.96 else "below"))
    return line([*x, place(0), place(span)], [*y, -1, -1], "guide", GREY), numbers


def _room_for_label(mark: float) -> float:
    """Near an end of the strip a label lies all on one side of its mark, and so reaches further."""
    return 0.16 if abs(mark - 0.5) > 0.4 else 0.11


def _caption(apparatus: Apparatus, real_seconds: float, screen_seconds: float) -> str:
    sentences = []
    if np.ptp(apparatus.p):
        sentences.append("Deeper blue is higher pressure.")
    if apparatus.measure and real_seconds:
        sentences.append(_about_time(screen_seconds / real_seconds))
    else:
        sentences.append("Time and distance are not to scale.")
    return " ".join([*sentences, apparatus.remark]).strip()


def _about_time(slowing: float) -> str:
    """The factor is given to two figures, and written out in full from about ten upward."""
    factor = max(slowing, 1 / slowing)
    if math.log(factor) > 2.3:
        rounded = float(f"{factor:.2g}")
        text = f"{rounded:,.0f}"
    else:
        text = format_number(factor, 2)
    return f"Time is {'slowed' if slowing > 1 else 'sped up'} {text} times."

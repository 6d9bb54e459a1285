"""The frames of one slider at all its positions, made ahead of the hand and in the order that it will need them."""

import math
import time
from collections.abc import Iterator
from functools import partial
from typing import Any

from ..._core import SolvingAhead
from .packing import Packer
from .scales import Span, holds, limits_for, suits
from .scene import AxisKey, Limits, Scene
from .state import State
from .view import STEPS, Slider, View

MOST_BYTES = 1_300_000  # The browser asks for any frame beyond this one at a time.
LOOKOUTS = (*range(0, STEPS, 16), STEPS)  # Where to look ahead when an axis has to move.
FIRST_FRAMES = 3  # Where the slider is, and a step to each side.


def _in_order_of_need(start: int, strides: tuple[int, ...]) -> list[int]:
    """A coarse pass over the whole slider and then finer ones, each working outward from the start."""
    nearest_first = sorted(range(STEPS + 1), key=lambda position: abs(position - start))
    positions = nearest_first[:FIRST_FRAMES] if strides[-1] == 1 else []
    for stride in strides:
        positions += [position for position in nearest_first if position % stride == 0]
    return list(dict.fromkeys(positions))


class Sweep:
    def __init__(self, state: State, slider: Slider, held: Limits, strides: tuple[int, ...] = (8, 4, 2, 1)) -> None:
        self._state, self._slider, self._held = state.copy(), slider, held
        self.others = state.apart_from(slider.name)
        self._start = slider.position(state.values[slider.name])
        self._packer, self._scenes = Packer(), dict[int, Scene]()
        self.limits: dict[int, Limits] = {}  # At each position that has been sent.
        self.error: Exception | None = None
        self._waiting = _in_order_of_need(self._start, strides)
        self._later_frames = SolvingAhead([partial(self._view_at, position) for position in self._waiting])

    def batch(self, wanted: int | None, seconds: float, most_bytes: int = MOST_BYTES) -> tuple[dict[str, Any], bytes]:
        """The wanted position and as many more as there is time for. The first batch is short, to be quick."""
        is_first, end = not self.limits, time.perf_counter() + seconds
        most_frames = FIRST_FRAMES if is_first and seconds < 1 else math.inf
        queue = self._waiting if wanted is None else [wanted, *self._waiting]
        frames: list[tuple[int, int]] = []  # Each position, with the number of the part that holds its frame.
        parts, floats = [], []
        for position in queue:
            if position in self.limits:
                continue  # It has been sent already.
            if frames and (time.perf_counter() > end or len(frames) == most_frames):
                break
            if self._packer.size > most_bytes and position != wanted:
                self._waiting = []
                break
            if most_frames == FIRST_FRAMES:
                frame = self._frame(position)  # It must not wait until every position has been solved.
            else:
                with self._later_frames.in_use():
                    frame = self._frame(position)
            (part_number,) = self._packer.add(frame)
            frames.append((position, part_number))
            text, numbers = self._packer.take()
            parts.append(text)
            floats.append(numbers)
        self._waiting = [position for position in self._waiting if position not in self.limits]
        return {"parts": parts, "frames": frames, "first": is_first, "done": not self._waiting}, b"".join(floats)

    def _view_at(self, position: int) -> View:
        state = self._state.copy()
        state.values[self._slider.name] = self._slider.value_at(position, state.units)
        return state.view()

    def _scene(self, position: int) -> Scene:
        state = self._state
        state.values[self._slider.name] = self._slider.value_at(position, state.units)
        if position not in self._scenes:
            view, error = state.view_or_apology()
            self._scenes[position] = Scene(view, state.units)
            self.error = self.error or error
        return self._scenes[position]

    def _frame(self, position: int) -> dict[str, Any]:
        extents = self._scene(position).extents
        self.limits[position] = {key: self._axis(position, key, data) for key, data in extents.items()}
        scene, state = self._scene(position), self._state
        if position not in LOOKOUTS:
            del self._scenes[position]
        text = self._slider.measure.text(state.values[self._slider.name], state.units)
        return scene.shapes(self.limits[position]) | {"text": text, "preset": state.matching_preset()}

    def _axis(self, position: int, key: AxisKey, data: Span) -> Span:
        """A neighbour's limits if they will do, the one nearer the start first."""
        way = 1 if position > self._start else -1  # The way that the hand moves to get here.
        slider_end = STEPS if way > 0 else 0
        inner = self._first_sent(range(position, self._start - way, -way), self._held).get(key)
        outer = self._first_sent(range(position, slider_end + way, way), {}).get(key)
        neighbours = [limits for limits in (inner, outer) if limits]
        usable = [limits for limits in neighbours if suits(limits, data)]
        if outer and not usable:  # Between two neighbours, a third set of limits is a jolt, so a loose fit will do.
            usable = [limits for limits in neighbours if holds(limits, data)]
        if usable:
            return usable[0]
        return limits_for(data, key.log, self._ahead(position, way, key))

    def _first_sent(self, positions: range, default: Limits) -> Limits:
        """The limits at the first of these positions that has been sent."""
        return next((self.limits[position] for position in positions if position in self.limits), default)

    def _ahead(self, position: int, way: int, key: AxisKey) -> Iterator[Span | None]:
        for lookout in LOOKOUTS[::way]:
            if (lookout - position) * way > 0:
                yield self._scene(lookout).extents.get(key)

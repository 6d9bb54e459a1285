"""Send frames in few bytes: whatever has been sent once, such as an axis or a family of curves, is only referred to."""

import json
from typing import Any

import numpy as np


class Packer:
    """Cuts values into numbered parts. `browser/unpack.js` puts them together again.

    A part is a dictionary, a list, or the length of the next run of float32 numbers. In a part, [n] stands for part n.
    """

    def __init__(self) -> None:
        self._numbers: dict[Any, int] = {}
        self._parts: list[Any] = []
        self._floats: list[bytes] = []
        self.size = 0  # Of all that has been taken, in bytes.

    def add(self, value: Any) -> Any:
        """What stands for the value."""
        if value is None or isinstance(value, str | int | float):
            return value
        part: Any
        if isinstance(value, np.ndarray):
            key: Any = value.clip(-1e38, 1e38).astype("<f4").tobytes()
            part = value.size
        elif isinstance(value, dict):
            part = {name: self.add(item) for name, item in value.items()}
            key = "dict", *part.items()
        else:
            part = [self.add(item) for item in value]
            key = "list", *part
        if key not in self._numbers:
            self._numbers[key] = len(self._numbers)
            self._parts.append(part)
            if isinstance(value, np.ndarray):
                self._floats.append(key)
        return (self._numbers[key],)

    def take(self) -> tuple[str, bytes]:
        """The parts that are new since the last time, as JSON, and their numbers."""
        parts, floats = json.dumps(self._parts, separators=(",", ":"), ensure_ascii=False), b"".join(self._floats)
        self._parts, self._floats = [], []
        self.size += len(json.dumps(parts, ensure_ascii=False).encode()) + len(floats)
        return parts, floats

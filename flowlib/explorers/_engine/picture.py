"""A view held still: shown in a notebook, or saved as PNG, PDF or CSV."""

import base64
import csv
import io
import textwrap
from collections.abc import Iterator
from dataclasses import dataclass, field
from os import PathLike
from pathlib import Path
from typing import Any

import numpy as np

from ..._core import choose, printable
from .scene import Limits, Scene, in_units
from .view import Curve, View, describe, readout_lines

FORMATS = ("png", "pdf", "csv")
CAPTION_WIDTH = 98  # In letters: as many as fit under the plots.


@dataclass(frozen=True)
class Snapshot:
    """One view in each form that it is shown or saved in. `Picture` and `Explorer` both work through this."""

    title: str
    view: View
    units: str
    limits: Limits = field(default_factory=dict)  # Axes to keep, where they still suit the data.

    def as_file(self, kind: str, dpi: int = 200) -> bytes:
        """`kind` is one of FORMATS."""
        if kind == "csv":
            return self._csv().encode("utf-8-sig")
        from .still import painted  # Matplotlib is slow to load, and the lecture view can do without it.

        scene = Scene(self.view, self.units)
        shapes = scene.shapes(scene.limits(self.limits))
        return painted(shapes, self.title, self._caption(), kind, dpi, self.view.full_page and kind == "pdf")

    def as_text(self) -> str:
        return printable("\n".join([f"{self.title} ({self.view.regime})", *self._readout()]))

    def as_output(self) -> tuple[dict[str, Any], dict[str, Any]]:
        """The data and the metadata of a notebook's output."""
        from .still import DPI, with_palette

        png = with_palette(self.as_file("png", DPI))
        data = {"text/plain": self.as_text(), "image/png": base64.b64encode(png).decode()}
        return data, {"image/png": {"alt": describe(self.view, self.units)}}

    def _readout(self) -> list[str]:
        return [f"{label}: {text}" for label, text in readout_lines(self.view, self.units)]

    def _caption(self) -> list[str]:
        # With no-break spaces inside each item, a line can end only between two of them.
        items = [item.replace(" ", "\xa0") for item in (self.view.regime, *self._readout())]
        readout = textwrap.wrap("      ".join(items), CAPTION_WIDTH, break_on_hyphens=False)
        return readout + textwrap.wrap(self.view.message, CAPTION_WIDTH)

    def _csv(self) -> str:
        file = io.StringIO()
        writer = csv.writer(file)
        writer.writerow(["curve", "x quantity", "x", "y quantity", "y"])
        for panel in self.view.panels:
            x_title, y_title = panel.x.title(self.units), panel.y.title(self.units)
            for curve in in_units(panel, self.units):
                name = curve.name or curve.label or curve.tag or curve.style
                writer.writerows([name, x_title, x, y_title, y] for x, y in _points_as_text(curve))
        return file.getvalue()


def _points_as_text(curve: Curve) -> Iterator[list[str]]:
    """Gaps in the curve are left out. A rule has no x, or no y, and that cell is empty."""
    for point in zip(*np.broadcast_arrays(curve.x, curve.y), strict=True):
        if all(value is None or np.isfinite(value) for value in point):
            yield ["" if value is None else f"{value:.8g}" for value in point]


@dataclass(frozen=True, repr=False)
class Picture:
    """One setting of an explorer, with its readout as a caption. Get one from `explorers.picture`."""

    _snapshot: Snapshot

    def save(self, path: str | PathLike[str]) -> Path:
        """Write the picture (.png or .pdf) or its curves (.csv)."""
        path = Path(path)
        choose("file type", path.suffix.lower(), [f".{name}" for name in FORMATS])
        path.write_bytes(self._snapshot.as_file(path.suffix.lower()[1:]))
        return path

    def __repr__(self) -> str:
        return self._snapshot.as_text()

    def _repr_mimebundle_(self, **_: Any) -> tuple[dict[str, Any], dict[str, Any]]:
        return self._snapshot.as_output()

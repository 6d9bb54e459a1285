"""An explorer's setting and the view that follows from it, with no widgets."""

import copy
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from ..._core import choose, quiet, unknown_name
from .view import GREY, Curve, Panel, Spec, View

WORKED_EXAMPLE = "Worked example"


class State:
    def __init__(self, spec: Spec, start: Mapping[str, Any]) -> None:
        self.spec = spec
        self.units = "SI"
        self.values: dict[str, Any] = {name: control.default for name, control in spec.inputs.items()}
        self.change(start)
        self.start, self.start_units = dict(self.values), self.units
        self.pinned: dict[tuple[str, str], list[Curve]] = {}
        self._pins = 0

    def change(self, changes: Mapping[str, Any]) -> None:
        """All of the changes, or none if one is bad."""
        units = changes.get("units", self.units)
        choose("system of units", units, ("SI", "US"))
        known = [*self.spec.inputs, "units"]
        for name in changes:
            if name not in known:
                raise TypeError(unknown_name("control", name, known))
        self.values |= {
            name: self.spec.inputs[name].read(value, units) for name, value in changes.items() if name != "units"
        }
        self.units = units

    def preset(self, name: str) -> None:
        """A preset keeps the chart on show, unless it names its own."""
        choose("preset", name, [WORKED_EXAMPLE, *self.spec.presets])
        self.values = self.start | {"chart": self.values["chart"]}
        self.change(self.spec.presets.get(name, {}))

    def matching_preset(self) -> str | None:
        for name, changes in {WORKED_EXAMPLE: {}, **self.spec.presets}.items():
            values = self.start | {key: self.spec.inputs[key].read(value) for key, value in changes.items()}
            if all(value == self.values[key] for key, value in values.items() if key != "chart"):
                return name
        return None

    def copy(self) -> "State":
        twin = copy.copy(self)
        twin.values = dict(self.values)
        return twin

    def apart_from(self, name: str) -> str:
        """A fingerprint of all that a frame depends on, but for this control."""
        others = [value for key, value in self.values.items() if key != name]
        return str(hash((*others, self.units, self._pins if self.pinned else 0)))

    def toggle_pin(self) -> None:
        self._pins += 1
        if self.pinned:
            self.pinned = {}
        else:
            self.pinned = {_key(panel): _grey_copies(panel) for panel in self.view().panels}

    def view(self) -> View:
        with quiet():  # Each lesson puts its doubts in the readout instead.
            view = self.spec.calculate(**self.values, units=self.units)
        panels = [replace(panel, curves=_with_pinned(panel, self.pinned.get(_key(panel), []))) for panel in view.panels]
        return replace(view, panels=panels)

    def view_or_apology(self) -> tuple[View, Exception | None]:
        try:
            return self.view(), None
        except Exception as error:
            return View((), (), "Could not be drawn", f"{error} Press Reset to go on.", alert=True), error


def _key(panel: Panel) -> tuple[str, str]:
    return panel.x.label, panel.y.label


def _grey_copies(panel: Panel) -> list[Curve]:
    """Of the points and the main curves. Guides and limits are not pinned."""
    points = [curve for curve in panel.curves if curve.style == "point"]
    lines = [curve for curve in panel.curves if curve.style in ("solid", "steps")]
    return [
        *(Curve(point.x, point.y, "Pinned", "ring", GREY) for point in points),
        *(Curve(line.x, line.y, "Pinned", "dashed", GREY) for line in lines),
    ]


def _with_pinned(panel: Panel, pinned: list[Curve]) -> list[Curve]:
    """Pinned curves lie over shading and under the live curves. The legend has room for them only if it is short."""
    if len({curve.label for curve in panel.curves} - {""}) > 3:
        pinned = [replace(curve, label="", name="Pinned") for curve in pinned]
    under = max(panel.background, sum(curve.style == "fill" for curve in panel.curves))
    return [*panel.curves[:under], *pinned, *panel.curves[under:]]

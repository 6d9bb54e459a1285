"""The student's curve over ours."""

import base64
import html
import io
from dataclasses import dataclass

import numpy as np

from .definition import Definition
from .student_function import StudentFunction

POINTS = 30
FAR_APART = 1.3  # In powers of ten: a factor of twenty.


@dataclass(frozen=True)
class Comparison:
    x_label: str
    y_label: str
    logarithmic: bool
    x: list[float]
    ours: list[float]
    theirs: list[float]

    def as_html(self) -> str:
        from matplotlib.figure import Figure  # Only here, because it is slow to import.

        figure = Figure(figsize=(5.6, 3.2), dpi=100)
        axes = figure.add_axes((0.17, 0.16, 0.8, 0.77))
        axes.plot(self.x, self.ours, color="#0072b2", linewidth=4, alpha=0.5, label="Ours")
        axes.plot(self.x, self.theirs, color="#d55e00", linestyle="--", marker=".", label="Yours")
        axes.set(xlabel=self.x_label, ylabel=self.y_label, xscale="log" if self.logarithmic else "linear")
        if self._is_far_apart():
            axes.set_yscale("log")
        axes.grid(alpha=0.3)
        axes.legend()
        picture = io.BytesIO()
        figure.savefig(picture, format="png", facecolor="white")
        alt = html.escape(f"Your curve over ours: {self.y_label} against {self.x_label}")
        encoded = base64.b64encode(picture.getvalue()).decode()
        return f'<img alt="{alt}" style="max-width:100%" src="data:image/png;base64,{encoded}">'

    def _is_far_apart(self) -> bool:
        """On a linear scale one of the curves would then lie flat along the axis."""
        values = np.array([self.ours, self.theirs])
        both = values[:, np.isfinite(values).all(axis=0)]
        return both.size > 0 and both.min() > 0 and abs(np.log10(both[1].max() / both[0].max())) > FAR_APART


def comparison(definition: Definition, student: StudentFunction) -> Comparison:
    name, low, high, logarithmic = definition.curve
    x = (np.geomspace if logarithmic else np.linspace)(low, high, POINTS).tolist()
    cases = [{**definition.example, name: value} for value in x]
    x_label = ", ".join(filter(None, [name, definition.units[name]]))
    y_label = ", ".join(filter(None, [definition.result[0].upper() + definition.result[1:], definition.result_unit]))
    ours, theirs = [*map(definition.value, cases)], [*map(student.probe, cases)]
    return Comparison(x_label, y_label, logarithmic, x, ours, theirs)

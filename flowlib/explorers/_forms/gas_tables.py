"""Gas tables for any γ, without writing Python."""

from typing import Any

import ipywidgets as widgets
import numpy as np

from ... import homework
from ..._core import positive
from ...homework._judging import MOST_ROWS
from .widgets import Form, box, complaint, watch

TABLES = [
    ("Fanno", "fanno"),
    ("Rayleigh", "rayleigh"),
    ("Isothermal", "isothermal"),
    ("Isentropic", "isentropic"),
    ("Normal shock", "shock"),
]


def gas_table_form() -> Form:
    """A form that prints the isentropic, isothermal, Fanno, Rayleigh or normal-shock table."""
    kind = widgets.Dropdown(options=TABLES, description="Table")
    starts = {"γ": "1.4", "From Mach": "0.3", "to": "0.6", "in steps of": "0.01"}
    texts = [widgets.Text(value, description=words, continuous_update=False) for words, value in starts.items()]
    output = widgets.HTML()

    def show(_: Any = None) -> None:
        try:
            gamma, low, high, step = (positive(text.description, text.value) for text in texts)
            if not 0 <= (high - low) / step < MOST_ROWS:
                raise ValueError(f"Give a range that runs upward, in at most {MOST_ROWS} steps.")
            mach: Any = np.arange(low, high + step / 1e6, step).round(10)
            if kind.value == "shock":
                mach = mach[mach >= 1] if mach[-1] >= 1 else None  # Below Mach 1 there is no shock to show.
            output.value = homework.gas_table(kind.value, gamma, mach)._repr_html_()
        except Exception as error:  # JupyterLab would hide it.
            output.value = complaint(error)

    for control in (kind, *texts):
        watch(control, show)
    show()
    return Form(
        "The gas tables appear here once this cell has been run.",
        box("fl-bar", kind, *texts).add_class("fl-short"),
        output,
    )

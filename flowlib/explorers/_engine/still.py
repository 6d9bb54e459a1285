"""Paint a scene's shapes with Matplotlib, for stored outputs, PNG and PDF."""

import io
import threading
from typing import Any

import numpy as np
from matplotlib.colors import to_rgb
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch, Polygon
from matplotlib.ticker import AutoMinorLocator, LogLocator, NullFormatter, NullLocator
from PIL import Image

from .shapes import FONT, SIDES, STYLES, Shape
from .view import BLACK, BLUE

DPI = 100  # Sizes here are in pixels, at this many to the inch.
WIDTH, HEIGHT = 940, 390  # Of the plots together.
STRIP = 150  # The height of the apparatus, above them.
A4 = (1169, 827)
SPECKS = {"gas": "#0b3558", "liquid": "#e08600"}
_DRAWING = threading.RLock()  # Matplotlib's fonts are shared, and widget callbacks may come on any thread.


def painted(shapes: Shape, title: str, caption: list[str], kind: str, dpi: int, full_page: bool) -> bytes:
    footer = 22 * len(caption) + (50 if full_page else 14)
    strip = 0 if shapes["apparatus"] is None or full_page else STRIP
    width, height = (A4[0], A4[1] - footer) if full_page else (WIDTH, HEIGHT)
    total, file = footer + height + strip, io.BytesIO()
    with _DRAWING:
        figure = Figure(figsize=(width / DPI, total / DPI), dpi=DPI, facecolor="white")
        figure.set_layout_engine("none")  # Whatever the user's own Matplotlib settings ask for.

        def box(left: float, bottom: float, across: float, up: float) -> Any:
            return figure.add_axes((left / width, bottom / total, across / width, up / total), facecolor="white")

        share = width / len(shapes["panels"])
        # A narrow panel's legend has fewer columns, and so needs more room above the axes.
        legend_columns, top = (2, 58) if len(shapes["panels"]) > 1 else (5, 36)
        for index, panel in enumerate(shapes["panels"]):
            axes = box(index * share + 92, footer + 60, share - 114, height - 60 - top)
            _panel(axes, panel, full_page)
            anchor = ((index * share + share / 2 + 20) / width, (footer + height - top + 2) / total)
            _legend(figure, panel["legend"], anchor, legend_columns)
        if strip:
            _apparatus(box(16, footer + height + 28, width - 32, strip - 56), shapes["apparatus"])
        words: dict[str, Any] = {"ha": "center", "va": "top", "fontsize": FONT - 2, "parse_math": False}
        figure.text(0.5, (footer - 6) / total, "\n".join(caption), color=BLACK, **words)
        figure.savefig(file, format=kind, dpi=dpi, facecolor="white", metadata={"Title": title})
    return file.getvalue()


def with_palette(png: bytes) -> bytes:
    """A third of the size, for storing in a notebook."""
    file = io.BytesIO()
    Image.open(io.BytesIO(png)).convert("RGB").quantize(200, Image.Quantize.MEDIANCUT).save(file, "png")
    return file.getvalue()


def look(style: str, colour: str) -> dict[str, Any]:
    """A style as keywords of Line2D."""
    given = STYLES[style]
    found: dict[str, Any] = {"color": colour, "linewidth": given.get("width", 0)}
    if "dash" in given:
        found["linestyle"] = (0, given["dash"])
    else:
        found["linestyle"] = "-" if "width" in given else "none"
    if "marker" in given:
        found |= {"marker": "o", "markersize": given["marker"]}
    if style in ("point", "ring"):
        rim = {"markerfacecolor": "white", "markeredgewidth": 2.2} if style == "ring" else {"markeredgecolor": "white"}
        found |= rim | {"clip_on": False}
    return found


def _lines_and_tags(axes: Any, shapes: Shape, **options: Any) -> None:
    for order, each in enumerate(shapes["lines"], 3):
        if each["style"] == "fill":
            axes.fill(each["x"], each["y"], color=each["colour"], linewidth=0, zorder=order)
        else:
            axes.plot(each["x"], each["y"], zorder=order, **look(each["style"], each["colour"]) | options)
    for each in shapes["tags"]:
        dx, dy, horizontal, vertical = SIDES[each["side"]]
        text = axes.annotate(each["text"], (each["x"], each["y"]), (dx, dy), textcoords="offset points", zorder=999)
        text.set(color=each["colour"], ha=horizontal, va=vertical, fontsize=FONT - 2.5, annotation_clip=False)
        text.set(fontweight="bold" if each["strong"] else "normal")
        if each["side"] == "on":
            text.set_bbox({"facecolor": "white", "edgecolor": "none", "pad": 0.6})


def _panel(axes: Any, panel: Shape, fine_grid: bool) -> None:
    for side, ruler in (("x", axes.xaxis), ("y", axes.yaxis)):
        axis = panel[side]
        axes.set(**{f"{side}scale": "log" if axis["log"] else "linear"})
        ruler.set_ticks([value for value, _ in axis["ticks"]], [text for _, text in axis["ticks"]])
        fine = LogLocator(subs=range(2, 10), numticks=99) if axis["log"] else AutoMinorLocator(10)
        ruler.set(minor_locator=fine if fine_grid else NullLocator(), minor_formatter=NullFormatter())
        ruler.set_label_text(axis["title"], fontsize=FONT, color=BLACK)
        axes.set(**{f"{side}lim": (axis["low"], axis["high"])})
    axes.set(axisbelow=True)
    axes.tick_params(labelsize=FONT - 1, colors=BLACK)
    axes.grid(color="#dddddd")
    axes.grid(which="minor", color="#eeeeee", linewidth=0.5)
    _lines_and_tags(axes, {part: panel["behind"][part] + panel[part] for part in ("lines", "tags")})


def _legend(figure: Figure, entries: Any, anchor: tuple[float, float], columns: int) -> None:
    """Above the axes, where it can never cover a curve."""
    handles = [
        Patch(color=colour, label=label) if style == "fill" else Line2D([], [], label=label, **look(style, colour))
        for label, style, colour in entries
    ]
    spacing: dict[str, Any] = {"columnspacing": 1.0, "handlelength": 1.7, "handletextpad": 0.5, "labelspacing": 0.2}
    spacing |= {"borderpad": 0.1, "borderaxespad": 0.2, "loc": "lower center", "bbox_to_anchor": anchor}
    if handles:
        figure.legend(handles=handles, fontsize=FONT - 1, frameon=False, labelcolor=BLACK, ncols=columns, **spacing)


def _apparatus(axes: Any, apparatus: Shape) -> None:
    gas = apparatus["gas"]
    shades = np.interp(np.linspace(0, 1, 900), gas["x"], gas["shade"])[None, :, None]
    outline = Polygon(
        np.column_stack([np.append(gas["x"], gas["x"][::-1]), np.append(gas["half"], -gas["half"][::-1])])
    )
    image = axes.imshow(1 + (np.array(to_rgb(BLUE)) - 1) * shades, extent=(0, 1, -1, 1), aspect="auto")
    outline.set_transform(axes.transData)
    image.set_clip_path(outline)
    for stream in apparatus["streams"]:
        index = np.arange(stream["count"])
        x, centre, half, size = (
            np.interp(index / index.size, stream["share"], stream[key]) for key in ("x", "centre", "half", "size")
        )
        # Steps of the golden ratio spread the specks evenly across the duct, and the sine breaks up their pattern.
        across = (index * 0.618034 + 0.09 * np.sin(index**2)) % 1
        y = centre + 0.9 * half * (2 * across - 1)
        axes.scatter(x, y, s=(2 * size) ** 2, color=SPECKS[stream["kind"]], alpha=stream["strength"], linewidths=0)
    axes.set(xlim=(0, 1), ylim=(-1, 1))
    axes.set_axis_off()
    _lines_and_tags(axes, apparatus, clip_on=False)

"""Lay a worked solution out: as plain text, and as HTML that needs no style sheet, script or network."""

import textwrap
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from html import escape
from typing import NamedTuple

from ..._core import Table, printable
from .typesetting import Maths

WIDTH = 100  # Of a sentence on a console. A formula is never broken.
# No colour is named, so that any theme will do. Roots and brackets stretch only in a font that is made for maths.
MATHS_FONTS = "maths,'STIX Two Math','Cambria Math','Latin Modern Math','DejaVu Math TeX Gyre',math"
MATHS_STYLE = "font-family:var(--fonts);font-size:min(1.1em,4vw);margin:0.2em 0"
SCROLLS = "overflow-x:auto;overflow-y:hidden"  # What is too wide for the screen scrolls by itself.
CELL_STYLE = "text-align:left;padding:0.15em 1.2em 0.15em 0.3em;white-space:nowrap"


def _side(maths: Maths, sign: str = "") -> str:
    """A browser does not break a formula, so each of its terms is made a formula of its own.

    The side moves to a new line as a whole, and breaks between its terms only if it is still too wide.
    """
    first, *rest = maths.pieces
    if sign:
        first = f'<mo form="infix" lspace="0"> {escape(sign)} </mo>{first}'
    terms = "".join(f'<math displaystyle="true" style="{MATHS_STYLE}">{term}</math>' for term in (first, *rest))
    return f'<span style="display:inline-block;text-indent:0">{terms}</span>' if rest else f"<span>{terms}</span>"


class Sentence(NamedTuple):
    words: str

    def as_text(self) -> str:
        return self.words

    def as_html(self) -> str:
        return f'<div style="margin:0.15em 0">{escape(self.words)}</div>'


class Line(NamedTuple):
    """Such as `A = π D²/4 = π × 0.1²/4 = 0.007854 m²`, perhaps after a few words."""

    sides: Sequence[Maths]
    words: str = ""
    signs: Sequence[str] = ()  # Those between the sides, unless all are "=".

    def _later_sides(self) -> Iterator[tuple[str, Maths]]:
        return zip(self.signs or ["=" for _ in self.sides[1:]], self.sides[1:], strict=True)

    def as_text(self) -> str:
        text = self.sides[0].text + "".join(f" {sign} {side.text}" for sign, side in self._later_sides())
        return f"{self.words}: {text}" if self.words else text

    def as_html(self) -> str:
        parts = [f"{escape(self.words)}:"] if self.words else []
        parts += [_side(self.sides[0]), *(_side(side, sign) for sign, side in self._later_sides())]
        return f'<div style="{SCROLLS};padding:0.1em 0 0.1em 2em;text-indent:-1.2em">{" ".join(parts)}</div>'


class Row(NamedTuple):
    words: str  # Such as "Guess". It may be empty.
    symbol: Maths
    numbers: Sequence[Maths]


class TableOfTrials(NamedTuple):
    """A column for each trial, so that it stays narrow however many steps a trial has."""

    titles: Sequence[str]
    rows: Sequence[Row]

    def as_text(self) -> str:
        lines = [["", *self.titles]]
        for row in self.rows:
            lines.append([f"{row.words} {row.symbol.text}".strip(), *(cell.text for cell in row.numbers)])
        widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
        return "\n".join(" | ".join(map(str.ljust, line, widths)).rstrip() for line in lines)

    def as_html(self) -> str:
        def line(tag: str, cells: Sequence[str]) -> str:
            return "<tr>" + "".join(f'<{tag} style="{CELL_STYLE}">{cell}</{tag}>' for cell in cells) + "</tr>"

        body = "".join(
            line("td", [f"{row.words} {_side(row.symbol)}", *(_side(cell) for cell in row.numbers)])
            for row in self.rows
        )
        table = f"<thead>{line('th', ['', *self.titles])}</thead><tbody>{body}</tbody>"
        style = "margin:0.3em 0 0.3em 0.5em;font-size:inherit;table-layout:auto"
        return f'<div style="{SCROLLS}"><table style="{style}">{table}</table></div>'


Entry = Sentence | Line | TableOfTrials


class Section(NamedTuple):
    """One numbered step."""

    heading: str
    entries: Sequence[Entry]


@dataclass(frozen=True, repr=False)
class WorkedSolution(Table):
    """Each of its `rows` is a step's heading and its working, as plain text. A notebook shows them typeset."""

    _sections: Sequence[Section] = ()

    def __repr__(self) -> str:
        lines = [self.title]
        for (heading, _), section in zip(self.rows, self._sections, strict=True):
            lines += ["", heading]
            for entry in section.entries:
                text = textwrap.fill(entry.words, WIDTH) if isinstance(entry, Sentence) else entry.as_text()
                lines.append(textwrap.indent(text, "    "))
        if self.notes:
            lines += ["", *self.notes]
        return printable("\n".join(lines))

    def _repr_html_(self) -> str:
        parts = [f"<p><strong>{escape(self.title)}</strong></p>"]
        for (heading, _), section in zip(self.rows, self._sections, strict=True):
            entries = "".join(entry.as_html() for entry in section.entries)
            working = f'<div style="margin-left:1em">{entries}</div>'
            parts.append(f'<div style="margin:0.7em 0"><strong>{escape(heading)}</strong>{working}</div>')
        parts += [f"<p><em>{escape(note)}</em></p>" for note in self.notes]
        # In a grid whose one column may shrink to nothing, a wide formula cannot widen the page.
        style = (
            f"display:grid;grid-template-columns:minmax(0,1fr);line-height:1.4;text-align:left;--fonts:{MATHS_FONTS}"
        )
        return f'<div class="fl-solution" style="{style}"><div>{"".join(parts)}</div></div>'


def laid_out(title: str, sections: Sequence[Section], notes: Sequence[str]) -> WorkedSolution:
    rows = [
        (f"{number}. {section.heading}", "\n".join(entry.as_text() for entry in section.entries))
        for number, section in enumerate(sections, 1)
    ]
    return WorkedSolution(title, ("Step", "Working"), rows, notes, _sections=sections)

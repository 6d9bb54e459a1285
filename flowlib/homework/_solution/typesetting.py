"""Turn a formula into plain text and into MathML, in one pass, so that the two say the same.

JupyterLab strips the MathML tags from a notebook that it does not trust, and keeps their text. A fraction would then
lose its bar, and a power would run into its base. So the MathML holds the slashes, carets and brackets of a formula
on one line too. They are hidden by a style, which goes when the tags go.
"""

import ast
import re
from collections.abc import Mapping
from decimal import Decimal
from enum import IntEnum
from functools import cache, lru_cache
from html import escape
from typing import NamedTuple

ALL_FIGURES = 15  # A number arrives here already rounded, and a float holds this many figures faithfully.
SMALLEST_IN_FULL, LARGEST_IN_FULL = 1e-4, 1e8  # Beyond these, the zeros are too many to count.
RAISED = {"2": "²", "3": "³"}  # Even an old console has these.


class Binding(IntEnum):
    """How tightly an expression holds together. A looser one needs brackets inside a tighter one."""

    RATIO = -1  # A symbol such as p2/p1.
    NEGATIVE = 0
    SUM = 1
    FRACTION = 2
    PRODUCT = 3
    POWER = 4
    ATOM = 5


class Maths(NamedTuple):
    text: str
    mathml: str  # One element.
    binding: Binding = Binding.ATOM
    terms: tuple[str, ...] = ()  # The same MathML in pieces, if a line may break between them.

    @property
    def pieces(self) -> tuple[str, ...]:
        return self.terms or (self.mathml,)


def _hidden(text: str) -> str:
    return f'<mtext style="display:none">{text}</mtext>'


def _in_brackets(inner: Maths) -> Maths:
    return Maths(f"({inner.text})", f"<mrow><mo>(</mo>{inner.mathml}<mo>)</mo></mrow>")


def _in_hidden_brackets(inner: Maths) -> Maths:
    """For a part that its place sets off when it is typeset, such as a numerator."""
    return Maths(f"({inner.text})", f"<mrow>{_hidden('(')}{inner.mathml}{_hidden(')')}</mrow>")


# Numbers, units and symbols.


@lru_cache(maxsize=2000)  # Most numbers are written several times.
def number(value: float, figures: int | None = None) -> Maths:
    """With `figures`, zeros at the end are kept, as in 1.510."""
    decimal = Decimal(f"{abs(value):.{(figures or ALL_FIGURES) - 1}e}")
    if not (figures and value):
        decimal = decimal.normalize()
    is_in_full = SMALLEST_IN_FULL <= abs(value) < LARGEST_IN_FULL or not value
    text = f"{decimal:f}" if is_in_full else f"{decimal:e}".replace("e+", "e")
    digits, _, exponent = text.partition("e")
    size = Maths(text, f"<mn>{text}</mn>")
    if exponent:
        exponent = exponent.replace("-", "−")
        power = f"<msup><mn>10</mn><mrow>{_hidden('^')}<mn>{exponent}</mn></mrow></msup>"
        times = '<mo lspace="0.1em" rspace="0.1em">×</mo>'
        size = Maths(text, f"<mrow><mn>{digits}</mn>{times}{power}</mrow>", Binding.PRODUCT)
    return _negative(size) if value < 0 else size


def with_unit(value: Maths, unit: str) -> Maths:
    """The unit may be as a user typed it."""
    if not unit:
        return value
    unit = unit.replace("^2", "²").replace("^3", "³")
    return Maths(f"{value.text} {unit}", f"<mrow>{value.mathml}<mtext>&#160;{escape(unit)}</mtext></mrow>")


# A letter, a name such as Re, or a bracketed group; then its subscript and its superscript, if it has them.
_PART_OF_A_SYMBOL = re.compile(r"(\([^()]*\)|[A-Z][a-z]+|SG|.)(?:_(\{[^}]*\}|.))?(?:\^(\{[^}]*\}|.))?")


@cache
def symbol(markup: str) -> Maths:
    """A `Variable`'s symbol, such as `(T_0/T_0^*)_1`."""
    parts = [_part_of_a_symbol(*match.groups("")) for match in _PART_OF_A_SYMBOL.finditer(markup)]
    if len(parts) == 1:
        return parts[0]
    text, mathml = "".join(part.text for part in parts), "".join(part.mathml for part in parts)
    # One such as p2/p1 stands for a single number, so it is kept together by brackets wherever it is not alone.
    is_one_word = all(part.text not in ("/", " ") for part in parts)
    return Maths(text, f"<mrow>{mathml}</mrow>", Binding.ATOM if is_one_word else Binding.RATIO)


def _part_of_a_symbol(base: str, below: str, above: str) -> Maths:
    below, above = below.strip("{}"), above.strip("{}")
    if len(base) > 1 and base.startswith("("):
        inner = symbol(base[1:-1])
        mathml = f'<mrow><mo stretchy="false">(</mo>{inner.mathml}<mo stretchy="false">)</mo></mrow>'
        text = f"({inner.text})"
    else:
        text, mathml = base, _token(base)
    if not above:
        return Maths(text + below, f"<msub>{mathml}{_token(below)}</msub>" if below else mathml)

    raised, binding = "<mo>∗</mo>", Binding.ATOM
    if above != "*":
        raised, binding = f"<mrow>{_hidden('^')}{_token(above)}</mrow>", Binding.POWER
        above = RAISED.get(above, f"^{above}")
    mathml = f"<msubsup>{mathml}{_token(below)}{raised}</msubsup>" if below else f"<msup>{mathml}{raised}</msup>"
    return Maths(text + below + above, mathml, binding)


def _token(text: str) -> str:
    if text.isdigit():
        return f"<mn>{text}</mn>"
    if text == " ":
        return "<mtext>&#8201;</mtext>"
    if text in ("/", "(", ")"):
        return f'<mo lspace="0" rspace="0" stretchy="false">{text}</mo>'
    if text == "Δ":
        return '<mi mathvariant="normal">Δ</mi>'
    return f"<mi>{escape(text)}</mi>"


# Formulas.


def typeset(formula: ast.expr, names: Mapping[str, Maths], in_numbers: bool) -> Maths:
    """The formula with these symbols or numbers for its names. Numbers are multiplied by ×, and symbols by a space."""

    def part(node: ast.expr) -> Maths:
        match node:
            case ast.Name(name):
                return names[name]
            case ast.Constant(int() | float() as value):
                return number(value)
            case ast.UnaryOp(ast.USub(), operand):
                return _negative(part(operand))
            case ast.Call(ast.Name(function), [argument]):
                return _function(function, part(argument))
            case ast.BinOp(left, ast.Add(), right):
                return _sum(part(left), "+", part(right))
            case ast.BinOp(left, ast.Sub(), right):
                return _sum(part(left), "−", part(right))
            case ast.BinOp(left, ast.Mult(), right):
                return _product(part(left), part(right), in_numbers)
            case ast.BinOp(left, ast.Div(), right):
                return _fraction(part(left), part(right))
            case ast.BinOp(left, ast.Pow(), right):
                return _power(part(left), part(right))
        raise TypeError(f"{ast.unparse(node)} cannot be typeset.")

    return part(formula)


def _negative(operand: Maths) -> Maths:
    if operand.binding <= Binding.SUM:
        operand = _in_brackets(operand)
    return Maths(f"−{operand.text}", f"<mrow><mo>−</mo>{operand.mathml}</mrow>", Binding.NEGATIVE)


def _sum(left: Maths, sign: str, right: Maths) -> Maths:
    if left.binding == Binding.RATIO:
        left = _in_brackets(left)
    if right.binding <= Binding.NEGATIVE or (right.binding == Binding.SUM and sign == "−"):
        right = _in_brackets(right)
    return _joined(left, sign, right, Binding.SUM)


def _joined(left: Maths, sign: str, right: Maths, binding: Binding) -> Maths:
    """With a sign between them, before which a line may break."""
    operator = f'<mo form="infix"> {sign} </mo>'
    first, *rest = right.pieces
    mathml = f"<mrow>{left.mathml}{operator}{right.mathml}</mrow>"
    return Maths(f"{left.text} {sign} {right.text}", mathml, binding, (*left.pieces, operator + first, *rest))


def _product(left: Maths, right: Maths, in_numbers: bool) -> Maths:
    if left.binding == Binding.NEGATIVE:  # Its sign may as well stand before the whole product.
        return _product(left._replace(binding=Binding.PRODUCT), right, in_numbers)._replace(binding=Binding.NEGATIVE)
    left, right = _as_a_factor(left), _as_a_factor(right)
    if in_numbers or right.text[0].isdigit():
        return _joined(left, "×", right, Binding.PRODUCT)
    mathml = f"<mrow>{left.mathml}<mtext>&#8201;</mtext>{right.mathml}</mrow>"
    return Maths(f"{left.text} {right.text}", mathml, Binding.PRODUCT)


def _as_a_factor(factor: Maths) -> Maths:
    if factor.binding == Binding.FRACTION:
        return _in_hidden_brackets(factor)
    return _in_brackets(factor) if factor.binding <= Binding.SUM else factor


def _fraction(above: Maths, below: Maths) -> Maths:
    binding = Binding.NEGATIVE if above.binding == Binding.NEGATIVE else Binding.FRACTION
    if above.binding in (Binding.RATIO, Binding.SUM, Binding.FRACTION):
        above = _in_hidden_brackets(above)
    if below.binding <= Binding.PRODUCT:
        below = _in_hidden_brackets(below)
    mathml = f"<mfrac>{above.mathml}<mrow>{_hidden('/')}{below.mathml}</mrow></mfrac>"
    return Maths(f"{above.text}/{below.text}", mathml, binding)


def _power(base: Maths, exponent: Maths) -> Maths:
    if base.binding < Binding.ATOM:
        base = _in_brackets(base)
    if exponent.binding < Binding.ATOM:
        exponent = _in_hidden_brackets(exponent)
    raised = f"<mrow>{_hidden('^')}{exponent.mathml}</mrow>"
    mathml = f"<msup>{base.mathml}{raised}</msup>"
    if base.mathml.startswith("<msub>"):  # The exponent stands over the subscript, and not beyond it.
        mathml = f"<msubsup>{base.mathml.removeprefix('<msub>').removesuffix('</msub>')}{raised}</msubsup>"
    return Maths(base.text + RAISED.get(exponent.text, f"^{exponent.text}"), mathml, Binding.POWER)


def _function(name: str, argument: Maths) -> Maths:
    if name == "sqrt":
        argument = _in_hidden_brackets(argument)
        return Maths(f"√{argument.text}", f"<msqrt>{_hidden('√')}{argument.mathml}</msqrt>", Binding.POWER)
    if name == "abs":
        return Maths(f"|{argument.text}|", f"<mrow><mo>|</mo>{argument.mathml}<mo>|</mo></mrow>")
    argument = _in_brackets(argument)
    word = "<msub><mi>log</mi><mn>10</mn></msub>" if name == "log10" else f"<mi>{name}</mi>"
    return Maths(name + argument.text, f"<mrow>{word}{argument.mathml}</mrow>", Binding.POWER)

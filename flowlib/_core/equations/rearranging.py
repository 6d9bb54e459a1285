"""Make another quantity the subject of a formula, as one does on paper: undo each operation, from the outside in."""

import ast

from .formula import times_used

_INVERSES = {"ln": "exp", "exp": "ln"}


def rearranged(left_side: ast.expr, formula: ast.expr, name: str) -> ast.expr | None:
    """The formula for `name`, from `left_side = formula`. None if algebra this simple cannot find it.

    That takes a name which stands in the formula just once. An even power is undone by the positive root.
    """
    if times_used(name, formula) != 1:
        return None
    while not isinstance(formula, ast.Name):
        undone = _undo_outermost(left_side, formula, name)
        if undone is None:
            return None
        left_side, formula = undone
    return left_side


def _undo_outermost(value: ast.expr, formula: ast.expr, name: str) -> tuple[ast.expr, ast.expr] | None:
    """From `value = formula`, the two sides of an equation that has one operation less around the name."""
    match formula:
        case ast.UnaryOp(ast.USub(), inside):
            return _negative(value), inside
        case ast.Call(ast.Name("sqrt"), [inside]):
            return ast.BinOp(value, ast.Pow(), ast.Constant(2)), inside
        case ast.Call(ast.Name("log10"), [inside]):
            return ast.BinOp(ast.Constant(10), ast.Pow(), value), inside
        case ast.Call(ast.Name(function), [inside]) if function in _INVERSES:
            return _call(_INVERSES[function], value), inside
        case ast.BinOp(left, operator, right) if times_used(name, left):
            return _left_operand(value, operator, right), left
        case ast.BinOp(left, operator, right):
            return _right_operand(value, left, operator), right
    return None


def _left_operand(value: ast.expr, operator: ast.operator, right: ast.expr) -> ast.expr:
    """The x for which `value = x <operator> right`."""
    match operator:
        case ast.Add():
            return ast.BinOp(value, ast.Sub(), right)
        case ast.Sub():
            return ast.BinOp(value, ast.Add(), right)
        case ast.Mult():
            return _quotient(value, right)
        case ast.Div():
            return _product(value, right)
    return _root(value, right)


def _right_operand(value: ast.expr, left: ast.expr, operator: ast.operator) -> ast.expr:
    """The x for which `value = left <operator> x`."""
    match operator:
        case ast.Add():
            return ast.BinOp(value, ast.Sub(), left)
        case ast.Sub():
            return ast.BinOp(left, ast.Sub(), value)
        case ast.Mult():
            return _quotient(value, left)
        case ast.Div():
            return _quotient(left, value)
    return _quotient(_call("ln", value), _call("ln", left))


# The functions below build a formula in the form that a person would write, with no fraction inside a fraction.


def _product(first: ast.expr, second: ast.expr) -> ast.expr:
    match first, second:
        case ast.Constant(1), _:
            return second
        case ast.BinOp(above, ast.Div(), below), _:
            return ast.BinOp(_product(above, second), ast.Div(), below)
        case _, ast.Constant():
            return ast.BinOp(second, ast.Mult(), first)
    return ast.BinOp(first, ast.Mult(), second)


def _quotient(above: ast.expr, below: ast.expr) -> ast.expr:
    match above, below:
        case _, ast.Constant(1):
            return above
        case _, ast.BinOp(numerator, ast.Div(), denominator):
            return _quotient(_product(above, denominator), numerator)
        case ast.BinOp(numerator, ast.Div(), denominator), _:
            return ast.BinOp(numerator, ast.Div(), _product(denominator, below))
    return ast.BinOp(above, ast.Div(), below)


def _root(value: ast.expr, power: ast.expr) -> ast.expr:
    match power:
        case ast.Constant(2):
            return _call("sqrt", value)
        case ast.BinOp(ast.UnaryOp(ast.USub(), above), ast.Div(), below):
            return ast.BinOp(value, ast.Pow(), _negative(_quotient(below, above)))
    return ast.BinOp(value, ast.Pow(), _quotient(ast.Constant(1), power))


def _negative(value: ast.expr) -> ast.expr:
    return ast.UnaryOp(ast.USub(), value)


def _call(function: str, argument: ast.expr) -> ast.expr:
    return ast.Call(ast.Name(function), [argument], [])

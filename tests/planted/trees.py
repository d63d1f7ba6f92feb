"""Expressions and their values, in mpmath.

A tree is a number, a name, or a tuple of an operation and its operands. A statement is a tuple of
trees with a relation between each two, such as (0, "<", "x", "<=", 1).
"""

import operator
from fractions import Fraction

import mpmath

mp = mpmath.mp.clone()
mp.prec = BITS = 400
# A smaller value counts as zero. No other value in these small problems comes near it.
_TINY_BITS = 250
TINY = mp.mpf(2) ** -_TINY_BITS

ARITHMETIC = {"+": operator.add, "-": operator.sub, "*": operator.mul, "/": operator.truediv}
_CONSTANTS = {"pi": +mp.pi, "I": mp.j}
_SIGNS = {"=": {0}, "!=": {-1, 1}, "<": {-1}, "<=": {-1, 0}, ">": {1}, ">=": {0, 1}}


def _power(base, exponent):
    if base.real < 0 and exponent != int(exponent.real):
        raise ArithmeticError("a negative radicand")
    return base**exponent


_OPERATIONS = ARITHMETIC | {
    "^": _power,
    "sqrt": lambda x: _power(x, mp.mpf(0.5)),
    "cbrt": lambda x: mp.sign(x) * mp.cbrt(abs(x)),
    "abs": abs,
    "sin": mp.sin,
    "cos": mp.cos,
    "tan": lambda x: mp.sin(x) / _chopped(mp.cos(x)),
}


def _chopped(z):
    return mp.zero if mp.mag(z) < -_TINY_BITS else z


def value(tree, point):
    """At a point, which maps names to numbers. Raises ArithmeticError where it has none."""
    if isinstance(tree, tuple):
        operation, *operands = tree
        return _chopped(_OPERATIONS[operation](*(value(t, point) for t in operands)))
    if isinstance(tree, str):
        return _CONSTANTS.get(tree) or point[tree]
    return mp.mpf(tree.numerator) / tree.denominator


def holds(statement, point):
    try:
        sides = [value(tree, point) for tree in statement[::2]]
    except ArithmeticError:
        return False
    for a, relation, b in zip(sides, statement[1::2], sides[1:], strict=False):
        difference = _chopped((a - b) / max(1, abs(a)))
        if (difference and (1 if difference.real > 0 else -1)) not in _SIGNS[relation]:
            return False
    return True


def substituted(tree, trees):
    if isinstance(tree, tuple):
        return (tree[0], *(substituted(operand, trees) for operand in tree[1:]))
    return trees.get(tree, tree)


def as_fraction(z):
    """The short fraction that this number is, or None."""
    guess = Fraction(int(z.real * 2**BITS), 2**BITS).limit_denominator(10**20)
    return guess if abs(z - value(guess, {})) < TINY else None


def subtrees(tree):
    yield tree
    for operand in tree[1:] if isinstance(tree, tuple) else ():
        yield from subtrees(operand)

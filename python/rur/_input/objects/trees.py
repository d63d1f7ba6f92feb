"""The values of SymPy's expression trees."""

import sys
from collections.abc import Iterator
from contextlib import suppress
from functools import reduce
from typing import Any

from flint import fmpq, fmpz_poly

from rur._errors import InputError, LimitError
from rur._input import limits
from rur._input.expansion import (
    FUNCTIONS,
    ONLY_FUNCTIONS,
    FunctionExpander,
    Value,
    check_divisor,
    expanded,
)
from rur._input.grammar import Names, clip
from rur._input.objects import coefficients

_DEPTH = 2 * limits.NESTING + 2  # each pair of parentheses is a sum inside a product
_FLOAT_BITS = 13_000  # mpmath reads a decimal with int(), which may stop at 4,300 digits


def symbol_name(item: Any) -> str | None:
    """The name of a Symbol, or of an Indexed such as x[1]. None for anything else."""
    sympy = sys.modules["sympy"]
    if isinstance(item, sympy.Indexed):
        return str(item).replace(" ", "")
    return str(item.name) if isinstance(item, sympy.Symbol) else None


def is_algebraic_leaf(node: Any) -> bool:
    """Whether it is a number, though its arguments may hold a symbol."""
    sympy = sys.modules["sympy"]
    return isinstance(node, sympy.CRootOf | sympy.AlgebraicNumber)


class Walk:
    """The values of the nodes of one expression."""

    def __init__(self, variables: Names, expander: FunctionExpander) -> None:
        self._places = {name: place for place, name in enumerate(variables)}
        self._expander = expander
        self._known: dict[int, tuple[Any, Value]] = {}  # the node is kept, and with it its id

    def value(self, node: Any, depth: int = 0) -> Value:
        if depth > _DEPTH:
            raise LimitError(f"the nesting is deeper than the limit of {limits.NESTING}")
        if id(node) not in self._known:
            self._known[id(node)] = node, self._evaluate(node, depth + 1)
        return self._known[id(node)][1]

    def _evaluate(self, node: Any, depth: int) -> Value:
        sympy, expander = sys.modules["sympy"], self._expander
        if (name := symbol_name(node)) is not None:
            return expander.variable(self._places[name])
        if isinstance(node, sympy.Rational | sympy.Float):
            number = self._number(node)
            check_divisor(number.q, expander.characteristic)
            return expander.constant(number)
        if isinstance(node, sympy.UnevaluatedExpr):
            return self.value(node.args[0], depth)
        if isinstance(node, sympy.MatrixExpr):
            raise InputError(_complaint(node))
        if isinstance(node, sympy.Add):
            return expander.sum([self.value(term, depth) for term in node.args])
        if isinstance(node, sympy.Mul):
            return reduce(expander.multiply, self._factors(node, depth))
        if isinstance(node, sympy.Piecewise) and _is_real_root(node):
            return self.value(node.args[0].expr, depth)
        if isinstance(node, sympy.Pow):
            exponent, base = self._exponent(node, depth), self.value(node.base, depth)
            return expander.rational_power(base, exponent, "principal")
        name = type(node).__name__.lower()
        if name in FUNCTIONS and type(node).__module__.startswith("sympy.functions"):
            return expander.apply(name, self.value(node.args[0], depth))
        return self._constant(node, depth)

    def _factors(self, product: Any, depth: int) -> Iterator[Value]:
        """For an odd n, SymPy writes `real_root(e, n)` as sign(e) |e|^(1/n)."""
        sympy = sys.modules["sympy"]
        factors = dict(enumerate(product.args))
        for place, factor in enumerate(product.args):
            sign, count = factor.as_base_exp()
            if not isinstance(sign, sympy.sign):
                continue
            for other, (size, power) in [(k, f.as_base_exp()) for k, f in factors.items()]:
                is_odd_root = power.is_Rational and power.q % 2 == 1 and (power * count).is_positive
                if is_odd_root and (power.p - count).is_even and size == abs(sign.args[0]):
                    del factors[place], factors[other]
                    radicand = self.value(sign.args[0], depth)
                    yield self._expander.rational_power(radicand, self._number(power), "real")
                    break
        for factor in factors.values():
            yield self.value(factor, depth)

    def _constant(self, node: Any, depth: int) -> Value:
        sympy, expander = sys.modules["sympy"], self._expander
        if node is sympy.pi:
            return expander.pi()
        if node is sympy.I:
            return expander.imaginary_unit()
        if isinstance(node, sympy.AlgebraicNumber):
            return self.value(node.as_expr(), depth)
        # SymPy 1.13 does not know that a CRootOf is algebraic.
        if is_algebraic_leaf(node) or (getattr(node, "is_number", False) and node.is_algebraic):
            with suppress(sympy.polys.polyerrors.NotAlgebraic, NotImplementedError):
                return expander.algebraic(*_located(node))
        raise InputError(_complaint(node))

    def _exponent(self, power: Any, depth: int) -> fmpq:
        """An exponent is a rational number, not an element of the field."""
        if power.exp.is_Rational or power.exp.is_Float:
            return self._number(power.exp)
        if power.exp.free_symbols:
            raise InputError(f"an exponent cannot hold an unknown, unlike that of {_shown(power)}")
        value, over_q = expanded(1, 0, lambda expander: Walk((), expander).value(power.exp, depth))
        if over_q.atoms.by_place:
            raise InputError(f"an exponent must be rational, unlike that of {_shown(power)}")
        return over_q.as_number(value)

    def _number(self, number: Any) -> fmpq:
        if number.is_Rational:
            return fmpq(int(number.p), int(number.q))
        return coefficients.decimal(_shortest_decimal(number), self._expander)


def _is_real_root(piecewise: Any) -> bool:
    """Whether its first piece is a real root, and holds wherever the unknowns are real."""
    sympy, (value, condition) = sys.modules["sympy"], piecewise.args[0]
    reals = {symbol: sympy.Dummy(real=True) for symbol in condition.free_symbols}
    return bool(value.has(sympy.sign) and condition.xreplace(reals) is sympy.true)


def _shortest_decimal(number: Any) -> str:
    """The shortest decimal that rounds to a Float in its own precision."""
    libmp, bits = sys.modules["mpmath"].libmp, number._prec
    if bits > _FLOAT_BITS:
        raise LimitError(f"a Float is over the limit of {_FLOAT_BITS:,} bits: use a Rational")
    # A decimal of up to this many digits survives the rounding, and is printed as it was.
    digits = libmp.prec_to_dps(bits)
    while libmp.from_str(text := libmp.to_str(number._mpf_, digits), bits, "n") != number._mpf_:
        if (digits := digits + 1) > libmp.repr_dps(bits) + 1:
            break
    return str(text)


def _located(number: Any) -> tuple[tuple[int, ...], tuple[fmpq, fmpq]]:
    """Its minimal polynomial, and a point that is far nearer to it than to any other root."""
    sympy = sys.modules["sympy"]
    minimal = sympy.minimal_polynomial(number, sympy.Dummy(), polys=True).clear_denoms()[1]
    f = fmpz_poly([int(c) for c in reversed(minimal.all_coeffs())])
    # Mahler's bound on the distance between two roots, and Cauchy's on their size.
    bits = (f.degree() + 1) * (f.height_bits() + 2 * f.degree().bit_length())
    value = (
        number.eval_approx(bits // 3 + 5)
        if isinstance(number, sympy.CRootOf)
        else number.evalf(bits // 3 + 5)
    )
    real, imaginary = (sympy.Rational(part) for part in value.as_real_imag())
    return tuple(map(int, f.coeffs())), (fmpq(real.p, real.q), fmpq(imaginary.p, imaginary.q))


def _complaint(node: Any) -> str:
    sympy = sys.modules["sympy"]
    if node is sympy.zoo or node is sympy.nan:
        return f"it holds {node}, which SymPy makes of a division by zero"
    if isinstance(node, sympy.Or):
        return "an Or is not supported: multiply its equations, or solve each case by itself"
    if isinstance(node, sympy.Function):
        return f"the function '{type(node).__name__}' is not supported: {ONLY_FUNCTIONS}"
    if getattr(node, "is_number", False):
        return (
            f"{_shown(node)} is not an algebraic number: write a fraction or a decimal in its place"
        )
    return f"SymPy's {type(node).__name__} is not a polynomial"


def _shown(node: Any) -> str:
    try:
        return clip(str(node), 40)
    except (ValueError, RecursionError):  # a number too long to print, or a tree too deep
        return f"this {type(node).__name__}"

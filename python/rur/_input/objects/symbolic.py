"""SymPy's expressions, equations and polynomials.

We walk their trees as they stand, because SymPy's own expansion knows no limits and may cancel a
denominator. Whoever holds such an object has imported SymPy, so we never need to.
"""

import sys
from typing import Any

from flint import fmpq, fmpz

from rur._errors import InputError, LimitError
from rur._input import limits
from rur._input.expansion import QuotientExpander, Value, check_divisor
from rur._input.grammar import IMAGINARY_ADVICE, ROOT_ADVICE, Names, clip
from rur._input.objects import coefficients
from rur._input.objects.operand import Operand

_DEPTH = 2 * limits.NESTING + 2  # each pair of parentheses is a sum inside a product
_FLOAT_BITS = 13_000  # mpmath reads a decimal with int(), which may stop at 4,300 digits


def is_symbolic(item: object) -> bool:
    sympy = sys.modules.get("sympy")
    return sympy is not None and isinstance(
        item, (sympy.Basic, sympy.MatrixBase, sympy.polys.rings.PolyElement)
    )


def members(item: Any) -> list[object]:
    """The equations in one of SymPy's collections, or else the object alone."""
    sympy = sys.modules["sympy"]
    if isinstance(item, sympy.GroebnerBasis):
        return list(item.polys)  # which, unlike its expressions, know the modulus
    if isinstance(item, sympy.MatrixBase):
        return list(item)
    return (
        list(item.args) if isinstance(item, sympy.Tuple | sympy.FiniteSet | sympy.And) else [item]
    )


def symbol_name(item: Any) -> str | None:
    """The name of a Symbol, or of an Indexed such as x[1]. None for anything else."""
    sympy = sys.modules["sympy"]
    if isinstance(item, sympy.Indexed):
        return str(item).replace(" ", "")
    return str(item.name) if isinstance(item, sympy.Symbol) else None


class Reader:
    """Reads the SymPy objects of one system, in which each name must stand for one symbol."""

    def __init__(self) -> None:
        self._symbols: dict[str, Any] = {}

    def operand(self, item: Any) -> Operand:
        sympy = sys.modules["sympy"]
        generators, domain = (), sympy.QQ
        if isinstance(item, sympy.Poly):
            generators, domain, item = item.gens, item.domain, item.as_expr()
        elif isinstance(item, sympy.polys.rings.PolyElement):
            generators, domain, item = item.ring.symbols, item.ring.domain, item.as_expr()
        if isinstance(item, sympy.logic.boolalg.BooleanAtom):
            raise InputError(f"SymPy has already decided that it is {item}: write left - right")
        names = self._names([item])
        ring = self._names(generators)
        if not all(map(symbol_name, generators)):
            generators = ()

        def expand(variables: Names, expander: QuotientExpander) -> Value:
            walk = _Walk(variables, expander)
            if isinstance(item, sympy.Equality):
                return expander.add(walk.value(item.lhs), -walk.value(item.rhs))
            return walk.value(item)

        parameters = tuple(name for name in names if ring and name not in ring)
        return Operand(expand, names, ring if generators else (), _modulus(domain), parameters)

    def _names(self, expressions: Any) -> Names:
        """In the order of first appearance. Each shared subtree is visited once."""
        names: dict[str, None] = {}
        pending, seen = list(reversed(expressions)), {}
        while pending:
            node = pending.pop()
            if id(node) in seen:
                continue
            seen[id(node)] = node
            if (name := symbol_name(node)) is None:
                pending.extend(reversed(getattr(node, "args", ())))
            elif self._symbols.setdefault(name, node) != node:
                raise InputError(f"two different symbols are named '{clip(name)}': use one of them")
            elif not node.is_commutative:
                raise InputError(f"the symbol '{clip(name)}' does not commute")
            else:
                names[name] = None
        return tuple(names)


def _modulus(domain: Any) -> int:
    while domain.is_Composite:
        domain = domain.domain
    if getattr(domain, "is_FiniteExtension", False):
        raise InputError(f"coefficients in {clip(str(domain))} are not supported: {ROOT_ADVICE}")
    return int(domain.mod) if domain.is_FiniteField else 0


class _Walk:
    """The values of the nodes of one expression."""

    def __init__(self, variables: Names, expander: QuotientExpander) -> None:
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
            product = self.value(node.args[0], depth)
            for factor in node.args[1:]:
                product = expander.multiply(product, self.value(factor, depth))
            return product
        if isinstance(node, sympy.Pow):
            exponent, base = self._exponent(node, depth), self.value(node.base, depth)
            if exponent < 0:
                base = expander.inverse(base, expander.characteristic)
            return expander.power(base, abs(exponent))
        raise InputError(_complaint(node))

    def _exponent(self, power: Any, depth: int) -> fmpz:
        """An exponent is an integer, not an element of the field."""
        if power.exp.is_Rational or power.exp.is_Float:
            exponent = self._number(power.exp)
        elif power.exp.free_symbols:
            raise InputError(f"an exponent cannot hold an unknown, unlike that of {_shown(power)}")
        else:
            over_q = QuotientExpander(1, 0)
            exponent = over_q.as_number(_Walk((), over_q).value(power.exp, depth))
        if exponent.q != 1:
            raise InputError(f"{_shown(power)} is not a polynomial: {ROOT_ADVICE}")
        return exponent.p

    def _number(self, number: Any) -> fmpq:
        if number.is_Rational:
            return fmpq(int(number.p), int(number.q))
        return coefficients.decimal(_shortest_decimal(number), self._expander)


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


def _complaint(node: Any) -> str:
    sympy = sys.modules["sympy"]
    if node is sympy.I:
        return f"complex coefficients are not supported: {IMAGINARY_ADVICE}"
    if node is sympy.zoo or node is sympy.nan:
        return f"it holds {node}, which SymPy makes of a division by zero"
    if isinstance(node, sympy.Function):
        name = type(node).__name__
        return f"the function '{name}' is not supported: equations must be polynomial"
    if isinstance(node, sympy.Rel):
        return f"only equations can be solved, unlike {_shown(node)}"
    if getattr(node, "is_number", False):
        advice = ROOT_ADVICE if node.is_algebraic else "write a fraction or a decimal in its place"
        return f"{_shown(node)} is not a rational number: {advice}"
    return f"SymPy's {type(node).__name__} is not a polynomial"


def _shown(node: Any) -> str:
    try:
        return clip(str(node), 40)
    except (ValueError, RecursionError):  # a number too long to print, or a tree too deep
        return f"this {type(node).__name__}"

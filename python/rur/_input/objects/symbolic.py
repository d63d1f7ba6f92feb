"""SymPy's expressions, equations and polynomials.

We walk their trees as they stand, because SymPy's own expansion knows no limits and may cancel a
denominator. Whoever holds such an object has imported SymPy, so we never need to.
"""

import sys
from typing import Any

from rur._errors import InputError
from rur._input.expansion import FunctionExpander, Value
from rur._input.grammar import RELATIONS, Names, clip
from rur._input.objects.operand import Operand
from rur._input.objects.trees import Walk, is_algebraic_leaf, symbol_name

_SELECTIVE = (
    "positive negative nonnegative nonpositive nonzero integer rational imaginary real".split()
)


def is_symbolic(item: object) -> bool:
    sympy = sys.modules.get("sympy")
    return sympy is not None and isinstance(
        item, (sympy.Basic, sympy.MatrixBase, sympy.polys.rings.PolyElement)
    )


def is_relation(item: object) -> bool:
    sympy = sys.modules.get("sympy")
    return sympy is not None and isinstance(item, sympy.Rel | sympy.And)


def members(item: Any) -> list[object]:
    """The equations in one of SymPy's collections, or else the object alone."""
    sympy = sys.modules["sympy"]
    if isinstance(item, sympy.GroebnerBasis):
        return list(item.polys)  # which, unlike its expressions, know the modulus
    if isinstance(item, sympy.MatrixBase):
        return list(item)
    if isinstance(item, sympy.Equality) and getattr(item.lhs, "is_Matrix", False):
        if getattr(item.rhs, "shape", None) != item.lhs.shape:
            raise InputError("the two sides of an equation of matrices must have one shape")
        left, right = (side.as_explicit() for side in item.args)
        return [sympy.Eq(a, b, evaluate=False) for a, b in zip(left, right, strict=True)]
    if isinstance(item, sympy.Tuple | sympy.FiniteSet | sympy.And):
        return [member for part in item.args for member in members(part)]
    return [item]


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
            raise InputError(
                f"SymPy has already decided that it is {item}, perhaps from an assumption: "
                f"write left - right, or a condition as text"
            )
        names = self._names([item])
        ring = self._names(generators)
        if not all(map(symbol_name, generators)):
            generators = ()

        is_relation = isinstance(item, sympy.Rel)

        def expand(variables: Names, expander: FunctionExpander) -> Value:
            walk = Walk(variables, expander)
            if is_relation:
                return expander.add(walk.value(item.lhs), -walk.value(item.rhs))
            return walk.value(item)

        parameters = tuple(name for name in names if ring and name not in ring)
        signs = RELATIONS[item.rel_op if is_relation else "=="]
        return Operand(
            expand, names, ring if generators else (), _modulus(domain), parameters, signs
        )

    def notes(self) -> tuple[str, ...]:
        """On the first assumption of each symbol that a solution might not meet."""
        ignored = [
            f"{name} is {kind}"
            for name, symbol in self._symbols.items()
            if (kind := next((k for k in _SELECTIVE if symbol.assumptions0.get(k)), None))
        ]
        return (
            f"SymPy's assumptions were ignored ({clip(', '.join(ignored), 80)}): "
            f'select points with where=, as in .real(where="x > 0")',
        ) * bool(ignored)

    def _names(self, expressions: Any) -> Names:
        """In the order of first appearance. Each shared subtree is visited once."""
        names: dict[str, None] = {}
        pending, seen = list(reversed(expressions)), {}
        while pending:
            node = pending.pop()
            if id(node) in seen or is_algebraic_leaf(node):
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
        raise InputError(f"coefficients in {clip(str(domain))} are not supported")
    return int(domain.mod) if domain.is_FiniteField else 0

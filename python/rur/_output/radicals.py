"""Closed forms for the roots of an irreducible polynomial, where they are readily found."""

from typing import Any

import sympy

# Beyond these, SymPy takes long to simplify square roots, and nobody could read the result.
_MOST_BITS, _MOST_DEGREE = 256, 16


def closed_forms(f: Any) -> list[Any]:
    """Those of binomials, and of polynomials that are composed of quadratics and cubics.

    Ferrari's formula fills a page, so a general quartic has none.
    """
    f = sympy.Poly(f.as_expr(), *f.gens)
    is_short = max(abs(int(c)).bit_length() for c in f.coeffs()) <= _MOST_BITS
    if not (is_short and (f.degree() <= _MOST_DEGREE or f.length() == 2)):
        return []
    roots = sympy.roots(f, multiple=True, quartics=False)
    return [sympy.sqrtdenest(root) if f.degree() == 4 else root for root in roots]

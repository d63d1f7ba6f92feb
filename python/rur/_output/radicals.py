"""Closed forms for the roots of an irreducible polynomial, where they are readily found."""

from typing import Any

import sympy

# Beyond these, SymPy takes long to simplify square roots, and nobody could read the result.
_MOST_BITS, _MOST_DEGREE = 256, 16


def closed_forms(f: Any) -> list[Any]:
    """Those of binomials, and of a quadratic or a cubic in nested quadratics and powers.

    Ferrari's formula fills a page, so a general quartic has none. SymPy takes seconds to write the
    roots of a composition, in pages of arctangents, so it is given the outermost part alone.
    """
    f = sympy.Poly(f.as_expr(), *f.gens)
    if max(abs(int(c)).bit_length() for c in f.coeffs()) > _MOST_BITS:
        return []
    if f.degree() <= 4 or f.length() == 2:
        roots = sympy.roots(f, multiple=True, quartics=False)
        return [sympy.sqrtdenest(root) if f.degree() == 4 else root for root in roots]
    if f.degree() > _MOST_DEGREE:
        return []
    centre = _centre(f)  # SymPy can miss a power that is not about the origin
    outer, *inner = f.to_field().shift(centre).decompose()
    # Cardano's formula writes three real roots with I, and a root of such a number is unstable.
    if outer.degree() > 3 or (outer.degree() == 3 and outer.discriminant() > 0):
        return []
    roots = sympy.roots(outer, multiple=True)
    for h in inner:
        roots = [x for value in roots for x in _preimages(h, value)]
    return [centre + root for root in roots]


def _centre(f: Any) -> Any:
    """The mean of its roots."""
    return -f.nth(f.degree() - 1) / (f.degree() * f.LC())


def _preimages(h: Any, value: Any) -> list[Any]:
    """The roots of h = value, if h is a (x - centre)^n + c."""
    n, a, centre = h.degree(), h.LC(), _centre(h)
    if ((power := h.shift(centre)) - power.TC()).length() > 1:
        return []
    radicand = (value - power.TC()) / a
    is_negative = bool(not radicand.has(sympy.I) and radicand.evalf(30, maxn=2000).is_negative)
    size = sympy.root(-radicand if is_negative else radicand, n)
    turns = (sympy.pi * (2 * k + is_negative) / n for k in range(n))
    return [centre + size * (sympy.cos(t) + sympy.I * sympy.sin(t)) for t in turns]

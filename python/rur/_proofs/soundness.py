"""Exact substitution of a representation into the equations."""

import math
import random
from collections.abc import Sequence
from typing import cast

from flint import fmpq_poly, fmpz, fmpz_mpoly, fmpz_poly

from rur._check import GenericPoint, Term, is_solution
from rur._model import AnyRepresentation, Representation, System
from rur._proofs.child_process import in_child

# One product with a result of this many bits takes about a tenth of a second.
_QUICK_BITS = 10**7


def is_sound(system: System, representation: AnyRepresentation) -> bool:
    """Whether the roots of f give distinct solutions, on which the form takes those values.

    The check modulo a prime proves that f is squarefree and that no denominator vanishes. Over
    GF(p) it proves the rest too. The prime has no seed, or some right answers would always fail.
    """
    if not is_solution(system, representation, random.Random()):
        return False
    if system.characteristic:
        return True
    rur = cast("Representation[fmpz_poly]", representation)
    if math.prod(factor for factor, _ in rur.factors) != rur.f:
        return False

    # x_i = point[i + 1] / point[0], and T = form . x
    common = fmpz(math.lcm(*map(int, rur.denominators)))
    point = [rur.f.derivative() * common]
    point += [g * (common // d) for g, d in zip(rur.numerators, rur.denominators, strict=True)]
    form = sum((x * c for c, x in zip(rur.form, point[1:], strict=True)), -point[0].left_shift(1))
    if not (form % rur.f).is_zero():
        return False

    equations = [_homogenized(polynomial) for polynomial in system.polynomials]
    degree = max((int(polynomial.total_degree()) for polynomial in system.polynomials), default=0)
    height = max(x.height_bits() for x in point) + rur.f.degree().bit_length()
    # Products grow with the square of the degree unless they are reduced modulo f. That in turn
    # lengthens them, by the leading coefficient and the largest root for each degree that goes.
    growth = rur.f.degree() * (rur.f.leading_coefficient().bit_length() + _root_bits(rur.f))
    bits, reduces = min((degree * height, False), (height + growth, True))
    is_long = degree * rur.f.degree() * bits > _QUICK_BITS
    return in_child(_vanish, is_long)(equations, [g.coeffs() for g in (rur.f, *point)], reduces)


def _homogenized(polynomial: fmpz_mpoly) -> list[Term]:
    degree = int(polynomial.total_degree())
    monomials = [list(map(int, exponents)) for exponents in polynomial.monoms()]
    return [([degree - sum(m), *m], c) for m, c in zip(monomials, polynomial.coeffs(), strict=True)]


def _root_bits(f: fmpz_poly) -> int:
    """About the length of the largest root, by Fujiwara's bound."""
    top, *rest = (c.bit_length() for c in reversed(f.coeffs()))
    return 1 + max(0, *((bits - top) // k for k, bits in enumerate(rest, 1)))


def _vanish(equations: Sequence[list[Term]], polynomials: list[list[fmpz]], reduces: bool) -> bool:
    """Whether the first of the polynomials divides each equation's value at the others."""
    f, *point = map(fmpz_poly, polynomials)
    if reduces:
        rational = GenericPoint(list(map(fmpq_poly, point)), fmpq_poly, lambda g: g % fmpq_poly(f))
        return all(rational.evaluate(terms).is_zero() for terms in equations)
    integral = GenericPoint(point, fmpz_poly, lambda g: g)
    return all((integral.evaluate(terms) % f).is_zero() for terms in equations)

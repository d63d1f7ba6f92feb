"""Where a polynomial in the unknowns vanishes, as a divisor of f."""

from flint import fmpq_mpoly, fmpq_poly, fmpz_poly

from rur._model import Representation
from rur._points.factors.gcd import gcd


def vanishing_divisor(h: fmpq_mpoly, rur: Representation[fmpz_poly], f: fmpz_poly) -> fmpz_poly:
    """The divisor of f, itself a divisor of rur.f, at whose roots h is zero."""
    modulus = fmpq_poly(f)
    bases = [fmpq_poly(g, d) for g, d in zip(rur.numerators, rur.denominators, strict=True)]
    bases.append(fmpq_poly(rur.f.derivative()))
    degree, total = h.total_degree(), fmpq_poly(0)
    for exponents, coefficient in h.terms():
        # The power of f' clears the denominators, and is zero at no root.
        term = fmpq_poly(coefficient)
        for base, exponent in zip(bases, (*exponents, degree - sum(exponents)), strict=True):
            if exponent:
                term = _shortened(term * _power(base, int(exponent), modulus), modulus)
        total += term
    return gcd(f, total.numer())


def _power(base: fmpq_poly, exponent: int, modulus: fmpq_poly) -> fmpq_poly:
    if exponent == 1:
        return base
    square = _shortened(_power(base, exponent // 2, modulus) ** 2, modulus)
    return square * base if exponent % 2 else square


def _shortened(polynomial: fmpq_poly, modulus: fmpq_poly) -> fmpq_poly:
    """Reducing can make coefficients `degree` times as long, so it waits for that many terms."""
    return polynomial % modulus if polynomial.degree() > modulus.degree() ** 2 else polynomial

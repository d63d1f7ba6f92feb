"""Where a polynomial in the unknowns vanishes, as a divisor of f."""

from functools import cache
from itertools import compress

from flint import fmpq_mpoly, fmpq_poly, fmpz_poly

from rur._model import Representation
from rur._points.factors.gcd import gcd
from rur._points.factors.rational_roots import scaled_root_bits


def vanishing_divisor(h: fmpq_mpoly, rur: Representation[fmpz_poly], f: fmpz_poly) -> fmpz_poly:
    """The divisor of f, itself a divisor of rur.f, at whose roots h is zero."""
    modulus = fmpq_poly(f)
    bases = [fmpq_poly(g, d) for g, d in zip(rur.numerators, rur.denominators, strict=True)]
    # An unknown that is the form is T itself. The others are quotients by f'.
    is_quotient = [not is_form(rur, i) for i in range(len(bases))]
    bases = [base if q else fmpq_poly([0, 1]) for base, q in zip(bases, is_quotient, strict=True)]
    bases.append(fmpq_poly(rur.f.derivative()))

    @cache
    def power(i: int, exponent: int) -> fmpq_poly:
        if exponent == 1:
            return bases[i]
        return _shortened(power(i, exponent // 2) * power(i, (exponent + 1) // 2), modulus)

    degrees = [sum(compress(exponents, is_quotient)) for exponents in h.monoms()]
    top, total = max(degrees, default=0), fmpq_poly(0)
    for (exponents, coefficient), degree in zip(h.terms(), degrees, strict=True):
        # The power of f' clears the denominators, and is zero at no root.
        term = fmpq_poly(coefficient)
        for i, exponent in enumerate((*exponents, top - degree)):
            if exponent:
                term = _shortened(term, modulus) * power(i, int(exponent))
        total += term
    return gcd(f, total.numer())


def is_form(rur: Representation[fmpz_poly], variable: int) -> bool:
    return all(c == (i == variable) for i, c in enumerate(rur.form))


def _shortened(polynomial: fmpq_poly, modulus: fmpq_poly) -> fmpq_poly:
    """The remainder, if it takes less room. Each degree that goes lengthens the coefficients."""
    degree, excess = modulus.degree(), polynomial.degree() - modulus.degree()
    if excess < degree:
        return polynomial
    growth = scaled_root_bits(modulus.numer())
    is_shorter = degree * growth < polynomial.numer().height_bits()
    return polynomial % modulus if is_shorter else polynomial

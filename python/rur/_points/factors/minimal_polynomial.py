"""The minimal polynomial of a coordinate, by lifting its characteristic polynomial from primes."""

import random
from collections.abc import Iterator

from flint import fmpz_poly, nmod_poly

from rur._model import Representation
from rur._points.factors.monic import lift_monic
from rur._points.factors.substitution import is_form
from rurcore._arithmetic import random_primes

# Further primes at which the lifted polynomial must be right, each with odds of 2^-28 otherwise.
_WITNESSES = 2


def minimal_polynomial(
    rur: Representation[fmpz_poly], variable: int, factor: fmpz_poly
) -> fmpz_poly:
    """That of a coordinate at the roots of an irreducible factor of f."""
    if is_form(rur, variable):
        return factor
    generator = random.Random(str(factor))
    images = _images(rur, variable, factor, generator)
    while True:
        charpoly = lift_monic(images, generator)
        assert charpoly is not None
        witnesses = (next(images) for _ in range(_WITNESSES))
        lead = charpoly.leading_coefficient()
        if all(nmod_poly(charpoly, image.modulus()) == image * lead for image in witnesses):
            [(minimal, _)] = charpoly.factor_squarefree()[1]
            return minimal


def _images(
    rur: Representation[fmpz_poly], variable: int, factor: fmpz_poly, generator: random.Random
) -> Iterator[nmod_poly]:
    """The characteristic polynomial, modulo each prime where the coordinate has a value."""
    denominator = rur.f.derivative() * rur.denominators[variable]
    for p in random_primes(generator):
        modulus = nmod_poly(factor, p)
        common, inverse, _ = nmod_poly(denominator, p).xgcd(modulus)
        if modulus.degree() == factor.degree() and common.is_one():
            yield _charpoly(nmod_poly(rur.numerators[variable], p) * inverse % modulus, modulus)


def _charpoly(x: nmod_poly, modulus: nmod_poly) -> nmod_poly:
    """The product of X - x(t) over the roots t of the modulus, from the power sums."""
    p, degree = modulus.modulus(), modulus.degree()
    # The sum of a(t) over the roots is the top coefficient of a * modulus' % modulus, made monic.
    weighted = modulus.derivative() / modulus.leading_coefficient()
    sums = []
    for _ in range(degree):
        weighted = weighted * x % modulus
        sums.append(-weighted[degree - 1])
    # The reversed polynomial has these as its logarithmic derivative. Newton's method finds it.
    wanted, series, length = nmod_poly(sums, p), nmod_poly([1], p), 1
    while length <= degree:
        length *= 2
        found = series.derivative() * series.inverse_series_trunc(length)
        series = series.mul_low(1 + (wanted - found).truncate(length).integral(), length)
    return series.truncate(degree + 1).reverse(degree)

"""Common divisors of polynomials with long coefficients."""

import random
from itertools import chain

from flint import fmpz_poly, nmod_poly

from rur._points.factors.monic import lift_monic
from rurcore._arithmetic import random_primes

# FLINT takes primes for the height of the arguments, and we for that of the divisor, which is often
# far less. Below this height it needs so few that it wins anyway.
_LEAST_HEIGHT = 1000


def gcd(f: fmpz_poly, g: fmpz_poly) -> fmpz_poly:
    """The greatest common divisor of a primitive f and any g."""
    if max(f.height_bits(), g.height_bits()) < _LEAST_HEIGHT:
        return f.gcd(g)
    generator = random.Random(0)
    primes = (p for p in random_primes(generator) if f.leading_coefficient() % p)
    images = (nmod_poly(f, p).gcd(nmod_poly(g, p)) for p in primes)
    # No common divisor has a higher degree than this, so one that reaches it is the greatest.
    first = next(images)
    if first.degree() == 0:
        return fmpz_poly([1])
    divisor = f if first.degree() == f.degree() else lift_monic(chain([first], images), generator)
    if divisor is not None and (f % divisor).is_zero() and (g % divisor).is_zero():
        return divisor
    return f.gcd(g)

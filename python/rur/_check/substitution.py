"""The substitution check. It uses python-flint alone, and shares no code with the engine."""

import math
import random
from collections.abc import Iterable

from flint import fmpz, fmpz_mpoly, nmod_mpoly_ctx, nmod_poly

from rur._check.generic_point import GenericPoint
from rur._model import AnyRepresentation, System

# A 62-bit prime divides the discriminant of a squarefree f too rarely to do so this many times.
_TRIES = 3


def is_solution(
    system: System, representation: AnyRepresentation, generator: random.Random
) -> bool:
    """Whether each root of f gives a solution, at which the form takes that root as its value.

    No denominator may vanish there. Over GF(p) this is exact. Over Q it is tested modulo a random
    prime of 62 bits.
    """
    for _ in range(1 if system.characteristic else _TRIES):
        f = nmod_poly(representation.f, system.characteristic or random_prime(generator))
        if (coordinates := _coordinates(representation, f)) is not None:
            return _satisfies(system, representation, f, coordinates)
    return False


def avoids_poles(system: System, points: Iterable[tuple[int, ...]]) -> bool:
    """Whether no denominator is zero at any of these points over GF(p)."""
    p = system.characteristic
    ring = nmod_mpoly_ctx.get(("x", len(system.variables)), modulus=p)
    denominators = [ring.from_dict(q.to_dict()) for q in system.denominators]
    return all(int(q(*point)) for point in points for q in denominators)


def _satisfies(
    system: System, representation: AnyRepresentation, f: nmod_poly, coordinates: list[nmod_poly]
) -> bool:
    p = f.modulus()
    point = GenericPoint(coordinates, lambda c: nmod_poly([c], p), lambda g: g % f)
    terms = zip(representation.form, coordinates, strict=True)
    form_less_root = sum((x * (c % p) for c, x in terms), nmod_poly([0, -1], p))
    product = math.prod(nmod_poly(factor, p) for factor, _ in representation.factors)

    def value(polynomial: fmpz_mpoly) -> nmod_poly:
        return point.evaluate(zip(polynomial.monoms(), polynomial.coeffs(), strict=True))

    return (
        product == f
        and (form_less_root % f).is_zero()
        and all(value(polynomial).is_zero() for polynomial in system.polynomials)
        and all(value(q).gcd(f).is_one() for q in system.denominators)
    )


def _coordinates(representation: AnyRepresentation, f: nmod_poly) -> list[nmod_poly] | None:
    """As polynomials in T modulo f and its prime. None if the representation degenerates there."""
    p = f.modulus()
    common, inverse, _ = f.derivative().xgcd(f)
    denominators = [int(denominator % p) for denominator in representation.denominators]
    if f.degree() != representation.f.degree() or not common.is_one() or not all(denominators):
        return None
    pairs = zip([nmod_poly(g, p) for g in representation.numerators], denominators, strict=True)
    return [g * pow(d, -1, p) * inverse % f for g, d in pairs]


def random_prime(generator: random.Random) -> int:
    """A prime of 62 bits: FLINT's test is exact for one word."""
    while not fmpz(p := 2**61 | generator.getrandbits(61) | 1).is_probable_prime():
        pass
    return p

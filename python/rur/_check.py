"""The substitution check. It uses python-flint alone, and shares no code with the engine."""

import math
import random
from collections import defaultdict
from collections.abc import Iterable

from flint import fmpz, fmpz_mpoly, nmod_mpoly_ctx, nmod_poly

from rur._representation import AnyRepresentation
from rur._system import System

# A 62-bit prime divides the discriminant of a squarefree f too rarely to do so this many times.
_TRIES = 3

_Powers = tuple[tuple[int, int], ...]  # the variables of a monomial, each with its exponent


def is_solution(
    system: System, representation: AnyRepresentation, generator: random.Random
) -> bool:
    """Whether each root of f gives a solution, at which the form takes that root as its value.

    No denominator may vanish there. Over GF(p) this is exact. Over Q it is tested modulo a random
    prime of 62 bits.
    """
    for _ in range(1 if system.characteristic else _TRIES):
        p = system.characteristic or _random_prime(generator)
        if (point := _generic_point(representation, p)) is not None:
            return point.satisfies(system, representation)
    return False


def avoids_poles(system: System, points: Iterable[tuple[int, ...]]) -> bool:
    """Whether no denominator is zero at any of these points over GF(p)."""
    p = system.characteristic
    ring = nmod_mpoly_ctx.get(("x", len(system.variables)), modulus=p)
    denominators = [ring.from_dict(q.to_dict()) for q in system.denominators]
    return all(int(q(*point)) for point in points for q in denominators)


class _Point:
    """A point whose coordinates are polynomials in T modulo f and p."""

    def __init__(self, f: nmod_poly, coordinates: list[nmod_poly]) -> None:
        self.f, self.coordinates, self.p = f, coordinates, f.modulus()
        self._powers = {(variable, 1): x for variable, x in enumerate(coordinates)}

    def satisfies(self, system: System, representation: AnyRepresentation) -> bool:
        terms = zip(representation.form, self.coordinates, strict=True)
        form_less_root = sum((x * (c % self.p) for c, x in terms), nmod_poly([0, -1], self.p))
        product = math.prod(nmod_poly(factor, self.p) for factor, _ in representation.factors)
        return (
            product == self.f
            and (form_less_root % self.f).is_zero()
            and all(self.evaluate(polynomial).is_zero() for polynomial in system.polynomials)
            and all(self.evaluate(q).gcd(self.f).is_one() for q in system.denominators)
        )

    def evaluate(self, polynomial: fmpz_mpoly) -> nmod_poly:
        """Terms that differ in their last variable alone are summed before any product."""
        sums: dict[int, dict[_Powers, nmod_poly]] = defaultdict(dict)  # by the number of powers

        def add(powers: _Powers, value: nmod_poly) -> None:
            alike = sums[len(powers)]
            alike[powers] = alike[powers] + value if powers in alike else value

        for exponents, coefficient in zip(polynomial.monoms(), polynomial.coeffs(), strict=True):
            powers = tuple([(variable, e) for variable, e in enumerate(map(int, exponents)) if e])
            scalar = nmod_poly([coefficient], self.p)
            add(powers[:-1], scalar * self.power(*powers[-1]) if powers else scalar)
        for length in range(max(sums), 0, -1):
            for powers, value in sums[length].items():
                add(powers[:-1], value % self.f * self.power(*powers[-1]))
            del sums[length]
        return sums[0][()] % self.f

    def power(self, variable: int, exponent: int) -> nmod_poly:
        if (variable, exponent) not in self._powers:
            half = exponent // 2
            product = self.power(variable, half) * self.power(variable, exponent - half)
            self._powers[variable, exponent] = product % self.f
        return self._powers[variable, exponent]


def _generic_point(representation: AnyRepresentation, p: int) -> _Point | None:
    """None if the representation degenerates modulo p."""
    f = nmod_poly(representation.f, p)
    common, inverse, _ = f.derivative().xgcd(f)
    denominators = [int(denominator % p) for denominator in representation.denominators]
    if f.degree() != representation.f.degree() or not common.is_one() or not all(denominators):
        return None
    pairs = zip([nmod_poly(g, p) for g in representation.numerators], denominators, strict=True)
    return _Point(f, [g * pow(d, -1, p) * inverse % f for g, d in pairs])


def _random_prime(generator: random.Random) -> int:
    """A prime of 62 bits: FLINT's test is exact for one word."""
    while not fmpz(p := 2**61 | generator.getrandbits(61) | 1).is_probable_prime():
        pass
    return p

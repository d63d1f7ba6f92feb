"""Values of an integer polynomial to a given relative accuracy, however much cancels."""

import math
from functools import cached_property

from flint import acb, acb_mat, acb_poly, ctx, fmpz, fmpz_poly

# Bits beyond the expected need. One more limb costs far less than a second evaluation.
_GUARD = 64


class Evaluator:
    """A polynomial z^shift g(z^stride), with g cut into blocks of about sqrt(degree) terms.

    Horner's rule would lose up to half a bit a term, since complex balls are rectangles. Blocks
    lose that much a block, and their products have one real factor.
    """

    def __init__(self, f: fmpz_poly) -> None:
        self.f = f
        coefficients = f.coeffs()
        exponents = [k for k, c in enumerate(coefficients) if c]
        self._shift = exponents[0]
        self._stride = math.gcd(*(k - self._shift for k in exponents)) or 1
        terms = coefficients[self._shift :: self._stride]
        self._width = width = math.isqrt(len(terms))
        terms += [fmpz(0)] * (-len(terms) % width)
        self._blocks = acb_mat(len(terms) // width, width, [acb(c) for c in terms])

    @cached_property
    def derivative(self) -> "Evaluator":
        return Evaluator(self.f.derivative())

    def __call__(self, z: acb, bits: int, loss: int = 0) -> tuple[acb, int]:
        """The value at an exact point, and the bits that cancelled. `loss` is a guess at those."""
        precision = bits + loss + _GUARD
        while True:
            with ctx.workprec(precision):
                value = self._ball(z)
            accuracy = min(value.rel_accuracy_bits(), precision)
            if accuracy >= bits:
                return value, precision - accuracy
            precision += bits - accuracy + _GUARD if accuracy > 0 else precision

    def _ball(self, z: acb) -> acb:
        base, powers = z**self._stride, [acb(1)]
        for _ in range(self._width):
            powers.append(powers[-1] * base)
        giant = powers.pop()
        sums = self._blocks * acb_mat(self._width, 1, powers)
        return acb_poly(sums.entries())(giant) * z**self._shift

"""Values of an integer polynomial to a given relative accuracy, however much cancels."""

import math
from functools import cached_property

from flint import acb, acb_mat, acb_poly, arb, ctx, fmpq_poly, fmpz_poly

# Bits beyond the expected need. One more limb costs far less than a second evaluation.
_GUARD = 64
_ZERO = arb(0)


class Evaluator:
    """f as y^order g(y^stride) for y = z - centre, with g cut into blocks of sqrt(degree) terms.

    Horner's rule would lose up to half a bit a term, since complex balls are rectangles. Blocks
    lose that much a block, and their products have one real factor.
    """

    def __init__(self, f: fmpz_poly, centre: arb = _ZERO, shifted: fmpq_poly | None = None) -> None:
        """An exact centre other than 0 comes with `shifted`, which is f(centre + y)."""
        self.f, self.centre = f, centre
        self._shifted = fmpq_poly(f) if shifted is None else shifted
        scale = 1 - self._shifted.denom().bit_length()  # the denominator is a power of two
        self.taylor = [acb(arb((c, scale))) for c in self._shifted.numer().coeffs()]
        exponents = [k for k, c in enumerate(self.taylor) if not c.is_zero()]
        self._order = exponents[0]
        self._stride = math.gcd(*(k - self._order for k in exponents)) or 1
        terms = self.taylor[self._order :: self._stride]
        self._width = width = math.isqrt(len(terms))
        terms += [acb(0)] * (-len(terms) % width)
        self._blocks = acb_mat(len(terms) // width, width, terms)

    @cached_property
    def derivative(self) -> "Evaluator":
        return Evaluator(self.f.derivative(), self.centre, self._shifted.derivative())

    def __call__(self, z: acb, bits: int, loss: int = 0) -> tuple[acb, int]:
        """The value at an exact point, and the bits that cancelled. `loss` is a guess at those."""
        precision = bits + loss + _GUARD
        while True:
            with ctx.workprec(precision):
                value = self._ball(z - self.centre)
            accuracy = min(value.rel_accuracy_bits(), precision)
            if accuracy >= bits:
                return value, precision - accuracy
            precision += bits - accuracy + _GUARD if accuracy > 0 else precision

    def _ball(self, y: acb) -> acb:
        base, powers = y**self._stride, [acb(1)]
        for _ in range(self._width):
            powers.append(powers[-1] * base)
        giant = powers.pop()
        sums = self._blocks * acb_mat(self._width, 1, powers)
        return acb_poly(sums.entries())(giant) * y**self._order

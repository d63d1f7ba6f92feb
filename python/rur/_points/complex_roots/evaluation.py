"""Values of an integer polynomial to a given relative accuracy, however much cancels."""

from functools import cached_property

from flint import acb, arb, ctx, fmpq_poly, fmpz_poly

# Bits beyond the expected need. One more limb costs far less than a second evaluation.
_GUARD = 64
_ZERO = arb(0)


class Evaluator:
    """f as a multiple of y^order g(y^stride), for y = z - centre."""

    def __init__(self, f: fmpz_poly, centre: arb = _ZERO, shifted: fmpq_poly | None = None) -> None:
        """An exact centre other than 0 comes with `shifted`, which is f(centre + y)."""
        self.f, self.centre = f, centre
        self._shifted = fmpq_poly(f) if shifted is None else shifted
        numerator = self._shifted.numer()
        # The denominator is a power of two.
        self._scale = arb((1, 1 - self._shifted.denom().bit_length()))
        self._order = next(k for k in range(len(numerator)) if numerator[k])
        self._g, self._stride = numerator.right_shift(self._order).deflation()

    @cached_property
    def taylor(self) -> list[acb]:
        return [acb(c) * self._scale for c in self._shifted.numer().coeffs()]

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
        return self._g(y**self._stride) * y**self._order * self._scale

"""The solutions at the real roots of a piece, through local models of the numerators."""

from collections.abc import Sequence

from flint import arb, fmpz_poly

from rur._model import Representation
from rur._points.balls import Box
from rur._points.factors import Piece
from rur._points.families.algebraic import AlgebraicFamily
from rur._points.real_roots import Models, RealRoot, real_roots

# Lets a value be this much smaller than foreseen without a second try.
_SPARE_BITS = 24


class RealFamily(AlgebraicFamily):
    def __init__(self, piece: Piece, rur: Representation[fmpz_poly]) -> None:
        self._roots = real_roots(piece.f)
        super().__init__(len(self._roots), piece, rur)

    def _root(self, index: int, bits: int) -> arb:
        return self._roots[index].enclosure(bits)

    def _enclose(self, indices: Sequence[int], bits: int) -> list[Box]:
        rur, roots = self._rur, [self._roots[index] for index in indices]
        # The piece's own derivative gives a first guess, and that of f a better one.
        guesses = [root.cancellation for root in roots]
        slopes, guesses = self._values(rur.f.derivative(), roots, guesses, bits + 4)
        columns = []
        for i, (numerator, scale) in enumerate(zip(rur.numerators, rur.denominators, strict=True)):
            if i in self._piece.zeros:
                columns.append([arb(0)] * len(roots))
            else:
                values, _ = self._values(numerator, roots, guesses, bits + 4)
                columns.append([v / (s * scale) for v, s in zip(values, slopes, strict=True)])
        return list(zip(*columns, strict=True))

    def _values(
        self, polynomial: fmpz_poly, roots: list[RealRoot], guesses: list[int], bits: int
    ) -> tuple[list[arb], list[int]]:
        """Values that are not zero, to a relative accuracy, and the bits that cancel in them."""
        models = Models(polynomial, self._rur.f.degree() - 1)
        values, cancelled = [arb(0)] * len(roots), list(guesses)
        # The neediest root goes first, so that the models made for it serve the others.
        for k in sorted(range(len(roots)), key=lambda k: -guesses[k]):
            unit = models.height(roots[k].chart) - bits - _SPARE_BITS
            while True:
                values[k] = roots[k].value(models, unit - cancelled[k])
                if (accuracy := values[k].rel_accuracy_bits()) >= bits:
                    break
                cancelled[k] += _SPARE_BITS + bits - (accuracy if accuracy > 0 else -cancelled[k])
        return values, cancelled

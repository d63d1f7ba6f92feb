"""The solutions at the real roots of a small piece, where the overhead is all that counts."""

from collections.abc import Sequence
from typing import cast

from flint import acb, arb, fmpz_poly

from rur._model import Representation
from rur._points.balls import Box, working_precision
from rur._points.factors import Piece
from rur._points.families import quotients
from rur._points.families.algebraic import AlgebraicFamily

# Enough for the default precision, and few enough for FLINT to finish in two words.
_FIRST_BITS = 120


class SmallFamily(AlgebraicFamily):
    """FLINT finds all the roots, and lists the real ones in increasing order."""

    def __init__(self, piece: Piece, rur: Representation[fmpz_poly]) -> None:
        self._piece, self._bits = piece, 0
        super().__init__(len(self._enclosures(_FIRST_BITS)), piece, rur)

    def _root(self, index: int, bits: int) -> arb:
        return self._enclosures(bits)[index]

    def _enclose(self, indices: Sequence[int], bits: int) -> Sequence[Box]:
        zeros = self._piece.zeros
        return quotients.coordinates(self._rur, zeros, self._enclosures, indices, bits)

    def _enclosures(self, bits: int) -> list[arb]:
        if self._bits < bits:
            with working_precision(bits):
                # python-flint's stub leaves out the multiplicities.
                roots = cast("list[tuple[acb, int]]", self._piece.f.complex_roots())
            self._roots, self._bits = [z.real for z, _ in roots if z.imag.is_zero()], bits
        return self._roots

"""The solutions at the roots of a piece that are not real."""

from collections.abc import Sequence

from flint import acb, fmpz_poly

from rur._model import Representation
from rur._points.balls import Box, working_precision
from rur._points.complex_roots import ComplexRoots
from rur._points.factors import Piece
from rur._points.families import quotients
from rur._points.families.algebraic import AlgebraicFamily


class ComplexFamily(AlgebraicFamily):
    """Solution 2k is at the k-th root above the real axis, and solution 2k + 1 is its conjugate."""

    def __init__(self, piece: Piece, rur: Representation[fmpz_poly]) -> None:
        with working_precision(64):
            self._roots = ComplexRoots(piece.f)
            self._upper = [k for k, z in enumerate(self._roots.enclosures(2)) if z.imag > 0]
        super().__init__(2 * len(self._upper), piece, rur)

    def _root(self, index: int, bits: int) -> acb:
        return _mirrored(self._roots.enclosure(self._upper[index // 2], bits), index)

    def _enclose(self, indices: Sequence[int], bits: int) -> list[Box]:
        upper = sorted({self._upper[index // 2] for index in indices})
        guesses = {k: self._roots.cancellation(k) for k in upper}
        points = quotients.coordinates(
            self._rur, self._piece.zeros, self._roots.enclosure, guesses, bits
        )
        at = dict(zip(upper, points, strict=True))
        return [tuple(_mirrored(z, i) for z in at[self._upper[i // 2]]) for i in indices]


def _mirrored(z: acb, index: int) -> acb:
    return z.conjugate(exact=True) if index % 2 else z

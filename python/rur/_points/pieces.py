"""Splitting f, so that the roots of each part have all that is exact about them in common."""

from collections.abc import Iterator
from dataclasses import dataclass
from math import prod

from flint import fmpq, fmpz_poly

from rur._points.rational_roots import rational_roots
from rur._representation import Representation


@dataclass(frozen=True)
class Piece:
    """A divisor of f with no rational root.

    At all its roots the multiplicity is the same, and the same coordinates are zero.
    """

    f: fmpz_poly
    multiplicity: int
    zeros: frozenset[int] = frozenset()


def split_rational(f: fmpz_poly) -> tuple[list[fmpq], fmpz_poly]:
    """The rational roots of a squarefree polynomial, and the rest of it."""
    roots = rational_roots(f)
    if roots:
        f //= prod((fmpz_poly([-root.p, root.q]) for root in roots), start=fmpz_poly([1]))
    return roots, f


def split_by_zeros(piece: Piece, rur: Representation[fmpz_poly]) -> list[Piece]:
    pieces = [piece] if piece.f.degree() > 0 else []
    for index, numerator in enumerate(rur.numerators):
        pieces = [part for piece in pieces for part in _split(piece, index, numerator)]
    return pieces


def _split(piece: Piece, index: int, numerator: fmpz_poly) -> Iterator[Piece]:
    common = piece.f.gcd(numerator)
    if common.degree() == 0:
        yield piece
        return
    yield Piece(common, piece.multiplicity, piece.zeros | {index})
    if common.degree() < piece.f.degree():
        yield Piece(piece.f // common, piece.multiplicity, piece.zeros)

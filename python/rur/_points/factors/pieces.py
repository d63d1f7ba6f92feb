"""Splitting f, so that the roots of each part have all that is exact about them in common."""

from collections.abc import Iterator
from math import prod
from typing import NamedTuple

from flint import fmpq, fmpz_poly

from rur._model import Representation
from rur._points.factors.gcd import gcd
from rur._points.factors.rational_roots import rational_roots

# An irreducible polynomial lacks a root modulo about a third of all primes, so these few spare most
# of them the cost of factoring.
_SIEVE_PRIMES = (2, 3, 5, 7, 11)


class Piece(NamedTuple):
    """A divisor of f with no rational root.

    At all its roots the multiplicity is the same, and the same coordinates are zero.
    """

    f: fmpz_poly
    multiplicity: int
    zeros: frozenset[int] = frozenset()


def is_small(f: fmpz_poly) -> bool:
    """Whether FLINT's general routines are done before ours would have started.

    With longer coefficients, roots can be so close that FLINT takes long to part them.
    """
    return f.degree() <= 8 and f.height_bits() <= 64


def split_rational(f: fmpz_poly) -> tuple[list[fmpq], fmpz_poly]:
    """The rational roots of a primitive squarefree polynomial, and the rest of it."""
    roots = _small_rational_roots(f) if is_small(f) else rational_roots(f)
    if len(roots) == f.degree():
        return roots, fmpz_poly([1])
    if roots:
        f //= prod((fmpz_poly([-root.p, root.q]) for root in roots), start=fmpz_poly([1]))
    return roots, f


def _small_rational_roots(f: fmpz_poly) -> list[fmpq]:
    """A rational root is also a root modulo each prime that keeps the degree."""
    lead = int(f.leading_coefficient())
    values = [int(f(x)) for x in range(_SIEVE_PRIMES[-1])]
    for p in _SIEVE_PRIMES:
        if lead % p and 0 not in [value % p for value in values[:p]]:
            return []
    return [fmpq(-g[0], g[1]) for g, _ in f.factor()[1] if g.degree() == 1]


def split_by_zeros(piece: Piece, rur: Representation[fmpz_poly]) -> list[Piece]:
    pieces = [piece]
    for index, numerator in enumerate(rur.numerators):
        pieces = [part for piece in pieces for part in _split(piece, index, numerator)]
    return pieces


def _split(piece: Piece, index: int, numerator: fmpz_poly) -> Iterator[Piece]:
    common = gcd(piece.f, numerator)
    if common.degree() == 0:
        yield piece
        return
    yield Piece(common, piece.multiplicity, piece.zeros | {index})
    if common.degree() < piece.f.degree():
        yield Piece(piece.f // common, piece.multiplicity, piece.zeros)

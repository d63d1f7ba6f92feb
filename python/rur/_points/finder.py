"""The points of a representation over Q. What one request finds is kept for the next."""

from collections.abc import Sequence
from functools import cached_property
from typing import cast

from flint import acb, arb, fmpq, fmpz_poly

from rur._model import Condition, Representation
from rur._points.factors import Piece, is_small, split_by_zeros, split_rational
from rur._points.families.family import Family, Solution, refine
from rur._points.families.rational import RationalFamily
from rur._points.families.small import SmallFamily
from rur._points.ordering import LEAST_BITS, in_order
from rur._points.point import Point


class Finder:
    def __init__(self, variables: tuple[str, ...], rur: Representation[fmpz_poly]) -> None:
        self._variables, self._rur = variables, rur
        self._rational: list[Solution] = []
        self._irrational: list[Piece] = []
        for factor, multiplicity in rur.factors:
            roots, rest = split_rational(factor)
            if roots:
                self._rational += RationalFamily(roots, multiplicity, rur).solutions()
            if rest.degree() > 0:
                self._irrational.append(Piece(rest, multiplicity))

    def rational(self, conditions: Sequence[Condition]) -> list[Point[fmpq]]:
        points = [
            Point(self._variables, exact, s.family.multiplicity, s)
            for s in _satisfying(self._rational, conditions)
            if (exact := s.family.exact(s.number))
        ]
        return sorted(points, key=tuple)

    def real(self, bits: int, conditions: Sequence[Condition]) -> list[Point[arb]]:
        return [
            Point(self._variables, cast("tuple[arb, ...]", box), s.family.multiplicity, s)
            for s, box in in_order(_satisfying(self._real, conditions), bits)
        ]

    def complex(self, bits: int) -> list[Point[acb]]:
        boxes = in_order(self._real, bits) + in_order(self._nonreal, bits)
        return [
            Point(self._variables, tuple(map(acb, box)), s.family.multiplicity, s)
            for s, box in boxes
        ]

    @cached_property
    def _pieces(self) -> list[Piece]:
        return [part for piece in self._irrational for part in split_by_zeros(piece, self._rur)]

    @cached_property
    def _real(self) -> list[Solution]:
        families = [self._real_family(piece) for piece in self._pieces]
        return self._rational + [s for family in families for s in family.solutions()]

    def _real_family(self, piece: Piece) -> Family:
        if is_small(piece.f):
            return SmallFamily(piece, self._rur)
        from rur._points.families.real import RealFamily  # small systems do without it

        return RealFamily(piece, self._rur)

    @cached_property
    def _nonreal(self) -> list[Solution]:
        from rur._points.families.complex import ComplexFamily  # real points do without it

        return [s for piece in self._pieces for s in ComplexFamily(piece, self._rur).solutions()]


def _satisfying(solutions: list[Solution], conditions: Sequence[Condition]) -> list[Solution]:
    if not conditions:
        return solutions
    refine(solutions, LEAST_BITS)
    return [
        s for s in solutions if all(s.family.sign(s.number, h) in signs for h, signs in conditions)
    ]

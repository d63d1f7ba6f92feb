"""The points that meet some conditions, in order. What one request finds is kept for the next."""

from collections.abc import Sequence
from typing import NamedTuple, cast

from flint import acb, arb, fmpq

from rur._model import Condition
from rur._points.families.family import Solution, refine
from rur._points.ordering import LEAST_BITS, in_order
from rur._points.point import Point
from rur._points.roots import Supply


class Finder(NamedTuple):
    variables: tuple[str, ...]
    supply: Supply

    def rational(self, conditions: Sequence[Condition]) -> list[Point[fmpq]]:
        exact = dict(self.supply.rational)
        points = [
            Point(self.variables, exact[s], s.family.multiplicity, s)
            for s in _satisfying(list(exact), conditions)
        ]
        return sorted(points, key=tuple)

    def real(self, bits: int, conditions: Sequence[Condition]) -> list[Point[arb]]:
        return [
            Point(self.variables, cast("tuple[arb, ...]", box), s.family.multiplicity, s)
            for s, box in in_order(_satisfying(self.supply.real, conditions), bits)
        ]

    def complex(self, bits: int, conditions: Sequence[Condition]) -> list[Point[acb]]:
        return [
            Point(self.variables, tuple(map(acb, box)), s.family.multiplicity, s)
            for solutions in (self.supply.real, self.supply.nonreal)
            for s, box in in_order(_satisfying(solutions, conditions), bits)
        ]


def _satisfying(solutions: list[Solution], conditions: Sequence[Condition]) -> list[Solution]:
    if not conditions:
        return solutions
    from rur._points.conditions import meets  # a run without them does not load it

    refine(solutions, LEAST_BITS)
    return [s for s in solutions if all(meets(s, condition) for condition in conditions)]

"""Angles, held exactly: combinations of pi and of the arccosines of a solution's coordinates."""

import math
from collections.abc import Iterable, Mapping
from typing import NamedTuple

from flint import arb, fmpq

from rur._points.balls import is_zero, working_precision
from rur._points.families.family import Solution


class Arccosine(NamedTuple):
    """That of a coordinate strictly between -1 and 1."""

    solution: Solution
    place: int


class Arc(NamedTuple):
    """A whole multiple of it is the argument of an algebraic number on the unit circle."""

    weights: Mapping[Arccosine, fmpq]
    phase: fmpq  # the weight of pi

    @classmethod
    def sum(cls, terms: Iterable[tuple[fmpq, "Arc"]], phase: fmpq | int = 0) -> "Arc":
        weights: dict[Arccosine, fmpq] = {}
        for factor, arc in terms:
            phase += factor * arc.phase
            for key, weight in arc.weights.items():
                weights[key] = weights.get(key, 0) + factor * weight
        return cls({key: weight for key, weight in weights.items() if weight}, fmpq(phase))

    def shifted(self, phase: fmpq | int) -> "Arc":
        return Arc(self.weights, self.phase + phase)

    def ball(self, bits: int) -> arb:
        """It gains accuracy with the bits, but is promised none."""
        cosines = [solution.box(bits)[place].real for solution, place in self.weights]
        with working_precision(bits + 8):
            terms = (c.acos() * w for c, w in zip(cosines, self.weights.values(), strict=True))
            return sum(terms, arb.pi() * self.phase)

    @property
    def order(self) -> int:
        """The least multiple that has whole weights."""
        return math.lcm(*(int(weight.q) for weight in self.weights.values()))

    def height(self) -> float:
        """A bound on Weil's height of exp(i arc), in bits."""
        return sum(
            abs(float(weight)) * (solution.family.height(solution.number, place) + 2)
            for (solution, place), weight in self.weights.items()
        )

    def is_zero(self) -> bool:
        return is_zero(self.ball, self._gap) if self.weights else self.phase == 0

    def _gap(self) -> float:
        """Liouville's inequality, for exp(i n arc) - 1, which is smaller than n arc."""
        n = math.lcm(self.order, int((self.phase / 2).q))
        family, index = next(iter(self.weights)).solution
        degree = family.field_degree(index) << len(self.weights)
        return degree * (n * self.height() + 1) + math.log2(n)

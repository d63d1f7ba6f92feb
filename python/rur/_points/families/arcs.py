"""Angles, held exactly: combinations of pi and of the arccosines of a solution's coordinates."""

import math
from collections.abc import Collection, Iterable, Mapping
from typing import NamedTuple

from flint import arb, fmpq, fmpz

from rur._points.balls import is_zero, working_precision
from rur._points.families.family import Solution

_FACTORED_BITS = 64  # Euler's function of a longer number may never be found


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
        if not self.weights:
            return self.phase == 0
        content = math.gcd(*(int(weight.p) for weight in self.weights.values()))
        primitive = Arc.sum([(fmpq(self.order, content), self)])
        return is_zero(primitive.ball, primitive._gap)

    def _gap(self) -> float:
        """Liouville's inequality, for exp(i arc) - 1, which is smaller than the arc."""
        family, index = next(iter(self.weights)).solution
        return family.field_degree(index) * relative_degree([self]) * (self.height() + 1)


def relative_degree(arcs: Collection[Arc]) -> int:
    """A bound on the degree of a field with each exp(i arc), over that of their solution.

    It takes a root of unity, a square root for each arccosine, and a root of each arc's order.
    """
    unity = fmpz(math.lcm(*(int((arc.phase / 2).q) for arc in arcs)))
    cyclotomic = unity.euler_phi() if unity.bit_length() < _FACTORED_BITS else unity
    arccosines = {arccosine for arc in arcs for arccosine in arc.weights}
    return int(cyclotomic) * math.prod(arc.order for arc in arcs) << len(arccosines)

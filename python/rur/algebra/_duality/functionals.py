"""Linear functionals on polynomials: a differential operator, evaluated at a point."""

import math
from collections.abc import Iterable, Mapping, Sequence
from itertools import product
from operator import le, sub
from typing import NamedTuple

from rur._errors import InputError, LimitError
from rur._input import declared
from rur._points.point import Point
from rur.algebra._polynomials import (
    MOST_MONOMIALS,
    Monomial,
    Polynomial,
    Ring,
    Scalar,
    listed,
    relations,
    terms,
)


class Functional(NamedTuple):
    """A combination of the coefficients of Taylor's expansion at a point."""

    point: tuple[Scalar, ...]
    weights: Mapping[Monomial, Scalar]

    def __call__(self, monomial: Monomial) -> Scalar:
        total = self.point[0] * 0
        for orders, weight in self.weights.items():
            if all(map(le, orders, monomial)):
                factors = zip(self.point, monomial, orders, strict=True)
                total += math.prod(
                    (x ** (e - k) * math.comb(e, k) for x, e, k in factors), start=weight
                )
        return total

    def multiples(self) -> list["Functional"]:
        """h -> this(m h), for each monomial m about the point that does not give zero."""
        _check_count(max((math.prod(k + 1 for k in orders) for orders in self.weights), default=0))
        boxes = (product(*(range(k + 1) for k in orders)) for orders in self.weights)
        return [self._times(m) for m in sorted({m for box in boxes for m in box})]

    def _times(self, m: Monomial) -> "Functional":
        pairs = self.weights.items()
        weights = {tuple(map(sub, k, m)): c for k, c in pairs if all(map(le, m, k))}
        return Functional(self.point, weights)


def operator_ring(ring: Ring) -> Ring:
    """dx stands for the partial derivative by x."""
    return Ring(tuple(f"d{name}" for name in ring.variables), ring.characteristic)


def read_point(ring: Ring, point: object) -> tuple[Scalar, ...]:
    """A dict by variable, a solution, or the coordinates in order."""
    if isinstance(point, Point) and set(point._variables) == set(ring.variables):
        point = [point[name] for name in ring.variables]
    if isinstance(point, Mapping):
        by_name = dict(zip(declared(list(point)) or (), point.values(), strict=True))
        if set(by_name) != set(ring.variables):
            raise InputError(f"a point must have a value for each of {', '.join(ring.variables)}")
        point = [by_name[name] for name in ring.variables]
    if len(values := listed(point, "a point")) != len(ring.variables):
        raise InputError(
            f"a point has {len(values)} coordinates for {len(ring.variables)} variables"
        )
    return tuple(map(ring.scalar, values))


def read_functionals(ring: Ring, points: object, derivatives: object) -> list[Functional]:
    places = [read_point(ring, point) for point in listed(points, "points")]
    operators = [1] * len(places) if derivatives is None else listed(derivatives, "derivatives")
    if len(operators) != len(places):
        raise InputError(f"there are {len(operators)} derivatives for {len(places)} points")
    read = operator_ring(ring).read
    return [
        Functional(place, {k: c * factorial(k) for k, c in terms(read(operator))})
        for place, operator in zip(places, operators, strict=True)
    ]


def factorial(orders: Monomial) -> int:
    return math.prod(map(math.factorial, orders))


def orthogonal(
    ring: Ring, functionals: Iterable[Functional]
) -> tuple[list[Monomial], list[Polynomial]]:
    """The staircase and the basis of the largest ideal on which the functionals vanish."""
    closure: Sequence[Functional] = [part for whole in functionals for part in whole.multiples()]
    distinct = {(f.point, frozenset(f.weights.items())): f for f in closure}.values()
    _check_count(len(distinct))
    return relations(ring, lambda monomial: [functional(monomial) for functional in distinct])


def _check_count(count: int) -> None:
    if count > MOST_MONOMIALS:
        raise LimitError(
            f"with the lower derivatives that they imply, the conditions are over the limit of "
            f"{MOST_MONOMIALS:,}"
        )

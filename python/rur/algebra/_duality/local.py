"""The local structure of an isolated solution, by Elkadi and Mourrain's integration method."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import combinations

from flint import fmpq

from rur._errors import InputError, LimitError
from rur._model.dependence import echelon, shifted
from rur.algebra._duality.functionals import factorial, operator_ring, read_point
from rur.algebra._ideal import Ideal
from rur.algebra._polynomials import (
    Monomial,
    Polynomial,
    Ring,
    read_system,
    relations,
    terms,
)

# On a curve the method never ends, and only a Gröbner basis can tell. Most multiple points are
# done before they reach this multiplicity, and so need none.
_SUSPICIOUS = 24
# Each order solves a dense system in (variables x multiplicity) unknowns: minutes, at this size.
_MOST_MULTIPLICITY = 500

_Weights = dict[Monomial, fmpq]  # of a functional, on the coefficients of Taylor's expansion


@dataclass(frozen=True, eq=False)
class DualSpace:
    """The differential operators that vanish on an ideal at one of its isolated solutions."""

    __module__ = "rur.algebra"

    basis: list[Polynomial]  # by increasing order; dx is the partial derivative by x
    primary_ideal: Ideal  # the ideal's component at the point

    @property
    def multiplicity(self) -> int:
        return len(self.basis)

    @property
    def nil_index(self) -> int:
        """The highest order of an operator. The maximal ideal's next power is in the component."""
        return int(self.basis[-1].total_degree())


def dual_space(equations: object, point: Mapping[object, object]) -> DualSpace:
    """The dual space of equations over Q at a rational solution. The point names the variables.

    >>> dual_space(["y - x^2", "y^2"], {"x": 0, "y": 0}).basis
    [1, dx, 1/2*dx^2 + dy, 1/6*dx^3 + dx*dy]
    """
    if not isinstance(point, Mapping) or not point:
        raise InputError('give the point as a dict, such as {"x": 0, "y": 1}')
    system = read_system(equations, list(point))
    if system.characteristic:
        raise InputError("a dual space is found over Q only")
    ring = Ring.of(system)
    centre = read_point(ring, point)
    moved = [x + c for x, c in zip(ring.context().gens(), centre, strict=True)]
    local = [f.compose(*moved) for f in ring.equations(system)]
    poles = (ring.polynomial(dict(terms(q))) for q in system.denominators)
    if any(f(*centre) for f in ring.equations(system)) or not all(q(*centre) for q in poles):
        raise InputError("the point is not a solution")

    space = _Space(ring, local)
    if not space.complete(_SUSPICIOUS):
        if not _is_isolated(ring, local):
            raise InputError("the point is not an isolated solution")
        if not space.complete(_MOST_MULTIPLICITY):
            raise LimitError(f"the multiplicity is over the limit of {_MOST_MULTIPLICITY}")
    operators = [{k: c / factorial(k) for k, c in weights.items()} for weights in space.basis]
    # A translation keeps a basis reduced, and about the origin the values need no arithmetic.
    _, about = relations(ring, lambda m: [weights.get(m, 0) for weights in space.basis])
    back = [x - c for x, c in zip(ring.context().gens(), centre, strict=True)]
    basis = [f.compose(*back) for f in about]
    return DualSpace(
        list(map(operator_ring(ring).polynomial, operators)), Ideal._of_basis(ring, basis)
    )


def _is_isolated(ring: Ring, local: Sequence[Polynomial]) -> bool:
    """Whether the origin is off the closure of the solutions where any one variable is not zero."""
    ideal, origin = Ideal(ring.system(local)), [fmpq(0)] * len(ring.variables)
    return ideal.dimension == 0 or all(
        any(f(*origin) for f in ideal.saturate(x).groebner()) for x in ring.context().gens()
    )


class _Space:
    """The functionals at the origin, up to some order, that vanish on an ideal.

    The *derivative* of L by variable k is h -> L(x_k h). L is in the space if it vanishes on the
    equations and its derivatives are in the space, so its unknowns are their coordinates. Each
    member has a *pivot* monomial, on which it is 1 and later members are 0.
    """

    def __init__(self, ring: Ring, equations: Sequence[Polynomial]) -> None:
        self._count = len(ring.variables)
        self._equations = [dict(terms(f)) for f in equations]
        self._pivots = [(0,) * self._count]
        self.basis: list[_Weights] = [{self._pivots[0]: fmpq(1)}]
        # By member and variable: the derivative, on the basis.
        self._derivatives: list[list[dict[int, fmpq]]] = [[{} for _ in range(self._count)]]

    def complete(self, limit: int) -> bool:
        """Find all the members, or give up at more than `limit`."""
        while len(self.basis) <= limit:
            if not self._integrate():
                return True
        return False

    def _integrate(self) -> bool:
        """Add the members of the next order, and say whether there are any."""
        unknowns = [(k, j) for k in range(self._count) for j in range(len(self.basis))]
        integrals = [
            {shifted(m, k, 1): c for m, c in self.basis[j].items() if not any(m[k + 1 :])}
            for k, j in unknowns
        ]
        rows = echelon(list(self._conditions(unknowns, integrals)), 0)
        solutions = [
            {free: fmpq(1)} | {pivot: -row[free] for pivot, row in rows.items() if row[free]}
            for free in range(len(unknowns))
            if free not in rows
        ]
        members = [_combination(solution, integrals) for solution in solutions]
        support = {m for member in members for m in member}
        monomials = sorted(support, key=lambda m: (sum(m), m), reverse=True)
        table = [
            [
                *(member.get(m, 0) for m in monomials),
                *(solution.get(i, 0) for i in range(len(unknowns))),
            ]
            for member, solution in zip(members, solutions, strict=True)
        ]
        for pivot, row in echelon(table, 0).items():
            self._pivots.append(monomials[pivot])
            self.basis.append({m: c for m, c in zip(monomials, row, strict=False) if c})
            derivatives: list[dict[int, fmpq]] = [{} for _ in range(self._count)]
            for (k, j), c in zip(unknowns, row[len(monomials) :], strict=True):
                if c:
                    derivatives[k][j] = c
            self._derivatives.append(derivatives)
        return bool(members)

    def _conditions(
        self, unknowns: Sequence[tuple[int, int]], integrals: Sequence[_Weights]
    ) -> Iterator[list[fmpq | int]]:
        for f in self._equations:
            yield [sum(c * f[m] for m, c in integral.items() if m in f) for integral in integrals]
        for pivot in self._pivots:
            yield [integral.get(pivot, 0) for integral in integrals]
        for a, b in combinations(range(self._count), 2):  # the derivatives commute
            rows: list[list[fmpq | int]] = [[0] * len(unknowns) for _ in self.basis]
            for column, (k, j) in enumerate(unknowns):
                if k in (a, b):
                    for i, c in self._derivatives[j][a + b - k].items():
                        rows[i][column] = c if k == a else -c
            yield from rows


def _combination(factors: Mapping[int, fmpq], parts: Sequence[_Weights]) -> _Weights:
    total: _Weights = {}
    for i, factor in factors.items():
        for monomial, c in parts[i].items():
            total[monomial] = total.get(monomial, 0) + factor * c
    return total

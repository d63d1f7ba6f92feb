"""Ideals of points, and polynomials with given values."""

from collections.abc import Iterable, Set

from rur._errors import InputError
from rur._model.dependence import echelon
from rur.algebra._duality.functionals import orthogonal, read_functionals
from rur.algebra._ideal import Ideal
from rur.algebra._polynomials import Polynomial, Ring, listed


def vanishing_ideal(
    points: Iterable[object],
    variables: object,
    *,
    derivatives: Iterable[object] | None = None,
    characteristic: int = 0,
) -> Ideal:
    """The largest ideal whose members vanish at these exact points.

    `derivatives` has an operator for each point, such as 1, "dx" or "dx^2 + dy", and then it is
    that derivative which vanishes there. A point may be listed several times.

    >>> vanishing_ideal([(0, 0), (1, 0), (1, 0)], "x, y", derivatives=[1, 1, "dx"]).groebner()
    [x^3 - 2*x^2 + x, y]
    """
    ring = Ring.declared(variables, characteristic)
    if isinstance(points, Set) and derivatives is None:  # then their order does not matter
        points = list(points)
    _, basis = orthogonal(ring, read_functionals(ring, points, derivatives))
    return Ideal._of_basis(ring, basis)


def interpolate(
    points: Iterable[object],
    values: Iterable[object],
    variables: object,
    *,
    derivatives: Iterable[object] | None = None,
    characteristic: int = 0,
) -> Polynomial:
    """The polynomial with these values, or derivatives, on the smallest monomials in grevlex.

    >>> interpolate([(0,), (1,), (1,)], [1, 2, 0], "x", derivatives=[1, 1, "dx"])
    -x^2 + 2*x + 1
    """
    ring = Ring.declared(variables, characteristic)
    functionals = read_functionals(ring, points, derivatives)
    targets = [ring.scalar(value) for value in listed(values, "values")]
    if len(targets) != len(functionals):
        raise InputError(f"there are {len(targets)} values for {len(functionals)} points")
    monomials, _ = orthogonal(ring, functionals)
    conditions = [
        [*(f(m) for m in monomials), y] for f, y in zip(functionals, targets, strict=True)
    ]
    rows = echelon(conditions, ring.characteristic)
    if len(monomials) in rows:
        raise InputError("the values contradict each other")
    return ring.polynomial({monomials[pivot]: row[-1] for pivot, row in rows.items()})

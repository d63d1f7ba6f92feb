"""Ideals that are given by linear conditions."""

from collections.abc import Callable, Sequence

from rur._model.dependence import kernel
from rur._model.matrix_algebra import Matrix, Orbit
from rur.algebra._polynomials.ring import Monomial, Polynomial, Ring, Scalar


def relations(
    ring: Ring, values: Callable[[Monomial], Sequence[Scalar]]
) -> tuple[list[Monomial], list[Polynomial]]:
    """The staircase and the reduced grevlex basis of the kernel of a map, given on monomials."""
    staircase, basis = kernel(len(ring.variables), ring.characteristic, values)
    return staircase, list(map(ring.polynomial, basis))


def annihilator(
    ring: Ring, row: Matrix, matrices: Sequence[Matrix]
) -> tuple[list[Monomial], list[Polynomial]]:
    """The same for the polynomials in some commuting matrices that send a row to zero."""
    orbit = Orbit(row, matrices)
    return relations(ring, lambda monomial: orbit(monomial).entries())

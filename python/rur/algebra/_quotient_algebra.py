"""The polynomials modulo a zero-dimensional ideal."""

import random
from collections.abc import Iterable, Sequence
from functools import cached_property
from itertools import combinations
from typing import Any, Self

import numpy as np
from flint import fmpq_poly
from numpy.typing import NDArray

from rur._errors import InputError, LimitError
from rur._matrix_algebra import Matrix, MatrixAlgebra, Orbit, matrix
from rur._solutions import Solutions
from rur._solve import solve
from rur.algebra import _modular
from rur.algebra._chow import chow_form
from rur.algebra._eigen import eigen_points
from rur.algebra._hermite import HermiteForm
from rur.algebra._ideal import Ideal
from rur.algebra._relations import relations
from rur.algebra._ring import Monomial, Polynomial, Ring, Scalar, listed, terms

# If any vector generates the space, a random one does: nearly always over Q, and at least once in
# about 2^k tries over GF(2), for k points there.
_RANDOM_VECTORS = 4
_RANDOM_VECTORS_IN_A_FIELD = 64


class QuotientAlgebra:
    """A finite-dimensional algebra, on the monomials that the ideal's grevlex basis leaves.

    >>> algebra = Ideal(["x^2 = 2", "y = x + 1"]).quotient_algebra()
    >>> algebra.basis, algebra.trace("y"), algebra.hermite("x").signature
    ([1, y], 2, 0)
    """

    def __init__(self, ideal: Ideal) -> None:
        if not isinstance(ideal, Ideal):
            raise InputError(f"expected an Ideal, not {type(ideal).__name__}")
        if ideal.dimension != 0:
            kind = "no solution" if ideal.dimension < 0 else f"dimension {ideal.dimension}"
            raise InputError(f"a quotient algebra needs dimension 0, but the ideal has {kind}")
        self._ideal, self._ring = ideal, ideal._ring

    @classmethod
    def from_matrices(
        cls, matrices: Iterable[object], variables: object, characteristic: int = 0
    ) -> Self:
        """The algebra in which the variables multiply by these matrices, or by their transposes.

        They may be on any basis. `matrix` then gives them on the algebra's own.
        """
        ring = Ring.declared(variables, characteristic)
        given = _read_matrices(ring, listed(matrices, "matrices"))
        for (x, a), (y, b) in combinations(zip(ring.variables, given, strict=True), 2):
            if a * b != b * a:
                raise InputError(f"the matrices of {x} and {y} do not commute")
        size, generator, p = given[0].nrows(), random.Random(0), ring.characteristic
        rows = [[1] + [0] * (size - 1)]
        for _ in range(_RANDOM_VECTORS_IN_A_FIELD if p else _RANDOM_VECTORS):
            rows.append([generator.randrange(p or 2**20) for _ in range(size)])
        for row in rows:
            for side in [m.transpose() for m in given], given:
                staircase, basis = _annihilator(ring, matrix([row], p), side)
                if len(staircase) == size:
                    return cls(Ideal._of_basis(ring, basis))
        raise InputError(
            f"these do not seem to be the multiplication matrices of an algebra of dimension "
            f"{size}: no vector was found whose products with them span the space"
        )

    @property
    def basis(self) -> list[Polynomial]:
        """The monomials, increasing from 1: as many as the solutions, with multiplicity."""
        return [self._ring.polynomial({monomial: 1}) for monomial in self._parts[0]]

    def matrix(self, h: object) -> Matrix:
        """Column j is h times `basis[j]`. The eigenvalues are the values of h at the solutions."""
        return self._exact.multiplication(self._element(h)).transpose()

    def trace(self, h: object) -> Scalar:
        return (self._element(h) * self._exact.trace)[0, 0]

    def charpoly(self, h: object) -> Any:
        """That of `matrix(h)`: an `fmpq_poly` or an `nmod_poly`."""
        return self.matrix(h).charpoly()

    def hermite(self, h: object = 1) -> HermiteForm:
        functional = self._exact.multiplication(self._element(h)) * self._exact.trace
        return HermiteForm(self._exact.bilinear_form(functional))

    def chow_form(self) -> Polynomial:
        """The product over the solutions of u0 + u1 x1 + ... + un xn, with multiplicity."""
        return chow_form(self._exact)

    def radical(self) -> Ideal:
        """By Seidenberg's lemma, it adds the squarefree part of each variable's polynomial."""
        parts = []
        for x, m in zip(self._ring.context().gens(), self._exact.matrices, strict=True):
            factors = m.charpoly().factor_squarefree()[1]
            if any(exponent > 1 for _, exponent in factors):
                part = self._ring.read(1)
                for factor, _ in factors:
                    part *= sum(x**k * self._ring.read(c) for k, c in enumerate(factor.coeffs()))
                parts.append(part)
        return self._ideal + Ideal(self._ring.system(parts)) if parts else self._ideal

    def idempotents(self) -> list[Polynomial]:
        """One for each primary component, in the same order: 1 there and 0 on the others."""
        rows = (row.entries() for row in self._idempotents)
        return [self._ring.polynomial(dict(zip(self._parts[0], row, strict=True))) for row in rows]

    def primary_components(self) -> list[Ideal]:
        """Over the ideal's own field, so conjugate solutions share one."""
        bases = (_annihilator(self._ring, e, self._exact.matrices)[1] for e in self._idempotents)
        return [Ideal._of_basis(self._ring, basis) for basis in bases]

    def solve(self, **options: Any) -> Solutions:
        """`rur.solve` on the ideal, with any of its options."""
        return solve(self._ideal._system, **options)

    def eigen_points(self) -> NDArray[np.complex128]:
        """A row for each solution, repeated by its multiplicity: in floating point, uncertified.

        The radical is found exactly first, so a multiple root is as accurate as a simple one.
        """
        if self._ring.characteristic:
            raise InputError("there are no floating-point solutions over GF(p): use solve()")
        radical = self.radical()
        simple = self if radical is self._ideal else QuotientAlgebra(radical)
        traces = [(self._exact.monomial(m) * self._exact.trace)[0, 0] for m in simple._parts[0]]
        return eigen_points(simple._exact.matrices, traces)

    def __repr__(self) -> str:
        return f"<QuotientAlgebra by {self._ideal}>"

    @cached_property
    def _parts(self) -> tuple[list[Monomial], MatrixAlgebra]:
        monomials, table = _modular.multiplication_table(self._ideal._system)
        return monomials, MatrixAlgebra(**vars(table))

    @property
    def _exact(self) -> MatrixAlgebra:
        return self._parts[1]

    def _element(self, h: object) -> Matrix:
        return self._exact.element(terms(self._ring.read(h)))

    @cached_property
    def _idempotents(self) -> list[Matrix]:
        """Polynomials in a separating form, by Chinese remaindering on its characteristic one."""
        if (rur := self.solve().representation) is None:
            raise LimitError("this needs a separating form, and the field is too small for one")
        first, *rest = (m * c for c, m in zip(rur.form, self._exact.matrices, strict=True))
        powers = Orbit(self._element(1), [sum(rest, first)])
        whole: Any = rur.charpoly()
        idempotents = []
        for factor, exponent in sorted(whole.factor()[1], key=lambda f: (f[0].degree(), str(f))):
            part = (factor if self._ring.characteristic else fmpq_poly(factor)) ** exponent
            others = whole // part
            coefficients = (others.xgcd(part)[1] * others % whole).coeffs()
            rows = (powers((k,)) * c for k, c in enumerate(coefficients))
            idempotents.append(sum(rows, self._element(0)))
        return idempotents


def _annihilator(
    ring: Ring, row: Matrix, matrices: Sequence[Matrix]
) -> tuple[list[Monomial], list[Polynomial]]:
    orbit = Orbit(row, matrices)
    return relations(ring, lambda monomial: orbit(monomial).entries())


def _read_matrices(ring: Ring, items: Sequence[Any]) -> list[Matrix]:
    if len(items) != len(ring.variables):
        raise InputError(f"there are {len(items)} matrices for {len(ring.variables)} variables")
    matrices: list[Matrix] = []
    for name, item in zip(ring.variables, items, strict=True):
        table = listed(item.tolist() if hasattr(item, "tolist") else item, f"the matrix of {name}")
        rows = [listed(row, f"a row of the matrix of {name}") for row in table]
        size = matrices[0].nrows() if matrices else len(rows)
        if not rows or any(len(part) != size for part in (rows, *rows)):
            raise InputError(f"the matrix of {name} must be square, and of the others' size")
        matrices.append(matrix([list(map(ring.scalar, row)) for row in rows], ring.characteristic))
    return matrices

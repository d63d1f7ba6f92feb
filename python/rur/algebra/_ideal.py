"""Ideals, and the quotient algebras of those of dimension 0.

Each of the two classes returns the other, so they share a module. The algorithms are elsewhere.
"""

from collections.abc import Iterable, Set
from functools import cached_property, reduce
from operator import and_
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from rur._api.solutions import Solutions
from rur._api.solve import solve
from rur._errors import InputError
from rur._input import declared, listing, reordered
from rur._model import System
from rur._model.matrix_algebra import Matrix, MatrixAlgebra, Orbit
from rur.algebra._polynomials import (
    Monomial,
    OrderName,
    Polynomial,
    Ring,
    Scalar,
    annihilator,
    divide,
    listed,
    modular,
    read_system,
    relations,
    terms,
)
from rur.algebra._quotients import (
    HermiteForm,
    basis_of_relations,
    chow_form,
    eigen_points,
    split,
    split_by_frobenius,
    squarefree_parts,
)
from rurcore._groebner import krull_dimension


class Ideal:
    """The ideal that some polynomials generate, over Q or GF(characteristic).

    The arguments are those of `rur.solve`. Unknowns in denominators saturate the ideal by them.

    >>> ideal = Ideal(["x^2 + y^2 = 1", "x = y"])
    >>> ideal.groebner("lex"), "2x^2 - 1" in ideal
    ([x - y, y^2 - 1/2], True)
    """

    __module__ = "rur.algebra"

    def __init__(
        self, equations: object, variables: object = None, characteristic: int = 0
    ) -> None:
        system = read_system(equations, variables, characteristic)
        self._ring = Ring.of(system)
        self._bases: dict[str, list[Polynomial]] = {}
        if system.denominators:
            self._bases["grevlex"] = modular.reduced_basis(system)
        else:
            self._system = system

    @classmethod
    def _of_basis(cls, ring: Ring, basis: list[Polynomial]) -> Self:
        """From its reduced grevlex basis, by increasing leading monomial."""
        ideal = cls.__new__(cls)
        ideal._ring, ideal._bases = ring, {"grevlex": basis}
        return ideal

    @cached_property
    def _system(self) -> System:
        return self._ring.system(self._bases["grevlex"])

    @property
    def variables(self) -> tuple[str, ...]:
        return self._ring.variables

    @property
    def characteristic(self) -> int:
        return self._ring.characteristic

    @cached_property
    def dimension(self) -> int:
        """That of the set of solutions: -1 if there is none."""
        return krull_dimension(modular.leading_monomials(self._system))

    def groebner(
        self, order: OrderName = "grevlex", *, threads: int | None = None
    ) -> list[Polynomial]:
        """The reduced monic basis in grevlex, grlex or lex, by decreasing leading monomial."""
        return [f + 0 for f in reversed(self._basis(order, threads))]  # copies: they are mutable

    def divide(
        self,
        polynomial: object,
        divisors: Iterable[object] | None = None,
        order: OrderName = "grevlex",
    ) -> tuple[list[Polynomial], Polynomial]:
        """A quotient for each divisor, and a remainder that no leading monomial of theirs reduces.

        The divisors are `groebner(order)` unless others are given.
        """
        dividend = self._ring.read(polynomial, order)
        if divisors is None:
            return divide(dividend, self._basis(order)[::-1])
        chosen = [self._ring.read(divisor, order) for divisor in listed(divisors, "divisors")]
        if not all(chosen):
            raise InputError("a divisor is zero")
        return divide(dividend, chosen)

    def normal_form(self, polynomial: object, order: OrderName = "grevlex") -> Polynomial:
        return divide(self._ring.read(polynomial, order), self._basis(order))[1]

    def __contains__(self, polynomial: object) -> bool:
        return not self.normal_form(polynomial)

    def radical_contains(self, polynomial: object) -> bool:
        """Whether a power of the polynomial is in the ideal: it vanishes at every solution."""
        if not (f := self._ring.read(polynomial)):
            return True
        elsewhere = self._ring.system(self._generators, [f])
        return krull_dimension(modular.leading_monomials(elsewhere)) < 0

    def eliminate(self, variables: object) -> "Ideal":
        """The members that lack these variables, as an ideal in the others."""
        if isinstance(variables, Set):
            variables = sorted(variables, key=str)
        is_empty = isinstance(variables, list | tuple) and not variables
        gone = () if is_empty else declared(variables) or ()
        for name in gone:
            self._ring.place(name)
        if not (kept := tuple(name for name in self.variables if name not in gone)):
            raise InputError("at least one variable must remain")
        basis = modular.reduced_basis(reordered(self._system, gone + kept), drop=len(gone))
        return Ideal._of_basis(Ring(kept, self.characteristic), basis)

    def __add__(self, other: "Ideal") -> "Ideal":
        if not isinstance(other, Ideal):
            return NotImplemented
        return Ideal(self._ring.system(self._generators + self._alike(other)._generators))

    def __and__(self, other: "Ideal") -> "Ideal":
        """The intersection, by eliminating t from t I + (1 - t) J."""
        if not isinstance(other, Ideal):
            return NotImplemented
        wider = Ring(
            ("t" * (1 + max(map(len, self.variables))), *self.variables), self.characteristic
        )
        t = wider.context().gen(0)
        generators = [
            weight * wider.polynomial({(0, *monomial): c for monomial, c in terms(f)})
            for weight, ideal in ((t, self), (1 - t, self._alike(other)))
            for f in ideal._generators
        ]
        return Ideal._of_basis(self._ring, modular.reduced_basis(wider.system(generators), drop=1))

    def quotient(self, other: object) -> "Ideal":
        """The polynomials whose products with an ideal, or with one polynomial, lie in this one."""

        def by(f: Polynomial) -> Ideal:
            multiples = self & Ideal(self._ring.system([f]))
            return Ideal(self._ring.system(g / f for g in multiples._basis("grevlex")))

        return self._intersection(map(by, self._nonzero_generators(other)))

    def saturate(self, other: object) -> "Ideal":
        """The same for all the powers of an ideal or a polynomial: this removes its solutions."""
        generators = self._nonzero_generators(other)
        return self._intersection(
            Ideal(self._ring.system(self._generators, [f])) for f in generators
        )

    def quotient_algebra(self) -> "QuotientAlgebra":
        """The polynomials modulo this ideal, which must have dimension 0."""
        return QuotientAlgebra(self)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Ideal):
            return NotImplemented
        if not self._ring.is_like(other._ring):
            return False
        return self._basis("grevlex") == self._alike(other)._basis("grevlex")

    def __repr__(self) -> str:
        field = f"GF({self.characteristic})" if self.characteristic else "Q"
        return f"<Ideal in {listing(self.variables)} over {field}>"

    @cached_property
    def _generators(self) -> list[Polynomial]:
        return self._ring.equations(self._system)

    def _basis(self, order: OrderName, threads: int | None = None) -> list[Polynomial]:
        self._ring.context(order)  # refuses an unknown order
        if order not in self._bases:
            self._bases[order] = modular.reduced_basis(self._system, order, threads=threads)
        return self._bases[order]

    def _alike(self, other: "Ideal") -> "Ideal":
        """The other ideal, with its variables in this one's order."""
        if other._ring == self._ring:
            return other
        if not self._ring.is_like(other._ring):
            raise InputError(f"{self} and {other} differ: give both the same variables and field")
        return Ideal(other._system, self.variables)

    def _nonzero_generators(self, other: object) -> list[Polynomial]:
        if isinstance(other, Ideal):
            return self._alike(other)._generators
        return [f for f in [self._ring.read(other)] if f]

    def _intersection(self, ideals: Iterable["Ideal"]) -> "Ideal":
        found = list(ideals) or [Ideal._of_basis(self._ring, [self._ring.read(1)])]
        return reduce(and_, found)


class QuotientAlgebra:
    """A finite-dimensional algebra, on the monomials that the ideal's grevlex basis leaves.

    >>> algebra = Ideal(["x^2 = 2", "y = x + 1"]).quotient_algebra()
    >>> algebra.basis, algebra.trace("y"), algebra.hermite("x").signature
    ([1, y], 2, 0)
    """

    __module__ = "rur.algebra"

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
        return cls(Ideal._of_basis(ring, basis_of_relations(ring, matrices)))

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
        transposes = [m.transpose() for m in self._exact.matrices]
        traces = Orbit(self._exact.trace.transpose(), transposes)
        functional = traces.combination(terms(self._ring.read(h))).transpose()
        return HermiteForm(self._exact.bilinear_form(functional))

    def chow_form(self) -> Polynomial:
        """The product over the solutions of u0 + u1 x1 + ... + un xn, with multiplicity."""
        return chow_form(self._exact)

    def radical(self) -> Ideal:
        """The polynomials that vanish at every solution."""
        form, exact = self.hermite(), self._exact
        if form.rank == exact.degree:
            return self._ideal
        if not 0 < exact.characteristic <= exact.degree:  # the nilpotents are the form's kernel
            _, basis = relations(self._ring, lambda m: (exact.monomial(m) * form.matrix).entries())
            return Ideal._of_basis(self._ring, basis)
        # Traces may vanish for another reason, so use Seidenberg's lemma.
        pairs = zip(
            self._ring.context().gens(), squarefree_parts(self._exact.matrices), strict=True
        )
        parts = (sum(x**k * self._ring.read(c) for k, c in enumerate(f.coeffs())) for x, f in pairs)
        return self._ideal + Ideal(self._ring.system(parts))

    def idempotents(self) -> list[Polynomial]:
        """One for each primary component, in the same order: 1 there and 0 on the others."""
        rows = (row.entries() for row in self._idempotents)
        return [self._ring.polynomial(dict(zip(self._parts[0], row, strict=True))) for row in rows]

    def primary_components(self) -> list[Ideal]:
        """Over the ideal's own field, so conjugate solutions share one."""
        bases = (annihilator(self._ring, e, self._exact.matrices)[1] for e in self._idempotents)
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
        monomials, table = modular.multiplication_table(self._ideal._system)
        return monomials, MatrixAlgebra(table)

    @property
    def _exact(self) -> MatrixAlgebra:
        return self._parts[1]

    def _element(self, h: object) -> Matrix:
        return self._exact.element(terms(self._ring.read(h)))

    @cached_property
    def _idempotents(self) -> list[Matrix]:
        if (rur := self.solve().representation) is None:  # the field has no separating form
            return split_by_frobenius(self._exact, self._parts[0])
        first, *rest = (m * c for c, m in zip(rur.form, self._exact.matrices, strict=True))
        return split(self._exact, sum(rest, first), rur.charpoly())

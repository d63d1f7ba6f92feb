"""Ideals of polynomials, in any dimension."""

from collections.abc import Iterable, Sequence
from functools import cached_property, reduce
from operator import and_
from typing import TYPE_CHECKING, Self

from rur._errors import InputError
from rur._input import as_system
from rur._input.entry import declared
from rur._input.field import reordered
from rur._input.names import listing
from rur._system import System
from rur.algebra import _modular
from rur.algebra._ring import OrderName, Polynomial, Ring, listed, terms
from rurcore._dimension import krull_dimension

if TYPE_CHECKING:
    from rur.algebra._quotient_algebra import QuotientAlgebra


class Ideal:
    """The ideal that some polynomials generate, over Q or GF(characteristic).

    The arguments are those of `rur.solve`. Unknowns in denominators saturate the ideal by them.

    >>> ideal = Ideal(["x^2 + y^2 = 1", "x = y"])
    >>> ideal.groebner("lex"), "2x^2 - 1" in ideal
    ([x - y, y^2 - 1/2], True)
    """

    def __init__(
        self, equations: object, variables: object = None, characteristic: int = 0
    ) -> None:
        system = as_system(equations, variables, characteristic)
        self._ring = Ring.of(system)
        self._bases: dict[str, list[Polynomial]] = {}
        if system.denominators:
            self._bases["grevlex"] = _modular.reduced_basis(system)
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
        return krull_dimension(_modular.leading_monomials(self._system))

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
            return _divide(dividend, self._basis(order)[::-1])
        chosen = [self._ring.read(divisor, order) for divisor in listed(divisors, "divisors")]
        if not all(chosen):
            raise InputError("a divisor is zero")
        return _divide(dividend, chosen)

    def normal_form(self, polynomial: object, order: OrderName = "grevlex") -> Polynomial:
        return _divide(self._ring.read(polynomial, order), self._basis(order))[1]

    def __contains__(self, polynomial: object) -> bool:
        return not self.normal_form(polynomial)

    def radical_contains(self, polynomial: object) -> bool:
        """Whether a power of the polynomial is in the ideal: it vanishes at every solution."""
        if not (f := self._ring.read(polynomial)):
            return True
        elsewhere = self._ring.system(self._generators, [f])
        return krull_dimension(_modular.leading_monomials(elsewhere)) < 0

    def eliminate(self, variables: object) -> "Ideal":
        """The members that lack these variables, as an ideal in the others."""
        gone = () if variables in ([], ()) else declared(variables) or ()
        for name in gone:
            self._ring.place(name)
        if not (kept := tuple(name for name in self.variables if name not in gone)):
            raise InputError("at least one variable must remain")
        basis = _modular.reduced_basis(reordered(self._system, gone + kept), drop=len(gone))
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
        return Ideal._of_basis(self._ring, _modular.reduced_basis(wider.system(generators), drop=1))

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
        from rur.algebra._quotient_algebra import QuotientAlgebra

        return QuotientAlgebra(self)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Ideal):
            return NotImplemented
        if (set(self.variables), self.characteristic) != (
            set(other.variables),
            other.characteristic,
        ):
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
            self._bases[order] = _modular.reduced_basis(self._system, order, threads=threads)
        return self._bases[order]

    def _alike(self, other: "Ideal") -> "Ideal":
        """The other ideal, with its variables in this one's order."""
        if other._ring == self._ring:
            return other
        if (set(self.variables), self.characteristic) != (
            set(other.variables),
            other.characteristic,
        ):
            raise InputError(f"{self} and {other} differ: give both the same variables and field")
        return Ideal(other._system, self.variables)

    def _nonzero_generators(self, other: object) -> list[Polynomial]:
        if isinstance(other, Ideal):
            return self._alike(other)._generators
        return [f for f in [self._ring.read(other)] if f]

    def _intersection(self, ideals: Iterable["Ideal"]) -> "Ideal":
        found = list(ideals) or [Ideal._of_basis(self._ring, [self._ring.read(1)])]
        return reduce(and_, found)


def _divide(f: Polynomial, divisors: Sequence[Polynomial]) -> tuple[list[Polynomial], Polynomial]:
    """By each divisor in turn, until a whole round changes nothing."""
    quotients, has_changed = [f * 0 for _ in divisors], True
    while f and has_changed:
        has_changed = False
        for i, divisor in enumerate(divisors):
            quotient, f = divmod(f, divisor)
            if quotient:
                quotients[i] += quotient
                has_changed = True
    return quotients, f

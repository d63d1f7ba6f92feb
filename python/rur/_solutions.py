"""What `solve` returns."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Literal, cast

from flint import acb, arb, fmpq, fmpz_poly, nmod

from rur._engine import Outcome
from rur._errors import InputError
from rur._points import request
from rur._points.point import Point
from rur._representation import AnyRepresentation, Representation
from rur._system import System

if TYPE_CHECKING:
    from rur._points.finder import Finder

Level = Literal["proved", "checked"]


@dataclass(frozen=True)
class Guarantee:
    """How sure an answer is. "checked" rests on independent random primes."""

    sound: Level = "checked"  # every reported solution is one
    complete: Level = "checked"  # none is missing, and the multiplicities are right


class Solutions:
    """The solutions of a system, over the algebraic closure of its field."""

    def __init__(self, system: System, outcome: Outcome) -> None:
        self._system, self._outcome = system, outcome

    @property
    def variables(self) -> tuple[str, ...]:
        return self._system.variables

    @property
    def characteristic(self) -> int:
        return self._system.characteristic

    @property
    def dimension(self) -> int:
        """-1 for no solution, 0 for finitely many, and more for infinitely many."""
        return self._outcome.dimension

    @property
    def degree(self) -> int | None:
        """The number of solutions, with multiplicity. None if it is infinite."""
        return self._outcome.degree

    @property
    def distinct(self) -> int | None:
        """The number of solutions, without multiplicity. None if it is infinite."""
        return self._outcome.distinct

    @property
    def representation(self) -> AnyRepresentation | None:
        """None unless the dimension is 0, and also where a small field does not allow one."""
        return self._outcome.representation

    @property
    def guarantee(self) -> Guarantee:
        return Guarantee()

    def real(
        self, precision: int = request.PRECISION, where: str | Iterable[str] = ()
    ) -> list[Point[arb]]:
        """The real points that meet every condition, in disjoint boxes and lexicographic order.

        Each coordinate is a ball no wider than 2^-precision times its size.

        >>> import rur
        >>> rur.solve(["x^2 = 2", "y^2 = x^2 + x*y"]).real(where=["x > 0", "y > 0"])
        [<Point x = 1.414213562, y = 2.288245611>]
        """
        bits, conditions = request.check(self._system, "real", precision, where)
        return self._finder.real(bits, conditions) if self._has_points() else []

    def complex(self, precision: int = request.PRECISION) -> list[Point[acb]]:
        """All the points, in disjoint boxes. The real ones come first."""
        bits, _ = request.check(self._system, "complex", precision)
        return self._finder.complex(bits) if self._has_points() else []

    def rational(self, where: str | Iterable[str] = ()) -> list[Point[fmpq]] | list[Point[nmod]]:
        """The points whose coordinates lie in Q, or in GF(p): exact, and in lexicographic order."""
        _, conditions = request.check(self._system, "rational", where=where)
        if not self.characteristic:
            return self._finder.rational(conditions) if self._has_points() else []
        from rur._points.prime_field import field_points

        points = field_points(self._system, self._outcome) if self._has_points() else []
        return [Point(self.variables, *point) for point in points]

    def _has_points(self) -> bool:
        if self.dimension > 0:
            raise InputError(
                f"the solutions cannot be listed: there are infinitely many, of dimension "
                f"{self.dimension}; add equations to leave finitely many"
            )
        return self.dimension == 0

    @cached_property
    def _finder(self) -> "Finder":
        from rur._points.finder import Finder  # a run without points does not load it

        return Finder(self.variables, cast("Representation[fmpz_poly]", self.representation))

    def __repr__(self) -> str:
        counts = f", degree={self.degree}, distinct={self.distinct}" if self.dimension == 0 else ""
        return f"<Solutions in {', '.join(self.variables)}: dimension={self.dimension}{counts}>"


def note(solutions: Solutions) -> str | None:
    """Why finitely many solutions have no representation, if so."""
    return solutions._outcome.note

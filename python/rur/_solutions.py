"""What `solve` returns."""

from dataclasses import dataclass
from typing import Literal

from rur._engine import Outcome
from rur._representation import AnyRepresentation
from rur._system import System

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
        """None unless the dimension is 0."""
        return self._outcome.representation

    @property
    def guarantee(self) -> Guarantee:
        return Guarantee()

    def __repr__(self) -> str:
        counts = f", degree={self.degree}, distinct={self.distinct}" if self.dimension == 0 else ""
        return f"<Solutions in {', '.join(self.variables)}: dimension={self.dimension}{counts}>"

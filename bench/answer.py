"""What a solver said about a system, in terms that both solvers share."""

from dataclasses import dataclass
from typing import Literal

from flint import fmpq, fmpz, fmpz_poly


@dataclass(frozen=True)
class Representation:
    """One point for each root T of `f`, at which T = sum of `form[x]` x and

    x = `numerators[x]`(T) / (`scales[x]` `denominator`(T)).

    The keys are the names of the system's variables.
    """

    characteristic: int
    form: dict[str, fmpq]
    f: fmpz_poly
    denominator: fmpz_poly
    numerators: dict[str, fmpz_poly]
    scales: dict[str, fmpz]


@dataclass(frozen=True)
class RealPoint:
    multiplicity: int
    box: dict[str, tuple[fmpq, fmpq]]  # the ends of an interval, by variable


@dataclass(frozen=True)
class Answer:
    """A field is None when the solver's output does not tell."""

    solutions: Literal["none", "finite", "infinite"]
    degree: int | None = None
    distinct: int | None = None
    real: int | None = None
    representation: Representation | None = None
    multiplicities: dict[int, int] | None = None  # how many solutions have each
    points: list[RealPoint] | None = None  # in lexicographic order

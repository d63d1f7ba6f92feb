"""The parts of a formula that are not rational: each is one more variable of its ring.

The ring has the unknowns first, then these *atoms* in order, and perhaps some spare variables. An
atom's argument holds only the variables before it.
"""

from collections.abc import Callable, Iterable
from typing import Literal, NamedTuple

from flint import fmpq, fmpq_mpoly

from rur._errors import InputError

# Makes the error for a fault at the place where something was written.
Blame = Callable[[str], InputError]
Branch = Literal["positive", "real", "principal"]


class Root(NamedTuple):
    """A root of numerator / denominator.

    Of a negative value, the "real" branch is negative. The others have no value, unless the
    radicand is a number: then they are the principal root, if nobody could expect the real one.
    """

    numerator: fmpq_mpoly
    denominator: fmpq_mpoly
    order: int
    branch: Branch


class Abs(NamedTuple):
    numerator: fmpq_mpoly
    denominator: fmpq_mpoly


class Cosine(NamedTuple):
    """That of a combination of unknowns, by their places, plus `phase` times pi."""

    weights: tuple[tuple[int, fmpq], ...]
    phase: fmpq


class Pi(NamedTuple):
    pass


class Algebraic(NamedTuple):
    """The root of an irreducible polynomial that is nearest to a point."""

    coefficients: tuple[int, ...]
    near: tuple[fmpq, fmpq]


Atom = Root | Abs | Cosine | Pi | Algebraic


class Atoms(NamedTuple):
    start: int  # the number of unknowns
    by_place: dict[int, Atom]
    blames: dict[int, Blame]

    def support(self, places: Iterable[int]) -> set[int]:
        """These variables, and all that they depend on."""
        found = set(places)
        for place, atom in reversed(self.by_place.items()):
            if place in found and isinstance(atom, Root | Abs):
                found |= places_in(atom.numerator, atom.denominator)
            elif place in found and isinstance(atom, Cosine):
                found.update(unknown for unknown, _ in atom.weights)
        return found

    def is_constant(self, place: int) -> bool:
        return min(self.support([place])) >= self.start


def places_in(*polynomials: fmpq_mpoly) -> set[int]:
    """The variables that occur in them."""
    return {place for f in polynomials for place, degree in enumerate(f.degrees()) if degree > 0}

"""A system of equations, as every front end hands it to the solver."""

from dataclasses import dataclass, field
from functools import cache
from typing import NamedTuple

from flint import fmpq_mpoly_ctx, fmpz_mpoly, fmpz_mpoly_ctx


@cache
def polynomial_ring(variable_count: int) -> fmpz_mpoly_ctx:
    """The ring of a system's polynomials. Users' names stay out of it: FLINT takes ASCII only."""
    return fmpz_mpoly_ctx.get(("x", variable_count), "degrevlex")


@cache
def rational_ring(variable_count: int) -> fmpq_mpoly_ctx:
    return fmpq_mpoly_ctx.get(("x", variable_count), "degrevlex")


class Hints(NamedTuple):
    """What was seen in reading a system, and may call for a note beside its answer."""

    notes: tuple[str, ...] = ()  # that hold whatever the answer is
    labels: tuple[str, ...] = ()  # unknowns that look like the names of equations
    decimals: tuple[str, ...] = ()  # some of those in it, as written


@dataclass(frozen=True)
class System:
    """The equations `polynomial = 0`, over Q (characteristic 0) or GF(characteristic).

    The polynomials are nonzero and lie in `polynomial_ring(len(variables))`. Over Q each is
    primitive with a positive leading coefficient; over GF(p) each is monic, with coefficients
    in [0, p). A solution must make none of the `denominators` zero. These are scaled in the same
    way, distinct and not constant.
    """

    __module__ = "rur"

    variables: tuple[str, ...]
    characteristic: int
    polynomials: tuple[fmpz_mpoly, ...]
    denominators: tuple[fmpz_mpoly, ...] = ()
    _hints: Hints = field(default=Hints(), compare=False)

    def __repr__(self) -> str:
        count = len(self.polynomials)
        names = self.variables
        if len(names) > 8:
            names = (*names[:3], "...", names[-1])
        field = f"GF({self.characteristic})" if self.characteristic else "Q"
        return (
            f"<System of {count} equation{'s' * (count != 1)} in {', '.join(names)} over {field}>"
        )


def hints_of(system: System) -> Hints:
    return system._hints

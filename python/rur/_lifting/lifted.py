"""What lifting returns."""

from dataclasses import dataclass

from flint import fmpz


@dataclass(frozen=True)
class Lifted:
    """A matrix of fractions over one denominator, not necessarily the least."""

    numerators: list[list[fmpz]]
    denominator: fmpz

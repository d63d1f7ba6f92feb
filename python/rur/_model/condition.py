"""A condition on real points."""

from typing import NamedTuple

from flint import fmpq_mpoly


class Condition(NamedTuple):
    """The polynomial has one of these signs."""

    polynomial: fmpq_mpoly
    signs: frozenset[int]

"""Hermite's quadratic form, which counts solutions."""

from functools import cached_property
from itertools import pairwise

from flint import fmpq_mat

from rur._errors import InputError
from rur._matrix_algebra import Matrix


class HermiteForm:
    """The form (a, b) -> trace(h a b) on a quotient algebra, for some polynomial h."""

    def __init__(self, matrix: Matrix) -> None:
        self.matrix = matrix

    @cached_property
    def rank(self) -> int:
        """The number of distinct solutions at which h is not zero.

        Over GF(p) it leaves out those whose multiplicity is a multiple of p.
        """
        return int(self.matrix.rank())

    @cached_property
    def signature(self) -> int:
        """The number of real solutions with h > 0, less that of those with h < 0."""
        if not isinstance(self.matrix, fmpq_mat):
            raise InputError("a form has a signature only over Q")
        # All the eigenvalues are real, so Descartes' rule counts the positive ones exactly.
        charpoly = self.matrix.numer_denom()[0].charpoly()
        positive = sum(a != b for a, b in pairwise(c > 0 for c in charpoly.coeffs() if c))
        return 2 * positive - self.rank

    def __repr__(self) -> str:
        return f"<Hermite form of size {self.matrix.nrows()}>"

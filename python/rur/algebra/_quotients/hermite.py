"""Hermite's quadratic form, which counts solutions."""

import random
from functools import cached_property

from flint import arb_mat, fmpq_mat, nmod_mat

from rur._errors import InputError
from rur._model.dependence import echelon
from rur._model.matrix_algebra import Matrix
from rur._points.balls import working_precision

_PRIME = 2**61 - 1  # any will do: full rank modulo it is full rank
_FIRST_PRECISION = 256  # below a few words, balls are no cheaper


class HermiteForm:
    """The form (a, b) -> trace(h a b) on a quotient algebra, for some polynomial h."""

    __module__ = "rur.algebra"

    def __init__(self, matrix: Matrix) -> None:
        self.matrix = matrix

    @cached_property
    def rank(self) -> int:
        """The number of distinct solutions at which h is not zero.

        Over GF(p) it leaves out those whose multiplicity is a multiple of p.
        """
        return len(self._pivots)

    @cached_property
    def signature(self) -> int:
        """The number of real solutions with h > 0, less that of those with h < 0."""
        if not isinstance(self.matrix, fmpq_mat):
            raise InputError("a form has a signature only over Q")
        # The form is nondegenerate on the pivots. On a random basis its leading minors are then
        # nonzero, and enough precision proves their signs.
        rows = [[self.matrix[i, j] for j in self._pivots] for i in self._pivots]
        generator, precision = random.Random(0), _FIRST_PRECISION
        while rows:
            with working_precision(precision):
                change = arb_mat([[generator.randint(-(2**30), 2**30) for _ in rows] for _ in rows])
                try:
                    return _signature(change.transpose() * arb_mat(rows) * change)
                except ZeroDivisionError:
                    precision *= 2
        return 0

    def __repr__(self) -> str:
        return f"<Hermite form of size {self.matrix.nrows()}>"

    @cached_property
    def _pivots(self) -> list[int]:
        """A largest set of independent columns."""
        if not isinstance(self.matrix, fmpq_mat):
            return list(echelon(self.matrix.tolist(), self.matrix.modulus()))
        if nmod_mat(self.matrix.numer_denom()[0], _PRIME).det():
            return list(range(self.matrix.nrows()))
        return list(echelon(self.matrix.tolist(), 0))


def _signature(form: Matrix) -> int:
    """A corner's plus its Schur complement's. Balls that cannot tell raise ZeroDivisionError."""
    rows, half = form.tolist(), form.nrows() // 2
    if not half:
        if rows[0][0] > 0 or rows[0][0] < 0:
            return 1 if rows[0][0] > 0 else -1
        raise ZeroDivisionError
    corner = arb_mat([row[:half] for row in rows[:half]])
    side = arb_mat([row[half:] for row in rows[:half]])
    rest = arb_mat([row[half:] for row in rows[half:]])
    return _signature(corner) + _signature(rest - side.transpose() * corner.solve(side))

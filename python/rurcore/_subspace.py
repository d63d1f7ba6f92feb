"""Powers of matrices, and their action on an invariant subspace and on the quotient by it."""

from dataclasses import dataclass

import numpy as np

from rurcore._arrays import Indices, Residues
from rurcore._dense import echelon, matmul
from rurcore._field import Field


def power(field: Field, matrix: Residues, exponent: int) -> Residues:
    """A positive power of a square matrix."""
    result = matrix
    for bit in f"{exponent:b}"[1:]:
        result = matmul(field, result, result)
        if bit == "1":
            result = matmul(field, result, matrix)
    return result


def minus_scalar(field: Field, matrix: Residues, scalar: int) -> Residues:
    result = matrix.copy()
    np.fill_diagonal(result, (matrix.diagonal() + np.uint32(-scalar % field.p)) % field.p)
    return result


@dataclass(frozen=True)
class Subspace:
    """A space of rows, by its basis in reduced echelon form."""

    field: Field
    basis: Residues
    pivots: Indices

    @classmethod
    def spanned_by(cls, field: Field, rows: Residues) -> "Subspace":
        rows = np.array(rows, order="C")
        pivots = echelon(field, rows)
        return cls(field, rows[: len(pivots)], pivots)

    def restriction(self, matrix: Residues) -> Residues:
        """How a matrix that keeps the subspace acts on it."""
        return matmul(self.field, self.basis, matrix[:, self.pivots])

    def quotient(self, matrix: Residues) -> Residues:
        """How a matrix that keeps the subspace acts modulo it."""
        free = np.delete(np.arange(len(matrix)), self.pivots)
        rows, p = matrix[free], np.uint32(self.field.p)
        inside = matmul(self.field, rows[:, self.pivots], self.basis[:, free])
        return np.array((rows[:, free] + (p - inside)) % p, np.uint32)

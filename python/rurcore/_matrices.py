"""The public functions on matrices. Entries are any integers; results are uint32 in [0, p)."""

import numpy as np
from numpy.typing import ArrayLike

from rurcore import _dense
from rurcore._arguments import residues
from rurcore._arrays import Residues
from rurcore._field import Field


def matmul(a: ArrayLike, b: ArrayLike, p: int) -> Residues:
    """The product of two matrices modulo p.

    >>> matmul([[1, 2], [3, 4]], [[5], [6]], 7).tolist()
    [[3], [4]]
    """
    field = Field(p)
    return _dense.matmul(field, residues(a, field, (2,), "a"), residues(b, field, (2,), "b"))


def rank(a: ArrayLike, p: int) -> int:
    """The rank of a matrix modulo p.

    >>> rank([[1, 2], [3, 4]], 2)
    1
    """
    field = Field(p)
    return len(_dense.echelon(field, residues(a, field, (2,), "a")))


def solve(a: ArrayLike, b: ArrayLike, p: int) -> Residues:
    """x with a x = b modulo p, for a vector or a matrix b. Raises ValueError if a is singular.

    >>> solve([[1, 2], [3, 4]], [3, 4], 7).tolist()
    [5, 6]
    """
    field = Field(p)
    left, right = residues(a, field, (2,), "a"), residues(b, field, (1, 2), "b")
    size = len(right)
    if left.shape != (size, size):
        raise ValueError(f"a must be square and as tall as b, not {left.shape} and {right.shape}")
    matrix = np.ascontiguousarray(np.column_stack((left, right)))
    pivots = _dense.echelon(field, matrix)
    if np.count_nonzero(pivots < size) < size:
        raise ValueError(f"the matrix is singular modulo {p}")
    return matrix[np.argsort(pivots), size:].reshape(right.shape)


def charpoly(a: ArrayLike, p: int) -> Residues:
    """The characteristic polynomial of a square matrix modulo p, constant term first.

    >>> charpoly([[1, 2], [3, 4]], 7).tolist()
    [5, 2, 1]
    """
    field = Field(p)
    return _dense.charpoly(field, residues(a, field, (2,), "a"))

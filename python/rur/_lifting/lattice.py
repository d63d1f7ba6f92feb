"""The common denominator of k fractions, from a modulus of only 1 + 1/k times their size.

Fractions y_1 / c, ..., y_k / c of h bits satisfy k integer relations u_0 + sum u_i y_i / c = 0 of
about h / k bits. The relations that hold modulo M form a lattice whose chance vectors have
log(M) / (k + 1) bits, so the true ones stand out as soon as that is more. Then (c, y) is the
vector orthogonal to them. This lattice's entries are k times shorter than those of its dual, which
holds (c, y) itself, and its reduced basis is kept from one prime to the next.
"""

import math
from collections.abc import Sequence

import numpy as np
from flint import fmpz, fmpz_mat
from numpy.typing import NDArray

from rur._lifting.fractions import MARGIN
from rur._lifting.remainders import Remainders

# Primes between two reductions: with fewer the calls cost most, and with more the long entries do.
_BATCH = 16
# Leading bits of a reduced basis that steer the next reduction. Its rows are so nearly orthogonal
# that errors of this relative size in them stay small in any combination.
_STEERING_BITS = 30


def lattice_size(entries: int) -> int:
    """How many fractions to reduce together, to lift a matrix with this many entries.

    Twelve need 4% fewer primes than eight, and twice the time in reduction. That is about 0.3 ms
    more for each prime, which pays once an image takes 7 ms, as those of large matrices do.
    """
    return 12 if entries >= 1024 else 8


class Relations:
    """The relations among 1 and some fractions, modulo the primes given so far."""

    def __init__(self, count: int) -> None:
        self._basis = fmpz_mat(_identity(count + 1))  # always reduced
        self._row_bits = [1] * (count + 1)
        self.prime_count = 0

    def restrict(self, primes: Sequence[int], residues: NDArray[np.int64]) -> None:
        """Keep the relations that also hold among these residues, one row for a prime."""
        for first in range(0, len(primes), _BATCH):
            batch = slice(first, first + _BATCH)
            self._restrict(primes[batch], residues[batch])
        self.prime_count += len(primes)

    def _restrict(self, primes: Sequence[int], residues: NDArray[np.int64]) -> None:
        remainders = Remainders(primes)
        column = fmpz_mat(self._basis.ncols(), 1, [1, *remainders.combine(residues)])
        values = [int(value % remainders.modulus) for value in (self._basis * column).entries()]
        if (change := _kernel(values, int(remainders.modulus))) is None:
            for i, p in enumerate(primes):
                self._restrict([p], residues[i : i + 1])
            return
        _, reduction = (change * self._leading_bits()).lll(True)  # with the transformation
        self._basis = reduction * change * self._basis
        self._row_bits = [max(map(fmpz.bit_length, row)) for row in self._basis.tolist()]

    def _leading_bits(self) -> fmpz_mat:
        basis, shift = self._basis, max(min(self._row_bits) - _STEERING_BITS, 0)
        return fmpz_mat(basis.nrows(), basis.ncols(), [x >> shift for x in basis.entries()])

    def denominator(self) -> fmpz | None:
        """The fractions' least common denominator, if the primes so far reveal it."""
        if self._row_bits[-1] < max(self._row_bits[:-1]) + MARGIN:
            return None
        kernel, _ = fmpz_mat(self._basis.tolist()[:-1]).nullspace()
        vector = [row[0] for row in kernel.tolist()]
        content = fmpz(0)
        for entry in vector:
            content = content.gcd(entry)
        return abs(vector[0]) // content or None


def _kernel(values: Sequence[int], modulus: int) -> fmpz_mat | None:
    """A basis of the combinations of the values that vanish, or None if no value is a unit."""
    for pivot in reversed(range(len(values))):
        if math.gcd(values[pivot], modulus) == 1:
            inverse, basis = pow(values[pivot], -1, modulus), _identity(len(values))
            for row, value in zip(basis, values, strict=True):
                row[pivot] = -value * inverse % modulus
            basis[pivot][pivot] = modulus
            return fmpz_mat(basis)
    return None


def _identity(size: int) -> list[list[int]]:
    return [[int(i == j) for j in range(size)] for i in range(size)]

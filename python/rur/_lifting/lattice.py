"""The common denominator of k fractions, from a modulus of only 1 + 1/k times their size.

Fractions y_1 / c, ..., y_k / c of h bits satisfy k integer relations u_0 + sum u_i y_i / c = 0 of
about h / k bits. The relations that hold modulo M form a lattice whose chance vectors have
log(M) / (k + 1) bits, so the true ones stand out as soon as that is more. Then (c, y) is the
vector orthogonal to them. This lattice's entries are k times shorter than those of its dual, which
holds (c, y) itself, and its reduced basis is kept as the modulus grows.
"""

import math
from collections import defaultdict
from collections.abc import Sequence
from itertools import pairwise

import numpy as np
from flint import fmpz, fmpz_mat
from numpy.typing import NDArray

from rur._lifting.fractions import MARGIN
from rur._lifting.remainders import Remainders

# Digits between two reductions: with fewer the calls cost most, and with more the long entries do.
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
    """The relations among 1 and `scale` times some fractions, modulo the digits given so far."""

    def __init__(self, count: int, scale: fmpz) -> None:
        self._basis = fmpz_mat(_identity(count + 1))  # always reduced
        self._row_bits = [1] * (count + 1)
        self._scale, self._digit_count = scale, 0
        self._rows: dict[int, list[int]] = defaultdict(list)  # of the digits for each prime

    def restrict(self, primes: Sequence[int], digits: NDArray[np.uint32]) -> None:
        """Keep the relations that hold for the fractions' new digits too, which follow the old."""
        for first in range(self._digit_count, len(primes), _BATCH):
            batch = primes[first : first + _BATCH]
            for row, p in enumerate(batch, first):
                self._rows[p].append(row)
            self._restrict(primes, digits, range(first, first + len(batch)))
        self._digit_count = len(primes)

    def _restrict(self, primes: Sequence[int], digits: NDArray[np.uint32], batch: range) -> None:
        new = math.prod(primes[row] for row in batch)
        touched = {primes[row] for row in batch}
        rows = [row for p in touched for row in self._rows[p] if row < batch.stop]
        remainders = Remainders([primes[row] for row in rows])
        modulus = remainders.modulus
        scale, old = self._scale % modulus, modulus // new
        fractions = [scale * x for x in remainders.combine(digits[rows])]
        column = fmpz_mat(self._basis.ncols(), 1, [1, *fractions])
        values = [int(value % modulus // old) for value in (self._basis * column).entries()]
        if (change := _kernel(values, new)) is None:
            for row in batch:
                self._restrict(primes, digits, range(row, row + 1))
            return
        _, reduction = (change * self._leading_bits(new.bit_length())).lll(
            True
        )  # with the transformation
        self._basis = reduction * change * self._basis
        self._row_bits = [max(map(fmpz.bit_length, row)) for row in self._basis.tolist()]

    def _leading_bits(self, reach: int) -> fmpz_mat:
        """The basis, with no gap between the sizes of its rows that is far beyond `reach` bits.

        A change of that many bits cannot bridge such a gap, so its width does not matter.
        """
        sizes = sorted(set(self._row_bits))
        shifts = {sizes[0]: max(sizes[0] - _STEERING_BITS, 0)}
        for size, larger in pairwise(sizes):
            shifts[larger] = shifts[size] + max(larger - size - reach - _STEERING_BITS, 0)
        rows = zip(self._basis.tolist(), self._row_bits, strict=True)
        return fmpz_mat([[x >> shifts[size] for x in row] for row, size in rows])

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

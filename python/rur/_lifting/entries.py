"""Lifting every entry of the columns whose denominators a probe has found.

A column that is lifted early needs fewer digits, and does not hold up the end of the run.
"""

import math
from collections.abc import Sequence
from itertools import islice

import numpy as np
from flint import fmpz
from numpy.typing import NDArray

from rur._lifting.fractions import small_fraction
from rur._lifting.lifted import Lifted
from rur._lifting.remainders import Remainders, balanced

# Entries in one product: enough to spread the cost of NumPy's calls, and few enough for the cache.
_BLOCK = 512


class Entries:
    def __init__(self, rows: int, columns: int) -> None:
        self._rows, self._columns, self._width = rows, columns, -(-_BLOCK // rows)
        self._growth: list[fmpz] = []  # what each column so far adds to the denominator
        self._denominator = fmpz(1)
        # Each entry times its column's denominator. A small factor that cancelled in the probe may
        # be left below.
        self._fractions: list[tuple[fmpz, int]] = []

    def extend(
        self, remainders: Remainders, images: Sequence[NDArray[np.uint32]], growth: Sequence[fmpz]
    ) -> bool:
        """Lift each block of columns that `growth` covers. False if an entry does not fit."""
        while (first := len(self._growth)) < self._columns:
            stop = min(first + self._width, self._columns)
            if stop > len(growth):
                break
            block = np.array([image[:, first:stop].T for image in images])
            residues = remainders.combine(block.reshape(len(images), -1))
            for i, factor in enumerate(growth[first:stop]):
                column = residues[i * self._rows : (i + 1) * self._rows]
                if not self._add_column(column, factor, remainders.modulus):
                    return False
        return True

    def _add_column(self, residues: Sequence[fmpz], factor: fmpz, modulus: fmpz) -> bool:
        self._growth.append(factor)
        self._denominator *= factor
        scale = self._denominator % modulus
        for residue in residues:
            if (fraction := small_fraction(balanced(residue * scale, modulus), modulus)) is None:
                return False
            self._fractions.append(fraction)
        return True

    def lifted(self) -> Lifted | None:
        """The matrix over one denominator, if all its columns are in."""
        if len(self._growth) < self._columns:
            return None
        rows, fractions = self._rows, reversed(self._fractions)
        missing = fmpz(math.lcm(*{q for _, q in self._fractions}))  # from a column's denominator
        numerators: list[fmpz] = []
        for factor in reversed(self._growth):
            for a, q in islice(fractions, rows):
                numerators.append(a if missing == q else a * (missing if q == 1 else missing // q))
            missing *= factor
        numerators.reverse()
        return Lifted([numerators[row::rows] for row in range(rows)], missing)

"""The denominators of a matrix of fractions, from one random combination of its rows.

A walk along this *probe* carries the denominator from each column to the next, so that a column
needs a modulus little larger than its numerator. Where the denominator jumps, as it does at the
start for a generic system, a lattice finds it.
"""

import random

import numpy as np
from flint import fmpz
from numpy.typing import NDArray

from rur._lifting.fractions import REACH, small_fraction
from rur._lifting.lattice import Relations, lattice_size
from rur._lifting.remainders import Remainders, balanced


class Probe:
    def __init__(self, rows: int, columns: int, generator: random.Random) -> None:
        self.growth: list[fmpz] = []  # the factor that each column so far adds to the denominator
        self._denominator = fmpz(1)
        self._columns, self._lattice_size = columns, lattice_size(rows * columns)
        self._weights = np.array([generator.randrange(1, 2**10) for _ in range(rows)], np.int64)
        self._primes: list[int] = []
        self._digits = np.empty((1, columns), np.uint32)  # a row for each of those, and room
        self._carry: dict[int, NDArray[np.int64]] = {}  # into each prime's next digit
        self._numerator_bits = 0  # the most in the columns that the walk has passed
        self._relations: Relations | None = None  # of the columns where the walk is stuck

    def add(self, p: int, image: NDArray[np.uint32]) -> None:
        count = len(self._primes)
        if count == len(self._digits):
            self._digits = np.concatenate((self._digits, np.empty_like(self._digits)))
        total = self._weights @ image + self._carry.get(p, 0)
        self._carry[p], self._digits[count] = np.divmod(total, p)
        self._primes.append(p)

    def walk(self, remainders: Remainders) -> None:
        """Go on as far as the digits allow."""
        modulus, stride = remainders.modulus, 1
        while (first := len(self.growth)) < self._columns:
            digits = self._digits[: len(self._primes), first : first + stride]
            stride *= 2  # from few, since most walks stop at once
            for residue in remainders.combine(digits):
                residue = balanced(residue * self._denominator, modulus)
                fraction = small_fraction(residue, modulus) or self._jump(residue, modulus)
                if fraction is None:
                    return
                self.growth.append(fmpz(fraction[1]))
                self._denominator *= fraction[1]
                self._numerator_bits = max(self._numerator_bits, fraction[0].bit_length())
                self._relations = None

    def _jump(self, residue: fmpz, modulus: fmpz) -> tuple[fmpz, fmpz] | None:
        """The next column's numerator and new denominator, where that is out of Euclid's reach."""
        if modulus.bit_length() < self._numerator_bits + 2 * REACH:
            return None  # it is more likely the numerator that does not fit yet
        first = len(self.growth)
        stop = min(first + self._lattice_size, self._columns)
        self._relations = self._relations or Relations(stop - first, self._denominator)
        self._relations.restrict(self._primes, self._digits[:, first:stop])
        denominator = self._relations.denominator()
        return (balanced(residue * denominator, modulus), denominator) if denominator else None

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
from rur._lifting.lattice import Relations
from rur._lifting.remainders import Remainders, balanced

# Fractions in a lattice: each more saves fewer primes, and reduction grows as their fourth power.
_LATTICE_COLUMNS = 12


class Probe:
    def __init__(self, rows: int, columns: int, generator: random.Random) -> None:
        self.growth: list[fmpz] = []  # the factor that each column so far adds to the denominator
        self.denominator = fmpz(1)
        self._columns = columns
        self._weights = np.array([generator.randrange(1, 2**10) for _ in range(rows)], np.uint64)
        self._primes: list[int] = []
        self._residues: list[NDArray[np.uint32]] = []
        self._numerator_bits = 0  # the most in the columns that the walk has passed
        self._relations: Relations | None = None  # of the columns where the walk is stuck

    def add(self, p: int, image: NDArray[np.uint32]) -> None:
        self._primes.append(p)
        self._residues.append((self._weights @ image % np.uint64(p)).astype(np.uint32))

    def walk(self, remainders: Remainders) -> bool:
        """Go on as far as the primes allow; say whether that is the end."""
        modulus, stride = remainders.modulus, 4
        while (first := len(self.growth)) < self._columns:
            residues = np.array([row[first : first + stride] for row in self._residues])
            stride *= 4  # from few, since most walks stop at once
            for residue in remainders.combine(residues):
                residue = balanced(residue * self.denominator, modulus)
                fraction = small_fraction(residue, modulus) or self._jump(residue, modulus)
                if fraction is None:
                    return False
                self.growth.append(fmpz(fraction[1]))
                self.denominator *= fraction[1]
                self._numerator_bits = max(self._numerator_bits, fraction[0].bit_length())
                self._relations = None
        return True

    def _jump(self, residue: fmpz, modulus: fmpz) -> tuple[fmpz, fmpz] | None:
        """The next column's numerator and new denominator, where that is out of Euclid's reach."""
        if modulus.bit_length() < self._numerator_bits + 2 * REACH:
            return None  # it is more likely the numerator that does not fit yet
        first = len(self.growth)
        stop = min(first + _LATTICE_COLUMNS, self._columns)
        relations = self._relations = self._relations or Relations(stop - first)
        for i in range(relations.prime_count, len(self._primes)):
            p = self._primes[i]
            scale = int(self.denominator % p)
            relations.restrict(p, [scale * r % p for r in self._residues[i][first:stop].tolist()])
        denominator = relations.denominator()
        return (balanced(residue * denominator, modulus), denominator) if denominator else None

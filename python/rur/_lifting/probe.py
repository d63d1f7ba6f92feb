"""The denominators of a matrix of fractions, from one random combination of its rows.

A walk along this *probe* carries the denominator from each column to the next, so that a column
needs a modulus little larger than its numerator. Where the denominator jumps, as it does at the
start for a generic system, a lattice finds it.
"""

import random

import numpy as np
from flint import fmpz
from numpy.typing import NDArray

from rur._lifting.fractions import REACH, small_denominator
from rur._lifting.lattice import Relations, lattice_size
from rur._lifting.ratios import ONE, PRECISION, Ratios, centered
from rur._lifting.remainders import residues_of


class Probe:
    def __init__(self, rows: int, columns: int, generator: random.Random) -> None:
        self.growth: list[fmpz] = []  # the factor that each column so far adds to the denominator
        self.denominator = fmpz(1)
        self._columns, self._lattice_size = columns, lattice_size(rows * columns)
        self._weights = np.array([generator.randrange(1, 2**10) for _ in range(rows)], np.int64)
        self._ratios = Ratios()
        self._residues = np.empty((1, columns), np.uint32)  # a row for each prime, and room
        self._scales = np.empty(0, np.int64)  # the denominator modulo each prime
        self._numerator_bits = 0  # about the most in the columns that the walk has passed
        self._relations: Relations | None = None  # of the columns where the walk is stuck

    def add(self, p: int, image: NDArray[np.uint32]) -> None:
        count = len(self._scales)
        if count == len(self._residues):
            self._residues = np.concatenate((self._residues, np.empty_like(self._residues)))
        self._residues[count] = self._weights @ image % p
        self._scales = np.concatenate((self._scales, [int(self.denominator % p)]))
        self._ratios.add(p)

    def walk(self) -> bool:
        """Go on as far as the primes allow; say whether that is the end."""
        ratios, residues = self._ratios, self._residues[: len(self._scales)]
        inverses, size = ratios.cofactor_inverses(), ratios.modulus.bit_length()
        multipliers = inverses * self._scales % ratios.primes
        for column in residues.T[len(self.growth) :]:
            ratio = ratios.of(column * multipliers)
            if (factor := self._small_factor(ratio) or self._jump()) is None:
                return False
            self.growth.append(factor)
            self._relations = None
            if factor > 1:
                self.denominator *= factor
                self._scales = self._scales * residues_of(factor, ratios.primes) % ratios.primes
                multipliers = inverses * self._scales % ratios.primes
                if factor.bit_length() <= REACH:
                    ratio = centered(ratio * int(factor))
                else:
                    ratio = ratios.of(column * multipliers)
            self._numerator_bits = max(self._numerator_bits, size + ratio.bit_length() - PRECISION)
        return True

    def _small_factor(self, ratio: int) -> fmpz | None:
        """What the next column adds to the denominator, if that is within Euclid's reach."""
        q = small_denominator(ratio, ONE)
        return fmpz(q) if q == 1 or (q and self._ratios.modulus.gcd(q) == 1) else None

    def _jump(self) -> fmpz | None:
        """What the next few columns add to the denominator, however much it is."""
        if self._ratios.modulus.bit_length() < self._numerator_bits + 2 * REACH:
            return None  # it is more likely the numerator that does not fit yet
        first = len(self.growth)
        stop = min(first + self._lattice_size, self._columns)
        relations = self._relations = self._relations or Relations(stop - first)
        new = slice(relations.prime_count, len(self._scales))
        primes = self._ratios.primes[new]
        residues = self._residues[new, first:stop] * self._scales[new, None] % primes[:, None]
        relations.restrict(primes.tolist(), residues)
        return relations.denominator()

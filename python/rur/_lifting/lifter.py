"""Lifting a matrix of fractions whose columns, from left to right, share a growing denominator.

While primes arrive, only a *probe* is lifted: one random combination of the rows. A walk along it
carries the denominator from each column to the next, so that a column needs a modulus little larger
than its numerator. Where the denominator jumps, as it does at the start for a generic system, a
lattice finds it. Once the walk is through, the whole matrix is lifted, once.
"""

import math
import random
from dataclasses import dataclass

import numpy as np
from flint import fmpz
from numpy.typing import NDArray

from rur._lifting.fractions import REACH, small_fraction
from rur._lifting.lattice import Relations
from rur._lifting.remainders import Remainders, balanced

# Trying after every 2% more primes wastes 1% of them, and keeps the tries' cost in proportion.
_PRIMES_PER_TRY = 50
# Columns of the probe that are combined in one go.
_STRIDE = 32
# Fractions in a lattice: each more saves fewer primes, and reduction grows as their fourth power.
_LATTICE_COLUMNS = 12


@dataclass(frozen=True)
class Lifted:
    """A matrix of fractions over one denominator, not necessarily the least."""

    numerators: list[list[fmpz]]
    denominator: fmpz


class Lifter:
    def __init__(self, rows: int, columns: int, generator: random.Random) -> None:
        self._columns = columns
        self._weights = np.array([generator.randrange(1, 2**10) for _ in range(rows)], np.uint64)
        self._primes: list[int] = []
        self._images: list[NDArray[np.uint32]] = []
        self._probes: list[NDArray[np.uint32]] = []
        self._next_try = 2  # one prime is less than the margin of a fraction

        self._growth: list[fmpz] = []  # the factor that each column so far adds to the denominator
        self._denominator = fmpz(1)
        self._numerator_bits = 0  # of the last column that the walk passed
        self._relations: Relations | None = None  # of the columns where the walk is stuck

    def add(self, p: int, image: NDArray[np.uint32]) -> Lifted | None:
        """Take the matrix modulo a new prime, and return it over Q once the primes suffice."""
        self._primes.append(p)
        self._images.append(image)
        self._probes.append((self._weights @ image % np.uint64(p)).astype(np.uint32))
        count = len(self._primes)
        if count < self._next_try:
            return None
        self._next_try = count + 1 + count // _PRIMES_PER_TRY
        remainders = Remainders(self._primes)
        return self._lift(remainders) if self._walk(remainders) else None

    def _walk(self, remainders: Remainders) -> bool:
        """Go along the probe as far as the modulus allows; say whether that is the end."""
        modulus = remainders.modulus
        while (first := len(self._growth)) < self._columns:
            probes = np.array([probe[first : first + _STRIDE] for probe in self._probes])
            for residue in remainders.combine(probes):
                residue = balanced(residue * self._denominator, modulus)
                fraction = small_fraction(residue, modulus) or self._jump(residue, modulus)
                if fraction is None:
                    return False
                self._growth.append(fmpz(fraction[1]))
                self._denominator *= fraction[1]
                self._numerator_bits = fraction[0].bit_length()
                self._relations = None
        return True

    def _jump(self, residue: fmpz, modulus: fmpz) -> tuple[fmpz, fmpz] | None:
        """The next column's numerator and new denominator, where that is out of Euclid's reach."""
        if modulus.bit_length() < self._numerator_bits + 2 * REACH:
            return None  # it is more likely the numerator that does not fit yet
        first = len(self._growth)
        stop = min(first + _LATTICE_COLUMNS, self._columns)
        relations = self._relations = self._relations or Relations(stop - first)
        for i in range(relations.prime_count, len(self._primes)):
            p = self._primes[i]
            scale = int(self._denominator % p)
            relations.restrict(p, [scale * r % p for r in self._probes[i][first:stop].tolist()])
        denominator = relations.denominator()
        return (balanced(residue * denominator, modulus), denominator) if denominator else None

    def _lift(self, remainders: Remainders) -> Lifted | None:
        """All the entries. One may have a small factor below that cancelled in the probe."""
        primes = np.array(self._primes, np.uint64)[:, None]
        scales = self._denominators_modulo(primes)
        rows = []
        for row in range(len(self._weights)):
            residues = np.array([image[row] for image in self._images]) * scales % primes
            fractions = []
            for residue in remainders.combine(residues.astype(np.uint32)):
                if (fraction := small_fraction(residue, remainders.modulus)) is None:
                    return None
                fractions.append(fraction)
            rows.append(fractions)

        extra = math.lcm(*{q for fractions in rows for _, q in fractions})
        missing = [fmpz(extra)]  # what each column's denominator lacks of the last one's
        for factor in reversed(self._growth[1:]):
            missing.append(missing[-1] * factor)
        missing.reverse()
        numerators = [
            [a * (m if q == 1 else m // q) for (a, q), m in zip(fractions, missing, strict=True)]
            for fractions in rows
        ]
        return Lifted(numerators, self._denominator * extra)

    def _denominators_modulo(self, primes: NDArray[np.uint64]) -> NDArray[np.uint64]:
        """Each column's denominator, modulo each of a column of primes."""
        scales = np.empty((len(primes), self._columns), np.uint64)
        scale = np.ones_like(primes)
        for column, factor in enumerate(map(int, self._growth)):
            if factor >= 2**32:
                residues = np.array([[factor % p] for p in self._primes], np.uint64)
                scale = scale * residues % primes
            elif factor > 1:
                scale = scale * np.uint64(factor) % primes
            scales[:, column] = scale[:, 0]
        return scales

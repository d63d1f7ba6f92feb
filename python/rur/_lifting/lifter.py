"""Lifting a matrix of fractions whose columns, from left to right, share a growing denominator.

While primes arrive, only a probe is lifted. Once that is through, the whole matrix is, once.
"""

import math
import random
from dataclasses import dataclass

import numpy as np
from flint import fmpz
from numpy.typing import NDArray

from rur._lifting.fractions import small_fraction
from rur._lifting.probe import Probe
from rur._lifting.remainders import Remainders

# Trying after every 3% more primes wastes 1.5% of them, and keeps the tries' cost in proportion.
_PRIMES_PER_TRY = 32


@dataclass(frozen=True)
class Lifted:
    """A matrix of fractions over one denominator, not necessarily the least."""

    numerators: list[list[fmpz]]
    denominator: fmpz


class Lifter:
    def __init__(self, rows: int, columns: int, generator: random.Random) -> None:
        self._rows, self._columns, self._generator = rows, columns, generator
        self._images: dict[int, NDArray[np.uint32]] = {}
        self._next_try = 2  # one prime is less than the margin of a fraction
        self._probe = self._new_probe()

    def add(self, p: int, image: NDArray[np.uint32]) -> Lifted | None:
        """Take the matrix modulo a new prime, and return it over Q once the primes suffice."""
        self._images[p] = image
        self._probe.add(p, image)
        count = len(self._images)
        if count < self._next_try:
            return None
        self._next_try = count + 1 + count // _PRIMES_PER_TRY
        remainders = Remainders(list(self._images))
        if not self._probe.walk(remainders):
            return None
        if (lifted := self._lift(remainders)) is None:
            self._probe = self._new_probe()  # rows cancelled in this one, as those of x = -y can
        return lifted

    def _new_probe(self) -> Probe:
        probe = Probe(self._rows, self._columns, self._generator)
        for p, image in self._images.items():
            probe.add(p, image)
        return probe

    def _lift(self, remainders: Remainders) -> Lifted | None:
        """All the entries. One may have a small factor below that cancelled in the probe."""
        primes = np.array(list(self._images), np.uint64)[:, None]
        scales = self._denominators_modulo(primes)
        rows = []
        for row in range(self._rows):
            residues = np.array([image[row] for image in self._images.values()]) * scales % primes
            fractions = []
            for residue in remainders.combine(residues.astype(np.uint32)):
                if (fraction := small_fraction(residue, remainders.modulus)) is None:
                    return None
                fractions.append(fraction)
            rows.append(fractions)

        extra = math.lcm(*{q for fractions in rows for _, q in fractions})
        missing = [fmpz(extra)]  # what each column's denominator lacks of the last one's
        for factor in reversed(self._probe.growth[1:]):
            missing.append(missing[-1] * factor)
        missing.reverse()
        numerators = [
            [a * (m if q == 1 else m // q) for (a, q), m in zip(fractions, missing, strict=True)]
            for fractions in rows
        ]
        return Lifted(numerators, self._probe.denominator * extra)

    def _denominators_modulo(self, primes: NDArray[np.uint64]) -> NDArray[np.uint64]:
        """Each column's denominator, modulo each of a column of primes."""
        scales = np.empty((len(primes), self._columns), np.uint64)
        scale = np.ones_like(primes)
        for column, factor in enumerate(map(int, self._probe.growth)):
            if factor >= 2**32:
                residues = np.array([[factor % p] for p in self._images], np.uint64)
                scale = scale * residues % primes
            elif factor > 1:
                scale = scale * np.uint64(factor) % primes
            scales[:, column] = scale[:, 0]
        return scales

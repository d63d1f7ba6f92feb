"""Lifting a matrix of fractions whose columns, from left to right, share a growing denominator.

While primes arrive, a probe finds the denominators. Behind it, each entry is lifted once.
"""

import random

import numpy as np
from numpy.typing import NDArray

from rur import _memory
from rur._lifting.direct import Direct
from rur._lifting.entries import Entries
from rur._lifting.lifted import Lifted
from rur._lifting.probe import Probe
from rur._lifting.remainders import Remainders

# Trying after every 3% more primes wastes 1.5% of them, and keeps the tries' cost in proportion.
_PRIMES_PER_TRY = 32
# A try costs about as much for each prime as the image of a few entries does. Once those have taken
# many primes, 25% more between tries wastes less than it saves.
_PRIMES_PER_LONG_TRY, _MANY_PRIMES = 4, 256
# Up to this many entries, a direct try at all of them costs less than a probe's calls to NumPy.
_DIRECT_ENTRIES = 64
# With more primes than this, a denominator may be beyond Euclid's reach and need the lattice.
_DIRECT_PRIMES = 16
# The lifted matrix, with its copies on the way to an answer, over the size of the digits.
_COPIES = 6


class Lifter:
    def __init__(self, rows: int, columns: int, generator: random.Random) -> None:
        self._rows, self._columns, self._generator = rows, columns, generator
        self._primes: list[int] = []
        self._images: list[NDArray[np.uint32]] = []
        self._next_try = 2  # one prime is less than the margin of a fraction
        self._direct = Direct(rows, columns) if rows * columns <= _DIRECT_ENTRIES else None
        self._probe: Probe | None = None
        self._entries = Entries(rows, columns)

    def add(self, p: int, image: NDArray[np.uint32]) -> Lifted | None:
        """Take the matrix modulo a new prime, or its next digit in base p for an old one.

        Returns the matrix over Q once the digits suffice.
        """
        if self._direct and (p in self._primes or len(self._primes) == _DIRECT_PRIMES):
            self._direct = None
        self._primes.append(p)
        self._images.append(image)
        count = len(self._images)
        _memory.ensure(_COPIES * count * image.nbytes, uses_blas=not self._direct)
        if self._direct:
            self._direct.add(p, image)
            return self._direct.lift() if count >= self._next_try else None

        if self._probe:
            self._probe.add(p, image)
        else:
            self._probe, self._entries = self._new_probe(), Entries(self._rows, self._columns)
        if count < self._next_try:
            return None
        is_long = image.size <= _DIRECT_ENTRIES and count > _MANY_PRIMES
        self._next_try = count + 1 + count // (_PRIMES_PER_LONG_TRY if is_long else _PRIMES_PER_TRY)
        remainders = Remainders(self._primes)
        self._probe.walk(remainders)
        if not self._entries.extend(remainders, self._images, self._probe.growth):
            self._probe = None  # rows cancelled in this one, as those of x = -y can
            return None
        return self._entries.lifted()

    def _new_probe(self) -> Probe:
        probe = Probe(self._rows, self._columns, self._generator)
        for p, image in zip(self._primes, self._images, strict=True):
            probe.add(p, image)
        return probe

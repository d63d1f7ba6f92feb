"""Lifting every entry of a matrix, once a probe has found its columns' denominators."""

import math
from collections.abc import Iterator, Sequence
from itertools import islice

import numpy as np
from flint import fmpz
from numpy.typing import NDArray

from rur._lifting.fractions import small_fraction
from rur._lifting.lifted import Lifted
from rur._lifting.remainders import Remainders, balanced

# Entries in one product: enough to spread the cost of NumPy's calls, and few enough for the cache.
_BLOCK = 1024


def lift_whole(
    primes: Sequence[int], images: Sequence[NDArray[np.uint32]], growth: Sequence[fmpz]
) -> Lifted | None:
    """The matrix whose columns each add a factor of `growth` to the denominator, or None.

    An entry may have one more small factor below, which cancelled in the probe.
    """
    remainders = Remainders(primes)
    fractions = []
    for residue in _scaled_entries(remainders, images, growth):
        if (fraction := small_fraction(residue, remainders.modulus)) is None:
            return None
        fractions.append(fraction)

    rows = len(fractions) // len(growth)
    missing = fmpz(math.lcm(*{q for _, q in fractions}))  # what a column lacks of the denominator
    numerators: list[fmpz] = []
    for factor in reversed(growth):
        for _ in range(rows):
            a, q = fractions.pop()
            numerators.append(a if missing == q else a * (missing if q == 1 else missing // q))
        missing *= factor
    numerators.reverse()
    return Lifted([numerators[row::rows] for row in range(rows)], missing)


def _scaled_entries(
    remainders: Remainders, images: Sequence[NDArray[np.uint32]], growth: Sequence[fmpz]
) -> Iterator[fmpz]:
    """The entries times their column's denominator, column after column."""
    rows, modulus, scale = len(images[0]), remainders.modulus, fmpz(1)
    width = -(-_BLOCK // rows)
    for first in range(0, len(growth), width):
        block = np.array([image[:, first : first + width].T for image in images])
        entries = iter(remainders.combine(block.reshape(len(images), -1)))
        for factor in growth[first : first + width]:
            scale = scale * factor % modulus
            yield from (balanced(entry * scale, modulus) for entry in islice(entries, rows))

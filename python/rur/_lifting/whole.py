"""Lifting every entry of a matrix, once a probe has found its columns' denominators."""

import math
from collections.abc import Iterator, Mapping, Sequence

import numpy as np
from flint import fmpz
from numpy.typing import NDArray

from rur._lifting.fractions import small_fraction
from rur._lifting.lifted import Lifted
from rur._lifting.remainders import Remainders, products, residues_of

# Entries in one product: enough to spread the cost of NumPy's calls, and few enough for the cache.
_BLOCK = 1024


def lift_whole(images: Mapping[int, NDArray[np.uint32]], growth: Sequence[fmpz]) -> Lifted | None:
    """The matrix whose columns each add a factor of `growth` to the denominator, or None.

    An entry may have one more small factor below, which cancelled in the probe.
    """
    remainders = Remainders(list(images))
    fractions = []
    for block in _scaled_blocks(images, growth):
        for residue in remainders.combine(block):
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


def _scaled_blocks(
    images: Mapping[int, NDArray[np.uint32]], growth: Sequence[fmpz]
) -> Iterator[NDArray[np.int64]]:
    """The entries times their column's denominator, column after column, one row for a prime."""
    primes = np.array(list(images), np.int64)
    rows = len(next(iter(images.values())))
    width = -(-_BLOCK // rows)
    scale = np.ones_like(primes)
    for first in range(0, len(growth), width):
        scales = []
        for factor in growth[first : first + width]:
            if factor > 1:
                scale = scale * residues_of(factor, primes) % primes
            scales.append(scale)
        block = np.array([image[:, first : first + width].T for image in images.values()])
        repeated = np.array(scales).T.repeat(rows, axis=1)
        yield products(block.reshape(len(primes), -1), repeated, primes[:, None])

"""The leading bits of x / M from the residues of x, without x itself.

With M the product of the primes and w_p = x / (M / p) modulo p, x / M is the sum of the w_p / p
modulo 1. That sum takes time linear in the number of primes, where x takes quadratic time.
"""

from operator import lshift

import numpy as np
from flint import fmpz
from numpy.typing import NDArray

from rur._lifting.fractions import LEADING_BITS

# Ratios are in units of 1 / ONE. Each term is off by under 2^31 units, which 64 bits more absorb.
PRECISION = LEADING_BITS + 64
ONE = 1 << PRECISION
_LIMB_STARTS = range(0, PRECISION, 16)


class Ratios:
    """The ratios x / M, for a modulus M that grows by one prime at a time."""

    def __init__(self) -> None:
        self.modulus = fmpz(1)
        self.primes = np.empty(0, np.int64)
        self._cofactors = np.empty(0, np.int64)  # M / p modulo p
        self._reciprocals = bytearray()  # 1 / p in 16-bit limbs, for one prime after another

    def add(self, p: int) -> None:
        self._cofactors = np.concatenate(
            (self._cofactors * p % self.primes, [int(self.modulus % p)])
        )
        self.primes = np.concatenate((self.primes, [p]))
        self._reciprocals += (ONE // p).to_bytes(PRECISION // 8, "little")
        self.modulus *= p

    def cofactor_inverses(self) -> NDArray[np.int64]:
        """What turns the residues of x into the weights w_p."""
        pairs = zip(self._cofactors.tolist(), self.primes.tolist(), strict=True)
        return np.array([pow(cofactor, -1, p) for cofactor, p in pairs], np.int64)

    def of(self, weights: NDArray[np.int64]) -> int:
        """x / M between -1/2 and 1/2, from any numbers congruent to its weights."""
        limbs = np.frombuffer(self._reciprocals, "<u2").reshape(len(weights), -1)
        # Exact for 2^19 primes of 29 bits, which is a modulus of 15 million bits.
        sums = (weights % self.primes).view(np.uint64) @ limbs
        return centered(sum(map(lshift, sums.tolist(), _LIMB_STARTS)))


def centered(ratio: int) -> int:
    """The same ratio modulo 1, between -1/2 and 1/2."""
    return ((ratio + (ONE >> 1)) & (ONE - 1)) - (ONE >> 1)

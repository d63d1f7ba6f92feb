"""Chinese remaindering of many numbers at once, by a matrix product."""

import math
from collections.abc import Sequence
from functools import cached_property
from operator import mul

import numpy as np
from flint import fmpz
from numpy.typing import NDArray

# The product is quadratic in the number of primes. Beyond this many, halve them instead.
_DIRECT_PRIMES = 1024
# Numbers in one product: a few megabytes, so that the passes over the result stay in cache.
_BLOCK = 256
# For this few numbers, or terms in all, plain sums are done before the limbs would be cut.
_FEW_NUMBERS, _FEW_TERMS = 4, 400


def balanced(value: fmpz, modulus: fmpz) -> fmpz:
    """The representative of least absolute value."""
    value %= modulus
    return value - modulus if 2 * value > modulus else value


class Remainders:
    """The inverse of reduction modulo some distinct primes below 2^31."""

    def __init__(self, primes: Sequence[int]) -> None:
        self._tree = _tree(primes)
        self.modulus = self._tree.modulus
        inverses = self._tree.cofactor_inverses(fmpz(1))
        self._primes, self._inverses = np.array([primes, inverses], np.uint64)[:, :, None]

    def combine(self, residues: NDArray[np.uint32]) -> list[fmpz]:
        """For each column, the integer of least size with these residues, one row for a prime."""
        values = []
        for first in range(0, residues.shape[1], _BLOCK):
            weights = residues[:, first : first + _BLOCK] * self._inverses % self._primes
            values += self._tree.sums(weights)
        return [balanced(value, self.modulus) for value in values]


class _Leaf:
    """Sums of weight * (modulus / p) over a few primes p, on 16-bit limbs in exact floats."""

    def __init__(self, primes: Sequence[int]) -> None:
        self.primes = primes
        product = math.prod(primes)
        self.modulus = fmpz(product)
        self.cofactors = [product // p for p in primes]

    @cached_property
    def limbs(self) -> NDArray[np.float64]:
        size = 8 * (self.modulus.bit_length() // 64 + 1)
        data = b"".join(cofactor.to_bytes(size, "little") for cofactor in self.cofactors)
        return np.frombuffer(data, "<u2").reshape(len(self.primes), -1).astype(np.float64)

    def cofactor_inverses(self, outside: fmpz) -> list[int]:
        """For each p, the inverse modulo p of all other primes; `outside` is those not here."""
        rest, pairs = int(outside), zip(self.cofactors, self.primes, strict=True)
        return [pow(cofactor % p * (rest % p), -1, p) for cofactor, p in pairs]

    def sums(self, weights: NDArray[np.uint64]) -> list[fmpz]:
        if weights.shape[1] <= _FEW_NUMBERS or weights.size <= _FEW_TERMS:
            return [fmpz(sum(map(mul, column, self.cofactors))) for column in weights.T.tolist()]
        # A float holds `step` products of a residue and a limb exactly: their sum is below 2^53.
        step = 2 ** (53 - 16 - max(self.primes).bit_length())
        total = np.zeros((weights.shape[1], self.limbs.shape[1]), "<i8")
        for first in range(0, len(self.primes), step):
            part = slice(first, first + step)
            total += (weights[part].T.astype(np.float64) @ self.limbs[part]).astype(np.int64)
        # Every fourth sum starts 64 bits after the last, so those sums spell a number as they are.
        read = int.from_bytes
        quarters = np.ascontiguousarray(total.reshape(len(total), -1, 4).transpose(0, 2, 1))
        return [
            fmpz(sum(read(row[i].data, "little") << 16 * i for i in range(4))) for row in quarters
        ]


class _Branch:
    """The same for the primes of two subtrees."""

    def __init__(self, primes: Sequence[int]) -> None:
        self.half = len(primes) // 2
        self.left, self.right = _tree(primes[: self.half]), _tree(primes[self.half :])
        self.modulus: fmpz = self.left.modulus * self.right.modulus

    def cofactor_inverses(self, outside: fmpz) -> list[int]:
        left, right = self.left, self.right
        return [
            *left.cofactor_inverses(outside * right.modulus % left.modulus),
            *right.cofactor_inverses(outside * left.modulus % right.modulus),
        ]

    def sums(self, weights: NDArray[np.uint64]) -> list[fmpz]:
        left, right = self.left.sums(weights[: self.half]), self.right.sums(weights[self.half :])
        pairs = zip(left, right, strict=True)
        return [a * self.right.modulus + b * self.left.modulus for a, b in pairs]


def _tree(primes: Sequence[int]) -> _Leaf | _Branch:
    return _Leaf(primes) if len(primes) <= _DIRECT_PRIMES else _Branch(primes)

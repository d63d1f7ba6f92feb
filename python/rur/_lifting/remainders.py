"""Chinese remaindering of many numbers at once, by a matrix product."""

import math
from collections.abc import Sequence
from functools import cached_property
from operator import mul

import numpy as np
from flint import fmpz
from numpy.typing import NDArray

# With this few terms in all, plain sums are done before the limbs would be cut.
_FEW_TERMS = 1000


def balanced(value: fmpz, modulus: fmpz) -> fmpz:
    """The representative of least absolute value."""
    value %= modulus
    return value - modulus if 2 * value > modulus else value


def residues_of(value: fmpz, primes: NDArray[np.int64]) -> NDArray[np.int64]:
    if value.bit_length() < 64:
        return int(value) % primes
    return np.array([int(value % p) for p in primes.tolist()], np.int64)


def products(
    a: NDArray[np.integer], b: NDArray[np.int64], primes: NDArray[np.int64]
) -> NDArray[np.int64]:
    """a * b modulo primes, for factors below 2^31, and below (1 + 2^-20) p / 2 in size.

    The quotients come from floats, which is several times as fast as dividing integers.
    """
    quotients = a * (b / primes)
    multiples = np.rint(quotients, out=quotients).astype(np.int64)
    multiples *= primes
    return np.subtract(a * b, multiples, out=multiples)


class Remainders:
    """The inverse of reduction modulo some distinct primes below 2^31."""

    def __init__(self, primes: Sequence[int]) -> None:
        self._tree = _tree(primes)
        self.modulus = self._tree.modulus
        inverses = self._tree.cofactor_inverses(fmpz(1))
        self._primes, self._inverses = np.array([primes, inverses], np.int64)[:, :, None]

    def combine(self, residues: NDArray[np.integer]) -> list[fmpz]:
        """For each column, the integer of least size with these residues, one row for a prime."""
        values = [fmpz(0)] * residues.shape[1]
        nonzero = np.flatnonzero(residues.any(axis=0))  # symmetric systems leave few
        if len(nonzero) < len(values):
            residues = residues.take(nonzero, axis=1)
        sums = self._tree.sums(products(residues, self._inverses, self._primes))
        safe = self.modulus.bit_length() - 1
        for i, value in zip(nonzero.tolist(), sums, strict=True):
            values[i] = value if value.bit_length() < safe else balanced(value, self.modulus)
        return values


class _Leaf:
    """Sums of weight * (modulus / p) over a few primes p, up to a multiple of the modulus."""

    def __init__(self, primes: Sequence[int]) -> None:
        self.primes = primes
        self.product = math.prod(primes)
        self.modulus = fmpz(self.product)
        self.cofactors = [self.product // p for p in primes]

    @cached_property
    def limbs(self) -> NDArray[np.float64]:
        """Columns of 16-bit limbs: the cofactors, then the modulus, with room for a sign."""
        size = 2 * (self.product.bit_length() // 16 + 1)
        data = b"".join(x.to_bytes(size, "little") for x in (*self.cofactors, self.product))
        return np.frombuffer(data, "<u2").reshape(-1, size // 2).astype(np.float64).T

    def cofactor_inverses(self, outside: fmpz) -> list[int]:
        """For each p, the inverse modulo p of all other primes; `outside` is those not here."""
        rest = outside * sum(self.cofactors) % self.modulus  # only p's own cofactor counts at p
        return [pow(int(rest % p), -1, p) for p in self.primes]

    def sums(self, weights: NDArray[np.int64]) -> list[fmpz]:
        if weights.size <= _FEW_TERMS:
            return [fmpz(sum(map(mul, column, self.cofactors))) for column in weights.T.tolist()]
        terms = np.empty((len(weights) + 1, weights.shape[1]))
        terms[:-1] = weights
        terms[-1] = -np.rint(np.reciprocal(self.primes, dtype=np.float64) @ terms[:-1])
        return _integers((self.limbs @ terms).astype(np.int64))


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

    def sums(self, weights: NDArray[np.int64]) -> list[fmpz]:
        left, right = self.left.sums(weights[: self.half]), self.right.sums(weights[self.half :])
        pairs = zip(left, right, strict=True)
        return [a * self.right.modulus + b * self.left.modulus for a, b in pairs]


def _tree(primes: Sequence[int]) -> _Leaf | _Branch:
    """A limb times a weight is below 2^15 p, and a float must hold a leaf's sum of them."""
    is_exact = (len(primes) + 1) << max(primes).bit_length() <= 2 ** (53 - 15)
    return _Leaf(primes) if is_exact else _Branch(primes)


def _integers(limbs: NDArray[np.int64]) -> list[fmpz]:
    """The signed numbers whose columns these are, in base 2^16 before any carry."""
    carry = np.zeros(limbs.shape[1], np.int64)
    for row in limbs:
        row += carry
        np.right_shift(row, 16, out=carry)
    data, size = limbs.astype("<u2").T.tobytes(), 2 * len(limbs)
    return [
        fmpz(int.from_bytes(data[start : start + size], "little", signed=True))
        for start in range(0, len(data), size)
    ]

"""Chinese remaindering of many numbers at once, by a matrix product.

A number is given by *digits*, one for each of a list of primes. The first digit for p is its
residue modulo p. Where p comes again, the digit is the next one in base p.
"""

import math
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property

import numpy as np
from flint import fmpz
from numpy.typing import NDArray

# For this few numbers, plain sums are done before the limbs would be cut.
_FEW_NUMBERS = 16
# The product is quadratic in the number of digits. Beyond this many, halve the primes instead.
_LEAF_DIGITS = 1024


def balanced(value: fmpz, modulus: fmpz) -> fmpz:
    """The representative of least absolute value."""
    value %= modulus
    return value - modulus if 2 * value > modulus else value


class Remainders:
    """The inverse of taking digits, for primes below 2^31."""

    def __init__(self, primes: Sequence[int]) -> None:
        counts = Counter(primes)
        places = {p: place for place, p in enumerate(counts)}
        self._by_prime = sorted(range(len(primes)), key=lambda row: places[primes[row]])
        self._tree = _tree(counts)
        self._tree.prepare(fmpz(1))
        self.modulus = self._tree.modulus

    def combine(self, digits: NDArray[np.uint32]) -> list[fmpz]:
        """For each column, the integer of least size with these digits."""
        values = [fmpz(0)] * digits.shape[1]
        nonzero = np.flatnonzero(digits.any(axis=0))  # symmetric systems leave few
        sums = self._tree.sums(digits[self._by_prime].take(nonzero, axis=1))
        safe = self.modulus.bit_length() - 1
        for i, value in zip(nonzero.tolist(), sums, strict=True):
            values[i] = value if value.bit_length() < safe else balanced(value, self.modulus)
        return values


class _Leaf:
    """The part of a number that is due to a few primes, divided by the modulus of all others."""

    def __init__(self, counts: Mapping[int, int]) -> None:
        self.counts = counts
        self.powers = [fmpz(p) ** count for p, count in counts.items()]
        self.modulus = math.prod(self.powers, start=fmpz(1))
        self.cofactors = [self.modulus // power for power in self.powers]
        self.inverses: list[fmpz] = []  # modulo each power, of all the other powers

    def prepare(self, others: fmpz) -> None:
        rest = others * sum(self.cofactors) % self.modulus  # a prime sees only its own cofactor
        self.inverses = [pow(rest % power, -1, power) for power in self.powers]

    @cached_property
    def units(self) -> list[int]:
        """That part, for each digit 1 among zeros."""
        return [
            int(inverse * p**i % power * cofactor)
            for (p, count), power, inverse, cofactor in self._by_prime()
            for i in range(count)
        ]

    @cached_property
    def limbs(self) -> NDArray[np.float64]:
        """Columns of 16-bit limbs: the units, then the modulus, with room for a sign."""
        size = 2 * (self.modulus.bit_length() // 16 + 1)
        data = b"".join(x.to_bytes(size, "little") for x in (*self.units, int(self.modulus)))
        return np.frombuffer(data, "<u2").reshape(-1, size // 2).astype(np.float64).T

    @cached_property
    def shares(self) -> NDArray[np.float64]:
        """Each unit over the modulus."""
        modulus = int(self.modulus)
        return np.array([unit / modulus for unit in self.units])

    def sums(self, digits: NDArray[np.uint32]) -> list[fmpz]:
        """Right up to a multiple of the modulus."""
        if digits.shape[1] <= _FEW_NUMBERS:
            return list(map(self._sum, digits.T.tolist()))
        terms, limbs = digits.astype(np.float64), self.limbs[:, :-1]
        laps = np.rint(_product(self.shares, terms)).astype(np.int64)
        total = np.outer(self.limbs[:, -1].astype(np.int64), -laps)
        # A float holds `step` products of a digit and a limb exactly: their sum is below 2^53.
        step = 2 ** (53 - 16 - max(self.counts).bit_length())
        for first in range(0, len(terms), step):
            part = slice(first, first + step)
            total += _product(limbs[:, part], terms[part]).astype(np.int64)
        return _integers(total)

    def _sum(self, digits: list[int]) -> fmpz:
        total, first = fmpz(0), 0
        for (p, count), power, inverse, cofactor in self._by_prime():
            residue = 0
            for digit in reversed(digits[first : first + count]):
                residue = residue * p + digit
            total += residue * inverse % power * cofactor
            first += count
        return total

    def _by_prime(self) -> Iterator[tuple[tuple[int, int], fmpz, fmpz, fmpz]]:
        return zip(self.counts.items(), self.powers, self.inverses, self.cofactors, strict=True)


class _Branch:
    """The same for the primes of two subtrees."""

    def __init__(self, counts: Mapping[int, int]) -> None:
        items = list(counts.items())
        left, right = dict(items[: len(items) // 2]), dict(items[len(items) // 2 :])
        self.left, self.right, self.left_rows = _tree(left), _tree(right), sum(left.values())
        self.modulus: fmpz = self.left.modulus * self.right.modulus

    def prepare(self, others: fmpz) -> None:
        self.left.prepare(others * self.right.modulus % self.left.modulus)
        self.right.prepare(others * self.left.modulus % self.right.modulus)

    def sums(self, digits: NDArray[np.uint32]) -> list[fmpz]:
        left, right = digits[: self.left_rows], digits[self.left_rows :]
        pairs = zip(self.left.sums(left), self.right.sums(right), strict=True)
        return [a * self.right.modulus + b * self.left.modulus for a, b in pairs]


def _tree(counts: Mapping[int, int]) -> _Leaf | _Branch:
    is_small = len(counts) == 1 or sum(counts.values()) <= _LEAF_DIGITS
    return _Leaf(counts) if is_small else _Branch(counts)


def _product(a: NDArray[np.float64], b: NDArray[np.float64]) -> NDArray[np.float64]:
    with np.errstate(all="ignore"):  # Apple's BLAS sets the error flags without cause
        return a @ b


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

"""The common denominator of k fractions, from a modulus of only 1 + 1/k times their size.

Fractions y_1 / c, ..., y_k / c of h bits satisfy k integer relations u_0 + sum u_i y_i / c = 0 of
about h / k bits. The relations that hold modulo M form a lattice whose chance vectors have
log(M) / (k + 1) bits, so the true ones stand out as soon as that is more. Then (c, y) is the
vector orthogonal to them. This lattice's entries are k times shorter than those of its dual, which
holds (c, y) itself, and its reduced basis is kept from one prime to the next.
"""

from collections.abc import Sequence

from flint import fmpz, fmpz_mat

from rur._lifting.fractions import MARGIN


class Relations:
    """The relations among 1 and some fractions, modulo the primes given so far."""

    def __init__(self, count: int) -> None:
        self._basis = fmpz_mat(_identity(count + 1))
        self.prime_count = 0

    def restrict(self, p: int, residues: Sequence[int]) -> None:
        """Keep the relations that also hold among these residues of the fractions."""
        column = fmpz_mat(len(residues) + 1, 1, [1, *residues])
        values = [int(value % p) for value in (self._basis * column).entries()]
        pivot = max(i for i, value in enumerate(values) if value)
        inverse = pow(values[pivot], -1, p)
        change = _identity(len(values))
        for row, value in zip(change, values, strict=True):
            row[pivot] = -value * inverse % p
        change[pivot][pivot] = p
        self._basis = fmpz_mat(change) * self._basis
        self.prime_count += 1
        if self.prime_count % 16 == 0:
            self._basis = self._basis.lll()

    def denominator(self) -> fmpz | None:
        """The fractions' least common denominator, if the primes so far reveal it."""
        self._basis = self._basis.lll()
        *relations, last = self._basis.tolist()
        if _bits(last) < max(map(_bits, relations)) + MARGIN:
            return None
        kernel, _ = fmpz_mat(relations).nullspace()
        vector = [row[0] for row in kernel.tolist()]
        content = fmpz(0)
        for entry in vector:
            content = content.gcd(entry)
        return abs(vector[0]) // content or None


def _identity(size: int) -> list[list[int]]:
    return [[int(i == j) for j in range(size)] for i in range(size)]


def _bits(vector: Sequence[fmpz]) -> int:
    return max(entry.bit_length() for entry in vector)

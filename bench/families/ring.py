"""The polynomials that the families are written in."""

import random
from collections.abc import Iterable
from itertools import combinations_with_replacement
from math import prod

from flint import fmpz_mpoly, fmpz_mpoly_ctx

Equations = list[fmpz_mpoly]


class Ring:
    """Z[x1, ..., xn], with sums and products that are polynomials even when empty."""

    def __init__(self, n: int) -> None:
        context = fmpz_mpoly_ctx.get([f"x{i + 1}" for i in range(n)], "degrevlex")
        self.x = context.gens()
        self.zero, self.one = context.constant(0), context.constant(1)

    def sum(self, terms: Iterable[fmpz_mpoly]) -> fmpz_mpoly:
        return sum(terms, start=self.zero)

    def product(self, factors: Iterable[fmpz_mpoly]) -> fmpz_mpoly:
        return prod(factors, start=self.one)

    def random_polynomial(self, degree: int, bits: int, source: random.Random) -> fmpz_mpoly:
        """Every monomial up to `degree`, with a nonzero coefficient of at most `bits` bits."""
        monomials = map(self.product, combinations_with_replacement((self.one, *self.x), degree))
        return self.random_sum(monomials, bits, source)

    def random_sum(
        self, terms: Iterable[fmpz_mpoly], bits: int, source: random.Random
    ) -> fmpz_mpoly:
        """Each term, times a nonzero integer of at most `bits` bits."""
        return self.sum(source.choice((-1, 1)) * source.randrange(1, 1 << bits) * t for t in terms)

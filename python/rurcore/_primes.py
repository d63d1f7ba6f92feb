"""The choice of primes, and the two ways in which a prime can turn out badly."""

import random
from collections.abc import Iterable, Iterator

from rurcore._field import is_prime

# Below 2^29 the kernels fold once in 32 products, which costs 3% and is repaid by a 29th bit;
# a 30th would cost 12%. The range holds three million primes.
PRIME_RANGE = (2**29 - 2**26, 2**29)


class UnluckyPrime(Exception):
    """This prime departs from the learning prime in a way that is most likely its own fault."""


class StaleRecipe(Exception):
    """This prime shows that the learning prime was unlucky."""


def random_primes(generator: random.Random) -> Iterator[int]:
    """Distinct primes, of the size that suits the kernels."""
    seen = set()
    while True:
        p = generator.randrange(*PRIME_RANGE) | 1
        while not is_prime(p):
            p -= 2
        if p not in seen:
            seen.add(p)
            yield p


def is_compatible(leading_coefficients: Iterable[int], p: int) -> bool:
    """Whether every polynomial keeps its leading term modulo p."""
    return all(coefficient % p for coefficient in leading_coefficients)

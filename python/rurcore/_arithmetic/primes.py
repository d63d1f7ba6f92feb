"""The choice of primes, and the two ways in which a prime can turn out badly."""

import random
from collections.abc import Iterable, Iterator
from itertools import chain, repeat

from rurcore._arithmetic.field import is_prime

# Below 2^29 the kernels fold once in 32 products, which costs 3% and is repaid by a 29th bit;
# a 30th would cost 12%. The range holds three million primes.
_RANGE_BITS = 26
PRIME_RANGE = (2**29 - 2**_RANGE_BITS, 2**29)


class UnluckyPrime(Exception):
    """This prime departs from the learning prime in a way that is most likely its own fault."""


class StaleRecipe(Exception):
    """This prime shows that the learning prime was unlucky."""


def random_primes(generator: random.Random, step: int = 2) -> Iterator[int]:
    """Distinct primes, of the size that suits the kernels.

    They are 1 modulo `step`, a power of two, until most such primes are used up.
    """
    start, stop = PRIME_RANGE
    seen = set()
    for stride in chain(repeat(step, (stop - start) // step), repeat(2)):
        p = (start + generator.getrandbits(_RANGE_BITS)) // stride * stride + 1
        if is_prime(p) and p not in seen:
            seen.add(p)
            yield p


def largest_primes(step: int) -> Iterator[int]:
    """The primes that are 1 modulo `step`, a power of two, from the top of that range down."""
    return filter(is_prime, range(PRIME_RANGE[1] - step + 1, step, -step))


def is_compatible(leading_coefficients: Iterable[int], p: int) -> bool:
    """Whether every polynomial keeps its leading term modulo p."""
    return all(coefficient % p for coefficient in leading_coefficients)

import math
import random

import pytest
from flint import fmpq, fmpq_poly, fmpz, fmpz_poly
from hypothesis import assume, given
from hypothesis import strategies as st

from rur._points.factors.rational_roots import rational_roots

x = fmpz_poly([0, 1])
integers = st.integers(-9, 9) | st.integers(-(2**300), 2**300)


def with_roots(roots):
    return math.prod((fmpz_poly([-r.p, r.q]) for r in roots), start=x**0)


@given(st.lists(st.tuples(integers, integers.filter(bool)), max_size=6), st.lists(integers))
def test_against_factoring(fractions, cofactor):
    f = with_roots({fmpq(*pair) for pair in fractions}) * fmpz_poly(cofactor)
    assume(f != 0 and f.gcd(f.derivative()).degree() == 0)
    assert rational_roots(f) == sorted(root for root, _ in fmpq_poly(f).roots())


def test_hundreds_of_roots():
    generator = random.Random(1)
    roots = {fmpq(generator.randint(-999, 999), generator.randint(1, 99)) for _ in range(300)}
    assert rational_roots(with_roots(roots) * (x**7 - 2)) == sorted(roots)


def test_roots_modulo_every_prime_and_none_over_the_rationals():
    assert rational_roots((x**2 - 2) * (x**2 - 3) * (x**2 - 6)) == []


PRIMES = math.prod(p for p in range(2**31, 2**31 + 300) if fmpz(p).is_prime())


@pytest.mark.parametrize(
    "roots",
    [
        [],
        [fmpq(0)],
        [fmpq(10**5000)],
        [fmpq(1, 10**300), fmpq(10**300)],
        [fmpq(1), fmpq(1 + PRIMES)],
        [fmpq(1, PRIMES), fmpq(PRIMES)],
    ],
)
def test_extreme_roots_and_unlucky_primes(roots):
    assert rational_roots(-6 * with_roots(roots)) == roots

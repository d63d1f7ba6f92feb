"""Polynomials modulo a prime, against python-flint."""

import random
from math import prod

import numpy as np
import pytest
from flint import nmod_poly
from hypothesis import given, settings
from hypothesis import strategies as st

from rurcore._arithmetic import univariate
from rurcore._arithmetic.field import Field
from rurcore._arithmetic.ring import Ring, numerator, split_by_multiplicity

primes = st.sampled_from([2, 3, 101, 2**29 - 3, 2**31 - 1])
degrees = st.sampled_from([1, 2, 3, 15, 16, 33, 127, 128, 129, 300, 530])
generators = st.integers(0, 2**32).map(random.Random)


def monic(generator, degree, p):
    return nmod_poly([*(generator.randrange(p) for _ in range(degree)), 1], p)


def array(polynomial):
    return np.array([int(c) for c in polynomial.coeffs()], np.uint32)


def poly(residues, p):
    return nmod_poly(residues.tolist(), p)


@given(primes, degrees, degrees, generators)
@settings(max_examples=60)
def test_product_and_division(kernel, p, m, n, generator):
    field, a, f = Field(p), monic(generator, m, p), monic(generator, n, p)
    product = univariate.multiply(field, array(a), array(f))
    assert poly(product, p) == a * f
    start, stop = sorted(generator.choices(range(m + n + 1), k=2))
    part = univariate.multiply(field, array(a), array(f), start, stop)
    assert part.tolist() == product[start:stop].tolist()
    ring = Ring(field, array(f))
    assert (poly(ring.quotient(array(a)), p), poly(ring.reduce(array(a)), p)) == divmod(a, f)


@given(primes, degrees, degrees, st.integers(0, 3), generators)
@settings(max_examples=60)
def test_euclid(kernel, p, m, n, shared, generator):
    field, common = Field(p), monic(generator, shared, p)
    a, f = monic(generator, m, p) * common, monic(generator, n, p) * common
    assert poly(univariate.gcd(field, array(a), array(f)), p) == a.gcd(f)
    if a.gcd(f) == 1:
        assert poly(univariate.inverse_modulo(field, array(a), array(f)), p) * a % f == 1
    else:
        with pytest.raises(ZeroDivisionError):
            univariate.inverse_modulo(field, array(a), array(f))


@given(primes, degrees, generators)
@settings(max_examples=60)
def test_a_fraction_is_recovered_from_its_expansion(kernel, p, degree, generator):
    field, f, g = Field(p), monic(generator, degree, p), monic(generator, degree - 1, p)
    terms = array(g * nmod_poly([0, 1], p) ** (2 * degree) // f)[::-1]
    minimal = univariate.minimal_polynomial(field, terms)
    assert poly(minimal, p) == f // f.gcd(g)
    assert poly(numerator(field, terms, minimal), p) == g // f.gcd(g)


@given(st.dictionaries(st.integers(0, 100), st.integers(1, 5), min_size=1, max_size=12))
def test_newton_and_yun(roots):
    p, field = 101, Field(101)
    sums = [sum(m * r**k for r, m in roots.items()) % p for k in range(sum(roots.values()) + 1)]
    f = univariate.from_power_sums(field, np.array(sums, np.uint32))
    assert {m: poly(g, p) for m, g in split_by_multiplicity(field, f).items()} == {
        m: prod(nmod_poly([-r, 1], p) for r in roots if roots[r] == m) for m in roots.values()
    }

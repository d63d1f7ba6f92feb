"""The dense kernels against python-flint, up to the bounds at which sums would overflow."""

import numpy as np
import pytest
from flint import nmod_mat
from hypothesis import given, settings
from hypothesis import strategies as st

import rurcore
from rurcore._arithmetic.field import is_prime

# The primes on both sides of each change in how often the kernels fold.
PRIMES = [2, 3, 65521, 2**28 - 57, 2**29 - 3, 2**29 + 11, 2**30 - 35, 1753413037, 2**31 - 1]
primes = st.sampled_from(PRIMES)
sizes = st.sampled_from([1, 2, 3, 5, 8, 9, 15, 16, 17, 31, 32, 33, 50, 70])
seeds = st.integers(0, 2**32)


def flint_matrix(a, p):
    return nmod_mat(a.tolist(), p)


def entries(matrix):
    return [[int(x) for x in row] for row in matrix.tolist()]


def random_matrix(seed, rows, columns, p, density=1.0):
    generator = np.random.default_rng(seed)
    keep = generator.random((rows, columns)) < density
    return generator.integers(0, p, (rows, columns)) * keep


@given(primes, sizes, st.integers(1, 450), sizes, seeds)
def test_product(kernel, p, m, k, n, seed):
    a, b = random_matrix(seed, m, k, p), random_matrix(seed + 1, k, n, p)
    assert rurcore.matmul(a, b, p).tolist() == entries(flint_matrix(a, p) * flint_matrix(b, p))


@pytest.mark.parametrize("p", PRIMES)
@pytest.mark.parametrize("depth", [1, 2, 3, 8, 9, 32, 33, 64, 65, 128, 129, 193, 4099])
def test_largest_residues_do_not_overflow(kernel, p, depth):
    for m, n in [(1, 64), (7, 32), (11, 37)]:
        product = rurcore.matmul(np.full((m, depth), p - 1), np.full((depth, n), p - 1), p)
        assert (product == depth % p).all()


@given(primes, sizes, sizes, sizes, st.sampled_from([0.1, 1.0]), seeds)
def test_rank(kernel, p, m, inner, n, density, seed):
    a = flint_matrix(random_matrix(seed, m, inner, p, density), p)
    a *= flint_matrix(random_matrix(seed + 1, inner, n, p, density), p)
    assert rurcore.rank(entries(a), p) == a.rank()


@given(primes, sizes, sizes, seeds)
@settings(max_examples=50)
def test_solve(kernel, p, n, columns, seed):
    a, b = random_matrix(seed, n, n, p), random_matrix(seed + 1, n, columns, p)
    if flint_matrix(a, p).rank() < n:
        with pytest.raises(ValueError, match="singular"):
            rurcore.solve(a, b, p)
    else:
        expected = flint_matrix(a, p).solve(flint_matrix(b, p))
        assert rurcore.solve(a, b, p).tolist() == entries(expected)


@given(primes, sizes, st.sampled_from([0.03, 0.2, 1.0]), seeds)
def test_charpoly(kernel, p, n, density, seed):
    a = random_matrix(seed, n, n, p, density)
    assert rurcore.charpoly(a, p).tolist() == list(map(int, flint_matrix(a, p).charpoly().coeffs()))


def test_empty_matrices():
    tall, wide = np.empty((3, 0), int), np.empty((0, 2), int)
    assert rurcore.matmul(tall, wide, 7).tolist() == [[0, 0]] * 3
    assert rurcore.rank(tall, 7) == rurcore.rank(wide, 7) == 0
    assert rurcore.charpoly(np.empty((0, 0), int), 7).tolist() == [1]
    assert rurcore.solve(np.empty((0, 0), int), wide, 7).shape == (0, 2)


def test_any_integers_are_reduced_and_arguments_are_left_alone():
    assert rurcore.matmul([[-1, 2**63, 10**30]], [[1], [1], [1]], 7).item() == (
        (-1 + 2**63 + 10**30) % 7
    )
    assert rurcore.matmul(np.array([[-1]], np.int8), [[1]], 65521).item() == 65520
    a = np.asfortranarray([[1, 2], [3, 4]], np.uint32)
    assert rurcore.rank(a, 7) == 2
    assert a.tolist() == [[1, 2], [3, 4]]


@pytest.mark.parametrize(
    ("call", "error", "message"),
    [
        (lambda: rurcore.matmul([[1, 2]], [[1, 2]], 7), ValueError, "shapes"),
        (lambda: rurcore.rank([1, 2], 7), ValueError, "dimensions"),
        (lambda: rurcore.rank(None, 7), ValueError, "dimensions"),
        (lambda: rurcore.rank([[1, 2], [3]], 7), ValueError, "dimensions"),
        (lambda: rurcore.rank([[0.5]], 7), TypeError, "integers"),
        (lambda: rurcore.rank(np.eye(2), 7), TypeError, "integers"),
        (lambda: rurcore.rank([[1]], 7.0), TypeError, "integer"),
        (lambda: rurcore.charpoly([[1, 2]], 7), ValueError, "square"),
        (lambda: rurcore.solve([[1]], [1, 2], 7), ValueError, "square"),
    ],
)
def test_bad_arguments_raise(call, error, message):
    with pytest.raises(error, match=message):
        call()


@pytest.mark.parametrize("p", [-7, 0, 1, 91, 2**31 + 11, 2**64 + 13])
def test_bad_moduli_raise(p):
    with pytest.raises(ValueError, match="prime below"):
        rurcore.rank([[1]], p)


def test_primality():
    sieve = [n for n in range(2, 4000) if all(n % d for d in range(2, int(n**0.5) + 1))]
    assert [n for n in range(4000) if is_prime(n)] == sieve
    assert not any(map(is_prime, [1373653, 25326001, 3215031751]))  # strong pseudoprimes


def test_the_environment_chooses_the_kernel(kernel, monkeypatch):
    assert rurcore.kernel() == kernel
    monkeypatch.setenv("RUR_KERNEL", "abacus")
    with pytest.raises(ValueError, match="abacus"):
        rurcore.rank([[1]], 7)

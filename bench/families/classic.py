"""The families of the speed suite."""

import random
from itertools import combinations
from math import lcm

from flint import fmpz_mpoly

from bench.families.ring import Equations, Ring


def katsura(n: int) -> Equations:
    """Katsura's model of magnetism: 2^(n-1) solutions."""
    ring = Ring(n)
    u = {i: ring.x[abs(i)] for i in range(1 - n, n)}
    convolutions = [ring.sum(u[i] * u[m - i] for i in u if m - i in u) - u[m] for m in range(n - 1)]
    return [ring.sum(u.values()) - 1, *convolutions]


def cyclic(n: int) -> Equations:
    """The cyclic n-roots: infinitely many when a square divides n."""
    ring = Ring(n)
    twice = ring.x * 2
    sums = [ring.sum(ring.product(twice[i : i + k]) for i in range(n)) for k in range(1, n)]
    return [*sums, ring.product(ring.x) - 1]


def eco(n: int) -> Equations:
    """Morgan's model from economics: 2^(n-2) solutions."""
    ring = Ring(n)
    *others, last = ring.x
    u = [ring.one, *others]
    lags = [last * ring.sum(u[i] * u[i + k] for i in range(n - k)) - k for k in range(1, n)]
    return [*lags, ring.sum(u)]


def noon(n: int) -> Equations:
    """Noonburg's neural network with c = 1.1: 3^n - 2n solutions."""
    ring = Ring(n)
    norm = ring.sum(x**2 for x in ring.x)
    return [10 * x * (norm - x**2) - 11 * x + 10 for x in ring.x]


def reimer(n: int) -> Equations:
    """Reimer's alternating power sums, of degrees 2 to n + 1."""
    ring = Ring(n)
    return [
        2 * (ring.sum(x**k for x in ring.x[::2]) - ring.sum(x**k for x in ring.x[1::2])) - 1
        for k in range(2, n + 2)
    ]


def chandra(n: int) -> Equations:
    """Chandrasekhar's H-equation with c = 0.51234: 2^(n-1) solutions.

    Equation i is 2n (x_i - 1) = c x_i (1 + sum over 0 < j < n of i x_j / (i + j)).
    """
    ring = Ring(n)

    def equation(i: int, x: fmpz_mpoly) -> fmpz_mpoly:
        scale = lcm(*range(i + 1, i + n))
        bracket = scale + ring.sum(scale * i // (i + j) * ring.x[j - 1] for j in range(1, n))
        return (100_000 * scale * 2 * n * (x - 1) - 51_234 * x * bracket).primitive()[1]

    return [equation(i, x) for i, x in enumerate(ring.x, start=1)]


def root(n: int) -> Equations:
    """The product of the t - x_i is t^n - 1: the n! orders of the n-th roots of unity."""
    ring = Ring(n)
    symmetric = [ring.sum(map(ring.product, combinations(ring.x, k))) for k in range(1, n)]
    return [*symmetric, ring.product(ring.x) + (1 if n % 2 == 0 else -1)]


def dense(n: int, degree: int, bits: int) -> Equations:
    """Random equations in which every monomial occurs: degree^n solutions."""
    ring, source = Ring(n), random.Random(f"dense-{n}-{degree}-{bits}")
    return [ring.random_polynomial(degree, bits, source) for _ in range(n)]


def critical(n: int, degree: int) -> Equations:
    """The points of a random hypersurface at which x is parallel to the gradient.

    They are the critical points of the distance to the origin. Every 2 by 2 minor is an equation,
    so the system is overdetermined.
    """
    ring = Ring(n)
    f = ring.random_polynomial(degree, 6, random.Random(f"critical-{n}-{degree}"))
    pairs = combinations(range(n), 2)
    return [f, *(ring.x[i] * f.derivative(j) - ring.x[j] * f.derivative(i) for i, j in pairs)]


def squared(n: int) -> Equations:
    """Katsura's system with its last two equations squared: every multiplicity is 4."""
    equations = katsura(n)
    return [*equations[:-2], *(f**2 for f in equations[-2:])]


FAMILIES = (katsura, cyclic, eco, noon, reimer, chandra, root, dense, critical, squared)

"""The families of the speed suite, each written from its formula.

A system is named by its family and parameters: `katsura-11`, `dense-3-10-10`. The first parameter
is always the number of variables. A random system is seeded by its name, so it never changes.
"""

import inspect
import random
from collections.abc import Callable, Iterable
from itertools import combinations, combinations_with_replacement
from math import lcm, prod

from flint import fmpz_mpoly, fmpz_mpoly_ctx

from bench.errors import UsageError

Equations = list[fmpz_mpoly]


def katsura(n: int) -> Equations:
    """Katsura's model of magnetism: 2^(n-1) solutions."""
    ring = _Ring(n)
    u = {i: ring.x[abs(i)] for i in range(1 - n, n)}
    convolutions = [ring.sum(u[i] * u[m - i] for i in u if m - i in u) - u[m] for m in range(n - 1)]
    return [ring.sum(u.values()) - 1, *convolutions]


def cyclic(n: int) -> Equations:
    """The cyclic n-roots: infinitely many when a square divides n."""
    ring = _Ring(n)
    twice = ring.x * 2
    sums = [ring.sum(ring.product(twice[i : i + k]) for i in range(n)) for k in range(1, n)]
    return [*sums, ring.product(ring.x) - 1]


def eco(n: int) -> Equations:
    """Morgan's model from economics: 2^(n-2) solutions."""
    ring = _Ring(n)
    *others, last = ring.x
    u = [ring.one, *others]
    lags = [last * ring.sum(u[i] * u[i + k] for i in range(n - k)) - k for k in range(1, n)]
    return [*lags, ring.sum(u)]


def noon(n: int) -> Equations:
    """Noonburg's neural network with c = 1.1: 3^n - 2n solutions."""
    ring = _Ring(n)
    norm = ring.sum(x**2 for x in ring.x)
    return [10 * x * (norm - x**2) - 11 * x + 10 for x in ring.x]


def reimer(n: int) -> Equations:
    """Reimer's alternating power sums, of degrees 2 to n + 1."""
    ring = _Ring(n)
    return [
        2 * (ring.sum(x**k for x in ring.x[::2]) - ring.sum(x**k for x in ring.x[1::2])) - 1
        for k in range(2, n + 2)
    ]


def chandra(n: int) -> Equations:
    """Chandrasekhar's H-equation with c = 0.51234: 2^(n-1) solutions.

    Equation i is 2n (x_i - 1) = c x_i (1 + sum over 0 < j < n of i x_j / (i + j)).
    """
    ring = _Ring(n)

    def equation(i: int, x: fmpz_mpoly) -> fmpz_mpoly:
        scale = lcm(*range(i + 1, i + n))
        bracket = scale + ring.sum(scale * i // (i + j) * ring.x[j - 1] for j in range(1, n))
        return (100_000 * scale * 2 * n * (x - 1) - 51_234 * x * bracket).primitive()[1]

    return [equation(i, x) for i, x in enumerate(ring.x, start=1)]


def root(n: int) -> Equations:
    """The product of the t - x_i is t^n - 1: the n! orders of the n-th roots of unity."""
    ring = _Ring(n)
    symmetric = [ring.sum(map(ring.product, combinations(ring.x, k))) for k in range(1, n)]
    return [*symmetric, ring.product(ring.x) + (1 if n % 2 == 0 else -1)]


def dense(n: int, degree: int, bits: int) -> Equations:
    """Random equations in which every monomial occurs: degree^n solutions."""
    ring, source = _Ring(n), random.Random(f"dense-{n}-{degree}-{bits}")
    return [ring.random_polynomial(degree, bits, source) for _ in range(n)]


def critical(n: int, degree: int) -> Equations:
    """The points of a random hypersurface at which x is parallel to the gradient.

    They are the critical points of the distance to the origin. Every 2 by 2 minor is an equation,
    so the system is overdetermined.
    """
    ring = _Ring(n)
    f = ring.random_polynomial(degree, 6, random.Random(f"critical-{n}-{degree}"))
    pairs = combinations(range(n), 2)
    return [f, *(ring.x[i] * f.derivative(j) - ring.x[j] * f.derivative(i) for i, j in pairs)]


def squared(n: int) -> Equations:
    """Katsura's system with its last two equations squared: every multiplicity is 4."""
    equations = katsura(n)
    return [*equations[:-2], *(f**2 for f in equations[-2:])]


FAMILIES: dict[str, Callable[..., Equations]] = {
    family.__name__: family
    for family in (katsura, cyclic, eco, noon, reimer, chandra, root, dense, critical, squared)
}


def name_patterns() -> dict[str, str]:
    """How each family's systems are named: "dense" gives "dense-N-DEGREE-BITS"."""
    return {
        name: "-".join([name, *map(str.upper, inspect.signature(family).parameters)])
        for name, family in FAMILIES.items()
    }


def generate(name: str) -> Equations:
    """The equations of a system such as "katsura-11"."""
    family, *parameters = name.split("-")
    patterns = name_patterns()
    if family not in patterns:
        known = ", ".join(patterns.values())
        raise UsageError(f"{name} is not a file, a folder or one of {known}")
    positive = all(text.isdecimal() and int(text) > 0 for text in parameters)
    if not positive or len(parameters) != patterns[family].count("-"):
        raise UsageError(f"{name}: write {patterns[family]}, with positive integers")
    return FAMILIES[family](*map(int, parameters))


def as_msolve(equations: Equations) -> str:
    """The text of an msolve file over Q, with the polynomials expanded."""
    variables = ",".join(equations[0].context().names())
    polynomials = ",\n".join(str(f).replace(" ", "") for f in equations)
    return f"{variables}\n0\n{polynomials}\n"


class _Ring:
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
        return self.sum(
            source.choice((-1, 1)) * source.randrange(1, 1 << bits) * m for m in monomials
        )

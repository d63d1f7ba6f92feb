"""Families that are shaped like applications. The counts are those of generic coefficients."""

import random
from itertools import combinations, combinations_with_replacement, product

from flint import fmpz_mpoly

from bench.errors import UsageError
from bench.families.classic import dense
from bench.families.ring import Equations, Ring


def bratu(n: int) -> Equations:
    """u'' + 100 (u - u^3) = 0 with u(0) = 0 and u(1) = 1, on n grid points: 3^n solutions."""
    ring = Ring(n)
    u = [ring.zero, *ring.x, ring.one]
    return [
        (n + 1) ** 2 * (u[i - 1] - 2 * u[i] + u[i + 1]) + 100 * (u[i] - u[i] ** 3)
        for i in range(1, n + 1)
    ]


def henon(n: int) -> Equations:
    """The 2^n points of period n of Hénon's map, x_(i+1) = 1 - 1.4 x_i^2 + 0.3 x_(i-1)."""
    x = Ring(n).x
    return [10 * x[(i + 1) % n] - 10 + 14 * x[i] ** 2 - 3 * x[i - 1] for i in range(n)]


def kuramoto(n: int) -> Equations:
    """The C(2n - 2, n - 1) equilibria of n oscillators, each coupled to every other.

    The unknowns are the cosines and then the sines of the phases. Phase 0 is zero.
    """
    _require_at_least(2, n, "oscillators")
    ring, source = Ring(2 * n - 2), random.Random(f"kuramoto-{n}")
    cos, sin = _phasors(ring)
    torques = [ring.one * source.randint(-40, 40) for _ in range(n)]
    for i, j in combinations(range(n), 2):
        pull = source.randrange(1, 128) * (sin[j] * cos[i] - cos[j] * sin[i])
        torques[i] += pull
        torques[j] -= pull
    return [*torques[1:], *(cos[i] ** 2 + sin[i] ** 2 - 1 for i in range(1, n))]


def powerflow(n: int) -> Equations:
    """Load flow on a ring of n buses: n 2^(n-2) solutions, or more with the chord that n > 4 has.

    The unknowns are the real and then the imaginary parts of the voltages. Bus 0 is held at 1, and
    each other bus has a given active and reactive power.
    """
    _require_at_least(3, n, "buses")
    ring, source = Ring(2 * n - 2), random.Random(f"powerflow-{n}")
    re, im = _phasors(ring)
    lines = [(i, (i + 1) % n) for i in range(n)] + ([(1, n - 2)] if n > 4 else [])
    active = [ring.one * -source.randrange(1, 4000) for _ in range(n)]
    reactive = [ring.one * source.randint(-2000, 2000) for _ in range(n)]
    for line in lines:
        g, b = source.randrange(5_000, 20_000), source.randrange(15_000, 130_000)
        for i, j in (line, line[::-1]):
            # With admittance g - ib, the power that leaves bus i is (g + ib) V_i conj(V_i - V_j).
            x = re[i] * (re[i] - re[j]) + im[i] * (im[i] - im[j])
            y = re[i] * im[j] - im[i] * re[j]
            active[i] += g * x - b * y
            reactive[i] += b * x + g * y
    return [power[i] for i in range(1, n) for power in (active, reactive)]


def nash(n: int, bits: int) -> Equations:
    """The mixed equilibria of n players with two strategies each: one for each derangement.

    Player i is indifferent, which is linear in the probability of each other player.
    """
    ring, source = Ring(n), random.Random(f"nash-{n}-{bits}")

    def indifference(i: int) -> fmpz_mpoly:
        factors = [(ring.one, x) for j, x in enumerate(ring.x) if j != i]
        return ring.random_sum(map(ring.product, product(*factors)), bits, source)

    return [indifference(i) for i in range(n)]


def likelihood(n: int) -> Equations:
    """The scattering equations of n points on a line: (n - 3)! solutions, all real.

    Three points are at 0, 1 and infinity. Each other z_i has sum s_ij / (z_i - z_j) = 0, which is
    multiplied by z_i. The unknowns are the other inverses 1 / (z_i - z_j), and then the z_i.
    """
    _require_at_least(4, n, "points")
    pairs = list(combinations(range(n - 2), 2))
    ring, source = Ring(len(pairs) + n - 3), random.Random(f"likelihood-{n}")
    z = [ring.one, *ring.x[len(pairs) :]]
    sums = [ring.one * source.randrange(1, 128) for _ in z]
    inverses = []
    for (i, j), inverse in zip(pairs, ring.x, strict=False):
        inverses.append(inverse * (z[i] - z[j]) - 1)
        term = source.randrange(1, 128) * inverse
        sums[i] += z[i] * term
        sums[j] -= z[j] * term
    return [*inverses, *sums[1:]]


def eigen(n: int, degree: int) -> Equations:
    """The unit eigenvectors of a symmetric tensor: 2 ((degree - 1)^n - 1) / (degree - 2) solutions.

    The gradient of a random form in n variables is the last unknown times x.
    """
    ring, source = Ring(n + 1), random.Random(f"eigen-{n}-{degree}")
    *vector, value = ring.x
    monomials = map(ring.product, combinations_with_replacement(vector, degree))
    form = ring.random_sum(monomials, 6, source)
    parallel = [form.derivative(i) - value * x for i, x in enumerate(vector)]
    return [*parallel, ring.sum(x**2 for x in vector) - 1]


def singular(degree: int) -> Equations:
    """The vertical tangents of two random plane curves, and their crossings, which count twice.

    For curves of degree d there are 2d (d - 1) of the first, and d^2 of the second.
    """
    ring, source = Ring(2), random.Random(f"singular-{degree}")
    union = ring.product(ring.random_polynomial(degree, 8, source) for _ in range(2))
    return [union, union.derivative(1)]


def rounded(n: int, degree: int) -> Equations:
    """Dense equations whose coefficients have the 53 bits of a double: degree^n solutions."""
    return dense(n, degree, 53)


def sparse(n: int, degree: int) -> Equations:
    """Each equation is a constant and four random terms, of at most `degree` in each variable.

    The number of solutions is the mixed volume of the Newton polytopes.
    """
    ring, source = Ring(n), random.Random(f"sparse-{n}-{degree}")
    base = degree + 1
    _require_at_least(5, base**n, "monomials to choose from")

    def equation() -> fmpz_mpoly:
        codes = {0}  # The digits of a code are the exponents of a monomial.
        while len(codes) < 5:
            codes.add(source.randrange(base**n))
        monomials = (
            ring.product(x ** (code // base**i % base) for i, x in enumerate(ring.x))
            for code in sorted(codes)
        )
        return ring.random_sum(monomials, 7, source)

    return [equation() for _ in range(n)]


def colouring(n: int) -> Equations:
    """The colourings by 0, 1 and -1 of a random graph with n vertices and up to 2n edges.

    The first two vertices have the colours 0 and 1. Edges only join vertices that differ modulo 3,
    so that there is a solution.
    """
    _require_at_least(2, n, "vertices")
    x, source = Ring(n).x, random.Random(f"colouring-{n}")
    allowed = [(i, j) for i, j in combinations(range(n), 2) if (i - j) % 3]
    edges = sorted({(0, 1), *source.sample(allowed, min(2 * n - 1, len(allowed)))})
    differences = [x[i] ** 2 + x[i] * x[j] + x[j] ** 2 - 1 for i, j in edges]
    return [*(colour**3 - colour for colour in x), x[0], x[1] - 1, *differences]


FAMILIES = (
    bratu,
    henon,
    kuramoto,
    powerflow,
    nash,
    likelihood,
    eigen,
    singular,
    rounded,
    sparse,
    colouring,
)


def _phasors(ring: Ring) -> tuple[list[fmpz_mpoly], list[fmpz_mpoly]]:
    """The real and imaginary parts of the number 1, and of one unknown for each two variables."""
    half = len(ring.x) // 2
    return [ring.one, *ring.x[:half]], [ring.zero, *ring.x[half:]]


def _require_at_least(least: int, count: int, things: str) -> None:
    if count < least:
        raise UsageError(f"there must be at least {least} {things}")

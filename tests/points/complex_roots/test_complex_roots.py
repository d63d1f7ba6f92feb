import math
import random
from itertools import combinations

import pytest
from flint import acb, arb, ctx, fmpq, fmpq_poly, fmpz_poly
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from rur._points.complex_roots import ComplexRoots, roots
from rur._points.complex_roots.approximation import approximate
from rur._points.complex_roots.inclusion import isolate
from rur._points.complex_roots.secular import Stalled

x = fmpz_poly([0, 1])
TINY = fmpq(1, 10**100)


def enclosures(f, bits=64):
    """The balls, after checking all that can be seen without knowing the roots."""
    balls = ComplexRoots(f).enclosures(bits)
    assert len(balls) == f.degree()
    assert all(z.rel_accuracy_bits() >= bits for z in balls)
    assert not any(a.overlaps(b) for a, b in combinations(balls, 2))
    pairs = [z for z in balls if not z.imag.is_zero()]
    for above, below in zip(pairs[::2], pairs[1::2], strict=True):
        mirror = below.conjugate(exact=True)
        assert above.imag > 0
        assert above.contains(mirror)
        assert mirror.contains(above)
    return balls


def holds(ball, value):
    middle, radius = ball.mid().fmpq(), ball.rad().fmpq()
    return abs(middle - value) <= radius


def check_planted(points, bits=64):
    """Each point (a, b) stands for the roots a ± bi."""
    points = {(fmpq(a), abs(fmpq(b))) for a, b in points}
    factors = [fmpq_poly([a * a + b * b, -2 * a, 1] if b else [-a, 1]) for a, b in points]
    balls = enclosures(math.prod(factors).numer(), bits)
    for a, b in points:
        [ball] = [z for z in balls if holds(z.real, a) and holds(z.imag, b)]
        assert ball.imag.is_zero() == (b == 0)


@pytest.fixture
def first_start(monkeypatch):
    """Fail unless the first start succeeds, so that the fallbacks hide no fault."""
    monkeypatch.setattr(roots, "_isolated_roots", lambda f: isolate(f, approximate(f, seeded())))


def seeded():
    return random.Random(0)


coefficients = st.builds(
    lambda m, e: m * 10**e, st.integers(-9, 9), st.just(0) | st.integers(0, 40)
)
parts = st.builds(
    lambda a, b, e: a + b * fmpq(10) ** e,
    st.integers(-1, 1),
    st.integers(-3, 3),
    st.sampled_from([-300, -100, -17, -14, -8, -1, 0, 20, 300]),
)


@pytest.mark.usefixtures("first_start")
class TestIteration:
    @given(st.lists(coefficients, min_size=1, max_size=14), st.integers(1, 3))
    def test_against_flint(self, terms, stride):
        f = fmpz_poly(terms).inflate(stride)
        assume(f != 0 and f.gcd(f.derivative()).degree() == 0)
        balls = enclosures(f)
        with ctx.workprec(200):
            for root, _ in f.complex_roots():
                [ball] = [z for z in balls if z.overlaps(root)]
                assert ball.imag.is_zero() == root.imag.is_zero()

    @settings(max_examples=50)
    @given(st.lists(st.tuples(parts, st.just(0) | parts), min_size=1, max_size=7))
    def test_planted_roots_at_many_scales(self, points):
        check_planted(points)

    @pytest.mark.parametrize(
        "points",
        [
            pytest.param([(k, 0) for k in range(101)], id="wilkinson"),
            pytest.param([(1 + TINY, 0), (1 - TINY, 0)], id="nearly double"),
            pytest.param([(1, TINY)], id="nearly real"),
            pytest.param([(fmpq(1, 3) + k * TINY, 1) for k in range(12)], id="cluster"),
            pytest.param([(1 + TINY**k, 0) for k in range(8)], id="nested clusters"),
            pytest.param([(fmpq(10) ** k, 0) for k in range(-300, 301, 20)], id="geometric"),
            pytest.param([(TINY, 0), *((100 + k, 1) for k in range(-9, 9))], id="off centre"),
            pytest.param([(fmpq(1, 3) + k * TINY, 0) for k in range(-9, 10)], id="one cluster"),
            pytest.param([(7, k) for k in range(30)], id="vertical line"),
            pytest.param([(10**5000, 0), (fmpq(1, 10**5000), 0)], id="beyond doubles"),
        ],
    )
    def test_planted_roots(self, points):
        check_planted(points, 300)

    def test_mignotte(self):
        f = x**64 - 2 * (10**6 * x - 1) ** 2
        real = [z.real for z in enclosures(f) if z.imag.is_zero()]
        assert len(real) == 4
        for z in real:
            middle, radius = z.mid().fmpq(), z.rad().fmpq()
            assert f(middle - radius) * f(middle + radius) < 0

    def test_chebyshev(self):
        balls = sorted(z.real for z in enclosures(fmpz_poly.chebyshev_t(200), 500))
        with ctx.workprec(2000):
            for k, ball in enumerate(balls):
                assert ball.overlaps(-arb.cos_pi_fmpq(fmpq(2 * k + 1, 400)))


def test_refinement_keeps_the_order_and_the_global_precision():
    before, found = ctx.prec, ComplexRoots(x * (x**9 - 5 * x + 1))
    coarse, fine = found.enclosures(1), found.enclosures(5000)
    assert ctx.prec == before
    assert fine[0].is_zero()
    assert all(a.overlaps(b) for a, b in zip(coarse, fine, strict=True))
    with ctx.workprec(6000):
        for z in fine[1:]:
            assert z.rel_accuracy_bits() >= 5000
            assert (z**9 - 5 * z + 1).contains(0)


def test_the_balls_do_not_depend_on_the_global_precision():
    def exact(precision):
        with ctx.workprec(precision):
            balls = enclosures((x**9 - 5 * x + 1) * (10**60 * (x - 3) ** 2 + 1))
        return [(t.mid().fmpq(), t.rad().fmpq()) for z in balls for t in (z.real, z.imag)]

    assert exact(10) == exact(1000)


@pytest.mark.parametrize("points", [[1, 1, 3], [1, 1 + 2**-30, 3], [1, 2.4, 3], [1, 2 + 1j, 3]])
def test_wrong_approximations_prove_nothing(points):
    assert isolate((x - 1) * (x - 2) * (x - 3), [acb(z) for z in points]) is None


def test_an_iteration_that_stalls_still_ends(monkeypatch):
    def stall(f, generator):
        raise Stalled

    monkeypatch.setattr(roots, "approximate", stall)
    check_planted([(1, 0), (1 + TINY, 0), (2, 3)])

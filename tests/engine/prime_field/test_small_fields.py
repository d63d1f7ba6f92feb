import math
from collections import Counter
from itertools import product

import pytest
from flint import fmpz_mpoly_ctx, fq_default_ctx, nmod_poly
from hypothesis import assume, given, settings
from hypothesis import strategies as st

import rur
from oracle import planted_system, reduced
from rur._engine import Run, represent
from rur._input import as_system
from rur._model.outcome import Outcome
from rur._points.prime_field import field_points


def solve(equations, p, names=None):
    """The outcome, and {point: multiplicity}."""
    system = as_system(equations, names, p)
    outcome = represent(Run(system))
    points = [(tuple(map(int, point)), m) for point, m in field_points(system, outcome)]
    assert points == sorted(points)
    if outcome.dimension == 0:
        assert (outcome.representation is None) == (outcome.note is not None)
    return outcome, dict(points)


def random_polynomial(generator, ring, p, degree):
    exponents = product(range(degree + 1), repeat=ring.nvars())
    return ring.from_dict({e: generator.randrange(p) for e in exponents if sum(e) <= degree})


@given(st.sampled_from([2, 3, 5, 7]), st.integers(1, 3), st.randoms(use_true_random=True))
def test_points_against_enumeration(p, count, generator):
    ring = fmpz_mpoly_ctx.get(("x", count))
    equations = [x**3 + random_polynomial(generator, ring, p, 2) for x in ring.gens()]
    outcome, points = solve(map(str, equations), p, ring.names())
    space = product(range(p), repeat=count)
    assert list(points) == [a for a in space if all(f(*a) % p == 0 for f in equations)]
    assert outcome.degree == 3**count
    assert sum(points.values()) + outcome.distinct - len(points) <= outcome.degree


@settings(max_examples=30)
@given(st.sampled_from([2, 3]), st.randoms(use_true_random=True))
def test_distinct_against_enumeration_in_an_extension(p, generator):
    ring = fmpz_mpoly_ctx.get(("x", 2))
    common = random_polynomial(generator, ring, p, 1)
    equations = [(x ** (p * p) - x) ** generator.randint(1, 2) for x in ring.gens()]
    equations.append(common**p * random_polynomial(generator, ring, p, 2))
    field = fq_default_ctx(p, 2)
    elements = [field(list(pair)) for pair in product(range(p), repeat=2)]
    terms = [(int(i), int(j), int(c)) for (i, j), c in equations[-1].terms()]
    zeros = sum(
        sum(math.prod([a] * i + [b] * j, start=field(c)) for i, j, c in terms) == 0
        for a, b in product(elements, repeat=2)
    )
    assert solve(map(str, equations), p, ring.names())[0].distinct == zeros


@given(st.sampled_from([2, 3, 5, 13]), st.randoms(use_true_random=True))
def test_multiplicities_on_a_sheared_grid(p, generator):
    """Roots of u(x) and v(y + x^2), with multiplicities that p may divide."""
    axes = [Counter(generator.choices(range(p), k=generator.randint(1, 8))) for _ in range(2)]
    equations = [
        "*".join(f"({t} - {root})^{m}" for root, m in axis.items())
        for t, axis in zip(["x", "y + x^2"], axes, strict=True)
    ]
    expected = {(a, (b - a * a) % p): axes[0][a] * axes[1][b] for a, b in product(*axes)}
    outcome, points = solve(equations, p)
    assert points == expected
    assert (outcome.degree, outcome.distinct) == (sum(expected.values()), len(expected))
    separable = any(
        len({(s * a + t * b) % p for a, b in expected}) == len(expected)
        for s, t in product(range(p), repeat=2)
    )
    assert (outcome.representation is not None) == separable


@settings(max_examples=30)
@given(st.sampled_from([13, 17]), st.integers(1, 4), st.randoms(use_true_random=True))
def test_planted_points(p, point_count, generator):
    # The determinant of the change of coordinates is at most 8, so it is a unit.
    equations, names, points = planted_system(generator, 2, point_count)
    assert solve(equations, p, names)[1] == reduced(points, p)


@given(st.sampled_from([2, 3, 5]), st.lists(st.integers(0, 4), min_size=2, max_size=9))
def test_one_variable_always_has_a_representation(p, terms):
    g = nmod_poly(terms, p)
    assume(g.degree() > 0)
    f = g**p * nmod_poly([1, 1], p)
    outcome, points = solve([str(f)], p)
    assert outcome.representation.charpoly() * f.leading_coefficient() == f
    assert outcome.distinct == sum(factor.degree() for factor, _ in f.factor()[1])
    assert points == {(int(root),): m for root, m in f.roots()}


def test_an_inseparable_equation():
    outcome, points = solve(["x^5 - 2"], 5)
    assert outcome.representation.factors == ((nmod_poly([-2, 1], 5), 5),)
    assert points == {(2,): 5}


@pytest.mark.parametrize(
    ("equations", "p", "counts", "note"),
    [
        (["x^2 + x", "y^2 + y", "x*y + z"], 2, (4, 4, 4), "4 of them lie in GF(2)"),
        (["x^2 + x + 1", "y^4 + y^2 + 1"], 2, (8, 4, 0), "no linear form over GF(2) separates"),
        ([f"x{i}^2 + x{i} + 1" for i in range(3)], 2, (8, 8, 0), "no linear form"),
        ([f"x{i}^2 + 1" for i in range(6)], 7, (64, 64, 0), "a short search"),
        ([f"x{i}^2 + x{i}" for i in range(8)], 2, (256, 256, 256), "only 2 values"),
        (["x^10 - 1", "y^10 - 1"], 101, (100, 100, 100), "no linear form"),
    ],
)
def test_no_form_separates(equations, p, counts, note):
    outcome, points = solve(equations, p)
    assert (outcome.degree, outcome.distinct, len(points)) == counts
    assert note in outcome.note


@pytest.mark.parametrize("p", [2, 3, 5, 2**31 - 1])
def test_the_form_of_the_user(p):
    equations = ["x^2*(x - 1)", "y^2"]
    assert rur.solve(equations, form="x + y", characteristic=p).representation.form == (1, 1)
    with pytest.raises(rur.FormError, match="does not separate"):
        rur.solve(equations, form="y", characteristic=p)


def test_no_solution_has_no_points():
    assert solve(["x^2 + 1", "x"], 2)[1] == {}


def test_a_wrong_point_is_withheld():
    with pytest.raises(rur.VerificationError):
        field_points(as_system(["x^2 + x"], None, 3), Outcome(0, 2, 2, points=(((1,), 1),)))

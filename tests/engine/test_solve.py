"""`rur.solve` on systems whose answers are known."""

import random
from dataclasses import replace
from fractions import Fraction
from itertools import permutations

import pytest
from flint import fmpz_poly
from hypothesis import given, settings
from hypothesis import strategies as st

import rur
from oracle import planted_system, reduced, split_points
from rur._check.substitution import is_solution
from rur._input import as_system

generators = st.integers(0, 2**32).map(random.Random)


@given(st.integers(1, 3), st.integers(1, 3), generators)
@settings(max_examples=40)
def test_planted_points_and_multiplicities(kernel, variable_count, point_count, generator):
    equations, names, points = planted_system(generator, variable_count, point_count)
    solutions = rur.solve(equations, names)
    assert (solutions.degree, solutions.distinct) == (sum(points.values()), len(points))
    assert split_points(solutions) == points


@given(st.sampled_from([32003, 2**31 - 1]), st.integers(1, 4), generators)
@settings(max_examples=30)
def test_planted_points_over_a_prime_field(p, point_count, generator):
    equations, names, points = planted_system(generator, 2, point_count)
    assert split_points(rur.solve(equations, names, characteristic=p)) == reduced(points, p)


def test_the_answer_is_in_lowest_terms():
    r = rur.solve(["9x^2 = 1", "4y = x"], form="x").representation
    assert (r.form, r.f, r.factors) == ((1, 0), fmpz_poly([-1, 0, 9]), ((r.f, 1),))
    assert (r.numerators, r.denominators) == ((2, 1), (1, 2))


@pytest.mark.parametrize(
    ("equations", "form", "points"),
    [
        (["x^2", "x*y", "y^2"], None, {(0, 0): 3}),
        (["x^2 - 2x + 1", "y^2 - 4y + 4"], "x", {(1, 2): 4}),  # only the trace way serves here
        (["x^2 + y^2 = 25", "x + y = 7", "x*y = 12", "x^2 = 9"], None, {(3, 4): 1}),
        (["x + y + z = 6", "x - y = -1", "z = 3"], "5x - z", {(1, 2, 3): 1}),
        (["(x - 1)^3 (2x + 1)^2 x"], None, {(1,): 3, (Fraction(-1, 2),): 2, (0,): 1}),
        (["x = 10^3000"], None, {(10**3000,): 1}),
        (["x^3 = x^2", "y^2 = 0"], [10**30, 1], {(0, 0): 4, (1, 0): 2}),
    ],
)
def test_special_shapes(equations, form, points):
    assert split_points(rur.solve(equations, form=form)) == points


def test_a_symmetric_system_gets_a_small_form():
    x = "abcde"
    equations = [
        f"{' + '.join(f'{v}^{k}' for v in x)} = {sum(i**k for i in range(5))}" for k in range(1, 6)
    ]
    solutions = rur.solve(equations)
    assert split_points(solutions) == dict.fromkeys(permutations(range(5)), 1)
    assert max(map(abs, solutions.representation.form)) < 1000


@pytest.mark.parametrize(
    ("equations", "dimension"),
    [
        (["x + y = 1", "x + y = 2"], -1),
        (["x - x", "y - y"], 2),
        (["x*y", "x*z"], 2),
        (["x = y"], 1),
    ],
)
@pytest.mark.parametrize("characteristic", [0, 2, 101])
def test_no_solution_and_infinitely_many(equations, dimension, characteristic):
    solutions = rur.solve(equations, characteristic=characteristic)
    count = 0 if dimension < 0 else None
    assert (solutions.dimension, solutions.degree, solutions.distinct) == (dimension, count, count)
    assert solutions.representation is None


def test_hundreds_of_variables():
    equations = ["x0^2 = 4", *(f"x{i + 1} = x{i} + 1" for i in range(299))]
    assert split_points(rur.solve(equations)) == {tuple(range(s, s + 300)): 1 for s in (-2, 2)}


def test_exponents_in_the_thousands():
    assert rur.solve(["x^3000 = 2"]).representation.f == fmpz_poly([-2, *[0] * 2999, 1])
    assert split_points(rur.solve(["x^5000*y = 3", "x^5001*y = 3"])) == {(1, 3): 1}


def test_limits():
    with pytest.raises(rur.LimitError, match="number of solutions"):
        rur.solve(["x^900 - 2", "y^900 - 3", "z^900 - 5"])
    with pytest.raises(rur.LimitError, match="degree"):
        rur.solve(["x^40000*y - 1", "x*y^40000 - 1"])


@pytest.mark.parametrize("characteristic", [0, 32003])
def test_a_form_that_does_not_separate_is_refused(characteristic):
    with pytest.raises(rur.FormError, match="does not separate"):
        rur.solve(["x^2 = 1", "y^2 = 1"], form="x + y", characteristic=characteristic)


@pytest.mark.parametrize(
    ("option", "message"),
    [
        ({"form": "x^2"}, "linear"),
        ({"form": "x + 1"}, "constant"),
        ({"form": "x/2"}, "integer"),
        ({"form": "0"}, "zero"),
        ({"form": [1, 2]}, "2 coefficients for 1"),
        ({"threads": 0}, "at least 1"),
        ({"seed": "abc"}, "integer"),
        ({"primes": [91]}, "91"),
        ({"primes": 7}, "list"),
    ],
)
def test_bad_options(option, message):
    with pytest.raises(rur.InputError, match=message):
        rur.solve(["x = 1"], **option)


def test_the_check_refuses_any_damage():
    system = as_system(["x^3 = y + 1", "y^2 = x"])
    right = rur.solve(system).representation
    x, y = right.numerators
    assert is_solution(system, right, random.Random(0))
    for damage in [
        {"f": right.f + 1, "factors": ((right.f + 1, 1),)},
        {"f": right.f**2, "factors": ((right.f**2, 1),)},
        {"numerators": (x + 1, y)},
        {"denominators": (2, 1)},
        {"form": (1, 1)},
        {"factors": ((right.f + 1, 1),)},
    ]:
        assert not is_solution(system, replace(right, **damage), random.Random(0))


def test_an_answer_that_fails_its_check_is_withheld(monkeypatch):
    monkeypatch.setattr("rur._engine.rur_int.is_solution", lambda *_: False)
    with pytest.raises(rur.VerificationError, match="did not satisfy"):
        rur.solve(["x^2 = 2"])


def test_the_engine_reports_degrees_primes_and_bits():
    reports = []
    rur.solve(["x^2 + y^2 = 25", "x*y = 12"], progress=reports.append)
    assert max(report.degree for report in reports) >= 3
    assert reports[-1].bits == 29 * reports[-1].primes > 0

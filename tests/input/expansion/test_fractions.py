"""Unknowns below the line: the solutions are those at which no divisor is zero."""

import random
from dataclasses import replace
from itertools import product

import pytest

import rur
from rur._check.substitution import avoids_poles, is_solution
from rur._engine import Run, reduction, represent
from rur._errors import FormError, InputError, LimitError
from rur._input import as_polynomial, as_system, limits
from rur._model.system import System, polynomial_ring

x, y = polynomial_ring(2).gens()


@pytest.fixture(params=[0, 1000], ids=["a helper each", "one helper"])
def _helpers(request, monkeypatch):
    monkeypatch.setattr(reduction, "_SMALL_PRODUCT", request.param)


def points(solutions):
    return {tuple(int(p[name]) for name in "xy"): p.multiplicity for p in solutions.rational()}


@pytest.mark.parametrize(
    ("text", "polynomials", "denominators"),
    [
        ("1/x + 1/y = 1/2", [x * y - 2 * x - 2 * y], [x, y]),
        ("x^-2 = y", [x**2 * y - 1], [x]),
        ("y x⁻¹ = 2", [2 * x - y], [x]),
        ("1/x/y = 1", [x * y - 1], [x, y]),
        ("1/x*y = 1", [x - y], [x]),
        ("1/(1/x) = y", [x - y], [x]),
        ("1/(1 + 1/x) = y", [x * y - x + y], [x, x + 1]),
        ("1/(x^2 - 1) = y/(2 - 2x)", [x * y + y + 2], [x + 1, x - 1]),
        ("1/(x/2 + 1/3) = y", [3 * x * y + 2 * y - 6], [3 * x + 2]),
        ("(y/x)^2 = 4", [4 * x**2 - y**2], [x]),
        ("x/x = 1", [], [x]),
        ("0/x + (1/y)^0 = y", [x * y - x], [x, y]),
        ("y/(x - x + 2) = 1", [y - 2], []),
        ("y/(-2x^40 - 2) = 1", [2 * x**40 + y + 2], [x**40 + 1]),
        ("1/((x + 2^70)(x + 2^71))", [x**0], [(x + 2**70) * (x + 2**71)]),
    ],
)
def test_meaning(text, polynomials, denominators):
    expected = System(("x", "y"), 0, tuple(polynomials), tuple(denominators))
    assert as_system(text, "x, y") == expected


def test_reordering_keeps_the_denominators():
    assert as_system(as_system("x/(y - 2x) = 1"), "y, x") == as_system("x/(y - 2x) = 1", "y, x")


@pytest.mark.usefixtures("_helpers")
@pytest.mark.parametrize("p", [0, 13, 101, 2**31 - 1])
@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("1/x + 1/y = 7/12, x + y = 7", {(3, 4): 1, (4, 3): 1}),
        ("(x^2 - 4)/(x - 2) = y, y = 4", {}),
        ("(x - y)(x + y - 7)/(x - y), (x - y)(x y - 12)", {(3, 4): 1, (4, 3): 1}),
        ("x^3 (x - 1)^2/x, (y - 2)^3/(x + y)", {(1, 2): 6}),
        ("x + 2/x = 3, y + 2/y = 3", dict.fromkeys(product((1, 2), repeat=2), 1)),
        ("(x + 2/x - 3)^2, y + 2/y = 3", dict.fromkeys(product((1, 2), repeat=2), 2)),
    ],
)
def test_solutions(text, expected, p):
    solutions = rur.solve(text, characteristic=p)
    assert solutions.variables == ("x", "y")
    assert (solutions.degree, solutions.distinct) == (sum(expected.values()), len(expected))
    assert points(solutions) == expected
    if representation := solutions.representation:
        assert len(representation.form) == len(representation.numerators) == 2


@pytest.mark.parametrize(
    ("text", "dimension"), [("x/y = 1", 1), ("x/x = y/y", 2), ("1/x = 0*y", -1), ("x y/x/y", -1)]
)
def test_dimension(text, dimension):
    assert rur.solve(text).dimension == dimension


@pytest.mark.usefixtures("_helpers")
@pytest.mark.parametrize("p", [2, 3, 5, 7])
def test_small_fields_against_a_search(p):
    generator = random.Random(p)
    for _ in range(8):
        a, b, c = (generator.randrange(p) for _ in range(3))
        text = f"(x^{p} - x)/(x y + {a}x + {b}), (y^{p} - y)^2/(x + y + {c})"
        grid = product(range(p), repeat=2)
        expected = {(u, v): 2 for u, v in grid if (u * v + a * u + b) * (u + v + c) % p}
        solutions = rur.solve(text, characteristic=p)
        assert points(solutions) == expected
        assert solutions.degree == 2 * len(expected)


@pytest.mark.parametrize("p", [0, 3, 101])
def test_the_form_is_in_the_users_variables(p):
    text = "(x + 2/x - 3)^2, y^2/x = 0"
    assert rur.solve(text, characteristic=p, form="x + 2y").representation.form == (1, 2)
    with pytest.raises(FormError):
        rur.solve(text, characteristic=p, form="y")


@pytest.mark.parametrize("p", [0, 101])
def test_the_check_sees_a_pole(p):
    system = as_system("(x^2 - 4)/(x - 2), y = 1", characteristic=p)
    cleared = replace(system, denominators=())
    with_pole = represent(Run(cleared)).representation
    assert is_solution(cleared, with_pole, random.Random(0))
    assert not is_solution(system, with_pole, random.Random(0))


def test_the_check_sees_a_pole_among_bare_points():
    system = as_system("x/(x + y)", characteristic=3)
    assert avoids_poles(system, [(0, 1), (0, 2)])
    assert not avoids_poles(system, [(0, 1), (1, 2)])


def test_many_poles():
    solutions = rur.solve(" + ".join(f"1/(x - {k})" for k in range(60)))
    assert (solutions.degree, solutions.distinct) == (59, 59)


def test_modulo_a_prime():
    assert as_system("y/(7x + 2) = 1", characteristic=7) == as_system("y = 2", "x, y", 7)
    with pytest.raises(InputError, match="zero modulo"):
        as_system("1/(7x + 14)", characteristic=7)


def test_a_polynomial_has_no_denominator():
    with pytest.raises(InputError, match="denominator"):
        as_polynomial("x^2/x", "x", 0)


def test_limit_on_denominators(monkeypatch):
    monkeypatch.setattr(limits, "DENOMINATORS", 2)
    assert len(as_system("1/x + 1/y + 1/(x y)").denominators) == 2
    with pytest.raises(LimitError, match="denominators"):
        as_system("1/x + 1/y + 1/z")

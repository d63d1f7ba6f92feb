"""Tiny members of the applied families have the numbers of solutions that theory gives."""

from itertools import product
from math import comb, factorial

import pytest

import rur
from bench.errors import UsageError
from bench.families import generate

SIMPLE_SOLUTIONS = {
    "bratu-2": 3**2,
    "henon-4": 2**4,
    "kuramoto-3": comb(4, 2),
    "kuramoto-4": comb(6, 3),
    "powerflow-3": 3 * 2,
    "powerflow-4": 4 * 2**2,
    "powerflow-5": 6 * 16 // 2,  # The rings of three and of four buses, with a line in common.
    "nash-4-8": 9,
    "likelihood-4": factorial(1),
    "likelihood-6": factorial(3),
    "eigen-3-3": 2 * (2**3 - 1),
    "eigen-2-4": 2 * (3**2 - 1) // 2,
    "rounded-2-3": 3**2,
}


@pytest.mark.parametrize(("name", "count"), SIMPLE_SOLUTIONS.items())
def test_the_generic_count(name, count):
    solutions = rur.solve(generate(name))
    assert (solutions.degree, solutions.distinct) == (count, count)


def test_the_scattering_equations_have_only_real_solutions():
    assert len(rur.solve(generate("likelihood-6")).real()) == factorial(3)


def test_crossings_count_twice():
    solutions, tangents, crossings = rur.solve(generate("singular-3")), 2 * 3 * 2, 3**2
    assert solutions.distinct == tangents + crossings
    assert solutions.degree == tangents + 2 * crossings


def test_sparse_equations_reach_their_mixed_volume():
    sympy = pytest.importorskip("sympy")

    def area(polynomial):
        return abs(sympy.convex_hull(*(tuple(map(int, m)) for m in polynomial.monoms())).area)

    f, g = generate("sparse-2-4")
    assert (len(f), len(g)) == (5, 5)
    assert rur.solve([f, g]).degree == area(f * g) - area(f) - area(g)


def test_the_solutions_are_the_colourings():
    n = 8
    equations = generate(f"colouring-{n}")
    edges = [[i for i, degree in enumerate(f.degrees()) if degree] for f in equations[n + 2 :]]
    colourings = product([0], [1], *[range(3)] * (n - 2))
    count = sum(all(colours[i] != colours[j] for i, j in edges) for colours in colourings)
    assert rur.solve(equations).degree == count > 0


@pytest.mark.parametrize(
    "name", ["kuramoto-1", "powerflow-2", "likelihood-3", "sparse-2-1", "colouring-1"]
)
def test_a_member_that_is_too_small_is_refused(name):
    with pytest.raises(UsageError, match=f"{name}: there must be at least"):
        generate(name)

"""Each way in which a prime can be unlucky, forced through `primes=`."""

import logging
from fractions import Fraction

import pytest

import rur
from oracle import split_points

P, Q, GOOD = 1000003, 1000033, 1000037


@pytest.fixture
def solve(caplog):
    """Solve with some primes first, and require the engine to have given a reason."""
    caplog.set_level(logging.DEBUG, "rur")

    def solve(equations, primes, reason, **options):
        solutions = rur.solve(equations, primes=primes, **options)
        assert reason in caplog.text
        return solutions

    return solve


def test_a_leading_coefficient_vanishes(solve):
    solutions = solve([f"{P}*x^2 - x"], [P], f"{P}: it divides a leading coefficient")
    assert split_points(solutions) == {(0,): 1, (Fraction(1, P),): 1}


@pytest.mark.parametrize(
    ("primes", "reason"),
    [([GOOD, P], f"{P}: a pivot has moved"), ([P], "disagree on the dimension")],
)
def test_a_pivot_vanishes(solve, primes, reason):
    solutions = solve(["x + y", f"x + {P + 1}*y - 1"], primes, reason)
    assert split_points(solutions) == {(Fraction(-1, P), Fraction(1, P)): 1}


def test_a_root_escapes_to_infinity_at_the_learning_prime(solve):
    solutions = solve(["x - y", f"x^2 + {P - 1}*y^2 - y"], [P], "no other prime follows")
    assert split_points(solutions) == {(0, 0): 1, (Fraction(1, P),) * 2: 1}


@pytest.mark.parametrize(
    ("primes", "reason"),
    [([GOOD, P], f"{P}: roots collide"), ([P], "roots collided at the learning prime")],
)
def test_roots_collide(solve, primes, reason):
    solutions = solve([f"(x - 1)(x - {P + 1})(x - 5)"], primes, reason)
    assert split_points(solutions) == {(1,): 1, (P + 1,): 1, (5,): 1}


def test_roots_collide_that_the_form_does_not_tell_apart(solve):
    solutions = solve([f"(x - 1)(x - {P + 1})", "y - 3"], [P], "disagree on the multiplicities")
    assert split_points(solutions) == {(1, 3): 1, (P + 1, 3): 1}


@pytest.mark.parametrize(
    ("primes", "reason"),
    [([GOOD, P], f"{P}: roots collide"), ([P], "learning again: the form does not separate")],
)
def test_the_form_stops_separating(solve, primes, reason):
    solutions = solve(["x^2 = x", "y^2 = y"], primes, reason, form=[1, P + 1])
    assert split_points(solutions) == {(0, 0): 1, (0, 1): 1, (1, 0): 1, (1, 1): 1}


def test_the_form_stops_separating_on_the_trace_way(solve):
    equations = ["x^2 = x", "y^2 = y", "(z - 1)^2"]
    solutions = solve(equations, [GOOD, P], f"{P}: the form does not separate", form=[1, P + 1, 0])
    assert split_points(solutions) == {(x, y, 1): 2 for x in (0, 1) for y in (0, 1)}


def test_a_row_vanishes_at_the_learning_prime(solve):
    solutions = solve(["x^2 - x", f"x^3 + {P - 1}*x"], [P], "did not satisfy the equations")
    assert split_points(solutions) == {(0,): 1}


def test_a_row_vanishes_and_only_a_multiplicity_shows_it(solve):
    solutions = solve(["x^2", f"x^3 + {P}*x"], [P], "disagree on the multiplicities")
    assert split_points(solutions) == {(0,): 1}


def test_a_coefficient_vanishes_at_the_learning_prime(solve):
    solutions = solve([f"(x - 1)(x - {P - 1})"], [P], "a coefficient vanished")
    assert split_points(solutions) == {(1,): 1, (P - 1,): 1}


def test_a_coefficient_may_vanish_at_a_later_prime():
    solutions = rur.solve([f"(x - 1)(x - {P - 1})"], primes=[GOOD, P])
    assert split_points(solutions) == {(1,): 1, (P - 1,): 1}


def test_a_hidden_contradiction(solve):
    solutions = solve(["x - 1", f"x - {P * Q + 1}"], [P, Q], "did not satisfy the equations")
    assert solutions.dimension == -1


def test_chosen_primes_cannot_confirm_each_other(solve):
    solutions = solve(["x + y", f"x + {P * Q + 1}*y"], [P, Q], "disagree on the dimension")
    assert split_points(solutions) == {(0, 0): 1}


@pytest.mark.parametrize("first", [[], [GOOD]])
def test_tiny_primes_do_no_harm(first):
    primes = [*first, 2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37]
    solutions = rur.solve(["x^3 (x - 2)^2 (x - 7)", "y^2 = x^2"], primes=primes)
    points = {(0, 0): 6, (2, 2): 2, (2, -2): 2, (7, 7): 1, (7, -7): 1}
    assert split_points(solutions) == points


def test_chosen_primes_that_suffice_to_lift_cannot_hide_a_root(solve):
    p, q = 2**31 - 1, 2**31 - 19
    solutions = solve(["x - y", f"x^2 + {p * q - 1}*y^2 - y"], [p, q], "no other prime follows")
    assert split_points(solutions) == {(0, 0): 1, (Fraction(1, p * q),) * 2: 1}

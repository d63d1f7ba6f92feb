"""The limit on the number of solutions."""

import pytest

import rur
from rur._engine import Run, represent
from rur._errors import LimitError
from rur._input import as_system


@pytest.mark.parametrize("p", [0, 2, 101])
def test_the_run_sets_the_limit(p):
    system = as_system("x^3 = 1, y^2 = 1/x", characteristic=p)
    for limit in (6, 10**30):
        assert represent(Run(system, max_solutions=limit)).degree == 6
    with pytest.raises(LimitError, match=r"limit of 5.*--max-solutions.*max_solutions="):
        represent(Run(system, max_solutions=5))


def test_the_default_limit():
    with pytest.raises(LimitError, match="--max-solutions"):
        represent(Run(as_system("x^900 - 2, y^900 - 3, z^900 - 5")))


@pytest.mark.parametrize("primes", [[2], [2, 3]])
def test_unlucky_primes_decide_no_refusal(primes):
    """Modulo each of these the two equations are one, with two solutions."""
    equations = ["x^2 - 1", "x^2 + 6*x - 7"]
    assert rur.solve(equations, primes=primes, max_solutions=1).degree == 1


def test_one_random_prime_decides_no_refusal(monkeypatch):
    monkeypatch.setattr(Run, "learning_primes", lambda _: iter([101, 103]))
    assert rur.solve(["x^2 - 1", "x^2 + 101*x - 102"], max_solutions=1).degree == 1

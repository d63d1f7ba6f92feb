"""One seed's problem, solved and checked."""

import random
from itertools import combinations
from pathlib import Path
from tempfile import TemporaryDirectory

import rur
from tests.planted import problems, spellings
from tests.planted.trees import BITS, TINY, holds, mp, subtrees

_KINDS = [problems.roots, problems.constants, problems.angles, problems.conditions]


def check(seed):
    """Says whether the planted point was found or excluded, or the solutions are infinite."""
    rng = random.Random(seed)
    is_pasted = seed % 5 == len(_KINDS)
    problem = (rng.choice(_KINDS) if is_pasted else _KINDS[seed % 5])(rng)
    posed, names = _posed(rng, problem, is_pasted)
    try:
        solutions = rur.solve(posed, variables=names)
        if solutions.dimension > 0:
            return "infinite"
        if rng.random() < 0.1:
            solutions = _reloaded(solutions)
        points = _points(problem, solutions)
        if problem.conditions and rng.random() < 0.3:
            _check_selection(problem, points)
        return _check_points(problem, points)
    except Exception as error:
        error.add_note(f"{posed}\nplanted: {mp.nstr(list(problem.planted.values()))}")
        raise


def _posed(rng, problem, is_pasted):
    statements, unknowns = [*problem.equations, *problem.conditions], list(problem.planted)
    if is_pasted:
        return spellings.as_text(statements, unknowns, rng.choice(spellings.PASTED))
    parts = (part for s in statements for side in s[::2] for part in subtrees(side))
    has_cube_root = any(isinstance(part, tuple) and part[0] == "cbrt" for part in parts)
    if rng.random() < 0.25 and not has_cube_root:  # SymPy's is not the real one
        return spellings.as_sympy(statements), unknowns
    return spellings.as_text(statements, unknowns, spellings.PLAIN)


def _reloaded(solutions):
    with TemporaryDirectory() as folder:
        solutions.save(path := Path(folder, "answer.json"))
        return rur.load(path)


def _points(problem, solutions):
    points = solutions.real(BITS) if problem.is_real else solutions.complex(BITS)
    if not problem.is_real:
        assert solutions.distinct == len(points)
        assert solutions.degree == sum(point.multiplicity for point in points)
    return [dict(zip(problem.planted, map(_middle, point), strict=True)) for point in points]


def _middle(ball):
    real, imaginary = (mp.ldexp(*map(int, x.mid().man_exp())) for x in (ball.real, ball.imag))
    return mp.mpc(real, imaginary) if imaginary else real


def _check_points(problem, points):
    for point in points:
        assert all(holds(s, point) for s in (*problem.equations, *problem.conditions)), "invented"
        for x, reach in problem.reaches.items():
            assert TINY < point[x] + reach * mp.pi < 2 * reach * mp.pi + TINY, "out of range"
    assert not any(_are_equal(a, b) for a, b in combinations(points, 2)), "repeated"
    if not all(holds(condition, problem.planted) for condition in problem.conditions):
        return "excluded"
    assert any(_are_equal(point, problem.planted) for point in points), "lost"
    return "found"


def _check_selection(problem, points):
    """The conditions drop no solution that meets them, planted or not."""
    text, names = spellings.as_text(problem.equations, problem.planted, spellings.PLAIN)
    if (solutions := rur.solve(text, variables=names)).dimension == 0:
        every = _points(problem, solutions)
        kept = [point for point in every if all(holds(c, point) for c in problem.conditions)]
        assert len(kept) == len(points), "wrongly selected"


def _are_equal(a, b):
    return all(abs(a[x] - b[x]) < TINY for x in a)

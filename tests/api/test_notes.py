"""A note where a correct answer would mislead, and none where it would be false."""

import pytest
import sympy

import rur


@pytest.mark.parametrize(
    ("equations", "words"),
    [
        ("x + y = 1.414, x - y = 0.333, 2x = 1.748", "rounded decimals"),
        ("x + y = 0.333, 3x + 3y = 1", "rounded decimals"),
        ("x = 0.33, 3x = 1", "rounded decimals"),
        ("x^2 = 2, x = 1.41421", "rounded decimals"),
        ("eq1 = x + y - 1, eq2 = x - y", "eq1, eq2: read as unknowns"),
        (sympy.Symbol("x", positive=True) ** 2 - 4, "x is positive"),
        ("syms x positive\nsolve(x^2 == 4, x)", "positive was ignored"),
        ("fsolve(x^2 - 4, x, 0..5)", "range"),
        ("sin(x) = 1/2, 0 < x < 2*pi", "add periods"),
        ("sqrt(x) = y", "fewer may be left"),
    ],
)
def test_note(equations, words):
    assert words in rur.solve(equations).note


@pytest.mark.parametrize(
    "equations",
    [
        "x + y = 1.5, x + y = 1.7",
        "x + y = 1.25, x + y = 1.75",
        "x = 1.25, x = 1.35",
        "x = 1000, x = 1001",
        "eq1 = 2, x = eq1",
        "x = Symbol('x', positive=False)\nsolve(x**2 - 4, x)",
        "nsolve(x**2 - 4, x, 1)",
        "sin(x) = 1/2, 0 < x <= pi",
    ],
)
def test_no_note(equations):
    assert rur.solve(equations).note is None

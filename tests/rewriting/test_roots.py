import math

import numpy as np
import pytest
import sympy

import rur


@pytest.mark.parametrize(
    ("problem", "points"),
    [
        ("sqrt(x + 7) = x - 5", [9]),
        ("sqrt(x) = -1", []),
        ("sqrt(x)^2 = -1", []),
        ("0*sqrt(x) + x^2 = 1", [1]),
        ("sqrt(4x) + sqrt(x) = 6", [4]),
        ("sqrt(4x) = 2 sqrt(x) + x - 1", [1]),
        ("sqrt(x) + cbrt(x) = 12", [64]),
        ("cbrt(x) = -2", [-8]),
        ("x^(1/3) = -2", []),
        ("x^(2/3) = 4", [8]),
        ("x^-1.5 = 8", [1 / 4]),
        ("surd(x, 5) = -2", [-32]),
        ("root(x, 4) = 3", [81]),
        ("x/sqrt(x) = 0", []),
        ("sqrt((x + 1)/(x - 1)) = 1/2", [-5 / 3]),
        ("||x| - 2| = 1", [-3, -1, 1, 3]),
        ("abs(1/x) = 2", [-1 / 2, 1 / 2]),
        ("abs(x) + sqrt(x^2) = 4", [-2, 2]),
        ("sqrt(4 + sqrt(4 - sqrt(4 + sqrt(4 - x)))) = x", [(1 + math.sqrt(13)) / 2]),
        ("sqrt(x + 3 - 4 sqrt(x - 1)) + sqrt(x + 8 - 6 sqrt(x - 1)) = 5", [1, 26]),
        ("sqrt(x) + y = 7, x + sqrt(y) = 11", [9, 4]),
        ("|x| + |y| = 1, |x - 3| + |y - 2| = 4.5", [-0.25, 0.75, 0.75, -0.25]),
    ],
)
def test_the_points(problem, points):
    assert list(np.ravel(rur.solve(problem).real())) == pytest.approx(points)


def test_the_point_nearest_to_four_corners_is_on_the_diagonals():
    corners = [(0, 0), (4, 0), (5, 4), (1, 3)]
    slopes = [
        " + ".join(f"({x} - {c[i]})/sqrt((x - {c[0]})^2 + (y - {c[1]})^2)" for c in corners)
        for i, x in enumerate("xy")
    ]
    assert [list(map(str, point)) for point in rur.solve(slopes).rational()] == [["20/9", "16/9"]]


@pytest.mark.parametrize(
    ("problem", "multiplicity"),
    [("2 sqrt(x) = x + 1", 2), ("(sqrt(x) - 2)^3", 3), ("sqrt(x)^3", 1), ("abs(x)", 1)],
)
def test_the_multiplicity(problem, multiplicity):
    assert [point.multiplicity for point in rur.solve(problem).real()] == [multiplicity]


def test_sympys_cube_root_is_not_the_real_one():
    assert rur.solve(sympy.cbrt(sympy.Symbol("x")) + 2).real() == []


@pytest.mark.parametrize("assumptions", [{}, {"real": True}])
@pytest.mark.parametrize(
    ("equation", "roots"),
    [
        (lambda x: sympy.real_root(x, 3) - x, [-1, 0, 1]),
        (lambda x: 3 * sympy.real_root(1 - 8 * x, 5) + 6, [33 / 8]),
        (lambda x: sympy.real_root(x, 3) ** 2 - 4, [-8, 8]),
        (lambda x: 1 / sympy.real_root(x, 3) + 2, [-1 / 8]),
        (lambda x: sympy.real_root(x**2 - 9, 3) + 2, [-1, 1]),
    ],
)
def test_sympys_real_root_has_either_sign(equation, roots, assumptions):
    points = rur.solve(equation(sympy.Symbol("x", **assumptions))).real()
    assert [float(point["x"]) for point in points] == roots


def test_a_sign_that_is_no_real_root_is_refused():
    x = sympy.Symbol("x", real=True)
    for equation in (sympy.sign(x) * sympy.sqrt(abs(x)), sympy.sign(x) * sympy.cbrt(abs(x)) ** 2):
        with pytest.raises(rur.InputError, match="'sign' is not supported"):
            rur.solve(equation + 4)


def test_a_real_problem_has_no_counts_and_no_complex_points():
    solutions = rur.solve("sqrt(x) = 2")
    assert (solutions.degree, solutions.distinct, solutions.representation) == (None, None, None)
    with pytest.raises(rur.InputError, match="real"):
        solutions.complex()


def test_a_positive_dimension_has_a_note():
    solutions = rur.solve("abs(x) = x")
    assert solutions.dimension == 1
    assert "as polynomials" in solutions.note


@pytest.mark.parametrize(
    ("problem", "options", "message"),
    [
        ("x = exp(x)", {}, "column 5: .*'exp'"),
        ("x = log(x)", {}, "column 5: .*'log'"),
        ("2 = sqrt(x)", {"characteristic": 7}, r"column 5: .*no meaning over GF\(7\)"),
        ("sqrt(x) = I", {"variables": "x"}, "column 11: this number is not real"),
        ("1 = abs(I*x)", {"variables": "x"}, "column 5: abs takes real values"),
        ("1 = abs(x/sqrt(-2))", {}, "column 5: abs takes real values"),
        ("sqrt(x) = 2", {"form": "x"}, "form"),
    ],
)
def test_refusals(problem, options, message):
    with pytest.raises(rur.InputError, match=message):
        rur.solve(problem, **options)


@pytest.mark.parametrize(
    ("problem", "message"),
    [
        ("x^0.3333333333 = 2", "column 3: the order of this root .* 4,096"),
        ("+".join(f"sqrt(x+{k})" for k in range(13)), r"column \d+: .*multiply .* 4,096"),
        ("+".join(f"abs(x+{k})" for k in range(13)), r"column \d+: .*multiply .* 4,096"),
        (
            "sqrt(x+1), sqrt(x+2), sqrt(x+3)\nroot(x+1, 30) + root(x+2, 30) + root(x+3, 30)",
            r"column \d+: .*multiply .* 4,096",
        ),
        ("\n".join(f"sqrt(x + {k})" for k in range(501)), "line 501, .*limit of 500"),
    ],
    ids=["order", "square roots", "absolute values", "shared radicands", "count"],
)
def test_limits(problem, message):
    with pytest.raises(rur.LimitError, match=message):
        rur.solve(problem)

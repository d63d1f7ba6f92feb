"""SymPy's relations, functions and algebraic numbers."""

import pytest
import sympy
from sympy import And, Eq, I, Matrix, Ne, Poly, Rational, sqrt

import rur

x, y = sympy.symbols("x y")


@pytest.mark.parametrize(
    ("equations", "values"),
    [
        (And(Eq(x**2, 2), x > 0), [sqrt(2)]),
        ([x**2 - 4, "x < 0"], [-2]),
        (Eq(Matrix([x + y, x - y]), Matrix([sqrt(2), sqrt(2)])), [sqrt(2)]),
        ([x**2 - 2 * I, Ne(x, 1 + I)], [-1 - I]),
        (x - sympy.GoldenRatio, [(1 + sqrt(5)) / 2]),
        (x - sympy.exp(I * sympy.pi / 3), [(1 + sqrt(3) * I) / 2]),
        (x - (-8) ** Rational(1, 3), [1 + sqrt(3) * I]),
        (Poly(x - sqrt(2), x, extension=True), [sqrt(2)]),
        (sympy.Abs(x) ** 0.5 - 2, [-4, 4]),
        (sympy.sin(x) - Rational(1, 2), [sympy.pi / 6, 5 * sympy.pi / 6]),
    ],
)
def test_values(equations, values):
    found = [complex(point[x]) for point in rur.solve(equations).to_sympy(radicals=True)]
    assert found == pytest.approx(list(map(complex, values)))


@pytest.mark.parametrize(
    ("item", "cause"),
    [(sympy.Or(x > 0, x < -5), "an Or"), (x - sympy.E, "not an algebraic"), (sympy.log(x), "log")],
)
def test_refusals(item, cause):
    with pytest.raises(rur.InputError, match=f"equation 2: .*{cause}"):
        rur.solve([x - y, item])

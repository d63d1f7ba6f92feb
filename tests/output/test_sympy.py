"""Exact points as SymPy numbers."""

import sys

import pytest
import sympy
from flint import acb, arb, fmpz_poly
from sympy import CRootOf, Eq, Rational, Symbol
from sympy.abc import x, y

import rur
from rur._output import symbolic
from rur._output.numbering import sympy_order


def approximate(value):
    """Where SymPy itself says that a value lies."""
    scale, root = value.as_coeff_Mul()
    if not isinstance(root, CRootOf):
        return complex(value)
    return complex(scale * root.eval_rational(Rational(1, 1000), Rational(1, 1000)))


@pytest.mark.parametrize(
    "equations",
    [
        ["x^2 = 8", "y^2 = -12"],
        ["x^5 = x + 1", "y = x^2"],
        ["x^4 + 5x^2 + 5", "y = 0"],  # every root has the same real part
        ["x^4 + 16x^2 + 64x + 256", "y = -x"],  # which SymPy rescales
        ["(3x - 1)^2*(x^3 - 2)", "y^2 = 1"],
    ],
)
def test_each_value_is_the_right_root(equations):
    solutions = rur.solve(equations)
    for exact, point in zip(solutions.to_sympy(), solutions.complex(), strict=True):
        assert list(exact) == [x, y]
        expected = pytest.approx(list(map(complex, point)), abs=0.01)
        assert list(map(approximate, exact.values())) == expected


def test_rational_points_are_those_of_sympy():
    expected = sympy.solve([9 * x**2 - 1, y - 2 * x], dict=True)
    assert rur.solve(["9x^2 = 1", "y = 2x"]).to_sympy() == expected


def test_roots_closer_than_the_default_precision():
    solutions = rur.solve(["(x - 1)^2 = 2e-80"])
    assert [point[x].as_coeff_Mul()[1].index for point in solutions.to_sympy()] == [0, 1]


def test_chosen_points():
    solutions = rur.solve(["x^3 - 3x + 1"])
    assert solutions.to_sympy(solutions.real(where="x > 1")) == [{x: CRootOf(x**3 - 3 * x + 1, 2)}]
    for wrong in (rur.solve(["y = 1"]).real(), [1], 1):
        with pytest.raises(rur.InputError, match="this system's points"):
            solutions.to_sympy(wrong)


@pytest.mark.parametrize("container", [list, set, iter, sympy.Matrix])
def test_the_keys_are_the_users_symbols(container):
    a, b = Symbol("a", positive=True), Symbol("b", real=True)
    assert rur.solve(container([a - 2, a * b - 1])).to_sympy() == [{a: 2, b: Rational(1, 2)}]


def test_symbols_from_one_equation_or_from_the_variables():
    a = Symbol("a", positive=True)
    assert rur.solve(Eq(a, 2)).to_sympy() == rur.solve(["a = 2"], [a]).to_sympy() == [{a: 2}]


def test_symbols_of_other_kinds():
    indexed, dummy = sympy.IndexedBase("v")[1], sympy.Dummy("d")
    assert rur.solve([indexed - 1, sympy.Poly(dummy - 2)]).to_sympy() == [{indexed: 1, dummy: 2}]
    ring, a = sympy.ring([Symbol("a", real=True)], sympy.QQ)
    assert rur.solve(a - 3).to_sympy() == [{ring.symbols[0]: 3}]


def test_other_answers():
    assert rur.solve(["x^2 = 2"], characteristic=7).to_sympy() == [{x: 3}, {x: 4}]
    assert rur.solve(["x = 1", "x = 2"]).to_sympy() == []
    with pytest.raises(rur.InputError, match="infinitely many"):
        rur.solve(["x = y"]).to_sympy()


def test_without_sympy(monkeypatch):
    monkeypatch.setitem(sys.modules, "sympy", None)
    solutions = rur.solve(["x = 1"])
    with pytest.raises(rur.Error, match="pip install sympy"):
        solutions.to_sympy()


@pytest.mark.parametrize(
    "equation",
    [
        "x^7 - 3x^4 + x - 5",
        "x^6 + 2x^2 + 7",  # two roots on the first cut
        "x^4 + 5x^2 + 5",
        "(x - 1)^4 + 5(x - 1)^2 + 5",  # one above the other
        "x^6 + 64x + 192",  # which SymPy rescales
        "9x^6 - x^5 + 4x^3 + 2",
    ],
)
def test_the_retraced_numbering_is_that_of_sympy(monkeypatch, equation):
    solutions = rur.solve([equation])
    with monkeypatch.context() as patch:
        if sympy.__version__.startswith(symbolic.KNOWN_VERSIONS):
            patch.delattr(CRootOf, "eval_rational")
        retraced = solutions.to_sympy()
    monkeypatch.setattr(symbolic, "KNOWN_VERSIONS", ())
    assert retraced == solutions.to_sympy()


def test_a_root_on_a_cut_is_left_to_sympy():
    balls = [acb(arb(0, 0.01), 1), acb(1, 1)]
    assert sympy_order(fmpz_poly([3, 0, 0, 0, 1]), 1, balls) is None

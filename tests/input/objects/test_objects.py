"""Equations as SymPy objects, python-flint polynomials and dicts."""

import subprocess
import sys
from decimal import Decimal
from fractions import Fraction

import flint
import numpy as np
import pytest
import sympy
from sympy import Eq, Float, Poly, Rational

from rur._errors import InputError, LimitError
from rur._input import as_system

a, x, y = sympy.symbols("a x y")
X, Y = flint.fmpq_mpoly_ctx.get(("x", "y")).gens()
CIRCLE = "x^2 + y^2 = 25, x/2 = y"


@pytest.mark.parametrize(
    "equations",
    [
        [x**2 + y**2 - 25, x / 2 - y],
        [Eq(x**2 + y**2, 25), Eq(0.5 * x, y)],
        [(x + y) ** 2 - 2 * x * y - 25, "x = 2y", sympy.Integer(0)],
        [Poly(x**2 + y**2 - 25), Poly(x / 2 - y)],
        sympy.Matrix([x**2.0 + y**2 - 25, x / 2 - y]),
        sympy.Tuple(x**2 + y**2 - 25, x / 2 - y),
        [X**2 + Y**2 - 25, X / 2 - Y],
        (equation for equation in [X**2 + Y**2 - 25, x - 2 * y]),
    ],
)
def test_every_front_end_builds_one_system(equations):
    assert as_system(equations) == as_system(CIRCLE)


def test_dicts():
    dicts = [{(2, 0): 1, (0, 2): 1, (0, 0): -25}, {(1, 0): 0.5, (0, np.int8(1)): -1, (9, 9): 0}, {}]
    assert as_system(dicts, "x, y") == as_system(CIRCLE)
    assert as_system(dicts).variables == ("x1", "x2")
    assert as_system([dicts[0], "x = 2y"], [x, y]) == as_system(CIRCLE)
    assert as_system(dicts[1], "x, y", 7) == as_system("x - 2y", characteristic=7)


@pytest.mark.parametrize(
    ("number", "text"),
    [
        (0.1, "0.1"),
        (0.1 + 0.2, "0.30000000000000004"),
        (-1e22, "-1e22"),
        (5e-324, "5e-324"),
        (np.float32(0.1), "0.1"),
        (np.float16(-0.1), "-0.1"),
        (np.uint64(2**64 - 1), "2^64 - 1"),
        (Fraction(-2, 3), "-2/3"),
        (Decimal("-1.10E+40"), "-11e39"),
        (Decimal("0." + "3" * 50), "0." + "3" * 50),
        (flint.fmpq(2, 3), "2/3"),
        (flint.fmpz(-5), "-5"),
        (Rational(2, 3), "2/3"),
    ],
)
def test_coefficient(number, text):
    assert as_system({(1,): -1, (0,): number}, "x") == as_system(f"x = {text}")


@pytest.mark.parametrize(
    ("number", "text"),
    [
        (Float(0.1), "0.1"),
        (Float(-0.1 - 0.2), "-0.30000000000000004"),
        (Float(1e23), "1e23"),
        (Float("0.1", 50), "0.1"),
        (Float("0.1", 3), "0.1"),
        (Float("1.2345678901234567890123"), "1.2345678901234567890123"),
        (Float("1e-400", 15), "1e-400"),
    ],
)
def test_sympy_float(number, text):
    assert as_system(Eq(x, number)) == as_system(f"x = {text}")


@pytest.mark.parametrize(
    ("expression", "text"),
    [
        (1 / x + 1 / y - Rational(7, 12), "1/x + 1/y = 7/12"),
        (Eq((x**2 - 4) / (x - 2), y), "(x^2 - 4)/(x - 2) = y"),
        (y / (x + 1) ** 2 + 1 / (1 + 1 / x), "y/(x + 1)^2 + 1/(1 + 1/x)"),
        (sympy.parse_expr("x*y/x - 2**(1 + 1)", evaluate=False), "x*y/x - 4"),
        (x * y / x - 4, "y - 4"),  # SymPy has cancelled x
        (sympy.IndexedBase("a")[1, 2] - sympy.Symbol("I"), "a[1,2] - I"),
    ],
)
def test_as_sympy_holds_it(expression, text):
    system = as_system(expression)
    assert system == as_system(text, system.variables)


def test_order_of_the_variables():
    ring = flint.fmpz_mpoly_ctx.get(("y", "z", "x"), "lex")
    v, _, u = ring.gens()
    assert as_system(u - 2 * v) == as_system("x - 2y", "y, z, x")
    assert as_system(u - 2 * v, [u, v]) == as_system("x - 2y")
    assert as_system([u - 2 * v, X]) == as_system("x - 2y, x", "x, y, z")
    assert as_system(Poly(x - 2 * y, y, x)) == as_system("x - 2y", "y, x")
    assert as_system(x - 2 * y, (y, x)) == as_system("x - 2y", "y, x")
    assert as_system(Poly(x - a, x), [x, a]) == as_system("x - a", "x, a")
    assert as_system("x - 1", x) == as_system(x - 1)


@pytest.mark.parametrize(
    "equations",
    [
        flint.nmod_mpoly_ctx.get(("x",), modulus=7).from_dict({(1,): 3, (0,): 6}),
        flint.fmpz_mod_mpoly_ctx.get(("x",), modulus=7).from_dict({(1,): 3, (0,): 6}),
        Poly(3 * x + 6, modulus=7),
        sympy.groebner([3 * x + 6], modulus=7),
        3 * sympy.ring("x", sympy.GF(7))[1] + 6,
    ],
)
def test_a_ring_brings_its_modulus(equations):
    assert as_system(equations) == as_system("x + 2", characteristic=7)
    with pytest.raises(InputError, match="characteristic 7"):
        as_system(equations, characteristic=5)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (([x, sympy.exp(x) - y],), "equation 2: the function 'exp'"),
        ((x - sympy.E,), "E is not an algebraic"),
        ((2**x - 3,), "exponent"),
        ((x / 0,), "division by zero"),
        ((1 / ((x + 1) ** 2 - x**2 - 2 * x - 1),), "division by zero"),
        ((x / 7, None, 7), "zero modulo"),
        (([x == 2],), r"Eq\(left, right\)"),
        (([Eq(x, x), x],), "already decided"),
        (([x, sympy.Symbol("x", positive=True)],), "two different symbols"),
        ((sympy.Symbol("q", commutative=False),), "commute"),
        ((sympy.Symbol("x'"),), "cannot name"),
        ((sympy.Symbol("x, y"),), "cannot name"),
        ((Poly(x - a, x),), "'a' is not a generator"),
        ((x - a, [x]), "'a' is not one of"),
        ((x, [x + y]), "cannot name"),
        ((x - y, {x, y}), "sequence"),
        ((sympy.Integer(1),), "no variable"),
        (([x - y, "xy = 1"],), r"x\*y"),
        ((Poly(x, modulus=6),), "not prime"),
        (([Poly(x, modulus=5), Poly(x, modulus=7)],), "characteristic"),
        ((X - Y, "u, v"), "'x' is not one of"),
        (([flint.fmpz_poly([1, 1])],), "not fmpz_poly"),
        (({"x": 1},), "tuples of integers"),
        (({(1.5,): 1},), "tuples of integers"),
        (({(1, 0): 1, (1,): 1},), "1 exponents"),
        (({(-1,): 1},), "negative"),
        (({(1,): float("nan")},), "finite"),
        (({(1,): Decimal("-Infinity")},), "finite"),
        (({(1,): True},), "not bool"),
        (({(1,): "1"},), "not str"),
        (({(1,): 0.2}, "x", 5), "zero modulo"),
        (([{(1,): 1}, "x"],), "variables="),
    ],
)
def test_refusal(arguments, message):
    with pytest.raises(InputError, match=message):
        as_system(*arguments)


def horner(depth):
    expression = x
    for _ in range(depth):
        expression = sympy.Add(sympy.Mul(x, expression, evaluate=False), 1, evaluate=False)
    return expression


@pytest.mark.parametrize(
    ("equation", "subject"),
    [
        (x**65536, "degree"),
        (X**65536, "degree"),
        ({(10**30,): 1}, "degree"),
        ({(1,): Decimal("1e999999999")}, "exponent"),
        ({(0,) * 2001: 1}, "variables"),
        ((x + y + a + 1) ** 2000, "expansion"),
        (horner(120), "nesting"),
    ],
    ids=range(7),
)
def test_limit(equation, subject):
    with pytest.raises(LimitError, match=subject):
        as_system(equation)


def test_nesting_within_the_limit():
    assert len(as_system(horner(100)).polynomials[0]) == 101


def test_sympy_is_not_imported():
    program = "import rur, sys; rur.solve([{(1,): 1}, 'x'], 'x'); sys.exit('sympy' in sys.modules)"
    subprocess.run([sys.executable, "-c", program], check=True)

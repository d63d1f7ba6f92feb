"""What each accepted spelling means. None of these may ever change."""

import pytest
from flint import fmpq, fmpz

from rur._input import as_polynomial, as_system
from rur._model.system import polynomial_ring

x, y = polynomial_ring(2).gens()


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("x = y", x - y),
        ("x == y + 1", x - y - 1),
        ("x**2 - y^3", y**3 - x**2),
        ("-x^2 + 4", x**2 - 4),
        ("x - -2^2", x + 4),
        ("x + (-2)^2", x + 4),
        ("x*-y + +1", x * y - 1),
        ("x - 2^3^2", x - 512),
        ("x - 2^-1", 2 * x - 1),
        ("x - (2/3)^-2", 4 * x - 9),
        ("x^2 + x^2^3 + x^2*3", x**8 + 4 * x**2),
        ("x^(1+1) + y^0 + 0^0", x**2 + 2),
        ("x^3/2 - y", x**3 - 2 * y),
        ("x/2/3 - y", x - 6 * y),
        ("1/2*x - y", x - 2 * y),
        ("x/(1/3 + 1/6) - y", 2 * x - y),
        ("x/-2 - y", x + 2 * y),
        ("(x/2 + 1/3)^2", (3 * x + 2) ** 2),
        ("3*x + y - 2*x + x*x", x**2 + x + y),
        ("2x + 3 y", 2 * x + 3 * y),
        ("x y y - 1", x * y**2 - 1),
        ("x^2y - 2^3x", x**2 * y - 8 * x),
        ("(x+1)(x-1) - 2(y) + x(y+1)", x**2 - 1 - 2 * y + x * y + x),
        ("(1/2)x - y", x - 2 * y),
        ("0.1x - .25y + 3.", 2 * x - 5 * y + 60),
        ("1.5e2x - 25E-1y + 1e+0", 300 * x - 5 * y + 2),
        ("x¹⁰y² − 2⁻¹", 2 * x**10 * y**2 - 1),
        ("2·x – 3×y ÷ 5", 10 * x - 3 * y),
        ("（x＋１）\xa0＝\u2009y\u200b", x - y + 1),
        ("x +  # not yet y\n y =\n 1", x + y - 1),
        ("(x\n - y)", x - y),
        ("2^3*x*y**2 - 1/2*x^2*y^0 + (x + 1)*y*y", 18 * x * y**2 - x**2 + 2 * y**2),
        ("2*y*x^2^3 - 1*y*x\u00b2 - 1*x^1234", x**1234 - 2 * x**8 * y + x**2 * y),
        ("x^65535 - y", x**65535 - y),
    ],
)
def test_meaning(text, expected):
    assert as_system(text, "x, y").polynomials == (expected,)


@pytest.mark.parametrize(
    "text",
    [
        "x + y = 7\nx - y = 1",
        "x + y = 7\n-x + y = -1",
        "x + y - 7,\n-x + y + 1",
        "x + y - 7; x - y - 1;",
        "x + y = 7, x - y = 1,\n",
        "# two lines\n\nx + y = 7  # one\n\n\tx - y = 1\n\n",
        "[x + y - 7,\n x - y\n - 1, 0]",
        "{x + y == 7, x - y == 1};",
        "x,y\n0\nx+y\n-7,\nx-y-1",
        "# header\nx, y,\n\n0 # Q\nx+y-7,\n0,\nx-x,\nx-y-1,\n",
        ["x + y = 7", "", "# note", "-x + y + 1"],
        ("x + y = 7, x - y = 1",),
        {"x - y = 1", "x + y = 7"},
    ],
)
def test_layout(text):
    system = as_system(text)
    assert system.variables == ("x", "y")
    assert system.polynomials == (x + y - 7, x - y - 1)


def test_comma_after_an_exponent_is_no_decimal_comma():
    assert as_system("[x^2,3*y]").polynomials == (x**2, y)


@pytest.mark.parametrize(
    ("text", "variables"),
    [
        ("x10 + x2 + x1 + x12", ("x1", "x2", "x10", "x12")),
        ("x + x1 + x2", ("x", "x1", "x2")),
        ("x[10] + x[2] + a[1, 2] + a[1,2]", ("a[1,2]", "x[2]", "x[10]")),
        ("x₁₀ + x₂ + λ + größe", ("größe", "x₂", "x₁₀", "λ")),
        ("lambda + E + gamma beta, gamma + beta", ("beta", "E", "gamma", "lambda")),
        ("S*I = 1, S + I = 3", ("I", "S")),
        ("x + vx = 1, x = 2vx", ("vx", "x")),
        ("e\u0301 + é^2", ("é",)),
    ],
)
def test_natural_order(text, variables):
    assert as_system(text).variables == variables


def test_declaring_settles_doubtful_names():
    names = ("xy", "x", "y", "pi", "i", "x2")
    a, b, c, d, e, f = polynomial_ring(6).gens()
    assert as_system("xy + 2x + 3y + 4pi + 5i + 6x2", names).polynomials == (
        a + 2 * b + 3 * c + 4 * d + 5 * e + 6 * f,
    )


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("3x - 1", (x + 2,)),
        ("14x^2 + x - y", (x + 6 * y,)),
        ("7x + 7y", ()),
        ("x/2 - 0.2y", (x + y,)),
        ("x^(14/7) - 8", (x**2 + 6,)),
    ],
)
def test_modulo_seven(text, expected):
    assert as_system(text, "x,y", 7).polynomials == expected


def test_numbers_longer_than_python_converts():
    big = fmpz(10) ** 5000
    assert as_system(f"x = {big}y + 1/{big}").polynomials == (big * x - big**2 * y - 1,)


def test_hundreds_of_variables():
    system = as_system(" + ".join(f"{k}*x{k}^3000" for k in range(500, 0, -1)))
    assert system.variables == tuple(f"x{k}" for k in range(1, 501))
    assert system.polynomials[0].coeffs() == list(range(1, 501))


def test_a_polynomial_is_not_rescaled():
    form = as_polynomial("-2y + 4x/6 + 0.5", ["x", "y"], 0)
    assert form.to_dict() == {(1, 0): fmpq(2, 3), (0, 1): -2, (0, 0): fmpq(1, 2)}
    assert form.context().names() == polynomial_ring(2).names()
    assert as_polynomial("x/2 - y + 7", ("x", "y"), 7).to_dict() == {(1, 0): 4, (0, 1): 6}


@pytest.mark.parametrize("name", ["_xx[1]", "__t", "_λ", "x(1)", "a(1,2)", "x(1)(2)", "x_(10)"])
def test_names_that_other_programs_write(name):
    expected = as_system("3*u^2*y - 2*y*u + u").polynomials
    equation = f"3*{name}^2*y - 2*y*{name} + {name}"
    for system in as_system(f"{name},y\n0\n{equation}"), as_system([equation], [name, "y"]):
        assert (system.variables, system.polynomials) == ((name, "y"), expected)


def test_an_undeclared_name_with_an_index_stays_an_unknown():
    assert as_system("rational[1] = 2, fabs[2] = 3").variables == ("fabs[2]", "rational[1]")

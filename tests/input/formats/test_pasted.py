"""Text as it is copied from other programs reads as its plain spelling, or is refused in place."""

import pytest

import rur
from rur._input import as_problem, as_system

PLAIN = "x^2 - 4, y - x"
PASTED = {
    "labels": "eq1: x^2 = 4\neq2: y = x",
    "definition": "a := 2 + 2\nx^2 = a\ny = x",
    "mathematica": "sol = NSolve[x^2 == 4 && y == x, {x, y}, Reals, WorkingPrecision -> 20];",
    "mathematica session": "In[1]:= Solve[{x^2 == 4, (* a line *) y == x}, {x, y}] // N",
    "mathematica rules": "x /. N[Reduce[{x^2 == 4, y == x}, {x, y}], 20][[1]]",
    "maple": "restart: e1 := x^2 = 4: e2 := y = x: solve({e1, e2}, {x, y});",
    "maple session": "> e1 := x^2 = 4;\n> solve({e1, y = x});",
    "maple and": "solve(x^2 = 4 and y = x, {x, y})",
    "matlab": "syms x y % unknowns\n[a, b] = solve(x.^2 - ...\n 4 == 0, y == x, x, y)",
    "matlab row": "syms x y\np = x^2 - 4; q = y - x;\nS = solve([p q], [x y])",
    "matlab signs": "syms x y\nsolve([x^2 - 4 -y+x])",
    "matlab column": "syms x y\nsolve([x^2 == 4; y == x], [x; y])",
    "julia": "using Symbolics\n@variables x y\nsymbolic_solve([x^2 ~ 8//2, y ~ x], [x, y])",
    "julia system": "@var x y\nF = System([x^2 - 4, y - x])\nresult = solve(F)",
    "maxima": "(%i1) e1: x^2 = 4$ algsys([e1, y = x], [x, y]);",
    "sage": "sage: var('x y')\nsage: solve([x^2 == 4, y == x], x, y, solution_dict=True)",
    "sympy session": ">>> from sympy import solve\n>>> solve([x**2 - 4,\n...  y - x], x, y)[0]",
    "sympy tuple": "x, y = symbols(('x', 'y'))\na, b = 4, S(1)\nsolve([x**2 - a, y - b*x])",
    "sympy matrix": "print(sp.nsolve(sp.Matrix([x**2 - 4, y - x]), (x, y), (sqrt(2), pi)))",
    "sympy and": "solve(And(Eq(x**2, 4), Eq(y, x)), x, y)",
}


@pytest.mark.parametrize("text", PASTED.values(), ids=PASTED)
def test_reads_as_plain(text):
    assert as_system(text) == as_system(PLAIN)


@pytest.mark.parametrize(
    ("text", "cause", "line", "column"),
    [
        ("Solve[x^2 == 4, x, PositiveReals]", "cannot follow the option", 1, 20),
        ("Solve[x^2 == 4, x, Integers]", "cannot follow the option", 1, 20),
        ("solve([x**2 - 4], x, positive=True)", "cannot follow the option", 1, 22),
        ("solve([x-1 y-2], [x y])", "two ways", 1, 12),
        ("p = x - 1\nq = y - 2\nsolve([p q])", "two ways", 2, 5),
        ("solve(x**2 - 7//2, x)", "rounds down", 1, 15),
        ("f = Symbol('x')**2 - 4\nsolve(f)", "without quotes", 1, 12),
        ("x = 3\nsolve(x**2 - y, x)", "not a number", 1, 5),
        ("e = x == a; a = 3; Solve[e]", "before it is defined", 1, 10),
        ("2*solve(x - 1, x)", "around this call", 1, 3),
        ("x : y = 2, x + y = 3", "may label this line", 1, 1),
        (["a := 3", "x = a"], "may label this line", 1, 1),
        ("x^2 = 4, x => 1", "expected one of", 1, 13),
    ],
)
def test_refused_in_place(text, cause, line, column):
    with pytest.raises(rur.InputError, match=cause) as caught:
        as_problem(text)
    assert (caught.value.line, caught.value.column) == (line, column)


def test_a_product_in_a_list_stays_one():
    assert as_system("solve([2 x = 1])") == as_system("2*x = 1")


def test_deep_lists_are_refused():
    with pytest.raises(rur.LimitError, match="nesting"):
        as_problem("solve(" + "(" * 5000 + "x" + ")" * 5000 + ")")


def test_definitions_that_double_are_refused():
    lines = "".join(f"a{i + 1} = a{i}*a{i}\n" for i in range(40))
    with pytest.raises(rur.LimitError, match="definitions"):
        as_problem(f"{lines}solve(a40)")

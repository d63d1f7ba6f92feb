"""Small random problems of each kind, built around a solution."""

from fractions import Fraction
from functools import reduce
from typing import NamedTuple

from tests.planted.trees import as_fraction, mp, substituted, value

_HALF = Fraction(1, 2)


def _times_pi(*fraction):
    return "*", Fraction(*fraction), "pi"


def _sqrt(tree):
    return "sqrt", tree


# In each row, the constants lie in one small field and have hidden relations.
_FIELDS = [
    [_sqrt(2), _sqrt(8), _sqrt(("+", 3, ("*", 2, _sqrt(2)))), ("cos", _times_pi(1, 4))],
    [_sqrt(2), _sqrt(3), _sqrt(6), _sqrt(("-", 5, ("*", 2, _sqrt(6)))), ("sin", _times_pi(1, 12))],
    [_sqrt(5), ("cos", _times_pi(1, 5)), ("sin", _times_pi(1, 10)), ("cbrt", ("-", 2, _sqrt(5)))],
    [("cbrt", 2), ("cbrt", -4), ("^", 2, Fraction(2, 3)), ("abs", ("-", 1, ("cbrt", 2)))],
    [("cos", _times_pi(1, 7)), ("cos", _times_pi(2, 7)), ("sin", _times_pi(1, 14))],
    [_sqrt(3), ("tan", _times_pi(1, 12)), ("tan", _times_pi(2, 3)), _sqrt(Fraction(4, 3))],
    [_sqrt(2), ("^", 2, Fraction(1, 4)), _sqrt(_sqrt(8))],
]
_COMPLEX_FIELDS = [["I", ("/", 1, ("+", 1, "I"))], ["I", _sqrt(2), ("*", "I", _sqrt(8))]]


class Problem(NamedTuple):
    planted: dict  # a value for each unknown, which solves the equations
    equations: list
    reaches: dict  # an angle lies in (-reach pi, reach pi]
    is_real: bool
    conditions: tuple = ()


def roots(rng):
    planted = {x: value(_number(rng), {}) for x in _unknowns(rng)}
    budget = rng.choice([2, 3] if len(planted) == 1 else [1, 2])
    sides = [_linear(rng, planted) for _ in planted]
    while budget:
        depth, i = rng.randint(1, min(budget, 2)), rng.randrange(len(sides))
        root, budget = _root(rng, planted, depth), budget - depth
        operations = "++-*/" if value(root, planted) else "+-*"
        sides[i] = rng.choice(operations), sides[i], root
    return Problem(planted, [(f, "=", _exactly(f, planted)) for f in sides], {}, True)


def constants(rng, fields=(*_FIELDS, *_COMPLEX_FIELDS)):
    field = rng.choice(fields)

    def constant():
        return rng.choice("+*"), _coefficient(rng), rng.choice(field)

    written = {x: rng.choice([constant(), _number(rng)]) for x in _unknowns(rng)}
    planted = {x: value(tree, {}) for x, tree in written.items()}
    sides = [("+", ("*", constant(), x), _linear(rng, planted)) for x in planted]
    sides[0] = rng.choice("+*"), sides[0], ("*", "x", rng.choice([constant(), *planted]))
    equations = [(f, "=", substituted(f, written)) for f in sides]
    return Problem(planted, equations, {}, False)


def angles(rng):
    """The angles are multiples of pi/12, or else those of right triangles with whole sides."""
    names = _unknowns(rng)
    reaches = {x: rng.choice([1, 1, 1, 2, 2, 3]) for x in names}
    parts = rng.choice([1, 2, 2, 3, 4, 6, None, None])
    if parts:
        written = {x: _times_pi(reaches[x] * rng.randint(1 - parts, parts), parts) for x in names}
        planted = {x: value(tree, {}) for x, tree in written.items()}
    else:
        written = {}
        planted = {x: 2 * reaches[x] * mp.atan(value(_number(rng), {})) for x in names}

    def term(weights):
        argument = _sum([("*", Fraction(w, reaches[x]), x) for x, w in weights.items()])
        if rng.random() < 0.3:
            argument = "+", argument, _times_pi(rng.randint(-3, 3), parts or 2)
        has_tangent = abs(value(("cos", argument), planted)) > 0
        return (
            "*",
            _coefficient(rng),
            (rng.choice(["sin", "cos"] * 2 + ["tan"] * has_tangent), argument),
        )

    def others():
        if len(names) == 1:
            return {"x": rng.choice([1, 2, -2, 3])}
        return rng.choice([{"x": 1, "y": 1}, {"x": 1, "y": -1}, {"x": 1}, {"y": -1}])

    shared = others()
    sides = [(rng.choice("+++*"), term({x: 1}), term(shared)) for x in names]
    if len(names) == 1 and rng.random() < 0.2:
        sides[0] = "+", ("abs", term({"x": 1})), term(shared)
    equations = [(f, "=", _exactly(f, planted, written)) for f in sides]
    return Problem(planted, equations, reaches, True)


def conditions(rng):
    problem = rng.choice([roots, angles, lambda rng: constants(rng, _FIELDS)])(rng)
    chosen = [_condition(rng, problem) for _ in range(rng.choice([1, 1, 1, 2]))]
    return problem._replace(conditions=tuple(chosen), is_real=True)


def _condition(rng, problem):
    """The planted point is on its boundary, or within 10^-30 of it, or well to one side."""
    planted = problem.planted
    x, (left, _, right) = rng.choice(list(planted)), rng.choice(problem.equations)
    linear = _linear(rng, planted)
    tree = rng.choice([x, linear, ("abs", linear)])
    if problem.reaches:
        multiple = as_fraction(value(tree, planted) / mp.pi)
        bound = None if multiple is None else _times_pi(multiple)
    else:
        bound = as_fraction(value(tree, planted))
    if bound is None or rng.random() < 0.3:
        tree, bound = left, right
    if not problem.reaches and rng.random() < 0.4:
        function = rng.choice(["sqrt", "cbrt", "abs"])
        shift = int(abs(value(bound, {}))) + 2
        tree, bound = (function, ("+", tree, shift)), (function, ("+", bound, shift))
    offset = rng.choice([0, 0, 0, 0, _HALF, Fraction(1, 10**30)]) * rng.choice([-1, 1])
    bound = ("+", bound, offset) if offset else bound
    if rng.random() < 0.3:
        return bound, rng.choice(["<", "<="]), tree, rng.choice(["<", "<="]), ("+", bound, 2)
    return tree, rng.choice(["<", "<=", "<=", ">", ">=", ">=", "!="]), bound


def _root(rng, planted, depth):
    """Its value at the planted point is rational, and at times zero."""
    inner = _linear(rng, planted)
    if depth > 1:
        inner = "+", inner, _root(rng, planted, depth - 1)
    elif rng.random() < 0.3:
        inner = "*", inner, rng.choice(list(planted))
    exponent = rng.choice([_HALF, Fraction(3, 2), Fraction(2, 3), -_HALF, Fraction(1, 4)])
    function, order = rng.choice(
        [("sqrt", 2)] * 4 + [("abs", 1)] * 2 + [("cbrt", 3), ("^", exponent.denominator)]
    )
    wanted = _number(rng) if function in ("abs", "cbrt") else abs(_number(rng))
    if function == "^" and exponent < 0:
        wanted += 1
    radicand = "+", inner, wanted**order - _exactly(inner, planted)
    return ("^", radicand, exponent) if function == "^" else (function, radicand)


def _exactly(tree, planted, written=None):
    """Its value at the planted point, as a tree with no unknowns."""
    fraction = as_fraction(value(tree, planted))
    return substituted(tree, written) if fraction is None else fraction


def _unknowns(rng):
    return ["x", "y"] if rng.random() < 0.4 else ["x"]


def _number(rng):
    return Fraction(rng.randint(-4, 4), rng.choice([1, 1, 2, 3]))


def _coefficient(rng):
    return rng.choice([-1, 1]) * rng.randint(1, 7)


def _linear(rng, names):
    return _sum([("*", _coefficient(rng), x) for x in names])


def _sum(terms):
    return reduce(lambda a, b: ("+", a, b), terms)

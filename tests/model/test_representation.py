import math

import pytest
import sympy
from flint import fmpq, fmpq_poly, nmod_poly
from hypothesis import given, settings
from hypothesis import strategies as st

import rur
from oracle import planted_system, reduced


@settings(max_examples=30)
@given(st.sampled_from([0, 13, 32003]), st.integers(1, 3), st.randoms(use_true_random=True))
def test_both_methods_on_planted_points(p, point_count, generator):
    equations, names, points = planted_system(generator, 2, point_count)
    r = rur.solve(equations, names, characteristic=p).representation
    if p:
        t, points = nmod_poly([0, 1], p), reduced(points, p)
    else:
        t = fmpq_poly([0, 1])
        points = {tuple(fmpq(*c.as_integer_ratio()) for c in a): m for a, m in points.items()}
    values = {a: sum(c * x for c, x in zip(r.form, a, strict=True)) for a in points}
    assert r.charpoly() == math.prod((t - values[a]) ** m for a, m in points.items())

    h, coordinates = r.shape_basis()
    assert h == math.prod(t - value for value in values.values())
    assert all(type(v) is type(t) and v.degree() < h.degree() for v in coordinates)
    assert all(tuple(v(values[a]) for v in coordinates) == a for a in points)


@pytest.mark.parametrize("p", [0, 7])
def test_the_shape_basis_is_the_lexicographic_basis(p):
    equations = ["x^2 + y + 3*z - 1", "2*y^2 + x*z - 2", "z^2 - x + 5*y"]
    h, (u, v, _) = rur.solve(equations, form="z", characteristic=p).representation.shape_basis()
    x, y, z = sympy.symbols("x y z")
    options = {"modulus": p} if p else {"domain": "QQ"}

    def expression(g):
        return sum(sympy.Rational(str(c)) * z**k for k, c in enumerate(g.coeffs()))

    ours = [x - expression(u), y - expression(v), expression(h)]
    theirs = sympy.groebner(sympy.sympify(equations), x, y, z, order="lex", **options)
    assert [sympy.Poly(g, x, y, z, **options) for g in ours] == theirs.polys

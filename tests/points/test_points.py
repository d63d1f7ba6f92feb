"""The points of solved systems, against planted solutions, closed forms and SymPy."""

import random
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction
from itertools import combinations, product

import numpy as np
import pytest
import sympy
from flint import acb, arb, ctx, fmpq, fmpz_poly, nmod
from hypothesis import given, settings
from hypothesis import strategies as st

import rur
from oracle import planted_system
from rur._points.balls import trimmed

CYCLIC_5 = [
    *(" + ".join("*".join(("abcde" * 2)[i : i + k]) for i in range(5)) for k in range(1, 5)),
    "a*b*c*d*e = 1",
]
# x is a square root of 2, 3 or 5, or 1/3. y is 0, or a fourth root of x^2.
RADICALS = ["(x^2 - 2)*(x^2 - 3)^2*(x^2 - 5)*(3*x - 1)", "y*(y^4 - x^2)"]


def radicals():
    """[(x, y, multiplicity)], at the working precision."""
    xs = [(s * acb(n).sqrt(), 1 + (n == 3)) for n in (2, 3, 5) for s in (1, -1)]
    xs.append((acb(fmpq(1, 3)), 1))
    return [(x, unit * abs(x).sqrt(), m) for x, m in xs for unit in map(acb, (0, 1, -1, 1j, -1j))]


def assert_boxes(points, expected, bits):
    """Each box is narrow, and meets one expected point and no other box."""
    assert len(points) == len(expected)
    for *centre, multiplicity in expected:
        [point] = [p for p in points if all(map(acb.overlaps, centre, map(acb, p)))]
        assert point.multiplicity == multiplicity
        assert point.is_real == all(z.imag.is_zero() for z in centre)
    for x in (acb(x) for point in points for x in point):
        assert 2 ** (bits + 1) * max(x.real.rad(), x.imag.rad()) <= x.abs_lower()
    for a, b in combinations(points, 2):
        assert not all(x.overlaps(y) for x, y in zip(a, b, strict=True))


@pytest.mark.parametrize("form", [None, "3*x - 7*y"])
def test_boxes_at_growing_precision(form):
    solutions = rur.solve(RADICALS, form=form)
    with ctx.workprec(4000):
        expected = radicals()
    for bits in (1, 64, 1500, 200):
        assert_boxes(solutions.complex(bits), expected, bits)
        assert_boxes(solutions.real(bits), [p for p in expected if p[1].imag.is_zero()], bits)


def test_one_large_piece():
    solutions = rur.solve(["x^7 = 2", "y^9 = 3"])
    with ctx.workprec(500):
        xs, ys = (
            [acb(c).root(n) * acb(fmpq(2 * k, n)).exp_pi_i() for k in range(n)]
            for c, n in ((2, 7), (3, 9))
        )
    assert_boxes(solutions.complex(200), [(x, y, 1) for x, y in product(xs, ys)], 200)


@settings(max_examples=20)
@given(st.integers(0, 10**6))
def test_planted_rational_points(seed):
    equations, names, planted = planted_system(random.Random(seed), 2, 3)
    solutions = rur.solve(equations, names)
    points = solutions.rational()
    found = [(tuple(Fraction(str(x)) for x in p), p.multiplicity) for p in points]
    assert found == sorted(planted.items())
    assert np.array_equal(np.array(solutions.real()), np.array(points))


def test_the_order_depends_on_neither_seed_nor_form():
    first = rur.solve(CYCLIC_5)
    points = np.array(first.complex())
    assert points.shape == (70, 5)
    assert np.allclose(points.prod(axis=1), 1)
    assert [p.is_real for p in first.complex()] == [True] * 10 + [False] * 60
    rows = np.array(first.real()).round(9).tolist()
    assert rows == sorted(rows)
    for options in ({"seed": 5}, {"form": [3, -17, 41, 0, 101]}):
        assert np.allclose(np.array(rur.solve(CYCLIC_5, **options).complex(300)), points)


@pytest.mark.parametrize("square", [2, -2])
def test_boxes_part_points_that_nearly_meet(square):
    low, high = rur.solve([f"(x - 1)^2 = {square}e-200", "y = 1"]).complex(8)
    with ctx.workprec(10000):
        gap = acb(square).sqrt() / 10**100
        assert low["x"].contains(1 - gap)
        assert high["x"].contains(1 + gap)
    assert not low["x"].overlaps(high["x"])


def test_tiny_coordinates_are_not_zero():
    points = rur.solve(["x^12 = 2", "y = 1e-300*(x^6 - 1.4142135623730950488)"]).real()
    with ctx.workprec(400):
        y = (arb(2).sqrt() - arb("1.4142135623730950488")) / 10**300
    assert [p["y"].overlaps(y) and p["y"].rel_accuracy_bits() > 64 for p in points] == [True] * 2


@pytest.mark.parametrize(
    ("where", "count"),
    [
        ("x^2 < 3", 9),
        ("x^2 <= 3", 15),
        ("x^2 == 3", 6),
        ("x^2 != 3", 15),
        ("y^2 >= x", 17),
        ("y^2 > x", 9),
        ("y = 0", 7),
        ("x^2 < 3 + 1e-80", 15),
        ("x^2 ≥ 3 + 1e-80", 6),
        ("1/3 <= x < 1.5", 6),
        (["x > 1/3", "y^40 == 2^10"], 2),
    ],
)
def test_conditions_are_exact_on_the_boundary(where, count):
    assert len(rur.solve(RADICALS).real(where=where)) == count


def test_signs():
    points = rur.solve(["x^10 = x + 1", "y = x^2"]).real()
    assert [p.sign("x") for p in points] == [-1, 1]
    for h, sign in [("0", 0), ("-2", -1), ("y^5 - x - 1", 0), ("y^5 - x - 1 + 1e-200", 1)]:
        assert [p.sign(h) for p in points] == [sign, sign]
    assert [tuple(p) for p in rur.solve(["x^3 = x"]).rational(where="x >= 0")] == [(0,), (1,)]


def test_minimal_polynomials_agree_with_sympy():
    equations = ["(x^2 - 2)*(3*x - 1)", "y^3 = 5", "7*z = x + y^2"]
    t = sympy.Symbol("t")
    xs, y = [-sympy.sqrt(2), sympy.Rational(1, 3), sympy.sqrt(2)], sympy.cbrt(5)
    solutions = rur.solve(equations)
    for point, x in zip(solutions.real(), xs, strict=True):
        for name, value in zip("xyz", (x, y, (x + y**2) / 7), strict=True):
            expected = sympy.minimal_polynomial(value, t, polys=True).all_coeffs()
            assert point.minimal_polynomial(name).coeffs() == [int(c) for c in expected[::-1]]
    assert solutions.complex()[-1].minimal_polynomial("y") == fmpz_poly([-5, 0, 0, 1])
    zero, _ = rur.solve(["x = 0", "y^2 = 2"]).real()
    assert zero.minimal_polynomial("x") == fmpz_poly([0, 1])
    assert rur.solve(["3*x = 2"]).real()[0].minimal_polynomial("x") == fmpz_poly([-2, 3])


def test_conversions():
    solutions = rur.solve(["x^2 = 2", "y^2 = x"])
    x, y = point = solutions.real()[1]
    assert (float(x), float(y), len(point)) == (2**0.5, pytest.approx(2**0.25), 2)
    assert point["y"] is point[1] is y
    assert complex(solutions.complex()[-1]["y"]) == pytest.approx(2**0.25 * 1j)
    assert np.array(solutions.real()).dtype == np.float64
    assert np.array(solutions.complex()).dtype == np.complex128


def test_points_over_a_prime_field():
    points = rur.solve(["(x^2 + 1)*(x - 2)^2*x", "y = x + 1"], characteristic=7).rational()
    assert [(p["y"], p.multiplicity) for p in points] == [(nmod(1, 7), 1), (nmod(3, 7), 2)]
    assert np.array(points).tolist() == [[0, 1], [2, 3]]


def test_no_solution_has_no_points():
    solutions = rur.solve(["x = 1", "x = 2"])
    assert solutions.real() == solutions.complex() == solutions.rational() == []


def test_the_global_precision_neither_matters_nor_changes():
    def boxes(bits):
        solutions = rur.solve(RADICALS, threads=1)
        points = solutions.complex(bits) + solutions.real(bits, "y^2 > x")
        return [(x.mid().repr(), x.rel_accuracy_bits()) for point in points for x in point]

    precisions = [64, 300, 900] * 2
    expected = list(map(boxes, precisions[:3])) * 2
    with ctx.workprec(2), ThreadPoolExecutor(3) as pool:
        assert list(pool.map(boxes, precisions)) == expected
        assert ctx.prec == 2


@pytest.mark.parametrize(
    ("equation", "p", "ask", "message"),
    [
        ("x = y", 0, lambda s: s.real(), "infinitely many"),
        ("x = y", 5, lambda s: s.rational(), "infinitely many"),
        ("x", 5, lambda s: s.real(), "no real points over GF"),
        ("x", 5, lambda s: s.complex(), "no complex points over GF"),
        ("x", 5, lambda s: s.rational(where="x > 0"), "no order"),
        ("x", 5, lambda s: s.rational()[0].sign("x"), "real point"),
        ("x", 5, lambda s: s.rational()[0].minimal_polynomial("x"), "exact already"),
        ("x", 0, lambda s: s.real(0), "at least 1"),
        ("x", 0, lambda s: s.real(1e-9), "integer"),
        ("x", 0, lambda s: s.complex(10**9), "limit"),
        ("x", 0, lambda s: s.real(where="x"), "must compare"),
        ("x", 0, lambda s: s.real(where="x + 1"), "must compare"),
        ("x", 0, lambda s: s.real(where=["z > 0"]), "in the condition"),
        ("x", 0, lambda s: s.real(where=[True]), "must be a string"),
        ("x", 0, lambda s: s.real(where=3), "list of conditions"),
        ("x", 0, lambda s: s.real()[0]["z"], "no variable is named"),
        ("x^2 + 1", 0, lambda s: s.complex()[0].sign("x"), "real point"),
    ],
)
def test_refusals(equation, p, ask, message):
    with pytest.raises(rur.Error, match=message):
        ask(rur.solve([equation], characteristic=p))


def test_a_fraction_beyond_floats_converts_to_infinity():
    assert np.array(rur.solve(["x^2 = 10^800"]).rational()).tolist() == [[-np.inf], [np.inf]]


def test_a_box_made_at_a_precision_that_someone_lowered_is_withheld(monkeypatch):
    monkeypatch.setattr("rur._points.families.family.trimmed", lambda box, _: trimmed(box, 30))
    with pytest.raises(rur.VerificationError, match="too coarse"):
        rur.solve(["x^2 = 2"]).real()


@pytest.mark.parametrize("scale", ["1", "1e-400", "1e400"])
@pytest.mark.parametrize("gap", ["1", "1e-11", "1e-14"])
def test_the_first_coordinate_orders_where_doubles_cannot_show_it(scale, gap):
    equations = [f"x = {scale}*(3 - {gap}*y)", "y^3 = 2*y"]
    assert [p.sign("y") for p in rur.solve(equations).real()] == [1, 0, -1]


def test_values_in_one_cell_leave_the_order_to_the_next_coordinate():
    points = rur.solve(["x = 3 - 1e-30*y", "y^3 = 2*y"]).real()
    assert [p.sign("y") for p in points] == [-1, 0, 1]


@pytest.mark.parametrize("denominator", [1, 2, 11, 13, 2310])
def test_a_rational_root_is_found_whatever_divides_its_denominator(denominator):
    [point] = rur.solve([f"({denominator}*x + 17)*(x^2 + x + 1)"]).rational()
    assert point["x"] == fmpq(-17, denominator)


@pytest.mark.parametrize("equation", ["x^5 - x - 1", "x^8 - 2*(10^9*x - 1)^2"])
def test_a_small_polynomial_at_a_high_precision(equation):
    solutions = rur.solve([equation])
    f = solutions.real()[0].minimal_polynomial("x")
    points = solutions.real(precision=20000)
    with ctx.workprec(21000):
        expected = [z.real for z, _ in f.complex_roots() if z.imag.is_zero()]
    assert all(p["x"].overlaps(x) for p, x in zip(points, expected, strict=True))


def test_a_boundary_of_high_degree():
    solutions = rur.solve(["(x^10 - x - 1)*(x^2 - 3)", "y^3 = x + 2"])
    assert len(solutions.real(where="y^60 = (x + 2)^20")) == 4
    assert len(solutions.real(where="x^40 = (y^3 - 1)^4")) == 2

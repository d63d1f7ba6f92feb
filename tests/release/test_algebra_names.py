"""Every released name and argument of `rur.algebra`."""

import numpy as np
import pytest
from flint import fmpq_mat, fmpq_mpoly, fmpq_poly, nmod_mpoly

from rur.algebra import (
    ConvergenceError,
    DualSpace,
    HermiteForm,
    Ideal,
    QuotientAlgebra,
    dual_space,
    implicitize,
    interpolate,
    refine,
    vanishing_ideal,
)

PARABOLA = Ideal("x = y^2")
ROOTS_OF_TWO = Ideal("x^2 = 2").quotient_algebra()
DOUBLE_AND_SIMPLE = Ideal("x^2*(x - 1)").quotient_algebra()


def texts(polynomials):
    return [str(f) for f in polynomials]


def test_an_ideal_takes_its_arguments_by_place_or_name():
    named = Ideal(equations=["2x = y"], variables=["y", "x"], characteristic=7)
    for ideal in Ideal("2x = y", "y, x", 7), named:
        assert (ideal.variables, ideal.characteristic, ideal.dimension) == (("y", "x"), 7, 1)
        assert texts(ideal.groebner()) == ["y + 5*x"]
        assert isinstance(ideal.groebner()[0], nmod_mpoly)


def test_groebner_has_three_orders():
    equation = "x*z + y^2 + x"
    assert texts(Ideal(equation).groebner()) == ["y^2 + x*z + x"]
    assert texts(Ideal(equation).groebner("grlex")) == ["x*z + y^2 + x"]
    assert texts(Ideal(equation).groebner(order="lex", threads=2)) == ["x*z + x + y^2"]
    assert isinstance(PARABOLA.groebner("grevlex")[0], fmpq_mpoly)


def test_divide_uses_the_basis_or_given_divisors():
    quotients, remainder = PARABOLA.divide("y^3")
    assert texts([*quotients, remainder]) == ["y", "x*y"]
    named = PARABOLA.divide(polynomial="x*y", divisors=["x - y^3"], order="lex")
    for quotients, remainder in PARABOLA.divide("x*y", ["x - y^3"], "lex"), named:
        assert texts([*quotients, remainder]) == ["y", "y^4"]


def test_normal_forms_decide_membership():
    assert str(PARABOLA.normal_form("y^2")) == "x"
    assert str(PARABOLA.normal_form("x", "lex")) == "y^2"
    assert str(PARABOLA.normal_form(polynomial="x", order="lex")) == "y^2"
    assert "x^2 - y^4" in PARABOLA
    assert "x" not in PARABOLA


def test_radical_contains_what_has_a_power_in_the_ideal():
    assert Ideal("x^2").radical_contains("x")
    assert not Ideal("x^2").radical_contains(polynomial="x + 1")


def test_eliminate_leaves_an_ideal_in_the_other_variables():
    curve = Ideal(["x = t^2", "y = t^3"])
    assert curve.eliminate("t") == curve.eliminate(variables=["t"]) == Ideal("x^3 = y^2")


def test_ideals_add_intersect_and_compare():
    a, b = Ideal("x", "x, y"), Ideal("y", "y, x")
    assert a + b == Ideal(["x", "y"])
    assert a & b == Ideal("x*y")
    assert a != b


def test_quotient_and_saturate_take_a_polynomial_or_an_ideal():
    ideal, axis = Ideal("x^2*y"), Ideal("x", "x, y")
    assert ideal.quotient("x") == ideal.quotient(other=axis) == Ideal("x*y")
    assert ideal.saturate("x") == ideal.saturate(other=axis) == Ideal("y", "x, y")


def test_a_quotient_algebra_comes_from_an_ideal():
    ideal = Ideal(["x^2 + y^2 = 5", "x*y = 2"])
    for algebra in ideal.quotient_algebra(), QuotientAlgebra(ideal), QuotientAlgebra(ideal=ideal):
        assert texts(algebra.basis) == ["1", "y", "x", "y^2"]


def test_a_quotient_algebra_comes_from_matrices():
    matrices = [[[0, 2], [1, 0]]]
    assert QuotientAlgebra.from_matrices(matrices, "x").radical() == Ideal("x^2 = 2")
    named = QuotientAlgebra.from_matrices(matrices=matrices, variables=["x"], characteristic=7)
    for algebra in QuotientAlgebra.from_matrices(matrices, "x", 7), named:
        assert algebra.radical() == Ideal("x^2 = 2", characteristic=7)


def test_multiplication_has_a_matrix_a_trace_and_a_charpoly():
    algebra = ROOTS_OF_TWO
    assert algebra.matrix("x") == algebra.matrix(h="x") == fmpq_mat([[0, 2], [1, 0]])
    assert algebra.trace("x^2") == algebra.trace(h="x^2") == 4
    assert algebra.charpoly("x + 1") == algebra.charpoly(h="x + 1") == fmpq_poly([-1, -2, 1])


def test_the_hermite_form_counts_solutions():
    plain = ROOTS_OF_TWO.hermite()
    assert isinstance(plain, HermiteForm)
    assert (plain.matrix, plain.rank, plain.signature) == (fmpq_mat([[2, 0], [0, 4]]), 2, 2)
    assert ROOTS_OF_TWO.hermite("x").signature == 0
    assert ROOTS_OF_TWO.hermite(h="x - 2").signature == -2
    assert HermiteForm(plain.matrix).rank == HermiteForm(matrix=-plain.matrix).rank == 2


def test_the_chow_form_is_a_product_over_the_solutions():
    assert str(ROOTS_OF_TWO.chow_form()) == "u0^2 - 2*u1^2"


def test_an_algebra_decomposes():
    algebra = DOUBLE_AND_SIMPLE
    assert algebra.radical() == Ideal("x*(x - 1)")
    pairs = zip(algebra.primary_components(), algebra.idempotents(), strict=True)
    found = {str(component.groebner()[0]): str(idempotent) for component, idempotent in pairs}
    assert found == {"x^2": "-x^2 + 1", "x - 1": "x^2"}


def test_an_algebra_is_solved_exactly_or_by_eigenvalues():
    solutions = DOUBLE_AND_SIMPLE.solve(form=[3], threads=1)
    assert (solutions.degree, solutions.distinct, solutions.representation.form) == (3, 2, (3,))
    points = DOUBLE_AND_SIMPLE.eigen_points()
    assert (points.shape, points.dtype) == ((3, 1), np.complex128)
    assert sorted(points[:, 0].real) == pytest.approx([0, 0, 1], abs=1e-9)


def test_a_dual_space_describes_a_multiple_point():
    equations, origin = ["y - x^2", "y^2"], {"x": 0, "y": 0}
    found = dual_space(equations, origin)
    for space in (
        found,
        dual_space(equations=equations, point=origin),
        DualSpace(found.basis, found.primary_ideal),
        DualSpace(basis=found.basis, primary_ideal=found.primary_ideal),
    ):
        assert isinstance(space, DualSpace)
        assert texts(space.basis) == ["1", "dx", "1/2*dx^2 + dy", "1/6*dx^3 + dx*dy"]
        assert (space.multiplicity, space.nil_index) == (4, 3)
        assert space.primary_ideal == Ideal(equations)


def test_implicitize_gives_the_ideal_of_an_image():
    cusp = {"x": "t^2", "y": "t^3"}
    assert implicitize(cusp) == Ideal("x^3 = y^2")
    named = implicitize(coordinates=cusp, parameters=["t"], characteristic=7)
    assert implicitize(cusp, "t", 7) == named == Ideal("x^3 = y^2", characteristic=7)


def test_vanishing_ideal_takes_points_and_derivatives():
    assert vanishing_ideal([(0, 0), (1, 0)], "x, y") == Ideal(["x^2 = x", "y"])
    double = vanishing_ideal(points=[(1,)], variables="x", derivatives=["dx"], characteristic=7)
    assert double == Ideal("(x - 1)^2", characteristic=7)


def test_interpolate_takes_values_and_derivatives():
    assert str(interpolate([(0,), (1,)], [1, 3], "x")) == "2*x + 1"
    line = interpolate(
        points=[(0,), (0,)], values=[1, -1], variables="x", derivatives=[1, "dx"], characteristic=7
    )
    assert str(line) == "6*x + 1"


def test_refine_improves_all_solutions_at_once():
    equations, start = ["x^2 = 2", "y = x + 1"], [[2, 1], [0, -1]]
    expected = np.array([[1 + 2**0.5, 2**0.5], [1 - 2**0.5, -(2**0.5)]])
    assert refine(equations, start, "y, x") == pytest.approx(expected)
    rough = refine(equations=equations, points=start, variables="y, x", tolerance=0.1, iterations=3)
    assert rough == pytest.approx(expected, abs=0.1)


def test_refine_gives_up_with_its_last_points():
    with pytest.raises(ConvergenceError) as failure:
        refine("x^2 = 2", [[1], [-1]], iterations=1)
    assert failure.value.points == pytest.approx(np.array([[1.5], [-1.5]]))

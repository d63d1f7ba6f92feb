import math
import subprocess
import sys
from functools import reduce
from operator import and_

import numpy as np
import pytest
import sympy
from flint import fmpq, fmpq_mat

import rur
from rur.algebra import Ideal, QuotientAlgebra
from tests.algebra.examples import CURVE, SYSTEMS

each_system = pytest.mark.parametrize("equations", SYSTEMS.values(), ids=SYSTEMS)
# Example 4.27, on the basis 1, x, y, x y.
M_X = [[0, "1/6", 0, "5/54"], [1, 1, 0, "55/54"], [0, 0, 0, "2/27"], [0, -1, 1, -1]]
M_Y = [[0, 0, "-25/24", "-5/54"], [0, 0, "-5/4", "-55/54"], [1, 0, 2, "5/54"], [0, 1, "5/4", 2]]


def test_two_double_points():
    algebra = Ideal(SYSTEMS["two-double-points"]).quotient_algebra()
    assert [algebra.trace(h) for h in (1, "x", "y", "x*y")] == [4, 0, 4, fmpq(2, 9)]
    assert (algebra.hermite(1).rank, algebra.hermite(1).signature) == (2, 2)
    assert (algebra.hermite("x").rank, algebra.hermite("x").signature) == (2, 0)
    u0, u1, u2 = algebra.chow_form().context().gens()
    assert algebra.chow_form() == ((u0 + u1 / 3 + 7 * u2 / 6) * (u0 - u1 / 3 + 5 * u2 / 6)) ** 2
    assert algebra.radical() == Ideal(["9x^2 - 1", "x - 2y + 2"])


@pytest.mark.parametrize(
    "convert", [list, lambda m: sympy.Matrix(m).T, lambda m: np.array(m, object)]
)
def test_from_the_books_matrices(convert):
    solutions = QuotientAlgebra.from_matrices(map(convert, [M_X, M_Y]), "x, y").solve(certify=True)
    assert [(tuple(point), point.multiplicity) for point in solutions.rational()] == [
        ((fmpq(-1, 3), fmpq(5, 6)), 2),
        ((fmpq(1, 3), fmpq(7, 6)), 2),
    ]
    assert solutions.guarantee.complete == "proved"


@each_system
@pytest.mark.parametrize("p", [0, 101])
def test_matrices_on_any_basis_give_the_algebra_back(equations, p):
    ideal = Ideal(equations, characteristic=p)
    algebra = ideal.quotient_algebra()
    change = algebra.matrix(1)
    change[0, change.nrows() - 1] = 3
    matrices = [change.inv() * algebra.matrix(x) * change for x in ideal.variables]
    again = QuotientAlgebra.from_matrices(matrices, ideal.variables, p)
    assert all(again.matrix(x) == algebra.matrix(x) for x in ideal.variables)


@each_system
def test_a_column_is_a_normal_form(equations):
    ideal = Ideal(equations)
    algebra, h = ideal.quotient_algebra(), ideal.normal_form("x^3/2 - x*y + 7")
    for monomial, column in zip(algebra.basis, algebra.matrix(h).transpose().tolist(), strict=True):
        product = sum(c * m for c, m in zip(column, algebra.basis, strict=True))
        assert ideal.normal_form(h * monomial) == product
    assert algebra.trace(h) == -algebra.charpoly(h).coeffs()[-2]


@each_system
@pytest.mark.parametrize("h", ["1", "x", "x*y - 1", "y^2 - x"])
def test_hermites_form_counts_the_solvers_points(equations, h):
    form, solutions = Ideal(equations).quotient_algebra().hermite(h), rur.solve(equations)
    assert form.signature == sum(point.sign(h) for point in solutions.real())
    assert (
        form.rank == solutions.distinct - rur.solve([*equations, h], solutions.variables).distinct
    )


@each_system
@pytest.mark.parametrize("p", [0, 65521])
def test_the_decomposition(equations, p):
    ideal = Ideal(equations, characteristic=p)
    algebra = ideal.quotient_algebra()
    components, idempotents = algebra.primary_components(), algebra.idempotents()
    assert reduce(and_, components) == ideal
    assert sum(idempotents) == 1
    for e, component in zip(idempotents, components, strict=True):
        assert (e * e - e in ideal, e - 1 in component) == (True, True)
        [(factor, _)] = component.quotient_algebra().solve().representation.factors
        assert len(factor.factor()[1]) == 1
    assert len(algebra.radical().quotient_algebra().basis) == algebra.solve().distinct
    assert all(map(ideal.radical_contains, algebra.radical().groebner()))


def test_a_radical_where_traces_vanish():
    algebra = Ideal(["x^4 + x^2 + 1", "y^2 + x^2"], characteristic=2).quotient_algebra()
    assert algebra.hermite().rank == 0
    assert algebra.radical() == Ideal(["x^2 + x + 1", "x + y"], characteristic=2)


@pytest.mark.parametrize("p", [0, 101])
def test_the_chow_form_is_a_determinant(p):
    algebra = Ideal(SYSTEMS["three-quadrics"], characteristic=p).quotient_algebra()
    assert algebra.chow_form()(2, 3, 5, 7) == algebra.matrix("2 + 3x + 5y + 7z").det()


@each_system
def test_eigen_points(equations):
    certified = rur.solve(equations).complex()
    found = Ideal(equations).quotient_algebra().eigen_points()
    assert len(found) == sum(point.multiplicity for point in certified)
    for point in certified:
        assert (np.abs(found - np.array(point)).max(axis=1) < 1e-9).sum() == point.multiplicity


@pytest.mark.parametrize(
    ("call", "error", "words"),
    [
        (lambda: Ideal(CURVE).quotient_algebra(), rur.InputError, "dimension 1"),
        (lambda: Ideal(["x", "x - 1"]).quotient_algebra(), rur.InputError, "no solution"),
        (lambda: Ideal(["x^9", "y^9"]).quotient_algebra().chow_form(), rur.LimitError, "Chow"),
        (lambda: Ideal("x^3", None, 3).quotient_algebra().chow_form(), rur.LimitError, "above"),
        (lambda: Ideal(["x^50", "y^50"]).quotient_algebra().basis, rur.LimitError, "2000"),
        (lambda: Ideal("x", None, 3).quotient_algebra().hermite().signature, rur.InputError, "Q"),
        (lambda: Ideal("x", None, 3).quotient_algebra().eigen_points(), rur.InputError, "GF"),
        (lambda: Ideal("x - 10^400").quotient_algebra().eigen_points(), rur.LimitError, "beyond"),
    ],
)
def test_refusals(call, error, words):
    with pytest.raises(error, match=words):
        call()


@pytest.mark.parametrize(
    ("matrices", "words"),
    [
        ([[[0, 1], [0, 0]], [[0, 0], [1, 0]]], "x and y do not commute"),
        ([fmpq_mat([[1, 0], [0, 1]])] * 2, "algebra of dimension 2"),
        ([[[1]]], "1 matrices for 2"),
        ([[[1]], [[1, 0], [0, 1]]], "matrix of y must be square"),
        ([[[1, 2]], [[1, 2]]], "matrix of x must be square"),
        ([[[math.nan]], [[1]]], "not a finite number"),
        ([[["x"]], [[1]]], "expected a number"),
    ],
)
def test_matrices_that_are_refused(matrices, words):
    with pytest.raises(rur.InputError, match=words):
        QuotientAlgebra.from_matrices(matrices, "x, y")


def test_the_solver_does_not_load_the_package():
    code = "import rur, sys; rur.solve('x', certify=True); print('rur.algebra' in sys.modules)"
    assert subprocess.check_output([sys.executable, "-c", code], text=True) == "False\n"


def test_components_in_a_field_with_no_separating_form():
    ideal = Ideal(["(x^2 + x)^2", "y^4 + y"], characteristic=2)
    algebra = ideal.quotient_algebra()
    components = algebra.primary_components()
    expected = [[f, g] for f in ("x^2", "x^2 + 1") for g in ("y", "y + 1", "y^2 + y + 1")]
    assert len(components) == 6
    assert all(Ideal(pair, characteristic=2) in components for pair in expected)
    assert sum(algebra.idempotents()) == 1


@pytest.mark.parametrize("block", [[[0]], [[0, 1], [0, 0]]])
def test_matrices_over_a_field_where_few_vectors_generate(block):
    ones = np.eye(len(block), dtype=int)
    bits = [np.kron(np.diag([i >> k & 1 for i in range(16)]), ones) for k in range(4)]
    matrices = [*bits, np.kron(np.eye(16, dtype=int), block)]
    algebra = QuotientAlgebra.from_matrices(matrices, "a, b, c, d, e", 2)
    assert len(algebra.basis) == 16 * len(block)


def test_signatures_with_zero_minors_and_close_roots():
    assert Ideal("x^4 - 1").quotient_algebra().hermite("x").signature == 0
    assert Ideal("x^2").quotient_algebra().hermite("x").signature == 0
    for sign, count in ("-", 3), ("+", 1):
        close = Ideal(f"((x - 1)^2 {sign} 1/10^300) (x - 5)").quotient_algebra()
        assert close.hermite().signature == count

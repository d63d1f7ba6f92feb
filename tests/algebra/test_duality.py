import random

import numpy as np
import pytest
from flint import fmpq

import rur
from oracle import planted_system
from rur.algebra import ConvergenceError, Ideal, dual_space, interpolate, refine, vanishing_ideal
from tests.algebra.examples import SYSTEMS

ORIGIN = {"x": 0, "y": 0}


def apply(operator, f, point):
    total = 0
    for orders, c in operator.terms():
        derivative = f
        for variable, order in enumerate(orders):
            for _ in range(order):
                derivative = derivative.derivative(variable)
        total += c * derivative(*point)
    return total


def test_the_origin_of_multiplicity_eleven():
    space = dual_space(SYSTEMS["origin-eleven"], ORIGIN)
    assert (space.multiplicity, space.nil_index) == (11, 5)
    assert [f.total_degree() for f in space.basis] == [0, 1, 1, 2, 2, 2, 3, 3, 4, 4, 5]
    dx, dy = space.basis[0].context().gens()
    assert space.basis[-1] * -2 == 5 * dx**2 * dy**2 / 4 - 2 * dx**5 / 120 - 2 * dy**5 / 120


def check_against_the_solver(equations, variables=None):
    ideal, solutions = Ideal(equations, variables), rur.solve(equations, variables)
    components = ideal.quotient_algebra().primary_components()
    for point in solutions.rational():
        space = dual_space(equations, dict(zip(solutions.variables, point, strict=True)))
        assert space.multiplicity == point.multiplicity
        assert space.primary_ideal in components
        assert not any(apply(d, f, point) for d in space.basis for f in ideal.groebner())


@pytest.mark.parametrize("equations", SYSTEMS.values(), ids=SYSTEMS)
def test_multiplicities_are_the_solvers(equations):
    check_against_the_solver(equations)


@pytest.mark.parametrize("seed", range(10))
def test_planted_multiplicities(seed):
    generator = random.Random(seed)
    check_against_the_solver(*planted_system(generator, generator.randint(1, 3), 2)[:2])


@pytest.mark.parametrize("power", [2, 6])
def test_a_point_beside_a_curve(power):
    space = dual_space([f"x^{power} (x + y - 1)", f"y^{power} (x + y - 1)"], ORIGIN)
    assert space.primary_ideal == Ideal([f"x^{power}", f"y^{power}"])


@pytest.mark.parametrize(
    ("equations", "point", "words"),
    [
        (["x - 1", "y"], ORIGIN, "not a solution"),
        (["x^2/x", "y"], ORIGIN, "not a solution"),
        (["x*y", "x^2"], ORIGIN, "not an isolated"),
        (["x^2 + y^2"], ORIGIN, "not an isolated"),
        (["0"], ORIGIN, "not an isolated"),
        (["x", "y"], {"x": 0}, "y"),
        (["x", "y"], [0, 0], "as a dict"),
        (["x", "y"], {"x": 0, "y": 1j}, "complex"),
    ],
)
def test_points_that_are_refused(equations, point, words):
    with pytest.raises(rur.InputError, match=words):
        dual_space(equations, point)


def test_example_7_44():
    ideal = vanishing_ideal([(0, 0), (1, 0), (1, 0)], "x, y", derivatives=[1, 1, "dx"])
    assert ideal == Ideal(["y", "x (x - 1)^2"])


def test_a_dual_space_gives_its_ideal_back():
    space = dual_space(SYSTEMS["origin-eleven"], ORIGIN)
    assert vanishing_ideal([ORIGIN] * 11, "x, y", derivatives=space.basis) == space.primary_ideal


@pytest.mark.parametrize("p", [0, 11])
@pytest.mark.parametrize("seed", range(5))
def test_random_points(seed, p):
    generator = random.Random(seed)
    points = sorted({tuple(generator.randrange(5) for _ in "xyz") for _ in range(12)})
    ideal = vanishing_ideal(points + points[:2], "x, y, z", characteristic=p)
    assert Ideal(ideal.groebner()).groebner() == ideal.groebner()
    solutions = ideal.quotient_algebra().solve()
    assert [tuple(map(int, x)) for x in solutions.rational()] == points
    assert solutions.degree == len(points)
    values = [generator.randrange(11) for _ in points]
    f = interpolate(points, values, "x, y, z", characteristic=p)
    assert ([f(*x) for x in points], ideal.normal_form(f)) == (values, f)


def test_derivatives_without_the_values():
    points, operators = [(0, 0), (1, 2), ("1/2", 0)], ["dx^2 + dy", "dx*dy", "1"]
    f = interpolate(points, [1, "2/3", 5], "x, y", derivatives=operators)
    by_x = f.derivative("x")
    assert (by_x.derivative("x") + f.derivative("y"))(0, 0) == 1
    assert (by_x.derivative("y")(1, 2), f(fmpq(1, 2), fmpq(0))) == (fmpq(2, 3), 5)


def test_no_points():
    assert (vanishing_ideal([], "x").groebner(), interpolate([], [], "x")) == ([1], 0)


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: interpolate([(1,), (1,)], [1, 2], "x"), "contradict"),
        (lambda: interpolate([(1,)], [1, 2], "x"), "2 values for 1"),
        (lambda: vanishing_ideal([(1, 2)], "x"), "2 coordinates for 1"),
        (lambda: vanishing_ideal([1, 2], "x"), "a point must be a list"),
        (lambda: vanishing_ideal([(1,)], "x", derivatives=[]), "0 derivatives for 1"),
        (lambda: vanishing_ideal([(1,)], "x", derivatives=["x"]), "x"),
        (lambda: vanishing_ideal([(1,)], None), "name the variables"),
        (lambda: refine(["x^2 = 2"], [[1]]), "2 rows of 1"),
        (lambda: refine(["x^2 = 2", "x^4 = 4"], [[1], [2]]), "as many equations"),
        (lambda: refine(["x*y", "x^2*y"], [[1, 2]]), "infinitely many"),
    ],
)
def test_refusals(call, words):
    with pytest.raises(rur.InputError, match=words):
        call()


@pytest.mark.parametrize("name", ["four-roots", "two-conics", "three-cubics"])
def test_refinement(name):
    exact = np.array(rur.solve(SYSTEMS[name]).complex())
    start = exact + np.random.default_rng(0).normal(0, 1e-3, exact.shape)
    assert np.abs(refine(SYSTEMS[name], start, iterations=8) - exact).max() < 1e-12


def test_one_step_in_one_variable_is_that_of_weierstrass():
    u = np.array([1, 2j, -3])
    expected = [x - (x**3 - 2) / np.prod(x - u[u != x]) for x in u]
    with pytest.raises(ConvergenceError, match="1 steps") as failure:
        refine("x^3 - 2", u[:, None], iterations=1)
    assert np.allclose(failure.value.points[:, 0], expected)


@pytest.mark.parametrize(
    ("start", "words"), [([[1], [2]], "did not converge"), ([[1], [1]], "met")]
)
def test_failure_is_reported(start, words):
    with pytest.raises(ConvergenceError, match=words):
        refine("x^2 + 3", start)


def test_example_7_8():
    assert list(map(str, dual_space(["x^2", "y^2"], ORIGIN).basis)) == ["1", "dx", "dy", "dx*dy"]


def test_examples_7_16_to_7_20():
    ideal = vanishing_ideal([ORIGIN], "x, y", derivatives=["dx*dy^2/2 + dy"])
    assert len(ideal.quotient_algebra().basis) == 6
    assert ideal.quotient(Ideal(["x", "y"])) == Ideal(["x^2", "x*y^2", "y^3"])
    assert ideal.eliminate("y") == Ideal("x^2")


def test_example_7_27():
    basis = dual_space(SYSTEMS["curved-triple"], ORIGIN).basis
    assert list(map(str, basis)) == ["1", "dx", "1/2*dx^2 + dy"]


def test_example_7_28():
    ideal = vanishing_ideal([ORIGIN], "x, y", derivatives=["dx^2/2 + dy^2/2 + dx*dy"])
    assert ideal == Ideal(["y - x", "x^3"])


def test_solutions_are_read_by_their_variables():
    equations = ["x^2 = 1", "y = 2x"]
    solutions = rur.solve(equations)
    assert vanishing_ideal(solutions.rational(), "y, x") == Ideal(equations)
    assert np.allclose(
        refine(equations, solutions.real(), "y, x", iterations=1), [[-2, -1], [2, 1]]
    )


def test_a_set_has_no_order():
    assert vanishing_ideal({(0,), (1,)}, "x") == Ideal("x^2 - x")
    with pytest.raises(rur.InputError, match="not set"):
        vanishing_ideal([{2, 1}], "x, y")
    with pytest.raises(rur.InputError, match="not set"):
        interpolate({(1,), (0,)}, [1, 2], "x")


def test_too_many_conditions():
    with pytest.raises(rur.LimitError, match="2,000"):
        vanishing_ideal([ORIGIN], "x, y", derivatives=["dx^100*dy^100"])

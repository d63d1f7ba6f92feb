"""What the pictures show."""

import matplotlib
import numpy as np
import pytest
from matplotlib import pyplot
from matplotlib.collections import PathCollection
from matplotlib.contour import ContourSet
from matplotlib.figure import Figure

import rur


def draw(equations, *unknowns):
    return rur.solve(equations).plot(*unknowns, ax=Figure().add_subplot())


def dots(ax):
    groups = (c for c in ax.collections if isinstance(c, PathCollection))
    return [dot for group in groups for dot in group.get_offsets().tolist()]


def curves(ax):
    return [c.get_paths()[0].vertices.T for c in ax.collections if isinstance(c, ContourSet)]


@pytest.mark.parametrize("order", [1, -1])
def test_two_curves_and_their_intersections(order):
    ax = draw(["x^2 + y^2 = 25", "x + 2y = 10"], *"xy"[::order])
    assert [dot[::order] for dot in dots(ax)] == [[0, 5], [4, 3]]
    assert [ax.get_xlabel(), ax.get_ylabel()][::order] == ["x", "y"]
    circle, line = (curve[::order] for curve in curves(ax))
    assert np.hypot(*circle) == pytest.approx(5, abs=1e-3)
    assert line[0] + 2 * line[1] == pytest.approx(10)


def test_a_squared_curve_far_from_the_origin():
    ax = draw(["(x - 10^9)^2 + y^2 = 1", "y^2 = 0"])
    circle, line = curves(ax)
    assert np.hypot(circle[0] - 1e9, circle[1]) == pytest.approx(1, abs=1e-3)
    assert line[1] == pytest.approx(0, abs=1e-9)
    assert [text.get_text() for text in ax.texts] == ["×2", "×2"]


@pytest.mark.parametrize(
    "equations",
    [
        ["(x - 100)^2 + (y - 50)^2 = 1", "x + y = 153"],
        ["x = 1", "x = 2", "y = 0"],
        ["y^2 = x^3 - x"],
    ],
)
def test_curves_without_points(equations):
    ax = draw(equations)
    assert (len(curves(ax)), dots(ax)) == (len(equations), [])


def test_chosen_coordinates_and_points():
    solutions = rur.solve(["x^2 = 1", "y = 2x", "z = 3x"])
    ax = solutions.plot("z", "x", points=solutions.rational("x > 0"), ax=Figure().add_subplot())
    assert (dots(ax), curves(ax)) == ([[3, 1]], [])


def test_the_complex_plane():
    expected = pytest.approx(np.array([[0, -2], [0, 2], [-2, 0], [2, 0]]))
    assert np.array(dots(draw(["x^4 = 16"]))) == expected
    assert np.array(dots(draw(["x^4 = 1", "y = 2x"], "y"))) == expected


def test_a_new_figure_belongs_to_pyplot():
    matplotlib.use("agg")
    assert rur.solve(["x + y + z"]).plot().figure is pyplot.gcf()
    pyplot.close()


@pytest.mark.parametrize("unknowns", ["w", "xx", "xyz"])
def test_wrong_unknowns(unknowns):
    with pytest.raises(rur.InputError, match="plot"):
        draw(["x", "y", "z"], *unknowns)


def test_what_cannot_be_drawn():
    with pytest.raises(rur.InputError, match="GF"):
        rur.solve(["x"], characteristic=5).plot()
    with pytest.raises(rur.LimitError, match="beyond"):
        draw(["x = 1e400", "y = 1"])

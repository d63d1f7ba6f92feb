"""Reprs, and the table in a notebook."""

from dataclasses import replace

import pytest

import rur
from rur._input import as_system


def test_the_table():
    html = rur.solve(["(3x - 1)^2*(x^2 - 2)"])._repr_html_()
    assert "Solutions: 3 (4 with multiplicity)" in html
    assert "<tr><td>1/3</td><td>2</td></tr><tr><td>1.414213562</td><td>1</td></tr>" in html


def test_names_are_escaped():
    system = replace(as_system("x = 1"), variables=("<b>&",))
    html = rur.solve(system)._repr_html_()
    assert "<b>" not in html
    assert html.count("&lt;b&gt;&amp;") == 2


@pytest.mark.parametrize("equation", ["x^100 = 2", "x^2 = 3^5001", "x^64 = 2*(10^250*x - 1)^2"])
def test_a_large_answer_is_shown_without_finding_points(equation):
    solutions = rur.solve([equation])
    assert "Call .real()" in solutions._repr_html_()
    assert "_finder" not in vars(solutions)


@pytest.mark.parametrize(
    ("equations", "p", "text", "rows"),
    [
        (["x = y"], 0, "of dimension 1", 0),
        (["x = 1", "x = 2"], 0, "No solution", 0),
        (["x^2 + 1"], 0, "Real points: 0", 0),
        (["x^2 + x", "y^2 + y"], 2, "Rational points: 4", 5),
        (["x^31 = x"], 31, "the first 20", 21),
    ],
)
def test_every_kind_of_answer(equations, p, text, rows):
    html = rur.solve(equations, characteristic=p)._repr_html_()
    assert text in html
    assert html.count("<tr>") == rows


def test_reprs_stay_short():
    solutions = rur.solve([f"x{i} = {i}" for i in range(40)])
    assert len(repr(solutions)) < 120
    assert repr(solutions.rational()[0]).endswith("x9 = 9, ..., x39 = 39>")
    assert repr(rur.solve(["3x = 1e500"]).rational()) == "[<Point x ~ 3.333333333e+499>]"

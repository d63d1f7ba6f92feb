"""Each output shows the user's unknowns and points alone, whatever was rewritten."""

import json

import pytest
from matplotlib.figure import Figure

import rur
from rur._cli import main

PROBLEMS = {
    "roots": ("sqrt(x) + y = 7, x + sqrt(y) = 11", 1),
    "angles": ("tan(x) = 2, y = cos(x)", 2),
    "constants": ("x^2 = sqrt(2), y = x + 1", 2),
    "conditions": ("x^2 + y^2 = 4, x = y, x >= sqrt(2)", 1),
}
each_problem = pytest.mark.parametrize(("text", "count"), PROBLEMS.values(), ids=PROBLEMS)


@each_problem
def test_table_and_certificate(text, count, capsys):
    assert main(["solve", "-e", text, "--certify"]) == 0
    lines = capsys.readouterr().out.splitlines()
    assert lines[-count - 1].split() == ["x", "y", "multiplicity"]
    assert any(line.startswith("Sound: ") for line in lines)


@each_problem
def test_json_from_a_checkpoint(text, count, capsys, tmp_path):
    answers = []
    for _ in range(2):
        assert main(["solve", "-e", text, "--json", "--checkpoint", str(tmp_path)]) == 0
        answers.append(json.loads(capsys.readouterr().out))
    assert answers[0] == answers[1]
    assert [len(point["coordinates"]) for point in answers[0]["points"]] == [2] * count


@each_problem
def test_notebook_plot_and_progress(text, count):
    steps = []
    solutions = rur.solve(text, progress=steps.append)
    assert steps
    assert solutions._repr_html_().count("<tr") == count + 1
    ax = solutions.plot(ax=Figure().subplots())
    assert (ax.get_xlabel(), ax.get_ylabel()) == ("x", "y")


@each_problem
@pytest.mark.parametrize("radicals", [False, True])
def test_sympy_values(text, count, radicals):
    solutions = rur.solve(text)
    points = solutions.real(where="x != 0")
    exact = [list(map(float, x.values())) for x in solutions.to_sympy(points, radicals)]
    assert len(points) == count
    assert exact == [pytest.approx(list(map(float, point))) for point in points]


@pytest.mark.parametrize(
    "text", ["x^12 + 3x^8 - x^4 + 5", "x^8 + x^4 + 5", "(x + 1)^6 + (x + 1)^3 - 1"]
)
def test_radicals_of_compositions(text):
    solutions = rur.solve(text)
    roots = [root for point in solutions.to_sympy(radicals=True) for root in point.values()]
    assert not any(word in str(roots) for word in ("atan", "CRootOf"))
    values = [complex(point["x"]) for point in solutions.complex()]
    assert list(map(complex, roots)) == pytest.approx(values)

"""The spellings of roots, absolute values and angles."""

import pytest

import rur
from rur._input import as_system


@pytest.mark.parametrize(
    ("text", "values"),
    [
        ("√(x + 1) = 2", [3]),
        ("∛x = -2", [-8]),
        ("Sqrt[x] == Sqrt[4]", [4]),
        ("nthroot(x, 3) = -2", [-8]),
        ("x = 2 sin(30°)", [1]),
        ("x = 2*np.cos(np.pi/3)", [1]),
        ("solve([x = 2*cos(%pi/3)], [x])", [1]),
        ("Solve[x == 2 Sin[30 Degree], x]", [1]),
        ("||x| - 1| = 2", [-3, 3]),
        ("|x - 1| + 2|x + 1| = 5", [-2, 4 / 3]),
        ("fabs(x) = 1, x ≧ 0", [1]),
    ],
)
def test_spelling(text, values):
    assert [float(point["x"]) for point in rur.solve(text).real()] == pytest.approx(values)


@pytest.mark.parametrize("text", ["|2|x| - 1| = 3", "|x - 2|y| + 1| = 3, y = 1"])
def test_bars_that_pair_in_two_ways(text):
    with pytest.raises(rur.InputError, match="paired in two ways"):
        rur.solve(text)


@pytest.mark.parametrize("name", ["fabs", "rational", "Solve", "Reduce"])
def test_an_unknown_may_be_named_like_a_rare_function(name):
    expected = as_system([f"{name}*(y + 1)", f"{name} + y"])
    assert as_system([f"{name}(y + 1)", f"{name} + y"]) == expected

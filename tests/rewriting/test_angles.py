import numpy as np
import pytest
from flint import arb, ctx

import rur
from rur._points.families.arcs import Arc


@pytest.mark.parametrize(
    ("problem", "degrees"),
    [
        ("sin(x) = 1/2", [30, 150]),
        ("sin(x) = 0", [0, 180]),
        ("cos(x) = 0", [-90, 90]),
        ("cos(x) = 2", []),
        ("sin^2(x) = 1/4", [-150, -30, 30, 150]),
        ("tan(x) = 1", [-135, 45]),
        ("cot(x) = 0", [-90, 90]),
        ("sec(x) = 2", [-60, 60]),
        ("csc(x) = -2", [-150, -30]),
        ("tan(x)*cos(x) = 1", []),
        ("sin(3x) = 0", [-120, -60, 0, 60, 120, 180]),
        ("cos(x/2) = sin(x)", [-180, 60, 180, 300]),
        ("sin(x/2) = 0", [0, 360]),
        ("sin(2x/3) = 1", [-405, 135]),
        ("sin(37° - x) = 1/2", [-113, 7]),
        ("sin(x + pi/3) = sin(x)", [-120, 60]),
        ("sin(x + 30°) = -1/2", [-60, 180]),
        ("sin(x) + sqrt(3)*cos(x) = 1", [-30, 90]),
        ("sqrt(sin(x)) = sqrt(cos(x))", [45]),
        ("abs(sin(x)) = cos(x)", [-45, 45]),
        ("cos(a + b) = 1, sin(a - b) = 1", [-135, 135, 45, -45]),
        ("cos(a) + cos(a + b) = 1, sin(a) + sin(a + b) = 1", [0, 90, 90, -90]),
    ],
)
def test_the_points(problem, degrees):
    assert list(np.degrees(np.ravel(rur.solve(problem).real()))) == pytest.approx(degrees)


@pytest.mark.parametrize(
    ("problem", "multiplicities"),
    [
        ("cos(x) = 1", [2]),
        ("sin(x) = 1", [2]),
        ("(cos(x) + 1)^2", [4]),
        ("sin(x)^3", [3, 3]),
        ("tan(x) = sin(x)", [3, 1]),
        ("sin(x) + cos(x) = sqrt(2)", [2]),
        ("cos(a) = 1, cos(b) = -1", [4]),
    ],
)
def test_the_multiplicities(problem, multiplicities):
    assert [point.multiplicity for point in rur.solve(problem).real()] == multiplicities


def test_a_high_multiple_gives_every_copy():
    found = np.ravel(rur.solve("cos(100x) = 1").real())
    assert list(found) == pytest.approx([k * np.pi / 50 for k in range(-49, 51)])


def test_angles_well_inside_their_range_need_no_test_for_zero(monkeypatch):
    monkeypatch.delattr(Arc, "is_zero")
    assert len(rur.solve("sin(3x) = 1/3").real()) == 6


def test_a_tiny_angle_has_its_full_precision():
    tiny = rur.solve("sin(x) = 1e-90").real(precision=300)[0]["x"]
    assert tiny.rel_accuracy_bits() >= 300
    with ctx.workprec(400):
        assert tiny.overlaps(arb("1e-90").asin())


def test_arccosines_that_cancel_give_an_exact_zero():
    points = rur.solve("cos(a) = 1/3, cos(a + b) = 1/3").real()
    assert [point["b"].is_zero() for point in points] == [True, False, False, True]


@pytest.mark.parametrize("problem", ["sin(x)^2 + cos(x)^2 = 1", "sin(a + b) = 1/2"])
def test_a_free_angle(problem):
    assert rur.solve(problem).dimension == 1


@pytest.mark.parametrize(
    ("problem", "options", "message"),
    [
        ("x = sin(x)", {}, "column 5: x stands both inside"),
        ("sqrt(x) = sin(x)", {}, "column 11: x stands both inside"),
        ("y = sin(x^2)", {}, "column 5: the argument of sin must be a sum"),
        ("y = cos(x + 1)", {}, "column 5: the argument of cos must be a sum"),
        ("y = tan(pi*x)", {}, "column 5: the argument of tan must be a sum"),
        ("1/(sin(x)^2 + cos(x)^2 - 1)", {}, r"column \d+: division by zero"),
        ("0 = sin(x)", {"characteristic": 7}, r"column 5: .*no meaning over GF\(7\)"),
    ],
)
def test_refusals(problem, options, message):
    with pytest.raises(rur.InputError, match=message):
        rur.solve(problem, **options)


@pytest.mark.parametrize(
    ("problem", "message"),
    [
        ("sin(x) = sin(1001x)", "column 10: .*limit on expansion"),
        ("sin(x)^1001 = 1/2", "column 1: .*limit on expansion"),
        ("sin(20001x) = 1/2", "column 1: .*limit of 20,000 times"),
        ("sin(200a), sin(200b)", "column 12: .*limit of 20,000 times"),
    ],
)
def test_limits(problem, message):
    with pytest.raises(rur.LimitError, match=message):
        rur.solve(problem)

"""Newton's method against one image for each prime, with its costs set aside."""

import random

import numpy as np
import pytest

import rur
from bench.families import generate
from rur._engine import Run, newton
from rur._engine.learning import groebner_basis, predict_over_rationals
from rur._input import as_system
from rurcore._arithmetic.field import Field
from rurcore._arithmetic.primes import StaleRecipe, random_primes
from rurcore._images.image import Image
from rurcore._plans.plan import plan_images

SYSTEMS = {
    "two roots": ["3x^2 = 1000003", "7y = 2x + 10^30"],
    "one unknown": ["5x^9 - 10^40 x^4 + x - 77"],
    "zero coordinates": ["x*y", "x^3 + 12345678901 y^2 = 987654321x + 1", "z^2 = x*z + 3z"],
    "no variable separates": ["x^2 = 123456789", "y^2 = 123456789", "z^3 = x*y + 10^9"],
    "overdetermined": ["x^2 = 10^20 + y", "y^2 = 3x + 5", "x^3 = (10^20 + y) x", "x^2 - y = 10^20"],
    "fractions": ["1/x + 10^15/y = 7", "x^2 + y^2 = 1/(x + y)"],
    "high powers": ["x^17 y^6 = 1234567 x + 1", "y^2 = 3x^3 + 5"],
}


@pytest.fixture
def digits_each(monkeypatch):
    """Sets the number of digits for each prime; 0 turns Newton's method off."""
    monkeypatch.setattr(newton, "_CALLS", 0)
    monkeypatch.setattr("rur._engine.workers.streams._WORK_FOR_THREADS", 0)
    return lambda count: monkeypatch.setattr(newton, "_digit_count", lambda *_: count)


@pytest.mark.usefixtures("kernel")
@pytest.mark.parametrize(("count", "threads"), [(2, 1), (5, 3), (128, 1)])
@pytest.mark.parametrize("name", SYSTEMS)
def test_the_answer_is_that_of_single_primes(name, count, threads, digits_each, caplog):
    digits_each(0)
    expected = rur.solve(SYSTEMS[name]).representation
    digits_each(count)
    caplog.set_level("DEBUG", "rur")
    assert rur.solve(SYSTEMS[name], threads=threads).representation == expected
    assert f"{count} digits for each prime" in caplog.text
    assert "learning again" not in caplog.text


def test_one_root(digits_each):
    digits_each(4)
    [point] = rur.solve(["3x = 10^30", "y = 6x"]).rational()
    assert point["y"] == 2 * 10**30


def test_it_is_chosen_where_equations_are_short_and_images_dear(caplog):
    caplog.set_level("DEBUG", "rur")
    assert rur.solve(generate("katsura-10")).distinct == 512
    assert "digits for each prime" in caplog.text
    caplog.clear()
    assert rur.solve(generate("dense-2-16-2")).distinct == 256
    assert "digits for each prime" not in caplog.text


def test_a_prime_without_roots_of_unity_gives_one_digit(digits_each):
    digits_each(4)
    equations = SYSTEMS["high powers"]
    chosen = rur.solve(equations, primes=[1000003, 1000033, 2**31 - 1, 65537, 2**29 - 3])
    assert chosen.representation == rur.solve(equations).representation


def extension(equations):
    """The plan, and its arguments at a prime."""
    run = Run(as_system(equations, None))
    p = next(random_primes(random.Random(0), 128))
    prediction = predict_over_rationals(run, groebner_basis(run, p))
    plan = plan_images(prediction, run.reduction.support, run.reduction.modulo(p))
    return newton.with_newton(plan, run.reduction), Field(p), run.reduction.modulo(p)


def test_a_wrong_image_is_not_extended(digits_each):
    digits_each(3)
    plan, field, coefficients = extension(["x^2 = 2", "y = x + 1"])
    image = plan.image(field, coefficients)
    wrong = Image(image.f, image.numerators ^ np.uint32(1))
    with pytest.raises(StaleRecipe, match="does not satisfy"):
        next(plan.newton.digits(field, coefficients, wrong))


def test_a_solution_that_exists_only_modulo_p_is_not_extended(digits_each):
    digits_each(3)
    p = next(random_primes(random.Random(0), 128))
    plan, field, coefficients = extension(["x^2 = 2", f"x^2 = 2 + {p}"])
    digits = plan.digits(field, coefficients)
    next(digits)
    with pytest.raises(StaleRecipe, match="does not satisfy"):
        next(digits)

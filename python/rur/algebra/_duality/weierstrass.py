"""The multivariate Weierstrass iteration: Elkadi and Mourrain's Theorem 7.53."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from rur._errors import Error, InputError, LimitError
from rur._input import options
from rur._model import System
from rur._points.point import Point
from rur.algebra._polynomials import modular, read_system
from rurcore._arithmetic import Exponents
from rurcore._groebner import Staircase, TooManySolutions, krull_dimension

_Complex = NDArray[np.complex128]


class ConvergenceError(Error):
    """An iteration did not converge. `points` holds its last finite approximations."""

    __module__ = "rur.algebra"

    points: _Complex


def refine(
    equations: object,
    points: ArrayLike,
    variables: object = None,
    *,
    tolerance: float = 1e-12,
    iterations: int = 100,
) -> _Complex:
    """Improve approximations to all the solutions at once, in floating point and uncertified.

    There must be as many equations as unknowns, and a row of `points` for each solution. These must
    be simple. It ends when no coordinate x moves by more than tolerance * (1 + |x|).

    >>> refine(["x^2 = 2", "y = x + 1"], [[1, 2], [-1, 0]]).real.round(6).tolist()
    [[1.414214, 2.414214], [-1.414214, -0.414214]]
    """
    system = read_system(equations, variables)
    if not (isinstance(tolerance, float | int) and 0 < tolerance < 1):
        raise InputError("tolerance must be a number between 0 and 1")
    if (limit := options.integer(iterations, "iterations")) < 1:
        raise InputError("iterations must be at least 1")
    monomials = _staircase(system)
    current = _read_points(points, system.variables, len(monomials))
    exponents, weights = _tables(system)

    reason = f"it did not converge in {limit} steps"
    with np.errstate(all="ignore"):
        for _ in range(limit):
            try:
                step = _step(current, exponents, weights, monomials)
            except np.linalg.LinAlgError:
                step = np.full_like(current, np.nan)
            if not np.isfinite(current - step).all():
                reason = "two points met, or one went to infinity"
                break
            current = current - step
            if (np.abs(step) <= tolerance * (1 + np.abs(current))).all():
                # Points that nearly meet also take tiny steps, wherever they are.
                sizes = _values(1 + np.abs(current), exponents) @ np.abs(weights)
                if (np.abs(_values(current, exponents) @ weights) <= tolerance**0.5 * sizes).all():
                    return current
    error = ConvergenceError(f"the iteration failed: {reason}; start from other points")
    error.points = current
    raise error


def _step(points: _Complex, exponents: Exponents, weights: _Complex, basis: Exponents) -> _Complex:
    """Newton's step at each point, with the Jacobian of f less its interpolant at all of them."""
    residuals = _values(points, exponents) @ weights
    interpolants = np.linalg.solve(_values(points, basis), residuals)
    columns = [
        _slopes(points, exponents, v) @ weights - _slopes(points, basis, v) @ interpolants
        for v in range(points.shape[1])
    ]
    return np.linalg.solve(np.stack(columns, axis=2), residuals[..., None])[..., 0].astype(complex)


def _values(points: NDArray[np.inexact], exponents: Exponents) -> _Complex:
    values = np.ones((len(points), len(exponents)), complex)
    for x, powers in zip(points.T, exponents.T, strict=True):
        values *= x[:, None] ** powers
    return values


def _slopes(points: _Complex, exponents: Exponents, variable: int) -> _Complex:
    lowered = exponents.copy()
    lowered[:, variable] = np.maximum(lowered[:, variable] - 1, 0)
    return _values(points, lowered) * exponents[:, variable]


def _staircase(system: System) -> Exponents:
    if system.characteristic or system.denominators:
        raise InputError("the iteration takes polynomials over Q, with no unknown in a denominator")
    if len(system.polynomials) != len(system.variables):
        raise InputError("the iteration needs as many equations as unknowns")
    leads = modular.leading_monomials(system)
    if krull_dimension(leads) != 0:
        raise InputError("the system has no solution, or infinitely many")
    try:
        return Staircase(leads, modular.MOST_MONOMIALS).monomials.astype(np.int64)
    except TooManySolutions as limit:
        raise LimitError(str(limit)) from None


def _read_points(points: Any, variables: Sequence[str], rows: int) -> _Complex:
    columns = len(variables)
    if isinstance(points, list | tuple):
        points = [
            [point[name] for name in variables]
            if isinstance(point, Point) and set(point._variables) == set(variables)
            else point
            for point in points
        ]
    try:
        array = np.array(points, complex)
    except (OverflowError, TypeError, ValueError):
        array = np.empty(0, complex)
    if array.shape != (rows, columns) or not np.isfinite(array).all():
        raise InputError(f"points must be {rows} rows of {columns} numbers: one for each solution")
    return array


def _tables(system: System) -> tuple[Exponents, _Complex]:
    """All the terms' exponents, and a column of coefficients for each equation, scaled to 1."""
    exponents: list[Sequence[int]] = []
    weights = np.zeros((sum(map(len, system.polynomials)), len(system.polynomials)), complex)
    for i, f in enumerate(system.polynomials):
        coefficients = list(map(int, f.coeffs()))
        largest = max(map(abs, coefficients))
        weights[len(exponents) : len(exponents) + len(f), i] = [c / largest for c in coefficients]
        exponents += [list(map(int, monomial)) for monomial in f.monoms()]
    return np.array(exponents, np.int64), weights

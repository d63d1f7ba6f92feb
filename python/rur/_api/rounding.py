"""Whether equations with no solution would have one, but for the rounding of their decimals.

This is a guess in floating point, by Gauss and Newton's method. Only a note rests on it.
"""

from collections.abc import Sequence

import numpy as np
from flint import fmpq, fmpz_mpoly
from numpy.typing import NDArray

from rur._model import System

_Points = NDArray[np.complex128]  # one in each row

_STARTS, _STEPS = 24, 80
_MOST_ENTRIES = 20_000  # terms times unknowns: a few tenths of a second
_NOISE = 1e-12  # of doubles


def is_nearly_solvable(system: System, decimals: Sequence[str]) -> bool:
    """Whether some point meets the equations, to a relative error that rounding accounts for."""
    count, polynomials = len(system.variables), (*system.polynomials, *system.denominators)
    if not (tolerance := _rounding(decimals)) or sum(map(len, polynomials)) * count > _MOST_ENTRIES:
        return False
    equations, poles = list(map(_Terms, system.polynomials)), list(map(_Terms, system.denominators))
    real, imaginary = np.random.default_rng(0).normal(size=(2, _STARTS, count))
    points = (real + 1j * imaginary) * np.logspace(-1, 1, _STARTS)[:, None]
    with np.errstate(all="ignore"):
        for step in range(_STEPS):
            values, gradients = (
                np.stack(x, 1) for x in zip(*(f.at(points) for f in equations), strict=True)
            )
            gradients = np.nan_to_num(gradients, posinf=0, neginf=0)
            inverse = np.linalg.pinv(gradients, 1e-12)
            steps = _times(inverse, values)
            if step < _STEPS // 2:
                # Far out, parallel lines nearly meet: so slide along them, towards the origin.
                steps += (points - _times(inverse @ gradients, points)) / 4
            points = points - steps
        errors = np.abs(values).max(axis=1)
        is_found = np.abs(steps).max(axis=1) <= 1e-6 * np.abs(points).max(axis=1)
        for q in poles:
            is_found &= np.abs(q.at(points)[0]) > np.sqrt(np.maximum(errors, _NOISE))
    return bool((is_found & (errors <= tolerance)).any())


def _times(matrices: _Points, vectors: _Points) -> _Points:
    return (matrices @ vectors[..., None])[..., 0]


def _rounding(decimals: Sequence[str]) -> float:
    """The largest relative error among the decimals that are long enough to have been rounded."""
    digits = {d.lower().partition("e")[0].replace(".", "").lstrip("0") for d in decimals}
    # Half a unit in the last place is doubled, since a decimal may be squared. Two digits are as
    # often exact, so they count only by themselves, and for less: 1.5 is no rounding of 1.7.
    errors = [1 / float(d[:20]) + _NOISE for d in digits if len(d) > 2]
    return max(errors or [1 / 4 / float(d) for d in digits if len(d) == 2], default=0)


class _Terms:
    def __init__(self, f: fmpz_mpoly) -> None:
        largest = max(map(abs, f.coeffs()))
        self._coefficients = np.array([float(fmpq(c, largest)) for c in f.coeffs()])
        self._exponents = np.array(f.monoms(), np.int64)

    def at(self, points: _Points) -> tuple[_Points, _Points]:
        """The values and the gradients, over the sum of the sizes of the terms."""
        floor = 1e-3 * np.abs(points).max(axis=1, keepdims=True)  # so that x = 0 can be met
        points = np.where(points == 0, 1e-100, points)
        terms, sizes = (
            self._coefficients * (x[:, None] ** self._exponents).prod(axis=2)
            for x in (points, np.abs(points) + floor)
        )
        terms = terms / np.abs(sizes).sum(axis=1, keepdims=True)
        return terms.sum(axis=1), terms @ self._exponents / points

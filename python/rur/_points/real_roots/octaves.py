"""Where on the real line a polynomial can vanish, from the sizes of its coefficients alone."""

from collections.abc import Iterator
from itertools import pairwise

from flint import fmpz_poly

from rur._points.real_roots.patches import Chart

# Let log2|T| be at least 3 away from each slope of the Newton polygon. Then the term j places from
# the largest is below 2 * 8^-j times it, and all the others together are below 4/7 of it.
_REACH = 3


def charts(f: fmpz_poly) -> Iterator[Chart]:
    """Charts of distinct octaves that hold all the nonzero real roots."""
    polygon = _newton_polygon(f)
    exponents: set[int] = set()
    for (i, size), (j, next_size) in pairwise(polygon):
        octave = (size - next_size) // (j - i)
        exponents.update(range(octave - _REACH, octave + _REACH + 1))
    for exponent in sorted(exponents):
        # A model keeps the terms up to the largest, so count from the end that it is nearer to.
        _, largest = max((2 * size + (2 * exponent + 1) * i, i) for i, size in polygon)
        inverted = 2 * largest > f.degree()
        for sign in (-1, 1):
            yield Chart(sign, exponent if inverted else exponent + 1, inverted)


def _newton_polygon(f: fmpz_poly) -> list[tuple[int, int]]:
    """The upper convex hull of the points (degree, bits of the coefficient)."""
    hull: list[tuple[int, int]] = []
    for k, coefficient in enumerate(f.coeffs()):
        if not coefficient:
            continue
        size = coefficient.bit_length()
        while len(hull) > 1:
            (i, first), (j, second) = hull[-2:]
            if (second - first) * (k - i) > (size - first) * (j - i):
                break
            hull.pop()
        hull.append((k, size))
    return hull

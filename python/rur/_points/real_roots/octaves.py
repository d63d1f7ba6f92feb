"""Where on the real line a polynomial can vanish, from the sizes of its coefficients alone."""

from collections.abc import Iterator
from itertools import pairwise

from flint import fmpz_poly

from rur._points.hull import upper_hull
from rur._points.real_roots.patches import Chart

# Let log2|T| be at least 3 away from each slope of the Newton polygon. Then the term j places from
# the largest is below 2 * 8^-j times it, and all the others together are below 4/7 of it.
_REACH = 3


def charts(f: fmpz_poly) -> Iterator[Chart]:
    """Charts of distinct octaves that hold all the nonzero real roots."""
    polygon = upper_hull((k, c.bit_length()) for k, c in enumerate(f.coeffs()) if c)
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

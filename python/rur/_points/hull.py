"""The convex hull behind every Newton polygon."""

from collections.abc import Iterable
from typing import TypeVar

Height = TypeVar("Height", int, float)


def upper_hull(points: Iterable[tuple[int, Height]]) -> list[tuple[int, Height]]:
    """The corners of the upper convex hull of points that come from left to right.

    >>> upper_hull([(0, 0), (1, 2), (2, 4), (3, 1), (4, 3)])
    [(0, 0), (2, 4), (4, 3)]
    """
    hull: list[tuple[int, Height]] = []
    for k, c in points:
        while len(hull) > 1:
            (i, a), (j, b) = hull[-2:]
            if (b - a) * (k - i) > (c - a) * (j - i):
                break
            hull.pop()
        hull.append((k, c))
    return hull

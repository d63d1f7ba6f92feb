"""An order of the solutions that depends on their coordinates alone, and boxes that are disjoint.

Balls cannot tell equal coordinates from close ones, so solutions are compared by the *cells* of a
grid that their coordinates lie in. The walls of the cells are transcendental, or zero. No solution
lies on one, except with a coordinate known to be zero, so refining always puts a ball in a cell.
Solutions that share all their cells are compared again on a finer grid. In the end any two boxes
lie in different cells, and so are disjoint.
"""

from collections import Counter
from collections.abc import Sequence

from flint import acb, arb

from rur._points.balls import Box, working_precision
from rur._points.family import Solution, refine

# The first grid has this many bits: a double cannot tell apart two numbers in one cell.
_RESOLUTION = 56
# A ball of this many times a grid's bits meets a wall about once in a billion.
_MARGIN = 1.6
LEAST_BITS = int(_MARGIN * _RESOLUTION)

Cell = tuple[int, int]
Cells = tuple[Cell, ...]
_ZERO = 0, 0


class _OnAWall(Exception):
    """The ball meets more than one cell."""


def in_order(solutions: Sequence[Solution], bits: int) -> list[tuple[Solution, Box]]:
    """The solutions in lexicographic order, in disjoint boxes of at least this accuracy."""
    placed: dict[Solution, tuple[Cells, Box]] = {}
    tied, grids = solutions, [_RESOLUTION]
    while tied:
        bits = max(bits, int(_MARGIN * grids[-1]))
        refine(tied, bits)
        placed.update((solution, _place(solution, grids, bits)) for solution in tied)
        counts = Counter(placed[solution][0] for solution in tied)
        tied = [solution for solution in tied if counts[placed[solution][0]] > 1]
        grids.append(4 * grids[-1])
    return [(s, placed[s][1]) for s in sorted(solutions, key=lambda s: placed[s][0])]


def _place(solution: Solution, grids: list[int], bits: int) -> tuple[Cells, Box]:
    """One box, and the cells that it lies in on all the grids."""
    precision = 2 * grids[-1]
    while True:
        box = solution.box(bits)
        try:
            if all(isinstance(x, acb) and x.imag.contains(0) for x in box):
                raise _OnAWall  # so that no real point's box can meet this one
            with working_precision(precision):
                return tuple(c for grid in grids for x in box for c in _cells(x, grid)), box
        except _OnAWall:
            precision *= 2
            bits = max(bits, precision)


def _cells(x: arb | acb, grid: int) -> Cells:
    """For a complex number, those of both parts. A part that is tiny beside it counts as zero."""
    if isinstance(x, arb):
        return (_cell(x, grid),)
    if x.is_zero():
        return _ZERO, _ZERO
    tiny = abs(x) * arb(-(grid // 3)).exp()
    cells = []
    for part in (x.real, x.imag):
        if abs(part) < tiny:
            cells.append(_ZERO)
        elif abs(part) > tiny:
            cells.append(_cell(part, grid))
        else:
            raise _OnAWall
    return tuple(cells)


def _cell(x: arb, grid: int) -> Cell:
    """The sign, and the rounded logarithm. A wall is at exp(r) for a rational r that is not 0."""
    if x.is_zero():
        return _ZERO
    step = (abs(x).log() * (1 << grid) + 0.5).floor().unique_fmpz()
    if step is None:
        raise _OnAWall
    return (1, int(step)) if x > 0 else (-1, -int(step))

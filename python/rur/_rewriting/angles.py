"""The choice of helper angles, in which the arguments of all cosines are short sums.

In an arm these are a and a + b, not a and b. For sin(100 x) it is 100 x, and each of its values
gives a hundred of x.
"""

import math
from collections.abc import Sequence
from typing import Any, NamedTuple

from flint import fmpq, fmpq_mat, fmpz_mat

from rur._model.atoms import Cosine
from rur._model.rewritten import Angle


class Basis(NamedTuple):
    angles: dict[int, Angle]  # the user's, by place
    arguments: dict[Cosine, tuple[list[int], fmpq]]  # in the helper angles and pi
    copies: int  # the values of the user's angles for one of the helpers


def choose_basis(cosines: Sequence[Cosine]) -> Basis:
    places = sorted({place for cosine in cosines for place, _ in cosine.weights})
    if not places:
        return Basis({}, {}, 1)
    weights = [[dict(cosine.weights).get(place, fmpq(0)) for place in places] for cosine in cosines]
    reaches = [math.lcm(*(int(w.q) for w in column)) for column in zip(*weights, strict=True)]
    rows = [[int(w * reach) for w, reach in zip(row, reaches, strict=True)] for row in weights]
    helpers, sums = _short_sums(_with_full_rank(rows))
    phases = [_phase(i, cosines, sums) for i in range(len(places))]
    inverse = fmpq_mat(helpers).inv().tolist()
    angles = {
        place: Angle(tuple(w * reach for w in row), -reach * _dot(row, phases), reach)
        for place, row, reach in zip(places, inverse, reaches, strict=True)
    }
    arguments = {
        c: (row, c.phase - _dot(row, phases)) for c, row in zip(cosines, sums, strict=False)
    }
    return Basis(angles, arguments, abs(int(helpers.det())))


def _with_full_rank(rows: list[list[int]]) -> list[list[int]]:
    """An angle that no argument pins down gets a helper too, which stays free."""
    size, rank = len(rows[0]), fmpz_mat(rows).rank()
    for j in range(size if rank < size else 0):
        if fmpz_mat(more := [*rows, [int(i == j) for i in range(size)]]).rank() > rank:
            rows, rank = more, rank + 1
    return rows


def _short_sums(rows: list[list[int]]) -> tuple[fmpz_mat, list[list[int]]]:
    """A basis of the lattice of the rows, and the rows in it: LLL shortens their columns."""
    basis: Any = fmpz_mat(fmpz_mat(rows).hnf().tolist()[: len(rows[0])])
    sums, _ = (fmpq_mat(rows) * basis.inv()).numer_denom()
    columns, change = sums.transpose().lll(True)
    basis, _ = (change.transpose().inv() * basis).numer_denom()
    return basis, [list(map(int, row)) for row in columns.transpose().tolist()]


def _phase(helper: int, cosines: Sequence[Cosine], sums: Sequence[list[int]]) -> fmpq:
    """That of a cosine of this helper alone, which then needs no constants, nor its sine."""
    phases = [
        cosine.phase * row[helper]
        for cosine, row in zip(cosines, sums, strict=False)
        if abs(row[helper]) == sum(map(abs, row)) == 1
    ]
    return min(phases, key=lambda phase: phase.q, default=fmpq(0))


def _dot(row: Sequence[fmpq | int], phases: Sequence[fmpq]) -> fmpq:
    return sum((w * phase for w, phase in zip(row, phases, strict=True)), fmpq(0))

"""The ideal that a linear map kills, by Elkadi and Mourrain's Algorithm 7.43."""

from collections.abc import Callable, Sequence
from typing import Any

from rur._model.matrix_algebra import matrix

Monomial = tuple[int, ...]
Scalar = Any  # an fmpq or an nmod


def kernel(
    count: int, characteristic: int, values: Callable[[Monomial], Sequence[Scalar]]
) -> tuple[list[Monomial], list[dict[Monomial, Scalar]]]:
    """The staircase and the reduced grevlex basis, both increasing.

    `values` gives the map on a monomial in `count` variables. Its kernel must be an ideal.
    """
    staircase: list[Monomial] = []
    columns: list[Sequence[Scalar]] = []
    basis, layer = [], [(0,) * count]
    while layer:
        monomials, vectors = staircase + layer, columns + [values(m) for m in layer]
        rows = echelon(list(zip(*vectors, strict=True)), characteristic)
        for j in range(len(staircase), len(monomials)):
            if j in rows:
                staircase.append(monomials[j])
                columns.append(vectors[j])
            else:
                tail = {monomials[pivot]: -row[j] for pivot, row in rows.items()}
                basis.append(tail | {monomials[j]: 1})
        layer = _next_layer([m for m in staircase if sum(m) == sum(layer[0])])
    return staircase, basis


def echelon(rows: Sequence[Sequence[Scalar]], characteristic: int) -> dict[int, list[Scalar]]:
    """The nonzero rows of the reduced echelon form, by their pivots."""
    if not (rows := [row for row in rows if any(row)]):
        return {}
    reduced, rank = matrix(rows, characteristic).rref()
    return {next(j for j, c in enumerate(row) if c): row for row in reduced.tolist()[:rank]}


def shifted(monomial: Monomial, variable: int, step: int) -> Monomial:
    return (*monomial[:variable], monomial[variable] + step, *monomial[variable + 1 :])


def _next_layer(layer: Sequence[Monomial]) -> list[Monomial]:
    """The monomials of the next degree whose divisors are all in this layer, increasing."""
    known = set(layer)
    products = {shifted(m, v, 1) for m in layer for v in range(len(m))}
    free = (m for m in products if all(shifted(m, v, -1) in known for v, e in enumerate(m) if e))
    return sorted(free, key=lambda m: m[::-1], reverse=True)

"""The lexicographic basis of a zero-dimensional ideal, after Faugère, Gianni, Lazard and Mora."""

import numpy as np

from rurcore._arithmetic import Exponents, Indices, Residues, echelon, matmul, solve_square
from rurcore._quotient import Quotient, variable_form


def lex_relations(algebra: Quotient) -> tuple[Exponents, Exponents, Residues]:
    """The leading monomials, increasing; the staircase, decreasing; and their normal forms on it.

    From the last variable back, the staircase so far is multiplied by each power in turn. A product
    joins it if it is independent of all smaller ones.
    """
    field, count = algebra.field, len(algebra.recipe.coordinates)
    monomials, vectors = (
        [np.zeros((1, count), np.int64)],
        [np.eye(1, algebra.degree, dtype=np.uint32)],
    )
    span, relations = _Span(algebra), list[tuple[Exponents, Residues]]()
    span.extend(vectors[0])
    for variable in reversed(range(count)):
        unit = variable_form(variable, count)
        matrix, layer, rows = (
            algebra.matrix(unit),
            np.concatenate(monomials),
            np.concatenate(vectors),
        )
        while len(layer):
            layer, rows = layer + unit, matmul(field, rows, matrix)
            is_new = np.isin(np.arange(len(layer)), span.extend(rows))
            for monomial, row in zip(layer[~is_new], rows[~is_new], strict=True):
                if not any((lead <= monomial).all() for lead, _ in relations):
                    relations.append((monomial, row))
            layer, rows = layer[is_new], rows[is_new]
            monomials.append(layer)
            vectors.append(rows)
    leads, targets = map(np.array, zip(*relations, strict=True))
    tails = solve_square(field, np.concatenate(vectors)[::-1].T, targets.T).T
    return leads, np.concatenate(monomials)[::-1], tails


class _Span:
    """A growing subspace, in reduced echelon form."""

    def __init__(self, algebra: Quotient) -> None:
        self._field = algebra.field
        self._rows = np.empty((2 * algebra.degree, algebra.degree), np.uint32)
        self._pivots: Indices = np.empty(0, np.int32)

    def extend(self, rows: Residues) -> Indices:
        """Add some rows. Returns those that are independent of the span and the rows before."""
        field, rank = self._field, len(self._pivots)
        inside = matmul(field, rows[:, self._pivots], self._rows[:rank])
        rest = (rows + (field.p - inside)) % field.p
        new = np.sort(echelon(field, rest.T.copy()))
        self._rows[rank : rank + len(new)] = rest[new]
        self._pivots = echelon(field, self._rows[: rank + len(new)], self._pivots)
        return new

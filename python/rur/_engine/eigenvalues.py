"""The points over GF(p) with no separating form: joint eigenvalues of the variables' matrices."""

from collections import Counter
from itertools import count

from flint import nmod_poly

from rurcore._arrays import Residues
from rurcore._dense import charpoly
from rurcore._field import Field
from rurcore._subspace import Subspace, minus_scalar, power

# Up to this many eigenvalues, taking off one at a time is nearly as even as halving, and cheaper.
_FEW = 3


def joint_eigenvalues(field: Field, matrices: list[Residues]) -> dict[tuple[int, ...], int]:
    """Those that lie in the field, with their multiplicities, for matrices that commute.

    The image of a polynomial in one matrix is kept by all of them. Each eigenvalue belongs to that
    subspace or to the quotient by it, so the space splits until each matrix has only one.
    """
    points: Counter[tuple[int, ...]] = Counter()
    pending: list[tuple[tuple[int, ...], list[Residues]]] = [((), matrices)]
    while pending:
        known, (first, *rest) = pending.pop()
        polynomial = nmod_poly(charpoly(field, first).tolist(), field.p)
        roots = {int(root): multiplicity for root, multiplicity in polynomial.roots()}
        if len(first) in roots.values():
            if rest:
                pending.append(((*known, *roots), rest))
            else:
                points[*known, *roots] += len(first)
        elif roots:
            image = Subspace.spanned_by(field, _splitter(field, first, roots))
            for part in (image.restriction, image.quotient):
                pending.append((known, [part(matrix) for matrix in (first, *rest)]))
    return points


def _splitter(field: Field, matrix: Residues, roots: dict[int, int]) -> Residues:
    """A polynomial in the matrix that kills some generalized eigenspaces, but not all."""
    if len(roots) <= _FEW:
        root = max(sorted(roots), key=roots.__getitem__)
        return power(field, minus_scalar(field, matrix, root), roots[root])
    # As in Cantor and Zassenhaus's method, root - shift is a square for about half of the roots.
    p, half = field.p, field.p // 2
    shift = next(c for c in count() if len({pow(r - c, half, p) == 1 for r in roots}) == 2)
    character = power(field, minus_scalar(field, matrix, shift), half)
    return power(field, minus_scalar(field, character, 1), max(roots.values()))

"""The points over GF(p) with no separating form: joint eigenvalues of the variables' matrices."""

from collections.abc import Iterator
from itertools import count

from flint import nmod_poly

from rurcore._arithmetic import Field, Residues, Subspace, charpoly, minus_scalar, power

# Up to this many eigenvalues, taking off one at a time is nearly as even as halving, and cheaper.
_FEW = 3


def joint_eigenvalues(field: Field, matrices: list[Residues]) -> dict[tuple[int, ...], int]:
    """Those that lie in the field, with their multiplicities, for matrices that commute.

    The space splits into the generalized eigenspaces of one matrix after another.
    """
    spaces: dict[tuple[int, ...], tuple[int, list[Residues]]] = {(): (len(matrices[0]), matrices)}
    for _ in matrices:
        spaces = {
            (*known, root): (len(first), rest)
            for known, (_, actions) in spaces.items()
            for root, (first, *rest) in _eigenspaces(field, actions, _roots(field, actions[0]))
        }
    return {point: dimension for point, (dimension, _) in spaces.items()}


def _roots(field: Field, matrix: Residues) -> dict[int, int]:
    polynomial = nmod_poly(charpoly(field, matrix).tolist(), field.p)
    return dict(sorted((int(root), multiplicity) for root, multiplicity in polynomial.roots()))


def _eigenspaces(
    field: Field, matrices: list[Residues], roots: dict[int, int]
) -> Iterator[tuple[int, list[Residues]]]:
    """Each eigenvalue of the first matrix, and how all act on its generalized eigenspace.

    The image of a polynomial in one matrix is kept by all of them. The eigenspaces that the
    polynomial kills make up the quotient by that image, and the others lie in it.
    """
    if len(matrices[0]) in roots.values():
        yield next(iter(roots)), matrices
    elif roots:
        splitter, killed = _splitter(field, matrices[0], list(roots))
        image = Subspace.spanned_by(field, power(field, splitter, max(roots[r] for r in killed)))
        for action, part in ((image.quotient, killed), (image.restriction, roots.keys() - killed)):
            if part:
                actions = [action(matrix) for matrix in matrices]
                yield from _eigenspaces(field, actions, {r: roots[r] for r in sorted(part)})


def _splitter(field: Field, matrix: Residues, roots: list[int]) -> tuple[Residues, set[int]]:
    """The value at the matrix of a polynomial that splits over the field, and its roots here."""
    if len(roots) <= _FEW:
        return minus_scalar(field, matrix, roots[0]), {roots[0]}
    # As in Cantor and Zassenhaus's method, root - shift is a square for about half of the roots.
    p, half = field.p, field.p // 2
    splits = ((c, {r for r in roots if pow(r - c, half, p) == 1}) for c in count())
    shift, killed = next((c, part) for c, part in splits if 0 < len(part) < len(roots))
    return minus_scalar(field, power(field, minus_scalar(field, matrix, shift), half), 1), killed

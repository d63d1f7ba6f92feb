"""Linear algebra in a quotient algebra: Hermite's form, idempotents, eigenvalues."""

from rur.algebra._quotients.chow import chow_form
from rur.algebra._quotients.decomposition import split, split_by_frobenius, squarefree_parts
from rur.algebra._quotients.eigen import eigen_points
from rur.algebra._quotients.given_matrices import basis_of_relations
from rur.algebra._quotients.hermite import HermiteForm

__all__ = [
    "HermiteForm",
    "basis_of_relations",
    "chow_form",
    "eigen_points",
    "split",
    "split_by_frobenius",
    "squarefree_parts",
]

"""Solutions in floating point, from the eigenvectors of multiplication matrices."""

from collections.abc import Sequence

import numpy as np
from flint import fmpq
from numpy.typing import NDArray

from rur._errors import LimitError
from rur._model.matrix_algebra import Matrix

# A form whose values nearly coincide gives poor eigenvectors, so the best of a few is taken.
_FORMS = 3


def eigen_points(matrices: Sequence[Matrix], traces: Sequence[fmpq]) -> NDArray[np.complex128]:
    """The points of an algebra with simple roots, each repeated by a multiplicity.

    `traces` holds, for each of its monomials, the sum over the points of that multiplicity times
    the monomial's value. An eigenvector is those values at one point.
    """
    try:
        floats = np.array([[list(map(float, row)) for row in m.tolist()] for m in matrices])
        sums = np.array(list(map(float, traces)))
    except OverflowError:
        raise LimitError("the matrices are beyond floating point: use solve().complex()") from None
    sizes = np.array([np.abs(np.linalg.eigvals(m)).max() or 1 for m in floats])
    weights = np.random.default_rng(0).uniform(-1, 1, (_FORMS, len(floats))) / sizes
    with np.errstate(all="ignore"):  # Apple's BLAS sets the error flags without cause
        spectra = [np.linalg.eig(np.tensordot(row, floats, 1)) for row in weights]
        _, vectors = max(spectra, key=lambda spectrum: _gap(spectrum[0]))
        try:
            inverse = np.linalg.inv(vectors)
        except np.linalg.LinAlgError:
            inverse = np.full_like(vectors, np.nan)
        points = np.einsum("ij,vji->iv", inverse, floats @ vectors).astype(complex)
        counts = np.nan_to_num(np.rint((inverse @ sums * vectors[0]).real), posinf=0, neginf=0)
    if len(points) == sums[0]:
        counts = np.ones(len(points))
    if not np.isfinite(points).all() or counts.min() < 1 or counts.sum() != sums[0]:
        raise LimitError("floating point cannot tell these solutions apart: use solve().complex()")
    order = np.lexsort([part for x in points.round(8).T[::-1] for part in (x.imag, x.real)])
    return np.repeat(points[order], counts[order].astype(int), axis=0)


def _gap(values: NDArray[np.inexact]) -> float:
    distances = np.abs(values[:, None] - values)
    np.fill_diagonal(distances, np.inf)
    return float(distances.min())

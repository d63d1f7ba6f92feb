"""Making sure of memory beforehand, for FLINT, GMP and BLAS end the process when they get none."""

import numpy as np
from flint import fmpz_poly

from rur._model import AnyRepresentation

# For the small allocations that no estimate counts.
_SLACK = 8 << 20
# BLAS takes a buffer of 32 MB at its first product.
_BLAS = 40 << 20
# Root isolation holds some shifted copies of f, and a ball takes a few times its precision.
_COPIES = 16


def ensure(size: int, uses_blas: bool = False) -> None:
    """Raise MemoryError unless there is room for `size` more bytes. No page is touched."""
    np.empty(size + _SLACK + _BLAS * uses_blas, np.uint8)


def ensure_for_points(rur: AnyRepresentation, bits: int) -> None:
    degree = rur.f.degree()
    height = rur.f.height_bits() if isinstance(rur.f, fmpz_poly) else 64
    each = degree * (height + degree) + bits
    ensure(_COPIES * each * len(rur.form) // 8, uses_blas=degree > 16)

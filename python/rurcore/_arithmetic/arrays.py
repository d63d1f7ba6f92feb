"""The kinds of array that the core passes around."""

from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

# Numbers in [0, p). A polynomial in one variable has its constant term first.
Residues: TypeAlias = NDArray[np.uint32]
# One row for each monomial, one column for each variable.
Exponents: TypeAlias = NDArray[np.integer[Any]]
# Positions in another array.
Indices: TypeAlias = NDArray[np.integer[Any]]
# The coefficients of a linear form, one for each variable.
Form: TypeAlias = tuple[int, ...]

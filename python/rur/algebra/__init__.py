"""The algebra behind the solutions: ideals, quotient algebras and multiple points.

See docs/algebra.md. The names in `__all__` are the public ones. The solver does not use them.
"""

from rur.algebra._duality import (
    ConvergenceError,
    DualSpace,
    dual_space,
    interpolate,
    refine,
    vanishing_ideal,
)
from rur.algebra._ideal import Ideal, QuotientAlgebra
from rur.algebra._implicit import implicitize
from rur.algebra._quotients import HermiteForm

__all__ = [
    "ConvergenceError",
    "DualSpace",
    "HermiteForm",
    "Ideal",
    "QuotientAlgebra",
    "dual_space",
    "implicitize",
    "interpolate",
    "refine",
    "vanishing_ideal",
]

"""The algebra behind the solutions: ideals, quotient algebras and multiple points.

See docs/algebra.md. The names in `__all__` are the public ones. The solver does not use them.
"""

from rur.algebra._dual_space import DualSpace, dual_space
from rur.algebra._hermite import HermiteForm
from rur.algebra._ideal import Ideal, QuotientAlgebra
from rur.algebra._implicit import implicitize
from rur.algebra._interpolation import interpolate, vanishing_ideal
from rur.algebra._weierstrass import ConvergenceError, refine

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

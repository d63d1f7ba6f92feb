"""Linear functionals on polynomials: multiple points, interpolation and refinement."""

from rur.algebra._duality.interpolation import interpolate, vanishing_ideal
from rur.algebra._duality.local import DualSpace, dual_space
from rur.algebra._duality.weierstrass import ConvergenceError, refine

__all__ = [
    "ConvergenceError",
    "DualSpace",
    "dual_space",
    "interpolate",
    "refine",
    "vanishing_ideal",
]

"""An exact solver for systems of polynomial equations with finitely many solutions.

The names in `__all__` are the public ones.
"""

from rur._errors import Error, FormError, InputError, LimitError, VerificationError
from rur._input import read
from rur._points.point import Point
from rur._representation import Representation
from rur._solutions import Solutions
from rur._solve import solve
from rur._system import System

__version__ = "0.1.0"

__all__ = [
    "Error",
    "FormError",
    "InputError",
    "LimitError",
    "Point",
    "Representation",
    "Solutions",
    "System",
    "VerificationError",
    "read",
    "solve",
]

"""Linear algebra and polynomial systems modulo a prime below 2^31, on NumPy arrays.

The names in `__all__` are the public ones.
"""

from rurcore._field import kernel
from rurcore._matrices import charpoly, matmul, rank, solve
from rurcore._systems import Representation, groebner, is_good_prime, representation

__all__ = [
    "Representation",
    "charpoly",
    "groebner",
    "is_good_prime",
    "kernel",
    "matmul",
    "rank",
    "representation",
    "solve",
]

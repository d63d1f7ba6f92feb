"""Linear algebra and polynomial systems modulo a prime below 2^31, on NumPy arrays.

The names in `__all__` are the public ones.
"""

from rurcore._api import (
    Representation,
    charpoly,
    groebner,
    is_good_prime,
    matmul,
    rank,
    representation,
    solve,
)
from rurcore._arithmetic import kernel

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

"""The public functions, and the checks on their arguments."""

from rurcore._api.matrices import charpoly, matmul, rank, solve
from rurcore._api.systems import Representation, groebner, is_good_prime, representation

__all__ = [
    "Representation",
    "charpoly",
    "groebner",
    "is_good_prime",
    "matmul",
    "rank",
    "representation",
    "solve",
]

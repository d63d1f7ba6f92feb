"""F4, which records a recipe as it goes, and what its leading monomials show. Start at `f4`."""

from rurcore._groebner.dimension import krull_dimension
from rurcore._groebner.f4 import GroebnerBasis
from rurcore._groebner.macaulay import OverBudget
from rurcore._groebner.monomials import DEGREE_LIMIT, grevlex_order
from rurcore._groebner.orders import Order
from rurcore._groebner.staircase import Staircase, TooManySolutions
from rurcore._groebner.support import Support, adjoin_coefficients

__all__ = [
    "DEGREE_LIMIT",
    "GroebnerBasis",
    "Order",
    "OverBudget",
    "Staircase",
    "Support",
    "TooManySolutions",
    "adjoin_coefficients",
    "grevlex_order",
    "krull_dimension",
]

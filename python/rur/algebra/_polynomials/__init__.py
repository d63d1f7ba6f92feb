"""Rings of polynomials, division in them, and their Gröbner bases."""

from rur.algebra._polynomials.dependence import annihilator, relations
from rur.algebra._polynomials.division import divide
from rur.algebra._polynomials.modular import MOST_MONOMIALS
from rur.algebra._polynomials.ring import (
    Monomial,
    OrderName,
    Polynomial,
    Ring,
    Scalar,
    listed,
    read_system,
    terms,
)

__all__ = [
    "MOST_MONOMIALS",
    "Monomial",
    "OrderName",
    "Polynomial",
    "Ring",
    "Scalar",
    "annihilator",
    "divide",
    "listed",
    "modular",
    "read_system",
    "relations",
    "terms",
]

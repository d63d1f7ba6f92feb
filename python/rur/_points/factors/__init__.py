"""Exact facts about the roots of f: which are rational, and where a polynomial vanishes."""

from rur._points.factors.pieces import Piece, is_small, split_by_zeros, split_rational
from rur._points.factors.substitution import vanishing_divisor

__all__ = [
    "Piece",
    "is_small",
    "minimal_polynomial",
    "split_by_zeros",
    "split_rational",
    "vanishing_divisor",
]

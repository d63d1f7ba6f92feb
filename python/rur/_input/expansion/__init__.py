"""Multiplying out, within the limits, with a note of every denominator, root and angle."""

from rur._input.expansion.expander import Expander, Monomial, Value, checked_degree
from rur._input.expansion.functions import FUNCTIONS, ONLY_FUNCTIONS, FunctionExpander, expanded
from rur._input.expansion.quotients import QuotientExpander, check_divisor

__all__ = [
    "FUNCTIONS",
    "ONLY_FUNCTIONS",
    "Expander",
    "FunctionExpander",
    "Monomial",
    "QuotientExpander",
    "Value",
    "check_divisor",
    "checked_degree",
    "expanded",
]

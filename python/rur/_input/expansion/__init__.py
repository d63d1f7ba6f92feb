"""Multiplying out, within the limits and with a note of every denominator."""

from rur._input.expansion.expander import Expander, Monomial, Value, checked_degree
from rur._input.expansion.quotients import QuotientExpander, check_divisor

__all__ = ["Expander", "Monomial", "QuotientExpander", "Value", "check_divisor", "checked_degree"]

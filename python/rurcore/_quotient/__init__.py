"""The quotient algebra of a zero-dimensional ideal: its multiplication matrices."""

from rurcore._quotient.algebra import (
    Quotient,
    QuotientRecipe,
    is_variable,
    variable_form,
    variables_of,
)
from rurcore._quotient.multiplier import Multiplier

__all__ = [
    "Multiplier",
    "Quotient",
    "QuotientRecipe",
    "is_variable",
    "variable_form",
    "variables_of",
]

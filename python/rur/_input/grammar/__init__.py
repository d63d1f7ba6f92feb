"""The one grammar of all text. `tokens` are cut into equations by `layout`, for the `parser`."""

from rur._input.grammar.characters import IMAGINARY_ADVICE, ROOT_ADVICE
from rur._input.grammar.layout import Equation
from rur._input.grammar.names import (
    NO_VARIABLE,
    Names,
    check_same_names,
    checked_name,
    declared_names,
    listing,
    natural_order,
)
from rur._input.grammar.parser import Parser
from rur._input.grammar.source import Source, clip
from rur._input.grammar.tokens import END, EQUALS, RELATIONS, Tokens, is_number, is_tail

__all__ = [
    "END",
    "EQUALS",
    "IMAGINARY_ADVICE",
    "NO_VARIABLE",
    "RELATIONS",
    "ROOT_ADVICE",
    "Equation",
    "Names",
    "Parser",
    "Source",
    "Tokens",
    "check_same_names",
    "checked_name",
    "clip",
    "declared_names",
    "is_number",
    "is_tail",
    "layout",
    "listing",
    "names",
    "natural_order",
]

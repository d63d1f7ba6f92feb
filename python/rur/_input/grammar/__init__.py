"""The one grammar of all text.

`tokens` are cut into equations by `layout`, respelled by `dialects`, and read by the `parser`.
`sessions` first blanks the prompts and comments of other programs.
"""

from rur._input.grammar.dialects import SYNONYMS, Dialect, spelled, stem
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
from rur._input.grammar.tokens import (
    BRACKETS,
    DEFINERS,
    END,
    EQUALS,
    OPERATORS,
    RELATIONS,
    SEPARATORS,
    Token,
    Tokens,
    is_number,
    is_tail,
)

__all__ = [
    "BRACKETS",
    "DEFINERS",
    "END",
    "EQUALS",
    "NO_VARIABLE",
    "OPERATORS",
    "RELATIONS",
    "SEPARATORS",
    "SYNONYMS",
    "Dialect",
    "Equation",
    "Names",
    "Parser",
    "Source",
    "Token",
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
    "spelled",
    "stem",
]

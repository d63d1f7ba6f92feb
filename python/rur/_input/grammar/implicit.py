"""When two factors side by side are not plainly a product."""

from rur._input.grammar.layout import Equation
from rur._input.grammar.source import clip
from rur._input.grammar.tokens import is_builtin, is_number

_ACROSS_LINES = (
    "expected a comma or an operator between this line and the last: "
    "a comma starts a new equation, and * continues a product"
)


def doubt(equation: Equation, place: int, after_division: bool) -> str | None:
    """Why not to multiply by the factor at this place in the equation, if at all."""
    tokens, index = equation.tokens, equation.start + place
    words, gap = tokens.words, tokens.gaps[index]
    left, right = words[index - 1], words[index]
    if "\n" in gap:
        return _ACROSS_LINES
    if len(gap) > 1 or gap == "\t":
        return (
            "this gap can be read in two ways: write * for a product, or a comma between equations"
        )
    if right[0] == "_" and not gap:
        return "this may be a subscript: write * for a product, or one name such as x_1"
    if after_division:
        return "'a/b c' can be read in two ways: write a/b*c or a/(b*c)"
    follows_tag = place >= 3 and _is_tag(words[index - 3 : index])
    if _is_tag(words[index : index + 3]) or (follows_tag and not is_builtin(words[index - 4])):
        return (
            "a number in parentheses may be a label or an index: "
            "write * for a product, x[1] for an index, or # before a label"
        )
    if left in tokens.names and right == "(" and words[index + 2] in (")", ","):
        return f"'{left}' may be a function, which is not supported; for a product write {left}*("
    if is_number(left) and left.endswith("."):
        return f"'{clip(left)}' may number a line: remove it, or write * for a product"
    if (
        is_number(left)
        and "." in left
        and right in ("d", "D")
        and _has_signed_digits(equation, index)
    ):
        return "this may be Fortran's notation: write E for a power of ten, or * for a product"
    return None


def number_complaint(equation: Equation, place: int) -> str:
    """The message for a number that follows a factor, as in `x 2` or `1 000`."""
    tokens, index = equation.tokens, equation.start + place
    if tokens.starts_line(index):
        return _ACROSS_LINES
    if is_number(tokens.words[index - 1]):
        return "two numbers in a row: write one number without gaps, or an operator between them"
    return "expected an operator before this number: * for a product, or ^ for a power"


def _is_tag(words: list[str]) -> bool:
    return words[0::2] == ["(", ")"] and is_number(words[1])


def _has_signed_digits(equation: Equation, index: int) -> bool:
    """Whether the token is the middle of an unbroken run such as 1.5D+03."""
    words, gaps = equation.tokens.words, equation.tokens.gaps
    signed = words[index + 1] in ("+", "-") and words[index + 2].isdecimal()
    return signed and not any(gaps[index : index + 3])

"""One polynomial, or a comparison of some, in variables that are already known."""

from collections.abc import Iterable
from itertools import pairwise

from flint import fmpq_mpoly, fmpq_mpoly_ctx

from rur._errors import InputError
from rur._input import field, limits
from rur._input.expansion import QuotientExpander, Value
from rur._input.formats import ambiguity
from rur._input.grammar import RELATIONS, Equation, Names, Parser, Source, Tokens, clip, layout
from rur._input.objects import object_value
from rur._model import Condition

_DIVIDED = "expected a polynomial, with no unknown in a denominator"


def as_polynomial(item: object, variables: Names, characteristic: int) -> fmpq_mpoly:
    """A polynomial or a number of any kind, not rescaled. Over GF(p) it has integers in [0, p)."""
    if isinstance(item, str):
        return parse_polynomial(item, variables, characteristic)
    expander = QuotientExpander(len(variables), characteristic)
    value = object_value(item, variables, expander)
    if expander.denominators:
        raise InputError(_DIVIDED)
    return _exact(value, characteristic)


def parse_polynomial(text: str, variables: Names, characteristic: int) -> fmpq_mpoly:
    if not isinstance(text, str):
        raise InputError(f"expected a polynomial as a string, not {type(text).__name__}")
    statement = _statement(text, variables, "polynomial")
    for word in statement.words:
        if word in RELATIONS:
            raise statement.tokens.error_at_word(word, "expected a polynomial, not an equation")
    [polynomial], _ = _sides(statement, variables, characteristic)
    return polynomial


def read_conditions(where: str | Iterable[str], variables: Names) -> list[Condition]:
    """Read one condition or several. Each may be a chain, such as 0 < x <= 1."""
    if not isinstance(where, Iterable):
        raise InputError(f"where must be a list of strings, not {type(where).__name__}")
    texts = [where] if isinstance(where, str) else where
    return [condition for text in texts for condition in _read_chain(text, variables)]


def _read_chain(text: str, variables: Names) -> list[Condition]:
    if not isinstance(text, str):
        raise InputError(f"a condition must be a string, not {type(text).__name__}")
    try:
        sides, relations = _sides(_statement(text, variables, "condition"), variables, 0)
    except InputError as error:
        raise InputError(f"in the condition {clip(text, 60)!r}: {error}") from None
    if not relations:
        raise InputError(
            f"the condition {clip(text, 60)!r} must compare polynomials with <, <=, >, >=, == or !="
        )
    pairs = zip(pairwise(sides), relations, strict=True)
    return [Condition(left - right, RELATIONS[relation]) for (left, right), relation in pairs]


def _statement(text: str, variables: Names, kind: str) -> Equation:
    limits.check_size(len(text))
    tokens = Tokens(Source(text))
    statements = layout.split(tokens, by_line=False)
    if len(statements) != 1:
        raise tokens.error(statements[0].stop if statements else 0, f"expected one {kind}")
    ambiguity.check_declared([tokens], variables)
    return statements[0]


def _sides(statement: Equation, variables: Names, p: int) -> tuple[list[fmpq_mpoly], list[str]]:
    expander = QuotientExpander(len(variables), p)
    sides, relations = Parser(variables, expander).chain(statement)
    if expander.denominators:
        raise statement.tokens.error(0, _DIVIDED)
    return [_exact(expander.finish(side), p) for side in sides], relations


def _exact(value: Value, characteristic: int) -> fmpq_mpoly:
    ring = fmpq_mpoly_ctx.get(("x", value.numerator.context().nvars()), "degrevlex")
    if characteristic:
        reduced = field.divide_modulo(value.numerator, value.denominator, characteristic)
        return fmpq_mpoly(reduced, ring)
    return fmpq_mpoly(value.numerator, ring) / value.denominator

"""One polynomial, or some conditions, in variables that are already known."""

from collections.abc import Iterable

from flint import fmpq_mpoly

from rur._errors import InputError
from rur._input import field, limits
from rur._input.expansion import expanded
from rur._input.formats import Context, ambiguity, translated
from rur._input.grammar import Equation, Names, Source, Tokens, clip, layout
from rur._input.objects import object_statements, symbolic
from rur._input.statements import Statement, conditions, written
from rur._model import Condition, rational_ring


def as_polynomial(item: object, variables: Names, characteristic: int) -> fmpq_mpoly:
    """A polynomial or a number of any kind, not rescaled. Over GF(p) it has integers in [0, p)."""
    statement = _expression(item, variables, characteristic)
    [(value, _)], expander = expanded(len(variables), characteristic, statement.read)
    if expander.atoms.by_place:
        raise statement.blame(
            "expected rational coefficients, and no root, angle or complex number"
        )
    if expander.denominators:
        raise statement.blame("expected a polynomial, with no unknown in a denominator")
    ring = rational_ring(len(variables))
    if characteristic:
        reduced = field.divide_modulo(value.numerator, value.denominator, characteristic)
        return fmpq_mpoly(reduced, ring)
    return fmpq_mpoly(value.numerator, ring) / value.denominator


def read_formula(item: object, variables: Names) -> Condition:
    """An expression over Q, as the condition that it is zero."""
    [condition] = conditions(_expression(item, variables, 0), variables, 0)
    return condition


def read_conditions(where: object, variables: Names, characteristic: int) -> list[Condition]:
    """Read one condition or several. Each may be a chain, such as 0 < x <= 1."""
    items = [where] if isinstance(where, str) or symbolic.is_symbolic(where) else where
    if not isinstance(items, Iterable):
        raise InputError(f"where must be a list of conditions, not {type(where).__name__}")
    return [
        condition for item in items for condition in _read_chain(item, variables, characteristic)
    ]


def _read_chain(item: object, variables: Names, p: int) -> list[Condition]:
    if symbolic.is_relation(item):
        statements = object_statements(item, variables, p, "a condition")
    elif isinstance(item, str):
        equations = _equations(Source(item, f"in the condition {clip(item, 60)!r}"), variables)
        if not equations or not all(equation.relations for equation in equations):
            raise InputError(
                f"the condition {clip(item, 60)!r} must compare with <, <=, >, >=, == or !="
            )
        statements = written(equations, variables)
    else:
        kind = type(item).__name__
        raise InputError(f"a condition must be a string or a SymPy relation, not {kind}")
    return [condition for chain in statements for condition in conditions(chain, variables, p)]


def _expression(item: object, variables: Names, characteristic: int) -> Statement:
    if isinstance(item, str):
        equations = _equations(source := Source(item), variables)
        if len(equations) != 1:
            raise (
                equations[1].blame("expected one polynomial")
                if equations
                else source.error(0, "expected one polynomial")
            )
        if relations := equations[0].relations:
            raise equations[0].tokens.error_at_word(
                relations[0], "expected a polynomial, not an equation"
            )
        return written(equations, variables)[0]
    statements = object_statements(item, variables, characteristic, "the polynomial")
    if len(statements) != 1 or statements[0].is_condition:
        raise InputError(f"expected one polynomial, not a {type(item).__name__}")
    return statements[0]


def _equations(source: Source, variables: Names) -> list[Equation]:
    limits.check_size(len(source.text))
    tokens, dialect = Tokens(source), Context(variables).dialect
    if is_foreign := dialect.is_in(tokens):
        tokens = Tokens(source, has_tails=False)
    equations = layout.split(tokens, by_line=False)
    if is_foreign:
        listed = tokens.listed()
        tokens, equations = translated(
            tokens, [listed[e.start : e.stop] for e in equations], dialect
        )
    ambiguity.check_declared([tokens], variables)
    return equations

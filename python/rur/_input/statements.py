"""From equations and conditions of any kind to a system, or else to a problem."""

from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from functools import partial
from itertools import chain
from typing import NamedTuple

from flint import fmpq_mpoly

from rur._input import field
from rur._input.expansion import FunctionExpander, Value, expanded
from rur._input.grammar import Equation, Names, Parser
from rur._model import NOT_ZERO, ZERO, Condition, Hints, Problem, System, rational_ring
from rur._model.atoms import Blame

Differences = list[tuple[Value, frozenset[int]]]  # each with the signs that it may have

_KEPT_DECIMALS = 1000


class Statement(NamedTuple):
    """An equation, or a chain of conditions, that is still to be multiplied out."""

    read: Callable[[FunctionExpander], Differences]
    is_condition: bool
    blame: Blame


def written(equations: Iterable[Equation], variables: Names) -> list[Statement]:
    parsers: dict[FunctionExpander, Parser] = {}  # the last one, for the next equation

    def read(equation: Equation, expander: FunctionExpander) -> Differences:
        if expander not in parsers:
            parsers.clear()
            parsers[expander] = Parser(variables, expander)
        return parsers[expander].differences(equation)

    return [Statement(partial(read, e), e.is_condition, e.blame) for e in equations]


def joined(hints: Iterable[Hints]) -> Hints:
    kinds = zip(*filter(any, hints), strict=True)
    return Hints(*map(tuple, map(chain.from_iterable, kinds)))


def posed(
    statements: Sequence[Statement], variables: Names, characteristic: int, hints: Hints
) -> System | Problem:
    def read(expander: FunctionExpander) -> list[Value]:
        equations = (statement for statement in statements if not statement.is_condition)
        return [value for equation in equations for value, _ in equation.read(expander)]

    values, expander = expanded(len(variables), characteristic, read)
    if decimals := (*hints.decimals, *expander.decimals):
        hints = hints._replace(decimals=decimals[:_KEPT_DECIMALS])
    polynomials = (value.numerator for value in values)
    system = field.normal_system(
        variables, characteristic, polynomials, expander.denominators, hints
    )
    chains = [conditions(s, variables, characteristic) for s in statements if s.is_condition]
    if not (chains or expander.atoms.by_place):
        return system
    links = tuple(chain.from_iterable(chains))
    parts = system.polynomials, system.denominators, hints, expander.atoms
    return Problem(variables, characteristic, *parts, links)


def conditions(statement: Statement, variables: Names, characteristic: int) -> list[Condition]:
    """A chain has atoms and divisors of its own: they select points, and change no equation."""
    differences, expander = expanded(len(variables), characteristic, statement.read)
    if characteristic and any(signs not in (ZERO, NOT_ZERO) for _, signs in differences):
        raise statement.blame(f"GF({characteristic}) has no order: compare with != or ==")
    ring = rational_ring(differences[0][0].numerator.context().nvars())
    divisors = [fmpq_mpoly(q, ring) for q in expander.denominators]
    return [
        Condition(
            fmpq_mpoly(value.numerator, ring),
            tuple((q, Counter(value.poles)[i] % 2 == 1) for i, q in enumerate(divisors)),
            expander.atoms,
            signs,
            statement.blame,
        )
        for value, signs in differences
    ]

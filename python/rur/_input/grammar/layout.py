"""Where one equation ends and the next begins."""

from itertools import pairwise
from typing import NamedTuple

from rur._errors import InputError
from rur._input.grammar.tokens import (
    BRACKETS,
    DEFINERS,
    EQUALS,
    OPERATORS,
    POWERS,
    RELATIONS,
    SEPARATORS,
    SIGNS,
    Tokens,
    is_number,
)

_LIST_ENDS = {"[": "]", "{": "}"}
_INEQUALITIES = RELATIONS.keys() - EQUALS
_GOES_ON = OPERATORS | DEFINERS


class Equation(NamedTuple):
    """The tokens from `start` up to `stop`. There is at least one."""

    tokens: Tokens
    start: int
    stop: int

    @property
    def words(self) -> list[str]:
        return self.tokens.words[self.start : self.stop]

    @property
    def relations(self) -> list[str]:
        return list(filter(RELATIONS.__contains__, self.words))

    @property
    def is_condition(self) -> bool:
        return not _INEQUALITIES.isdisjoint(self.words)

    def blame(self, message: str) -> InputError:
        return self.tokens.error(self.start, message)


def is_list(tokens: Tokens, start: int = 0) -> bool:
    return tokens.words[start] in _LIST_ENDS


def split(tokens: Tokens, start: int = 0, *, by_line: bool = True) -> list[Equation]:
    """The equations from token `start` on.

    A comma or a semicolon ends one. With `by_line`, so does the end of a line, unless it comes
    after an operator, inside parentheses or inside a list.
    """
    words, gaps, stop = tokens.words, tokens.gaps, len(tokens)
    if is_list(tokens, start):
        start, stop, by_line = start + 1, _end_of_list(tokens, start), False
    equations = []
    opened: list[int] = []
    for index in range(start, stop):
        word = words[index]
        if opened:
            if word == BRACKETS[words[opened[-1]]]:
                opened.pop()
        elif word == ")":
            raise tokens.error(index, "this ')' closes nothing")
        elif word in SEPARATORS:
            if index == start:
                raise tokens.error(index, f"expected an equation before '{word}'")
            _refuse_decimal_comma(tokens, index)
            equations.append(Equation(tokens, start, index))
            start = index + 1
        elif by_line and "\n" in gaps[index] and index > start and words[index - 1] not in _GOES_ON:
            equations.append(Equation(tokens, start, index))
            start = index
        if word in BRACKETS:
            opened.append(index)
    if opened:
        raise tokens.error(opened[-1], f"this '{words[opened[-1]]}' is never closed")
    if start < stop:
        equations.append(Equation(tokens, start, stop))
    for previous, equation in pairwise(equations):
        if previous.stop == equation.start:
            _refuse_possible_continuation(previous, equation)
    return equations


def _end_of_list(tokens: Tokens, start: int) -> int:
    opening = tokens.words[start]
    last = len(tokens) - (2 if tokens.words[-2] == ";" else 1)
    if tokens.words[last] != _LIST_ENDS[opening]:
        raise tokens.error(
            start,
            f"'{opening}' starts a list of equations, so the text must end with "
            f"'{_LIST_ENDS[opening]}'; to group terms, use parentheses",
        )
    return last


def _refuse_decimal_comma(tokens: Tokens, index: int) -> None:
    left, comma, right = tokens.words[index - 1 : index + 2]
    touches_digits = is_number(left) and right[:1].isdecimal()
    if comma != "," or not touches_digits or tokens.gaps[index] or tokens.gaps[index + 1]:
        return
    if tokens.words[index - 2] not in POWERS:
        raise tokens.error(
            index,
            "this comma may be part of a number: write a decimal with a point, as in 1.5, "
            "thousands without a separator, or a space after the comma to start a new equation",
        )


def _refuse_possible_continuation(previous: Equation, equation: Equation) -> None:
    """Check two equations that only a line end parts."""
    first = equation.tokens.words[equation.start]
    if first not in OPERATORS:
        return
    advice = f"to continue the previous line, move the '{first}' to its end"
    if first not in SIGNS:
        raise equation.tokens.error(equation.start, f"a line cannot start with '{first}': {advice}")
    # Joined, two lines that each have a relation would not be an equation.
    if not (previous.relations and equation.relations):
        raise equation.tokens.error(
            equation.start,
            f"a line that starts with '{first}' can be read in two ways: {advice}; "
            "to start a new equation, end the previous line with a comma",
        )

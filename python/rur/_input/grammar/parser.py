"""The grammar of one equation or condition, multiplied out as it is read.

    chain    = sum {relation sum}
    sum      = term {("+" | "-") term}
    term     = factor {("*" | "/") factor | implicit factor | tail}
    factor   = {"+" | "-"} atom [("^" | "**") factor | superscript]
    atom     = number | name | "(" sum ")"

An implicit factor starts with a name or a parenthesis. A tail, such as *x^2*y, is one token.
Exponents hold no name.
"""

from collections.abc import Iterator
from functools import reduce
from typing import NoReturn

from flint import fmpz

from rur._errors import LimitError
from rur._input import limits
from rur._input.expansion import QuotientExpander, Value, check_divisor
from rur._input.grammar import implicit
from rur._input.grammar.characters import FROM_SUPERSCRIPT, ROOT_ADVICE
from rur._input.grammar.expanded import TermReader
from rur._input.grammar.layout import Equation
from rur._input.grammar.names import Names
from rur._input.grammar.source import clip
from rur._input.grammar.tokens import (
    END,
    EQUALS,
    POWERS,
    RELATIONS,
    SIGNS,
    is_number,
    is_superscript,
    is_tail,
    name_and_exponent,
    tail_factors,
)


class Parser:
    """Reads the equations of one system, whose names must all be among the variables."""

    def __init__(self, variables: Names, expander: QuotientExpander) -> None:
        self._expander = expander
        self._variables = {name: expander.variable(i) for i, name in enumerate(variables)}
        self._characteristic = expander.characteristic
        self._term_reader = TermReader(variables, expander)
        self._known_powers: dict[tuple[str, str], Value] = {}  # x^2, which a file repeats often

    def parse(self, equation: Equation) -> Value:
        """The left side minus the right."""
        (left, *right), relations = self.chain(equation)
        if relations not in ([], ["="], ["=="]):
            places = [i for i, word in enumerate(self._words) if word in RELATIONS]
            for place, relation in zip(places, relations, strict=True):
                if relation not in EQUALS:
                    self._fail(place, "only equations can be solved, not inequalities")
            self._fail(places[1], "an equation has one '=': put a comma between equations")
        try:
            return self._expander.finish(self._expander.add(left, -right[0]) if right else left)
        except LimitError as error:
            raise self._located(error) from None

    def chain(self, equation: Equation) -> tuple[list[Value], list[str]]:
        """The sides, and the relations between them."""
        self._equation = equation
        self._words = [*equation.words, END]
        self._gaps = equation.tokens.gaps[equation.start : equation.stop]
        self._index = 0
        self._depth = 0
        try:
            sides, relations = [self._sum()], []
            while self._words[self._index] in RELATIONS:
                relations.append(self._words[self._index])
                self._index += 1
                sides.append(self._sum())
        except LimitError as error:
            raise self._located(error) from None
        self._expect(END)
        return sides, relations

    def _located(self, error: LimitError) -> LimitError:
        last_read = self._equation.start + max(self._index - 1, 0)
        return self._equation.tokens.limit_error(last_read, str(error))

    def _sum(self) -> Value:
        return self._expander.sum(self._terms())

    def _terms(self) -> Iterator[Value]:
        while True:
            values, self._index = self._term_reader.read(self._words, self._gaps, self._index)
            yield from values or [self._term()]  # whose first factor takes the sign
            if self._words[self._index] not in SIGNS:
                return

    def _term(self) -> Value:
        value = self._factor()
        after_division = False
        while True:
            word = self._words[self._index]
            if word == "*":
                self._index += 1
                factor = self._factor()
            elif word == "/":
                self._index += 1
                start = self._index
                factor = self._inverse(self._factor(), start)
            elif word == "(" or word in self._variables:
                if doubt := implicit.doubt(self._equation, self._index, after_division):
                    self._fail(self._index, doubt)
                factor = self._factor()
            elif is_tail(word):
                factor = self._tail()
            else:
                return value
            after_division = word == "/"
            value = self._expander.multiply(value, factor)

    def _tail(self) -> Value:
        self._index += 1
        factors = map(self._tail_factor, tail_factors(self._words[self._index - 1]))
        return reduce(self._expander.multiply, factors)

    def _tail_factor(self, factor: str) -> Value:
        name, exponent = name_and_exponent(factor)
        key = name, str(exponent)
        if key not in self._known_powers:
            self._known_powers[key] = self._expander.power(self._variables[name], fmpz(exponent))
        return self._known_powers[key]

    def _factor(self) -> Value:
        words = self._words
        negative = False
        while words[self._index] in SIGNS:
            negative ^= words[self._index] == "-"
            self._index += 1
        start = self._index
        value = self._atom()
        if words[self._index] in POWERS or is_superscript(words[self._index]):
            value = self._known_power(start) or self._power(value, start)
        return -value if negative else value

    def _atom(self) -> Value:
        word = self._words[self._index]
        self._index += 1
        if word in self._variables:
            return self._variables[word]
        if is_number(word):
            value = self._expander.number(word)
            try:
                check_divisor(value.denominator, self._characteristic)
            except ZeroDivisionError as reason:
                self._fail(self._index - 1, f"this decimal is a {reason}")
            return value
        if word != "(":
            self._unexpected(self._index - 1, "a number, a variable or '('")
        self._descend()
        value = self._sum()
        self._expect(")")
        self._depth -= 1
        return value

    def _known_power(self, start: int) -> Value | None:
        """The value of a `name ^ digits` that was met before, if nothing after it interferes."""
        words = self._words
        if words[self._index] not in POWERS:
            return None
        value = self._known_powers.get((words[start], words[self._index + 1]))
        if value is None or words[start + 3] in POWERS or is_superscript(words[start + 3]):
            return None
        self._index = start + 3
        return value

    def _power(self, base: Value, start: int) -> Value:
        exponent = self._exponent()
        if exponent < 0:
            base = self._inverse(base, start)
        value = self._expander.power(base, abs(exponent))
        name = self._words[start]
        if name in self._variables and self._index == start + 3 and exponent > 1:
            self._known_powers[name, self._words[start + 2]] = value
        return value

    def _exponent(self) -> fmpz:
        operator = self._words[self._index]
        self._index += 1
        if is_superscript(operator):
            return fmpz(operator.translate(FROM_SUPERSCRIPT).removeprefix("+"))
        start = self._index
        if self._words[start : start + 2] == ["1", "/"]:
            self._fail(start, f"'^1/' can be read in two ways: drop the ^1, or, {ROOT_ADVICE}")
        # An exponent is an integer, not an element of the field.
        characteristic, self._characteristic = self._characteristic, 0
        self._descend()
        exponent = self._expander.as_number(self._constant_factor())
        self._depth -= 1
        self._characteristic = characteristic
        if exponent.q != 1:
            self._fail(start, f"an exponent must be an integer; {ROOT_ADVICE}")
        return exponent.p

    def _constant_factor(self) -> Value:
        """A factor that has no unknown, even as written."""
        start = self._index
        value = self._factor()
        for index in range(start, self._index):
            if self._words[index] in self._variables or is_tail(self._words[index]):
                self._fail(index, "an exponent cannot hold an unknown")
        return value

    def _inverse(self, divisor: Value, start: int) -> Value:
        try:
            return self._expander.inverse(divisor, self._characteristic)
        except ZeroDivisionError as reason:
            self._fail(start, str(reason))

    def _descend(self) -> None:
        self._depth += 1
        if self._depth > limits.NESTING:
            raise LimitError(f"the nesting is deeper than the limit of {limits.NESTING}")

    def _expect(self, expected: str) -> None:
        word = self._words[self._index]
        if word == expected:
            self._index += 1
        elif is_number(word):
            self._fail(self._index, implicit.number_complaint(self._equation, self._index))
        else:
            self._unexpected(self._index, "an operator")

    def _unexpected(self, index: int, expected: str) -> NoReturn:
        word = self._words[index]
        if word == END:
            self._fail(index - 1, f"expected {expected} after '{self._words[index - 1]}'")
        advice = "; to group terms, use parentheses" if word in ("[", "{") else ""
        self._fail(index, f"expected {expected}, not '{clip(word)}'{advice}")

    def _fail(self, index: int, message: str) -> NoReturn:
        raise self._equation.tokens.error(self._equation.start + index, message)

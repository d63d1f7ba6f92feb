"""The grammar of one equation or condition, multiplied out as it is read.

    chain    = sum {relation sum}
    sum      = term {("+" | "-") term}
    term     = factor {("*" | "/") factor | implicit factor | tail}
    factor   = {"+" | "-"} atom [("^" | "**") factor | superscript]
    atom     = number | name | "(" sum ")" | constant | function [power] "(" sum ["," sum] ")"

An implicit factor starts with anything but a number. A tail, such as *x^2*y, is one token.
Exponents are rational. Functions and constants come as `dialects` spell them.
"""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial, reduce
from itertools import pairwise
from typing import NoReturn

from flint import fmpq, fmpz

from rur._errors import InputError, LimitError
from rur._input import limits
from rur._input.expansion import FUNCTIONS, FunctionExpander, Value, check_divisor
from rur._input.grammar import implicit
from rur._input.grammar.characters import FROM_SUPERSCRIPT
from rur._input.grammar.expanded import TermReader
from rur._input.grammar.layout import Equation
from rur._input.grammar.names import Names
from rur._input.grammar.source import clip
from rur._input.grammar.tokens import (
    END,
    POWERS,
    RELATIONS,
    SIGNS,
    is_builtin,
    is_number,
    is_superscript,
    is_tail,
    name_and_exponent,
    tail_factors,
)
from rur._model import ZERO

_BUILTIN = "\\"


class Parser:
    """Reads the equations of one system, whose names must all be among the variables."""

    def __init__(self, variables: Names, expander: FunctionExpander) -> None:
        self._expander = expander
        self._variables = {name: expander.variable(i) for i, name in enumerate(variables)}
        self._characteristic = expander.characteristic
        self._term_reader = TermReader(variables, expander)
        self._known_powers: dict[tuple[str, str], Value] = {}  # x^2, which a file repeats often

    def differences(self, equation: Equation) -> list[tuple[Value, frozenset[int]]]:
        """Each side less the next, with the signs that it may have. A lone side is to be zero."""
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
            self._expect(END)
            add, finish = self._expander.add, self._expander.finish
            pairs = zip(pairwise(sides), relations, strict=True)
            chain = [(finish(add(a, -b)), RELATIONS[relation]) for (a, b), relation in pairs]
            return chain or [(finish(sides[0]), ZERO)]
        except LimitError as error:
            last_read = equation.start + max(self._index - 1, 0)
            raise equation.tokens.limit_error(last_read, str(error)) from None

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
            elif word == "(" or word in self._variables or is_builtin(word):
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
        if is_builtin(word):
            return self._builtin(word[1:], self._index - 1)
        if word != "(":
            self._unexpected(self._index - 1, "a number, a variable or '('")
        self._descend()
        value = self._sum()
        self._expect(")")
        self._depth -= 1
        return value

    def _builtin(self, name: str, start: int) -> Value:
        expander = self._expander
        if name in ("pi", "i"):
            with self._at(start):
                return expander.pi() if name == "pi" else expander.imaginary_unit()
        exponent = None if self._words[self._index] == "(" else self._power_of_a_function()
        self._expect("(")
        self._descend()
        argument, second = self._sum(), fmpq(0)
        if name not in FUNCTIONS:
            self._expect(",")
            second = self._rational(self._sum, f"the second argument of {name}")
            if second.q != 1 or second <= 0:
                self._fail(self._index - 1, f"{name} takes a positive integer after its comma")
        self._expect(")")
        self._depth -= 1
        with self._at(start):
            if name == "rational":
                value = expander.multiply(argument, self._inverse(expander.constant(second), start))
            elif name == "surd" and second.p % 2:
                value = expander.root(argument, second.p, "real")
            elif second:
                value = expander.rational_power(argument, 1 / second)
            else:
                value = expander.apply(name, argument)
        return value if exponent is None else expander.power(value, exponent)

    def _power_of_a_function(self) -> fmpz:
        """As in sin^2(x)."""
        self._index += 1 + (self._words[self._index] in POWERS)
        digits = self._words[self._index - 1].translate(FROM_SUPERSCRIPT)
        if not digits.isdecimal():
            self._fail(self._index - 1, "put this power after the argument, as in sin(x)^-1")
        return fmpz(digits)

    @contextmanager
    def _at(self, index: int) -> Iterator[None]:
        """Put the place in the expander's errors, and in those that its new atoms lead to."""
        self._expander.blame = partial(self._equation.tokens.error, self._equation.start + index)
        try:
            yield
        except InputError as error:
            raise error if error.line else self._expander.blame(str(error)) from None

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
        if exponent.q > 1:
            with self._at(start):
                base = self._expander.root(base, exponent.q, "positive")
        if exponent < 0:
            base = self._inverse(base, start)
        value = self._expander.power(base, abs(exponent.p))
        name = self._words[start]
        if name in self._variables and self._index == start + 3 and exponent > 1:
            self._known_powers[name, self._words[start + 2]] = value
        return value

    def _exponent(self) -> fmpq:
        operator = self._words[self._index]
        self._index += 1
        if is_superscript(operator):
            return fmpq(fmpz(operator.translate(FROM_SUPERSCRIPT).removeprefix("+")))
        start = self._index
        if self._words[start : start + 2] == ["1", "/"]:
            self._fail(start, "'^1/' can be read in two ways: drop the ^1, or write ^(1/2)")
        return self._rational(self._factor, "an exponent")

    def _rational(self, read: Callable[[], Value], role: str) -> fmpq:
        """A number that is rational even as written, and not an element of the field."""
        characteristic, self._characteristic = self._characteristic, 0
        start = self._index
        self._descend()
        value = read()
        self._depth -= 1
        self._characteristic = characteristic
        for index, word in enumerate(self._words[start : self._index], start):
            if word in self._variables or is_tail(word):
                self._fail(index, f"{role} cannot hold an unknown")
        if value.poles or not value.numerator.is_constant():
            self._fail(start, f"{role} must be written as a rational number")
        return self._expander.as_number(value)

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
            self._unexpected(
                self._index, "an operator" if expected in (END, ")") else f"'{expected}'"
            )

    def _unexpected(self, index: int, expected: str) -> NoReturn:
        word = self._words[index]
        if word == END:
            self._fail(index - 1, f"expected {expected} after '{self._words[index - 1]}'")
        advice = "; to group terms, use parentheses" if word in ("[", "{") else ""
        self._fail(index, f"expected {expected}, not '{clip(word.lstrip(_BUILTIN))}'{advice}")

    def _fail(self, index: int, message: str) -> NoReturn:
        raise self._equation.tokens.error(self._equation.start + index, message)

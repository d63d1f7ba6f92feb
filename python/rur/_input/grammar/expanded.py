"""The fast path for terms that are already multiplied out, such as -3/4*x^2*y or 2.5 x y^3.

It takes only whole terms about which the parser would have no doubt, and refuses nothing. Any
other term is left to the parser.
"""

from collections import defaultdict

from rur._input import limits
from rur._input.expansion import Monomial, QuotientExpander, Value
from rur._input.grammar.names import Names
from rur._input.grammar.tokens import (
    END,
    POWERS,
    RELATIONS,
    SIGNS,
    is_number,
    is_tail,
    name_and_exponent,
    tail_factors,
)

_AFTER_A_TERM = SIGNS | frozenset(RELATIONS) | {")", END}
_LONGEST_NUMBER = 300  # characters; a longer one takes more time than the parser adds
_MOST_VARIABLES = 100  # with more, listing every exponent of a term is the slower way
_BATCH = 50_000  # terms held as Python objects at one time
_EXPONENTS = {str(k): k for k in range(1000)}


class TermReader:
    def __init__(self, variables: Names, expander: QuotientExpander) -> None:
        self._places = {name: place for place, name in enumerate(variables)}
        self._expander = expander
        self._factors: dict[str, tuple[int, int]] = {}  # the place and exponent of x^2

    def read(self, words: list[str], gaps: list[str], index: int) -> tuple[list[Value], int]:
        """Values that add up to a run of terms from `index` on, and where that run stops."""
        if len(self._places) > _MOST_VARIABLES:
            return [], index
        by_denominator: dict[int, dict[Monomial, int]] = defaultdict(dict)
        for _ in range(_BATCH):
            if (term := self._term(words, gaps, index)) is None:
                break
            numerator, denominator, monomial, index = term
            terms = by_denominator[denominator]
            terms[monomial] = terms.get(monomial, 0) + numerator
            if words[index] not in SIGNS:
                break
        return [self._expander.polynomial(terms, d) for d, terms in by_denominator.items()], index

    def _term(
        self, words: list[str], gaps: list[str], index: int
    ) -> tuple[int, int, Monomial, int] | None:
        """The numerator, denominator, monomial and end of a term, if it is a plain one."""
        places = self._places
        sign = -1 if words[index] == "-" else 1
        index += words[index] in SIGNS

        numerator = denominator = 1
        if words[index] not in places:
            if (number := _number(words[index])) is None:
                return None
            numerator, denominator = number
            index += 1
            if words[index] == "/":
                if not (divisor := _integer(words[index + 1])) or words[index + 2] in places:
                    return None
                denominator *= divisor
                index += 2
            if words[index] == "*" and words[index + 1] in places:
                index += 1
            elif words[index] in places and not (
                words[index - 1].isdecimal() and _is_tight(words[index], gaps[index])
            ):
                return None

        exponents = [0] * len(places)
        index = self._multiply(exponents, words, gaps, index)
        # A division after 1 is left to the parser, which refuses x^1/2.
        is_divided = words[index] == "/" and words[index - 1] != "1"
        if is_divided and (divisor := _integer(words[index + 1])):
            denominator *= divisor
            index += 2

        if words[index] not in _AFTER_A_TERM or sum(exponents) > limits.DEGREE:
            return None
        if (p := self._expander.characteristic) and denominator % p == 0:
            return None
        return sign * numerator, denominator, tuple(exponents), index

    def _multiply(self, exponents: list[int], words: list[str], gaps: list[str], index: int) -> int:
        """Add the plain powers from `index` on to the exponents, and return where they stop."""
        places = self._places
        while (place := places.get(words[index])) is not None:
            if words[index + 1] in POWERS and words[index + 2] in _EXPONENTS:
                exponents[place] += _EXPONENTS[words[index + 2]]
                index += 3
            else:
                exponents[place] += 1
                index += 1
            if words[index] == "*" and words[index + 1] in places:
                index += 1
            elif words[index] in places and not _is_tight(words[index], gaps[index]):
                return index
        known = self._factors
        while words[index] not in _AFTER_A_TERM and is_tail(words[index]):
            for factor in tail_factors(words[index]):
                place, exponent = known.get(factor) or self._learn(factor)
                exponents[place] += exponent
            index += 1
        return index

    def _learn(self, factor: str) -> tuple[int, int]:
        name, exponent = name_and_exponent(factor)
        return self._factors.setdefault(factor, (self._places[name], exponent))


def _is_tight(name: str, gap: str) -> bool:
    """Whether a name after this gap is plainly an implicit factor."""
    return gap == " " or (not gap and name[0] != "_")


def _integer(word: str) -> int | None:
    return int(word) if word.isdecimal() and len(word) <= _LONGEST_NUMBER else None


def _number(word: str) -> tuple[int, int] | None:
    """The numerator and denominator of a number of modest size."""
    if len(word) > _LONGEST_NUMBER:
        return None
    if word.isdecimal():
        return int(word), 1
    if not is_number(word):
        return None
    mantissa, _, exponent = word.lower().partition("e")
    whole, _, fraction = mantissa.partition(".")
    digits, shift = int(whole + fraction), int(exponent or 0) - len(fraction)
    if abs(shift) > _LONGEST_NUMBER:
        return None
    return (digits * 10**shift, 1) if shift >= 0 else (digits, 10**-shift)

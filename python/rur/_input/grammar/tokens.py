"""From text to tokens: numbers, names, superscripts and punctuation.

Most of a large file is the *tails* of terms, as `*x^2*y` is in `3*x^2*y + 1`. Such a tail is one
token, where it touches a complete operand and what follows it can change none of its factors.
"""

import re
from collections.abc import Sequence
from copy import copy
from functools import cache
from itertools import islice
from typing import NamedTuple

from rur._errors import InputError, LimitError
from rur._input import limits
from rur._input.grammar import characters, sessions
from rur._input.grammar.characters import SUBSCRIPT_DIGITS, SUPERSCRIPT_DIGITS
from rur._input.grammar.source import Source

END = ""
SIGNS = frozenset("+-")
POWERS = frozenset(("^", "**"))
EQUALS = frozenset(("=", "==", "~"))
SEPARATORS = frozenset((",", ";", "&&", "&", "∧"))
BRACKETS = {"(": ")", "[": "]", "{": "}"}
DEFINERS = frozenset((":", ":="))
# What only a `dialect` or a pasted script gives a meaning to.
FOREIGN = DEFINERS | {"//", "->"} | set("√∛∜|°.'\"@$")
# Each relation, with the signs of left - right for which it holds.
RELATIONS = {
    spelling: frozenset(signs)
    for spellings, signs in [
        ("= == ~", (0,)),
        ("!= <> ~= ≠", (-1, 1)),
        ("<", (-1,)),
        (">", (1,)),
        ("<= ≤ ⩽ ≦", (-1, 0)),
        (">= ≥ ⩾ ≧", (0, 1)),
    ]
    for spelling in spellings.split()
}
OPERATORS = SIGNS | POWERS | frozenset(RELATIONS) | {"*", "/"}
PUNCTUATION = OPERATORS | SEPARATORS | {*BRACKETS, *BRACKETS.values()}

_TAILS_AT_ONCE = 1000  # few enough for their factors to stay in the cache
_INDEX = "(?:0|[1-9][0-9]*)"
_TAIL_FACTOR = rf"""
    \* _*[A-Za-z][A-Za-z0-9_]* (?: \[ {_INDEX} \] )? (?: (?: \^ | \*\* ) [0-9]{{1,3}} )?
    (?= \*[^*] | [ \n]* (?: [-+,;=)] | \Z ) )
"""
_TAIL = rf"| (?<= [0-9A-Za-z)\]] ) (?: {_TAIL_FACTOR} ){{1,100}}"


@cache
def _pattern(has_tails: bool) -> re.Pattern[str]:
    return re.compile(
        rf"""(
            -> | [-+^] {_TAIL if has_tails else ""}
          | \*\*? | <> | [=<>~:]=? | != | && | //
          | (?: [0-9]+ \.? [0-9]* | \. [0-9]+ ) (?: [eE] [-+]? [0-9]+ )?    # a number
          | _* [^\W\d_{SUPERSCRIPT_DIGITS}] [^\W{SUPERSCRIPT_DIGITS}]*      # a name
            (?: (?<= _ ) \{{ [0-9A-Za-z]+ (?: , [0-9A-Za-z]+ )* \}} )?      # and its indices
            (?: \[ \ * {_INDEX} (?: \ *,\ * {_INDEX} )* \ * \]
              | \( {_INDEX} (?: , {_INDEX} )* \) )*
          | [⁺⁻]? [{SUPERSCRIPT_DIGITS}]+
          | [^ \t\n\f]
        )""",
        re.VERBOSE,
    )


def is_number(word: str) -> bool:
    return word != "." and word != END and word[0] in "0123456789."


def is_superscript(word: str) -> bool:
    return word != END and word[-1] in SUPERSCRIPT_DIGITS


def is_tail(word: str) -> bool:
    return word[:1] == "*" and word not in OPERATORS


def is_builtin(word: str) -> bool:
    """Whether it is a function or a constant, as `dialect` spells them: no name can be."""
    return word[:1] == "\\" and len(word) > 1


def tail_factors(tail: str) -> list[str]:
    """Each as `name` or `name^digits`."""
    return tail[1:].replace("**", "^").split("*")


def name_and_exponent(factor: str) -> tuple[str, int]:
    name, _, exponent = factor.partition("^")
    return name, int(exponent or 1)


class Token(NamedTuple):
    word: str
    gap: str
    origin: int  # the index of the token in the text that it stands for


class Tokens:
    """The tokens of a text, as plain strings: a large file has millions of them.

    `words` ends with `END`, and `gaps[i]` is the white space before `words[i]`. `vocabulary` holds
    each distinct word, `names` and `numbers` those of that kind, and `multiplied` the names that
    are in a tail. Positions are worked out only for an error.
    """

    def __init__(self, source: Source, has_tails: bool = True) -> None:
        self.source, self._pattern = source, _pattern(has_tails)
        self._text = sessions.without_marks(characters.to_ascii(source.without_comments()))
        self._origins: list[int] | None = None
        pieces = self._pattern.split(self._text)
        self.gaps: list[str] = pieces[0::2]
        self.words: list[str] = [*pieces[1::2], END]
        if "[" in self._text:
            self.words = [word.replace(" ", "") for word in self.words]
        self._classify()

    def listed(self) -> list[Token]:
        origins = self._origins or range(len(self))
        return list(map(Token, self.words[:-1], self.gaps, origins))

    def replaced(self, tokens: Sequence[Token]) -> "Tokens":
        """Other tokens, whose errors point into the same text."""
        new = copy(self)
        new.words = [*(token.word for token in tokens), END]
        new.gaps = [*(token.gap for token in tokens), ""]
        new._origins = [*(token.origin for token in tokens), len(self._text)]
        new._classify()
        return new

    def refuse_foreign(self) -> None:
        for word in self.vocabulary:
            if word in FOREIGN:
                raise self.error_at_word(word, characters.complaint(word))

    def _classify(self) -> None:
        self.vocabulary = dict.fromkeys(self.words)
        self.names: dict[str, None] = {}
        self.numbers: list[str] = []
        tails = []
        for word in self.vocabulary:
            if word == END or word in PUNCTUATION or word in FOREIGN:
                continue
            if word[0] == "*":
                tails.append(word)
            elif is_number(word):
                self.numbers.append(word)
            elif not (is_superscript(word) or is_builtin(word)):
                self.names[word] = None
        self.multiplied = _names_in(tails) if tails else {}
        self.names |= self.multiplied
        for name in self.names:
            self._check_name(name)

    def __len__(self) -> int:
        return len(self.words) - 1

    def starts_line(self, index: int) -> bool:
        return "\n" in self.gaps[index]

    def is_operand(self, name: str) -> bool:
        """Whether this name is computed with somewhere, and not just called."""
        return name in self.multiplied or any(
            word == name
            and after not in BRACKETS
            and (before in OPERATORS or after in OPERATORS or (before, after) == ("(", ")"))
            for before, word, after in zip(
                [END, *self.words], self.words, self.words[1:], strict=False
            )
        )

    def error(self, index: int, message: str) -> InputError:
        return self.source.error(self._offset(index), message)

    def error_at(self, token: Token, message: str) -> InputError:
        return self.replaced([token]).error(0, message)

    def error_at_word(self, word: str, message: str) -> InputError:
        """An error at the first appearance of the word."""
        return self.source.error(self._offset_of_word(word), message)

    def limit_error(self, index: int, message: str) -> LimitError:
        return LimitError(self.source.annotate(self._offset(index), message))

    def _offset(self, index: int) -> int:
        index = self._origins[index] if self._origins else index
        match = next(islice(self._pattern.finditer(self._text), index, None), None)
        return match.start() if match else len(self._text.rstrip())

    def _offset_of_word(self, word: str) -> int:
        in_tail = re.compile(rf"(?<=\*){re.escape(word)}(?![\w\[])")
        for index, token in enumerate(self.words):
            if token == word:
                return self._offset(index)
            if word in self.multiplied and (match := in_tail.search(token)):
                return self._offset(index) + match.start()
        raise ValueError(word)

    def _check_name(self, word: str) -> None:
        if len(word) > limits.NAME_LENGTH:
            message = f"this name is longer than the limit of {limits.NAME_LENGTH} characters"
            raise LimitError(self.source.annotate(self._offset_of_word(word), message))
        if word.isascii() and word.lstrip("_")[:1].isalpha():
            return
        for place, character in enumerate(word):
            may_follow = character.isascii() or character in SUBSCRIPT_DIGITS
            if not (characters.is_letter(character) or (len(word) > 1 and may_follow)):
                offset = self._offset_of_word(word) + place
                raise self.source.error(offset, characters.complaint(character))


def _names_in(tails: list[str]) -> dict[str, None]:
    factors: dict[str, None] = {}
    for start in range(0, len(tails), _TAILS_AT_ONCE):
        factors |= dict.fromkeys(tail_factors("".join(tails[start : start + _TAILS_AT_ONCE])))
    return {name_and_exponent(factor)[0]: None for factor in factors}

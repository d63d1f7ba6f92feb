"""The ways in which programs and people spell functions, put into the one that the parser reads.

A word keeps its plain meaning if it is a known unknown, so `pi` and `cos[1]` can be declared.
"""

import re
from collections.abc import Container, Iterator, Sequence
from functools import lru_cache

from rur._input import limits
from rur._input.expansion import FUNCTIONS
from rur._input.grammar.tokens import (
    BRACKETS,
    FOREIGN,
    OPERATORS,
    POWERS,
    SEPARATORS,
    Token,
    Tokens,
    is_builtin,
    is_number,
    is_superscript,
)

# These may also name an unknown that is not declared.
SYNONYMS = {
    "cuberoot": "cbrt",
    "fabs": "abs",
    "realabs": "abs",
    "nthroot": "surd",
    "real_root": "surd",
    "rational": "rational",
}
_FUNCTIONS = {name: name for name in (*FUNCTIONS, "root", "surd")} | SYNONYMS
_CALLED = {f"\\{name}" for name in _FUNCTIONS.values()}
_RADICALS = {"√": "\\sqrt", "∛": "\\cbrt"}
_CONSTANTS: dict[str, tuple[str, ...]] = dict.fromkeys(("pi", "Pi", "PI", "π"), ("\\pi",))
_CONSTANTS_IF_DECLARED = {
    **_CONSTANTS,
    **dict.fromkeys(("i", "I", "ⅈ"), ("\\i",)),
    "Degree": ("(", "\\pi", "/", "180", ")"),
}
_MODULES = {"math", "mp", "np", "numpy", "S", "sm", "smp", "sp", "sy", "sym", "sympy"}
_BEFORE_AN_OPERAND = OPERATORS | SEPARATORS | BRACKETS.keys()
_CALL = re.compile(r"(\w+)([\[(][0-9,]+[\])])")  # which came as one name, with indices


class Dialect:
    """`i`, `I` and `Degree` are constants only where the unknowns are declared without them."""

    def __init__(self, known: Container[str], is_declared: bool) -> None:
        self._known, self._is_declared = known, is_declared
        self._constants = _CONSTANTS_IF_DECLARED if is_declared else _CONSTANTS

    def is_builtin(self, name: str) -> bool:
        return name not in self._known and (name in self._constants or stem(name) in _FUNCTIONS)

    def is_in(self, tokens: Tokens) -> bool:
        """Whether there may be anything to translate."""
        return (
            not FOREIGN.isdisjoint(tokens.vocabulary)
            or ("{" in tokens.vocabulary and not POWERS.isdisjoint(tokens.vocabulary))
            or any(map(self.is_builtin, tokens.names))
        )

    def translate(self, text: Tokens, tokens: Sequence[Token]) -> list[Token]:
        """Some tokens of a text that was read without tails."""
        translated = self._with_functions(list(self._without_modules(tokens)))
        return list(_with_signs(text, _with_bars(text, translated)))

    def _without_modules(self, tokens: Sequence[Token]) -> Iterator[Token]:
        """Also parts a function from an argument that was taken for an index."""
        words = [token.word for token in tokens]
        for i, token in enumerate(tokens):
            if any(
                words[k] in _MODULES and words[k + 1 : k + 2] == ["."] for k in (i, max(i - 1, 0))
            ):
                continue
            call = token.word not in self._known and _CALL.fullmatch(token.word)
            if call and self._is_call(call[1].lower(), call[2]):
                yield from spelled(token, call[1], *re.findall(r"[0-9]+|.", call[2]))
            else:
                yield token

    def _is_call(self, name: str, brackets: str) -> bool:
        """Undeclared, a name such as rational[1] is an unknown with an index."""
        is_indexed = name in SYNONYMS and brackets[0] == "[" and not self._is_declared
        return name in _FUNCTIONS and not is_indexed

    def _with_functions(self, tokens: list[Token]) -> list[Token]:
        translated: list[Token] = []
        opened: list[tuple[str, bool]] = []  # each awaited bracket, and whether it is a parenthesis
        for i, token in enumerate(tokens):
            word = token.word
            before = translated[-1].word if translated else ""
            if word in BRACKETS:
                is_group = before in _CALLED if word == "[" else word == "{" and before in POWERS
                opened.append((BRACKETS[word], is_group))
                word = "(" if is_group else word
            elif opened and word == opened[-1][0]:
                word = ")" if opened.pop()[1] else word
            elif word not in self._known and word in self._constants:
                translated += spelled(token, *self._constants[word])
                continue
            elif word not in self._known and word.lower() in _FUNCTIONS and _is_called(tokens, i):
                word = "\\" + _FUNCTIONS[word.lower()]
            translated.append(token._replace(word=word))
        return translated


@lru_cache(limits.VARIABLES)
def stem(name: str) -> str:
    """The name without what could be an argument, as in sqrt(2) or Sqrt[2]."""
    return name.partition("[")[0].partition("(")[0].lower()


def spelled(token: Token, *words: str) -> list[Token]:
    """Several words in the place of one token."""
    return [Token(word, "" if i else token.gap, token.origin) for i, word in enumerate(words)]


def _is_called(tokens: Sequence[Token], index: int) -> bool:
    """Whether an argument follows, perhaps after a power, as in sin^2(x)."""
    words = [*(token.word for token in tokens[index + 1 : index + 4]), "", "", ""]
    if is_superscript(words[0]):
        return words[1] == "("
    return words[2] == "(" if words[0] in POWERS else words[0] in ("(", "[")


def _with_bars(text: Tokens, tokens: list[Token]) -> list[Token]:
    """A bar closes the last open one if it follows an operand, and else it opens."""
    translated: list[Token] = []
    opened: list[int] = []
    may_have_opened = False  # a bar that closed, as the second does in |2|x| - 1|
    for index, token in enumerate(tokens):
        follows_operand = index > 0 and translated[-1].word not in _BEFORE_AN_OPERAND
        if token.word != "|":
            translated.append(token)
        elif opened and follows_operand:
            opened.pop()
            translated += spelled(token, ")")
            may_have_opened |= any(
                _starts_operand(text, t.word) for t in tokens[index + 1 : index + 2]
            )
        elif follows_operand and may_have_opened:
            raise text.error_at(token, "these bars can be paired in two ways: write abs(...)")
        else:
            opened.append(len(translated))
            translated += spelled(token, "\\abs", "(")
    if opened:
        translated[opened[0]] = translated[opened[0]]._replace(word="|")  # to be refused
    return translated


def _starts_operand(text: Tokens, word: str) -> bool:
    return (
        word in text.names
        or word in _RADICALS
        or word == "("
        or is_number(word)
        or is_builtin(word)
    )


def _with_signs(text: Tokens, tokens: list[Token]) -> Iterator[Token]:
    """√, ° and Julia's //."""
    words, index = [*(token.word for token in tokens), "", "", ""], 0
    while index < len(tokens):
        token, (following, third) = tokens[index], words[index + 1 : index + 3]
        index += 1
        if token.word in _RADICALS and following == "(":
            yield from spelled(token, _RADICALS[token.word])
        elif token.word in _RADICALS:
            if not (is_number(following) or following in text.names) or _binds(text, third):
                message = "show how far this root reaches: write √(2*x), or √(2)*x"
                raise text.error_at(token, message)
            yield from spelled(token, _RADICALS[token.word], "(")
            yield from spelled(tokens[index]._replace(gap=""), following, ")")
            index += 1
        elif is_number(token.word) and following == "°":
            yield from spelled(token, "(", token.word, "*", "\\pi", "/", "180", ")")
            index += 1
        elif token.word == "//" and ("**" in text.vocabulary or "import" in text.names):
            raise text.error_at(token, "in Python, // rounds down: write / for a fraction")
        elif token.word == "//" and following.isdecimal() and words[index - 3] != "/":
            yield token._replace(word="/")
        else:
            yield token


def _binds(text: Tokens, word: str) -> bool:
    """Whether this word, after a radicand, might belong under the sign."""
    return word in POWERS or word == "(" or is_superscript(word) or word in text.names

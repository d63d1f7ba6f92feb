"""From text to tokens: numbers, names, superscripts and punctuation."""

import re
from itertools import islice

from rur._errors import InputError, LimitError
from rur._input import characters, limits
from rur._input.characters import SUBSCRIPT_DIGITS, SUPERSCRIPT_DIGITS
from rur._input.source import Source

END = ""
SIGNS = frozenset("+-")
POWERS = frozenset(("^", "**"))
EQUALS = frozenset(("=", "=="))
SEPARATORS = frozenset(",;")
OPERATORS = SIGNS | POWERS | EQUALS | {"*", "/"}
PUNCTUATION = OPERATORS | SEPARATORS | frozenset("()[]{}")

_INDEX = "(?:0|[1-9][0-9]*)"
_TOKEN = re.compile(
    rf"""(
        \*\*? | ==? | [-+^]
      | (?: [0-9]+ \.? [0-9]* | \. [0-9]+ ) (?: [eE] [-+]? [0-9]+ )?    # a number
      | [^\W\d_{SUPERSCRIPT_DIGITS}] [^\W{SUPERSCRIPT_DIGITS}]*         # a name
        (?: \[ \ * {_INDEX} (?: \ *,\ * {_INDEX} )* \ * \] )*           # and its indices
      | [⁺⁻]? [{SUPERSCRIPT_DIGITS}]+
      | [^ \t\n\f]
    )""",
    re.VERBOSE,
)


def is_number(word: str) -> bool:
    return word != "." and word != END and word[0] in "0123456789."


def is_superscript(word: str) -> bool:
    return word != END and word[-1] in SUPERSCRIPT_DIGITS


class Tokens:
    """The tokens of a text, as plain strings: a large file has millions of them.

    `words` ends with `END`, and `gaps[i]` is the white space before `words[i]`. `names` and
    `numbers` hold each distinct word of that kind, in the order of first appearance. Positions
    are worked out only for an error.
    """

    def __init__(self, source: Source) -> None:
        self.source = source
        self._text = characters.to_ascii(source.without_comments())
        pieces = _TOKEN.split(self._text)
        self.gaps: list[str] = pieces[0::2]
        self.words: list[str] = [*pieces[1::2], END]
        if "[" in self._text:
            self.words = [word.replace(" ", "") for word in self.words]
        self.names: dict[str, None] = {}
        self.numbers: list[str] = []
        for word in dict.fromkeys(self.words):
            if is_number(word):
                self.numbers.append(word)
            elif word != END and word not in PUNCTUATION and not is_superscript(word):
                self._check_name(word)
                self.names[word] = None

    def __len__(self) -> int:
        return len(self.words) - 1

    def starts_line(self, index: int) -> bool:
        return "\n" in self.gaps[index]

    def error(self, index: int, message: str) -> InputError:
        return self.source.error(self._offset(index), message)

    def error_at_word(self, word: str, message: str) -> InputError:
        """An error at the first appearance of the word."""
        return self.error(self.words.index(word), message)

    def limit_error(self, index: int, message: str) -> LimitError:
        return LimitError(self.source.annotate(self._offset(index), message))

    def _offset(self, index: int) -> int:
        match = next(islice(_TOKEN.finditer(self._text), index, None), None)
        return match.start() if match else len(self._text.rstrip())

    def _check_name(self, word: str) -> None:
        if len(word) > limits.NAME_LENGTH:
            message = f"this name is longer than the limit of {limits.NAME_LENGTH} characters"
            raise self.limit_error(self.words.index(word), message)
        if word.isascii() and word[0].isalpha():
            return
        for place, character in enumerate(word):
            may_follow = character.isascii() or character in SUBSCRIPT_DIGITS
            if not (characters.is_letter(character) or (place > 0 and may_follow)):
                offset = self._offset(self.words.index(word)) + place
                raise self.source.error(offset, characters.complaint(character))

"""A text with its origin, and errors that point into it."""

import re
import unicodedata

from rur._errors import InputError

_LINE_END = re.compile("\r\n?|[\x85\u2028\u2029]")
_COMMENT = re.compile("#.*")
_CONTEXT = 36  # characters shown on each side of the caret, so that an excerpt fits a terminal


class Source:
    """A text to read. `name` is that of its file, or "equation 2", or empty."""

    def __init__(self, text: str, name: str = "") -> None:
        self.name = name
        if not text.isascii() or "\r" in text:
            text = _LINE_END.sub("\n", unicodedata.normalize("NFC", text.lstrip("\ufeff")))
        self.text = text

    def without_comments(self) -> str:
        """The text that counts, with each character still at its line and column."""
        if "#" not in self.text:
            return self.text
        return _COMMENT.sub(lambda comment: " " * len(comment[0]), self.text)

    def error(self, offset: int, message: str) -> InputError:
        error = InputError(self.annotate(offset, message))
        error.line, error.column = self._position(offset)
        return error

    def annotate(self, offset: int, message: str) -> str:
        """The message, after its place and above its line with a caret."""
        line, column = self._position(offset)
        place = [self.name] if self.name else []
        if "\n" in self.text or not self.name:
            place.append(f"line {line}")
        place.append(f"column {column}")
        return f"{', '.join(place)}: {message}\n{self._excerpt(offset, column)}"

    def _position(self, offset: int) -> tuple[int, int]:
        return self.text.count("\n", 0, offset) + 1, offset - self.text.rfind("\n", 0, offset)

    def _excerpt(self, offset: int, column: int) -> str:
        before = self.text[offset - min(column - 1, _CONTEXT) : offset]
        if column - 1 > _CONTEXT:
            before = "..." + before
        after = clip(self.text[offset : offset + _CONTEXT + 1].partition("\n")[0], _CONTEXT)
        shown = "".join(c if c.isprintable() else " " for c in before + after)
        return f"    {shown.rstrip()}\n    {' ' * len(before)}^"


def clip(text: str, length: int = 24) -> str:
    """The text, cut short enough to quote in a message."""
    return text if len(text) <= length else text[:length] + "..."

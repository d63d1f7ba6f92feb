"""Every error that rur raises on purpose."""


class Error(Exception):
    """The base of all rur's errors."""

    __module__ = "rur"


class InputError(Error, ValueError):
    """The equations or the options cannot be read, or can be read in two ways.

    For a fault at one place in a text, `line` and `column` give that place, counted from 1.
    """

    __module__ = "rur"

    line: int | None = None
    column: int | None = None


class LimitError(Error):
    """The problem is beyond a stated limit."""

    __module__ = "rur"


class FormError(Error):
    """The linear form that was asked for does not separate the solutions."""

    __module__ = "rur"


class VerificationError(Error):
    """An answer failed its check, and was withheld."""

    __module__ = "rur"

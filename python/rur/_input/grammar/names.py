"""The list of variables: as declared, or else in natural order."""

import re
import unicodedata
from collections.abc import Iterable, Mapping, Sequence, Set
from contextlib import suppress
from functools import lru_cache

from rur._errors import InputError, LimitError
from rur._input import limits
from rur._input.grammar.source import Source, clip
from rur._input.grammar.tokens import END, Tokens

Names = tuple[str, ...]

NO_VARIABLE = "the equations have no variable"


def natural_order(names: Iterable[str]) -> Names:
    """Alphabetical, but with runs of digits compared as numbers.

    >>> natural_order(["x10", "y", "x2", "X", "a"])
    ('a', 'X', 'x2', 'x10', 'y')
    """
    return _within_limit(sorted(names, key=_natural_key))


@lru_cache(limits.VARIABLES)
def _natural_key(name: str) -> tuple[list[str | int], str]:
    runs = re.split("([0-9]+)", unicodedata.normalize("NFKC", name).casefold())
    return [int(run) if place % 2 else run for place, run in enumerate(runs)], name


def end_of_name_list(tokens: Tokens) -> int:
    """The index after the `x, y, z` that the tokens start with, and after a last comma."""
    index = 0
    while tokens.words[index] in tokens.names:
        if tokens.words[index + 1] != ",":
            return index + 1
        index += 2
    return index


def name_list(tokens: Tokens) -> Names:
    """The names in the `x, y, z` that the tokens start with."""
    names: dict[str, None] = {}
    for index in range(0, end_of_name_list(tokens), 2):
        name = tokens.words[index]
        if name in names:
            raise tokens.error(index, f"the variable '{name}' is declared twice")
        names[name] = None
    return _within_limit(list(names))


def declared_names(variables: object) -> Names:
    """Check a `variables` argument: a sequence of names, or one string with commas."""
    if not isinstance(variables, str):
        variables = ", ".join(_strings(variables))
    tokens = Tokens(Source(variables, "variables"))
    tokens.refuse_foreign()
    end = end_of_name_list(tokens)
    if end == 0 or tokens.words[end] != END:
        raise tokens.error(end, "expected names with commas between them, such as x, y, z")
    return name_list(tokens)


def checked_name(name: str) -> str:
    """A name from another library, which must also be one in text: forms and conditions use it."""
    with suppress(InputError):
        if declared_names(name) == (name,):
            return name
    raise InputError(f"{clip(name)!r} cannot name a variable: rename it like x, x_1, x[1] or λ")


def check_same_names(names: Names, order: Names) -> None:
    if set(names) != set(order):
        raise InputError(
            f"the system's own variables are {listing(names)}; "
            f"they can be put in another order, but not replaced by {listing(order)}"
        )


def listing(names: Iterable[str]) -> str:
    return clip(", ".join(names), 60)


def _strings(variables: object) -> list[str]:
    if not isinstance(variables, Iterable) or isinstance(variables, Set | Mapping):
        raise InputError(f"variables must be a sequence of names, not {type(variables).__name__}")
    strings = list(variables)
    for name in strings:
        if not isinstance(name, str):
            raise InputError(f"a variable's name must be a string, not {type(name).__name__}")
        if not name.strip() or "#" in name or re.match(r"[^[({]*,", name):
            raise InputError(f"{clip(name)!r} is not a variable's name")
    return strings


def _within_limit(names: Sequence[str]) -> Names:
    if len(names) > limits.VARIABLES:
        raise LimitError(f"{len(names):,} variables are over the limit of {limits.VARIABLES:,}")
    return tuple(names)
